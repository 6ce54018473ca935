//! What a row says of its theorem.

use proxlab::{Coverage, Problem, Row, Run, Status, Stop};
use serde_json::{Value, json};

use crate::support::{deblurring, finish, methods, solver, with};

fn plane(changes: Value) -> Value {
    with(json!({ "kind": "plane" }), changes)
}

/// Before any iteration, so that no mishap decides it.
fn unstarted(problem: &Value, fields: &Value) -> Row {
    finish(problem, fields.clone(), 0)
}

#[track_caller]
fn assert_verdict(row: &Row, coverage: Coverage, words: &str) {
    assert_eq!(row.coverage, coverage, "{row:?}");
    assert_eq!(row.caveat.is_none(), coverage == Coverage::Covered);
    assert!(row.caveat.as_deref().unwrap_or_default().contains(words), "{row:?}");
}

#[test]
fn each_default_has_the_verdict_that_we_can_stand_by() {
    for method in methods() {
        let expected = match method {
            "imfbs" | "ifbas" | "nmfbs" | "mifbf" | "idfb" => Coverage::Eventually,
            "naga" | "fista-restart" | "greedy-fista" | "pogm" => Coverage::Unknown,
            "zdcl" | "zdc" | "zzt" | "dhlcr" => Coverage::Unknown,
            "fista-cn" | "fista-backtracking" => Coverage::Outside,
            _ => Coverage::Covered,
        };
        assert_verdict(&unstarted(&plane(json!({})), &json!({ "method": method })), expected, "");
    }
}

#[test]
fn it_names_the_condition_that_fails() {
    let constant = |value: f64| json!({ "kind": "constant", "value": value });
    let alternating = json!({ "kind": "geometric", "base": -0.5 });
    let negative_at_first = json!({ "kind": "switch", "after": 3, "first": constant(-0.1) });
    let negative_at_last = json!({ "kind": "switch", "after": 4000, "then": constant(-0.1) });
    for (fields, condition) in [
        (json!({ "method": "imfbs", "delta": 0.5 }), "δ < ½"),
        (json!({ "method": "imfbs", "inertia": { "kind": "fista" } }), "Σθₙ < ∞"),
        (json!({ "method": "imfbs", "inertia": { "kind": "power", "exponent": 1 } }), "Σθₙ < ∞"),
        (json!({ "method": "idfb", "mu": 0.4, "delta": 0.1 }), "δ < μ/4"),
        (json!({ "method": "fista", "step": 1.01 }), "αL ≤ 1"),
        (json!({ "method": "fista", "inertia": constant(1.0) }), "0 ≤ θₙ < 1"),
        (json!({ "method": "naga", "step": 1.7 }), "αL ≤ 1"),
        (json!({ "method": "fista-backtracking", "sigma": 50 }), "steps that never grow"),
        (json!({ "method": "fista-cn", "sigma": 10, "theta": 0.2 }), "steps that never grow"),
        (json!({ "method": "imfbs", "inertia": alternating }), "none below 0"),
        (json!({ "method": "nmfbs", "inertia": negative_at_first }), "none below 0"),
        (
            json!({ "method": "idfb", "inertia": { "kind": "formula", "expression": "-1/n^2" } }),
            "none below 0",
        ),
        (
            json!({ "method": "ifbas", "inertia": { "kind": "power", "exponent": 3, "shift": -2.5 } }),
            "none below 0",
        ),
        (json!({ "method": "mifbf", "inertias": [{ "kind": "none" }], "growth": alternating }), "Σβₙ < ∞"),
        (json!({ "method": "mifbf", "inertias": [{ "kind": "none" }, alternating] }), "none below 0"),
        (json!({ "method": "fista", "inertia": negative_at_last }), "0 ≤ θₙ < 1"),
        (json!({ "method": "fista", "inertia": { "kind": "fista", "p": 0.1, "r": 1 } }), "0 ≤ θₙ < 1"),
    ] {
        assert_verdict(&unstarted(&plane(json!({})), &fields), Coverage::Outside, condition);
    }
}

