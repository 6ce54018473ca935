//! Tries to break a solver for which no theorem is known.

use std::path::Path;

use serde::Serialize;
use serde_json::json;

use super::{Course, Fate, ITERATIONS, cases};
use crate::experiment::read;
use crate::problem::inputs::Inputs;
use crate::{Error, Experiment, Result, Scene, Solver};

/// The most that a solver may spend on one case.
const COST: f64 = 100_000.0;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BreakingCase {
    pub title: &'static str,
    pub experiment: Experiment,
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Attempt {
    pub outcome: Outcome,
    /// Why the case is unsuited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Outcome {
    Solved,
    Diverged,
    Stalled,
    /// The solver cannot be judged on it.
    Unsuited,
}

pub fn breaking_cases(solver: &Solver) -> Result<Vec<BreakingCase>> {
    let stop = json!({ "iterations": ITERATIONS });
    let case = |case: super::Case| {
        let experiment = json!({ "problem": case.problem, "stop": stop, "solvers": [solver] });
        Ok(BreakingCase { title: case.title, experiment: read::experiment(&experiment, Path::new(""))? })
    };
    cases().into_iter().map(case).collect()
}

impl BreakingCase {
    pub fn attempt(&self) -> Result<Attempt> {
        let Experiment { problem, precision, solvers, .. } = &self.experiment;
        let course = Course::new(Scene::prepare(problem, *precision, &Inputs::default())?)?;
        let (outcome, reason) = match course.judge(&solvers[0], COST) {
            Ok(Fate::Solved) => (Outcome::Solved, None),
            Ok(Fate::Diverged) => (Outcome::Diverged, None),
            Ok(Fate::Stalled) => (Outcome::Stalled, None),
            Err(Error::Field { reason, .. }) => (Outcome::Unsuited, Some(format!("it {reason}"))),
            Err(other) => return Err(other),
        };
        Ok(Attempt { outcome, reason })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_where_a_typed_method_fails() {
        let cases = breaking_cases(&Solver::from_source("next x = T(1/L, x)").unwrap()).unwrap();
        let outcome =
            |title: &str| cases.iter().find(|case| case.title.starts_with(title)).unwrap().attempt().unwrap();
        assert_eq!(outcome("A wide valley").outcome, Outcome::Solved);
        assert_eq!(outcome("A rotation, which").outcome, Outcome::Diverged);
        assert!(outcome("A quartic").reason.unwrap().starts_with("it needs a Lipschitz constant"));
        let idle = breaking_cases(&Solver::from_source("next x = x").unwrap()).unwrap();
        assert_eq!(idle[0].attempt().unwrap().outcome, Outcome::Stalled);
    }
}
