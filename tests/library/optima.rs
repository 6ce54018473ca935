//! Photon counts, missing pixels, sparse recovery and classification.

use proptest::prelude::*;
use proxlab::{Experiment, Status};
use serde_json::{Value, json};

use crate::support::{calm, deblurring, finish, methods, seeded, start, try_start, untimed, with};

fn cases() -> Vec<Value> {
    serde_json::from_str(include_str!("../golden/optima.json")).unwrap()
}

/// The observed picture, which is also the start.
fn observed(changes: Value) -> Vec<f64> {
    start(&deblurring(with(json!({ "blur": { "kind": "none" } }), changes)), json!({ "method": "fb" }), 0)
        .iterate()
}

#[test]
fn each_objective_optimum_and_safe_step_matches_an_independent_solution() {
    for case in cases() {
        let (problem, name) = (&case["problem"], &case["name"]);
        let is_close = |value: Option<f64>, field: &str| {
            (value.unwrap() / case[field].as_f64().unwrap() - 1.0).abs() < 1e-8
        };
        let fb = |iterations| finish(problem, json!({ "method": "fb", "step": 1 }), iterations).sample;
        assert!(is_close(fb(0).objective, "at_zero"), "{name}: {:?}", fb(0));
        assert!(is_close(fb(1).step.map(f64::recip), "lipschitz"), "{name}: {:?}", fb(1));
        for method in ["fista-restart", "fista-backtracking"] {
            let row = finish(problem, json!({ "method": method }), 6000);
            assert!(is_close(row.sample.objective, "optimum"), "{name}: {row:?}");
        }
    }
}

#[test]
fn every_method_runs_on_each_and_gets_closer_where_its_theorem_covers_it() {
    for case in cases() {
        let [at_zero, optimum] = ["at_zero", "optimum"].map(|field| case[field].as_f64().unwrap());
        for method in methods() {
            let row = finish(&case["problem"], calm(method), 300);
            let left = (row.sample.objective.unwrap() - optimum) / (at_zero - optimum);
            assert!(
                json!(row)["coverage"] != "covered" || left < 0.2,
                "{}: {left} is left of {row:?}",
                case["name"]
            );
        }
    }
}

#[test]
fn on_photon_counts_a_linesearch_earns_its_cost() {
    let search = |method| json!({ "method": method, "sigma": 1, "theta": 0.5, "delta": 0.45 });
    let experiment = json!({
        "problem": {
            "kind": "deblur", "truth": "sample:hubble", "crop": { "x": 96, "y": 40, "width": 64, "height": 64 },
            "blur": { "kind": "gaussian", "size": 9, "sigma": 1.5 },
            "photons": {}, "regularizer": { "kind": "haar", "lambda": 0.002 },
        },
        "stop": { "cost": 100 },
        "solvers": [{ "method": "fb" }, { "method": "fista" }, search("fb-ls"), with(search("fista-cn"), json!({ "warm_start": true }))],
    });
    let rows = Experiment::from_json(&experiment.to_string()).unwrap().run().unwrap().solvers;
    assert!(rows.is_sorted_by(|a, b| a.sample.objective > b.sample.objective), "{rows:?}");
    assert!(rows[2].sample.step.unwrap() > 100.0 * rows[0].sample.step.unwrap());
}

#[test]
fn counts_are_whole_seeded_and_as_noisy_as_their_mean() {
    let counted =
        |seed| observed(json!({ "photons": { "peak": 200, "background": 5 }, "noise": { "seed": seed } }));
    let (truth, b) = (observed(json!({})), counted(1));
    assert!(
        b.iter().all(|b| (b * 200.0 - (b * 200.0).round()).abs() < 1e-9)
            && b == counted(1)
            && b != counted(2)
    );
    let scores = b.iter().zip(truth).map(|(b, u)| (200.0 * (b - u) - 5.0).powi(2) / (200.0 * u + 5.0));
    assert!((scores.sum::<f64>() / b.len() as f64 - 1.0).abs() < 0.12);
}

#[test]
fn no_theorem_is_promised_where_there_may_be_no_minimum() {
    let caveat = |problem: Value| json!(finish(&problem, json!({ "method": "fb" }), 1))["caveat"].to_string();
    let dark = deblurring(json!({ "photons": { "peak": 2, "background": 0.5 } }));
    assert!(caveat(dark.clone()).contains("may have no minimum"));
    assert_eq!(caveat(with(dark, json!({ "box": [0, 9] }))), "null");
    assert!(caveat(json!({ "kind": "classification", "lambda": 0 })).contains("may have no minimum"));
}

