//! How a blurred iterate is compared with the data: `f(x) = Σ w·φ(u, b)` over the pixels, where `u = Ax`.

use crate::vector::{Real, crew};

/// One channel of the frame's data.
#[derive(Clone, Copy)]
pub struct Observed<'a, T> {
    pub values: &'a [T],
    /// `w`, which is 0 at a missing pixel. `None` is all ones.
    pub weights: Option<&'a [T]>,
}

impl<T: Real> Observed<'_, T> {
    fn sum(self, term: impl Fn(usize, f64) -> f64 + Sync) -> f64 {
        let weight = |i: usize| self.weights.map_or(1.0, |weights| weights[i].wide());
        crew::total(self.values.len(), |range| {
            range.filter(|&i| weight(i) != 0.0).map(|i| weight(i) * term(i, self.values[i].wide())).sum()
        })
    }
}

/// `φ`. A term gives the first four; the loops over a channel are compiled around them.
pub trait DataTerm<T: Real>: Send + Sync {
    fn value(&self, u: f64, b: f64) -> f64;

    /// `φ′(u)`. Written without branches, its loop is vectorised.
    fn slope(&self, u: T, b: T) -> T;

    /// `φ(u + change) − φ(u) − φ′(u)·change`.
    fn gap(&self, u: f64, change: f64, b: f64) -> f64;

    /// A bound on `|φ″|` over all `u`.
    fn curvature(&self, b: f64) -> f64;

    fn total(&self, u: &[T], data: Observed<T>) -> f64 {
        data.sum(|i, b| self.value(u[i].wide(), b))
    }

    fn total_gap(&self, u: &[T], change: &[T], data: Observed<T>) -> f64 {
        data.sum(|i, b| self.gap(u[i].wide(), change[i].wide(), b))
    }

    /// `u ← w·φ′(u)`.
    fn slopes(&self, u: &mut [T], data: Observed<T>) {
        crew::in_pieces(u, |at, u| {
            let pixels = u.iter_mut().zip(&data.values[at.clone()]);
            match data.weights {
                None => pixels.for_each(|(u, &b)| *u = self.slope(*u, b)),
                Some(weights) => {
                    pixels.zip(&weights[at]).for_each(|((u, &b), &w)| *u = w * self.slope(*u, b))
                }
            }
        });
    }
}

/// `φ = ½(u − b)²`.
pub struct Squares;

impl<T: Real> DataTerm<T> for Squares {
    fn value(&self, u: f64, b: f64) -> f64 {
        (u - b) * (u - b) / 2.0
    }

    fn slope(&self, u: T, b: T) -> T {
        u - b
    }

    fn gap(&self, _: f64, change: f64, _: f64) -> f64 {
        change * change / 2.0
    }

    fn curvature(&self, _: f64) -> f64 {
        1.0
    }
}
