//! What the driver asks of a method.

use serde::Serialize;

use super::context::{Context, Point};

/// One method's iteration. It holds only scalars: the context owns the vectors.
///
/// A linesearch may halt a step, which is then begun again. So a method changes its own state only
/// after its linesearch has returned.
pub trait Method: Send {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt>;

    /// How many iterates it looks back on, the current one included.
    fn memory(&self) -> usize {
        2
    }
}

/// What an iteration made.
pub struct Step {
    pub next: Point,
    /// The step size that made it, or NaN if none did.
    pub alpha: f64,
    pub inertia: Option<f64>,
    /// IMFBS's `μₙ`.
    pub second: Option<f64>,
}

impl Step {
    pub(super) fn to(next: Point, alpha: f64) -> Self {
        Self { next, alpha, inertia: None, second: None }
    }

    pub(super) fn with_inertia(self, inertia: f64) -> Self {
        Self { inertia: Some(inertia), ..self }
    }
}

/// Why a step ended without a new iterate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    /// Time ran out inside a linesearch, which will go on where it stopped.
    Paused,
    /// The linesearch found no step.
    Stalled,
    /// The point to search from is not finite.
    Diverged,
}

/// Something without which a method cannot run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Need {
    Lipschitz,
    Value,
}
