//! What an experiment file holds.

use serde::Serialize;

use super::scene::Precision;
use super::stop::Stop;
use super::sweep::{Sweep, SweepCell};
use super::vary::Vary;
use crate::error::Result;
use crate::problem::kinds::ProblemSpec;
use crate::problem::metric::Metric;
use crate::solver::catalogue::Solver;

/// The newest version of the file format.
pub const VERSION: u32 = 1;

/// A problem, the solvers to race on it, and when they stop. Every default is filled in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Experiment {
    pub(crate) version: u32,
    pub(crate) problem: ProblemSpec,
    pub(crate) precision: Precision,
    pub(crate) stop: Stop,
    /// The catalogue gives each method's fields.
    #[cfg_attr(feature = "cli", schemars(with = "Vec<serde_json::Value>"))]
    pub(crate) solvers: Vec<Solver>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sweep: Option<Sweep>,
    /// Values for paths such as `problem.noise.seed` or `solvers.0.step`. Every combination is run as a case.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(
        feature = "cli",
        schemars(with = "Option<std::collections::BTreeMap<String, Vec<serde_json::Value>>>")
    )]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, unknown[]>", optional))]
    pub(crate) vary: Option<Vary>,
    /// The folder that paths are relative to.
    #[serde(skip)]
    pub(crate) folder: std::path::PathBuf,
}

impl Experiment {
    pub(crate) fn new(problem: ProblemSpec, precision: Precision, stop: Stop, solvers: Vec<Solver>) -> Self {
        Self {
            version: VERSION,
            problem,
            precision,
            stop,
            solvers,
            sweep: None,
            vary: None,
            folder: Default::default(),
        }
    }

    /// The cells of its sweep, from coarse to fine.
    pub(crate) fn sweep_cells(&self) -> Result<Vec<SweepCell>> {
        let cells = |sweep: &Sweep| sweep.cells(&self.solvers[sweep.solver]);
        self.sweep.as_ref().map_or(Ok(Vec::new()), cells)
    }

    /// The most telling metric of its problem.
    pub(crate) fn leading_metric(&self) -> Metric {
        self.problem.metrics()[0]
    }

    /// The solvers, in order.
    pub fn solvers(&self) -> &[Solver] {
        &self.solvers
    }

    /// When each of them stops.
    pub fn stop(&self) -> &Stop {
        &self.stop
    }
}
