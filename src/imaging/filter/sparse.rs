//! A kernel with few weights, such as a streak: only those are applied.

use super::Correlation;
use super::axis::{Axis, Margins};
use crate::vector::{Real, Tap, subtract, weighted_sum};

#[derive(Clone)]
pub struct Sparse<T> {
    down: Axis,
    across: Axis,
    /// Offsets into `ring`, as they are when its first line is the oldest.
    support: Vec<Tap<T>>,
    taps: Vec<Tap<T>>,
    margins: Margins,
    /// The padded input rows under the kernel. Each new one replaces the oldest.
    ring: Vec<T>,
}

impl<T: Real> Sparse<T> {
    pub fn new(correlation: &Correlation) -> Self {
        let Correlation { down, across, ref kernel, .. } = *correlation;
        let support: Vec<_> = kernel
            .support()
            .map(|(row, column, weight)| Tap {
                offset: row * across.padded() + column,
                weight: T::of(weight),
            })
            .collect();
        let ring = vec![T::zero(); down.taps * across.padded()];
        Self { down, across, taps: support.clone(), support, margins: Margins::new(&across), ring }
    }

    pub fn apply(&mut self, input: &[T], out: &mut [T], minus: Option<&[T]>) {
        let Self { down, across, .. } = *self;
        for index in 0..down.taps - 1 {
            self.load(input, index);
        }
        for (y, row) in out.chunks_exact_mut(across.output).enumerate() {
            self.load(input, y + down.taps - 1);
            let turn = y % down.taps * across.padded();
            for (tap, unturned) in self.taps.iter_mut().zip(&self.support) {
                let offset = unturned.offset + turn;
                tap.offset = if offset < self.ring.len() { offset } else { offset - self.ring.len() };
            }
            weighted_sum(row, &self.ring, &self.taps);
            if let Some(minus) = minus {
                subtract(row, &minus[y * across.output..]);
            }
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
