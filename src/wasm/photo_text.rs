//! The readers of matrices and kernels.

use wasm_bindgen::prelude::*;

use super::{decoders, to_js};
use crate::{KernelFile, Tidying};

/// Reads a matrix from text, an array or a picture. `name` appears in error messages.
#[wasm_bindgen(js_name = readMatrix, unchecked_return_type = "number[][]")]
pub fn read_matrix(bytes: &[u8], name: &str) -> Result<JsValue, JsError> {
    to_js(&crate::imaging::matrix_file::read_with(bytes, name, decoders::decode)?)
}

/// Reads a kernel that was typed, as it is written.
#[wasm_bindgen(js_name = readKernel, unchecked_return_type = "Blur")]
pub fn read_kernel(bytes: &[u8], name: &str) -> Result<JsValue, JsError> {
    to_js(&crate::Blur::typed(&String::from_utf8_lossy(bytes), name)?)
}

/// Reads a kernel from a text matrix, an array or a picture, and tidies it unless it is to be `exact`.
#[wasm_bindgen(js_name = readKernelFile, unchecked_return_type = "KernelFile")]
pub fn read_kernel_file(bytes: &[u8], name: &str, exact: bool) -> Result<JsValue, JsError> {
    let tidying = if exact { Tidying::None } else { Tidying::Automatic };
    to_js(&KernelFile::read_with(bytes, name, tidying, decoders::decode)?)
}
