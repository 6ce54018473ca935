//! A prepared problem.

use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::photo::{JsPhoto, image_data};
use super::run::JsRun;
use super::script::read_solver;
use super::{decoders, from_js, optional_to_js, read_js, to_js};
use crate::Scene;
use crate::experiment::read::{self, read_precision};
use crate::experiment::stop::read_stop;
use crate::imaging::matrix_file;
use crate::problem::inputs::{Inputs, read_region};
use crate::problem::kinds::ProblemSpec;

/// Facts about a scene.
#[derive(Serialize, tsify::Tsify)]
pub struct SceneInfo {
    /// The size of its pictures.
    #[serde(skip_serializing_if = "Option::is_none")]
    width: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    height: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    channels: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lipschitz: Option<f64>,
    /// Whether there is an objective.
    has_value: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    observed_psnr: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    observed_ssim: Option<f64>,
    /// In the plane: the solution, and the objective there.
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimum: Option<f64>,
    /// Whether it is known to have a solution.
    solvable: bool,
    /// What the user should know about how the data was read.
    notes: Vec<String>,
}

/// What was read from the files that a problem names.
#[wasm_bindgen(js_name = Inputs)]
#[derive(Default)]
pub struct JsInputs(Inputs);

#[wasm_bindgen(js_class = Inputs)]
impl JsInputs {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    #[wasm_bindgen(js_name = addPhoto)]
    pub fn add_photo(
        &mut self,
        field: &str,
        photo: &JsPhoto,
        #[wasm_bindgen(unchecked_param_type = "Region | undefined")] crop: &JsValue,
    ) -> Result<(), JsError> {
        let crop = if crop.is_undefined() { None } else { Some(read_js(crop, "problem.crop", read_region)?) };
        Ok(self.0.add_photo(field, &photo.0, crop)?)
    }

    /// `name` appears in error messages, and may pick a variable, as in `data.mat:A`.
    #[wasm_bindgen(js_name = addMatrix)]
    pub fn add_matrix(&mut self, field: &str, bytes: &[u8], name: &str) -> Result<(), JsError> {
        self.0.add_matrix(field, matrix_file::read_with(bytes, name, decoders::decode)?);
        Ok(())
    }

    #[wasm_bindgen(js_name = addTable)]
    pub fn add_table(&mut self, field: &str, bytes: &[u8], name: &str) -> Result<(), JsError> {
        self.0.add_table(field, name, matrix_file::as_table(bytes, name, decoders::decode)?.into_owned());
        Ok(())
    }
}

/// A problem that is set up once. Its runs keep working after it is freed.
#[wasm_bindgen(js_name = Scene)]
pub struct JsScene(pub(crate) Rc<Scene>);

#[wasm_bindgen(js_class = Scene)]
impl JsScene {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "unknown")] problem: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Precision")] precision: &str,
        inputs: &JsInputs,
    ) -> Result<JsScene, JsError> {
        let problem = read_js(problem, "problem", ProblemSpec::read)?;
        let precision = read_js(&precision.into(), "precision", read_precision)?;
        Ok(Self(Rc::new(Scene::prepare(&problem, precision, &inputs.0)?)))
    }

    #[wasm_bindgen(unchecked_return_type = "SceneInfo")]
    pub fn info(&self) -> Result<JsValue, JsError> {
        let (pictures, landscape) = (self.0.pictures(), self.0.landscape());
        let [width, height, channels] = pictures.map_or([None; 3], |pictures| pictures.size().map(Some));
        let [observed_psnr, observed_ssim] =
            pictures.map_or([None; 2], |pictures| pictures.observed_scores());
        let (solution, optimum) = (landscape.map(|landscape| landscape.solution()), self.0.optimum());
        let (lipschitz, has_value) = (self.0.lipschitz(), solution.is_none() || optimum.is_some());
        to_js(&SceneInfo {
            width,
            height,
            channels,
            lipschitz,
            has_value,
            observed_psnr,
            observed_ssim,
            solution,
            optimum,
            solvable: self.0.traits.solvable,
            notes: self.0.notes(),
        })
    }

    /// One of its pictures.
    pub fn frame(
        &self,
        #[wasm_bindgen(unchecked_param_type = r#""truth" | "observed""#)] which: &str,
    ) -> Option<ImageData> {
        let pictures = self.0.pictures()?;
        Some(image_data(&if which == "truth" { pictures.truth()? } else { pictures.observed() }))
    }

    #[wasm_bindgen(unchecked_return_type = "Figure | undefined")]
    pub fn figure(&self) -> Result<JsValue, JsError> {
        optional_to_js(self.0.plot().map(|plot| plot.figure()))
    }

    /// For each node of a grid over the plane, from the top row down: `f + g` and the two components of
    /// `F`. The first is NaN without an `f`, and infinite outside the box.
    pub fn field(
        &self,
        left: f64,
        right: f64,
        bottom: f64,
        top: f64,
        columns: usize,
        rows: usize,
    ) -> Vec<f64> {
        let between = |from: f64, to: f64, index: usize, count: usize| {
            from + (to - from) * index as f64 / (count.max(2) - 1) as f64
        };
        let node =
            |i: usize| [between(left, right, i % columns, columns), between(top, bottom, i / columns, rows)];
        let Some(landscape) = self.0.landscape() else { return Vec::new() };
        let values = |x| {
            let [first, second] = landscape.field(x);
            [landscape.objective(x).unwrap_or(f64::NAN), first, second]
        };
        (0..columns * rows).map(node).flat_map(values).collect()
    }

    /// Runs a solver beside a reference, and finds the first iteration at which they differ.
    #[wasm_bindgen(unchecked_return_type = "Comparison")]
    pub fn compare(
        &self,
        #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "unknown")] reference: &JsValue,
        iterations: u32,
    ) -> Result<JsValue, JsError> {
        to_js(&self.0.compare(&read_solver(solver)?, &read_solver(reference)?, iterations.into())?)
    }

    pub fn start(
        &self,
        #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "unknown")] stop: &JsValue,
    ) -> Result<JsRun, JsError> {
        let (solver, stop) = (read::solver(&from_js(solver, "solver")?)?, read_js(stop, "stop", read_stop)?);
        Ok(JsRun { run: self.0.start(&solver, &stop)?, scene: Rc::clone(&self.0) })
    }
}
