//! The part of a photo from which its blur is estimated.

use crate::imaging::camera::outliers::drop_spots;
use crate::imaging::raster::Raster;
use crate::problem::deblur::camera::Light;
use crate::restore::detail::most_detailed;
use crate::restore::estimate::Estimate;
use crate::restore::exposure::Exposure;
use crate::restore::light::could_be_linear;
use crate::{Error, Photo, Region, Result};

/// The side of the part that is looked at, and the widest kernel that is looked for, unless another is asked for.
const SIDE: usize = 512;
const USUAL_SIZE: usize = 75;
/// A larger part would take long, and tell little more.
const LARGEST_SIDE: usize = 1024;
/// A clipped lamp's rim is sharp whatever the blur, so this many pixels around it are left out too.
const LAMP_RIM: usize = 5;

/// What a user may say about where and how to look.
#[derive(Clone, Copy, Debug, Default)]
pub struct Search {
    pub region: Option<Region>,
    /// The widest kernel, in pixels.
    pub size: Option<usize>,
    pub light: Option<Light>,
}

/// All that the estimate needs of a photo. It is small enough to hand to another worker.
pub struct Specimen {
    pub(super) region: Region,
    /// The mean of the channels. NaN where they are clipped, missing or hot.
    pub(super) grey: Raster,
    pub(super) noise: f64,
    pub(super) largest: usize,
    pub(super) levels: [f64; 2],
    /// Whether to try the values as they are stored, and as linear light.
    pub(super) lights: [bool; 2],
}

impl Specimen {
    pub fn cut(photo: &Photo, search: Search) -> Result<Self> {
        let exposure = Exposure::of(photo);
        let side = search.size.map_or(SIDE, |size| (5 * size).clamp(SIDE, LARGEST_SIDE));
        let within = search.region.unwrap_or(photo.frame());
        photo.check_region(within).map_err(|_| {
            Error::field("region", format!("must lie inside the {}×{} photo", photo.width(), photo.height()))
        })?;
        let region = most_detailed(photo, &exposure, within, side);
        let Region { width, height, .. } = region;

        let estimate = Estimate::of_photo(photo, &exposure);
        let (mut whole, mut unclipped) = (Raster::zeros(width, height), Raster::zeros(width, height));
        for plane in 0..photo.channels() {
            let mut channel = exposure.raster(photo, region, plane);
            drop_spots(&mut channel, 1, estimate.outlier() as f32, 4.0);
            for (sum, part) in [
                (&mut unclipped, &channel.unclipped(exposure.nearly_clipped(), LAMP_RIM)),
                (&mut whole, &channel),
            ] {
                sum.values
                    .iter_mut()
                    .zip(&part.values)
                    .for_each(|(sum, value)| *sum += value / photo.channels() as f32);
            }
        }
        // White paper is not a lamp, and all of a page's edges touch it.
        let grey = if unclipped.known_share() > 0.5 * whole.known_share() { unclipped } else { whole };
        let automatic = [true, could_be_linear(photo)];
        let noise = estimate.noise.max((0.75 * Estimate::coarse_noise(&grey)).min(2.5 * estimate.noise));
        Ok(Self {
            region,
            grey,
            noise,
            largest: search
                .size
                .map_or(USUAL_SIZE.min(width.min(height) * 2 / 7), |size| size.min(width.min(height) / 2)),
            levels: exposure.levels,
            lights: search.light.map_or(automatic, |light| [light == Light::Stored, light == Light::Linear]),
        })
    }

    /// As plain numbers, to pass between workers.
    #[cfg(target_arch = "wasm32")]
    pub fn pack(&self) -> Vec<f64> {
        let Self { region: Region { x, y, width, height }, noise, largest, levels, lights, .. } = *self;
        let counts =
            [x, y, width, height, largest, lights[0].into(), lights[1].into()].map(|count| count as f64);
        counts
            .into_iter()
            .chain(levels)
            .chain([noise])
            .chain(self.grey.values.iter().map(|&value| value.into()))
            .collect()
    }

    #[cfg(target_arch = "wasm32")]
    pub fn unpack(packed: &[f64]) -> Self {
        let [x, y, width, height, largest, stored, linear] = std::array::from_fn(|i| packed[i] as usize);
        Self {
            region: Region { x, y, width, height },
            grey: Raster { width, height, values: crate::vector::convert(&packed[10..]) },
            noise: packed[9],
            largest,
            levels: [packed[7], packed[8]],
            lights: [stored == 1, linear == 1],
        }
    }
}
