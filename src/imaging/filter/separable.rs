//! A kernel of rank one: each output row is one pass down the input and one pass across.

use super::Correlation;
use super::axis::{Axis, Margins};
use crate::vector::{Real, Taps, convert};

#[derive(Clone)]
pub struct Separable<T: Real> {
    down: Axis,
    across: Axis,
    down_weights: Vec<T>,
    /// For an output row whose inputs all lie inside the plane, counted from the first of them.
    inner_taps: Taps<T>,
    /// Set anew for each of the other rows.
    outer_taps: Taps<T>,
    across_taps: Taps<T>,
    margins: Margins,
    line: Vec<T>,
}

impl<T: Real> Separable<T> {
    pub fn new(correlation: &Correlation, factors: (Vec<f64>, Vec<f64>)) -> Self {
        let Correlation { down, across, squared, .. } = *correlation;
        let weights = |factor: Vec<f64>| convert(&if squared { autocorrelation(&factor) } else { factor });
        let down_weights = weights(factors.0);
        Self {
            down,
            across,
            inner_taps: Taps::new(
                down_weights.iter().enumerate().map(|(j, &weight)| (j * across.input, weight)),
            ),
            outer_taps: Taps::with_capacity(down.taps),
            across_taps: Taps::new(weights(factors.1).into_iter().enumerate()),
            down_weights,
            margins: Margins::new(&across),
            line: vec![T::zero(); across.padded()],
        }
    }

    pub fn apply(&mut self, input: &[T], out: &mut [T], minus: Option<&[T]>) {
        let Self { down, across, .. } = *self;
        for (y, row) in out.chunks_exact_mut(across.output).enumerate() {
            let middle = &mut self.line[across.lead..][..across.input];
            if let Some(top) = y.checked_sub(down.lead).filter(|top| top + down.taps <= down.input) {
                self.inner_taps.apply(middle, &input[top * across.input..], None);
            } else {
                let term = |(j, &weight)| Some((down.padded_source(y + j)? * across.input, weight));
                self.outer_taps.set(self.down_weights.iter().enumerate().filter_map(term));
                self.outer_taps.apply(middle, input, None);
            }
            self.margins.fill(&mut self.line);
            self.across_taps.apply(row, &self.line, minus.map(|minus| &minus[y * across.output..]));
        }
    }
}

fn autocorrelation(weights: &[f64]) -> Vec<f64> {
    let at_lag = |lag: usize| weights.iter().zip(&weights[lag..]).map(|(a, b)| a * b).sum();
    (1..weights.len()).rev().chain(0..weights.len()).map(at_lag).collect()
}
