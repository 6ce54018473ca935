//! Isotropic total variation of each plane, and its prox by projected gradient steps on the dual.

use crate::vector::{Real, clamp};

/// The largest stable step on the dual is ¼. Close to it the finest mode flips its sign almost undamped, and an
/// outer method's inertia keeps it swinging.
const DUAL_STEP: f64 = 0.2;

/// A smaller weight moves no pixel visibly, and dividing by it would overflow `f32`.
const NEGLIGIBLE: f64 = 1e-14;

#[derive(Clone)]
pub struct TotalVariation<T> {
    width: usize,
    height: usize,
    sweeps: usize,
    /// The dual field from which every prox starts. It changes only between iterations, so within one
    /// the prox is a function of its arguments, however many trials a linesearch makes.
    warm: Vec<T>,
    /// The latest dual field. For each row of pixels: a row of x components, then one of y components.
    dual: Vec<T>,
    rows: [Vec<T>; 2],
}

impl<T: Real> TotalVariation<T> {
    pub fn new(width: usize, height: usize, channels: usize, sweeps: usize) -> Self {
        let dual = vec![T::zero(); 2 * width * height * channels];
        let row = vec![T::zero(); width + 1];
        Self { width, height, sweeps, warm: dual.clone(), dual, rows: [row.clone(), row] }
    }

    pub fn value(&self, picture: &[T]) -> f64 {
        let mut total = 0.0;
        for plane in picture.chunks_exact(self.width * self.height) {
            for (y, row) in plane.chunks_exact(self.width).enumerate() {
                let below = &plane[(y + 1).min(self.height - 1) * self.width..][..self.width];
                let right = row[1..].iter().chain(row.last());
                for ((&here, &right), &below) in row.iter().zip(right).zip(below) {
                    total += ((right - here).wide().powi(2) + (below - here).wide().powi(2)).sqrt();
                }
            }
        }
        total
    }

    /// Approximately the prox of `weight·TV` within `bounds`, in place.
    pub fn prox(&mut self, picture: &mut [T], weight: f64, bounds: [T; 2]) {
        self.dual.copy_from_slice(&self.warm);
        let (width, pixels) = (self.width, self.width * self.height);
        let sweeps = if weight < NEGLIGIBLE { 0 } else { self.sweeps };
        let (step, weight) = (T::of(DUAL_STEP / weight), T::of(weight));
        let [here, below] = &mut self.rows;
        for (plane, dual) in picture.chunks_exact_mut(pixels).zip(self.dual.chunks_exact_mut(2 * pixels)) {
            for _ in 0..sweeps {
                primal_row(here, plane, dual, 0, weight, bounds);
                for y in 0..self.height {
                    if y + 1 < self.height {
                        primal_row(below, plane, dual, y + 1, weight, bounds);
                    } else {
                        below.copy_from_slice(here);
                    }
                    ascend(&mut dual[2 * y * width..][..2 * width], here, below, step);
                    std::mem::swap(here, below);
                }
            }
            for y in 0..self.height {
                primal_row(here, plane, dual, y, weight, bounds);
                plane[y * width..][..width].copy_from_slice(&here[..width]);
            }
        }
    }

    /// Makes the latest dual field the start of the next iteration's proxes.
    pub fn keep_dual(&mut self) {
        std::mem::swap(&mut self.warm, &mut self.dual);
    }
}

/// Row `y` of `clamp(plane + weight·div dual)`, with its last value repeated so that the edge has no slope.
fn primal_row<T: Real>(out: &mut [T], plane: &[T], dual: &[T], y: usize, weight: T, [low, high]: [T; 2]) {
    let width = out.len() - 1;
    let (across, down) = dual[2 * y * width..][..2 * width].split_at(width);
    // The last row's y components are always zero, so they serve for the row above the first.
    let above = if y == 0 { &dual[dual.len() - width..] } else { &dual[(2 * y - 1) * width..][..width] };
    let (row, pixels) = (&plane[y * width..][..width], &mut out[..width]);
    let primal =
        |x: usize, left: T| clamp(row[x] + weight * (across[x] - left + down[x] - above[x]), low, high);
    pixels[0] = primal(0, T::zero());
    for x in 1..width {
        pixels[x] = primal(x, across[x - 1]);
    }
    out[width] = out[width - 1];
}

/// One gradient step on a row of the dual, projected back onto unit discs.
fn ascend<T: Real>(dual: &mut [T], here: &[T], below: &[T], step: T) {
    let (across, down) = dual.split_at_mut(dual.len() / 2);
    let pixels = here.iter().zip(&here[1..]).zip(below);
    for ((across, down), ((&here, &right), &below)) in across.iter_mut().zip(down).zip(pixels) {
        let (p, q) = (*across + step * (right - here), *down + step * (below - here));
        let length = (p * p + q * q).sqrt();
        let scale = if T::one() < length { length } else { T::one() }.recip();
        (*across, *down) = (p * scale, q * scale);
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
        let mut tv = TotalVariation::new(4, 3, 1, 2);
        let mut result = edge.clone();
        for _ in 0..200 {
            result.copy_from_slice(&edge);
            tv.prox(&mut result, 0.2, UNBOUNDED);
            tv.keep_dual();
        }
        assert_close(&result, &[0.1, 0.1, 0.9, 0.9].repeat(3), 1e-9);
    }

    proptest! {
        #![proptest_config(seeded(30))]
        #[test]
        fn no_nearby_point_in_the_box_beats_the_prox(width in 1..7usize, height in 1..7usize, seed: u64) {
            let input = noise(2 * width * height, seed);
            let mut tv = TotalVariation::new(width, height, 2, 3000);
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
