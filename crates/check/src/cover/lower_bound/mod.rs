//! Weak duality: if no column of the family scores above 1 under y ≥ 0, then every cover costs at
//! least Σ y(t).

mod block;
mod periodic;

use crate::error::require;
use crate::rational::{common_denominator, fraction, require_sum, scaled};
use crate::{Column, Cover, Error, Family, Rational, Shape, limits};
use num_bigint::BigUint;
use num_traits::NumAssignRef;

/// Up to this reach, finding a block to show takes no time to speak of.
const QUICK_REACH: usize = 16;

/// A claimed lower bound on the cost of every cover of one shape.
#[derive(Clone, Debug)]
pub struct LowerBound {
    /// The claimed sum of the dual.
    pub value: Rational,
    /// y(1), …, y(reach).
    pub dual: Vec<Rational>,
}

/// The unsigned integers that a search runs in.
trait Whole: NumAssignRef + Clone + Ord + TryFrom<BigUint> + Into<BigUint> {}
impl<N: NumAssignRef + Clone + Ord + TryFrom<BigUint> + Into<BigUint>> Whole for N {}

fn plus<N: Whole>(a: &N, b: &N) -> N {
    let mut sum = a.clone();
    sum += b;
    sum
}

impl LowerBound {
    /// With `witness`, a rejection always names a column that scores above 1, however long that takes.
    pub(crate) fn check(&self, cover: &Cover, witness: bool) -> Result<(), Error> {
        let shape = cover.shape;
        require!(
            self.dual.len() == shape.reach,
            "the dual has {} values, but reach is {}",
            self.dual.len(),
            shape.reach
        );
        let (size_limit, what) = match shape.family {
            Family::Periodic => (limits::PERIODIC_BOUND_SIZE, "the size of a periodic lower bound"),
            Family::Block => (limits::BLOCK_BOUND_SIZE, "the size of a block lower bound"),
        };
        limits::at_most(what, shape.size, size_limit)?;
        limits::at_most("the reach of a lower bound", shape.reach, limits::BLOCK_BOUND_SIZE)?;

        let common = common_denominator(self.dual.iter())?;
        let y: Vec<BigUint> = self.dual.iter().map(|value| scaled(value, &common)).collect();
        let total: BigUint = y.iter().sum();
        require_sum("the lower bound", &self.value, "the dual's values", fraction(total.clone(), common.clone()))?;

        // In integers, a score of 1 is Σ y(t) × pairs(t) = common × points.
        let one = &common * shape.points();
        let test = |column: &Column| {
            let score: BigUint = y.iter().zip(column.pairs(shape)?).map(|(y, pairs)| y * pairs).sum();
            if score <= one {
                return Ok(());
            }
            Err(Error::DualViolated { column: column.clone(), score: fraction(score, one.clone()).into() })
        };

        // Any set of batches scores at most total × points, so the searches stay below this.
        let bits = ((total + &common) * shape.points()).bits();
        let search = choose_search(shape, bits)?;
        // The listed columns are the likeliest to fail, and cost nothing to try.
        cover.columns.iter().try_for_each(|(_, column)| test(column))?;
        match search(shape, &y, &common, witness || shape.reach <= QUICK_REACH) {
            None => Ok(()),
            Some(Violator::Column(column)) => Err(test(&column).expect_err("the search found it above 1")),
            Some(Violator::Score(score)) => Err(Error::DualExceeded { score: fraction(score, one).into() }),
        }
    }
}

/// A column that scores above 1, or only what it scores.
enum Violator {
    Column(Column),
    Score(BigUint),
}

type Search = fn(Shape, &[BigUint], &BigUint, bool) -> Option<Violator>;

/// The search in the narrowest integers that hold `bits` bits, if it is within the limits.
fn choose_search(shape: Shape, bits: u64) -> Result<Search, Error> {
    let (search, bytes): (Search, u64) = match bits {
        ..=32 => (violator::<u32>, 4),
        33..=64 => (violator::<u64>, 8),
        // A heap integer is far slower than its bytes suggest, so it is charged 16 times over.
        _ => (violator::<BigUint>, 16 * (48 + bits / 8)),
    };
    match shape.family {
        Family::Block => {
            let what = "the count of bytes for the lower-bound search";
            limits::at_most(what, u128::from(bytes) << shape.reach, limits::BLOCK_BOUND_BYTES as u128)?;
        }
        Family::Periodic if bits > 64 => {
            let what = "the size of a periodic lower bound with numbers this long";
            limits::at_most(what, shape.size, limits::PERIODIC_LONG_BOUND_SIZE)?;
        }
        Family::Periodic => {}
    }
    Ok(search)
}

/// A column that scores above 1 under the dual `y / common`, if the family has one.
fn violator<N: Whole>(shape: Shape, y: &[BigUint], common: &BigUint, witness: bool) -> Option<Violator> {
    let narrow = |value: BigUint| N::try_from(value).unwrap_or_else(|_| unreachable!("N was chosen to fit"));
    let y: Vec<N> = y.iter().cloned().map(narrow).collect();
    match shape.family {
        Family::Block => {
            Some(block::best_score(shape.size, &y).into()).filter(|score| *score > common * shape.size).map(|score| {
                if witness { Violator::Column(block::best_block(shape.size, &y)) } else { Violator::Score(score) }
            })
        }
        // The search scores two of the four batches; the other two are their translates.
        Family::Periodic => {
            periodic::reaching(shape.size, &y, &narrow(common * (2 * shape.size) + 1u8)).map(Violator::Column)
        }
    }
}
