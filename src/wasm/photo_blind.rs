//! Finding a photo's blur. The worker that holds the photo cuts out a specimen, and any other can examine it.

use std::ops::ControlFlow;

use js_sys::Function;
use wasm_bindgen::prelude::*;

use super::photo::JsPhoto;
use super::photo_restore::read_light;
use super::{read_js, to_js};
use crate::problem::inputs::read_region;
use crate::restore::blind::specimen::{Search, Specimen};

/// The part of a photo to look at, as plain numbers for [`find_blur`]. `size` is the widest kernel to look for.
#[wasm_bindgen(js_name = cutSpecimen)]
pub fn cut_specimen(
    photo: &JsPhoto,
    #[wasm_bindgen(unchecked_param_type = "Region | undefined")] region: &JsValue,
    size: Option<usize>,
    #[wasm_bindgen(unchecked_param_type = "Light | undefined")] light: &JsValue,
) -> Result<Vec<f64>, JsError> {
    let region = if region.is_undefined() { None } else { Some(read_js(region, "region", read_region)?) };
    Ok(Specimen::cut(&photo.0, Search { region, size, light: read_light(light)? })?.pack())
}

/// It takes seconds, and shows `watch` each kernel as it forms, with the share of the work that is done.
#[wasm_bindgen(js_name = findBlur, unchecked_return_type = "Found")]
pub fn find_blur(
    specimen: &[f64],
    #[wasm_bindgen(unchecked_param_type = "(kernel: Kernel, done: number) => void")] watch: &Function,
) -> Result<JsValue, JsError> {
    let found = Specimen::unpack(specimen).find(&mut |kernel, done| {
        let shown =
            to_js(kernel).ok().and_then(|kernel| watch.call2(&JsValue::NULL, &kernel, &done.into()).ok());
        shown.map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
    });
    to_js(&found.continue_value().ok_or_else(|| JsError::new("the search for the blur could not be shown"))?)
}
