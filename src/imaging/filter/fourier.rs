//! A dense kernel: overlap–save, with real FFTs of several lines at once.
//!
//! A tile is read through the border rule, so padding never changes the result. It is cut into strips as
//! wide as a SIMD register, and each strip is transformed downwards. Then each band of as many
//! frequencies is transposed, transformed across, multiplied and taken back the same way.

use std::sync::Arc;

use num_traits::{FromPrimitive, Zero};
use realfft::{ComplexToReal, ComplexToRealEven, RealToComplex, RealToComplexEven};
use rustfft::num_complex::Complex;
use rustfft::{Fft, FftPlanner};

use super::Correlation;
use super::axis::{Axis, Edge};
use super::tiling::Tiling;
use crate::vector::{Lanes, Real, subtract};

type Wave<T> = Complex<<T as Real>::Lanes>;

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

        let scale = T::Lanes::from_f64(1.0 / (height * width) as f64).expect("any float fits in lanes");
        let gain = |wave: &Wave<T>| if squared { wave.norm_sqr().into() } else { wave.conj() } * scale;
        let mut gains = Vec::with_capacity(tile.bands() * width);
        for band in 0..tile.bands() {
            tile.open_band(band);
            gains.extend(tile.spectrum.iter().map(gain));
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
                    tile.open_band(band);
                    tile.spectrum.iter_mut().zip(gains).for_each(|(wave, gain)| *wave = *wave * gain);
                    tile.close_band(band);
                }
                let height = rows.stride.min(down.output - top);
                let width = columns.stride.min(across.output - left);
                tile.write(&mut out[top * across.output + left..], across.output, height, width);
            }
        }
        if let Some(minus) = minus {
            subtract(out, minus);
        }
    }
}

#[derive(Clone)]
struct Tile<T: Real> {
    rows: Tiling,
    columns: Tiling,
    forward_down: Arc<RealToComplexEven<T::Lanes>>,
    inverse_down: Arc<ComplexToRealEven<T::Lanes>>,
    forward_across: Arc<dyn Fft<T::Lanes>>,
    inverse_across: Arc<dyn Fft<T::Lanes>>,
    /// The input row behind each row of the tile.
    sources: Vec<Option<usize>>,
    strip: Vec<T::Lanes>,
    /// Every strip's spectrum, padded to whole bands.
    strips: Vec<Wave<T>>,
    band: Vec<Wave<T>>,
    spectrum: Vec<Wave<T>>,
    scratch: Vec<Wave<T>>,
}

impl<T: Real> Tile<T> {
    const LANES: usize = T::Lanes::COUNT;

    fn new(rows: Tiling, columns: Tiling) -> Self {
        let mut planner = FftPlanner::new();
        let forward_down = Arc::new(RealToComplexEven::new(rows.length, &mut planner));
        let inverse_down = Arc::new(ComplexToRealEven::new(rows.length, &mut planner));
        let forward_across = planner.plan_fft_forward(columns.length);
        let inverse_across = planner.plan_fft_inverse(columns.length);
        let scratch = (forward_down.get_scratch_len().max(inverse_down.get_scratch_len())).max(
            forward_across.get_outofplace_scratch_len().max(inverse_across.get_outofplace_scratch_len()),
        );
        let bands = (rows.length / 2 + 1).div_ceil(Self::LANES);
        Self {
            rows,
            columns,
            forward_down,
            inverse_down,
            forward_across,
            inverse_across,
            sources: vec![None; rows.length],
            strip: vec![Zero::zero(); rows.length],
            strips: vec![Zero::zero(); bands * columns.length],
            band: vec![Zero::zero(); columns.length],
            spectrum: vec![Zero::zero(); columns.length],
            scratch: vec![Zero::zero(); scratch],
        }
    }

    fn frequencies(&self) -> usize {
        self.rows.length / 2 + 1
    }

    fn bands(&self) -> usize {
        self.frequencies().div_ceil(Self::LANES)
    }

