//! Each edge's chance of winning a lottery, from the rules of the draw. Tangents and duals play no part here.

use super::Row;
use super::star::Usage;
use crate::certificates::collection::NamedLottery;
use crate::output::decimal::{float, fraction};
use coverprove_check::{Lottery, Rational};
use coverprove_matching::Error;
use itertools::{Itertools, iproduct};
use rayon::prelude::*;

/// The error of the floats.
const TOLERANCE: f64 = 1e-9;

struct Draw {
    ratio: f64,
    /// With level 0, which gets no tickets, in front.
    levels: Vec<f64>,
    tickets: Vec<Vec<f64>>,
}

impl Draw {
    fn new(Lottery { ratio, classes, .. }: &Lottery) -> Self {
        let levels = [0.0].into_iter().chain(classes.iter().map(|class| float(&class.level))).collect();
        let tickets = classes.iter().map(|class| class.tickets.iter().map(float).collect());
        Self {
            ratio: float(ratio),
            levels,
            tickets: [vec![0.0; classes[0].tickets.len()]].into_iter().chain(tickets).collect(),
        }
    }

    /// An edge's chance of a ticket for each round, once it has drawn its class.
    fn tickets_at(&self, y: f64) -> Vec<f64> {
        let above = self.levels.partition_point(|&level| level < y).clamp(1, self.levels.len() - 1);
        let share = (y - self.levels[above - 1]) / (self.levels[above] - self.levels[above - 1]);
        self.tickets[above - 1].iter().zip(&self.tickets[above]).map(|(low, high)| low + share * (high - low)).collect()
    }

    /// The chance of winning at level `y` over the 2ρy that is claimed. `survives` takes a round, and
    /// the part of it that is no later than the ticket. One tick stands for each run of `stride`.
    fn slack(&self, y: f64, stride: usize, survives: impl Fn(usize, f64) -> f64) -> f64 {
        let parts = (0..Lottery::TICKS)
            .step_by(stride)
            .map(|tick| (tick as f64 + (stride + 1) as f64 / 2.0) / Lottery::TICKS as f64);
        let held = self.tickets_at(y).into_iter().enumerate().filter(|(_, t)| *t > 0.0);
        let wins: f64 = iproduct!(held, parts).map(|((round, t), part)| t * survives(round, part)).sum();
        wins * stride as f64 / Lottery::TICKS as f64 / (2.0 * self.ratio * y)
    }

    /// Every edge of a small graph, over all the batches that hold it.
    fn on_graph(&self, usage: &Usage) -> f64 {
        let (n, scale) = (usage.x.len(), usage.remaining() as f64 / (2 * usage.d) as f64);
        let level = |u: usize, v: usize| scale * float(&usage.x[u][v]);
        let tickets = (0..n).map(|u| (0..n).map(|v| self.tickets_at(level(u, v))).collect_vec()).collect_vec();
        let edge = |(u, v): (usize, usize)| {
            let batches = (0..n).filter(|z| ![u, v].contains(z)).combinations(usage.d - 1).collect_vec();
            self.slack(level(u, v), 8, |round, part| {
                let spares =
                    |z: usize| [u, v].map(|end| 1.0 - no_later(&tickets[end][z], round, part)).iter().product::<f64>();
                batches.iter().map(|others| others.iter().map(|&z| spares(z)).product::<f64>()).sum::<f64>()
                    / batches.len() as f64
            })
        };
        (0..n).tuple_combinations().filter(|&(u, v)| level(u, v) > 0.0).map(edge).fold(f64::INFINITY, f64::min)
    }

    /// An edge of each class between two stars that meet (S) with equality, as n grows. A star's first
    /// edges, of mass μ = `flat`, are used equally often, and each later one as often as (S) allows.
    fn between_stars(&self, d: usize, flat: f64) -> f64 {
        let used = |mu: f64| 1.0 - (1.0 - mu / (2 * d) as f64).max(0.0).powf(2.0 * d as f64);
        let ends = [0.0].into_iter().chain((0..=1000).map(|step| flat + 0.01 * f64::from(step)));
        let mut rivals = vec![0.0; self.tickets[0].len()];
        for (from, to) in ends.tuple_windows() {
            let tickets = self.tickets_at((used(to) - used(from)) / (to - from));
            rivals.iter_mut().zip(tickets).for_each(|(sum, t)| *sum += (to - from) * t);
        }
        let survives = |round, part| (1.0 - no_later(&rivals, round, part) / d as f64).max(0.0).powf(d as f64 - 1.0);
        self.levels[1..].iter().map(|&y| self.slack(y, 32, survives)).fold(f64::INFINITY, f64::min)
    }
}

fn no_later(tickets: &[f64], round: usize, part: f64) -> f64 {
    tickets[..round].iter().sum::<f64>() + part * tickets[round]
}

fn row(claim: String, slacks: Vec<(f64, String)>) -> Option<Row> {
    let (least, evidence) = slacks.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
    let seen = Rational::from_float(least + TOLERANCE)
        .ok_or_else(|| Error::Invalid(format!("{evidence}: the chance is {least}")));
    Some(Row::new(claim, ">= 1".into(), seen.map(|seen| (seen.clone(), seen >= fraction(1, 1), evidence))))
}

pub fn rows(lotteries: &[NamedLottery], usages: &[Usage]) -> impl Iterator<Item = Row> {
    let on_graphs = lotteries.par_iter().flat_map_iter(|named| {
        let (draw, own) =
            (Draw::new(named.lottery), usages.iter().filter(|usage| named.lottery.deadlines.holds(usage.d)));
        own.map(move |usage| (draw.on_graph(usage), format!("{}, {}", named.name, usage.evidence)))
    });
    let on_stars = lotteries.par_iter().flat_map_iter(|named| {
        let (draw, deadlines) = (Draw::new(named.lottery), named.lottery.deadlines);
        let ends = [deadlines.from, deadlines.to.unwrap_or(usize::MAX).min(100 * deadlines.from)];
        iproduct!(ends, [0.01, 0.3, 1.0, 3.0]).map(move |(d, flat)| {
            (draw.between_stars(d, flat), format!("{}, d = {d}, stars flat up to {flat}", named.name))
        })
    });
    let rows = [
        row("an edge's chance of winning over 2*ratio*level, small graphs".into(), on_graphs.collect()),
        row(
            format!("the same between tight stars, {}", crate::output::count(lotteries.len(), "lottery")),
            on_stars.collect(),
        ),
    ];
    rows.into_iter().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificates::collection::{Choice, Collection};

    #[test]
    fn a_lottery_that_claims_too_much_is_caught() {
        let collection = Collection::open(&Choice::default()).unwrap();
        let usages = super::super::star::usages(0, 1).unwrap();
        for (name, factor, verdicts) in [
            ("lottery/3-3.json", 1000, &[true, true][..]),
            ("lottery/3-3.json", 1005, &[true, false]),
            ("lottery/1-1.json", 1005, &[false, false]),
            ("lottery/50-50.json", 1005, &[false]),
        ] {
            let mut lottery = collection.lotteries().find(|named| named.name == name).unwrap().lottery.clone();
            lottery.ratio *= fraction(factor, 1000);
            let holds = rows(&[NamedLottery { name, lottery: &lottery }], &usages).map(|row| row.holds).collect_vec();
            assert_eq!(holds, verdicts, "{name} {factor}");
        }
    }
}
