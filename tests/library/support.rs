use std::time::Duration;

use proptest::test_runner::{Config, RngSeed};
use proxlab::{Cadence, Experiment, Row, Run, Sample, Solver};
use serde_json::{Value, json};

pub const GOLDEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden");

/// The same `cases` on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn methods() -> Vec<&'static str> {
    Solver::methods().collect()
}

/// A method with its defaults. Those of `dhlcr` are its paper's, which keep it swinging for a very long time.
pub fn calm(method: &str) -> Value {
    let calming = json!({ "relaxation": 0.8, "weights": [0.1, 0.2], "gradient_weights": [0.1] });
    with(json!({ "method": method }), if method == "dhlcr" { calming } else { json!({}) })
}

pub fn solver(fields: Value) -> Solver {
    Solver::from_json(&fields.to_string()).unwrap()
}

/// `base`, with the fields of `changes` put in.
pub fn with(mut base: Value, changes: Value) -> Value {
    base.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    base
}

/// A small picture under a small blur.
pub fn deblurring(changes: Value) -> Value {
    let problem = json!({
        "kind": "deblur",
        "truth": format!("{GOLDEN}/grey.png"),
        "blur": { "kind": "gaussian", "size": 5, "sigma": 1.5 },
        "regularizer": { "kind": "l1", "lambda": 1e-4 },
    });
    with(problem, changes)
}

/// Starts the first solver of an experiment.
pub fn try_start(experiment: &Value) -> proxlab::Result<Run> {
    let experiment = Experiment::from_json(&experiment.to_string())?;
    experiment.scene()?.start(&experiment.solvers()[0], experiment.stop())
}

pub fn start(problem: &Value, solver: Value, iterations: u64) -> Run {
    try_start(&json!({ "problem": problem, "solvers": [solver], "stop": { "iterations": iterations } }))
        .unwrap()
}

pub fn finish(problem: &Value, solver: Value, iterations: u64) -> Row {
    start(problem, solver, iterations).finish()
}

/// Each further iterate of a run, with its measurements.
pub fn steps(mut run: Run) -> impl Iterator<Item = (Vec<f64>, Sample)> {
    std::iter::from_fn(move || {
        let before = run.row().sample.iteration;
        run.advance(1, Duration::MAX, Cadence::None);
        let sample = run.row().sample;
        (sample.iteration > before).then(|| (run.iterate(), sample))
    })
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

/// A row without its time, which is all that may differ between equal runs.
pub fn untimed(mut row: Row) -> Row {
    row.sample.seconds = 0.0;
    row.checkpoints.iter_mut().for_each(|sample| sample.seconds = 0.0);
    row
}