    /// Reads the tile whose corner is at `top` and `left`, and transforms it downwards.
    fn read(&mut self, input: &[T], (down, top): (&Axis, isize), (across, left): (&Axis, isize)) {
        for (source, y) in self.sources.iter_mut().zip(top..) {
            *source = down.source(y).map(|y| y * across.input);
        }
        let (frequencies, padded) = (self.frequencies(), self.bands() * Self::LANES);
        for (spectrum, x) in self.strips.chunks_exact_mut(padded).zip((left..).step_by(Self::LANES)) {
            if x >= 0 && x as usize + Self::LANES <= across.input {
                let input = &input[x as usize..];
                for (lanes, row) in self.strip.iter_mut().zip(&self.sources) {
                    *lanes = row.map_or(Zero::zero(), |row| T::Lanes::load(&input[row..]));
                }
            } else {
                let columns: [_; 4] = std::array::from_fn(|lane| across.source(x + lane as isize));
                for (lanes, row) in self.strip.iter_mut().zip(&self.sources) {
                    let value =
                        |column| row.zip(column).map_or(T::zero(), |(row, x): (_, usize)| input[row + x]);
                    *lanes = T::Lanes::load(&columns.map(value));
                }
            }
            // Left alone, the padding would grow with every pass until it overflowed.
            spectrum[frequencies..].fill(Zero::zero());
            self.forward_down
                .process_with_scratch(&mut self.strip, &mut spectrum[..frequencies], &mut self.scratch)
                .expect("the buffers were sized for this plan");
        }
    }

    /// Transforms one band across, into `spectrum`.
    fn open_band(&mut self, band: usize) {
        let strips = self.strips.chunks_exact(self.bands() * Self::LANES);
        for (block, strip) in self.band.chunks_exact_mut(Self::LANES).zip(strips) {
            transpose::<T>(&strip[band * Self::LANES..], block);
        }
        self.forward_across.process_outofplace_with_scratch(
            &mut self.band,
            &mut self.spectrum,
            &mut self.scratch,
        );
    }

    fn close_band(&mut self, band: usize) {
        self.inverse_across.process_outofplace_with_scratch(
            &mut self.spectrum,
            &mut self.band,
            &mut self.scratch,
        );
        let padded = self.bands() * Self::LANES;
        for (block, strip) in self.band.chunks_exact(Self::LANES).zip(self.strips.chunks_exact_mut(padded)) {
            transpose::<T>(block, &mut strip[band * Self::LANES..]);
        }
    }

    /// Transforms back upwards, and writes the good part to `out`, whose rows are `pitch` apart.
    fn write(&mut self, out: &mut [T], pitch: usize, height: usize, width: usize) {
        let (frequencies, padded) = (self.frequencies(), self.bands() * Self::LANES);
        let good = self.columns.margin..self.columns.margin + width;
        for (spectrum, x) in self.strips.chunks_exact_mut(padded).zip((0..).step_by(Self::LANES)) {
            let (from, to) = (good.start.max(x), good.end.min(x + Self::LANES));
            if from >= to {
                continue;
            }
            // These two are zero but for rounding, and realfft insists on it.
            spectrum[0].im = Zero::zero();
            spectrum[frequencies - 1].im = Zero::zero();
            self.inverse_down
                .process_with_scratch(&mut spectrum[..frequencies], &mut self.strip, &mut self.scratch)
                .expect("the buffers were sized for this plan");
            let rows =
                out[from - good.start..].chunks_mut(pitch).zip(&self.strip[self.rows.margin..][..height]);
            if to - from == Self::LANES {
                rows.for_each(|(row, lanes)| row[..Self::LANES].copy_from_slice(lanes.values()));
            } else {
                rows.for_each(|(row, lanes)| {
                    row[..to - from].copy_from_slice(&lanes.values()[from - x..to - x])
                });
            }
        }
    }
}

#[inline(always)]
fn transpose<T: Real>(from: &[Wave<T>], to: &mut [Wave<T>]) {
    let (from, to) = (&from[..T::Lanes::COUNT], &mut to[..T::Lanes::COUNT]);
    T::Lanes::transpose(|i| from[i].re, |i, lanes| to[i].re = lanes);
    T::Lanes::transpose(|i| from[i].im, |i, lanes| to[i].im = lanes);
}
