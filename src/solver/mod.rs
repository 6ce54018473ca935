//! The methods, the parts that they are built from, and their catalogue.

pub mod anatomy;
pub mod backtracking;
pub mod catalogue;
pub mod condition;
pub mod context;
pub mod guard;
mod methods;
pub mod space;
mod vocabulary;

use context::{Context, Point};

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
    /// The step size that made it.
    pub alpha: f64,
    pub inertia: Option<f64>,
    /// IMFBS's `μₙ`.
    pub second: Option<f64>,
}

impl Step {
    fn to(next: Point, alpha: f64) -> Self {
        Self { next, alpha, inertia: None, second: None }
    }

    fn with_inertia(self, inertia: f64) -> Self {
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
