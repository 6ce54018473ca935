//! A decoded picture file.

use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::{decoders, read_js};
use crate::problem::inputs::read_region;
use crate::restore::exposure::Exposure;
use crate::{Photo, Picture};

/// A decoded picture file, kept at its own depth.
#[wasm_bindgen(js_name = Photo)]
pub struct JsPhoto(pub(crate) Rc<Photo>);

#[wasm_bindgen(js_class = Photo)]
impl JsPhoto {
    /// Decodes a file. `name` appears in error messages.
    pub fn decode(bytes: &[u8], name: &str) -> Result<JsPhoto, JsError> {
        Ok(Self(Rc::new(decoders::decode(bytes, name)?)))
    }

    /// Takes what the decoders' module has made of a file.
    pub fn unpack(packed: &js_sys::Uint8Array) -> JsPhoto {
        Self(Rc::new(decoders::unpack(packed)))
    }

    #[wasm_bindgen(getter)]
    pub fn width(&self) -> usize {
        self.0.width()
    }

    #[wasm_bindgen(getter)]
    pub fn height(&self) -> usize {
        self.0.height()
    }

    /// What reading the file changed or left out, a line for each.
    #[wasm_bindgen(getter)]
    pub fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    #[wasm_bindgen(getter)]
    pub fn pages(&self) -> usize {
        self.0.pages()
    }

    /// A file that gives the same values as this region of the photo, if there can be one.
    pub fn excerpt(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Region")] crop: &JsValue,
    ) -> Result<Option<Vec<u8>>, JsError> {
        Ok(self.0.excerpt(read_js(crop, "problem.crop", read_region)?)?)
    }

    pub fn thumbnail(&self, side: usize) -> Still {
        let (mut small, exposure) = (self.0.thumbnail(side), Exposure::of(&self.0));
        small.data.iter_mut().for_each(|value| *value = exposure.stretch(*value));
        Still::new(&small, None)
    }
}

/// A picture for a canvas.
#[wasm_bindgen(getter_with_clone)]
pub struct Still {
    #[wasm_bindgen(readonly)]
    pub frame: ImageData,
    #[wasm_bindgen(readonly)]
    pub psnr: Option<f64>,
}

impl Still {
    pub(super) fn new(picture: &Picture, psnr: Option<f64>) -> Self {
        Self { frame: image_data(picture), psnr }
    }
}

/// Its pixels are copied out of the module's memory, so it can go to the page and straight onto a canvas.
pub(super) fn image_data(picture: &Picture) -> ImageData {
    let pixels = js_sys::Uint8ClampedArray::from(&picture.to_rgba()[..]);
    ImageData::new_with_js_u8_clamped_array(&pixels, picture.width as u32).expect("a picture has whole rows")
}

/// A PNG file of the pixels that a browser has decoded.
#[wasm_bindgen(js_name = rgbaToPng)]
pub fn rgba_to_png(width: u32, height: u32, rgba: Vec<u8>, name: &str) -> Result<Vec<u8>, JsError> {
    Ok(Photo::from_rgba(width, height, rgba, name)?.encode())
}
