//! The core's picture decoders as a wasm module of their own. src/wasm/decoders.rs calls it.
//!
//! It shares the core's source files instead of depending on the crate, which would bring in all of the
//! core's exports and compile the solvers a second time.

#![cfg(target_arch = "wasm32")]
#![allow(dead_code)]

#[path = "../../../src/error.rs"]
mod error;
#[path = "../../../src/imaging"]
mod imaging {
    pub mod file;
    pub mod picture;
}

use error::{Error, Result};
use imaging::file::Photo;
use imaging::picture::{Picture, Region};
use wasm_bindgen::prelude::*;

/// A file as a packed photo. Its name may choose a MATLAB variable. Throws the reason as a string.
#[wasm_bindgen]
pub fn decode(file: Vec<u8>, name: Option<String>) -> std::result::Result<Vec<u8>, String> {
    let decoded = Photo::decode(&file, &name.unwrap_or_default());
    // The packed photo can then take the room of an uncompressed file.
    drop(file);
    match decoded {
        Ok(photo) => Ok(photo.pack()),
        Err(Error::File { reason, .. } | Error::Field { reason, .. }) => Err(reason),
    }
}
