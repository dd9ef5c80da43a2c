//! A cover is valid when its weighted shares reach 1 at every distance.

pub(crate) mod column;
pub(crate) mod format;
pub(crate) mod lower_bound;
pub(crate) mod rules;
pub(crate) mod theorem;

use crate::error::require;
use crate::rational::{common_denominator, fraction, require_sum, scaled};
use crate::{Column, Error, LowerBound, Rational, Shape, limits};
use num_bigint::BigUint;
use num_traits::{NumAssignRef, Zero};

/// A claimed cover.
#[derive(Clone, Debug)]
pub struct Cover {
    /// Its family, size and reach.
    pub shape: Shape,
    /// The claimed sum of the weights.
    pub cost: Rational,
    /// The columns, each after its weight.
    pub columns: Vec<(Rational, Column)>,
    /// A claim that no cover of this shape is much cheaper.
    pub lower_bound: Option<LowerBound>,
}

/// A cover that passed [`Cover::check`]. Its lower bound is still only a claim.
#[derive(Clone, Debug)]
pub struct ValidCover {
    cover: Cover,
    /// The longest span, or the first column that winds.
    span: Result<usize, usize>,
}

impl Cover {
    /// Recomputes the cost and the coverage of every distance from the columns.
    pub fn check(self) -> Result<ValidCover, Error> {
        let shape = self.shape;
        let (common, _) = self.measure()?;
        let total: BigUint = self.columns.iter().map(|(weight, _)| scaled(weight, &common)).sum();
        // No column has more pairs than points, so no coverage exceeds this.
        let ceiling = &total * shape.points();
        require_sum("cost", &self.cost, "the weights", fraction(total, common.clone()))?;

        let coverage =
            if ceiling.bits() <= 128 { self.coverage::<u128>(&common) } else { self.coverage::<BigUint>(&common) };
        let one = common * shape.points();
        for (distance, covered) in (1..).zip(coverage?) {
            if covered < one {
                let short = fraction(&one - &covered, one.clone()).into();
                return Err(Error::Uncovered { distance, covered: fraction(covered, one).into(), short });
            }
        }

        let mut span = Ok(0);
        for (index, (_, column)) in (1usize..).zip(&self.columns).filter(|(_, (weight, _))| !weight.is_zero()) {
            let own = column.span(shape)?.ok_or(index);
            span = span.and_then(|longest: usize| Ok(longest.max(own?)));
        }
        Ok(ValidCover { cover: self, span })
    }

    /// Checks the form and the limits. Returns a common denominator, and the steps that the rest will take.
    pub(crate) fn measure(&self) -> Result<(BigUint, u64), Error> {
        let shape = self.shape;
        shape.check()?;
        require!(!self.columns.is_empty(), "the cover has no columns");
        for (index, (_, column)) in (1..).zip(&self.columns) {
            column.check(shape).map_err(|error| Error::InColumn { index, source: error.into() })?;
        }

        let common = common_denominator(self.columns.iter().map(|(weight, _)| weight))?;
        let steps = self.steps(&common);
        limits::at_most("the count of steps to add up the shares", steps, limits::STEPS)?;
        Ok((common, steps))
    }

    /// Σ weight × pairs(t) for each t, in units of 1/`common`.
    fn coverage<N>(&self, common: &BigUint) -> Result<Vec<BigUint>, Error>
    where
        N: NumAssignRef + Clone + From<u64> + TryFrom<BigUint> + Into<BigUint>,
    {
        let mut coverage = vec![N::zero(); self.shape.reach];
        for (weight, column) in &self.columns {
            let Ok(weight) = N::try_from(scaled(weight, common)) else { unreachable!("N holds the total") };
            for (covered, pairs) in coverage.iter_mut().zip(column.pairs(self.shape)?) {
                let mut term = N::from(pairs as u64);
                term *= &weight;
                *covered += term;
            }
        }
        Ok(coverage.into_iter().map(N::into).collect())
    }

    fn steps(&self, common: &BigUint) -> u64 {
        let reach = self.shape.reach as u64;
        let adding = reach * (8 + common.bits() / 64);
        let counting = |column: &Column| match column {
            Column::Permutation(_) => self.shape.points() as u64 * reach,
            Column::Runs(runs) => runs.len() as u64 * reach.min(runs.len() as u64),
        };
        self.columns.iter().fold(0, |steps, (_, column)| steps.saturating_add(adding + counting(column)))
    }
}

impl ValidCover {
    /// The certificate that was checked.
    pub fn cover(&self) -> &Cover {
        &self.cover
    }

    /// Its family, size and reach.
    pub fn shape(&self) -> Shape {
        self.cover.shape
    }

    /// The sum of its weights.
    pub fn cost(&self) -> &Rational {
        &self.cover.cost
    }

    /// The longest span of a block of positive weight. Fails if such a batch winds.
    pub fn span(&self) -> Result<usize, Error> {
        self.span.map_err(|index| Error::Winds { index })
    }

    /// The proven lower bound on all covers of this shape, if the certificate claims one.
    /// This searches the whole family, and takes seconds at the largest sizes. A false bound comes with
    /// a column that refutes it, and finding such a block takes size/2 times as long again.
    pub fn check_lower_bound(&self) -> Result<Option<Rational>, Error> {
        self.lower_bound(true)
    }

    /// The same verdict, as soon as it is known. A long block's score may stand in for the block.
    pub fn judge_lower_bound(&self) -> Result<Option<Rational>, Error> {
        self.lower_bound(false)
    }

    fn lower_bound(&self, witness: bool) -> Result<Option<Rational>, Error> {
        let Some(bound) = &self.cover.lower_bound else { return Ok(None) };
        bound.check(&self.cover, witness)?;
        Ok(Some(bound.value.clone()))
    }
}