#[test]
fn it_covers_what_a_theorem_does() {
    for fields in [
        json!({ "method": "fista-backtracking", "sigma": 50, "warm_start": true }),
        json!({ "method": "fista-cn", "sigma": 10, "theta": 0.2, "warm_start": true }),
        // These searches never reject a step, so their steps never grow.
        json!({ "method": "fista-backtracking", "sigma": 1 }),
        json!({ "method": "fista-cn", "sigma": 0.2 }),
        json!({ "method": "fista-cn", "inertia": { "kind": "none" } }),
        json!({ "method": "fista", "inertia": { "kind": "chambolle-dossal" } }),
        json!({ "method": "fista", "inertia": { "kind": "constant", "value": 0.9 } }),
        json!({ "method": "naga", "inertia": { "kind": "power" } }),
        json!({ "method": "imfbs", "inertia": { "kind": "power" } }),
    ] {
        let row = finish(&plane(json!({ "condition": 100 })), fields, 10_000);
        assert_verdict(&row, Coverage::Covered, "");
        assert!(row.sample.distance.unwrap() < 1e-6, "{row:?}");
    }
}

#[test]
fn the_problem_has_conditions_too() {
    let rotation = plane(json!({ "shape": "rotation" }));
    let method = |id: &str| json!({ "method": id });
    assert_verdict(&unstarted(&rotation, &method("fb")), Coverage::Outside, "F is a gradient");
    assert_verdict(&unstarted(&rotation, &method("fbfs")), Coverage::Covered, "");
    assert_verdict(&unstarted(&rotation, &method("zdcl")), Coverage::Unknown, "reconstruction");
    let quartic = plane(json!({ "shape": "quartic" }));
    assert_verdict(&unstarted(&quartic, &method("imfbs")), Coverage::Outside, "F is Lipschitz");
    let inexact = deblurring(json!({ "regularizer": { "kind": "tv", "lambda": 0.001 } }));
    assert_verdict(&unstarted(&inexact, &method("fb")), Coverage::Unknown, "inner solver");
}

#[test]
fn it_cannot_tell_for_a_formula_or_for_weights_without_a_proof() {
    for (method, inertia, words) in [
        ("imfbs", json!({ "kind": "formula", "expression": "1/n^2" }), "formula"),
        ("fista", json!({ "kind": "formula", "expression": "0.5" }), "formula"),
        ("fista", json!({ "kind": "ratio" }), "FISTA’s weights"),
    ] {
        let fields = json!({ "method": method, "inertia": inertia });
        assert_verdict(&unstarted(&plane(json!({})), &fields), Coverage::Unknown, words);
    }
}

#[test]
fn a_run_that_has_blown_up_is_never_plainly_covered() {
    let late = finish(&plane(json!({ "shape": "rotation" })), json!({ "method": "mifbf" }), 300);
    assert_eq!(late.status, Status::Diverged);
    assert_verdict(
        &late,
        Coverage::Eventually,
        "Covered only from iteration 1,500 on: this run has blown up",
    );

    let thrown = |mu1: f64, iterations| {
        let fields = json!({ "method": "imfbs", "mu1": mu1, "inertia": { "kind": "none" } });
        finish(&plane(json!({})), fields, iterations)
    };
    assert_eq!([thrown(1e9, 5).status, thrown(1e3, 2).status], [Status::Diverged, Status::Finished]);
    for row in [thrown(1e9, 5), thrown(1e3, 2)] {
        assert_verdict(&row, Coverage::Eventually, "Covered only in the limit: this run has blown up");
    }
    assert_verdict(&thrown(1e3, 2000), Coverage::Covered, "");

    // The objective rises here only because the start lies outside the box.
    let outside = plane(json!({ "centre": [5, 5], "start": [5, 5], "box": [-1, 1] }));
    assert_verdict(&finish(&outside, json!({ "method": "fb" }), 50), Coverage::Covered, "");
}

#[test]
fn a_problem_of_ones_own_is_judged_by_what_it_gives() {
    /// `F(x) = L·x`, with no `f`.
    struct Spring(f64);
    impl Problem for Spring {
        fn start(&self) -> Vec<f64> {
            vec![1.0]
        }
        fn operator(&mut self, x: &[f64], out: &mut [f64]) {
            out[0] = self.0 * x[0];
        }
        fn resolvent(&mut self, _: f64, _: &mut [f64]) {}
        fn lipschitz(&self) -> Option<f64> {
            Some(self.0)
        }
    }
    let row =
        |lipschitz, fields| Run::new(Spring(lipschitz), &solver(fields), &Stop::after(9)).unwrap().finish();
    assert_verdict(&row(1.0, json!({ "method": "fbfs" })), Coverage::Covered, "");
    assert_verdict(&row(1.0, json!({ "method": "fb" })), Coverage::Unknown, "gives no f");
    // NAGA's step is an averaging weight too.
    assert_verdict(&row(0.1, json!({ "method": "naga" })), Coverage::Outside, "needs α ≤ 1");
}
