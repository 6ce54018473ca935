//! `g = λ‖Wx‖₁`.

use super::*;
use crate::imaging::haar::Haar;
use crate::vector::{add_scaled, clamp};

/// The most rounds of Dykstra's method in the prox within a box.
const DYKSTRA_ROUNDS: usize = 20;

/// `lambda` times the l1 norm of the orthonormal Haar transform.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Wavelets {
    pub levels: usize,
    pub lambda: f64,
}

impl Kind for Wavelets {
    fn entry() -> Variant {
        let levels = Parameter::letter("levels", "J", "levels of the transform", 3.0)
            .integer(1.0, 8.0)
            .within(up_to(16));
        Variant::new("haar", "Haar wavelets", r"\lambda \|Wx\|_1", vec![lambda(1e-5), levels])
    }

    fn read(_: &mut Object, settings: &Settings) -> Result<Self> {
        Ok(Self { levels: settings.number("levels") as usize, lambda: settings.number("lambda") })
    }
}

impl Regularize for Wavelets {
    fn penalty<T: Real>(&self, Layout { width, height, .. }: Layout, bounds: Option<[f64; 2]>) -> Penalty<T> {
        Penalty::new(self.lambda, bounds, || {
            let (transform, pixels) = (Haar::new(width, height, self.levels), width * height);
            let scratch = vec![T::zero(); if bounds.is_some() { pixels } else { 0 }];
            HaarNorm { transform, pixels, input: scratch.clone(), excess: scratch }
        })
    }

    fn is_exact(&self, boxed: bool) -> bool {
        self.lambda == 0.0 || !boxed
    }
}

struct HaarNorm<T> {
    transform: Haar<T>,
    pixels: usize,
    input: Vec<T>,
    excess: Vec<T>,
}

impl<T: Real> Norm<T> for HaarNorm<T> {
    fn value(&mut self, x: &[T]) -> f64 {
        x.chunks_exact(self.pixels).map(|plane| self.transform.norm(plane)).sum()
    }

    fn prox(&mut self, weight: f64, x: &mut [T], bounds: Option<[T; 2]>) {
        let mut shrink = |plane: &mut [T]| self.transform.shrink(plane, T::of(weight));
        for plane in x.chunks_exact_mut(self.pixels) {
            match bounds {
                None => shrink(plane),
                Some(bounds) => dykstra(plane, &mut self.input, &mut self.excess, bounds, &mut shrink),
            }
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
