//! Every way in which a run can end.

use proxlab::{Problem, Row, Run, Status, Stop};
use serde_json::{Value, json};

use crate::support::{calm, deblurring, finish, methods, solver, start, try_start};

fn stopped_by(stop: Value, solver: Value) -> Row {
    try_start(&json!({ "problem": deblurring(json!({})), "stop": stop, "solvers": [solver] }))
        .unwrap()
        .finish()
}

#[test]
fn inertia_narrows_the_stable_range_of_steps() {
    let status =
        |method, step| finish(&deblurring(json!({})), json!({ "method": method, "step": step }), 2000).status;
    assert_eq!([status("fb", 1.9), status("fb", 2.1)], [Status::Finished, Status::Diverged]);
    assert_eq!([status("fista", 1.3), status("fista", 1.4)], [Status::Finished, Status::Diverged]);
}

#[test]
fn a_diverged_run_keeps_its_last_finite_iterate() {
    for precision in ["f32", "f64"] {
        for step in [3.0, 1e6, 1e12] {
            let solvers = [json!({ "method": "fista", "step": step })];
            let experiment =
                json!({ "problem": deblurring(json!({})), "precision": precision, "solvers": solvers });
            let mut run = try_start(&experiment).unwrap();
            let row = run.finish();
            assert_eq!(row.status, Status::Diverged);
            assert!(run.iterate().iter().all(|value| value.is_finite()));
            assert!(row.sample.psnr.is_some() && row.sample.objective.is_some(), "{precision}, step {step}");
        }
    }
}

#[test]
fn running_on_at_rounding_level_stays_finite() {
    // So mild a blur is undone exactly, and then only rounding is left to work on.
    let problem = deblurring(json!({
        "crop": { "x": 0, "y": 0, "width": 12, "height": 12 },
        "blur": { "kind": "gaussian", "size": 3, "sigma": 0.4 },
        "regularizer": { "kind": "none" },
    }));
    for (precision, psnr) in [("f32", 80.0), ("f64", 120.0)] {
        for method in methods() {
            let experiment = json!({
                "problem": problem, "precision": precision, "stop": { "iterations": 2000 }, "solvers": [calm(method)],
            });
            let row = try_start(&experiment).unwrap().finish();
            assert!(matches!(row.status, Status::Finished | Status::Converged), "{precision}: {row:?}");
            assert!(row.sample.psnr.unwrap() > psnr, "{precision}: {row:?}");
        }
    }
}

#[test]
fn a_linesearch_that_finds_no_step_stalls() {
    /// `F` jumps at the start, so no step is short enough.
    struct Cliff;
    impl Problem for Cliff {
        fn start(&self) -> Vec<f64> {
            vec![0.0]
        }
        fn operator(&mut self, x: &[f64], out: &mut [f64]) {
            out[0] = if x[0] < 0.0 { -1.0 } else { 1.0 };
        }
        fn resolvent(&mut self, _: f64, _: &mut [f64]) {}
    }
    for theta in [0.5, 0.999_999] {
        let mut run =
            Run::new(Cliff, &solver(json!({ "method": "fb-ls", "theta": theta })), &Stop::after(9)).unwrap();
        assert_eq!(run.finish().status, Status::Stalled);
        assert_eq!(run.iterate(), [0.0]);
    }
}

#[test]
fn a_budget_of_cost_is_used_but_never_exceeded() {
    assert_eq!(stopped_by(json!({ "cost": 50 }), json!({ "method": "fista" })).sample.iteration, 50);
    for method in methods() {
        let row = stopped_by(json!({ "cost": 100 }), json!({ "method": method }));
        let further = finish(&deblurring(json!({})), json!({ "method": method }), row.sample.iteration + 1);
        assert!(row.sample.cost <= 100.0 && further.sample.cost > 100.0, "{row:?}");
    }
}

#[test]
fn cost_counts_each_point_once() {
    let counts = |solver| {
        let sample = finish(&deblurring(json!({})), solver, 10).sample;
        (sample.gradients - sample.rejected, sample.values)
    };
    assert_eq!(counts(json!({ "method": "fbfs" })), (20, 0));
    // The accepted trial is the next iteration's start.
    assert_eq!(counts(json!({ "method": "fb-ls", "sigma": 10 })), (11, 0));
    assert_eq!(counts(json!({ "method": "fista-backtracking", "sigma": 0.5 })), (10, 10));
    assert_eq!(counts(json!({ "method": "imfbs", "sigma": 10 })), (30, 0));
}

#[test]
fn a_target_or_a_tolerance_ends_a_run_as_converged() {
    let fista = json!({ "method": "fista" });
    let goal = finish(&deblurring(json!({})), fista.clone(), 20).sample.psnr.unwrap();
    let row = stopped_by(json!({ "target": { "metric": "psnr", "value": goal } }), fista.clone());
    assert_eq!((row.status, row.sample.iteration), (Status::Converged, 20));
    let row = stopped_by(json!({ "tolerance": 1e-3 }), fista);
    assert!(row.status == Status::Converged && row.sample.iteration < 300);
}

#[test]
fn checkpoints_equal_shorter_runs() {
    let imfbs = json!({ "method": "imfbs" });
    let row = stopped_by(json!({ "iterations": 12, "checkpoints": [0, 5, 99] }), imfbs.clone());
    let shorter = [0, 5]
        .map(|iterations| start(&deblurring(json!({})), imfbs.clone(), iterations).finish().sample.psnr);
    assert_eq!(row.checkpoints.iter().map(|sample| sample.psnr).collect::<Vec<_>>(), shorter);
}

#[test]
fn standing_still_away_from_the_solution_is_not_convergence() {
    let corner = json!({ "kind": "plane", "centre": [2, 2], "start": [-3, -3], "box": [-3, 2.1] });
    let ended = |solver: Value, tolerance: f64| {
        let stop = json!({ "tolerance": tolerance, "iterations": 5000 });
        try_start(&json!({ "problem": corner, "stop": stop, "solvers": [solver] })).unwrap().finish()
    };
    // Inertia holds FISTA in the corner at iteration 17.
    let held = ended(json!({ "method": "fista" }), 1e-12);
    assert!(held.status == Status::Converged && held.sample.distance.unwrap() < 1e-9, "{held:?}");
    // So short a step moves by less than the tolerance from the start.
    assert_eq!(ended(json!({ "method": "fb", "step": 1e-9 }), 1e-6).status, Status::Finished);
    for method in methods() {
        let row = ended(calm(method), 1e-9);
        assert!(row.status != Status::Converged || row.sample.distance.unwrap() < 1e-6, "{row:?}");
    }
}
