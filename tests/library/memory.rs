//! What a solver allocates: its buffers at the start, and nothing afterwards.

use std::time::Duration;

use allocation_counter::measure;
use proxlab::{Cadence, Experiment};
use serde_json::json;

use crate::support::{deblurring, methods, solver, start};

#[test]
fn stepping_allocates_nothing() {
    let problems = [
        deblurring(json!({ "blur": { "kind": "disk", "radius": 9 }, "box": [0, 1] })),
        deblurring(json!({ "boundary": "free", "regularizer": { "kind": "tv", "lambda": 1e-3 } })),
        deblurring(
            json!({ "boundary": "reflect", "blur": { "kind": "motion" }, "regularizer": { "kind": "haar" } }),
        ),
        json!({ "kind": "regression" }),
        json!({ "kind": "plane", "condition": 100 }),
    ];
    for problem in &problems {
        for method in methods() {
            let built_in = json!({ "method": method });
            let typed = json!({ "method": "script", "source": solver(built_in.clone()).source() });
            for solver in [built_in, typed] {
                let mut run = start(problem, solver.clone(), 100);
                let made = measure(|| _ = run.advance(8, Duration::MAX, Cadence::None)).count_total;
                assert_eq!(made, 0, "{solver} on {problem}");
            }
        }
    }
}

#[test]
fn a_solver_holds_at_most_twelve_pictures() {
    let solvers: Vec<_> = methods().into_iter().map(|method| json!({ "method": method })).collect();
    let problem = json!({ "kind": "deblur", "regularizer": { "kind": "haar" } });
    let experiment =
        Experiment::from_json(&json!({ "problem": problem, "solvers": solvers }).to_string()).unwrap();
    let scene = experiment.scene().unwrap();
    for solver in experiment.solvers() {
        let mut run = None;
        let held = measure(|| run = scene.start(solver, experiment.stop()).ok()).bytes_max as f64;
        let pictures = held / size_of_val(run.unwrap().iterate().as_slice()) as f64;
        // The fraction is the wavelets' coarse bands and a few rows.
        assert!(pictures < 12.6, "{} holds {pictures:.1}", solver.method());
    }
}
