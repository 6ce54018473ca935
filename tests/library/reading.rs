//! Experiment files that must be refused, and what the refusal says.

use proxlab::Experiment;
use serde_json::{Value, json};

use crate::support::{GOLDEN, deblurring, try_start, with};

#[track_caller]
fn assert_refused(changes: Value, expected: &str) {
    let experiment = with(json!({ "solvers": [{ "method": "fb" }] }), changes);
    let message = try_start(&experiment).err().expect("it was accepted").to_string();
    assert!(message.contains(expected), "{message}");
}

fn solver(fields: Value) -> Value {
    json!({ "solvers": [{ "method": "fb" }, fields] })
}

fn problem(changes: Value) -> Value {
    json!({ "problem": deblurring(changes) })
}

fn inertia(schedule: Value) -> Value {
    solver(json!({ "method": "fista", "inertia": schedule }))
}

#[test]
fn an_unknown_name_gets_the_nearest_known_one() {
    assert_refused(json!({ "precison": "f32" }), "precison: is not a known field; did you mean `precision`?");
    assert_refused(solver(json!({ "method": "imfsb" })), "`imfbs`");
    assert_refused(problem(json!({ "boundary": "reflecting" })), "`reflect`");
    assert_refused(problem(json!({ "truth": "sample:camra" })), "`camera`");
    assert_refused(solver(json!({ "method": "fb", "sigma": 1 })), "solvers[1].sigma");
}

#[test]
fn a_meaningless_value_is_named() {
    assert_refused(solver(json!({ "method": "imfbs", "theta": 1 })), "solvers[1].theta");
    assert_refused(solver(json!({ "method": "imfbs", "sigma": 0 })), "solvers[1].sigma");
    assert_refused(solver(json!({ "method": "imfbs", "delta": "0.4" })), "solvers[1].delta");
    assert_refused(json!({ "stop": { "iterations": 1.5 } }), "stop.iterations");
    assert_refused(json!({ "solvers": [] }), "at least one solver");
    assert_refused(json!({ "version": 2 }), "newer");
    assert_refused(problem(json!({ "box": [1, 0] })), "problem.box");
    assert_refused(problem(json!({ "blur": { "kind": "matrix", "rows": [[1, -1]] } })), "sums to zero");
    assert_refused(problem(json!({ "blur": { "kind": "matrix", "rows": [[1, 1], [1]] } })), "rows[1]");
    assert_refused(inertia(json!({ "kind": "formula", "expression": "1/(n-3)" })), "n = 3");
    assert_refused(inertia(json!({ "kind": "formula", "expression": "1/(n" })), "inertia.expression");
    assert_refused(json!({ "stop": { "target": { "metric": "mse", "value": 1 } } }), "stop.target.metric");
}

#[test]
fn a_picture_that_cannot_be_used_is_named() {
    assert_refused(problem(json!({ "truth": "https://example.org/a.png" })), "nothing is fetched");
    assert_refused(problem(json!({ "truth": "no-such.png" })), "no-such.png");
    assert_refused(problem(json!({ "truth": "data:image/png;base64,@" })), "problem.truth");
    assert_refused(problem(json!({ "observed": format!("{GOLDEN}/colour.png") })), "problem.observed");
    assert_refused(problem(json!({ "crop": { "x": 9999, "y": 0, "width": 5, "height": 5 } })), "crop");
    assert_refused(
        problem(json!({ "boundary": "free", "blur": { "kind": "disk", "radius": 99 } })),
        "must fit",
    );
}

#[test]
fn each_limit_names_its_field() {
    let none = json!({ "kind": "none" });
    let nested = (0..20)
        .fold(none.clone(), |then, _| json!({ "kind": "switch", "after": 1, "first": none, "then": then }));
    let axis = json!({ "parameter": "step", "from": 0.1, "to": 1, "count": 129 });
    assert_refused(json!({ "stop": { "iterations": 10_000_001 } }), "stop.iterations");
    assert_refused(json!({ "solvers": vec![json!({ "method": "fb" }); 65] }), "solvers");
    assert_refused(solver(json!({ "method": "fb", "label": "x".repeat(201) })), "solvers[1].label");
    assert_refused(solver(json!({ "method": "zzt", "weights": vec![0; 9] })), "solvers[1].weights");
    assert_refused(problem(json!({ "blur": { "kind": "gaussian", "size": 256 } })), "problem.blur.size");
    assert_refused(problem(json!({ "blur": { "kind": "disk", "radius": 1e9 } })), "problem.blur.radius");
    assert_refused(json!({ "problem": { "kind": "regression", "nodes": 2001 } }), "problem.nodes");
    assert_refused(inertia(nested), "nested");
    assert_refused(
        inertia(json!({ "kind": "formula", "expression": "(".repeat(400) })),
        "inertia.expression",
    );
    assert_refused(json!({ "sweep": { "x": axis, "y": axis } }), "sweep.x.count");
}

#[test]
fn text_that_is_no_json_gives_its_place() {
    let message = Experiment::from_json("{\n\"solvers\": [,]}").unwrap_err().to_string();
    assert!(message.contains("line 2"), "{message}");
    assert!(Experiment::from_json(&"[".repeat(100_000)).is_err());
}

#[test]
fn solvers_without_a_label_get_distinct_ones() {
    let text = json!({ "solvers": [{ "method": "fb" }, { "method": "fb" }, { "method": "fista", "label": "FB 2" }] });
    let experiment = Experiment::from_json(&text.to_string()).unwrap();
    assert_eq!(
        experiment.solvers().iter().map(|solver| solver.label()).collect::<Vec<_>>(),
        ["FB", "FB 3", "FB 2"]
    );
}

#[test]
fn an_experiment_file_in_utf_16_reads_like_one_in_utf_8() {
    let text = r#"{ "problem": { "kind": "plane" }, "solvers": [{ "method": "fb", "label": "σ！" }] }"#;
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("race.json");
    let bytes: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(&file, bytes).unwrap();
    assert_eq!(
        Experiment::from_file(&file).unwrap().solvers(),
        Experiment::from_json(text).unwrap().solvers()
    );
}
