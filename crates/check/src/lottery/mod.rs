//! A lottery is valid when each class meets the two conditions of `docs/format.md`.
//! The letters are those of `docs/lotteries.md`: classes i and j, rounds s, and constraints l.

pub(crate) mod format;
pub(crate) mod theorem;

use crate::error::require;
use crate::fraction::Fraction;
use crate::rational::common_denominator;
use crate::{Deadlines, Error, Rational, compare, limits};
use num_bigint::BigUint;
use num_traits::{One, Signed, Zero};

/// The edges of one level, and the proof that they win often enough.
#[derive(Clone, Debug)]
pub struct Class {
    /// y.
    pub level: Rational,
    /// r, the tangent point of the star inequality at this level.
    pub root: Rational,
    /// t: the chance of a ticket for each round.
    pub tickets: Vec<Rational>,
    /// q: the tangent point for each round.
    pub tangents: Vec<Rational>,
    /// π: a multiplier for level 0, and for each level but the last.
    pub dual: Vec<Rational>,
}

/// The claim that batching is (ratio − O(1/n))-competitive at each of these deadlines.
#[derive(Clone, Debug)]
pub struct Lottery {
    /// Where it applies.
    pub deadlines: Deadlines,
    /// ρ.
    pub ratio: Rational,
    /// In order of level.
    pub classes: Vec<Class>,
}

/// A lottery that passed [`Lottery::check`].
#[derive(Clone, Debug)]
pub struct ValidLottery(Lottery);

impl Lottery {
    /// The equal parts into which each round is cut.
    pub const TICKS: usize = 512;

    /// Checks the form, and then conditions (1) and (2) for every class.
    pub fn check(self) -> Result<ValidLottery, Error> {
        let (unit, _) = self.measure()?;
        let over = |value: &Rational| Fraction::over(value, &unit);
        let all = |values: &[Rational]| values.iter().map(over).collect::<Vec<_>>();
        let y: Vec<Fraction> = self.classes.iter().map(|class| over(&class.level)).collect();
        let ahead: Vec<Vec<Fraction>> = self.classes.iter().map(|class| ahead(&all(&class.tickets))).collect();

        // The constraints (P), from l = 0.
        let (mut a, mut c) = (vec![Fraction::whole(0)], vec![Fraction::whole(1)]);
        for (i, class) in self.classes[..y.len() - 1].iter().enumerate() {
            let (height, power) = tangent(&over(&class.root), 2 * self.deadlines.from);
            at_most(i, "the root's condition r^(2*from-1) <= level", &power, &y[i])?;
            a.push(y[i].clone());
            c.push(1 - height);
        }

        for (i, class) in self.classes.iter().enumerate() {
            let (t, pi) = (all(&class.tickets), all(&class.dual));
            let (height, slope): (Vec<_>, Vec<_>) = class.tangents.iter().map(|q| self.line(&over(q))).unzip();
            let t_slope: Vec<Fraction> = t.iter().zip(&slope).map(|(t, slope)| t * slope).collect();
            for j in 0..y.len() {
                let excess: Vec<Fraction> = a.iter().map(|a| (&y[j] - a).positive_part()).collect();
                let condition = format!("condition (1) against class {}", j + 1);
                at_most(i, &condition, &dot(&t_slope, &ahead[j]), &dot(&pi, &excess))?;
            }
            let need = 2 * over(&self.ratio) * &y[i];
            at_most(
                i,
                "condition (2), 2*ratio*level <= chance of winning,",
                &need,
                &(dot(&t, &height) - dot(&pi, &c)),
            )?;
        }
        Ok(ValidLottery(self))
    }

    /// height(q) and slope(q): a line below a ticket's chance of winning, as a function of A.
    fn line(&self, q: &Fraction) -> (Fraction, Fraction) {
        let Deadlines { from, to } = self.deadlines;
        if from == 1 {
            return (Fraction::whole(1), Fraction::whole(0));
        }
        let theta = to.map_or(Fraction::whole(1), |to| Fraction::new(to - 1, to));
        let (height, power) = tangent(q, from - 1);
        (height, theta * power)
    }

