//! A dense matrix, with the products that least squares needs.

use crate::imaging::random::{Random, Stream};
use crate::vector::{Real, add_rows, convert, dot};

/// The norm is worked out in rounds of Lanczos steps, until a round no longer changes it.
const ROUND: usize = 10;
const MOST_STEPS: usize = 500;

pub struct Dense<T> {
    columns: usize,
    /// Row by row.
    values: Vec<T>,
}

impl<T: Real> Dense<T> {
    pub fn new(columns: usize, values: impl IntoIterator<Item = f64>) -> Self {
        Self::of(columns, values.into_iter().map(T::of).collect())
    }

    pub fn of(columns: usize, values: Vec<T>) -> Self {
        Self { columns, values }
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// `Ax`.
    pub fn times(&self, x: &[T]) -> impl Iterator<Item = f64> {
        self.values.chunks_exact(self.columns).map(|row| dot(row, x))
    }

    /// `out = Aᵀy`.
    pub fn transposed_times(&self, y: &[T], out: &mut [T]) {
        out.fill(T::zero());
        add_rows(out, y, &self.values);
    }

    /// `out = Aᵀ(Ax − b)`, where `b` gives each row's value. It reads the matrix from memory only once.
    pub fn gradient(&self, x: &[T], b: impl Fn(usize) -> f64, out: &mut [T]) {
        out.fill(T::zero());
        for (block, rows) in self.values.chunks(4 * self.columns).enumerate() {
            let mut residuals = [T::zero(); 4];
            for (index, row) in rows.chunks_exact(self.columns).enumerate() {
                residuals[index] = T::of(dot(row, x) - b(4 * block + index));
            }
            add_rows(out, &residuals[..rows.len() / self.columns], rows);
        }
    }

    /// `‖Ax − b‖²`.
    pub fn squared_error(&self, x: &[T], b: impl Fn(usize) -> f64) -> f64 {
        self.times(x).enumerate().map(|(row, product)| (product - b(row)).powi(2)).sum()
    }

    /// `‖A‖²`, rounded up. Power iteration would need thousands of steps on a random matrix, whose largest
    /// singular values crowd together, and Lanczos's method needs about a hundred.
    pub fn squared_norm(&self) -> f64 {
        let mut next: Vec<f64> = Random::new(0, Stream::Start).normals().take(self.columns).collect();
        let (mut current, mut image) = (vec![0.0; self.columns], vec![T::zero(); self.columns]);
        // The diagonal of the tridiagonal matrix, each entry with the one beside it that comes before.
        let (mut tridiagonal, mut estimate) = (Vec::new(), 0.0);
        let (mut length, rounding) = (dot(&next, &next).sqrt(), 1e-12 + 16.0 * T::epsilon().wide());
        for step in 1..=MOST_STEPS {
            next.iter_mut().for_each(|value| *value /= length);
            std::mem::swap(&mut current, &mut next);
            self.gradient(&convert(&current), |_| 0.0, &mut image);
            next.iter_mut().zip(&image).for_each(|(before, image)| *before = image.wide() - length * *before);
            let diagonal = dot(&next, &current);
            next.iter_mut().zip(&current).for_each(|(next, current)| *next -= diagonal * current);
            tridiagonal.push([if step == 1 { 0.0 } else { length }, diagonal]);
            length = dot(&next, &next).sqrt();

            let is_exhausted = length <= rounding * diagonal.abs().max(estimate);
            if is_exhausted || step % ROUND == 0 {
                let before = std::mem::replace(&mut estimate, largest_eigenvalue(&tridiagonal));
                if is_exhausted || estimate - before <= rounding * estimate {
                    return estimate * (1.0 + 100.0 * rounding);
                }
            }
        }
        // From a random start, so many steps leave an error far below this (Kuczyński and Woźniakowski).
        estimate * 1.01
    }
}

/// By bisection: a shift lies above every eigenvalue if all the pivots of the shifted matrix are positive.
fn largest_eigenvalue(tridiagonal: &[[f64; 2]]) -> f64 {
    let is_above = |shift: f64| {
        let pivot = |last: f64, &[beside, diagonal]: &[f64; 2]| {
            Some(shift - diagonal - beside / last * beside).filter(|pivot| *pivot > 0.0)
        };
        tridiagonal.iter().try_fold(1.0, pivot).is_some()
    };
    let (mut low, mut high) = (0.0, 3.0 * tridiagonal.as_flattened().iter().copied().fold(0.0, f64::max));
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        *(if is_above(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{noise, seeded};

    proptest! {
        #![proptest_config(seeded(60))]

        /// A reflection leaves the singular values of a diagonal matrix as they are.
        #[test]
        fn the_norm_is_tight_and_never_too_small(size in 1..90_usize, crowding in 0.001..1.0, scale in -8..8, seed: u64) {
            let (v, largest) = (noise(size, seed), 10_f64.powi(scale));
            let entry = |i: usize| {
                let (row, column) = (i / size, i % size);
                let singular = largest * (1.0 - crowding * row as f64 / size as f64);
                singular * (f64::from(row == column) - 2.0 * v[row] * v[column] / dot(&v, &v))
            };
            let excess = |norm: f64| norm / (largest * largest) - 1.0;
            let wide = excess(Dense::<f64>::new(size, (0..size * size).map(entry)).squared_norm());
            let narrow = excess(Dense::<f32>::new(size, (0..size * size).map(entry)).squared_norm());
            prop_assert!((0.0..1e-9).contains(&wide) && (0.0..1e-3).contains(&narrow), "{wide}, {narrow}");
        }
    }
}
