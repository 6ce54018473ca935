//! The two-dimensional FFT of a real tile, of several lines at once.
//!
//! The tile is cut into strips two SIMD registers wide, which go through one complex transform downwards as
//! its real and imaginary parts. Then each band of a register's worth of frequencies is untangled, transposed
//! and transformed across, and later taken back the same way. Real data needs only half of the bands.

use std::ops::Range;
use std::sync::Arc;

use num_traits::Zero;
use rustfft::num_complex::Complex;

use super::axis::Axis;
use super::tiling::Tiling;
use super::transform::Transform;
use crate::vector::{Lanes, Real, Wave};

#[derive(Clone)]
pub struct Tile<T: Real> {
    pub rows: Tiling,
    pub columns: Tiling,
    downwards: Arc<Transform<T>>,
    across: Arc<Transform<T>>,
    /// The input column behind each column of the strips.
    sources: Vec<Option<usize>>,
    strips: Vec<Wave<T>>,
    /// As wide as all the strips, of which the last may stick out of the tile.
    band: Vec<Wave<T>>,
}

impl<T: Real> Tile<T> {
    const LANES: usize = T::Lanes::COUNT;
    const STRIP: usize = 2 * Self::LANES;

    pub fn new(rows: Tiling, columns: Tiling) -> Self {
        let strips = columns.length.div_ceil(Self::STRIP);
        Self {
            rows,
            columns,
            downwards: Arc::new(Transform::new(rows.length)),
            across: Arc::new(Transform::new(columns.length)),
            sources: vec![None; strips * Self::STRIP],
            strips: vec![Zero::zero(); strips * Self::pitch(rows)],
            band: vec![Zero::zero(); strips * Self::STRIP],
        }
    }

    /// How far apart the strips are. The gap keeps a band from crowding into one set of the cache.
    fn pitch(rows: Tiling) -> usize {
        rows.length.next_multiple_of(4) + 2
    }

    pub fn bands(&self) -> usize {
        self.rows.length / 2 / Self::LANES + 1
    }

    /// Where a strip holds the frequencies of a band, each with its negative. The last band repeats the highest.
    #[inline(always)]
    fn places(&self, band: usize) -> [(usize, usize); 4] {
        let (length, places) = (self.rows.length, &self.downwards.places);
        std::array::from_fn(|lane| {
            let frequency = (band * Self::LANES + lane).min(length / 2);
            (places[frequency], places[(length - frequency) % length])
        })
    }

    /// Reads the tile whose corner is at `top` and `left`, and transforms it downwards. The picture is read
    /// and written along its rows, which the processor can fetch ahead.
    pub fn read(&mut self, input: &[T], (down, top): (&Axis, isize), (across, left): (&Axis, isize)) {
        let pitch = Self::pitch(self.rows);
        for (source, x) in self.sources.iter_mut().zip(left..) {
            *source = across.source(x);
        }
        let inside = Self::whole_strips(-left..across.input as isize - left, self.columns);
        for (row, y) in (0..self.rows.length).zip(top..) {
            let Some(y) = down.source(y) else {
                self.strips[row..].iter_mut().step_by(pitch).for_each(|wave| *wave = Zero::zero());
                continue;
            };
            let line = &input[y * across.input..][..across.input];
            if !inside.is_empty() {
                let start = (left + (inside.start * Self::STRIP) as isize) as usize;
                for (values, strip) in line[start..].chunks_exact(Self::STRIP).zip(inside.clone()) {
                    self.strips[strip * pitch + row] = Self::wave(values);
                }
            }
            for strip in (0..inside.start).chain(inside.end..self.band.len() / Self::STRIP) {
                let mut values = [T::zero(); 8];
                for (value, source) in
                    values.iter_mut().zip(&self.sources[strip * Self::STRIP..][..Self::STRIP])
                {
                    *value = source.map_or(T::zero(), |x| line[x]);
                }
                self.strips[strip * pitch + row] = Self::wave(&values);
            }
        }
        for strip in self.strips.chunks_exact_mut(pitch) {
            self.downwards.forward(&mut strip[..self.rows.length]);
        }
    }

    #[inline(always)]
    fn wave(values: &[T]) -> Wave<T> {
        Complex::new(T::Lanes::load(values), T::Lanes::load(&values[Self::LANES..]))
    }

