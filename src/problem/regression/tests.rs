use serde_json::{Value, json};

use crate::Experiment;

fn experiment(mut problem: Value) -> crate::Result<Experiment> {
    problem["kind"] = "regression".into();
    let solvers = json!([{ "method": "fista" }]);
    let file =
        json!({ "problem": problem, "precision": "f64", "stop": { "iterations": 500 }, "solvers": solvers });
    Experiment::from_json(&file.to_string())
}

fn table(name: &str) -> String {
    format!("{}/tests/fixtures/tables/{name}.csv", env!("CARGO_MANIFEST_DIR"))
}

/// R² from the reported `mse`, which shows that it is in the user's units, and the scene's notes.
fn fit(problem: Value) -> (f64, String) {
    let experiment = experiment(problem).unwrap();
    let written = serde_json::to_value(&experiment).unwrap();
    let points = written["problem"]["points"].as_array().unwrap();
    let y: Vec<f64> =
        points.iter().map(|row| row.as_array().unwrap().last().unwrap().as_f64().unwrap()).collect();
    let mean = y.iter().sum::<f64>() / y.len() as f64;
    let variance = y.iter().map(|y| (y - mean).powi(2)).sum::<f64>() / y.len() as f64;
    assert!(Experiment::from_json(&written.to_string()).is_ok(), "what is written can be read again");
    let mse = experiment.run().unwrap().solvers[0].sample.mse.unwrap();
    (1.0 - mse / variance, experiment.scene().unwrap().notes().join(" "))
}

#[test]
fn tables_in_any_units_fit_as_the_clean_one_does() {
    for name in
        ["clean", "months", "thousands-points", "tiny", "offset", "huge", "epoch", "id", "dates", "thousands"]
    {
        let (explained, notes) = fit(json!({ "points": table(name), "standardize": true }));
        assert!((0.995..0.999).contains(&explained), "{name}: {explained}");
        assert!(notes.contains("is predicted from") && !notes.contains("standardize"), "{name}: {notes}");
    }
    let message = experiment(json!({ "points": table("missing-first") })).unwrap_err().to_string();
    assert!(message.ends_with("line 2, column 2: the value is missing"), "{message}");
}

#[test]
fn without_standardize_a_spoilt_fit_is_warned_of() {
    for (name, spoilt) in [("clean", false), ("huge", false), ("tiny", true), ("offset", true)] {
        let (explained, notes) = fit(json!({ "points": table(name) }));
        assert_eq!(
            (explained < 0.99, notes.contains("`standardize`")),
            (spoilt, spoilt),
            "{name}: {explained}"
        );
    }
}

#[test]
fn several_inputs_are_fitted_together() {
    let rows = || (0..49).map(|at| [f64::from(at % 7) * 1e6, f64::from(at / 7) * 1e-3]);
    let y = |[a, b]: [f64; 2]| a / 1e6 - 2e3 * b;
    let both: Vec<_> = rows().map(|row| [row[0], row[1], y(row)]).collect();
    let first: Vec<_> = rows().map(|row| [row[0], y(row)]).collect();
    assert!(fit(json!({ "points": both, "standardize": true })).0 > 0.999);
    // The first input alone holds a fifth of the variance.
    assert!((fit(json!({ "points": first, "standardize": true })).0 - 0.2).abs() < 0.01);
}

#[test]
fn columns_are_chosen_from_a_file_only() {
    let (_, notes) = fit(json!({ "points": table("id"), "inputs": ["response"], "target": 2 }));
    assert!(notes.starts_with("“dose” is predicted from “response”, without “sample”."), "{notes}");
    for (problem, expected) in [
        (json!({ "points": [[1, 2]], "target": 1 }), "problem.points: must be a file"),
        (json!({ "points": [[1, 2], [1, 2, 3]] }), "problem.points[1]: has 3 numbers"),
        (json!({ "points": [[1, 2]], "names": ["x"] }), "problem.names: must have a name for each"),
    ] {
        assert!(experiment(problem).unwrap_err().to_string().starts_with(expected), "{expected}");
    }
}
