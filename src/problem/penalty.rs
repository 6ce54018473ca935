//! The non-smooth term `g`: a weighted norm and an optional box.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::vector::{Real, absolute_sum, add_scaled, clamp, crew, shrink, shrunk_step};

/// A regulariser without its weight, with the scratch space for its prox.
pub trait Norm<T>: Send {
    fn value(&mut self, x: &[T]) -> f64;

    /// The prox of `weight` times the norm, within the box.
    fn prox(&mut self, weight: f64, x: &mut [T], bounds: Option<[T; 2]>);

    fn end_iteration(&mut self) {}
}

pub struct Penalty<T> {
    /// `None` is the l1 norm, whose prox fuses with the forward step.
    norm: Option<Box<dyn Norm<T>>>,
    lambda: f64,
    bounds: Option<[T; 2]>,
}

impl<T: Real> Penalty<T> {
    pub fn l1(lambda: f64, bounds: Option<[f64; 2]>) -> Self {
        Self { norm: None, lambda, bounds: bounds.map(|bounds| bounds.map(T::of)) }
    }

    /// The norm is made only if it has any weight.
    pub fn new<N: Norm<T> + 'static>(
        lambda: f64,
        bounds: Option<[f64; 2]>,
        norm: impl FnOnce() -> N,
    ) -> Self {
        Self { norm: (lambda > 0.0).then(|| Box::new(norm()) as _), ..Self::l1(lambda, bounds) }
    }

    pub fn value(&mut self, x: &[T]) -> f64 {
        self.lambda * self.norm.as_mut().map_or_else(|| absolute_sum(x), |norm| norm.value(x))
    }

    pub fn prox(&mut self, alpha: f64, x: &mut [T]) {
        if let Some(norm) = &mut self.norm {
            return norm.prox(alpha * self.lambda, x, self.bounds);
        }
        let threshold = T::of(alpha * self.lambda);
        let [low, high] = self.bounds.unwrap_or([T::neg_infinity(), T::infinity()]);
        crew::in_pieces(x, move |_, piece| {
            piece.iter_mut().for_each(|value| *value = clamp(shrink(*value, threshold), low, high));
        });
    }

    pub fn forward_backward(&mut self, alpha: f64, x: &[T], fx: &[T], out: &mut [T]) {
        if let (None, None) = (&self.norm, self.bounds) {
            let (alpha, threshold) = (T::of(alpha), T::of(alpha * self.lambda));
            return crew::in_pieces(out, |at, out| {
                shrunk_step(out, &x[at.clone()], alpha, &fx[at], threshold)
            });
        }
        crew::in_pieces(out, |at, out| add_scaled(out, &x[at.clone()], T::of(-alpha), &fx[at]));
        self.prox(alpha, out);
    }

    pub fn project(&self, x: &mut [T]) -> bool {
        let Some([low, high]) = self.bounds else { return false };
        let any_moved = AtomicBool::new(false);
        crew::in_pieces(x, |_, piece| {
            let (mut moved, low, high) = (false, low, high);
            for value in piece {
                moved |= (*value < low) | (high < *value);
                *value = clamp(*value, low, high);
            }
            if moved {
                any_moved.store(true, Ordering::Relaxed);
            }
        });
        any_moved.into_inner()
    }

    pub fn end_iteration(&mut self) {
        if let Some(norm) = &mut self.norm {
            norm.end_iteration();
        }
    }
}
