//! What one row adds to `f`, from its scores `s = hW`.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Loss {
    /// The mean over the rows of `ln Σ exp(s)` less the true class's score.
    Logistic,
    /// The sum over the rows of `½‖s − y‖²`, with `y` one-hot.
    Squares,
}

impl Loss {
    /// A row's share of `f`, among this many.
    pub fn weight(self, rows: usize) -> f64 {
        if self == Self::Logistic { 1.0 / rows as f64 } else { 1.0 }
    }

    /// A bound on the Hessian in the scores. For the logistic loss it is Böhning's.
    pub fn curvature(self) -> f64 {
        if self == Self::Logistic { 0.5 } else { 1.0 }
    }

    pub fn value(self, scores: &[f64], class: usize) -> f64 {
        match self {
            Self::Logistic => log_sum_exp(scores.iter().map(|score| score - scores[class])),
            Self::Squares => {
                scores.iter().enumerate().map(|(k, s)| (s - f64::from(k == class)).powi(2) / 2.0).sum()
            }
        }
    }

    /// Turns the scores into the gradient in them.
    pub fn slopes(self, scores: &mut [f64], class: usize) {
        if self == Self::Logistic {
            softmax(scores);
        }
        scores[class] -= 1.0;
    }

    /// What the value at `scores + change` has above its tangent at `scores`. It overwrites both.
    pub fn gap(self, scores: &mut [f64], change: &mut [f64]) -> f64 {
        if self == Self::Squares {
            return change.iter().map(|change| change * change / 2.0).sum();
        }
        let total = log_sum_exp(scores.iter().copied());
        scores.iter_mut().for_each(|score| *score -= total);
        let mean: f64 = scores.iter().zip(&*change).map(|(score, change)| libm::exp(*score) * change).sum();
        change.iter_mut().for_each(|change| *change -= mean);
        let pairs = scores.iter().zip(&*change);
        if change.iter().any(|change| *change > 1.0) {
            return log_sum_exp(pairs.map(|(score, change)| score + change)).max(0.0);
        }
        // The first-order terms cancel exactly, so they are left out.
        libm::log1p(pairs.map(|(score, change)| libm::exp(*score) * (libm::expm1(*change) - change)).sum())
    }
}

fn log_sum_exp(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = values.clone().fold(f64::NEG_INFINITY, f64::max);
    largest + libm::log(values.map(|value| libm::exp(value - largest)).sum())
}

fn softmax(scores: &mut [f64]) {
    let largest = scores.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    scores.iter_mut().for_each(|score| *score = libm::exp(*score - largest));
    let total: f64 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
}
