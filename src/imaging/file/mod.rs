//! Picture files, under one policy for the page and the command line.

mod decode;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod disk;
mod encode;
mod format;
mod jpeg_markers;
#[cfg(any(test, target_arch = "wasm32"))]
#[allow(dead_code, reason = "each wasm module uses one direction")]
mod packed;
mod photo;
#[cfg(any(test, target_arch = "wasm32"))]
mod preview;
mod samples;
mod tiff_read;
mod tiff_write;
mod upright;

pub use photo::Photo;

#[cfg(test)]
mod tests;
