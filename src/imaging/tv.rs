//! Isotropic total variation of each plane, and its prox by projected gradient steps on the dual.
//! A share of it may be of second order, whose dual then takes turns with that of the gradient.

use super::curvature::{CurvatureDual, curvature};
use super::raster::Raster;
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
    second: SecondOrder<T>,
}

/// It holds nothing when its share is zero.
#[derive(Clone)]
struct SecondOrder<T> {
    share: f64,
    /// For each channel.
    warm: Vec<CurvatureDual<T>>,
    dual: Vec<CurvatureDual<T>>,
    /// One plane each: the input less this term's pull, and the primal.
    pulled: Vec<T>,
    primal: Vec<T>,
}

impl<T: Real> SecondOrder<T> {
    fn new(width: usize, height: usize, channels: usize, share: f64) -> Self {
        let (width, height, channels) = if share > 0.0 { (width, height, channels) } else { (0, 0, 0) };
        let (dual, plane) =
            (vec![CurvatureDual::new(width, height); channels], vec![T::zero(); width * height]);
        Self { share, warm: dual.clone(), dual, pulled: plane.clone(), primal: plane }
    }
}

impl<T: Real> TotalVariation<T> {
    pub fn new(width: usize, height: usize, channels: usize, sweeps: usize, curvature: f64) -> Self {
        let dual = vec![T::zero(); 2 * width * height * channels];
        let row = vec![T::zero(); width + 1];
        let second = SecondOrder::new(width, height, channels, curvature);
        Self { width, height, sweeps, warm: dual.clone(), dual, rows: [row.clone(), row], second }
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
        let planes = picture.chunks_exact(self.width * self.height).take(self.second.dual.len());
        let bends: f64 = planes.map(|plane| curvature(plane, self.width)).sum();
        (1.0 - self.second.share) * total + self.second.share * bends
    }

    /// Approximately the prox of `weight·TV` within `bounds`, in place.
    pub fn prox(&mut self, picture: &mut [T], weight: f64, bounds: [T; 2]) {
        self.dual.copy_from_slice(&self.warm);
        let (width, pixels) = (self.width, self.width * self.height);
        let SecondOrder { share, warm, dual: bends, pulled, primal } = &mut self.second;
        let (first, second, rows) = (weight * (1.0 - *share), weight * *share, &mut self.rows);
        let planes = picture.chunks_exact_mut(pixels).zip(self.dual.chunks_exact_mut(2 * pixels));
        for (channel, (plane, dual)) in planes.enumerate() {
            if second < NEGLIGIBLE {
                (0..self.sweeps).for_each(|_| sweep(rows, plane, dual, first, bounds));
            } else {
                let bend = &mut bends[channel];
                bend.copy_from(&warm[channel]);
                bend.subtract_from(plane, second, pulled);
                for _ in 0..self.sweeps {
                    sweep(rows, pulled, dual, first, bounds);
                    for (y, row) in primal.chunks_exact_mut(width).enumerate() {
                        primal_row(&mut rows[0], pulled, dual, y, T::of(first), bounds);
                        row.copy_from_slice(&rows[0][..width]);
                    }
                    bend.ascend(primal, second);
                    bend.subtract_from(plane, second, pulled);
                }
                plane.copy_from_slice(pulled);
            }
            for y in 0..self.height {
                primal_row(&mut rows[0], plane, dual, y, T::of(first), bounds);
                plane[y * width..][..width].copy_from_slice(&rows[0][..width]);
            }
        }
    }

    /// Lets a channel's first prox start from these dual fields: the gradient's two, then the Hessian's three.
    pub fn warm_up(&mut self, channel: usize, [across, down, bends @ ..]: &[Raster; 5]) {
        let (width, pixels) = (self.width, self.width * self.height);
        for (y, rows) in
            self.warm[2 * channel * pixels..][..2 * pixels].chunks_exact_mut(2 * width).enumerate()
        {
            let values = across.row(y).iter().chain(down.row(y));
            rows.iter_mut().zip(values).for_each(|(dual, &value)| *dual = T::of(value.into()));
        }
        if let Some(warm) = self.second.warm.get_mut(channel) {
            warm.set(bends);
        }
    }

    /// Makes the latest dual field the start of the next iteration's proxes.
    pub fn keep_dual(&mut self) {
        std::mem::swap(&mut self.warm, &mut self.dual);
        std::mem::swap(&mut self.second.warm, &mut self.second.dual);
    }
}

/// One gradient step on a plane's dual field.
fn sweep<T: Real>([here, below]: &mut [Vec<T>; 2], plane: &[T], dual: &mut [T], weight: f64, bounds: [T; 2]) {
    if weight < NEGLIGIBLE {
        return;
    }
    let width = here.len() - 1;
    let (height, step, weight) = (plane.len() / width, T::of(DUAL_STEP / weight), T::of(weight));
    primal_row(here, plane, dual, 0, weight, bounds);
    for y in 0..height {
        if y + 1 < height {
            primal_row(below, plane, dual, y + 1, weight, bounds);
        } else {
            below.copy_from_slice(here);
        }
        ascend(&mut dual[2 * y * width..][..2 * width], here, below, step);
        std::mem::swap(here, below);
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
        let mut tv = TotalVariation::new(4, 3, 1, 2, 0.0);
        let mut result = edge.clone();
        for _ in 0..200 {
            result.copy_from_slice(&edge);
            tv.prox(&mut result, 0.2, UNBOUNDED);
            tv.keep_dual();
        }
        assert_close(&result, &[0.1, 0.1, 0.9, 0.9].repeat(3), 1e-9);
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
