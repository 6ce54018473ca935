//! Past each limit the command line refuses by the field's name, before it has spent memory or time.
#![cfg(target_os = "linux")]

use std::fs;
use std::process::Command;

use proxlab::Experiment;
use serde_json::{Value, json};

/// 200 MB of data and 5 s of processor time. A busy machine does not use up the latter.
const CAPPED: &str = r#"ulimit -d 200000 && ulimit -t 5 && exec "$@""#;

/// Runs `proxlab run` under the caps, in a folder with these files, and returns its complaint.
fn refusal(experiment: &str, files: &[(&str, &[u8])]) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files.iter().chain([&("race.json", experiment.as_bytes())]) {
        fs::write(folder.path().join(name), contents).unwrap();
    }
    let output = Command::new("sh")
        .args(["-c", CAPPED, "sh", env!("CARGO_BIN_EXE_proxlab"), "run", "race.json", "--json"])
        .env("RAYON_NUM_THREADS", "2")
        .current_dir(&folder)
        .output()
        .unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    // A cap ends the process by a signal, and a panic with 101.
    assert!(matches!(output.status.code(), Some(1 | 2)), "{}: {message}", output.status);
    assert!(output.stdout.is_empty());
    assert!(message.len() < 500, "the message repeats the input");
    message
}

fn assert_names(message: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| message.contains(part)), "expected {parts:?} in: {message}");
}

/// `experiment(limit)` is valid, while the next size and a far larger one are refused.
fn check_limit(field: &str, limit: usize, far: usize, experiment: impl Fn(usize) -> Value) {
    if let Err(error) = Experiment::from_json(&experiment(limit).to_string()) {
        panic!("{field} is refused at its limit: {error}");
    }
    for size in [limit + 1, far] {
        assert_names(&refusal(&experiment(size).to_string(), &[]), &[field, &limit.to_string()]);
    }
}

const HUGE: usize = 1_000_000_000_000;

fn with(name: &str, value: Value) -> Value {
    json!({ name: value, "solvers": [{ "method": "imfbs" }] })
}

fn with_blur(blur: Value) -> Value {
    with("problem", json!({ "kind": "deblur", "blur": blur }))
}

fn with_inertia(inertia: Value) -> Value {
    json!({ "solvers": [{ "method": "fista", "inertia": inertia }] })
}

fn with_formula(expression: String) -> Value {
    with_inertia(json!({ "kind": "formula", "expression": expression }))
}

#[test]
fn iterations_and_checkpoints() {
    check_limit("stop.iterations", 10_000_000, HUGE, |n| with("stop", json!({ "iterations": n })));
    check_limit("stop.checkpoints", 1000, 200_000, |n| with("stop", json!({ "checkpoints": vec![1; n] })));
}

#[test]
fn solvers() {
    check_limit("solvers", 64, 20_000, |n| json!({ "solvers": vec![json!({ "method": "fb" }); n] }));
    let labelled = |n| json!({ "solvers": [{ "method": "fb", "label": "é".repeat(n) }] });
    check_limit("solvers[0].label", 200, 1_000_000, labelled);
    let inertias =
        |n| json!({ "solvers": [{ "method": "mifbf", "inertias": vec![json!({ "kind": "none" }); n] }] });
    check_limit("solvers[0].inertias", 8, 20_000, inertias);
}

#[test]
fn kernels() {
    check_limit("problem.blur.size", 255, HUGE, |n| with_blur(json!({ "kind": "gaussian", "size": n })));
    check_limit("problem.blur.radius", 127, HUGE, |n| with_blur(json!({ "kind": "disk", "radius": n })));
    check_limit("problem.blur.length", 255, HUGE, |n| with_blur(json!({ "kind": "motion", "length": n })));
    let matrix = |rows, columns| with_blur(json!({ "kind": "matrix", "rows": vec![vec![1; columns]; rows] }));
    check_limit("problem.blur.rows", 255, 100_000, |n| matrix(n, 1));
    check_limit("problem.blur.rows[0]", 255, 200_000, |n| matrix(1, n));
}

#[test]
fn regression() {
    let regression = |name: &str, value| with("problem", json!({ "kind": "regression", name: value }));
    check_limit("problem.nodes", 2000, HUGE, |n| regression("nodes", json!(n)));
    check_limit("problem.count", 10_000, HUGE, |n| regression("count", json!(n)));
    check_limit("problem.points", 10_000, 100_000, |n| regression("points", json!(vec![[0, 1]; n])));
}

#[test]
fn seeds() {
    let seeded =
        |seed| with("problem", json!({ "kind": "deblur", "noise": { "sigma": 0.01, "seed": seed } }));
    check_limit("problem.noise.seed", (1 << 53) - 1, usize::MAX, seeded);
}

#[test]
fn sweeps() {
    let axis = |name, count| json!({ "parameter": name, "from": 0.1, "to": 0.4, "count": count });
    let sweep = |x, y| with("sweep", json!({ "x": axis("theta", x), "y": axis("delta", y) }));
    check_limit("sweep.x.count", 128, HUGE, |n| sweep(n, 128));
    check_limit("sweep.y.count", 128, HUGE, |n| sweep(128, n));
}

#[test]
fn schedules_and_formulas() {
    let switch = |inner, _| json!({ "kind": "switch", "first": inner });
    let nested = |depth| with_inertia((1..depth).fold(json!({ "kind": "none" }), switch));
    check_limit("solvers[0].inertia", 8, 100, nested);

    let field = "solvers[0].inertia.expression";
    check_limit(field, 500, 1_000_000, |n| with_formula("0+".repeat((n - 1) / 2) + &"0".repeat(2 - n % 2)));
    check_limit(field, 40, 240, |n| with_formula(format!("{}0{}", "(".repeat(n - 1), ")".repeat(n - 1))));
}

#[test]
fn json_nested_without_end() {
    assert_names(&refusal(&"[".repeat(1_000_000), &[]), &["race.json", "recursion limit"]);
}

#[test]
fn pictures() {
    let experiment = with("problem", json!({ "kind": "deblur", "truth": "big.pgm" })).to_string();
    let black = [b"P5 4097 4096 255\n".as_slice(), &vec![0; 4097 * 4096]].concat();
    assert_names(
        &refusal(&experiment, &[("big.pgm", &black)]),
        &["problem.truth", "4097×4096", "megapixels"],
    );

    let header_alone = b"P5 100000 100000 255\n";
    assert_names(&refusal(&experiment, &[("big.pgm", header_alone)]), &["big.pgm", "megapixels"]);

    let crop = json!({ "x": 0, "y": 0, "width": 1 << 30, "height": 1 << 30 });
    let cropped = with("problem", json!({ "kind": "deblur", "crop": crop })).to_string();
    assert_names(&refusal(&cropped, &[]), &["problem.", "megapixels"]);
}
