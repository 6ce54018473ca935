//! Whether a solver makes the same iterates as another, which is how an exercise is checked.

use std::time::Duration;

use serde::Serialize;

use super::run::{Cadence, Run};
use super::scene::Scene;
use super::stop::Stop;
use super::summary::Status;
use crate::error::Result;
use crate::solver::catalogue::Solver;
use crate::vector::{dot, squared_distance};

const MOST_ITERATIONS: u64 = 10_000;
/// A solver that takes longer than this, as a search for the impossible may, counts as differing.
const MOST_SECONDS: f64 = 5.0;
/// A run looks at its time only between slices.
const SLICE: Duration = Duration::from_millis(100);
/// Iterates are the same within this many roundings, since two spellings of a sum round differently.
const ROUNDINGS: f64 = 1e7;
const LOOSEST: f64 = 1e-4;

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Comparison {
    /// The first iteration whose iterates differ, or that only one of the two can make.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub differs_at: Option<u64>,
    /// From the start on. Both are empty unless the problem has two variables.
    pub path: Vec<[f64; 2]>,
    pub reference_path: Vec<[f64; 2]>,
}

impl Scene {
    pub(crate) fn compare(&self, solver: &Solver, reference: &Solver, iterations: u64) -> Result<Comparison> {
        let stop = Stop { seconds: Some(MOST_SECONDS), ..Stop::after(iterations.min(MOST_ITERATIONS)) };
        let mut runs = [self.start(solver, &stop)?, self.start(reference, &stop)?];
        let tolerance = (ROUNDINGS * runs[0].epsilon()).min(LOOSEST);
        let mut comparison = Comparison::default();
        for iteration in 0..=stop.iterations {
            let [ours, theirs] = runs.each_mut().map(|run| reach(run, iteration));
            let paths = [&mut comparison.path, &mut comparison.reference_path];
            for (path, x) in paths.into_iter().zip([&ours, &theirs]) {
                path.extend(x.as_deref().and_then(|x| <[f64; 2]>::try_from(x).ok()));
            }
            let same = match (ours, theirs) {
                (Some(x), Some(y)) => {
                    squared_distance(&x, &y).sqrt() <= tolerance * dot(&y, &y).sqrt().max(1.0)
                }
                (None, None) => break,
                _ => false,
            };
            comparison.differs_at = comparison.differs_at.or((!same).then_some(iteration));
        }
        Ok(comparison)
    }
}

/// The iterate of that iteration. A run that has landed on the solution stays there.
fn reach(run: &mut Run, iteration: u64) -> Option<Vec<f64>> {
    let advance = |run: &mut Run| run.advance(iteration - run.counts().iteration, SLICE, Cadence::None);
    let mut status = advance(run);
    while status == Status::Running && run.counts().iteration < iteration {
        status = advance(run);
    }
    (run.counts().iteration == iteration || status == Status::Converged).then(|| run.iterate())
}

#[cfg(test)]
mod tests {
    use crate::{Experiment, Solver};

    #[test]
    fn it_finds_the_first_iteration_that_differs() {
        let experiment = r#"{ "problem": { "kind": "plane" }, "solvers": [{ "method": "fista" }] }"#;
        let scene = Experiment::from_json(experiment).unwrap().scene().unwrap();
        let respelled = "schedule s = fista\nz = (1 + s)*x - s*prev(x)\nnext x = prox(1/L, z - F(z)/L)";
        for (source, differs_at, length) in
            [(respelled, None, 51), ("next x = T(1/L, x)", Some(2), 51), ("next x = T(-1, x)", Some(1), 1)]
        {
            let solver = Solver::from_source(source).unwrap();
            let comparison = scene.compare(&solver, &Solver::named("fista"), 50).unwrap();
            assert_eq!((comparison.differs_at, comparison.path.len()), (differs_at, length), "{source}");
            assert_eq!(comparison.reference_path.len(), 51);
        }
    }
}
