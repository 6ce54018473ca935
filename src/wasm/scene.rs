//! A prepared problem.

use std::rc::Rc;

use wasm_bindgen::prelude::*;

use super::photo::JsPhoto;
use super::run::JsRun;
use super::{from_js, optional_to_js, to_js};
use crate::experiment::read;
use crate::experiment::scene::race_picture;
use crate::{Picture, Scene};

/// The pictures that a deblurring problem refers to.
#[wasm_bindgen]
#[derive(Default)]
pub struct Inputs {
    truth: Option<Picture>,
    observed: Option<Picture>,
}

fn cropped(photo: &JsPhoto, crop: &JsValue, field: &str) -> Result<Option<Picture>, JsError> {
    let crop = if crop.is_undefined() { None } else { Some(read::region(&from_js(crop, "problem.crop")?)?) };
    Ok(Some(race_picture(&photo.0, crop, field)?))
}

#[wasm_bindgen]
impl Inputs {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    #[wasm_bindgen(js_name = setTruth)]
    pub fn set_truth(
        &mut self,
        photo: &JsPhoto,
        #[wasm_bindgen(unchecked_param_type = "Region | undefined")] crop: &JsValue,
    ) -> Result<(), JsError> {
        cropped(photo, crop, "problem.truth").map(|picture| self.truth = picture)
    }

    #[wasm_bindgen(js_name = setObserved)]
    pub fn set_observed(
        &mut self,
        photo: &JsPhoto,
        #[wasm_bindgen(unchecked_param_type = "Region | undefined")] crop: &JsValue,
    ) -> Result<(), JsError> {
        cropped(photo, crop, "problem.observed").map(|picture| self.observed = picture)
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
        inputs: &Inputs,
    ) -> Result<JsScene, JsError> {
        let (problem, precision) =
            (read::problem(&from_js(problem, "problem")?)?, read::precision(&precision.into())?);
        Ok(Self(Rc::new(Scene::prepare(
            &problem,
            precision,
            inputs.truth.as_ref(),
            inputs.observed.as_ref(),
        )?)))
    }

    #[wasm_bindgen(unchecked_return_type = "SceneInfo")]
    pub fn info(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.problem().info())
    }

    /// One of its pictures, as RGBA.
    pub fn frame(
        &self,
        #[wasm_bindgen(unchecked_param_type = r#""truth" | "observed""#)] which: &str,
    ) -> Option<Vec<u8>> {
        let problem = self.0.problem();
        Some(if which == "truth" { problem.truth() } else { problem.observed() }?.to_rgba())
    }

    #[wasm_bindgen(unchecked_return_type = "Curve | undefined")]
    pub fn curve(&self) -> Result<JsValue, JsError> {
        optional_to_js(self.0.problem().curve())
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
        (0..columns * rows).map_while(|i| self.0.problem().field(node(i))).flatten().collect()
    }

    pub fn start(
        &self,
        #[wasm_bindgen(unchecked_param_type = "unknown")] solver: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "unknown")] stop: &JsValue,
    ) -> Result<JsRun, JsError> {
        let (solver, stop) =
            (read::solver(&from_js(solver, "solver")?)?, read::stop(&from_js(stop, "stop")?)?);
        Ok(JsRun { run: self.0.start(&solver, &stop)?, scene: Rc::clone(&self.0) })
    }
}
