//! From covers to what batching is proven to achieve at one deadline.

use crate::certificates::collection::Named;
use crate::output::decimal::fraction;
use coverprove_check::{Derivation, Rational, Rule, compare};
use std::borrow::Borrow;

/// A block cover of `size` and `reach`, derived from a checked cover that does not wind.
pub struct Derived<'a> {
    pub from: Named<'a>,
    /// Each point first becomes this many.
    pub contraction: usize,
    /// The size after that.
    pub via: usize,
    /// What takes `via` to `size`, and by what factor it raises the cost.
    pub last_step: Option<(Rule, Rational)>,
    pub size: usize,
    pub reach: usize,
    pub cost: Rational,
    /// No block spans more than this.
    pub span: u128,
}

impl<'a> Derived<'a> {
    fn new(from: Named<'a>, contraction: usize, size: usize, reach: usize, factor: Rational) -> Option<Self> {
        let via = from.cover.shape().size.checked_mul(contraction)?;
        let mut span = (from.cover.span().ok()? as u128 + 1) * contraction as u128 - 1;
        if via < size {
            // Every `via` steps along the kept points pass the dropped residues once.
            span += span.div_ceil(via as u128) * (size - via) as u128;
        }
        let rule = if via < size { Rule::Round } else { Rule::Shrink };
        Some(Self {
            cost: from.cover.cost() * &factor,
            last_step: (via != size).then_some((rule, factor)),
            // Each of the size − 1 gaps can be closed to the reach.
            span: span.min((size - 1) as u128 * reach as u128),
            from,
            contraction,
            via,
            size,
            reach,
        })
    }

    /// The competitive ratio as n grows.
    pub fn ratio(&self) -> Rational {
        self.cost.recip()
    }

    /// The guarantee for exactly `n` arrivals.
    pub fn ratio_at(&self, n: usize) -> Rational {
        self.ratio() * finite_factor(self.size, self.span, n)
    }
}

/// size·⌊n/size⌋/(n + span): only full batches count, and n + span translates meet 1..n.
fn finite_factor(size: usize, span: u128, n: usize) -> Rational {
    fraction(n / size * size, n as u128 + span)
}

pub fn cheapest<'a, D: Borrow<Derived<'a>>>(all: impl IntoIterator<Item = D>) -> Option<D> {
    let order = |a: &Derived, b: &Derived| compare(&a.cost, &b.cost).then(a.span.cmp(&b.span));
    all.into_iter().min_by(|a, b| order(a.borrow(), b.borrow()))
}

/// The checker's own derivations for deadline `d`.
pub fn for_deadline<'a>(covers: impl Iterator<Item = Named<'a>>, d: usize, rules: &[Rule]) -> Vec<Derived<'a>> {
    let derived = covers.flat_map(|from| {
        Derivation::all(from.cover.shape(), d + 1, rules).filter_map(move |way| {
            let (p, q) = way.factor();
            Derived::new(from, way.contraction, d + 1, d, fraction(p, q))
        })
    });
    derived.collect()
}

/// Covers of size d + l + 1 and reach d, by contracting far enough and then shrinking.
pub fn for_lookahead<'a>(covers: impl Iterator<Item = Named<'a>>, d: usize, l: usize) -> Vec<Derived<'a>> {
    let size = d + l + 1;
    let derived = covers.filter_map(|from| {
        let shape = from.cover.shape();
        let contraction = size.div_ceil(shape.size).max(d.div_ceil(shape.reach));
        Derived::new(from, contraction, size, d, fraction(shape.size.checked_mul(contraction)? - 1, size - 1))
    });
    derived.collect()
}

/// The paper's ratio for look-ahead `l`: the cover is the one block of d + l + 1 adjacent points.
pub fn interval_ratio(d: usize, l: usize) -> Rational {
    fraction(l + 1, d + l + 1)
}

pub fn interval_ratio_at(d: usize, l: usize, n: usize) -> Rational {
    interval_ratio(d, l) * finite_factor(d + l + 1, (d + l) as u128, n)
}
