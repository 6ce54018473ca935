//! Methods as text.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::Solver;
use crate::experiment::read;
use crate::report::algorithm;
use crate::solver::catalogue::Entry;
use crate::solver::entry::MethodEntry;
use crate::solver::script::library::library;
use crate::stress::attempt;
use crate::syntax::mistake::ScriptError;

#[wasm_bindgen(typescript_custom_section)]
const METHOD_TEXT: &str = "export type MethodText = Listing;";

/// One of the two is there.
#[derive(Serialize, Tsify)]
pub struct ScriptCheck<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    entry: Option<&'a MethodEntry>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a ScriptError>,
}

pub(super) fn read_solver(solver: &JsValue) -> Result<Solver, JsError> {
    Ok(read::solver(&from_js(solver, "solver")?)?)
}

#[wasm_bindgen(js_name = checkScript, unchecked_return_type = "ScriptCheck")]
pub fn check_script(source: &str) -> Result<JsValue, JsError> {
    let entry = Entry::typed(source);
    to_js(&ScriptCheck { entry: entry.as_deref().ok(), error: entry.as_ref().err() })
}

/// Any solver's method as text, with its own values written in.
#[wasm_bindgen(js_name = solverSource)]
pub fn solver_source(
    #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
) -> Result<String, JsError> {
    Ok(read_solver(solver)?.source())
}

/// Any solver's method as an algorithm in LaTeX.
#[wasm_bindgen(js_name = solverLatex)]
pub fn solver_latex(
    #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
) -> Result<String, JsError> {
    Ok(algorithm::latex(&read_solver(solver)?))
}

/// The solver with a new text. It keeps its label, and each value whose declaration is unchanged.
#[wasm_bindgen(js_name = withSource, unchecked_return_type = "Solver")]
pub fn with_source(
    #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
    source: &str,
) -> Result<JsValue, JsError> {
    to_js(&read_solver(solver)?.with_source(source)?)
}

#[wasm_bindgen(js_name = scriptLibrary, unchecked_return_type = "ScriptLibrary")]
pub fn script_library() -> Result<JsValue, JsError> {
    to_js(&library())
}

/// The small problems on which methods fail, each as an experiment with this solver.
#[wasm_bindgen(js_name = breakingCases, unchecked_return_type = "BreakingCase[]")]
pub fn breaking_cases(
    #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
) -> Result<JsValue, JsError> {
    to_js(&attempt::breaking_cases(&read_solver(solver)?)?)
}

/// Runs one of the `breakingCases`. It takes a few seconds at the very most.
#[wasm_bindgen(js_name = tryBreaking, unchecked_return_type = "Attempt")]
pub fn try_breaking(
    #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
    index: usize,
) -> Result<JsValue, JsError> {
    let cases = attempt::breaking_cases(&read_solver(solver)?)?;
    to_js(&cases.get(index).ok_or_else(|| JsError::new("index: there is no such case"))?.attempt()?)
}
