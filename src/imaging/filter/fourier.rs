//! A dense kernel: overlap–save, with real FFTs of several lines at once.
//!
//! A tile is read through the border rule, so padding never changes the result. It is cut into strips two
//! SIMD registers wide, which go through one complex transform downwards as its real and imaginary parts.
//! Then each band of a register's worth of frequencies is untangled, transposed, transformed across,
//! multiplied and taken back the same way. Real data needs only half of the bands.

use std::sync::Arc;

use num_traits::{FromPrimitive, Zero};
use rustfft::num_complex::Complex;
use rustfft::{Fft, FftDirection};

use super::Correlation;
use super::axis::{Axis, Edge};
use super::tiling::Tiling;
use super::transform::plan;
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

        // Untangling doubles a spectrum: the picture's once, and the kernel's once for each time it acts.
        let doubling = if squared { 8 } else { 4 };
        let scale =
            T::Lanes::from_f64(1.0 / (doubling * height * width) as f64).expect("any float fits in lanes");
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
    /// Forward, then inverse.
    downwards: [Arc<dyn Fft<T::Lanes>>; 2],
    across: [Arc<dyn Fft<T::Lanes>>; 2],
    /// The input row behind each row of the tile.
    sources: Vec<Option<usize>>,
    strip: Vec<Wave<T>>,
    /// Every strip's spectrum.
    strips: Vec<Wave<T>>,
    band: Vec<Wave<T>>,
    spectrum: Vec<Wave<T>>,
}

impl<T: Real> Tile<T> {
    const LANES: usize = T::Lanes::COUNT;
    const STRIP: usize = 2 * Self::LANES;

    fn new(rows: Tiling, columns: Tiling) -> Self {
        let both = |length| [FftDirection::Forward, FftDirection::Inverse].map(|way| plan(length, way));
        Self {
            rows,
            columns,
            downwards: both(rows.length),
            across: both(columns.length),
            sources: vec![None; rows.length],
            strip: vec![Zero::zero(); rows.length],
            strips: vec![Zero::zero(); columns.length / Self::STRIP * Self::pitch(rows)],
            band: vec![Zero::zero(); columns.length],
            spectrum: vec![Zero::zero(); columns.length],
        }
    }

    /// How far apart the strips' spectra are. The gap keeps a band from crowding into one set of the cache.
    fn pitch(rows: Tiling) -> usize {
        rows.length + 2
    }

    fn bands(&self) -> usize {
        self.rows.length / 2 / Self::LANES + 1
    }

    /// The frequencies in a band, each with its negative. The last band repeats the highest one.
    #[inline(always)]
    fn frequencies(&self, band: usize) -> [(usize, usize); 4] {
        let length = self.rows.length;
        std::array::from_fn(|lane| {
            let frequency = (band * Self::LANES + lane).min(length / 2);
            (frequency, (length - frequency) % length)
        })
    }

    /// Reads the tile whose corner is at `top` and `left`, and transforms it downwards.
    fn read(&mut self, input: &[T], (down, top): (&Axis, isize), (across, left): (&Axis, isize)) {
        for (source, y) in self.sources.iter_mut().zip(top..) {
            *source = down.source(y).map(|y| y * across.input);
        }
        let halves =
            |values: &[T]| Complex::new(T::Lanes::load(values), T::Lanes::load(&values[Self::LANES..]));
        let strips = self.strips.chunks_exact_mut(Self::pitch(self.rows));
        for (spectrum, x) in strips.zip((left..).step_by(Self::STRIP)) {
            let columns: [_; 8] = std::array::from_fn(|lane| across.source(x + lane as isize));
            let rows = self.strip.iter_mut().zip(&self.sources);
            match columns[0] {
                Some(first) if (1..Self::STRIP).all(|lane| columns[lane] == Some(first + lane)) => {
                    for (wave, row) in rows {
                        *wave = row.map_or(Zero::zero(), |row| halves(&input[row + first..][..Self::STRIP]));
                    }
                }
                _ => {
                    for (wave, row) in rows {
                        let value =
                            |column| row.zip(column).map_or(T::zero(), |(row, x): (_, usize)| input[row + x]);
                        *wave = halves(&columns.map(value));
                    }
                }
            }
            let spectrum = &mut spectrum[..self.rows.length];
            self.downwards[0].process_outofplace_with_scratch(&mut self.strip, spectrum, &mut []);
        }
    }

