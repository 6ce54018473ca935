//! Restoring a photo that is already blurred: its blur and settings found from the photo, and tiles for any size.

pub(crate) mod advice;
pub(crate) mod blind;
mod blur_spec;
mod detail;
mod estimate;
pub(crate) mod exposure;
#[cfg(any(test, target_arch = "wasm32"))]
mod fft;
pub(crate) mod kernel_file;
mod light;
mod noise;
#[cfg(not(target_arch = "wasm32"))]
mod parallel;
mod periodogram;
pub(crate) mod recipe;
pub(crate) mod restoration;
mod smoothness;
mod tiles;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod wiener;

#[cfg(test)]
mod tests;
