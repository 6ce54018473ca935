//! The core's picture decoders as a wasm module of their own. src/wasm/decoders.rs calls it.
//!
//! It shares the core's source files instead of depending on the crate, which would bring in all of the
//! core's exports and compile the solvers a second time.

#![cfg(target_arch = "wasm32")]
#![allow(dead_code)]

#[path = "../../../src/error.rs"]
mod error;
#[path = "../../../src/imaging/file"]
mod file {
    mod decode;
    mod format;
    mod jpeg_markers;
    mod packed;
    mod photo;
    mod samples;
    mod tiff_read;
    mod upright;

    pub use photo::Photo;
}
#[path = "../../../src/imaging/picture.rs"]
mod picture;

use error::{Error, Result};
use picture::{Picture, Region};
use wasm_bindgen::prelude::*;

/// A file as a packed photo. Throws the reason as a string.
#[wasm_bindgen]
pub fn decode(file: Vec<u8>) -> std::result::Result<Vec<u8>, String> {
    let decoded = file::Photo::decode(&file, "");
    // The packed photo can then take the room of an uncompressed file.
    drop(file);
    match decoded {
        Ok(photo) => Ok(photo.pack()),
        Err(Error::File { reason, .. } | Error::Field { reason, .. }) => Err(reason),
    }
}
