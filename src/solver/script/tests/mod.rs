mod any_text;
mod built_in;
mod meaning;
mod mistakes;
mod print;

use std::time::Duration;

use serde_json::{Value, json};

use crate::{Cadence, Experiment, Run, Sample, Status};

fn script(source: &str) -> Value {
    json!({ "method": "script", "source": source })
}

fn valley() -> Value {
    json!({ "kind": "plane", "condition": 30, "centre": [3, 0.4], "lambda": 0.05 })
}

fn try_start(problem: &Value, solver: &Value, iterations: u64) -> crate::Result<Run> {
    let experiment = json!({ "problem": problem, "solvers": [solver], "stop": { "iterations": iterations } });
    let experiment = Experiment::from_json(&experiment.to_string())?;
    experiment.scene()?.start(&experiment.solvers()[0], experiment.stop())
}

fn start(problem: &Value, solver: &Value, iterations: u64) -> Run {
    try_start(problem, solver, iterations).unwrap_or_else(|error| panic!("{error}: {solver}"))
}

fn step(run: &mut Run) -> Status {
    run.advance(1, Duration::MAX, Cadence::None)
}

/// How a run ends, without its time.
fn outcome(mut run: Run) -> (Status, Sample, Vec<f64>) {
    let row = run.finish();
    (row.status, Sample { seconds: 0.0, ..row.sample }, run.iterate())
}

/// The same run, paused at every chance and inspected in each pause.
fn interrupted(mut run: Run) -> Run {
    while run.advance(u64::MAX, Duration::ZERO, Cadence::None) == Status::Running {
        run.inspect();
    }
    run
}
