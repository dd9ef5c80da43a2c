//! The margin in (N), in floats. It guides the search, and the checker has the last word.

use coverprove_check::{Deadlines, Nu};

/// A plan's x₁ and x₂.
pub(super) type Plan = (f64, f64);

/// The quantities of section 5 of `docs/half.md` for one range.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    d0: f64,
    d1: Option<f64>,
}

/// One end of a cell.
pub(super) struct Side {
    x: f64,
    /// g − x̄/2.
    earned: f64,
}

impl Margins {
    pub fn new(Deadlines { from, to }: Deadlines) -> Self {
        Self { d0: from as f64, d1: to.map(|to| to as f64) }
    }

    /// cap(r) and r^(2d₀−1), for the root r = 1 − mass/d₀, whose line touches the star inequality at that mass.
    pub fn line(self, mass: f64) -> (f64, f64) {
        let r = 1.0 - mass / self.d0;
        let slope = r.powi(2 * self.d0 as i32 - 1);
        (1.0 - slope * (r + 2.0 * mass), slope)
    }

    pub fn side(self, x: f64, plan: Option<Plan>) -> Side {
        let (x1, x2) = plan.unwrap_or((x, 0.0));
        let g = if self.d1 == Some(self.d0) { self.g_at(x1, x2) } else { self.g_over(x1, x2) };
        Side { x, earned: g - (x1 + x2 / 2.0) / 2.0 }
    }

    fn g_at(self, x1: f64, x2: f64) -> f64 {
        let (h, batch) = (1.0 / self.d0, self.d0 as i32 + 1);
        let (mut lacking, mut ones) = (0.0, 1.0);
        for i in 0..3 {
            let mut chance = ones;
            for j in 0..6.min(batch - i + 1) {
                let short = 2.0 + 2.0 * h - f64::from(i) - f64::from(j) / 2.0;
                lacking += chance * (1.0 - (x1 + x2) * h).powi(batch - i - j) * short.max(0.0);
                chance *= x2 * h * f64::from(batch - i - j) / f64::from(j + 1);
            }
            ones *= x1 * h * f64::from(batch - i) / f64::from(i + 1);
        }
        2.0 - lacking / (1.0 + h)
    }

    fn g_over(self, x1: f64, x2: f64) -> f64 {
        let (h, sigma) = (1.0 / self.d0, x1 + x2);
        let q = 1.0 - sigma * h;
        let e = self.d1.map_or((1.0 + sigma / 65536.0).powi(-65536), |d1| (1.0 - sigma / d1).powi(d1 as i32));
        let later = (x2 * x2 * ((1.0 + 4.0 * h) * x2 / 12.0 + h * x1) + h * x2.powi(4) / (12.0 * q)) / q;
        2.0 - e * (2.0 + x1 + 1.5 * x2 + (sigma * (x2 / 2.0 + h * sigma) + later) / q)
    }

    /// The least margin at the corners of one side, for t up to `top` and the line `floor` under κ.
    pub fn least(self, side: &Side, nu: Nu, top: f64, floor: (f64, f64)) -> f64 {
        let least_h = self.d1.map_or(0.0, f64::recip);
        let nu = if nu == Nu::One { 1.0 } else { (1.0 - least_h) * side.x };
        let at = |t: f64, kappa: f64| {
            let beta = kappa * (1.0 - 2.0 * nu) / 6.0 - 1.0 / 144.0;
            side.earned + (beta / self.d0).min(beta * least_h) - (t - kappa * (1.0 - t)) / 2.0
        };
        let both = |t: f64| at(t, t).min(at(t, (t - floor.0) / (2.0 * floor.1.max(0.5))));
        both(0.0).min(both(top))
    }
}
