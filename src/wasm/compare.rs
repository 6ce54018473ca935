//! Many cases, and tuning. The caller makes the runs.

use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::catalogue::read_experiment;
use super::report::{list, row};
use super::{from_js, optional_to_js, read_js, to_js};
use crate::experiment::measured::Measured;
use crate::experiment::stop::{read_metric, read_target};
use crate::experiment::tuning::Tuner;
use crate::experiment::vary::{Values, place_of};
use crate::parameter::fields::Field;
use crate::report::cases::CaseReport;
use crate::report::table::ShownTable;
use crate::report::tuning;
use crate::{Case, Experiment, TuneOptions, limits};

/// A case to run.
#[derive(Serialize, Tsify)]
pub struct CasePlan {
    #[tsify(type = "Record<string, unknown>")]
    values: Values,
    /// What an error of this case begins with.
    blame: String,
    experiment: Experiment,
}

/// Give it the experiment as it was written, to have `values` by the paths as they were written.
#[wasm_bindgen(js_name = casePlans, unchecked_return_type = "CasePlan[]")]
pub fn case_plans(
    #[wasm_bindgen(unchecked_param_type = "unknown")] experiment: &JsValue,
) -> Result<JsValue, JsError> {
    let plan =
        |(values, experiment)| CasePlan { blame: format!("vary: {}", place_of(&values)), values, experiment };
    to_js(
        &read_experiment(experiment)?
            .cases()
            .map(|case| case.map(plan))
            .collect::<crate::Result<Vec<_>>>()?,
    )
}

/// The stop at which to time the solvers of a case that has no target, given its start and their ends.
#[wasm_bindgen(js_name = chaseStop, unchecked_return_type = "Stop | undefined")]
pub fn chase_stop(
    #[wasm_bindgen(unchecked_param_type = "Experiment")] experiment: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Row")] start: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Row[]")] rows: &JsValue,
) -> Result<JsValue, JsError> {
    let (start, rows) = (row(&from_js(start, "start")?), list(&from_js(rows, "rows")?, row));
    optional_to_js(read_experiment(experiment)?.chase(&start.sample, &rows))
}

#[derive(Serialize, Tsify)]
pub struct ShownCases {
    means: ShownTable,
    caption: String,
    /// Each with its name.
    files: Vec<(String, String)>,
}

/// There is nothing to show of no cases.
#[wasm_bindgen(js_name = caseReport, unchecked_return_type = "ShownCases | undefined")]
pub fn case_report(
    #[wasm_bindgen(unchecked_param_type = "Measured[]")] cases: &JsValue,
    planned: usize,
) -> Result<JsValue, JsError> {
    let cases = read_js(cases, "cases", |field| field.list(limits::CASES, |item| measured(item.value)))?;
    optional_to_js(CaseReport::new(&cases, planned).map(|report| ShownCases {
        means: report.means().shown(),
        caption: report.caption(),
        files: report.files().into_iter().map(|(name, text)| (name.to_owned(), text)).collect(),
    }))
}

fn measured(json: &Value) -> crate::Result<Measured> {
    let target =
        |json: &Value| (!json.is_null()).then(|| read_target(Field::new(json, "target"))).transpose();
    let values = json["case"]["values"].as_object().cloned().unwrap_or_default();
    Ok(Measured {
        case: Case { values, solvers: list(&json["case"]["solvers"], row) },
        metric: read_metric(Field::new(&json["metric"], "metric"))?,
        target: target(&json["target"])?,
        chased: target(&json["chased"][0])?.map(|target| (target, list(&json["chased"][1], row))),
    })
}

#[derive(Serialize, Tsify)]
pub struct ShownTuning {
    title: String,
    table: ShownTable,
    remarks: Vec<String>,
}

/// Says which runs to make, and is told how they ended.
#[wasm_bindgen(js_name = Tuner)]
pub struct JsTuner(Tuner);

#[wasm_bindgen(js_class = Tuner)]
impl JsTuner {
    /// `lipschitz` is that of the experiment's scene.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "unknown")] experiment: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Partial<TuneOptions>")] options: &JsValue,
        lipschitz: Option<f64>,
    ) -> Result<JsTuner, JsError> {
        Ok(Self(Tuner::new(
            &read_experiment(experiment)?,
            &read_js(options, "options", read_options)?,
            lipschitz,
        )?))
    }

    /// The runs to make next. There are none when it is done.
    #[wasm_bindgen(unchecked_return_type = "TuningRun[]")]
    pub fn round(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.round())
    }

    /// `rows` are those of the whole round, in its order.
    pub fn record(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Row[]")] rows: &JsValue,
    ) -> Result<(), JsError> {
        self.0.record(list(&from_js(rows, "rows")?, row));
        Ok(())
    }

    #[wasm_bindgen(unchecked_return_type = "Tuning")]
    pub fn tuning(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.tuning()?)
    }

    #[wasm_bindgen(unchecked_return_type = "ShownTuning")]
    pub fn shown(&self) -> Result<JsValue, JsError> {
        let found = self.0.tuning()?;
        let (title, remarks) = (tuning::title(&found), tuning::remarks(&found));
        to_js(&ShownTuning { title, table: tuning::table(&found).shown(), remarks })
    }
}

/// Validates options, and fills in their defaults.
#[wasm_bindgen(js_name = tuneOptions, unchecked_return_type = "TuneOptions")]
pub fn tune_options(
    #[wasm_bindgen(unchecked_param_type = "Partial<TuneOptions>")] options: &JsValue,
) -> Result<JsValue, JsError> {
    to_js(&read_js(options, "options", read_options)?)
}

fn read_options(field: Field) -> crate::Result<TuneOptions> {
    let usual = TuneOptions::default();
    field.object(|object| {
        let runs = object.or("runs", usual.runs as u64, |runs| runs.count(1, limits::TUNING_RUNS as u64))?;
        Ok(TuneOptions {
            runs: runs as usize,
            seed: object.or("seed", usual.seed, |seed| seed.count(0, limits::SEED))?,
            metric: object.optional("metric", read_metric)?,
            anywhere: object.or("anywhere", usual.anywhere, |anywhere| anywhere.flag())?,
        })
    })
}
