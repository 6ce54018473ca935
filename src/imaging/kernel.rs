//! The weights of a convolution, and what can be told from them.

use serde::Serialize;

/// The weights of a convolution, row by row. The centre is at `⌊size/2⌋` on each axis.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Kernel {
    pub width: usize,
    pub height: usize,
    pub weights: Vec<f64>,
}

/// Differences below this share of the largest weight are rounding.
const ROUNDING: f64 = 1e-14;

impl Kernel {
    /// Samples `weight(x, y)` about the middle, with `y` pointing up.
    pub fn sampled(width: usize, height: usize, weight: impl Fn(f64, f64) -> f64) -> Self {
        let (left, top) = ((width - 1) as f64 / 2.0, (height - 1) as f64 / 2.0);
        let weights =
            (0..width * height).map(|i| weight((i % width) as f64 - left, top - (i / width) as f64));
        Self { width, height, weights: weights.collect() }
    }

    pub fn at(&self, row: usize, column: usize) -> f64 {
        self.weights[row * self.width + column]
    }

    /// Every weight with its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.weights.iter().enumerate().map(|(i, &weight)| (i / self.width, i % self.width, weight))
    }

    /// The entries that are more than rounding.
    pub fn support(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let floor = ROUNDING * self.peak().2.abs();
        self.entries().filter(move |(_, _, weight)| weight.abs() > floor)
    }

    /// Turned by 180°.
    pub fn flipped(&self) -> Self {
        Self { weights: self.weights.iter().rev().copied().collect(), ..*self }
    }

    /// Whether mirroring about the centre changes nothing, on either axis.
    pub fn is_symmetric(&self) -> bool {
        let floor = ROUNDING * self.peak().2.abs();
        let odd = self.width % 2 == 1 && self.height % 2 == 1;
        odd && self.entries().all(|(row, column, weight)| {
            (weight - self.at(self.height - 1 - row, column)).abs() <= floor
                && (weight - self.at(row, self.width - 1 - column)).abs() <= floor
        })
    }

    /// The column and the row whose outer product this is, if there are any.
    pub fn factors(&self) -> Option<(Vec<f64>, Vec<f64>)> {
        let (peak_row, peak_column, peak) = self.peak();
        let down: Vec<f64> = (0..self.height).map(|row| self.at(row, peak_column)).collect();
        let across: Vec<f64> = (0..self.width).map(|column| self.at(peak_row, column) / peak).collect();
        self.entries()
            .all(|(row, column, weight)| (weight - down[row] * across[column]).abs() <= ROUNDING * peak.abs())
            .then_some((down, across))
    }

    fn peak(&self) -> (usize, usize, f64) {
        self.entries()
            .fold((0, 0, 0.0), |best, entry| if entry.2.abs() > best.2.abs() { entry } else { best })
    }
}
