//! The noise at the frequencies that restoring amplifies.
//!
//! Demosaicing, resampling and JPEG smooth the finest noise away and leave the coarser, which neighbouring pixels
//! then hide. It shows where the kernel has removed the scene. So does the error of a kernel that is not exact.

use super::exposure::Exposure;
use super::periodogram::{Periodogram, patches};
use crate::Photo;
use crate::imaging::camera::outliers::drop_outliers;
use crate::imaging::camera::tone::ToneCurve;
use crate::imaging::kernel::Kernel;

/// In cycles a pixel.
const BAND: [f64; 2] = [0.06, 0.25];
/// The noise is raised no further than it takes to come this near the least misfit.
const TOLERANCE: f64 = 1.02;
/// Up to 16 times the noise between neighbouring pixels is looked for, in steps of 2^¼.
const STEPS: u32 = 16;
const LEAST_SIDE: usize = 48;

/// The deviation of white noise that is as strong there. It is never below `fine`, that between neighbours.
pub(super) fn amplified_noise(
    photo: &Photo,
    exposure: &Exposure,
    kernel: &Kernel,
    tone: Option<ToneCurve>,
    fine: f64,
) -> f64 {
    let taps = kernel.width.max(kernel.height);
    let side = (4 * taps).clamp(96, 256).min(photo.width().min(photo.height()) / 2);
    if side < LEAST_SIDE.max(taps * 3 / 2) {
        return fine;
    }
    let planes = photo.planes();
    let rasters = patches(photo.width(), photo.height(), side, 5).enumerate().map(|(index, region)| {
        let mut raster = exposure.raster(photo, region, index % planes);
        drop_outliers(&mut raster, kernel, (8.0 * fine + 0.02) as f32);
        raster.unclipped(exposure.nearly_clipped(), (taps / 2).clamp(2, 8))
    });
    let Some(mut spectrum) = Periodogram::new(rasters, tone, BAND) else { return fine };
    let signal = spectrum.signal(kernel);
    let levels = (0..=STEPS).map(|step| fine * libm::exp2(f64::from(step) / 4.0));
    let misfits: Vec<_> = levels.map(|noise| (noise, spectrum.misfit(&signal, noise).whole)).collect();
    let least = misfits.iter().fold(f64::INFINITY, |least, (_, misfit)| misfit.min(least));
    misfits.iter().find(|(_, misfit)| *misfit <= TOLERANCE * least).map_or(fine, |(noise, _)| *noise)
}
