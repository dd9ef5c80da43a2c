//! Finds the lotteries for a ratio, wave by wave, and writes the theorem.

use super::plan::{Job, jobs};
use super::search::find_lottery;
use super::{json, store};
use crate::files::json_files;
use crate::theorem::{self, Outcome, Route, STOPPED};
use crate::unfinished::Unfinished;
use crate::{Control, Error, Event};
use coverprove_check::{Certificate, Deadlines, LotteryTheorem, Rational, ValidLottery, compare};
use itertools::Itertools;
use num_traits::ToPrimitive;
use rayon::prelude::*;
use std::path::Path;

/// What a theorem needs to know of a valid lottery on disk.
struct Entry {
    /// Relative to the theorem's folder.
    path: String,
    deadlines: Deadlines,
    ratio: Rational,
    /// Whether this run made the file.
    created: bool,
}

impl Entry {
    fn new(file: &Path, valid: &ValidLottery, created: bool) -> Self {
        let path = theorem::citation(file);
        Self { path, deadlines: valid.lottery().deadlines, ratio: valid.lottery().ratio.clone(), created }
    }
}

/// The fewest entries of at least `ratio` that hold all of `range`, if some do.
fn fewest<'a>(entries: &'a [Entry], ratio: &Rational, range: Deadlines) -> Option<Vec<&'a Entry>> {
    let (mut chosen, mut next) = (Vec::new(), Some(range.from));
    while let Some(d) = next.filter(|&d| range.holds(d)) {
        let holding = entries.iter().filter(|entry| entry.deadlines.holds(d) && compare(&entry.ratio, ratio).is_ge());
        // Of equals, the one that starts earliest has the shortest powers.
        let reach = |entry: &&Entry| {
            (entry.deadlines.to.is_none(), entry.deadlines.to, std::cmp::Reverse(entry.deadlines.from))
        };
        let furthest = holding.max_by_key(reach)?;
        next = match furthest.deadlines.to {
            Some(to) => Some(to.checked_add(1)?),
            None => None,
        };
        chosen.push(furthest);
    }
    Some(chosen)
}

const EVERY: Deadlines = Deadlines { from: 1, to: None };

/// Proves `ratio` for every deadline with lotteries, and writes the theorem to `path`.
/// Lotteries beside it are reused, and each new one is saved as soon as it is found.
pub fn prove_by_lotteries(ratio: &Rational, path: &Path, control: &Control) -> Result<Outcome, Error> {
    let folder = theorem::folder(ratio, path)?;
    if let Some(outcome) = theorem::standing(path, ratio, Route::Lotteries, control)? {
        return Ok(outcome);
    }
    let unfinished = Unfinished::of(path);
    let mut prover = Prover { ratio, folder, control, unfinished: &unfinished, entries: load(folder, control) };
    if let Some(reason) = prover.search()? {
        let ratios = prover.entries.iter().map(|entry| &entry.ratio).sorted_by(|a, b| compare(b, a));
        let reached = ratios.into_iter().find(|ratio| fewest(&prover.entries, ratio, EVERY).is_some());
        return Ok(Outcome::FellShort { reason, reached: reached.cloned() });
    }
    let cited = fewest(&prover.entries, ratio, EVERY).expect("the search has ended");
    let lotteries = cited.iter().map(|entry| entry.path.clone()).collect();
    let theorem = LotteryTheorem { ratio: ratio.clone(), lotteries };
    theorem::write(path, &json::theorem(&theorem))?;
    unfinished.finish()?;
    Ok(Outcome::ProvenByLotteries { theorem, found: cited.iter().filter(|entry| entry.created).count() })
}

fn load(folder: &Path, control: &Control) -> Vec<Entry> {
    // A link could lead out of the folder, where no theorem may cite.
    let read = |file: &Path| match Certificate::read(file) {
        Ok(Certificate::Lottery(lottery)) if !file.is_symlink() => {
            control.within_grace(|| lottery.check().ok())?.map(|valid| Entry::new(file, &valid, false))
        }
        _ => None,
    };
    json_files(&folder.join(store::FOLDER)).par_iter().filter_map(|file| read(file)).collect()
}

struct Prover<'a> {
    ratio: &'a Rational,
    folder: &'a Path,
    control: &'a Control,
    unfinished: &'a Unfinished,
    entries: Vec<Entry>,
}

impl Prover<'_> {
    fn holds(&self, range: Deadlines) -> bool {
        fewest(&self.entries, self.ratio, range).is_some()
    }

    /// Adds lotteries until they hold every deadline, or says why it gave up.
    fn search(&mut self) -> Result<Option<String>, Error> {
        let float = |value: &Rational| value.to_f64().unwrap_or(f64::MAX);
        let mut wave = jobs(float(self.ratio));
        while !self.holds(EVERY) {
            wave.retain(|job| !self.holds(job.deadlines));
            self.control.report(Event::Planned(wave.len()));
            // A shared queue keeps every thread busy to the end of the wave.
            let found = wave.iter().par_bridge().map(|&job| self.serve(job).map(|entry| Some((job, entry?))));
            let mut found: Vec<_> = found.filter_map(Result::transpose).collect::<Result<_, _>>()?;
            found.sort_by_key(|(job, _)| std::cmp::Reverse(job.deadlines));
            let (stopped, mut hopeless) = (found.len() < wave.len(), None);
            wave.clear();
            for (job, entry) in found {
                if entry.ratio < *self.ratio {
                    let retries = job.retries(float(&(self.ratio - &entry.ratio)));
                    if retries.is_empty() {
                        hopeless.get_or_insert(format!(
                            "the best lottery found for {} proves {}",
                            job.deadlines,
                            float(&entry.ratio)
                        ));
                    }
                    wave.extend(retries);
                }
                self.add(entry);
            }
            if stopped {
                return Ok(Some(STOPPED.into()));
            } else if hopeless.is_some() {
                return Ok(hopeless);
            }
        }
        Ok(None)
    }

    fn add(&mut self, mut entry: Entry) {
        entry.created |= self.entries.iter().any(|old| old.path == entry.path && old.created);
        self.entries.retain(|old| old.path != entry.path);
        self.entries.push(entry);
        self.entries.sort_by(|a, b| a.path.cmp(&b.path));
    }

    /// `None` after a stop: a half-finished lottery on disk would change what the resumed run writes.
    fn serve(&self, job: Job) -> Result<Option<Entry>, Error> {
        if self.control.is_stopped() {
            return Ok(None);
        }
        let lottery = find_lottery(job.deadlines, job.effort(), self.control)?;
        if self.control.is_stopped() {
            return Ok(None);
        }
        let saved = store::store(self.folder, &lottery, self.control)?;
        if saved.created {
            self.unfinished.record(&saved.path)?;
        }
        self.control.report(Event::Finished);
        Ok(Some(Entry::new(&saved.path, &saved.lottery, saved.created)))
    }
}
