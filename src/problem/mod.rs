//! What a solver may ask of a problem, and the problems that ship.

pub mod blurs;
mod classification;
pub mod columns;
pub mod deblur;
mod dense;
pub mod inputs;
pub mod kinds;
mod lasso;
pub mod metric;
mod penalty;
mod plane;
pub mod prepared;
pub mod regression;
pub mod regularizers;
pub mod spec;
pub mod view;
mod vocabulary;

pub use metric::Metric;
pub use spec::Traits;

use crate::vector::{Real, add_scaled, dot};

/// The inclusion `0 ∈ F(x) + G(x)`. With `F = ∇f` and `G = ∂g` it is the minimisation of `f + g`.
///
/// Only the first three methods are required. The others unlock further solvers, metrics or speed.
/// `examples/lasso.rs` implements the trait for a dense LASSO.
pub trait Problem<T: Real = f64>: Send {
    /// The starting point. Its length is the problem's dimension.
    fn start(&self) -> Vec<T>;

    /// `out = F(x)`.
    fn operator(&mut self, x: &[T], out: &mut [T]);

    /// `x ← (I + αG)⁻¹(x)`, which is the prox of `αg`.
    fn resolvent(&mut self, alpha: f64, x: &mut [T]);

    /// `out` = the resolvent of `x − α·fx`. Override it to do both in one pass.
    fn forward_backward(&mut self, alpha: f64, x: &[T], fx: &[T], out: &mut [T]) {
        add_scaled(out, x, T::of(-alpha), fx);
        self.resolvent(alpha, out);
    }

    /// Projects `x` onto the domain of `g`, and says whether that moved it.
    fn project(&mut self, _x: &mut [T]) -> bool {
        false
    }

    /// A Lipschitz constant of `F`. Without one, methods with a fixed step refuse to start.
    fn lipschitz(&self) -> Option<f64> {
        None
    }

    /// `f(x)`, if `F` is a gradient.
    fn smooth(&mut self, _x: &[T]) -> Option<f64> {
        None
    }

    /// `g(x)`, leaving out any constraint, since Tseng's correction may step outside it.
    fn penalty(&mut self, _x: &[T]) -> f64 {
        0.0
    }

    /// `f(p) − f(x) − ⟨p − x, fx⟩`. Override it where a form without cancellation exists.
    /// `scratch` is as long as `x`.
    fn curvature_gap(&mut self, x: &[T], fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        Some(gap_between([self.smooth(p)?, self.smooth(x)?], x, fx, p, scratch))
    }

    /// A measure of `x`, if the problem has it. Runs compute [`Metric::Objective`] themselves.
    fn measure(&mut self, _metric: Metric, _x: &[T]) -> Option<f64> {
        None
    }

    /// Called after each iteration. An inexact resolvent moves its warm start here, and only here.
    fn end_iteration(&mut self) {}

    /// An iteration that moves further than this has diverged.
    fn divergence_radius(&self) -> f64 {
        T::max_value().wide().powf(0.25)
    }
}

/// The curvature gap, from the values of `f` at `p` and at `x`.
fn gap_between<T: Real>([at_p, at_x]: [f64; 2], x: &[T], fx: &[T], p: &[T], scratch: &mut [T]) -> f64 {
    add_scaled(scratch, p, -T::one(), x);
    let slope = dot(scratch, fx);
    // Near a solution the difference is mostly rounding, which must not reject a good step.
    let rounding = 8.0 * T::epsilon().wide() * at_x.abs();
    (at_p - at_x - slope - rounding).clamp(0.0, f64::INFINITY)
}
