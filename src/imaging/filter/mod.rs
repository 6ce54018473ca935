//! Sliding a kernel over one plane, in whichever of three ways is cheapest.
//!
//! The choice rests on a fixed cost model, never on timing, so a run gives the same numbers everywhere.

mod axis;
mod division;
mod fourier;
mod route;
mod separable;
mod sparse;
mod spectrum;
mod tile;
mod tiling;
mod transform;

pub use axis::{Axis, Edge};
pub use division::Division;
pub use spectrum::{Grid, Spectrum};

use super::kernel::Kernel;
use crate::vector::crew::{self, Scratch};
use crate::vector::{Real, Width};

/// The correlation `out[y][x] = Σ kernel[j][i]·in[y + j − down.lead][x + i − across.lead]`.
#[derive(Clone, Debug)]
pub struct Correlation {
    pub kernel: Kernel,
    pub down: Axis,
    pub across: Axis,
    /// Use the kernel's autocorrelation in its place. The axes then describe that larger kernel.
    pub squared: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    Separable,
    Sparse,
    Fourier,
}

/// What a pass over a row costs besides its taps, in taps.
const PASS_COST: f64 = 4.0;

impl Correlation {
    /// The strategies that apply, each with its cost in multiply–adds.
    pub fn options(&self) -> Vec<(Strategy, f64)> {
        let pixels = (self.down.output * self.across.output) as f64;
        let mut options = vec![(Strategy::Fourier, tiling::cost(&self.down, &self.across))];
        if self.kernel.factors().is_some() {
            let taps = (self.down.taps + self.across.taps) as f64;
            options.push((Strategy::Separable, pixels * (taps + 2.0 * PASS_COST)));
        }
        if !self.squared {
            let taps = self.kernel.support().count() as f64;
            options.push((Strategy::Sparse, pixels * (taps + 2.0 * PASS_COST)));
        }
        options
    }

    pub fn cheapest(&self) -> (Strategy, f64) {
        let cheaper =
            |best: (Strategy, f64), option: (Strategy, f64)| if option.1 < best.1 { option } else { best };
        self.options().into_iter().fold((Strategy::Fourier, f64::INFINITY), cheaper)
    }
}

/// A planned [`Correlation`] with its scratch space. Clones share the plan.
#[derive(Clone)]
pub enum Filter<T: Real> {
    /// Each direct filter comes with the length of its output rows.
    Separable(usize, Scratch<separable::Separable<T>>),
    Sparse(usize, Scratch<sparse::Sparse<T>>),
    Fourier(fourier::Fourier<T>),
}

impl<T: Real> Filter<T> {
    pub fn plan(correlation: &Correlation) -> Self {
        Self::with(correlation, correlation.cheapest().0, Width::widest())
    }

    /// `strategy` must be one of the correlation's options.
    pub fn with(correlation: &Correlation, strategy: Strategy, width: Width) -> Self {
        let row = correlation.across.output;
        match (strategy, correlation.kernel.factors()) {
            (Strategy::Separable, Some(factors)) => {
                Self::Separable(row, Scratch::new(separable::Separable::new(correlation, factors)))
            }
            (Strategy::Sparse, _) => Self::Sparse(row, Scratch::new(sparse::Sparse::new(correlation))),
            _ => Self::Fourier(fourier::Fourier::new(correlation, width)),
        }
    }

    /// Filters `input` into `out`, and takes `minus` from each row while that is still in the cache.
    pub fn apply(&mut self, input: &[T], out: &mut [T], minus: Option<&[T]>) {
        match self {
            Self::Separable(row, filters) => {
                crew::in_units(out, *row, filters, |filter, top, rows| filter.apply(input, top, rows, minus));
            }
            Self::Sparse(row, filters) => {
                crew::in_units(out, *row, filters, |filter, top, rows| filter.apply(input, top, rows, minus));
            }
            Self::Fourier(filter) => filter.apply(input, out, minus),
        }
    }
}

#[cfg(test)]
mod tests;
