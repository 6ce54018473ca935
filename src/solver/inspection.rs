//! A linesearch's test, as the inspector shows it.

use serde::Serialize;

/// Both sides of a test at one step size. It passes when `left ≤ right`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Trial {
    pub step: f64,
    pub left: f64,
    pub right: f64,
}

impl Trial {
    /// A trial that passes when a typed test `holds`, which may also be strict, or have no sides at all.
    pub fn deciding(step: f64, sides: Option<[f64; 2]>, holds: bool) -> Self {
        let [left, right] = sides.unwrap_or([1.0, 1.0]);
        // A bound such as δ‖p − x‖/‖Fp − Fx‖ may rightly be infinite. A lower side that is has overflowed.
        let [low, high] = [left.max(f64::MIN), right.min(f64::MAX)];
        match (holds, left <= right) {
            (true, true) => Self { step, left: low, right: high },
            (true, false) => Self { step, left: low.min(high), right: high },
            (false, true) => Self { step, left: high.next_up(), right: high },
            (false, false) => Self { step, left, right },
        }
    }

    pub fn passes(&self) -> bool {
        self.left <= self.right && self.is_finite()
    }

    pub fn is_finite(&self) -> bool {
        self.left.is_finite() && self.right.is_finite()
    }
}

/// The linesearch that the next iteration will make.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Inspection {
    pub iteration: u64,
    /// The two sides of the test, in TeX.
    pub left: String,
    pub right: String,
    /// In order. The last one passes, unless the list was cut short.
    pub trials: Vec<Trial>,
    /// The test over a range of steps around the trials, from the shortest.
    pub curve: Vec<Trial>,
}
