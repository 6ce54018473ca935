//! Isotropic total variation of each plane, and its prox by projected gradient steps on the dual.
//!
//! A share of it may be of second order: the Frobenius norm of the Hessian, which keeps shading from turning into
//! steps (Papafitsoros and Schönlieb). Its dual then takes turns with that of the gradient.

pub mod dual;
mod sweeps;

use dual::{Bends, Slopes, bend_rows, slope_rows};
use sweeps::{Duals, Sweeps};

use crate::vector::variation::{bend_sum, slope_sum};
use crate::vector::{Real, crew};

#[derive(Clone)]
pub struct TotalVariation<T> {
    width: usize,
    height: usize,
    sweeps: usize,
    curvature: f64,
    /// For each channel, the fields from which every prox starts. They change only between iterations, so within one
    /// the prox is a function of its arguments, however many trials a linesearch makes.
    warm: Vec<Duals<T>>,
    latest: Vec<Duals<T>>,
    /// One plane each: the input less the second order's pull, and the primal.
    pulled: Vec<T>,
    primal: Vec<T>,
}

impl<T: Real> TotalVariation<T> {
    pub fn new(width: usize, height: usize, channels: usize, sweeps: usize, curvature: f64) -> Self {
        let bent = if curvature > 0.0 { width } else { 0 };
        let zeros = || Duals { slopes: Slopes::zeros(width, height), bends: Bends::zeros(bent, height) };
        let [warm, latest] = [(); 2].map(|()| (0..channels).map(|_| zeros()).collect());
        let (pulled, primal) = (vec![T::zero(); bent * height], vec![T::zero(); width * height]);
        Self { width, height, sweeps, curvature, warm, latest, pulled, primal }
    }

    pub fn value(&self, picture: &[T]) -> f64 {
        let Self { width, height, curvature, .. } = *self;
        crew::total_of_rows(picture.len() / width, width, &|row| {
            let (plane, y) = (&picture[row / height * width * height..][..width * height], row % height);
            let bends = bend_rows(plane, width, y).filter(|_| curvature > 0.0).map_or(0.0, bend_sum);
            (1.0 - curvature) * slope_sum(slope_rows(plane, width, y)) + curvature * bends
        })
    }

    /// Approximately the prox of `weight·TV` within `bounds`, in place.
    pub fn prox(&mut self, picture: &mut [T], weight: f64, bounds: [T; 2]) {
        let weights = [weight * (1.0 - self.curvature), weight * self.curvature];
        let planes = picture.chunks_exact_mut(self.width * self.height);
        for (plane, (warm, latest)) in planes.zip(self.warm.iter().zip(&mut self.latest)) {
            let sweeps = Sweeps { width: self.width, count: self.sweeps, weights, bounds, warm };
            sweeps.run(plane, latest, &mut self.pulled, &mut self.primal);
        }
    }

    /// Lets a channel's first prox start from these dual fields.
    pub fn warm_up(&mut self, channel: usize, slopes: &Slopes<f32>, bends: &Bends<f32>) {
        self.warm[channel].slopes.set(slopes);
        self.warm[channel].bends.set(bends);
    }

    /// Makes the latest dual fields the start of the next iteration's proxes.
    pub fn keep_dual(&mut self) {
        std::mem::swap(&mut self.warm, &mut self.latest);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{assert_close, noise, seeded};
    use crate::vector::squared_distance;

    const UNBOUNDED: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

    #[test]
    fn warm_starts_reach_the_known_prox_of_an_edge() {
        let edge = [0.0, 0.0, 1.0, 1.0].repeat(3);
        let mut tv = TotalVariation::new(4, 3, 1, 2, 0.0);
        let mut result = edge.clone();
        for _ in 0..200 {
            result.copy_from_slice(&edge);
            tv.prox(&mut result, 0.2, UNBOUNDED);
            tv.keep_dual();
        }
        assert_close(&result, &[0.1, 0.1, 0.9, 0.9].repeat(3), 1e-9);
    }

    #[test]
    fn a_ramp_has_no_curvature_and_a_saddle_has_its_own() {
        let curvature = |value: fn(f64, f64) -> f64| {
            let plane: Vec<_> = (0..20).map(|i| value((i % 5).into(), (i / 5).into())).collect();
            TotalVariation::new(5, 4, 1, 1, 1.0).value(&plane)
        };
        assert_eq!(curvature(|x, y| 3.0 * x - y), 0.0);
        // Six inner pixels, each with the Hessian [2 1; 1 −4].
        assert!((curvature(|x, y| x * x + x * y - 2.0 * y * y) - 6.0 * 22_f64.sqrt()).abs() < 1e-12);
    }

    proptest! {
        #![proptest_config(seeded(60))]
        #[test]
        fn no_nearby_point_in_the_box_beats_the_prox(
            width in 1..7usize,
            height in 1..7usize,
            curvature in prop::sample::select(&[0.0, 0.4, 1.0]),
            seed: u64,
        ) {
            let input = noise(2 * width * height, seed);
            let mut tv = TotalVariation::new(width, height, 2, 3000, curvature);
            let mut result = input.clone();
            tv.prox(&mut result, 0.1, [-0.5, 0.5]);
            prop_assert!(result.iter().all(|value| value.abs() <= 0.5));
            let cost = |x: &[f64]| squared_distance(x, &input) / 2.0 + 0.1 * tv.value(x);
            for trial in 0..20 {
                let nudges = noise(input.len(), trial);
                let other: Vec<f64> =
                    result.iter().zip(nudges).map(|(x, nudge)| (x + 0.01 * nudge).clamp(-0.5, 0.5)).collect();
                prop_assert!(cost(&result) <= cost(&other) + 1e-6);
            }
        }
    }
}
