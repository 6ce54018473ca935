//! A dense kernel: overlap–save, tile by tile. A tile is read through the border rule, so padding never
//! changes the result.

use std::sync::Arc;

use super::Correlation;
use super::axis::{Axis, Edge};
use super::tile::Tile;
use super::tiling::Tiling;
use crate::vector::{Lanes, Real, Wave, subtract};

#[derive(Clone)]
pub struct Fourier<T: Real> {
    down: Axis,
    across: Axis,
    tile: Tile<T>,
    /// The transfer function, band by band, with the transforms' scale folded in.
    gains: Arc<[Wave<T>]>,
}

impl<T: Real> Fourier<T> {
    pub fn new(correlation: &Correlation) -> Self {
        let Correlation { down, across, squared, ref kernel } = *correlation;
        let mut tile = Tile::<T>::new(Tiling::best(&down), Tiling::best(&across));
        let (height, width) = (tile.rows.length, tile.columns.length);

        let mut wrapped = vec![T::zero(); height * width];
        let wrap = |index: usize, lead: usize, length: usize| (index + length - lead % length) % length;
        for (row, column, weight) in kernel.entries() {
            wrapped[wrap(row, down.lead, height) * width + wrap(column, across.lead, width)] += T::of(weight);
        }
        let whole = |length| Axis { input: length, output: length, taps: 1, lead: 0, edge: Edge::Zero };
        tile.read(&wrapped, (&whole(height), 0), (&whole(width), 0));

        // Untangling doubles a spectrum: the picture's once, and the kernel's once for each time it acts.
        let doubling = if squared { 8 } else { 4 };
        let scale = T::Lanes::splat(T::of(1.0 / (doubling * height * width) as f64));
        let gain = |wave: &Wave<T>| if squared { wave.norm_sqr().into() } else { wave.conj() } * scale;
        let mut gains = Vec::with_capacity(tile.bands() * width);
        for band in 0..tile.bands() {
            gains.extend(tile.open_band(band).iter().map(gain));
        }
        Self { down, across, tile, gains: gains.into() }
    }

    pub fn apply(&mut self, input: &[T], out: &mut [T], minus: Option<&[T]>) {
        let Self { down, across, tile, gains } = self;
        let (rows, columns) = (tile.rows, tile.columns);
        for top in (0..down.output).step_by(rows.stride) {
            for left in (0..across.output).step_by(columns.stride) {
                let corner = (top as isize - rows.margin as isize, left as isize - columns.margin as isize);
                tile.read(input, (down, corner.0), (across, corner.1));
                for (band, gains) in gains.chunks_exact(columns.length).enumerate() {
                    tile.open_band(band).iter_mut().zip(gains).for_each(|(wave, gain)| *wave = *wave * gain);
                    tile.close_band(band);
                }
                tile.close();
                let width = columns.stride.min(across.output - left);
                for (row, y) in (top..down.output).take(rows.stride).enumerate() {
                    let start = y * across.output + left;
                    let line = &mut out[start..][..width];
                    tile.write(row, line);
                    if let Some(minus) = minus {
                        subtract(line, &minus[start..]);
                    }
                }
            }
        }
    }
}
