//! When a run ends.

use serde::Serialize;

use super::summary::{Sample, Status};
use crate::error::Result;
use crate::limits;
use crate::parameter::Domain;
use crate::parameter::fields::Field;
use crate::problem::metric::{METRICS, Metric};

const DEFAULT_ITERATIONS: u64 = 300;

/// When a run ends: at the first of these that is met.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Stop {
    /// The most iterations to make.
    pub iterations: u64,
    /// The most to spend, in gradients plus half the values. It is never exceeded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// The most time to spend stepping.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// The run has converged when its last move and its fixed-point residual are both at most
    /// `tolerance·max(1, ‖x‖)`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    /// The run has converged when a metric is this good.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Target>,
    /// Iterations whose measurements the summary also lists.
    #[serde(skip_serializing_if = "Vec::is_empty", default)]
    pub checkpoints: Vec<u64>,
}

/// A value of a metric that is good enough.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Target {
    /// What to measure after each iteration.
    pub metric: Metric,
    /// A floor for a score such as PSNR, and a ceiling for an error or the objective.
    pub value: f64,
}

impl Stop {
    /// After `iterations`, and for no other reason.
    pub fn after(iterations: u64) -> Self {
        Self { iterations, cost: None, seconds: None, tolerance: None, target: None, checkpoints: Vec::new() }
    }
}

impl Target {
    /// The cost of a run that has ended so, if it has reached the target.
    pub(crate) fn cost_in(&self, status: Status, sample: &Sample) -> Option<f64> {
        let is_met = sample.metric(self.metric).is_some_and(|value| self.is_met_by(value));
        (is_met && !status.has_failed()).then_some(sample.cost)
    }

    pub(crate) fn is_met_by(&self, value: f64) -> bool {
        if self.metric.higher_is_better() { value >= self.value } else { value <= self.value }
    }
}

pub fn read_stop(field: Field) -> Result<Stop> {
    let iteration = |field: Field| field.count(0, limits::ITERATIONS);
    field.object(|object| {
        let cost = object.optional("cost", |field| field.number(Domain::POSITIVE))?;
        let seconds = object.optional("seconds", |field| field.number(Domain::POSITIVE))?;
        let budgeted = cost.is_some() || seconds.is_some();
        Ok(Stop {
            iterations: object.or(
                "iterations",
                if budgeted { limits::ITERATIONS } else { DEFAULT_ITERATIONS },
                iteration,
            )?,
            cost,
            seconds,
            tolerance: object.optional("tolerance", |field| field.number(Domain::NON_NEGATIVE))?,
            target: object.optional("target", read_target)?,
            checkpoints: object
                .or("checkpoints", Vec::new(), |field| field.list(limits::CHECKPOINTS, iteration))?,
        })
    })
}

pub fn read_metric(field: Field) -> Result<Metric> {
    field.choice(&METRICS.map(|entry| (entry.id, entry.metric)))
}

pub fn read_target(field: Field) -> Result<Target> {
    field.object(|object| {
        let metric = read_metric(object.required("metric")?)?;
        Ok(Target { metric, value: object.required("value")?.number(Domain::ANY)? })
    })
}
