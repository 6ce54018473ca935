//! A kernel of rank one: each output row is one pass down the input and one pass across.

use super::Correlation;
use super::axis::{Axis, Margins};
use crate::vector::{Aligned, Real, Taps, convert};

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
    /// The input's part of the padded line starts on a cache line, after `gap` unused values.
    line: Aligned<T>,
    gap: usize,
}

impl<T: Real> Separable<T> {
    pub fn new(correlation: &Correlation, factors: (Vec<f64>, Vec<f64>)) -> Self {
        let Correlation { down, across, squared, .. } = *correlation;
        let weights = |factor: Vec<f64>| convert(&if squared { autocorrelation(&factor) } else { factor });
        let (down_weights, gap) = (weights(factors.0), across.lead.next_multiple_of(16) - across.lead);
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
            line: Aligned::zeros(gap + across.padded()),
            gap,
        }
    }

    /// `out` is the output from row `first` on.
    pub fn apply(&mut self, input: &[T], first: usize, out: &mut [T], minus: Option<&[T]>) {
        let Self { down, across, gap, .. } = *self;
        let line = &mut self.line[gap..];
        for (y, row) in (first..).zip(out.chunks_exact_mut(across.output)) {
            let middle = &mut line[across.lead..][..across.input];
            if let Some(top) = y.checked_sub(down.lead).filter(|top| top + down.taps <= down.input) {
                self.inner_taps.apply(middle, &input[top * across.input..], None);
            } else {
                let term = |(j, &weight)| Some((down.padded_source(y + j)? * across.input, weight));
                self.outer_taps.set(self.down_weights.iter().enumerate().filter_map(term));
                self.outer_taps.apply(middle, input, None);
            }
            self.margins.fill(line);
            self.across_taps.apply(row, line, minus.map(|minus| &minus[y * across.output..]));
        }
    }
}

fn autocorrelation(weights: &[f64]) -> Vec<f64> {
    let at_lag = |lag: usize| weights.iter().zip(&weights[lag..]).map(|(a, b)| a * b).sum();
    (1..weights.len()).rev().chain(0..weights.len()).map(at_lag).collect()
}
