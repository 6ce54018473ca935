//! The experiment file, and running what it describes.

pub mod catalogue;
pub mod limits;
pub mod read;
pub mod run;
pub mod scene;
#[cfg(not(target_arch = "wasm32"))]
pub mod sources;
pub mod summary;
pub mod sweep;

use serde::Serialize;

use crate::problem::Metric;
use crate::problem::deblur::DeblurSpec;
use crate::problem::plane::PlaneSpec;
use crate::problem::regression::RegressionSpec;
use crate::problem::regularizer::Regularizer;
use crate::solver::catalogue::Solver;
use crate::solver::guard::Traits;
use sweep::Sweep;

/// The newest version of the file format.
pub const VERSION: u32 = 1;

/// A problem, the solvers to race on it, and when they stop. Every default is filled in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Experiment {
    pub(crate) version: u32,
    pub(crate) problem: Problem,
    pub(crate) precision: Precision,
    pub(crate) stop: Stop,
    /// The catalogue gives each method's fields.
    #[cfg_attr(feature = "cli", schemars(with = "Vec<serde_json::Value>"))]
    pub(crate) solvers: Vec<Solver>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sweep: Option<Sweep>,
    /// The folder that paths are relative to.
    #[serde(skip)]
    pub(crate) folder: std::path::PathBuf,
}

/// One of the problems that an experiment can name.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Problem {
    Deblur(DeblurSpec),
    Regression(RegressionSpec),
    Plane(PlaneSpec),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Precision {
    F32,
    F64,
}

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
    /// The run has converged when `‖x⁺ − x‖ ≤ tolerance·max(1, ‖x⁺‖)`.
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
    pub(crate) fn is_met_by(&self, value: f64) -> bool {
        if self.metric.higher_is_better() { value >= self.value } else { value <= self.value }
    }
}

impl Experiment {
    /// The solvers, in order.
    pub fn solvers(&self) -> &[Solver] {
        &self.solvers
    }

    /// When each of them stops.
    pub fn stop(&self) -> &Stop {
        &self.stop
    }
}

impl Problem {
    pub fn traits(&self) -> Traits {
        use crate::problem::plane::Shape;
        match self {
            Self::Deblur(spec) => {
                let approximate = match spec.regularizer {
                    Regularizer::Tv { lambda, .. } => lambda > 0.0,
                    Regularizer::Haar { lambda, .. } => lambda > 0.0 && spec.bounds.is_some(),
                    _ => false,
                };
                Traits { exact_prox: !approximate, ..Traits::IDEAL }
            }
            Self::Regression(_) => Traits::IDEAL,
            Self::Plane(spec) => Traits {
                gradient: spec.shape != Shape::Rotation,
                lipschitz: spec.shape != Shape::Quartic,
                exact_prox: true,
            },
        }
    }
}
