//! The Wiener filter: one division in the frequency domain, as a yardstick for the iterative methods.
//!
//! `X = K̄·B / (|K|² + β·|D|²)`, where `D` is the gradient, since a photo's power falls as `1/f²`.

use std::f64::consts::PI;

use rustfft::num_complex::Complex64;

use super::estimate::Estimate;
use super::fft::{fast_length, forward};
use crate::Picture;
use crate::imaging::kernel::Kernel;

/// The least `β`. Padding is only a guess at the scene outside, whose error acts as noise.
const LEAST_PERIODIC: f64 = 1e-8;
const LEAST_PADDED: f64 = 2e-4;

/// Restores `observed` with `β` set from its `noise`, which is estimated if it is not known.
/// Unless it is `periodic`, it is mirror-padded.
pub(crate) fn wiener(observed: &Picture, kernel: &Kernel, periodic: bool, noise: Option<f64>) -> Picture {
    let Picture { width, height, .. } = *observed;
    let padded = |length: usize, taps: usize| if periodic { length } else { fast_length(length + 6 * taps) };
    let grid = Grid { columns: padded(width, kernel.width), rows: padded(height, kernel.height) };
    let mut estimate = Estimate::of_picture(observed);
    estimate.noise = noise.unwrap_or(estimate.noise);
    let balance = estimate.balance().max(if periodic { LEAST_PERIODIC } else { LEAST_PADDED });
    let gains = grid.gains(kernel, balance);

    let mut data = Vec::with_capacity(observed.data.len());
    for plane in observed.data.chunks_exact(width * height) {
        let mut spectrum = Grid::transform(grid.pad(plane, width, height), grid.columns);
        // Conjugating before a forward transform inverts it, as far as the real part goes.
        spectrum.iter_mut().zip(&gains).for_each(|(value, gain)| *value = (*value * gain).conj());
        let restored = Grid::transform(spectrum, grid.rows);
        let rows = restored.chunks_exact(grid.columns).take(height);
        data.extend(rows.flat_map(|row| &row[..width]).map(|value| value.re / gains.len() as f64));
    }
    Picture { data, ..*observed }
}

/// The periodic grid on which the filter acts.
struct Grid {
    columns: usize,
    rows: usize,
}

impl Grid {
    /// The 2-D transform of lines of `length` values. It comes out transposed.
    fn transform(mut values: Vec<Complex64>, length: usize) -> Vec<Complex64> {
        let lines = values.len() / length;
        forward(length).process(&mut values);
        let mut transposed: Vec<_> =
            (0..values.len()).map(|i| values[i % lines * length + i / lines]).collect();
        forward(lines).process(&mut transposed);
        transposed
    }

    fn gains(&self, kernel: &Kernel, balance: f64) -> Vec<Complex64> {
        let (columns, rows) = (self.columns, self.rows);
        let wrap = |index: usize, taps: usize, length: usize| (index + length - taps / 2 % length) % length;
        let mut weights = vec![Complex64::ZERO; columns * rows];
        for (row, column, weight) in kernel.entries() {
            weights[wrap(row, kernel.height, rows) * columns + wrap(column, kernel.width, columns)] += weight;
        }
        let slope =
            |index: usize, length: usize| (2.0 * libm::sin(PI * index as f64 / length as f64)).powi(2);
        let gain = |(i, blur): (usize, &Complex64)| {
            blur.conj() / (blur.norm_sqr() + balance * (slope(i / rows, columns) + slope(i % rows, rows)))
        };
        Self::transform(weights, columns).iter().enumerate().map(gain).collect()
    }

    fn pad(&self, plane: &[f64], width: usize, height: usize) -> Vec<Complex64> {
        let value = |i: usize| {
            let row = |y: usize| extended(i % self.columns, width, self.columns, |x| plane[y * width + x]);
            extended(i / self.columns, height, self.rows, row).into()
        };
        (0..self.columns * self.rows).map(value).collect()
    }
}

/// A line continued past its end by its mirror image, which fades into that of its start, so nothing jumps.
fn extended(index: usize, length: usize, period: usize, line: impl Fn(usize) -> f64) -> f64 {
    let Some(past) = index.checked_sub(length) else { return line(index) };
    let inward = |distance: usize| distance.min(length - 1);
    let along = (past as f64 + 0.5) / (period - length) as f64;
    let fade = (3.0 * along - 1.0).clamp(0.0, 1.0);
    (1.0 - fade) * line(length - 1 - inward(past)) + fade * line(inward(period - 1 - index))
}
