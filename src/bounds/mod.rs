//! What is proven of batching at one deadline: the best of covers, lotteries and cells.

pub mod cover;
pub mod half;

use crate::certificates::collection::{Collection, Named, NamedLottery};
use crate::output::decimal::fraction;
use cover::Derived;
use coverprove_check::{Rational, Rule, compare};

/// A kind of proof.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Cover,
    Lottery,
    Cells,
}

impl Method {
    /// Its name in JSON.
    pub fn key(self) -> &'static str {
        ["cover", "lottery", "theorem-b"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["cover", "lottery", "cells"][self as usize]
    }
}

/// A proven ratio, and what proves it.
pub struct Bound<'a> {
    pub ratio: Rational,
    pub method: Method,
    /// The certificate, if there is one.
    pub source: Option<&'a str>,
}

/// Everything that applies to batches of one size.
pub struct Bounds<'a> {
    covers: Vec<Derived<'a>>,
    pub lottery: Option<NamedLottery<'a>>,
    /// The name of the theorem from cells.
    half: &'a str,
    d: usize,
    lookahead: usize,
}

/// D⌊n/D⌋/n: the share of the arrivals that are in full batches.
fn full_batches(d: usize, n: usize) -> Rational {
    fraction(n - n % (d + 1), n)
}

/// On a tie, the first.
fn best<'a>(bounds: impl Iterator<Item = Bound<'a>>) -> Bound<'a> {
    bounds.min_by(|a, b| compare(&b.ratio, &a.ratio)).expect("some bound always applies")
}

impl<'a> Bounds<'a> {
    /// A look-ahead is taken as the paper writes it. That is batching with deadline d + l, against
    /// an offline optimum that is no higher, so lotteries and cells apply at d + l.
    pub fn new(collection: &'a Collection, more_covers: &[Named<'a>], d: usize, lookahead: usize) -> Self {
        let covers = collection.covers().chain(more_covers.iter().copied());
        let covers = match lookahead {
            0 => cover::for_deadline(covers, d, Rule::ALL),
            l => cover::for_lookahead(covers, d, l),
        };
        let holding = collection.lotteries().filter(|named| named.lottery.deadlines.holds(d + lookahead));
        let lottery = holding.max_by(|a, b| compare(&a.lottery.ratio, &b.lottery.ratio));
        Self { covers, lottery, half: collection.half().name, d, lookahead }
    }

    /// The cheapest cover.
    pub fn cover(&self) -> Option<&Derived<'a>> {
        cover::cheapest(&self.covers)
    }

    /// The best of each method that applies, as n grows.
    pub fn each(&self) -> impl Iterator<Item = Bound<'a>> {
        let bounds = [
            self.cover().map(|cover| (cover.ratio(), Method::Cover, Some(cover.from.name))),
            self.lottery.map(|named| (named.lottery.ratio.clone(), Method::Lottery, Some(named.name))),
            Some((half::ratio(), Method::Cells, Some(self.half))),
        ];
        bounds.into_iter().flatten().map(|(ratio, method, source)| Bound { ratio, method, source })
    }

    pub fn best(&self) -> Bound<'a> {
        best(self.each())
    }

    /// The best guarantee for exactly `n` ≥ 1 arrivals. A dearer cover may win here, by a shorter span.
    pub fn best_at(&self, n: usize) -> Bound<'a> {
        let d = self.d + self.lookahead;
        let covers = self.covers.iter().map(|cover| (cover.ratio_at(n), Some(cover.from.name)));
        let covers = covers.chain([(cover::interval_ratio_at(self.d, self.lookahead, n), None)]);
        let others = self.each().filter(|_| n > 2 * d).filter_map(|bound| {
            let factor = match bound.method {
                Method::Cover => return None,
                Method::Lottery => full_batches(d, n) * fraction(n - 2 * d, n - 1),
                Method::Cells => half::finite_factor(d, n),
            };
            Some(Bound { ratio: bound.ratio * factor, ..bound })
        });
        best(covers.map(|(ratio, source)| Bound { ratio, method: Method::Cover, source }).chain(others))
    }
}
