//! The non-smooth term `g`: a regulariser and an optional box.

use serde::Serialize;

use crate::imaging::haar::Haar;
use crate::imaging::metrics::Layout;
use crate::imaging::tv::TotalVariation;
use crate::vector::{Real, absolute_sum, add_scaled, clamp, shrink, shrunk_step};

/// A regulariser, as an experiment describes it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Regularizer {
    /// No regulariser.
    None,
    /// `lambda` times the sum of the pixels' absolute values.
    L1 { lambda: f64 },
    /// `lambda` times the l1 norm of the orthonormal Haar transform.
    Haar { levels: usize, lambda: f64 },
    /// `lambda` times each channel's isotropic total variation, of which the share `curvature` is of second
    /// order. Its prox takes `inner` sweeps.
    Tv { lambda: f64, curvature: f64, inner: usize },
}

/// The most rounds of Dykstra's method in the prox of `haar` within a box.
const DYKSTRA_ROUNDS: usize = 20;

#[derive(Clone)]
enum Shape<T> {
    L1,
    Haar { transform: Haar<T>, pixels: usize, input: Vec<T>, excess: Vec<T> },
    Tv(TotalVariation<T>),
}

/// `g`, with the scratch space for its prox.
#[derive(Clone)]
pub struct Penalty<T> {
    shape: Shape<T>,
    lambda: f64,
    bounds: Option<[T; 2]>,
}

impl<T: Real> Penalty<T> {
    pub fn l1(lambda: f64, bounds: Option<[f64; 2]>) -> Self {
        Self { shape: Shape::L1, lambda, bounds: bounds.map(|bounds| bounds.map(T::of)) }
    }

    pub fn on_picture(regularizer: Regularizer, bounds: Option<[f64; 2]>, layout: Layout) -> Self {
        let Layout { width, height, channels, .. } = layout;
        match regularizer {
            Regularizer::L1 { lambda } => Self::l1(lambda, bounds),
            Regularizer::Haar { levels, lambda } if lambda > 0.0 => {
                let (transform, pixels) = (Haar::new(width, height, levels), width * height);
                let scratch = vec![T::zero(); if bounds.is_some() { pixels } else { 0 }];
                let shape = Shape::Haar { transform, pixels, input: scratch.clone(), excess: scratch };
                Self { shape, ..Self::l1(lambda, bounds) }
            }
            Regularizer::Tv { lambda, curvature, inner } if lambda > 0.0 => {
                let shape = Shape::Tv(TotalVariation::new(width, height, channels, inner, curvature));
                Self { shape, ..Self::l1(lambda, bounds) }
            }
            _ => Self::l1(0.0, bounds),
        }
    }

    pub fn value(&mut self, x: &[T]) -> f64 {
        let norm = match &mut self.shape {
            Shape::L1 => absolute_sum(x),
            Shape::Haar { transform, pixels, .. } => {
                x.chunks_exact(*pixels).map(|plane| transform.norm(plane)).sum()
            }
            Shape::Tv(variation) => variation.value(x),
        };
        self.lambda * norm
    }

    pub fn prox(&mut self, alpha: f64, x: &mut [T]) {
        let threshold = T::of(alpha * self.lambda);
        let [low, high] = self.bounds.unwrap_or([T::neg_infinity(), T::infinity()]);
        match &mut self.shape {
            Shape::L1 => x.iter_mut().for_each(|value| *value = clamp(shrink(*value, threshold), low, high)),
            Shape::Tv(variation) => variation.prox(x, alpha * self.lambda, [low, high]),
            Shape::Haar { transform, pixels, input, excess } => {
                for plane in x.chunks_exact_mut(*pixels) {
                    match self.bounds {
                        None => transform.shrink(plane, threshold),
                        Some(bounds) => {
                            dykstra(plane, input, excess, bounds, |v| transform.shrink(v, threshold))
                        }
                    }
                }
            }
        }
    }

    pub fn forward_backward(&mut self, alpha: f64, x: &[T], fx: &[T], out: &mut [T]) {
        if let (Shape::L1, None) = (&self.shape, self.bounds) {
            return shrunk_step(out, x, T::of(alpha), fx, T::of(alpha * self.lambda));
        }
        add_scaled(out, x, T::of(-alpha), fx);
        self.prox(alpha, out);
    }

    pub fn project(&self, x: &mut [T]) -> bool {
        let Some([low, high]) = self.bounds else { return false };
        let mut moved = false;
        for value in x {
            moved |= (*value < low) | (high < *value);
            *value = clamp(*value, low, high);
        }
        moved
    }

    pub fn end_iteration(&mut self) {
        if let Shape::Tv(variation) = &mut self.shape {
            variation.keep_dual();
        }
    }
}

/// The prox of a function within a box, from the function's own `prox`. Clipping afterwards is exact
/// only for a separable function, so the two alternate while `excess` remembers what was clipped.
fn dykstra<T: Real>(
    x: &mut [T],
    input: &mut [T],
    excess: &mut [T],
    bounds: [T; 2],
    mut prox: impl FnMut(&mut [T]),
) {
    input.copy_from_slice(x);
    excess.fill(T::zero());
    for _ in 0..DYKSTRA_ROUNDS {
        add_scaled(x, input, -T::one(), excess);
        prox(x);
        let mut settled = true;
        for (value, excess) in x.iter_mut().zip(excess.iter_mut()) {
            let free = *value + *excess;
            let inside = clamp(free, bounds[0], bounds[1]);
            settled &= (inside - *value).abs() < T::of(1e-7);
            (*value, *excess) = (inside, free - inside);
        }
        if settled {
            break;
        }
    }
}
