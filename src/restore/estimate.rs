//! What a blurred picture tells about itself: its noise and its contrast.

use super::exposure::Exposure;
use crate::Photo;
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::{Raster, mean};
use crate::vector::dot;

/// About this many positions are looked at, in rows spread evenly over the picture.
const POSITIONS: usize = 400_000;

/// Contrast is measured between blocks of this side, which average most of the noise away.
const BLOCK: usize = 4;

/// Responses beyond this many standard deviations are taken for edges.
const OUTLIER: f64 = 2.5;
/// The standard deviation that a unit normal variable keeps when cut off at `OUTLIER`.
const KEPT_DEVIATION: f64 = 0.9546;

/// Coarse noise is measured in runs of this many positions. One run in five is quieter than the one that counts,
/// which shows this share of pure noise.
const RUN: usize = 48;
const QUIET_SHARE: f64 = 0.87;

/// Restoration went best when JPEG's own errors counted as noise of this factor times the root of the
/// quantisation step.
const JPEG_NOISE: f64 = 0.06;

/// Fitted to the tuning pictures of benches/photo.
const LAMBDA_FACTOR: f64 = 0.39;

/// Keeps ratios finite for a picture that is flat or free of noise.
const LEAST: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    /// The standard deviation of the noise.
    pub noise: f64,
    /// The mean length of the gradient between neighbouring blocks.
    pub contrast: f64,
}

struct Pixels<'a> {
    width: usize,
    height: usize,
    channels: usize,
    at: &'a dyn Fn(usize, usize, usize) -> f64,
}

impl Estimate {
    /// In the units of the stretched picture.
    pub fn of_photo(photo: &Photo, exposure: &Exposure) -> Self {
        let at = |x, y, plane| exposure.stretch(photo.measured(x, y, plane));
        let pixels =
            Pixels { width: photo.width(), height: photo.height(), channels: photo.planes(), at: &at };
        let rounding = if photo.bits() == 8 { 1.0 / 255.0 / 12_f64.sqrt() / exposure.range() } else { LEAST };
        let step = photo.jpeg_step();
        let jpeg_noise = || pixels.coarse_noise().max(JPEG_NOISE * step.sqrt());
        pixels.estimate(if step > 0.0 { jpeg_noise().max(rounding) } else { rounding })
    }

    /// What the noise may be if it is correlated, judged without a kernel.
    pub fn coarse_noise(raster: &Raster) -> f64 {
        let at = |x, y, _| raster.at(x, y).into();
        Pixels { width: raster.width, height: raster.height, channels: 1, at: &at }.coarse_noise()
    }

    /// A spot must stand out by this much to be taken for a hot pixel.
    pub fn outlier(self) -> f64 {
        (6.0 * self.noise).max(0.02)
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn of_picture(picture: &crate::Picture) -> Self {
        let crate::Picture { width, height, channels, ref data } = *picture;
        Pixels { width, height, channels, at: &|x, y, channel| data[(channel * height + y) * width + x] }
            .estimate(LEAST)
    }

    /// The weight of total variation. Halving the picture's values halves it, as it should. It is smaller for a
    /// wide kernel, whose adjoint lets less of the noise into the gradient.
    pub fn lambda(self, kernel: &Kernel) -> f64 {
        let gain = dot(&kernel.weights, &kernel.weights).sqrt().min(1.0);
        LAMBDA_FACTOR * self.noise * (gain * self.noise / self.contrast).sqrt()
    }

    /// The weight of the squared gradient, for the Wiener filter.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    pub fn balance(self) -> f64 {
        libm::pow(self.noise / self.contrast, 1.5) / 4.0
    }
}

impl Pixels<'_> {
    fn estimate(&self, least_noise: f64) -> Estimate {
        let noise = self.noise().max(least_noise);
        // Noise alone would give about this much contrast.
        Estimate { noise, contrast: self.contrast().max(noise / 2.0) }
    }

    /// The top left corners of squares of side `side`, `spacing` apart within a row.
    fn positions(&self, side: usize, spacing: usize) -> impl Iterator<Item = (usize, usize, usize)> {
        let row_step = spacing
            * (self.width * self.height * self.channels).div_ceil(POSITIONS).min(self.height / 16 + 1);
        let rows = (0..(self.height + 1).saturating_sub(side)).step_by(row_step);
        rows.flat_map(move |y| {
            let columns = (0..(self.width + 1).saturating_sub(side)).step_by(spacing);
            columns.flat_map(move |x| (0..self.channels).map(move |channel| (x, y, channel)))
        })
    }

    /// The sizes of second differences on both axes, between blocks of side `block`. This is Immerkær's mask, which
    /// leaves little of a blurred picture but its noise, and keeps the standard deviation of that.
    fn roughness(&self, block: usize) -> Vec<f64> {
        const MASK: [f64; 9] = [1.0, -2.0, 1.0, -2.0, 4.0, -2.0, 1.0, -2.0, 1.0];
        let response = |(x, y, channel)| {
            let patch: [f64; 9] =
                std::array::from_fn(|i| self.block(x + i % 3 * block, y + i / 3 * block, channel, block));
            // Burnt-out highlights and painted borders have lost their noise.
            let flat = patch.iter().all(|&value| value == patch[0]);
            Some(dot(&patch, &MASK).abs() * block as f64 / 6.0).filter(|size| !flat && !size.is_nan())
        };
        self.positions(3 * block, block).filter_map(response).collect()
    }

    /// JPEG flattens the finest noise and keeps the rest, which shows in the quieter parts at twice the scale.
    fn coarse_noise(&self) -> f64 {
        let mut powers: Vec<f64> =
            self.roughness(2).chunks_exact(RUN).map(|run| dot(run, run) / RUN as f64).collect();
        powers.sort_unstable_by(f64::total_cmp);
        powers.get(powers.len() / 5).map_or(0.0, |power| power.sqrt() / QUIET_SHARE)
    }

    fn noise(&self) -> f64 {
        let sizes = self.roughness(1);
        let first_guess = mean(sizes.iter().copied()) * std::f64::consts::FRAC_PI_2.sqrt();
        (0..2).fold(first_guess, |deviation, _| {
            let kept = sizes.iter().filter(|&&size| size <= OUTLIER * deviation);
            mean(kept.map(|size| size * size)).sqrt() / KEPT_DEVIATION
        })
    }

    fn block(&self, x: usize, y: usize, channel: usize, side: usize) -> f64 {
        mean((0..side * side).map(|i| (self.at)(x + i % side, y + i / side, channel)))
    }

    fn contrast(&self) -> f64 {
        let block = |x, y, channel| self.block(x, y, channel, BLOCK);
        let slopes = self.positions(2 * BLOCK, BLOCK).map(|(x, y, channel)| {
            let here = block(x, y, channel);
            libm::hypot(block(x + BLOCK, y, channel) - here, block(x, y + BLOCK, channel) - here)
        });
        mean(slopes.filter(|slope| !slope.is_nan()))
    }
}
