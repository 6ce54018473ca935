//! Restoring a photo that is already blurred: settings chosen from its noise, and tiles for any size.

mod blur_spec;
mod estimate;
#[cfg(any(test, target_arch = "wasm32"))]
mod fft;
pub(crate) mod kernel_file;
#[cfg(not(target_arch = "wasm32"))]
mod parallel;
pub(crate) mod recipe;
pub(crate) mod restoration;
mod tiles;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod wiener;

#[cfg(test)]
mod tests;
