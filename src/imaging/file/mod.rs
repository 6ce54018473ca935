//! Picture and array files, under one policy for the page and the command line.

mod about;
mod array;
#[cfg(not(target_arch = "wasm32"))]
mod capacity;
mod decode;
mod directory;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod disk;
mod encode;
mod fault;
mod format;
mod jpeg;
mod number;
#[cfg(any(test, target_arch = "wasm32"))]
#[allow(dead_code, reason = "each wasm module uses one direction")]
mod packed;
mod photo;
mod png_chunks;
#[cfg(any(test, target_arch = "wasm32"))]
mod preview;
mod samples;
mod tiff;
pub(crate) mod tone;
mod upright;

pub use photo::Photo;

/// [`Photo::decode`], or what stands in for it where the decoders are loaded late.
pub(crate) type Decode = fn(&[u8], &str) -> crate::Result<Photo>;

#[cfg(test)]
mod tests;
