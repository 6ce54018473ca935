//! The FFT of a whole periodic grid, for methods that work on spectra and do not only filter.

use super::tile::{Tile, Visit};
use super::transform;
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::Raster;
use crate::vector::Width;
use crate::vector::fft::{join_waves, part_waves};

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
    pub(super) tile: Tile<f32>,
}

impl Grid {
    /// The quickest grid of at least this size.
    pub fn new(width: usize, height: usize) -> Self {
        let [width, height] = [width, height].map(|least| {
            let cost = |length: usize| Some((length, length as f64 * (transform::cost(length)? + 60.0)));
            let lengths = (least.next_multiple_of(2)..2 * least + 2).step_by(2).filter_map(cost);
            lengths.min_by(|a, b| a.1.total_cmp(&b.1)).expect("a power of two lies in the range").0
        });
        Self { width, height, tile: Tile::new(Width::widest(), height, width) }
    }

    pub fn zeros(&self) -> Spectrum {
        let zeros = vec![0.0; self.tile.frequencies()];
        Spectrum { re: zeros.clone(), im: zeros }
    }

    /// Where a spectrum holds a frequency, or else its negative.
    pub fn place(&self, across: isize, down: isize) -> usize {
        self.tile.place(across, down)
    }

    pub fn forward(&mut self, raster: &Raster, out: &mut Spectrum) {
        self.tile.read(&mut |y, values| {
            let row = if y < raster.height { raster.row(y) } else { &[] };
            let (inside, outside) = values.split_at_mut(row.len().min(values.len()));
            inside.copy_from_slice(&row[..inside.len()]);
            outside.fill(0.0);
        });
        self.finish(out);
    }

    fn finish(&mut self, out: &mut Spectrum) {
        let width = self.tile.width();
        self.tile.spectrum(Visit::Read, &mut |band, line| {
            let start = band * line.len() / 2;
            part_waves(width, line, 0.5, &mut out.re[start..], &mut out.im[start..]);
        });
    }

    pub fn spectrum(&mut self, raster: &Raster) -> Spectrum {
        let mut out = self.zeros();
        self.forward(raster, &mut out);
        out
    }

    pub fn inverse(&mut self, spectrum: &Spectrum, out: &mut Raster) {
        let (width, scale) = (self.tile.width(), 1.0 / (self.width * self.height) as f32);
        self.tile.spectrum(Visit::Write, &mut |band, line| {
            let start = band * line.len() / 2;
            join_waves(width, line, scale, &spectrum.re[start..], &spectrum.im[start..]);
        });
        let Raster { width, height, .. } = *out;
        self.tile.write(&mut |y, values| {
            if y < height {
                out.row_mut(y).copy_from_slice(&values[..width]);
            }
        });
    }

    /// The spectrum of a kernel whose weight at `origin`, a column and a row, lies on the grid's.
    pub fn transfer(&mut self, kernel: &Kernel, origin: [usize; 2]) -> Spectrum {
        let mut out = self.zeros();
        self.tile.read_kernel(kernel, origin);
        self.finish(&mut out);
        out
    }

    /// `|D|²` at each frequency, where `D` is the gradient.
    pub fn roughness(&mut self) -> Vec<f32> {
        let weights = vec![0.0, -1.0, 0.0, -1.0, 4.0, -1.0, 0.0, -1.0, 0.0];
        let laplacian = self.transfer(&Kernel { width: 3, height: 3, weights }, [1, 1]);
        laplacian.re.iter().map(|value| value.max(0.0)).collect()
    }
}
