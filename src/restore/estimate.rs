//! What a blurred picture tells about itself: its noise and its contrast.

use crate::{Photo, Picture};

/// About this many positions are looked at, in rows spread evenly over the picture.
const POSITIONS: usize = 400_000;

/// Contrast is measured between blocks of this side, which average most of the noise away.
const BLOCK: usize = 4;

/// Responses beyond this many standard deviations are taken for edges.
const OUTLIER: f64 = 2.5;
/// The standard deviation that a unit normal variable keeps when cut off at `OUTLIER`.
const KEPT_DEVIATION: f64 = 0.9546;

/// JPEG flattens the finest noise, which is all that can be measured, and leaves errors at coarser scales.
/// Restoration went best when they counted as noise of this factor times the root of the quantisation step.
const JPEG_NOISE: f64 = 0.06;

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
    pub fn of_photo(photo: &Photo) -> Self {
        let at = |x, y, channel| photo.shown(x, y, channel);
        let pixels =
            Pixels { width: photo.width(), height: photo.height(), channels: photo.channels(), at: &at };
        let rounding = if photo.bits() == 8 { 1.0 / 255.0 / 12_f64.sqrt() } else { LEAST };
        pixels.estimate(rounding.max(JPEG_NOISE * photo.jpeg_step().sqrt()))
    }

    pub fn of_picture(picture: &Picture) -> Self {
        let Picture { width, height, channels, ref data } = *picture;
        Pixels { width, height, channels, at: &|x, y, channel| data[(channel * height + y) * width + x] }
            .estimate(LEAST)
    }

    /// The weight of total variation. Halving the picture's values halves it, as it should.
    pub fn lambda(self) -> f64 {
        self.noise * (self.noise / self.contrast).sqrt() / 4.0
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
        let row_step = spacing * (self.width * self.height * self.channels).div_ceil(POSITIONS);
        let rows = (0..(self.height + 1).saturating_sub(side)).step_by(row_step);
        rows.flat_map(move |y| {
            let columns = (0..(self.width + 1).saturating_sub(side)).step_by(spacing);
            columns.flat_map(move |x| (0..self.channels).map(move |channel| (x, y, channel)))
        })
    }

    /// Immerkær's mask, second differences on both axes, leaves little of a blurred picture but its noise.
    fn noise(&self) -> f64 {
        const MASK: [f64; 9] = [1.0, -2.0, 1.0, -2.0, 4.0, -2.0, 1.0, -2.0, 1.0];
        let response = |(x, y, channel)| {
            let patch: [f64; 9] = std::array::from_fn(|i| (self.at)(x + i % 3, y + i / 3, channel));
            // Burnt-out highlights and painted borders have lost their noise.
            let flat = patch.iter().all(|&value| value == patch[0]);
            (!flat).then(|| patch.iter().zip(MASK).map(|(value, weight)| value * weight).sum::<f64>() / 6.0)
        };
        let sizes: Vec<f64> = self.positions(3, 1).filter_map(response).map(f64::abs).collect();
        let first_guess = mean(sizes.iter().copied()) * std::f64::consts::FRAC_PI_2.sqrt();
        (0..2).fold(first_guess, |deviation, _| {
            let kept = sizes.iter().filter(|&&size| size <= OUTLIER * deviation);
            mean(kept.map(|size| size * size)).sqrt() / KEPT_DEVIATION
        })
    }

    fn contrast(&self) -> f64 {
        let block = |x: usize, y: usize, channel| {
            mean((0..BLOCK * BLOCK).map(|i| (self.at)(x + i % BLOCK, y + i / BLOCK, channel)))
        };
        mean(self.positions(2 * BLOCK, BLOCK).map(|(x, y, channel)| {
            let here = block(x, y, channel);
            libm::hypot(block(x + BLOCK, y, channel) - here, block(x, y + BLOCK, channel) - here)
        }))
    }
}

/// Zero when there are no values.
fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0_u32), |(sum, count), value| (sum + value, count + 1));
    sum / f64::from(count.max(1))
}
