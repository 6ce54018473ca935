//! Questions that are answered without running anything.

use std::path::Path;

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::{from_js, read_js, to_js};
use crate::experiment::read;
use crate::limits;
use crate::parameter::read::SCHEDULES;
use crate::parameter::variant::Variant;
use crate::problem::Traits;
use crate::problem::inputs::{Reference, SAMPLES, SampleEntry};
use crate::problem::kinds::ProblemSpec;
use crate::problem::metric::{METRICS, Metric, MetricEntry};
use crate::solver::catalogue::METHODS;
use crate::solver::entry::MethodEntry;
use crate::solver::guard::{Evidence, Mishap, verdict};
use crate::{Experiment, Sample, Status};

/// Everything that an experiment can name, with its parameters and their defaults.
#[derive(Serialize, tsify::Tsify)]
pub struct Catalogue {
    methods: &'static [MethodEntry],
    schedules: &'static [Variant],
    problems: &'static [Variant],
    metrics: &'static [MetricEntry],
    samples: &'static [SampleEntry],
}

pub(super) fn read_experiment(experiment: &JsValue) -> Result<Experiment, JsError> {
    Ok(read::experiment(&from_js(experiment, "experiment")?, Path::new(""))?)
}

/// Every method, schedule, blur, regulariser, problem and sample.
#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Result<JsValue, JsError> {
    to_js(&Catalogue {
        methods: &METHODS,
        schedules: &SCHEDULES,
        problems: ProblemSpec::entries(),
        metrics: &METRICS,
        samples: SAMPLES,
    })
}

/// Validates an experiment and fills in every default.
#[wasm_bindgen(unchecked_return_type = "Experiment")]
pub fn normalize(
    #[wasm_bindgen(unchecked_param_type = "unknown")] experiment: &JsValue,
) -> Result<JsValue, JsError> {
    to_js(&read_experiment(experiment)?)
}

#[derive(Serialize, tsify::Tsify)]
pub struct ProblemFacts<'a> {
    /// What its runs measure, the most telling first.
    metrics: Vec<Metric>,
    files: Vec<Reference<'a>>,
}

#[wasm_bindgen(js_name = problemFacts, unchecked_return_type = "ProblemFacts")]
pub fn problem_facts(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
) -> Result<JsValue, JsError> {
    let problem = read_js(problem, "problem", ProblemSpec::read)?;
    to_js(&ProblemFacts { metrics: problem.metrics(), files: problem.files() })
}

/// Whether a solver's theorem covers its values, and the problem, its `L` and its run where those are given.
#[wasm_bindgen(unchecked_return_type = "Verdict")]
pub fn guard(
    #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
    problem: Option<js_sys::Object>,
    lipschitz: Option<f64>,
    mishap: Option<String>,
    solvable: Option<bool>,
) -> Result<JsValue, JsError> {
    let traits = match problem {
        Some(problem) => read_js(&problem, "problem", ProblemSpec::read)?.traits(),
        None => Traits::IDEAL,
    };
    let mishap = mishap.map(|name| if name == "stalled" { Mishap::Stalled } else { Mishap::BlownUp });
    let evidence =
        Evidence { lipschitz, mishap, ..Traits { solvable: solvable.unwrap_or(true), ..traits }.into() };
    to_js(&verdict(&read::solver(&from_js(solver, "solver")?)?, evidence))
}

/// The first `count` weights of a schedule.
#[wasm_bindgen(js_name = scheduleValues)]
pub fn schedule_values(
    #[wasm_bindgen(unchecked_param_type = "unknown")] schedule: &JsValue,
    count: usize,
) -> Result<Vec<f64>, JsError> {
    let schedule = read_js(schedule, "inertia", crate::parameter::read::schedule)?;
    Ok(schedule.values().take(count.min(limits::ITERATIONS as usize)).collect())
}

#[wasm_bindgen(js_name = kernelWeights, unchecked_return_type = "Kernel")]
pub fn kernel_weights(
    #[wasm_bindgen(unchecked_param_type = "unknown")] blur: &JsValue,
) -> Result<JsValue, JsError> {
    to_js(&read::blur(&from_js(blur, "blur")?)?.kernel())
}

/// The cells of an experiment's sweep, from coarse to fine.
#[wasm_bindgen(js_name = sweepCells, unchecked_return_type = "SweepCell[]")]
pub fn sweep_cells(
    #[wasm_bindgen(unchecked_param_type = "unknown")] experiment: &JsValue,
) -> Result<JsValue, JsError> {
    to_js(&read_experiment(experiment)?.sweep_cells()?)
}

/// A cell of an experiment's sweep, given the row in which its run ended.
#[wasm_bindgen(js_name = sweepResult, unchecked_return_type = "SweepResult")]
pub fn sweep_result(
    #[wasm_bindgen(unchecked_param_type = "unknown")] experiment: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "SweepCell")] cell: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Row")] row: &JsValue,
) -> Result<JsValue, JsError> {
    let sweep = read_experiment(experiment)?.sweep.ok_or_else(|| JsError::new("sweep: is missing"))?;
    let (cell, row) = (from_js(cell, "cell")?, from_js(row, "row")?);
    let mut result: serde_json::Value =
        ["column", "row", "x", "y"].into_iter().map(|name| (name, cell[name].clone())).collect();
    result["coverage"] = row["coverage"].clone();
    result["status"] = row["status"].clone();
    if let Some(value) =
        sweep.measure.value(&sweep.stop, Status::deserialize(&row["status"])?, &Sample::deserialize(&row)?)
    {
        result["value"] = value.into();
    }
    to_js(&result)
}
