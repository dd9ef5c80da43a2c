//! Both sides of (N) at the corners of a cell. Only powers are rounded, each to its safe side.

use crate::error::require;
use crate::fraction::Fraction;
use crate::{Cell, Deadlines, Error, Nu, Rational};

/// Powers are rounded to multiples of 2^−this.
const UNIT_BITS: usize = 48;
/// N, in the bound (1 + σ/N)^−N on e^−σ.
const N: usize = 1 << 16;

pub(super) struct Corner {
    x: Fraction,
    t: Fraction,
    kappa: Fraction,
    h: Fraction,
    /// g + h·β.
    left: Fraction,
    /// (x̄ + t − κ·(1 − t))/2.
    right: Fraction,
}

impl Corner {
    pub fn margin(&self) -> Fraction {
        &self.left - &self.right
    }

    pub fn check(&self) -> Result<(), Error> {
        let Self { x, t, kappa, h, left, right } = self;
        let short = right - left;
        require!(
            !short.is_positive(),
            "(N) fails at the corner x = {x}, t = {t}, kappa = {kappa}, h = {h}: {left} is below {right} by {short}"
        );
        Ok(())
    }
}

/// The corners at the mass `x`, of a cell whose form has been checked.
pub(super) fn corners(deadlines: Deadlines, cell: &Cell, x: &Rational) -> Result<Vec<Corner>, Error> {
    let (d0, x) = (deadlines.from, Fraction::from(x));
    let [x1, x2] =
        cell.plan.as_ref().map_or([x.clone(), Fraction::whole(0)], |plan| plan.each_ref().map(Fraction::from));
    let g = if deadlines.to == Some(d0) { g_at(d0, &x1, &x2) } else { g_over(deadlines, &x1, &x2)? };
    let x_bar = x1 + x2 / 2;

    let (most_h, least_h) = (Fraction::new(1, d0), deadlines.to.map_or(Fraction::whole(0), |d1| Fraction::new(1, d1)));
    let nu = if cell.nu == Nu::One { Fraction::whole(1) } else { (1 - &least_h) * &x };
    let [(cap, slope), (other_cap, other_slope)] = cell.roots.each_ref().map(|root| line(d0, &root.into()));
    let top = if cell.end.is_some() { cap + 2 * slope * &x } else { Fraction::whole(1) };
    let b = Fraction::new(1, 2) + (other_slope - Fraction::new(1, 2)).positive_part();

    let mut corners = Vec::new();
    for t in [Fraction::whole(0), top] {
        for kappa in [(&t - &other_cap) / (2 * &b), t.clone()] {
            let beta = &kappa * (1 - 2 * &nu) / 6 - Fraction::new(1, 144);
            let right = (&x_bar + &t - &kappa * (1 - &t)) / 2;
            for h in [&most_h, &least_h] {
                let (left, right) = (&g + h * &beta, right.clone());
                corners.push(Corner { x: x.clone(), t: t.clone(), kappa: kappa.clone(), h: h.clone(), left, right });
            }
        }
    }
    Ok(corners)
}

/// Upper bounds on cap(r) and on r^(2d₀−1).
fn line(d0: usize, r: &Fraction) -> (Fraction, Fraction) {
    (1 - power(r, 2 * d0 - 1, down) * (r + 2 * d0 * (1 - r)), power(r, 2 * d0 - 1, up))
}

/// A lower bound on g at one deadline: 2, less what is lacking when i counts are 1 and j are 1/2.
fn g_at(d: usize, x1: &Fraction, x2: &Fraction) -> Fraction {
    let (h, batch) = (Fraction::new(1, d), d + 1);
    let q = 1 - (x1 + x2) * &h;
    let factorial = |k: usize| (1..=k).product::<usize>();
    let mut lacking = Fraction::whole(0);
    for (i, j) in (0..3).flat_map(|i| (0..6 - 2 * i).map(move |j| (i, j))).filter(|(i, j)| i + j <= batch) {
        let ways = (0..i + j).fold(Fraction::new(1, factorial(i) * factorial(j)), |ways, taken| ways * (batch - taken));
        let chance = ways * (x1 * &h).power(i) * (x2 * &h).power(j) * power(&q, batch - i - j, up);
        lacking = lacking + chance * (2 + 2 * &h - i - Fraction::new(j, 2)).positive_part();
    }
    2 - lacking * d / batch
}

/// A lower bound on g at every deadline of a range.
fn g_over(Deadlines { from: d0, to }: Deadlines, x1: &Fraction, x2: &Fraction) -> Result<Fraction, Error> {
    let (h, sigma) = (&Fraction::new(1, d0), &(x1 + x2));
    let q = &(1 - sigma * h);
    require!(q.is_positive(), "x1 + x2 is {sigma} at a corner, and must be below the first deadline, {d0}");
    let e = to.map_or_else(|| power(&(1 / (1 + sigma / N)), N, up), |d1| power(&(1 - sigma / d1), d1, up));
    let bracket = 2
        + x1
        + 3 * x2 / 2
        + sigma * (x2 / 2 + h * sigma) / q
        + x2.power(2) * ((1 + 4 * h) * x2 / 12 + h * x1) / q.power(2)
        + h * x2.power(4) / (12 * q.power(3));
    Ok(2 - e * bracket)
}

/// z^k for z ≥ 0, by squaring, with z and every product rounded.
fn power(z: &Fraction, k: usize, round: fn(Fraction) -> Fraction) -> Fraction {
    if k == 0 {
        return Fraction::whole(1);
    }
    let square = round(power(z, k / 2, round).power(2));
    if k.is_multiple_of(2) { square } else { round(square * round(z.clone())) }
}

fn down(z: Fraction) -> Fraction {
    let unit = Fraction::from(num_bigint::BigInt::from(1) << UNIT_BITS);
    Fraction::from((z * &unit).floor()) / unit
}

fn up(z: Fraction) -> Fraction {
    0 - down(0 - z)
}
