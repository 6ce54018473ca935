//! Which part of its file's range a photo uses, and where it clips.

use crate::imaging::raster::{Raster, quantile};
use crate::{Photo, Region};

/// About this many values are looked at for the range.
const PROBES: usize = 200_000;
/// This share of them may lie outside it at each end, as stars and hot pixels do.
const STRAGGLERS: f64 = 0.001;
/// A picture of whole numbers is stretched if it stays below this.
const DARK: f64 = 0.35;
/// JPEG makes a clipped area ripple down to here.
const JPEG_WHITE: f64 = 0.98;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Exposure {
    /// The values that are taken for black and white. Every choice is made on the picture stretched between them,
    /// so that none depends on its scale.
    pub levels: [f64; 2],
    /// In the stretched picture, the value from which a pixel counts as clipped.
    pub clip: Option<f64>,
}

impl Exposure {
    pub fn of(photo: &Photo) -> Self {
        let (width, height, planes) = (photo.width(), photo.height(), photo.planes());
        let values = |step: usize| {
            let rows = (0..planes).flat_map(move |plane| (0..height).step_by(step).map(move |y| (y, plane)));
            let all = rows.flat_map(move |(y, plane)| {
                (0..width).step_by(step).map(move |x| photo.measured(x, y, plane))
            });
            all.filter(|value| !value.is_nan())
        };
        let step = ((width * height / PROBES * planes).isqrt() + 1).min(width.min(height));
        let most = if photo.bits() == 8 { 1.0 } else { values(1).fold(f64::MIN, f64::max) };
        // Scaled, since single precision cannot hold every double.
        let unit = values(step).fold(f64::MIN_POSITIVE, |unit, value| value.abs().max(unit));
        let probes: Vec<f32> = values(step).map(|value| (value / unit) as f32).collect();
        let [low, high] = [STRAGGLERS, 1.0 - STRAGGLERS]
            .map(|share| unit * f64::from(quantile(probes.clone(), share).unwrap_or(0.0)));

        // Deep pictures often sit on an offset, or go below zero.
        let black = if photo.bits() > 8 && (low < 0.0 || low > high / 2.0) { low } else { 0.0 };
        let white = (black + (1.25 * (high - black)).max((most - black) / 1000.0)).min(most);
        let usual = photo.bits() < 32 && black == 0.0 && high >= DARK;
        let levels = if usual || white - black <= 1e-9 * white.abs() { [0.0, 1.0] } else { [black, white] };

        // A sensor with fewer bits than its file clips at the largest value. If it does not, one pixel is doubted.
        let clip = match photo.bits() {
            8 if photo.jpeg_step() > 0.0 => JPEG_WHITE,
            8 => 254.5 / 255.0,
            _ => most - 1e-5 * (levels[1] - levels[0]),
        };
        let plateau = photo.bits() == 8 || values(1).filter(|&value| value >= clip).nth(3).is_some();
        let exposure = Self { levels, clip: None };
        Self { clip: plateau.then(|| exposure.stretch(clip)), ..exposure }
    }

    pub fn range(&self) -> f64 {
        self.levels[1] - self.levels[0]
    }

    pub fn stretch(&self, value: f64) -> f64 {
        (value - self.levels[0]) / self.range()
    }

    /// From here on, a camera's shoulder or noise may have cut a value short.
    pub fn nearly_clipped(&self) -> f32 {
        self.clip.map_or(f32::INFINITY, |clip| 0.97 * clip as f32)
    }

    /// One plane of a region, stretched.
    pub fn raster(&self, photo: &Photo, region: Region, plane: usize) -> Raster {
        Raster::from_fn(region.width, region.height, |x, y| {
            self.stretch(photo.measured(region.x + x, region.y + y, plane)) as f32
        })
    }
}
