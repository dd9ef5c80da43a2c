//! Finds the covers for a ratio, wave by wave, and writes the theorem.

use super::candidate::seeds;
use super::columns::generate;
use super::plan::{Entry, Plan};
use super::solve::make_valid;
use super::{json, store, stretch};
use crate::theorem::{self, Outcome, Route, STOPPED};
use crate::unfinished::Unfinished;
use crate::{Control, Error, Event, Method, Solution};
use coverprove_check::{Certificate, Error as Rejection, Family, Proof, Rational, Rule, Shape, ValidCover};
use itertools::Itertools;
use rayon::prelude::*;
use std::collections::HashSet;
use std::path::Path;

/// Costs have levelled off by this size, so a tail not found below it will not be found above.
const TAIL_SIZES: usize = 64;

/// Proves `ratio` for every deadline with covers of `family`, and writes the theorem to `path`.
/// Covers beside it are reused, and each new one is saved as soon as it is found.
pub fn prove(ratio: &Rational, family: Family, path: &Path, control: &Control) -> Result<Outcome, Error> {
    let folder = theorem::folder(ratio, path)?;
    let rules = if family == Family::Periodic { &[Rule::Contract, Rule::Round] } else { Rule::ALL };
    if let Some(outcome) = theorem::standing(path, ratio, Route::Covers(family), control)? {
        return Ok(outcome);
    }

    let (plan, unfinished) = (Plan::new(ratio, rules), Unfinished::of(path));
    let mut prover = Prover { plan, family, folder, control, unfinished: &unfinished, tried: HashSet::new() };
    prover.load();
    let proof = match prover.search()? {
        Ok(proof) => proof,
        Err(reason) => return Ok(Outcome::FellShort { reason, reached: prover.plan.reached() }),
    };
    let plan = prover.plan;
    let needed = plan.needed(proof);
    let theorem = plan.theorem(ratio, needed.iter().copied());
    theorem::write(path, &json::theorem(&theorem))?;
    unfinished.finish()?;
    Ok(Outcome::Proven { found: needed.iter().filter(|entry| entry.created).count(), theorem })
}

struct Prover<'a> {
    plan: Plan,
    family: Family,
    folder: &'a Path,
    control: &'a Control,
    unfinished: &'a Unfinished,
    tried: HashSet<usize>,
}

