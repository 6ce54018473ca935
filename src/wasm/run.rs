//! One solver at work.

use std::rc::Rc;
use std::time::Duration;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::photo::image_data;
use super::{optional_to_js, to_js};
use crate::experiment::summary::Idle;
use crate::problem::metric::METRICS;
use crate::solver::guard::Mishap;
use crate::{Cadence, Run, Sample, Scene, Status};

#[derive(Serialize, Tsify)]
pub struct Progress {
    status: Status,
    iteration: u64,
    cost: f64,
    /// Those made since the last call.
    samples: Vec<Sample>,
    idle: Vec<Idle>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mishap: Option<Mishap>,
}

#[wasm_bindgen(js_name = Run)]
pub struct JsRun {
    pub(super) run: Run,
    pub(super) scene: Rc<Scene>,
}

#[wasm_bindgen(js_class = Run)]
impl JsRun {
    /// Makes at most `iterations` more, and returns after about `seconds`, even from inside a linesearch.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn advance(
        &mut self,
        iterations: f64,
        seconds: f64,
        #[wasm_bindgen(unchecked_param_type = "Cadence")] cadence: &str,
    ) -> Result<JsValue, JsError> {
        let cadence = match cadence {
            "dense" => Cadence::Dense,
            "adaptive" => Cadence::Adaptive,
            _ => Cadence::None,
        };
        let status = self.run.advance(iterations as u64, duration(seconds), cadence);
        self.progress(status)
    }

    /// The same with a thin trace of one metric.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn sketch(
        &mut self,
        iterations: f64,
        seconds: f64,
        #[wasm_bindgen(unchecked_param_type = "Metric | undefined")] metric: Option<String>,
    ) -> Result<JsValue, JsError> {
        let metric =
            METRICS.iter().find(|entry| metric.as_deref() == Some(entry.id)).map(|entry| entry.metric);
        let status = self.run.sketch(iterations as u64, duration(seconds), metric);
        self.progress(status)
    }

    fn progress(&mut self, status: Status) -> Result<JsValue, JsError> {
        let Sample { iteration, cost, .. } = *self.run.counts();
        let (samples, idle, mishap) =
            (self.run.take_samples(), self.run.idle_parameters(), self.run.mishap());
        to_js(&Progress { status, iteration, cost, samples, idle, mishap })
    }

    /// The width of its pictures.
    pub fn width(&self) -> Option<usize> {
        Some(self.scene.pictures()?.size()[0])
    }

    /// Measures the current iterate.
    #[wasm_bindgen(unchecked_return_type = "Row")]
    pub fn row(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.run.row())
    }

    /// The restored picture.
    pub fn frame(&self) -> Option<ImageData> {
        Some(image_data(&self.scene.restored(&self.run)?))
    }

    /// Its error against the truth, one byte a pixel.
    #[wasm_bindgen(js_name = errorFrame)]
    pub fn error_frame(&self) -> Option<Vec<u8>> {
        Some(self.scene.restored(&self.run)?.error_map(&self.scene.pictures()?.truth()?))
    }

    pub fn png(&self) -> Option<Vec<u8>> {
        Some(self.scene.restored(&self.run)?.to_png())
    }

    /// What the iterate adds to the scene's figure.
    pub fn drawing(&self) -> Option<Vec<f64>> {
        Some(self.scene.plot()?.draw(&self.run.iterate()))
    }

    pub fn iterate(&self) -> Vec<f64> {
        self.run.iterate()
    }

    /// The anatomy of the last iteration, in the plane.
    #[wasm_bindgen(unchecked_return_type = "Move[]")]
    pub fn moves(&self) -> Result<JsValue, JsError> {
        to_js(&self.run.moves())
    }

    /// The next iteration's linesearch. Looking changes nothing.
    #[wasm_bindgen(unchecked_return_type = "Inspection | undefined")]
    pub fn inspect(&mut self) -> Result<JsValue, JsError> {
        optional_to_js(self.run.inspect())
    }
}

fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX)
}
