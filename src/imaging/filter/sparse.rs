//! A kernel with few weights, such as a streak: only those are applied.

use std::sync::Arc;

use super::Correlation;
use super::axis::{Axis, Margins};
use crate::vector::{Real, Taps};

#[derive(Clone)]
pub struct Sparse<T> {
    down: Axis,
    across: Axis,
    /// The kernel over `ring`, for each line of it that can be the oldest.
    turns: Arc<[Taps<T>]>,
    margins: Margins,
    /// The padded input rows under the kernel. Each new one replaces the oldest.
    ring: Vec<T>,
}

impl<T: Real> Sparse<T> {
    pub fn new(correlation: &Correlation) -> Self {
        let Correlation { down, across, ref kernel, .. } = *correlation;
        let support: Vec<_> = kernel.support().collect();
        let turned = |turn: usize| {
            let offset = |row: usize, column: usize| (row + turn) % down.taps * across.padded() + column;
            Taps::new(support.iter().map(|&(row, column, weight)| (offset(row, column), T::of(weight))))
        };
        let ring = vec![T::zero(); down.taps * across.padded()];
        Self {
            down,
            across,
            turns: (0..down.taps).map(turned).collect(),
            margins: Margins::new(&across),
            ring,
        }
    }

    /// `out` is the output from row `first` on.
    pub fn apply(&mut self, input: &[T], first: usize, out: &mut [T], minus: Option<&[T]>) {
        let Self { down, across, .. } = *self;
        for index in first..first + down.taps - 1 {
            self.load(input, index);
        }
        for (y, row) in (first..).zip(out.chunks_exact_mut(across.output)) {
            self.load(input, y + down.taps - 1);
            self.turns[y % down.taps].apply(row, &self.ring, minus.map(|minus| &minus[y * across.output..]));
        }
    }

    fn load(&mut self, input: &[T], index: usize) {
        let Self { down, across, .. } = *self;
        let line = &mut self.ring[index % down.taps * across.padded()..][..across.padded()];
        let Some(y) = down.padded_source(index) else {
            return line.fill(T::zero());
        };
        line[across.lead..][..across.input].copy_from_slice(&input[y * across.input..][..across.input]);
        self.margins.fill(line);
    }
}
