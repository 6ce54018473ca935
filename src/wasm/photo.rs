//! A decoded picture file.

use wasm_bindgen::prelude::*;

use crate::Photo;

/// A decoded picture file, kept at its own depth.
#[wasm_bindgen(js_name = Photo)]
pub struct JsPhoto(pub(crate) Photo);

#[wasm_bindgen(js_class = Photo)]
impl JsPhoto {
    /// Decodes a file. `name` appears in error messages.
    pub fn decode(bytes: &[u8], name: &str) -> Result<JsPhoto, JsError> {
        Ok(Self(Photo::decode(bytes, name)?))
    }

    #[wasm_bindgen(getter)]
    pub fn width(&self) -> usize {
        self.0.width()
    }

    #[wasm_bindgen(getter)]
    pub fn height(&self) -> usize {
        self.0.height()
    }
}