impl Prover<'_> {
    fn load(&mut self) {
        let files = crate::files::json_files(&self.folder.join(self.family.to_string()));
        // A link could lead out of the folder, where no theorem may cite.
        let read = |file: &Path| match Certificate::read(file) {
            Ok(Certificate::Cover(cover)) if cover.shape.family == self.family && !file.is_symlink() => self
                .control
                .within_grace(|| cover.check().ok())?
                .filter(|cover| cover.span().is_ok())
                .map(|cover| self.entry(file, cover, false)),
            _ => None,
        };
        let entries: Vec<Entry> = files.par_iter().filter_map(|file| read(file)).collect();
        entries.into_iter().for_each(|entry| self.plan.add(entry));
    }

    fn entry(&self, file: &Path, cover: ValidCover, created: bool) -> Entry {
        Entry::new(format!("{}/{}", self.family, file.file_name().unwrap_or_default().display()), cover, created)
    }

    /// Adds covers until the checker is content, or says why it gave up.
    fn search(&mut self) -> Result<Result<Proof, String>, Error> {
        loop {
            let (first, has_tail) = match self.plan.check(&self.plan.ratio) {
                Ok(proof) => return Ok(Ok(proof)),
                Err(Rejection::Unproven { d, .. }) => (Some(d + 1), true),
                Err(_) => ((2..=TAIL_SIZES).find(|&size| !self.plan.is_served(size)), false),
            };
            if self.control.is_stopped() {
                return Ok(Err(STOPPED.into()));
            }
            let mut sizes = match first {
                Some(first) if self.tried.contains(&first) => {
                    return Ok(Err(format!(
                        "no cover found for d = {} costs at most {:.5}",
                        first - 1,
                        self.plan.budget
                    )));
                }
                Some(first) => self.plan.wave(first),
                // Covers in hand serve all the small sizes, but none contracts cheaply enough.
                None => (2..=TAIL_SIZES).filter(|size| !self.tried.contains(size)).take(8).collect(),
            };
            sizes.retain(|&size| !self.tried.contains(&size) && (has_tail || size <= TAIL_SIZES));
            sizes.retain(|&size| Method::Columns.supports(self.square(size)).is_ok());
            if sizes.is_empty() {
                sizes.extend(first.filter(|&size| Method::Columns.supports(self.square(size)).is_ok()));
            }
            if sizes.is_empty() {
                return Ok(Err(match first {
                    Some(size) => format!("d = {} needs a cover larger than the solver takes on", size - 1),
                    None => format!(
                        "large d needs a cover with reach = size that costs clearly less than {:.5}, and the cheapest found costs {:.5}",
                        self.plan.budget,
                        self.plan.level()
                    ),
                }));
            }
            let (large, mut small): (Vec<usize>, Vec<usize>) =
                sizes.into_iter().partition(|&size| self.stretches(size));
            if !large.is_empty() {
                let bases = stretch::base_shapes(self.square(2)).map(|base| base.size);
                small.extend(bases.into_iter().filter(|&size| self.square_cover(size).is_none()));
                small = small.into_iter().sorted().rev().dedup().collect();
            }
            self.run_wave(&small)?;
            self.run_wave(&large)?;
        }
    }

    fn square(&self, size: usize) -> Shape {
        Shape { family: self.family, size, reach: size }
    }

    fn square_cover(&self, size: usize) -> Option<&ValidCover> {
        self.plan.entries.iter().map(|entry| &entry.cover).find(|cover| cover.shape() == self.square(size))
    }

    fn stretches(&self, size: usize) -> bool {
        self.family == Family::Block && size > stretch::FROM_REACH
    }

    fn run_wave(&mut self, sizes: &[usize]) -> Result<(), Error> {
        self.control.report(Event::Planned(sizes.len()));
        // A shared queue keeps every thread busy to the end of the wave.
        let found: Vec<Vec<Entry>> =
            sizes.iter().par_bridge().map(|&size| self.serve(size)).collect::<Result<_, _>>()?;
        found.into_iter().flatten().for_each(|entry| self.plan.add(entry));
        self.tried.extend(sizes);
        Ok(())
    }

    /// Reach = size also serves the multiples of `size`. Failing that, one less is cheaper.
    fn serve(&self, size: usize) -> Result<Vec<Entry>, Error> {
        let mut entries = Vec::new();
        for reach in [size, size - 1] {
            let Some(cover) = self.find(Shape { reach, ..self.square(size) })? else { break };
            let saved = store::save_as(self.folder, &Solution::upper_bound(cover), true, self.control)?;
            if saved.created {
                self.unfinished.record(&saved.path)?;
            }
            entries.push(self.entry(&saved.path, saved.solution.cover().clone(), saved.created));
            if entries.iter().any(|entry| self.plan.serves(entry, size)) {
                break;
            }
        }
        self.control.report(Event::Finished);
        Ok(entries)
    }

    /// `None` after a stop: a half-finished cover on disk would weaken the resumed run.
    fn find(&self, shape: Shape) -> Result<Option<ValidCover>, Error> {
        if self.control.is_stopped() {
            return Ok(None);
        }
        let draft = if self.stretches(shape.size) {
            let bases = stretch::base_shapes(self.square(2));
            let bases: Vec<&ValidCover> = bases.iter().filter_map(|base| self.square_cover(base.size)).collect();
            stretch::stretched(shape, &bases, self.control)?
        } else {
            generate(shape, seeds(shape), false, self.control)?
        };
        if self.control.is_stopped() { Ok(None) } else { make_valid(shape, &draft).map(Some) }
    }
}
