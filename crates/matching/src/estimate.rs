//! Means, and the interval for a ratio of means.

use statrs::distribution::{ContinuousCDF, StudentsT};

/// A mean, kept exact as a sum over equally likely runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mean {
    /// The sum.
    pub total: u128,
    /// How many runs it is over.
    pub runs: u128,
}

impl Mean {
    pub(crate) fn of(value: u128) -> Self {
        Self { total: value, runs: 1 }
    }

    /// The mean over all the runs of these parts.
    pub(crate) fn pooled(parts: impl Iterator<Item = Self>) -> Self {
        parts.fold(Self::default(), |sum, part| Self { total: sum.total + part.total, runs: sum.runs + part.runs })
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        self.total as f64 / self.runs as f64
    }
}

/// A 95% interval for E[value]/E[offline] from paired samples, by the delta method with Student's t.
pub(crate) fn interval(samples: &[(f64, f64)], ratio: f64) -> Option<(f64, f64)> {
    let count = samples.len() as f64;
    let quantile = StudentsT::new(0.0, 1.0, count - 1.0).ok()?.inverse_cdf(0.975);
    let offline = samples.iter().map(|(_, offline)| offline).sum::<f64>() / count;
    let squares: f64 = samples.iter().map(|(value, offline)| (value - ratio * offline).powi(2)).sum();
    let half = quantile * (squares / (count - 1.0) / count).sqrt() / offline;
    Some(((ratio - half).max(0.0), ratio + half))
}
