//! PSNR, SNR and SSIM, of the iterate as it is, unclipped.

use super::picture::Region;
use crate::vector::{Real, Taps, convert, dot, squared_distance};

const WINDOW: usize = 11;
const WINDOW_SIGMA: f64 = 1.5;
const K: [f64; 2] = [0.01, 0.03];
/// Below this dynamic range, the rounding of variances in `f32` would outweigh the constants.
const LEAST_NARROW_RANGE: f64 = 0.5;

/// Keeps the PSNR of an exact copy finite, at 320 dB.
const SMALLEST_ERROR: f64 = 1e-32;

/// Where the visible frame lies within each plane of unknowns.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub width: usize,
    pub height: usize,
    pub channels: usize,
    pub frame: Region,
}

impl Layout {
    /// The rows of the frame, channel by channel.
    pub fn frame_rows<T>(self, x: &[T]) -> impl Iterator<Item = &[T]> {
        let Region { x: left, y: top, width, height } = self.frame;
        x.chunks_exact(self.width * self.height).flat_map(move |plane| {
            plane.chunks_exact(self.width).skip(top).take(height).map(move |row| &row[left..][..width])
        })
    }
}

/// `truth` has the size of the frame.
pub fn psnr<T: Real>(layout: Layout, x: &[T], truth: &[T]) -> f64 {
    decibels(mean_squared_error(layout, x, truth))
}

/// The score of a relative squared error.
pub fn decibels(error: f64) -> f64 {
    -10.0 * libm::log10(error.max(SMALLEST_ERROR))
}

/// The PSNR, with the truth's root mean square in place of the peak.
pub fn snr<T: Real>(layout: Layout, x: &[T], truth: &[T]) -> f64 {
    psnr(layout, x, truth) + 10.0 * libm::log10(dot(truth, truth) / truth.len() as f64)
}

pub fn mean_squared_error<T: Real>(layout: Layout, x: &[T], truth: &[T]) -> f64 {
    let rows = layout.frame_rows(x).zip(truth.chunks_exact(layout.frame.width));
    rows.map(|(x, truth)| squared_distance(x, truth)).sum::<f64>() / truth.len() as f64
}

/// The SSIM of Wang et al. It streams over the rows, so it holds only a window's height of them.
#[derive(Clone)]
pub struct Ssim<T: Real> {
    layout: Layout,
    constants: [T; 2],
    /// Does the work where `T` is too coarse.
    wide: Option<Box<Ssim<f64>>>,
    across: Taps<T>,
    /// The window over `ring`, for each line of it that can be the oldest.
    down: [Taps<T>; WINDOW],
    product: Vec<T>,
    /// For each of the last `WINDOW` rows: x, y, x² + y² and xy, smoothed across.
    ring: Vec<T>,
    moments: Vec<T>,
}

impl<T: Real> Ssim<T> {
    /// `None` if no window fits in the frame. `range` is the dynamic range that scales the constants.
    pub fn new(layout: Layout, range: f64) -> Option<Self> {
        let Region { width, height, .. } = layout.frame;
        let windows = width.checked_sub(WINDOW - 1).filter(|&windows| windows > 0 && height >= WINDOW)?;
        let bell =
            |i: usize| libm::exp(-(i as f64 - (WINDOW / 2) as f64).powi(2) / (2.0 * WINDOW_SIGMA.powi(2)));
        let total: f64 = (0..WINDOW).map(bell).sum();
        let window = |offset: &dyn Fn(usize) -> usize| {
            Taps::new((0..WINDOW).map(|i| (offset(i), T::of(bell(i) / total))))
        };
        let is_coarse = size_of::<T>() < size_of::<f64>() && range < LEAST_NARROW_RANGE;
        Some(Self {
            layout,
            constants: K.map(|k| T::of((k * range) * (k * range))),
            wide: if is_coarse { Ssim::new(layout, range).map(Box::new) } else { None },
            across: window(&|i| i),
            down: std::array::from_fn(|turn| window(&|i| (turn + i) % WINDOW * 4 * windows)),
            product: vec![T::zero(); width],
            ring: vec![T::zero(); WINDOW * 4 * windows],
            moments: vec![T::zero(); 4 * windows],
        })
    }

    pub fn measure(&mut self, x: &[T], truth: &[T]) -> f64 {
        if let Some(wide) = &mut self.wide {
            return wide.measure(&convert(x), &convert(truth));
        }
        let Region { width, height, .. } = self.layout.frame;
        let line = self.moments.len();
        let mut total = 0.0;
        for (index, (x, y)) in self.layout.frame_rows(x).zip(truth.chunks_exact(width)).enumerate() {
            let row = index % height;
            self.smooth_across(x, y, row % WINDOW);
            if row + 1 >= WINDOW {
                self.down[(row + 1) % WINDOW].apply(&mut self.moments, &self.ring, None);
                total += similarity_sum(&mut self.moments, self.constants);
            }
        }
        total / (self.layout.channels * (height + 1 - WINDOW) * (line / 4)) as f64
    }

    fn smooth_across(&mut self, x: &[T], y: &[T], slot: usize) {
        let line = self.moments.len();
        let [mean_x, mean_y, squares, products] = quarters(&mut self.ring[slot * line..][..line]);
        self.across.apply(mean_x, x, None);
        self.across.apply(mean_y, y, None);
        self.product.iter_mut().zip(x).zip(y).for_each(|((out, &x), &y)| *out = x * x + y * y);
        self.across.apply(squares, &self.product, None);
        self.product.iter_mut().zip(x).zip(y).for_each(|((out, &x), &y)| *out = x * y);
        self.across.apply(products, &self.product, None);
    }
}

fn quarters<T>(line: &mut [T]) -> [&mut [T]; 4] {
    let quarter = line.len() / 4;
    let (front, back) = line.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (front.split_at_mut(quarter), back.split_at_mut(quarter));
    [a, b, c, d]
}

/// Sums luminance times structure over a row of windows. It overwrites the moments.
fn similarity_sum<T: Real>(moments: &mut [T], [c1, c2]: [T; 2]) -> f64 {
    let [mean_x, mean_y, squares, products] = quarters(moments);
    let two = T::of(2.0);
    for (((a, b), &squares), &products) in mean_x.iter_mut().zip(&mut *mean_y).zip(&*squares).zip(&*products)
    {
        let (mean_product, mean_squares) = (*a * *b, *a * *a + *b * *b);
        *a = (two * mean_product + c1) / (mean_squares + c1);
        // The variances cannot be negative, but far from [0, 1] their rounding can.
        *b = (two * (products - mean_product) + c2) / ((squares - mean_squares).abs() + c2);
    }
    dot(mean_x, mean_y)
}