    /// The strips that lie wholly within some of the tile's columns.
    fn whole_strips(within: Range<isize>, columns: Tiling) -> Range<usize> {
        let [start, end] = [within.start, within.end].map(|x| x.clamp(0, columns.length as isize) as usize);
        let end = end / Self::STRIP;
        start.div_ceil(Self::STRIP).min(end)..end
    }

    /// The spectrum of one band, in an order that depends only on the tile's size.
    pub fn open_band(&mut self, band: usize) -> &mut [Wave<T>] {
        let places = self.places(band);
        let strips = self.strips.chunks_exact(Self::pitch(self.rows));
        for (block, strip) in self.band.chunks_exact_mut(Self::STRIP).zip(strips) {
            let (left, right) = block.split_at_mut(Self::LANES);
            let pair = |lane: usize| (strip[places[lane].0], strip[places[lane].1]);
            T::Lanes::transpose(|i| pair(i).0.re + pair(i).1.re, |i, lanes| left[i].re = lanes);
            T::Lanes::transpose(|i| pair(i).0.im - pair(i).1.im, |i, lanes| left[i].im = lanes);
            T::Lanes::transpose(|i| pair(i).0.im + pair(i).1.im, |i, lanes| right[i].re = lanes);
            T::Lanes::transpose(|i| pair(i).1.re - pair(i).0.re, |i, lanes| right[i].im = lanes);
        }
        let (spectrum, outside) = self.band.split_at_mut(self.columns.length);
        // No gain scales these, so they would swamp the columns that share their transform upwards.
        outside.fill(Zero::zero());
        self.across.forward(spectrum);
        spectrum
    }

    /// Room for a band's spectrum that was computed elsewhere, to be closed like an open one.
    pub fn blank_band(&mut self) -> &mut [Wave<T>] {
        let (spectrum, outside) = self.band.split_at_mut(self.columns.length);
        outside.fill(Zero::zero());
        spectrum
    }

    /// Where a band holds a frequency across.
    pub fn place_across(&self, frequency: usize) -> usize {
        self.across.places[frequency]
    }

    /// Puts the open band back into the strips.
    pub fn close_band(&mut self, band: usize) {
        self.across.inverse(&mut self.band[..self.columns.length]);
        let places = self.places(band);
        let strips = self.strips.chunks_exact_mut(Self::pitch(self.rows));
        for (block, strip) in self.band.chunks_exact(Self::STRIP).zip(strips) {
            let (left, right) = block.split_at(Self::LANES);
            T::Lanes::transpose(|i| left[i].re + right[i].im, |i, lanes| strip[places[i].1].re = lanes);
            T::Lanes::transpose(|i| right[i].re - left[i].im, |i, lanes| strip[places[i].1].im = lanes);
            T::Lanes::transpose(|i| left[i].re - right[i].im, |i, lanes| strip[places[i].0].re = lanes);
            T::Lanes::transpose(|i| left[i].im + right[i].re, |i, lanes| strip[places[i].0].im = lanes);
        }
    }

    /// Transforms back upwards.
    pub fn close(&mut self) {
        for strip in self.strips.chunks_exact_mut(Self::pitch(self.rows)) {
            self.downwards.inverse(&mut strip[..self.rows.length]);
        }
    }

    /// Writes one of the good rows, from its first good column on.
    pub fn write(&self, row: usize, out: &mut [T]) {
        let (pitch, margin) = (Self::pitch(self.rows), self.columns.margin);
        let waves = &self.strips[self.rows.margin + row..];
        let value = |x: usize| {
            let wave = &waves[x / Self::STRIP * pitch];
            if x % Self::STRIP < Self::LANES { &wave.re } else { &wave.im }.values()[x % Self::LANES]
        };
        let (head, rest) = out.split_at_mut((margin.next_multiple_of(Self::STRIP) - margin).min(out.len()));
        head.iter_mut().zip(margin..).for_each(|(out, x)| *out = value(x));
        let mut strip = margin.div_ceil(Self::STRIP);
        let mut blocks = rest.chunks_exact_mut(Self::STRIP);
        for block in &mut blocks {
            let wave = &waves[strip * pitch];
            block[..Self::LANES].copy_from_slice(wave.re.values());
            block[Self::LANES..].copy_from_slice(wave.im.values());
            strip += 1;
        }
        blocks.into_remainder().iter_mut().zip(strip * Self::STRIP..).for_each(|(out, x)| *out = value(x));
    }
}