    /// Checks the form and the limits. Returns a common denominator, and the steps that the rest will take.
    pub(crate) fn measure(&self) -> Result<(BigUint, u64), Error> {
        let Deadlines { from, to } = self.deadlines;
        self.deadlines.check(1)?;
        require!(from > 1 || to == Some(1), "from is 1, so to must be 1 as well");
        limits::at_most("from", from, limits::FROM)?;
        require!(self.ratio.is_positive(), "ratio is {}, and must be positive", self.ratio);
        require!(!self.classes.is_empty(), "the lottery has no classes");
        let (classes, rounds) = (self.classes.len(), self.classes[0].tickets.len());
        require!(rounds > 0, "the lottery has no rounds");
        limits::at_most("the count of classes", classes, limits::CLASSES)?;
        limits::at_most("the count of rounds", rounds, limits::ROUNDS)?;

        let unit = common_denominator(self.classes.iter().flat_map(Class::numbers).chain([&self.ratio]))?;
        // In machine words: a number from the file, and its power. Each cell takes one power, and a product for each class.
        let (short, long) = (unit.bits() / 64 + 1, unit.bits() * from as u64 / 64 + 1);
        let steps =
            ((classes * (rounds + classes + 4)) as u64).saturating_mul(long * (long + 8 * classes as u64 * short));
        limits::at_most("the count of steps to check the lottery", steps, limits::STEPS)?;

        let mut below = &Rational::zero();
        for (index, class) in (1..).zip(&self.classes) {
            let form = class.check_form(below, classes, rounds, &unit);
            form.map_err(|error| Error::InClass { index, source: error.into() })?;
            below = &class.level;
        }
        require!(below.is_one(), "the last level is {below}, and must be 1");
        Ok((unit, steps))
    }
}

/// The tangent to z^k at q: its value at z = 1, which is q^k + k·q^(k−1)·(1 − q), and q^(k−1).
fn tangent(q: &Fraction, k: usize) -> (Fraction, Fraction) {
    let power = q.power(k - 1);
    (&power * (q + k * (1 - q)), power)
}

/// For each round s, the chance that these tickets give one no later than a given ticket for s.
fn ahead(t: &[Fraction]) -> Vec<Fraction> {
    let no_later = Fraction::new(Lottery::TICKS + 1, 2 * Lottery::TICKS);
    (0..t.len()).map(|s| t[..s].iter().fold(&no_later * &t[s], |sum, t| sum + t)).collect()
}

fn dot(a: &[Fraction], b: &[Fraction]) -> Fraction {
    a.iter().zip(b).fold(Fraction::whole(0), |sum, (a, b)| sum + a * b)
}

fn at_most(i: usize, condition: &str, left: &Fraction, right: &Fraction) -> Result<(), Error> {
    let over = left - right;
    require!(!over.is_positive(), "class {}: {condition} fails: {left} exceeds {right} by {over}", i + 1);
    Ok(())
}

impl Class {
    fn numbers(&self) -> impl Iterator<Item = &Rational> {
        [&self.level, &self.root].into_iter().chain(&self.tickets).chain(&self.tangents).chain(&self.dual)
    }

    /// No number is negative, since `unit` is a common denominator of them all.
    fn check_form(&self, below: &Rational, classes: usize, rounds: usize, unit: &BigUint) -> Result<(), Error> {
        let Self { level, root, tickets, tangents, dual } = self;
        let one = Rational::one();
        require!(compare(level, below).is_gt(), "the level is {level}, and must be above {below}");
        require!(compare(root, &one).is_le(), "the root is {root}, above 1");
        require!(tickets.len() == rounds, "it has {} tickets, but class 1 has {rounds}", tickets.len());
        require!(tangents.len() == rounds, "it has {} tangents for {rounds} rounds", tangents.len());
        require!(dual.len() == classes, "its dual has {} values for {classes} classes", dual.len());
        let total = tickets.iter().fold(Fraction::whole(0), |sum, t| sum + Fraction::over(t, unit));
        require!(!(&total - 1).is_positive(), "its tickets sum to {total}, above 1");
        for (round, q) in (1..).zip(tangents) {
            require!(q.numer().magnitude() <= q.denom().magnitude(), "the tangent of round {round} is {q}, above 1");
        }
        Ok(())
    }
}

impl ValidLottery {
    /// The certificate that was checked.
    pub fn lottery(&self) -> &Lottery {
        &self.0
    }
}
