//! The step of a splitting method that is exact in the frequency domain.

use super::spectrum::{Grid, Spectrum};
use super::tile::{Fill, Take, Tile, Visit};
use crate::vector::fft::{join_waves, multiply_waves, scale_waves};
use crate::vector::{Aligned, accumulate};

/// Finds the `x` whose spectrum is `gains·(K̄·a + b)`, and `K∗x`. Each band of frequencies is dealt with while it is
/// in the cache.
pub struct Division {
    tile: Tile<f32>,
    /// `K` and `K̄`, as waves.
    transfers: [Aligned<f32>; 2],
    gains: Vec<f32>,
    /// `K̄·a`, and later `K·x`.
    held: Aligned<f32>,
}

impl Division {
    pub fn new(grid: Grid, transfer: &Spectrum, mut gains: Vec<f32>) -> Self {
        let (tile, length) = (grid.tile, 2 * gains.len());
        // The transform doubles a spectrum, and its inverse multiplies by the size.
        gains.iter_mut().for_each(|gain| *gain /= (2 * grid.width * grid.height) as f32);
        let negated: Vec<f32> = transfer.im.iter().map(|im| -im).collect();
        let transfers = [&transfer.im, &negated].map(|im| {
            let mut waves = Aligned::zeros(length);
            join_waves(tile.width(), &mut waves, 1.0, &transfer.re, im);
            waves
        });
        Self { tile, transfers, gains, held: Aligned::zeros(length) }
    }

    /// First: takes the rows of `a`.
    pub fn read_a(&mut self, a: Fill<f32>) {
        let Self { tile, transfers: [_, conjugate], held, .. } = self;
        let width = tile.width();
        tile.read(a);
        tile.spectrum(Visit::Read, &mut |band, line| {
            multiply_waves(width, line, &conjugate[band * line.len()..]);
            held[band * line.len()..][..line.len()].copy_from_slice(line);
        });
    }

    /// Second: takes the rows of `b`.
    pub fn read_b(&mut self, b: Fill<f32>) {
        let Self { tile, transfers: [transfer, _], gains, held } = self;
        let width = tile.width();
        tile.read(b);
        tile.spectrum(Visit::Change, &mut |band, line| {
            let (start, held) = (band * line.len(), &mut held[band * line.len()..][..line.len()]);
            accumulate(line, 1.0, held);
            scale_waves(width, line, &gains[start / 2..]);
            held.copy_from_slice(line);
            multiply_waves(width, held, &transfer[start..]);
        });
    }

    /// Last: gives the rows of `x`, and then those of `K∗x`.
    pub fn write(&mut self, x: Take<f32>, blurred: Take<f32>) {
        let Self { tile, held, .. } = self;
        tile.write(x);
        tile.spectrum(Visit::Write, &mut |band, line| {
            line.copy_from_slice(&held[band * line.len()..][..line.len()])
        });
        tile.write(blurred);
    }
}
