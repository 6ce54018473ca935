//! The FFT of a whole periodic grid, for methods that work on spectra and do not only filter.

use super::axis::{Axis, Edge};
use super::tile::Tile;
use super::tiling::Tiling;
use super::transform;
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::Raster;
use crate::vector::{Lanes, Wave};

const LANES: usize = 4;

/// Half of a real grid's frequencies, in the order of the [`Grid`] that made it.
#[derive(Clone)]
pub struct Spectrum {
    pub re: Vec<f32>,
    pub im: Vec<f32>,
}

impl Spectrum {
    pub fn power(&self) -> Vec<f32> {
        self.re.iter().zip(&self.im).map(|(re, im)| re * re + im * im).collect()
    }

    pub fn scale(&mut self, gains: &[f32]) {
        for part in [&mut self.re, &mut self.im] {
            part.iter_mut().zip(gains).for_each(|(value, gain)| *value *= gain);
        }
    }

    pub fn add(&mut self, other: &Self) {
        for (part, other) in [(&mut self.re, &other.re), (&mut self.im, &other.im)] {
            part.iter_mut().zip(other).for_each(|(value, other)| *value += other);
        }
    }

    /// Multiplies by `other`.
    pub fn convolve(&mut self, other: &Self) {
        self.multiply(other, 1.0);
    }

    /// Multiplies by the conjugate of `other`.
    pub fn correlate(&mut self, other: &Self) {
        self.multiply(other, -1.0);
    }

    fn multiply(&mut self, other: &Self, sign: f32) {
        for ((a, b), (c, d)) in self.re.iter_mut().zip(&mut self.im).zip(other.re.iter().zip(&other.im)) {
            (*a, *b) = (*a * c - *b * (sign * d), *a * (sign * d) + *b * c);
        }
    }
}

/// A periodic grid. Smaller rasters lie in its top left corner, with zeros around them.
pub struct Grid {
    pub width: usize,
    pub height: usize,
    tile: Tile<f32>,
}

impl Grid {
    /// The quickest grid of at least this size.
    pub fn new(width: usize, height: usize) -> Self {
        let [width, height] = [width, height].map(|least| {
            let cost = |length: usize| Some((length, length as f64 * (transform::cost(length)? + 60.0)));
            let lengths = (least.next_multiple_of(2)..2 * least + 2).step_by(2).filter_map(cost);
            lengths.min_by(|a, b| a.1.total_cmp(&b.1)).expect("a power of two lies in the range").0
        });
        let whole = |length| Tiling { length, margin: 0, stride: length };
        Self { width, height, tile: Tile::new(whole(height), whole(width)) }
    }

    pub fn zeros(&self) -> Spectrum {
        let zeros = vec![0.0; self.tile.bands() * self.width * LANES];
        Spectrum { re: zeros.clone(), im: zeros }
    }

    /// Where a spectrum holds a frequency, or else its negative.
    pub fn place(&self, across: isize, down: isize) -> usize {
        let (width, height) = (self.width as isize, self.height as isize);
        let sign = if down.rem_euclid(height) > height / 2 { -1 } else { 1 };
        let (across, down) = ((sign * across).rem_euclid(width), (sign * down).rem_euclid(height) as usize);
        (down / LANES * self.width + self.tile.place_across(across as usize)) * LANES + down % LANES
    }

    pub fn forward(&mut self, raster: &Raster, out: &mut Spectrum) {
        let axis = |input| Axis { input, output: input, taps: 1, lead: 0, edge: Edge::Zero };
        self.tile.read(&raster.values, (&axis(raster.height), 0), (&axis(raster.width), 0));
        let length = self.width * LANES;
        for (band, (re, im)) in
            out.re.chunks_exact_mut(length).zip(out.im.chunks_exact_mut(length)).enumerate()
        {
            let parts = re.chunks_exact_mut(LANES).zip(im.chunks_exact_mut(LANES));
            for ((re, im), wave) in parts.zip(self.tile.open_band(band)) {
                // Untangling doubles a spectrum.
                let wave = wave.scale(Lanes::splat(0.5));
                re.copy_from_slice(wave.re.values());
                im.copy_from_slice(wave.im.values());
            }
        }
    }

    pub fn spectrum(&mut self, raster: &Raster) -> Spectrum {
        let mut out = self.zeros();
        self.forward(raster, &mut out);
        out
    }

    pub fn inverse(&mut self, spectrum: &Spectrum, out: &mut Raster) {
        let (length, scale) = (self.width * LANES, Lanes::splat(1.0 / (self.width * self.height) as f32));
        for (band, (re, im)) in
            spectrum.re.chunks_exact(length).zip(spectrum.im.chunks_exact(length)).enumerate()
        {
            let parts = re.chunks_exact(LANES).zip(im.chunks_exact(LANES));
            for ((re, im), wave) in parts.zip(self.tile.blank_band()) {
                *wave = Wave::<f32>::new(Lanes::load(re), Lanes::load(im)).scale(scale);
            }
            self.tile.close_band(band);
        }
        self.tile.close();
        (0..out.height).for_each(|y| self.tile.write(y, out.row_mut(y)));
    }

    /// The spectrum of a kernel whose weight at `[column, row]` lies on the origin.
    pub fn transfer(&mut self, kernel: &Kernel, [left, top]: [usize; 2]) -> Spectrum {
        let mut wrapped = Raster::zeros(self.width, self.height);
        let wrap = |index: usize, origin: usize, length: usize| (index + length - origin % length) % length;
        for (row, column, weight) in kernel.entries() {
            wrapped.row_mut(wrap(row, top, self.height))[wrap(column, left, self.width)] += weight as f32;
        }
        self.spectrum(&wrapped)
    }

    /// `|D|²` at each frequency, where `D` is the gradient.
    pub fn roughness(&mut self) -> Vec<f32> {
        let weights = vec![0.0, -1.0, 0.0, -1.0, 4.0, -1.0, 0.0, -1.0, 0.0];
        let laplacian = self.transfer(&Kernel { width: 3, height: 3, weights }, [1, 1]);
        laplacian.re.iter().map(|value| value.max(0.0)).collect()
    }
}
