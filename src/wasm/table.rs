//! Tables of data that the page opens. `name` appears in error messages.

use wasm_bindgen::prelude::*;

use super::{decoders, read_js, to_js};
use crate::imaging::matrix_file;
use crate::problem::columns::Columns;
use crate::problem::regression::Points;

/// Text as it is, and an array as text, which the other functions here take.
#[wasm_bindgen(js_name = asTable)]
pub fn as_table(bytes: &[u8], name: &str) -> Result<Vec<u8>, JsError> {
    Ok(matrix_file::as_table(bytes, name, decoders::decode)?.into_owned())
}

/// The name of every column.
#[wasm_bindgen(js_name = readHeadings, unchecked_return_type = "string[]")]
pub fn read_headings(bytes: &[u8], name: &str) -> Result<JsValue, JsError> {
    to_js(&crate::text::read_headings(bytes, name)?)
}

/// A regression's points.
#[wasm_bindgen(js_name = readTable, unchecked_return_type = "Points")]
pub fn read_table(
    bytes: &[u8],
    name: &str,
    #[wasm_bindgen(unchecked_param_type = "Columns")] columns: &JsValue,
) -> Result<JsValue, JsError> {
    let columns = read_js(columns, "columns", |field| field.object(Columns::read))?;
    to_js(&Points::from_table(bytes, name, &columns)?)
}
