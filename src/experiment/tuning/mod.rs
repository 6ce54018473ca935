//! Tuning: every solver searches its own parameters, with the same number of runs.
//!
//! The searches go in rounds of a fixed size, so their results do not depend on how many runs are made at once.

mod knobs;
mod outcome;
mod search;

pub use outcome::{Change, Tuned, Tuning};
use search::{Rank, Search};
use serde::Serialize;

use super::file::Experiment;
use super::stop::{Stop, Target};
use super::summary::{Row, Status};
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::metric::Metric;
use crate::solver::catalogue::Solver;

/// The runs of one solver in a round.
const ROUND: usize = 3;
/// Without a budget of cost, a run may spend this many times what the dearest solver does with its own values.
const DEAREST: f64 = 4.0;

/// How to tune.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TuneOptions {
    /// For each solver. The first has its own values.
    pub runs: usize,
    /// Draws the values to try.
    pub seed: u64,
    /// What to make best. Without one it is the cost of reaching the stop's target, or else the problem's
    /// most telling metric.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub metric: Option<Metric>,
    /// Whether values may leave their theorem's range.
    pub anywhere: bool,
}

impl Default for TuneOptions {
    fn default() -> Self {
        Self { runs: 30, seed: 0, metric: None, anywhere: false }
    }
}

/// A run to make.
#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TuningRun {
    /// Which of the experiment's solvers it is for.
    pub index: usize,
    pub solver: Solver,
    pub stop: Stop,
}

/// Says which runs to make, and is told how they ended.
pub struct Tuner {
    experiment: Experiment,
    options: TuneOptions,
    searches: Vec<Search>,
    round: Vec<TuningRun>,
}

impl Tuner {
    /// `lipschitz` is that of the experiment's scene.
    pub fn new(experiment: &Experiment, options: &TuneOptions, lipschitz: Option<f64>) -> Result<Self> {
        if !(1..=limits::TUNING_RUNS).contains(&options.runs) {
            let reason = format!("must be from 1 to {}, not {}", limits::TUNING_RUNS, options.runs);
            return Err(Error::field("runs", reason));
        }
        if options.seed > limits::SEED {
            return Err(Error::field("seed", format!("must be at most {}", limits::SEED)));
        }
        let metrics = experiment.problem.metrics();
        if options.metric.is_some_and(|metric| !metrics.contains(&metric)) {
            let ids: Vec<&str> = metrics.iter().map(|metric| metric.entry().id).collect();
            let reason = format!("cannot be measured on this problem. The choices are {}", ids.join(", "));
            return Err(Error::field("metric", reason));
        }
        let Experiment { solvers, stop, .. } = experiment;
        let horizon = stop.cost.unwrap_or(f64::INFINITY).min(stop.iterations as f64);
        let search = |solver| Search::new(solver, horizon, lipschitz, options.seed, options.anywhere);
        let own = |(index, solver): (usize, &Solver)| TuningRun {
            index,
            solver: solver.clone(),
            stop: stop.clone(),
        };
        Ok(Self {
            experiment: experiment.clone(),
            options: options.clone(),
            searches: solvers.iter().map(search).collect(),
            round: solvers.iter().enumerate().map(own).collect(),
        })
    }

    /// The runs to make next, in any order. There are none when it is done.
    pub fn round(&self) -> &[TuningRun] {
        &self.round
    }

    /// `rows` are those of the whole round, in its order.
    pub fn record(&mut self, rows: Vec<Row>) {
        for (TuningRun { index, solver, stop }, row) in std::mem::take(&mut self.round).into_iter().zip(rows)
        {
            let rank = self.rank(&row).filter(|_| !self.was_cut_short(&stop, &row));
            self.searches[index].record(solver, row, rank);
        }
        let spent = self.searches.iter().filter_map(|search| Some(search.first.as_ref()?.sample.cost));
        let (own, runs) = (&self.experiment.stop, self.options.runs);
        let limit = DEAREST * spent.fold(own.iterations as f64, f64::max);
        let stop = Stop { cost: own.cost.or(own.seconds.is_none().then_some(limit)), ..own.clone() };
        for (index, search) in self.searches.iter_mut().enumerate() {
            let solvers = std::iter::from_fn(|| search.propose(runs)).take(ROUND);
            self.round.extend(solvers.map(|solver| TuningRun { index, solver, stop: stop.clone() }));
        }
    }

    /// Such a run would end elsewhere under the experiment's own stop.
    fn was_cut_short(&self, stop: &Stop, row: &Row) -> bool {
        *stop != self.experiment.stop
            && row.status == Status::Finished
            && row.sample.iteration < stop.iterations
    }

    /// The target whose cost is to be least, if it is that and no metric.
    fn target(&self) -> Option<Target> {
        self.experiment.stop.target.filter(|_| self.options.metric.is_none())
    }

    fn metric(&self) -> Metric {
        let wanted = self.options.metric.or(self.target().map(|target| target.metric));
        wanted.unwrap_or_else(|| self.experiment.leading_metric())
    }

    /// Runs that miss a target are ranked by how near they came.
    fn rank(&self, row: &Row) -> Option<Rank> {
        let metric = self.metric();
        let cost = self.target().and_then(|target| target.cost_in(row.status, &row.sample));
        let objective = row.score(Metric::Objective).unwrap_or(0.0);
        Some([cost.unwrap_or(f64::INFINITY), metric.badness(row.score(metric)?), objective])
    }
}
