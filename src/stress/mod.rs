//! Small problems on which methods fail, and a judge of whether a solver does. The guard is tested on them.

pub mod attempt;

use std::time::Duration;

use serde::Serialize;
use serde_json::{Value, json};
use web_time::Instant;

use crate::vector::squared_distance;
use crate::{Cadence, Error, Result, Scene, Solver, Status, Stop};

/// How long a solver is watched.
pub const ITERATIONS: u64 = 8000;
/// It is watched in this many windows, each twice as long as the one before.
const WINDOWS: u32 = 7;
/// Looks at the iterate in each window. They come in pairs, so that a zigzag is seen from both sides.
const LOOKS: u64 = 24;
/// A typed method may search for long without any cost. Others need a small part of this.
const PATIENCE: Duration = Duration::from_secs(10);

/// As shares of the distance at the start.
const ARRIVED: f64 = 1e-6;
const BLOWN_UP: f64 = 1e3;
/// A solver that crawls still keeps less than this share of its distance from one window to the next.
const STUCK: f64 = 0.9999;

pub struct Case {
    pub title: &'static str,
    pub problem: Value,
}

pub fn cases() -> Vec<Case> {
    let plane = |title, mut problem: Value| {
        problem["kind"] = "plane".into();
        Case { title, problem }
    };
    vec![
        plane("A wide valley", json!({ "condition": 4 })),
        plane("A narrow valley", json!({ "condition": 100 })),
        plane("A very narrow valley", json!({ "condition": 1000, "angle": 55, "start": [-3, 2] })),
        plane("A valley with an ℓ₁ term", json!({ "condition": 30, "centre": [3, 0.4], "lambda": 0.05 })),
        plane(
            "A box with the solution inside",
            json!({ "centre": [2, 2], "start": [-3, -3], "box": [-3, 2.1] }),
        ),
        plane(
            "A box with the solution on its wall",
            json!({ "centre": [4, 1], "start": [1, -1], "box": [-1.5, 1.5] }),
        ),
        plane(
            "A quartic bowl, which has no L",
            json!({ "shape": "quartic", "condition": 6, "start": [-3, 0.6] }),
        ),
        plane("A rotation, which is no gradient", json!({ "shape": "rotation", "start": [-1, 0.5] })),
        plane(
            "A rotation in a box",
            json!({ "shape": "rotation", "damping": 0.05, "centre": [1, 0.5], "start": [-2, 1], "box": [-2, 2] }),
        ),
        Case {
            title: "A small LASSO",
            problem: json!({ "kind": "regression", "nodes": 6, "count": 12, "lambda": 0.1 }),
        },
        Case {
            title: "A LASSO with more unknowns than equations",
            problem: json!({ "kind": "lasso", "rows": 6, "columns": 10, "spikes": 2, "lambda": 0.1 }),
        },
    ]
}

/// How a solver fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Fate {
    /// It arrived, or was still drawing nearer at the end.
    Solved,
    Diverged,
    /// It stopped drawing nearer, away from the solution.
    Stalled,
}

/// A scene with its one solution.
pub struct Course {
    scene: Scene,
    solution: Vec<f64>,
}

impl Course {
    pub fn new(scene: Scene) -> Result<Self> {
        let solution = match scene.landscape() {
            Some(landscape) => landscape.solution().to_vec(),
            None => {
                let reference = Solver::from_json(r#"{ "method": "fista-restart" }"#)?;
                let stop = Stop { tolerance: Some(1e-14), ..Stop::after(10 * ITERATIONS) };
                let mut run = scene.start(&reference, &stop)?;
                run.finish();
                run.iterate()
            }
        };
        Ok(Self { scene, solution })
    }

    /// It fails if the method needs something that the problem lacks. `cost` bounds the work.
    pub fn judge(&self, solver: &Solver, cost: f64) -> Result<Fate> {
        let mut run = self.scene.start(solver, &Stop { cost: Some(cost), ..Stop::after(ITERATIONS) })?;
        let began = Instant::now();
        let distance = |x: Vec<f64>| squared_distance(&x, &self.solution).sqrt();
        let initial = distance(run.iterate()).max(1.0);
        // The greatest distance in each of the last two windows that are complete.
        let (mut earlier, mut later) = (f64::INFINITY, f64::MAX);
        for end in (0..WINDOWS).rev().map(|halvings| ITERATIONS >> halvings) {
            let (start, mut greatest, mut status) = (run.counts().iteration, 0.0, Status::Running);
            for goal in
                (1..=LOOKS).map(|look| start + (end - start) * look / LOOKS).flat_map(|at| [at - 1, at])
            {
                status = run.advance(goal.saturating_sub(run.counts().iteration), PATIENCE, Cadence::None);
                if began.elapsed() >= PATIENCE {
                    return Err(Error::field(solver.method(), "takes too long to be judged"));
                }
                greatest = distance(run.iterate()).max(greatest);
            }
            let arrived = distance(run.iterate()) <= ARRIVED * initial;
            match status {
                Status::Diverged => return Ok(Fate::Diverged),
                Status::Converged | Status::Stalled => {
                    return Ok(if arrived { Fate::Solved } else { Fate::Stalled });
                }
                _ if greatest <= ARRIVED * initial => return Ok(Fate::Solved),
                _ if run.counts().iteration < end => break,
                _ => (earlier, later) = (later, greatest),
            }
        }
        Ok(if distance(run.iterate()) > BLOWN_UP * initial && later >= earlier {
            Fate::Diverged
        } else if later >= STUCK * earlier {
            Fate::Stalled
        } else {
            Fate::Solved
        })
    }
}

#[cfg(test)]
mod tests;
