//! The text of each built-in method, from which its pseudocode is made, does what its Rust does.

use serde_json::{Value, json};

use super::{interrupted, outcome, script, start, step};
use crate::imaging::random::{Random, Stream};
use crate::parameter::{Control, Parameter};
use crate::solver::catalogue::METHODS;
use crate::vector::{dot, squared_distance};
use crate::{Experiment, Run, Solver, Status, Stop};

const ITERATIONS: u64 = 25;
const SETTINGS: usize = 6;

fn problems() -> Vec<(Value, &'static str)> {
    let truth = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/grey.png");
    let blur = json!({ "kind": "gaussian", "size": 5, "sigma": 1.5 });
    let deblur = |regularizer: Value, bounds: Value| json!({ "kind": "deblur", "truth": truth, "blur": blur, "regularizer": regularizer, "box": bounds });
    vec![
        (json!({ "kind": "plane", "condition": 100 }), "f64"),
        (
            json!({ "kind": "plane", "centre": [4, 1], "start": [3, -2], "box": [-1.5, 1.5], "lambda": 0.1 }),
            "f64",
        ),
        (json!({ "kind": "plane", "centre": [0.2, 0.1], "lambda": 1 }), "f64"),
        (json!({ "kind": "plane", "shape": "quartic", "condition": 6, "start": [-2, 0.6] }), "f64"),
        (json!({ "kind": "plane", "shape": "rotation", "damping": 0.1 }), "f64"),
        (json!({ "kind": "regression", "nodes": 6, "count": 12, "lambda": 0.1 }), "f64"),
        (deblur(json!({ "kind": "haar", "lambda": 1e-3 }), Value::Null), "f64"),
        (deblur(json!({ "kind": "tv", "lambda": 1e-3, "inner": 2 }), json!([0.1, 0.8])), "f64"),
        (deblur(json!({ "kind": "l1", "lambda": 1e-3 }), Value::Null), "f32"),
    ]
}

fn schedule(random: &mut Random) -> Value {
    let share = random.uniform(0.0, 1.0);
    match random.uniform(0.0, 7.0) as usize {
        0 => json!({ "kind": "none" }),
        1 => json!({ "kind": "constant", "value": share }),
        2 => json!({ "kind": "fista", "p": share }),
        3 => json!({ "kind": "chambolle-dossal", "a": 2.0 + share }),
        4 => json!({ "kind": "power", "exponent": 3.0 * share, "shift": 1 }),
        5 => json!({ "kind": "formula", "expression": "1/(n +\n 2)^2 # \"fading\"" }),
        _ => json!({ "kind": "switch", "after": 5, "first": schedule(random), "then": schedule(random) }),
    }
}

fn value(parameter: &Parameter, random: &mut Random) -> Value {
    let length = random.uniform(0.0, 5.0) as usize;
    match parameter.control {
        Control::Number { min, max, log: true, .. } => random.uniform(min.ln(), max.ln()).exp().into(),
        Control::Number { min, max, .. } => random.uniform(min, min + 0.7 * (max - min)).into(),
        Control::Flag => (random.uniform(0.0, 1.0) < 0.5).into(),
        Control::Schedules => (0..length).map(|_| schedule(random)).collect(),
        Control::Weights => (0..length).map(|_| random.uniform(-0.2, 0.4)).collect(),
        _ => schedule(random),
    }
}

/// Steps both to their ends. Once a move is as small as rounding, rounding decides the tests, and methods that
/// order their arithmetic differently may part.
fn assert_agree(mut rust: Run, mut text: Run, tolerance: f64, what: &str) {
    let close = |a: f64, b: f64| (a - b).abs() <= 1e3 * tolerance * a.abs();
    loop {
        let statuses = [step(&mut rust), step(&mut text)];
        let (x, y, ours, theirs) = (rust.iterate(), text.iterate(), *rust.counts(), *text.counts());
        let (what, size) = (format!("{what} at {}", ours.iteration), dot(&x, &x).sqrt().max(1.0));
        assert!(squared_distance(&x, &y).sqrt() <= tolerance * size, "{what}: the iterates differ");
        if x != y && ours.movement.is_some_and(|movement| movement < 1e3 * tolerance * size) {
            return;
        }
        assert_eq!(statuses[0], statuses[1], "{what}");
        let counts =
            |sample: crate::Sample| (sample.iteration, sample.rejected, sample.gradients, sample.values);
        assert_eq!(counts(ours), counts(theirs), "{what}");
        let reports = [
            (ours.step, theirs.step),
            (ours.second_step, theirs.second_step),
            (ours.inertia, theirs.inertia),
        ];
        for (ours, theirs) in reports {
            assert!(
                ours.is_none_or(|a| theirs.is_some_and(|b| close(a, b))),
                "{what}: {ours:?} and {theirs:?}"
            );
        }
        if statuses[0] != Status::Running {
            return;
        }
    }
}

