//! A kernel of rank one: each output row is one pass down the input and one pass across.

use super::Correlation;
use super::axis::{Axis, Margins};
use crate::vector::{Real, Tap, convert, subtract, weighted_sum};

#[derive(Clone)]
pub struct Separable<T> {
    down: Axis,
    across: Axis,
    down_weights: Vec<T>,
    down_taps: Vec<Tap<T>>,
    across_taps: Vec<Tap<T>>,
    margins: Margins,
    line: Vec<T>,
}

impl<T: Real> Separable<T> {
    pub fn new(correlation: &Correlation, factors: (Vec<f64>, Vec<f64>)) -> Self {
        let Correlation { down, across, squared, .. } = *correlation;
        let weights = |factor: Vec<f64>| convert(&if squared { autocorrelation(&factor) } else { factor });
        let across_taps =
            weights(factors.1).into_iter().enumerate().map(|(offset, weight)| Tap { offset, weight });
        Self {
            down,
            across,
            down_weights: weights(factors.0),
            down_taps: vec![Tap { offset: 0, weight: T::zero() }; down.taps],
            across_taps: across_taps.collect(),
            margins: Margins::new(&across),
            line: vec![T::zero(); across.padded()],
        }
    }

    pub fn apply(&mut self, input: &[T], out: &mut [T], minus: Option<&[T]>) {
        let Self { down, across, .. } = *self;
        for (y, row) in out.chunks_exact_mut(across.output).enumerate() {
            self.down_taps.clear();
            self.down_taps.extend(self.down_weights.iter().enumerate().filter_map(|(j, &weight)| {
                Some(Tap { offset: down.padded_source(y + j)? * across.input, weight })
            }));
            weighted_sum(&mut self.line[across.lead..][..across.input], input, &self.down_taps);
            self.margins.fill(&mut self.line);
            weighted_sum(row, &self.line, &self.across_taps);
            if let Some(minus) = minus {
                subtract(row, &minus[y * across.output..]);
            }
        }
    }
}

fn autocorrelation(weights: &[f64]) -> Vec<f64> {
    let at_lag = |lag: usize| weights.iter().zip(&weights[lag..]).map(|(a, b)| a * b).sum();
    (1..weights.len()).rev().chain(0..weights.len()).map(at_lag).collect()
}
