//! One large run on several threads.

use std::time::Duration;

use proxlab::{Cadence, Experiment, Sample};
use serde_json::{Value, json};

/// Large enough for three threads, with sides that no split divides evenly.
const SIDES: [usize; 2] = [677, 331];

#[test]
fn threads_change_no_bit() {
    let folder = tempfile::tempdir().unwrap();
    let picture = folder.path().join("large.pgm");
    let pixels = (0..SIDES[0] * SIDES[1]).map(|index| (index * index / 7 % 251) as u8);
    let header = format!("P5 {} {} 255\n", SIDES[0], SIDES[1]);
    std::fs::write(&picture, header.bytes().chain(pixels).collect::<Vec<_>>()).unwrap();

    let (streak, disk) =
        (json!({ "kind": "motion", "length": 7, "angle": 20 }), json!({ "kind": "disk", "radius": 6 }));
    let tv = |curvature: f64| json!({ "kind": "tv", "lambda": 0.01, "curvature": curvature, "inner": 3 });
    let problems = [
        json!({ "blur": { "kind": "gaussian" }, "box": [0.1, 0.9], "photons": {} }),
        json!({ "blur": streak, "boundary": "reflect", "regularizer": { "kind": "haar", "lambda": 0.01 } }),
        json!({ "blur": disk, "boundary": "zero", "regularizer": tv(0.0), "mask": { "kind": "random" } }),
        json!({ "blur": disk, "boundary": "free", "regularizer": tv(0.4), "observed": picture, "camera": { "light": "linear" } }),
    ];
    for mut problem in problems {
        (problem["kind"], problem["truth"]) = ("deblur".into(), json!(picture));
        let solvers = json!([{ "method": "fista-backtracking" }, { "method": "mifbf" }]);
        let file: Value = json!({ "problem": problem, "precision": "f32", "stop": { "iterations": 3 }, "solvers": solvers });
        let experiment = Experiment::from_json(&file.to_string()).unwrap();
        let scene = experiment.scene().unwrap();
        for solver in experiment.solvers() {
            let [alone, two, three] = [1, 2, 3].map(|threads| {
                let mut run = scene.start(solver, experiment.stop()).unwrap().with_threads(threads);
                run.advance(u64::MAX, Duration::MAX, Cadence::None);
                let Sample { iteration, objective, psnr, movement, .. } = run.row().sample;
                assert_eq!(iteration, 3);
                ([objective, psnr, movement], run.iterate())
            });
            assert!(alone == two && alone == three, "{} on {problem}", solver.method());
        }
    }
}
