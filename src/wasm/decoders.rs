//! This module decodes only PNG. The other decoders would be a quarter of the page's download, so they are
//! a module of their own, www/decoders, which JavaScript loads when a file needs it.

use std::cell::RefCell;

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::{Error, Photo};

thread_local! {
    static DECODE: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// Whether `setDecoders` must be called before a file that starts with these 64 bytes is decoded.
#[wasm_bindgen(js_name = needsDecoders)]
pub fn needs_decoders(head: &[u8]) -> bool {
    Photo::needs_more_than_png(head) && DECODE.with_borrow(Option::is_none)
}

/// `decode` turns a file into a packed photo, or throws the reason as a string.
#[wasm_bindgen(js_name = setDecoders)]
pub fn set_decoders(
    #[wasm_bindgen(unchecked_param_type = "(file: Uint8Array, name: string) => Uint8Array")] decode: Function,
) {
    DECODE.set(Some(decode));
}

/// Stands in for [`Photo::decode`], a call to which would link every decoder.
pub(super) fn decode(bytes: &[u8], name: &str) -> crate::Result<Photo> {
    if !Photo::needs_more_than_png(bytes) {
        return Photo::decode_png(bytes, name);
    }
    let decode = DECODE.with_borrow(Clone::clone);
    let decode = decode.ok_or_else(|| Error::file(name, "needs decoders that are not loaded"))?;
    let packed = decode.call2(&JsValue::NULL, &Uint8Array::from(bytes), &name.into()).map_err(|thrown| {
        let trapped = "could not be decoded: it is damaged, or too large for this browser's memory";
        Error::file(name, thrown.as_string().as_deref().unwrap_or(trapped))
    })?;
    Ok(unpack(packed.unchecked_ref()))
}

pub(super) fn unpack(packed: &Uint8Array) -> Photo {
    let read =
        |from: usize, out: &mut [u8]| packed.subarray(from as u32, (from + out.len()) as u32).copy_to(out);
    Photo::unpack(packed.length() as usize, read)
}
