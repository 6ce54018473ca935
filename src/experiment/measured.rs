//! What it costs the solvers of a case to reach a target, the user's or one found from their results.

use super::file::Experiment;
use super::stop::{Stop, Target};
use super::summary::{Case, Row, Sample};
use crate::limits;
use crate::parameter::Domain;
use crate::problem::metric::Metric;

impl Experiment {
    /// A stop at which to time the solvers of a case that has no target: most of the way from `start` to the
    /// best of `rows`. Each may spend what the dearest has. There is none if no solver has improved on the start.
    pub(crate) fn chase(&self, start: &Sample, rows: &[Row]) -> Option<Stop> {
        let metric = self.leading_metric();
        let first = start.metric(metric).filter(|value| value.is_finite())?;
        let ends = rows.iter().filter_map(|row| row.score(metric));
        let best = ends.min_by(|a, b| metric.badness(*a).total_cmp(&metric.badness(*b)))?;
        let value = best + (1.0 - chased_share(metric)) * (first - best);
        let is_usable = metric.badness(best) < metric.badness(first) && Domain::ANY.contains(value);
        let spent = rows.iter().filter(|row| !row.status.has_failed()).map(|row| row.sample.cost);
        let cost = spent.fold(1.0, f64::max);
        is_usable.then(|| Stop {
            iterations: self.stop.iterations.max(cost as u64).min(limits::ITERATIONS),
            cost: Some(cost),
            target: Some(Target { metric, value }),
            checkpoints: Vec::new(),
            ..self.stop.clone()
        })
    }
}

/// How much of the best gain makes a target. An error falls by orders of magnitude, so it must go further.
pub fn chased_share(metric: Metric) -> f64 {
    if metric.higher_is_better() { 0.9 } else { 0.99 }
}

/// All that a report needs of a finished case.
#[derive(Clone, Debug)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, tsify::Tsify))]
pub struct Measured {
    pub case: Case,
    /// The most telling one of its problem.
    pub metric: Metric,
    /// That of its own stop.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub target: Option<Target>,
    /// Without one, its solvers may have run again as far as [`Experiment::chase`] says.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub chased: Option<(Target, Vec<Row>)>,
}

impl Measured {
    /// What it cost the solver at `index` to reach the target, if it did.
    pub fn cost(&self, index: usize) -> Option<f64> {
        let chased = self.chased.as_ref().map(|(target, rows)| (*target, rows));
        let (target, rows) = self.target.map(|target| (target, &self.case.solvers)).or(chased)?;
        rows.get(index).and_then(|row| target.cost_in(row.status, &row.sample))
    }
}
