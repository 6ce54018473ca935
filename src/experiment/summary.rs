//! What a run reports.

use serde::Serialize;

use crate::problem::metric::{METRICS, Metric};
use crate::solver::condition::Coverage;

/// How a run stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Deserialize))]
#[non_exhaustive]
pub enum Status {
    /// It has not ended.
    Running,
    /// It used up its iterations, cost or time.
    Finished,
    /// It met its tolerance or its target, or landed on a solution.
    Converged,
    /// The iterates blew up.
    Diverged,
    /// The linesearch found no step.
    Stalled,
}

impl Status {
    pub(crate) fn has_failed(self) -> bool {
        matches!(self, Self::Diverged | Self::Stalled)
    }
}

/// The state of a run after some iteration. What does not apply is `None`, and left out of JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify, serde::Deserialize))]
#[non_exhaustive]
pub struct Sample {
    /// How many iterations are done.
    pub iteration: u64,
    /// The distinct points at which the method, as written, has needed `F`.
    pub gradients: u64,
    /// The further points at which it has needed `f`.
    pub values: u64,
    /// `gradients + values/2`.
    pub cost: f64,
    /// All the trials that its linesearch has rejected.
    pub rejected: u64,
    /// Those rejected in this iteration.
    pub trials: u64,
    /// The time spent stepping, without set-up or metrics.
    pub seconds: f64,
    /// The step size `α` that made this iterate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<f64>,
    /// The size of a second step, such as IMFBS's `μₙ`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub second_step: Option<f64>,
    /// `θₙ`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inertia: Option<f64>,
    /// The distance from the iterate before.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub movement: Option<f64>,
    /// See [`Metric::Objective`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<f64>,
    /// See [`Metric::Psnr`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub psnr: Option<f64>,
    /// See [`Metric::Ssim`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ssim: Option<f64>,
    /// See [`Metric::Mse`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mse: Option<f64>,
    /// See [`Metric::Distance`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<f64>,
    /// See [`Metric::Snr`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub snr: Option<f64>,
    /// See [`Metric::Accuracy`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<f64>,
    /// See [`Metric::TrainingAccuracy`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub training_accuracy: Option<f64>,
    /// The iterate itself, if it has two variables.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub point: Option<[f64; 2]>,
}

impl Sample {
    pub(crate) fn metric(mut self, metric: Metric) -> Option<f64> {
        *self.slot(metric)
    }

    /// The same with every metric as `measure` gives it.
    pub(crate) fn with_metrics(mut self, mut measure: impl FnMut(Metric) -> Option<f64>) -> Self {
        for entry in &METRICS {
            *self.slot(entry.metric) = measure(entry.metric);
        }
        self
    }

    fn slot(&mut self, metric: Metric) -> &mut Option<f64> {
        match metric {
            Metric::Objective => &mut self.objective,
            Metric::Psnr => &mut self.psnr,
            Metric::Ssim => &mut self.ssim,
            Metric::Mse => &mut self.mse,
            Metric::Distance => &mut self.distance,
            Metric::Snr => &mut self.snr,
            Metric::Accuracy => &mut self.accuracy,
            Metric::TrainingAccuracy => &mut self.training_accuracy,
        }
    }
}

/// One solver's result. After a failure it describes the last finite iterate.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Row {
    /// The solver's label.
    pub label: String,
    /// Its method's id.
    pub method: &'static str,
    /// How it ended.
    pub status: Status,
    /// Whether its method's theorem covers its values and its problem. A run that has blown up or stalled is
    /// never plainly covered.
    pub coverage: Coverage,
    /// Unless it is plainly covered, a sentence that names the condition at fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub caveat: Option<String>,
    /// Its last iterate's measurements.
    #[serde(flatten)]
    pub sample: Sample,
    /// The measurements at each of the stop's checkpoints that it reached.
    #[serde(skip_serializing_if = "Vec::is_empty", default)]
    pub checkpoints: Vec<Sample>,
}

impl Row {
    /// The metric at the end of a run that has not failed.
    pub(crate) fn score(&self, metric: Metric) -> Option<f64> {
        self.sample.metric(metric).filter(|value| value.is_finite() && !self.status.has_failed())
    }
}

/// One combination of the values in an experiment's `vary`, and its result.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Case {
    /// By path.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, unknown>"))]
    pub values: serde_json::Map<String, serde_json::Value>,
    /// What that experiment gives alone.
    pub solvers: Vec<Row>,
}

/// The result of an experiment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Summary {
    /// A row for each solver, in order.
    pub solvers: Vec<Row>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sweep: Option<SweepSummary>,
    /// In the order of nested loops over `vary`, with the last path innermost.
    #[serde(skip_serializing_if = "Vec::is_empty", default)]
    pub cases: Vec<Case>,
}

impl Summary {
    /// What `proxlab run --json` prints.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a summary holds only plain data")
    }
}

/// A cell that has run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SweepResult {
    pub column: usize,
    pub row: usize,
    pub x: f64,
    pub y: f64,
    pub coverage: Coverage,
    pub status: Status,
    /// Missing when the run failed, or did not reach the target whose cost is measured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<f64>,
}

/// The results of a sweep, row by row.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SweepSummary {
    pub cells: Vec<SweepResult>,
}

#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
impl SweepSummary {
    pub fn new(mut cells: Vec<SweepResult>) -> Self {
        cells.sort_by_key(|cell| (cell.row, cell.column));
        Self { cells }
    }
}

/// A parameter that has had no effect on a run so far.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Idle {
    pub parameter: String,
    pub reason: &'static str,
}
