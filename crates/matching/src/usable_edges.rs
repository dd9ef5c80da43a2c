//! The edges that an order and deadlines leave usable, where values are computed and not listed.

use crate::pooling::sieve::Sieve;
use crate::{Edge, Error, Instance, limits};
use rayon::prelude::*;
use std::ops::Range;

/// Each task takes about this many pairs, and this many tasks are in memory at once.
const TASK: usize = 1 << 17;
const TASKS: usize = 16;

/// One row for each arrival: its edges to those who are still present.
pub(crate) struct UsableEdges<'a> {
    instance: &'a Instance,
    order: &'a [usize],
    /// The period in which each arrival is critical.
    last: &'a [usize],
    sieve: Option<Sieve>,
    /// The count of pairs that are present together.
    pub pairs: usize,
}

/// Some successive arrivals, and those who are present when the first comes.
struct Task {
    arrivals: Range<usize>,
    present: Vec<usize>,
}

impl<'a> UsableEdges<'a> {
    pub fn new(instance: &'a Instance, order: &'a [usize], last: &'a [usize]) -> Result<Self, Error> {
        let pairs = last.iter().enumerate().map(|(u, last)| last.min(&(order.len() - 1)) - u).sum();
        let limit = if instance.trips().is_some() { limits::PAIRS } else { limits::EDGES };
        limits::at_most("the count of pairs within the deadline", pairs, limit)?;
        let sieve = instance.trips().filter(|_| pairs > TASK).map(|trips| Sieve::new(trips, order));
        Ok(Self { instance, order, last, sieve, pairs })
    }

    fn tasks(&self) -> impl Iterator<Item = Task> {
        let (n, mut start, mut present) = (self.order.len(), 0, Vec::new());
        std::iter::from_fn(move || {
            let arrivals = start..n.min(start + (TASK / (present.len() + 64)).max(16));
            let task = Task { arrivals: arrivals.clone(), present: present.clone() };
            present.extend(arrivals.clone());
            present.retain(|&u| self.last[u] >= arrivals.end);
            (std::mem::replace(&mut start, arrivals.end) < n).then_some(task)
        })
    }

    /// Calls `visit` with each arrival of `task`, and those present who may be worth something to it.
    fn candidates(&self, Task { arrivals, mut present }: Task, mut visit: impl FnMut(usize, &[usize])) {
        let (mut bounds, mut kept) = (Vec::new(), Vec::new());
        for v in arrivals {
            present.retain(|&u| v <= self.last[u]);
            // After a long random stay, those present are too few for the sieve to pay.
            match self.sieve.as_ref().zip(present.first()).filter(|(_, first)| v - **first <= 16 * present.len()) {
                Some((sieve, &first)) => {
                    sieve.bounds(first, v, &mut bounds);
                    kept.resize(present.len(), 0);
                    // A branch here would often be mispredicted.
                    let count = present.iter().fold(0, |count, &u| {
                        kept[count] = u;
                        count + usize::from(bounds[u - first] > 0.0)
                    });
                    visit(v, &kept[..count]);
                }
                None => visit(v, &present),
            }
            present.push(v);
        }
    }

    /// Runs `work` on every task, and gives the results to `take` in order.
    fn in_parallel<T: Send>(
        &self,
        work: impl Fn(Task) -> T + Sync,
        mut take: impl FnMut(T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut tasks = self.tasks().peekable();
        while let Some(first) = tasks.next() {
            if tasks.peek().is_none() {
                return take(work(first));
            }
            let wave: Vec<Task> = [first].into_iter().chain(tasks.by_ref().take(TASKS - 1)).collect();
            wave.into_par_iter().map(&work).collect::<Vec<T>>().into_iter().try_for_each(&mut take)?;
        }
        Ok(())
    }

    /// At least the count of edges, found without working out a weight. It stops once that is past the limit.
    pub fn most_edges(&self) -> usize {
        if self.sieve.is_none() {
            return self.pairs;
        }
        let (mut total, count) = (0, |task| {
            let mut count = 0;
            self.candidates(task, |_, present| count += present.len());
            count
        });
        let within = self.in_parallel(count, |count| {
            total += count;
            limits::at_most("", total, limits::EDGES)
        });
        within.map_or(self.pairs, |()| total)
    }

    /// Visits every row in order, and returns the count of edges.
    pub fn each(&self, mut visit: impl FnMut(&[Edge]) -> Result<(), Error>) -> Result<usize, Error> {
        let rows = |task: Task| {
            let (mut edges, mut ends) = (Vec::new(), vec![0]);
            self.candidates(task, |v, present| {
                let weight =
                    |u: usize| self.instance.weight(self.order[u].min(self.order[v]), self.order[u].max(self.order[v]));
                edges.extend(present.iter().map(|&to| Edge { to, weight: weight(to) }).filter(|edge| edge.weight > 0));
                ends.push(edges.len());
            });
            (edges, ends)
        };
        let (mut total, mut arrivals) = (0, 0);
        self.in_parallel(rows, |(edges, ends)| {
            (total, arrivals) = (total + edges.len(), arrivals + ends.len() - 1);
            if total > limits::EDGES {
                let value = format!("about {}", total * self.order.len() / arrivals);
                return Err(Error::Limit {
                    what: "the count of pairs that save something",
                    value,
                    limit: limits::EDGES.to_string(),
                });
            }
            limits::at_most(
                "a weight",
                edges.iter().fold(0, |most, edge: &Edge| edge.weight.max(most)),
                limits::WEIGHT,
            )?;
            ends.windows(2).try_for_each(|ends| visit(&edges[ends[0]..ends[1]]))
        })?;
        Ok(total)
    }
}
