//! What tuning has found.

use serde::Serialize;
use serde_json::{Value, json};

use super::Tuner;
use super::search::Search;
use crate::error::Result;
use crate::experiment::file::Experiment;
use crate::experiment::read;
use crate::experiment::summary::Row;
use crate::experiment::sweep::Measure;
use crate::solver::condition::Coverage;

/// The result of tuning an experiment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Tuning {
    /// What was made best.
    pub(crate) measure: Measure,
    /// One for each solver, in order.
    pub solvers: Vec<Tuned>,
    /// The experiment with the best values found.
    pub experiment: Experiment,
}

/// How one solver has fared.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Tuned {
    /// How many runs it has had.
    pub runs: usize,
    /// Its run with its own values.
    pub before: Row,
    /// Its run with the best values found.
    pub after: Row,
    /// Where those differ.
    pub changes: Vec<Change>,
    /// What did or did not bound its search, where that is not simply its theorem.
    pub notes: Vec<String>,
}

/// A value that tuning has moved.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Change {
    /// Its path within the solver, as a sweep names it.
    pub parameter: String,
    /// The solver's own value.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | boolean"))]
    pub from: Value,
    /// The best found.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | boolean"))]
    pub to: Value,
}

impl Tuning {
    /// What `proxlab tune --json` prints.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a tuning holds only plain data")
    }
}

impl Tuner {
    /// As of the last whole round. Before the first it lists no solver, and changes none.
    pub fn tuning(&self) -> Result<Tuning> {
        let best = |search: &Search| json!(search.best.as_ref().map_or(&search.own, |(_, solver, _)| solver));
        let mut experiment = json!(self.experiment);
        experiment["solvers"] = self.searches.iter().map(best).collect();
        Ok(Tuning {
            measure: self.target().map_or(Measure::Metric(self.metric()), |_| Measure::Cost),
            solvers: self.searches.iter().filter_map(|search| self.tuned(search, &best(search))).collect(),
            experiment: read::experiment(&experiment, &self.experiment.folder)?,
        })
    }

    fn tuned(&self, search: &Search, best: &Value) -> Option<Tuned> {
        let (before, own) = (search.first.clone()?, json!(search.own));
        let changes = search.knobs.iter().filter_map(|knob| {
            let (from, to) = (own.pointer(&knob.pointer())?.clone(), best.pointer(&knob.pointer())?.clone());
            (from != to).then(|| Change { parameter: knob.path.clone(), from, to })
        });
        Some(Tuned {
            runs: search.runs,
            after: search.best.as_ref().map_or(&before, |(.., row)| row).clone(),
            before,
            changes: changes.collect(),
            notes: self.notes(search),
        })
    }

    fn notes(&self, search: &Search) -> Vec<String> {
        if search.knobs.is_empty() {
            return vec!["It has no value to tune.".into()];
        }
        let waived = search.waived().map(|finding| match finding.coverage {
            _ if finding.parameter.is_empty() && search.own.entry.conditions.len() == 1 => {
                "No theorem is known, so only its sliders bound the search.".to_owned()
            }
            _ if finding.parameter.is_empty() => {
                "No theorem is known, so its sliders and its stated conditions bound the search.".to_owned()
            }
            Coverage::Outside => {
                format!("No values were found that meet {}, so that was waived.", finding.text)
            }
            _ => format!("The search cannot confirm {}, so that was waived.", finding.text),
        });
        let is_exhausted = self.round.is_empty() && search.runs < self.options.runs;
        let others = [
            (!search.admits(&search.own), "Its own values do not meet its theorem, so they did not compete."),
            (is_exhausted, "It ran out of values to try."),
            (search.best.is_none(), "No run counted, so its values are kept."),
        ];
        waived
            .chain(others.into_iter().filter(|(holds, _)| *holds).map(|(_, note)| note.to_owned()))
            .collect()
    }
}