#[test]
fn text_and_rust_give_the_same_iterates_rejections_and_cost() {
    let mut random = Random::new(1, Stream::Noise);
    for (problem, precision) in problems() {
        let experiment =
            json!({ "problem": problem, "precision": precision, "solvers": [{ "method": "fb-ls" }] });
        let scene = Experiment::from_json(&experiment.to_string()).unwrap().scene().unwrap();
        let draws = if problem["kind"] == "deblur" { 2 } else { SETTINGS };
        for (entry, draw) in METHODS.iter().flat_map(|entry| (0..draws).map(move |draw| (entry, draw))) {
            let mut fields = json!({ "method": entry.id });
            for parameter in entry.parameters.iter().filter(|_| draw > 0) {
                fields[&*parameter.name] = value(parameter, &mut random);
            }
            let rust = Solver::from_json(&fields.to_string()).unwrap();
            let text = Solver::from_source(&rust.source()).unwrap();
            let (what, stop) = (format!("{fields} on {problem}"), Stop::after(ITERATIONS));
            match (scene.start(&rust, &stop), scene.start(&text, &stop)) {
                (Ok(rust), Ok(text)) => {
                    assert_agree(rust, text, if precision == "f32" { 1e-4 } else { 1e-9 }, &what)
                }
                (rust, text) => assert!(rust.is_err() && text.is_err(), "{what}"),
            }
        }
    }
}

#[test]
fn the_text_declares_what_the_entry_does() {
    for entry in METHODS.iter() {
        let script = entry.text();
        assert_eq!((&script.needs, script.inertial), (&entry.needs, entry.inertial), "{}", entry.id);
        for (ours, theirs) in entry.parameters.iter().zip(&script.parameters) {
            assert_eq!(
                (&ours.name, &ours.default, ours.domain),
                (&theirs.name, &theirs.default, theirs.domain)
            );
        }
    }
}

#[test]
fn the_inspector_and_the_plane_show_the_same() {
    let problem = json!({ "kind": "plane", "condition": 30, "lambda": 0.05, "box": [-2, 2] });
    for entry in METHODS.iter() {
        let [mut rust, mut text] = [json!({ "method": entry.id }), script(entry.text().source())]
            .map(|solver| start(&problem, &solver, 9));
        for _ in 0..4 {
            let sides = |run: &mut Run| {
                let trials = run.inspect().map(|inspection| [inspection.trials, inspection.curve].concat());
                trials.map(|trials| {
                    trials.iter().map(|t| format!("{:.8e} {:.8e}", t.left, t.right)).collect::<Vec<_>>()
                })
            };
            assert_eq!(sides(&mut rust), sides(&mut text), "{}", entry.id);
            step(&mut rust);
            step(&mut text);
            // The contraction's direction is never a place, and NMFBS corrects once more before its test.
            let arrows = |run: &Run| {
                let mut all: Vec<_> = run.moves().iter().map(|one| (one.kind as u8, one.rejected)).collect();
                all.sort();
                all
            };
            if !["zdc", "zdcl", "nmfbs"].contains(&entry.id) {
                assert_eq!(arrows(&rust), arrows(&text), "{}", entry.id);
            }
            let ends = |run: &Run| run.moves().last().map(|last| format!("{:.9?}", last.to));
            assert_eq!(ends(&rust), ends(&text), "{}", entry.id);
            let sample = *rust.counts();
            for (blank, value) in
                [("alpha", sample.step), ("mu_n", sample.second_step), ("theta_n", sample.inertia)]
            {
                assert!(
                    value.is_some() || !entry.text().listing.running.contains_key(blank),
                    "{}: {blank}",
                    entry.id
                );
            }
        }
    }
}

#[test]
fn pausing_changes_nothing() {
    for entry in METHODS.iter().filter(|entry| entry.text().listing.linesearch.is_some()) {
        let solver =
            json!({ "method": "script", "source": entry.text().source(), "parameters": { "sigma": 30 } });
        let run = || start(&super::valley(), &solver, 20);
        assert_eq!(outcome(run()), outcome(interrupted(run())), "{}", entry.id);
    }
}
