//! The readers of text files.

use wasm_bindgen::prelude::*;

use super::{decoders, to_js};

/// Reads a matrix from a text file. `name` appears in error messages.
#[wasm_bindgen(js_name = readMatrix, unchecked_return_type = "number[][]")]
pub fn read_matrix(bytes: &[u8], name: &str) -> Result<JsValue, JsError> {
    to_js(&crate::read_matrix(bytes, name)?)
}

/// Reads a kernel from a text matrix or from a picture of it.
#[wasm_bindgen(js_name = readKernel, unchecked_return_type = "Blur")]
pub fn read_kernel(bytes: &[u8], name: &str) -> Result<JsValue, JsError> {
    to_js(&crate::Blur::read_with(bytes, name, decoders::decode)?)
}

/// Reads two columns, x and y, from a text file.
#[wasm_bindgen(js_name = readPoints, unchecked_return_type = "[number, number][]")]
pub fn read_points(bytes: &[u8], name: &str) -> Result<JsValue, JsError> {
    to_js(&crate::read_points(bytes, name)?)
}