#[test]
fn the_holes_of_a_mask_start_black_and_fill_in() {
    let mask = json!({ "mask": { "kind": "random", "missing": 0.7 }, "noise": { "seed": 3 } });
    let (whole, damaged) = (observed(json!({})), observed(mask.clone()));
    assert!(damaged.iter().zip(&whole).all(|(damaged, whole)| *damaged == 0.0 || damaged == whole));
    assert!(
        (damaged.iter().filter(|value| **value == 0.0).count() as f64 / whole.len() as f64 - 0.7).abs()
            < 0.04
    );
    for (blur, boundary) in [("none", "periodic"), ("motion", "free")] {
        let changes = json!({ "blur": { "kind": blur }, "boundary": boundary, "regularizer": { "kind": "tv", "lambda": 0.005 } });
        let psnr = |iterations| {
            finish(&deblurring(with(mask.clone(), changes.clone())), json!({ "method": "fista" }), iterations)
                .sample
                .psnr
                .unwrap()
        };
        assert!(psnr(150) > psnr(0) + 8.0, "{blur}: {} from {}", psnr(150), psnr(0));
    }
}

#[test]
fn a_drawn_signal_is_recovered_from_fewer_measurements_than_unknowns() {
    let problem =
        json!({ "kind": "lasso", "rows": 50, "columns": 120, "spikes": 6, "noise": 0, "lambda": 1e-3 });
    let mut run = start(&problem, json!({ "method": "fista-restart" }), 2000);
    let (zero, end) = (run.row().sample, run.finish().sample);
    assert!(zero.snr.unwrap().abs() < 1e-12 && end.snr.unwrap() > 50.0, "{end:?}");
    assert!((10.0 * (zero.mse.unwrap() / end.mse.unwrap()).log10() - end.snr.unwrap()).abs() < 1e-9);
    assert_eq!(run.iterate().iter().filter(|x| x.abs() > 0.4).count(), 6);
}

#[test]
fn files_read_like_the_lists_that_they_hold() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        json!(folder.path().join(name))
    };
    let sample = |problem: Value| untimed(finish(&problem, json!({ "method": "fista" }), 30)).sample;
    let listed = sample(
        json!({ "kind": "lasso", "matrix": [[1, 2, 0], [0, 1, 3]], "data": [1, 2], "truth": [1, 0, 0.5] }),
    );
    let (matrix, data) = (file("a.csv", "1;2;0\r\n0;1;3\r\n"), file("b.txt", "1\n2\n"));
    assert_eq!(
        sample(
            json!({ "kind": "lasso", "matrix": matrix, "data": data, "truth": "data:text/csv;base64,MSwwLDAuNQ==" })
        ),
        listed
    );

    let classifying = |table: Value, target: Value| {
        sample(json!({ "kind": "classification", "table": table, "target": target, "test": 0 }))
    };
    let listed =
        classifying(json!([[0.5, 2, "cat"], [1.5, 3, "dog"], [0.2, 7, "cat"], [2.5, 1, "dog"]]), json!(null));
    let text = "animal,weight,age\ncat,0.5,2\ndog,1.5,3\ncat,0.2,7\ndog,2.5,1\n";
    assert_eq!(classifying(file("pets.csv", text), json!("animal")), listed);
    assert_eq!(classifying(json!([[3, 0.5, 2], [8, 1.5, 3], [3, 0.2, 7], [8, 2.5, 1]]), json!(1)), listed);
}

#[test]
fn hidden_nodes_learn_what_no_straight_line_can() {
    let accuracy = |table: &str, nodes: usize| {
        let problem = json!({ "kind": "classification", "table": format!("sample:{table}"), "nodes": nodes });
        finish(&problem, json!({ "method": "fista" }), 1500).sample.accuracy.unwrap()
    };
    assert!(accuracy("rings", 0) < 0.7 && accuracy("rings", 30) > 0.9 && accuracy("wine", 0) > 0.9);
}

#[test]
fn the_test_rows_are_stratified_and_teach_nothing() {
    // With no weights every row is put in the first class, which has 8 of the 40.
    let table: Vec<Value> = (0..40).map(|row| json!([row, if row < 8 { "a" } else { "b" }])).collect();
    for seed in 0..5 {
        let problem = json!({ "kind": "classification", "table": table, "test": 0.25, "seed": seed, "loss": "squares" });
        let sample = finish(&problem, json!({ "method": "fb" }), 0).sample;
        assert_eq!([sample.accuracy, sample.training_accuracy, sample.objective], [0.2, 0.2, 15.0].map(Some));
    }
}