    /// Transforms one band across, into `spectrum`.
    fn open_band(&mut self, band: usize) {
        let frequencies = self.frequencies(band);
        let strips = self.strips.chunks_exact(Self::pitch(self.rows));
        for (block, strip) in self.band.chunks_exact_mut(Self::STRIP).zip(strips) {
            let (left, right) = block.split_at_mut(Self::LANES);
            let pair = |lane: usize| (strip[frequencies[lane].0], strip[frequencies[lane].1]);
            T::Lanes::transpose(|i| pair(i).0.re + pair(i).1.re, |i, lanes| left[i].re = lanes);
            T::Lanes::transpose(|i| pair(i).0.im - pair(i).1.im, |i, lanes| left[i].im = lanes);
            T::Lanes::transpose(|i| pair(i).0.im + pair(i).1.im, |i, lanes| right[i].re = lanes);
            T::Lanes::transpose(|i| pair(i).1.re - pair(i).0.re, |i, lanes| right[i].im = lanes);
        }
        self.across[0].process_outofplace_with_scratch(&mut self.band, &mut self.spectrum, &mut []);
    }

    fn close_band(&mut self, band: usize) {
        self.across[1].process_outofplace_with_scratch(&mut self.spectrum, &mut self.band, &mut []);
        let frequencies = self.frequencies(band);
        let strips = self.strips.chunks_exact_mut(Self::pitch(self.rows));
        for (block, strip) in self.band.chunks_exact(Self::STRIP).zip(strips) {
            let (left, right) = block.split_at(Self::LANES);
            T::Lanes::transpose(|i| left[i].re + right[i].im, |i, lanes| strip[frequencies[i].1].re = lanes);
            T::Lanes::transpose(|i| right[i].re - left[i].im, |i, lanes| strip[frequencies[i].1].im = lanes);
            T::Lanes::transpose(|i| left[i].re - right[i].im, |i, lanes| strip[frequencies[i].0].re = lanes);
            T::Lanes::transpose(|i| left[i].im + right[i].re, |i, lanes| strip[frequencies[i].0].im = lanes);
        }
    }

    /// Transforms back upwards, and writes the good part to `out`, whose rows are `pitch` apart.
    fn write(&mut self, out: &mut [T], pitch: usize, height: usize, width: usize) {
        let good = self.columns.margin..self.columns.margin + width;
        let strips = self.strips.chunks_exact_mut(Self::pitch(self.rows));
        for (spectrum, x) in strips.zip((0..).step_by(Self::STRIP)) {
            let (from, to) = (good.start.max(x), good.end.min(x + Self::STRIP));
            if from >= to {
                continue;
            }
            let spectrum = &mut spectrum[..self.rows.length];
            self.downwards[1].process_outofplace_with_scratch(spectrum, &mut self.strip, &mut []);
            let waves = &self.strip[self.rows.margin..][..height];
            for (row, wave) in out[from - good.start..].chunks_mut(pitch).zip(waves) {
                if to - from == Self::STRIP {
                    row[..Self::LANES].copy_from_slice(wave.re.values());
                    row[Self::LANES..Self::STRIP].copy_from_slice(wave.im.values());
                } else {
                    let values = wave.re.values().iter().chain(wave.im.values()).skip(from - x);
                    row[..to - from].iter_mut().zip(values).for_each(|(out, &value)| *out = value);
                }
            }
        }
    }
}
