//! Random valid experiments, with values far outside what any theorem covers.

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use proxlab::{Cadence, Experiment, Status};
use serde_json::{Value, json};

use crate::support::{GOLDEN, methods, seeded, solver, try_start, untimed, with};

/// Mostly of ordinary size, and sometimes extreme.
fn positive() -> impl Strategy<Value = f64> {
    prop_oneof![4 => 0.01..3.0, 1 => (-300..12).prop_map(|exponent| 10f64.powi(exponent)), 1 => Just(1e12)]
}

fn signed() -> impl Strategy<Value = f64> {
    prop_oneof![3 => positive(), 1 => positive().prop_map(|value| -value), 1 => Just(0.0)]
}

fn schedule() -> impl Strategy<Value = Value> {
    let simple = prop_oneof![
        select(vec!["none", "fista", "ratio", "chambolle-dossal", "power"])
            .prop_map(|kind| json!({ "kind": kind })),
        signed().prop_map(|value| json!({ "kind": "constant", "value": value })),
        select(vec!["2^n", "-1/n", "sqrt(200-n)"])
            .prop_map(|text| json!({ "kind": "formula", "expression": text })),
    ];
    simple.prop_recursive(2, 4, 2, |part| {
        (0..9, part.clone(), part).prop_map(
            |(after, first, then)| json!({ "kind": "switch", "after": after, "first": first, "then": then }),
        )
    })
}

/// Redraws a field like its default, and keeps the default where that makes the solver invalid.
fn any_solver() -> impl Strategy<Value = Value> {
    let draws = prop::collection::vec(
        (positive(), schedule(), prop::collection::vec(signed(), 0..5), any::<bool>()),
        9,
    );
    (select(methods()), draws).prop_map(|(method, draws)| {
        let mut fields = json!(solver(json!({ "method": method })));
        for ((name, default), (number, schedule, weights, flag)) in
            fields.as_object().unwrap().clone().iter().zip(draws)
        {
            let value = match default {
                Value::Number(_) if flag => json!(number),
                Value::Bool(_) => json!(flag),
                Value::Object(_) => schedule,
                Value::Array(list) if list[0].is_number() => json!(weights),
                Value::Array(_) => json!(vec![schedule; weights.len()]),
                _ => continue,
            };
            let changed = with(fields.clone(), json!({ name: value }));
            if proxlab::Solver::from_json(&changed.to_string()).is_ok() {
                fields = changed;
            }
        }
        fields
    })
}

fn deblurring() -> impl Strategy<Value = Value> {
    let blur = prop_oneof![
        (1..12, 0.01..9.0)
            .prop_map(|(size, sigma)| json!({ "kind": "gaussian", "size": size, "sigma": sigma })),
        (0.1..9.0).prop_map(|radius| json!({ "kind": "disk", "radius": radius })),
        (1.0..20.0, -360.0..360.0)
            .prop_map(|(length, angle)| json!({ "kind": "motion", "length": length, "angle": angle })),
        (-0.4..3.0).prop_map(|weight| json!({ "kind": "matrix", "rows": [[1, weight], [weight, 0]] })),
    ];
    let words = (
        select(vec!["grey", "colour"]),
        select(vec!["periodic", "reflect", "zero", "free"]),
        select(vec!["l1", "haar", "tv"]),
        select(vec!["observed", "zeros", "ones", "random"]),
    );
    (words, blur, 1..15, 1..15, positive(), 0.0..0.1).prop_map(|(words, blur, width, height, lambda, noise)| {
        let (picture, boundary, kind, start) = words;
        // With free borders the kernel has to fit inside a true picture.
        let role = if boundary == "free" { "observed" } else { "truth" };
        json!({
            "kind": "deblur", role: format!("{GOLDEN}/{picture}.png"), "blur": blur, "boundary": boundary, "start": start,
            "crop": { "x": 0, "y": 0, "width": width, "height": height },
            "regularizer": { "kind": kind, "lambda": lambda }, "noise": { "sigma": noise },
        })
    })
}

fn problem() -> impl Strategy<Value = Value> {
    let plane = (select(vec!["quadratic", "quartic", "rotation"]), [signed(), signed()], [signed(), signed()])
        .prop_map(|(shape, start, centre)| json!({ "kind": "plane", "shape": shape, "start": start, "centre": centre }));
    let regression = (1..9, prop::collection::vec([signed(), signed()], 1..5))
        .prop_map(|(nodes, points)| json!({ "kind": "regression", "nodes": nodes, "points": points }));
    (prop_oneof![3 => deblurring(), 1 => plane, 1 => regression], any::<bool>())
        .prop_map(|(problem, boxed)| if boxed { with(problem, json!({ "box": [0, 1] })) } else { problem })
}

fn experiment() -> impl Strategy<Value = Value> {
    (problem(), any_solver(), select(vec!["f32", "f64"]), 0..25).prop_map(|(problem, solver, precision, iterations)| {
        json!({ "problem": problem, "solvers": [solver], "precision": precision, "stop": { "iterations": iterations } })
    })
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn it_ends_with_a_status_that_does_not_depend_on_pausing(experiment in experiment()) {
        let mut straight = match try_start(&experiment) {
            Ok(run) => run,
            Err(error) => {
                prop_assert!(error.to_string().contains(": needs "), "{error}");
                return Ok(());
            }
        };
        let row = straight.finish();
        prop_assert_ne!(row.status, Status::Running);
        prop_assert!(straight.iterate().iter().all(|value| value.is_finite()));

        // With no time at all, it pauses after every trial of a linesearch.
        let mut paused = try_start(&experiment).unwrap();
        while paused.advance(u64::MAX, Duration::ZERO, Cadence::Dense) == Status::Running {}
        prop_assert_eq!(untimed(paused.row()), untimed(row));
        prop_assert_eq!(paused.iterate(), straight.iterate());
    }

    #[test]
    fn it_reads_back_as_it_was_written(experiment in experiment()) {
        let read = Experiment::from_json(&experiment.to_string()).unwrap();
        prop_assert_eq!(Experiment::from_json(&read.to_json()).unwrap(), read);
    }
}