#[test]
fn data_that_cannot_be_used_is_refused_with_its_field() {
    let lasso = |changes| with(json!({ "kind": "lasso" }), changes);
    let table = |table: Value| json!({ "kind": "classification", "table": table });
    let mask = |mask: Value| deblurring(json!({ "mask": mask }));
    for (problem, expected) in [
        (deblurring(json!({ "photons": { "background": 0 } })), "problem.photons.background"),
        (mask(json!({ "kind": "random", "missing": 1 })), "problem.mask: leaves no pixel known"),
        (
            mask(json!({ "kind": "picture", "picture": "sample:text" })),
            "is 448×172, but the picture is 40×32",
        ),
        (mask(json!({ "kind": "strokes", "strokes": [[3, 1]] })), "problem.mask.strokes[0]"),
        (mask(json!({ "kind": "strokes", "strokes": vec![[3, 1, 1, 2, 2]; 2501] })), "limit of 5000 points"),
        (lasso(json!({ "rows": 5000, "columns": 5000 })), "5000×5000 matrix"),
        (lasso(json!({ "columns": 5 })), "problem.spikes"),
        (lasso(json!({ "matrix": [[1, 2]] })), "problem.data: is missing"),
        (lasso(json!({ "data": [1] })), "problem.matrix: is missing"),
        (lasso(json!({ "matrix": [[1, 2]], "data": [1, 2] })), "has 2 numbers, but the matrix has 1 rows"),
        (lasso(json!({ "matrix": [[1, 2], [3]], "data": [1, 2] })), "problem.matrix[1]"),
        (lasso(json!({ "matrix": [[0, 0]], "data": [1] })), "all zeros"),
        (lasso(json!({ "matrix": [], "data": [] })), "problem.matrix: is empty"),
        (lasso(json!({ "matrix": "https://example.org/a.csv", "data": [1] })), "nothing is fetched"),
        (table(json!("sample:irsi")), "`iris`"),
        (table(json!([])), "needs rows"),
        (table(json!([[1, "a"], [2, "a"]])), "needs 2 to 100 classes"),
        (table((0..200).map(|row| json!([1, row])).collect()), "holds 200"),
        (table(json!([[1, "a"], ["x", "b"]])), "problem.table[1][0]"),
        (table(json!([[1, "a"], [2]])), "problem.table[1]"),
        (with(table(json!([[1, "a"], [2, "b"]])), json!({ "target": 3 })), "problem.target"),
        (
            with(table((0..9000).map(|row| json!([row, row % 2])).collect()), json!({ "nodes": 2000 })),
            "problem.nodes",
        ),
    ] {
        let outcome = try_start(&json!({ "problem": problem, "solvers": [{ "method": "fb" }] }));
        let message = outcome.err().unwrap_or_else(|| panic!("accepted, for {expected}")).to_string();
        assert!(message.contains(expected), "{message}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_stroke_hides_the_pixels_within_half_its_width(
        width in 0.3..12.0, points in prop::collection::vec([-9.0..49.0_f64, -9.0..41.0], 1..4), whole: bool,
    ) {
        let points: Vec<[f64; 2]> = points.iter().map(|point| point.map(|x| if whole { 8.0 * (x / 8.0).round() } else { x })).collect();
        let stroke = [&[width], points.as_flattened()].concat();
        let lit = json!({ "photons": { "background": 1000 }, "mask": { "kind": "strokes", "strokes": [stroke] } });
        for (index, value) in observed(lit).into_iter().enumerate() {
            let [x, y] = [index % 40, index / 40].map(|at| at as f64 + 0.5);
            let distances = points[..1].iter().chain(&points).zip(&points).map(|(a, b)| {
                let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
                let along = (((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy).max(1e-300)).clamp(0.0, 1.0);
                (x - a[0] - along * dx).hypot(y - a[1] - along * dy)
            });
            prop_assert_eq!(value == 0.0, distances.fold(f64::INFINITY, f64::min) <= width / 2.0, "at {}, {}", x, y);
        }
    }

    #[test]
    fn any_small_table_is_classified_without_blowing_up(
        rows in prop::collection::vec((prop::collection::vec(-3..3, 3), 0..3), 0..12),
        scale in -8..9, test in 0.0..0.99, nodes in 0..4, standardize: bool, squares: bool, narrow: bool,
    ) {
        let row = |(features, class): &(Vec<i32>, i32)| features.iter().map(|x| f64::from(*x) * 10_f64.powi(scale)).chain([f64::from(*class)]).collect::<Vec<_>>();
        let table: Vec<_> = [(vec![0; 3], 0), (vec![0; 3], 1)].iter().chain(&rows).map(row).collect();
        let loss = if squares { "squares" } else { "logistic" };
        let problem = json!({ "kind": "classification", "table": table, "test": test, "nodes": nodes, "standardize": standardize, "loss": loss });
        let experiment = json!({ "problem": problem, "precision": if narrow { "f32" } else { "f64" }, "solvers": [{ "method": "fb" }] });
        let mut run = try_start(&experiment).unwrap();
        let (first, last) = (run.row().sample, run.finish());
        prop_assert!(last.status != Status::Diverged && last.sample.objective.unwrap() <= first.objective.unwrap() + 1e-6, "{last:?}");
    }
}
