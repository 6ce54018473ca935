//! A race's results as files.

use serde::Deserialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::problem::view::Figure;
use crate::report::charts::Chart;
use crate::report::quantity::Quantity;
use crate::report::{Track, escape, figures, results};
use crate::solver::catalogue::Solver;
use crate::solver::entry::SCRIPT;
use crate::{Coverage, Row, Sample, Status};

#[wasm_bindgen(typescript_custom_section)]
const TRACK: &str =
    "export interface Track { label: string; method: string; status: Status; trace: Sample[] }";

/// The solvers' runs, each as far as the last sample of its trace.
#[wasm_bindgen]
pub struct Report(Vec<Track>);

#[wasm_bindgen]
impl Report {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Track[]")] tracks: &JsValue,
    ) -> Result<Report, JsError> {
        Ok(Self(list(&from_js(tracks, "tracks")?, track)))
    }

    pub fn markdown(&self) -> String {
        results::results(&self.0).to_markdown()
    }

    pub fn latex(&self) -> String {
        results::results(&self.0).to_latex()
    }

    /// The trace.
    pub fn csv(&self) -> String {
        results::trace(&self.0).to_csv()
    }

    /// `y` and `x` are fields of a sample. With an `optimum`, the objective is drawn as its gap to that.
    pub fn chart(&self, y: &str, x: &str, log_x: bool, optimum: Option<f64>) -> Result<String, JsError> {
        let named = |id| Quantity::named(id).ok_or_else(|| JsError::new(&format!("{id}: cannot be charted")));
        Ok(Chart { x: named(x)?, y: named(y)?, log_x, optimum }.to_svg(&self.0))
    }

    /// The name and the text of each file that shows the solvers' drawings on a figure.
    #[wasm_bindgen(unchecked_return_type = "[string, string][]")]
    pub fn figures(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Figure")] figure: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "number[][]")] drawings: &JsValue,
    ) -> Result<JsValue, JsError> {
        let figure = Figure::deserialize(&from_js(figure, "figure")?)?;
        to_js(&figures::files(&figure, &self.0, &list(&from_js(drawings, "drawings")?, numbers)))
    }
}

/// A safe name, without an extension, for the file of the solver at `index`.
#[wasm_bindgen(js_name = fileStem)]
pub fn file_stem(index: usize, label: &str) -> String {
    escape::file_stem(index, label)
}

// These read JSON by hand, because derived readers would add tens of kilobytes to the module.
pub(super) fn list<T>(json: &Value, read: fn(&Value) -> T) -> Vec<T> {
    json.as_array().into_iter().flatten().map(read).collect()
}

fn number(json: &Value) -> f64 {
    json.as_f64().unwrap_or(f64::NAN)
}

fn numbers(json: &Value) -> Vec<f64> {
    list(json, number)
}

fn track(json: &Value) -> Track {
    let trace = list(&json["trace"], sample);
    Track { row: Row { sample: trace.last().copied().unwrap_or_default(), ..row(json) }, trace }
}

pub(super) fn row(json: &Value) -> Row {
    let ended = [Status::Finished, Status::Converged, Status::Diverged, Status::Stalled];
    let known = [Coverage::Covered, Coverage::Eventually, Coverage::Outside];
    Row {
        label: json["label"].as_str().unwrap_or_default().to_owned(),
        method: Solver::methods().chain([SCRIPT]).find(|id| json["method"] == *id).unwrap_or(""),
        status: ended
            .into_iter()
            .find(|end| json["status"] == results::name_of(end))
            .unwrap_or(Status::Running),
        coverage: known
            .into_iter()
            .find(|kind| json["coverage"] == results::name_of(kind))
            .unwrap_or(Coverage::Unknown),
        caveat: json["caveat"].as_str().map(str::to_owned),
        sample: sample(json),
        checkpoints: list(&json["checkpoints"], sample),
    }
}

fn sample(json: &Value) -> Sample {
    let (optional, count) = (|name| json[name].as_f64(), |name| json[name].as_u64().unwrap_or_default());
    Sample {
        iteration: count("iteration"),
        gradients: count("gradients"),
        values: count("values"),
        cost: number(&json["cost"]),
        rejected: count("rejected"),
        trials: count("trials"),
        seconds: number(&json["seconds"]),
        step: optional("step"),
        second_step: optional("second_step"),
        inertia: optional("inertia"),
        movement: optional("movement"),
        point: json.get("point").map(|point| [number(&point[0]), number(&point[1])]),
        ..Sample::default()
    }
    .with_metrics(|metric| optional(metric.entry().id))
}
