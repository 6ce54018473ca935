//! The module's surface for JavaScript. Plain data crosses as JSON, and tsify writes its types.

mod catalogue;
mod compare;
mod decoders;
mod photo;
mod photo_blind;
mod photo_restore;
mod photo_text;
mod report;
mod run;
mod scene;
mod script;
mod table;

use std::sync::Mutex;
use std::sync::atomic::Ordering;

use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::parameter::fields::Field;
use crate::vector::SHORT_BLOCKS;

/// A typed method has its text in `source` and its values in `parameters`. Each type stays on one line, since
/// npm/vite.config.js picks them out by line.
#[wasm_bindgen(typescript_custom_section)]
const SOLVER: &str = "export type Settings = Record<string, Setting>;
export type Solver = { method: string; label: string; source?: string; parameters?: Settings } \
    & Record<string, Setting | Settings>;";

/// tsify takes neither a type's serde name nor a single untagged variant.
#[wasm_bindgen(typescript_custom_section)]
const ALIASES: &str = r#"export type Problem = ProblemSpec; export type Measure = Metric | "cost";"#;

static LAST_PANIC: Mutex<Option<String>> = Mutex::new(None);

#[wasm_bindgen(start)]
fn start() {
    SHORT_BLOCKS.store(node_v8_version().is_some_and(|version| version < 13), Ordering::Relaxed);
    std::panic::set_hook(Box::new(|panic| {
        if let Ok(mut last) = LAST_PANIC.lock() {
            *last = Some(panic.to_string());
        }
        console_error_panic_hook::hook(panic);
    }));
}

/// There is none in a browser.
fn node_v8_version() -> Option<u32> {
    let field = |object: JsValue, name: &str| js_sys::Reflect::get(&object, &name.into()).ok();
    let version = ["process", "versions", "v8"].into_iter().try_fold(js_sys::global().into(), field)?;
    version.as_string()?.split('.').next()?.parse().ok()
}

/// What the last panic said. JavaScript itself sees only "unreachable".
#[wasm_bindgen(js_name = lastPanic)]
pub fn last_panic() -> Option<String> {
    LAST_PANIC.lock().ok()?.clone()
}

/// `name` is what an error calls the value.
fn from_js(value: &JsValue, name: &str) -> Result<Value, JsError> {
    let text = js_sys::JSON::stringify(value).ok().and_then(|text| text.as_string());
    let text = text.ok_or_else(|| JsError::new(&format!("{name}: must be plain data that JSON can hold")))?;
    Ok(crate::experiment::read::json(&text, name)?)
}

/// Reads a value as a file's field called `name` would be read.
fn read_js<T>(
    value: &JsValue,
    name: &str,
    read: impl FnOnce(Field) -> crate::Result<T>,
) -> Result<T, JsError> {
    Ok(read(Field::new(&from_js(value, name)?, name))?)
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    js_sys::JSON::parse(&serde_json::to_string(value)?).map_err(|_| JsError::new("the result is not JSON"))
}

/// `None` becomes `undefined`.
fn optional_to_js(value: Option<impl Serialize>) -> Result<JsValue, JsError> {
    value.map_or(Ok(JsValue::UNDEFINED), |value| to_js(&value))
}
