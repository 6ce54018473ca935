//! A problem whose data is ready, and the copy of it on which one solver works.

use super::penalty::Penalty;
use super::view::View;
use super::{Metric, Problem};
use crate::vector::Real;

/// How many times its data's size an iterate may jump before its run counts as diverged.
const DIVERGENCE_FACTOR: f64 = 1e8;

/// All of a [`Problem`] but `g`, and what can be shown of it. The methods of the same name mean the same.
pub trait Prepared<T: Real>: Send + Sync {
    /// A copy that shares the data, with `g`. Only a solver's copy has that, since its scratch space is large.
    fn for_solver(&self) -> Composite<T>;
    fn view(&self) -> View<'_>;
    /// The size of its data, against which divergence is judged.
    fn scale(&self) -> f64;
    /// Whether, with this data, the objective may go on falling for ever.
    fn may_lack_minimum(&self) -> bool {
        false
    }
    /// What the user should know about how the data was read, a sentence each.
    fn notes(&self) -> Vec<String> {
        Vec::new()
    }

    fn start(&self) -> Vec<T>;
    fn operator(&mut self, x: &[T], out: &mut [T]);
    fn lipschitz(&self) -> Option<f64>;
    fn smooth(&mut self, x: &[T]) -> Option<f64>;
    fn curvature_gap(&mut self, x: &[T], fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64>;
    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64>;
}

/// `F` and `g` together.
pub struct Composite<T: Real> {
    model: Box<dyn Prepared<T>>,
    penalty: Penalty<T>,
}

impl<T: Real> Composite<T> {
    pub fn new(model: impl Prepared<T> + 'static, penalty: Penalty<T>) -> Self {
        Self { model: Box::new(model), penalty }
    }
}

impl<T: Real> Problem<T> for Composite<T> {
    fn start(&self) -> Vec<T> {
        self.model.start()
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        self.model.operator(x, out);
    }

    fn resolvent(&mut self, alpha: f64, x: &mut [T]) {
        self.penalty.prox(alpha, x);
    }

    fn forward_backward(&mut self, alpha: f64, x: &[T], fx: &[T], out: &mut [T]) {
        self.penalty.forward_backward(alpha, x, fx, out);
    }

    fn project(&mut self, x: &mut [T]) -> bool {
        self.penalty.project(x)
    }

    fn lipschitz(&self) -> Option<f64> {
        self.model.lipschitz()
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        self.model.smooth(x)
    }

    fn penalty(&mut self, x: &[T]) -> f64 {
        self.penalty.value(x)
    }

    fn curvature_gap(&mut self, x: &[T], fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        self.model.curvature_gap(x, fx, p, scratch)
    }

    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        self.model.measure(metric, x)
    }

    fn end_iteration(&mut self) {
        self.penalty.end_iteration();
    }

    fn divergence_radius(&self) -> f64 {
        DIVERGENCE_FACTOR * self.model.scale()
    }
}
