//! Methods that must coincide when a part of one of them is switched off.

use serde_json::{Value, json};

use crate::lasso::Lasso;
use crate::support::{distance, steps, with};

#[track_caller]
fn assert_same_path(general: Value, special: Value) {
    let lasso = Lasso::new(2, 1.0);
    let path = |fields| steps(lasso.start_with(fields, 25)).collect::<Vec<_>>();
    let (ours, theirs) = (path(general), path(special));
    assert_eq!((ours.len(), theirs.len()), (25, 25));
    for ((x, sample), (y, _)) in ours.iter().zip(&theirs) {
        assert!(distance(x, y) < 1e-12, "they part at iteration {}", sample.iteration);
    }
}

fn without_inertia(fields: Value) -> Value {
    with(fields, json!({ "inertia": { "kind": "none" } }))
}

fn fb(step: f64) -> Value {
    json!({ "method": "fb", "step": step })
}

#[test]
fn without_inertia_each_method_is_its_plain_form() {
    assert_same_path(without_inertia(json!({ "method": "fista", "step": 0.8 })), fb(0.8));
    assert_same_path(without_inertia(json!({ "method": "fista-restart", "step": 0.8 })), fb(0.8));
    assert_same_path(without_inertia(json!({ "method": "fista-cn" })), json!({ "method": "fb-ls" }));
    assert_same_path(without_inertia(json!({ "method": "idfb" })), json!({ "method": "dfb-ls3" }));
    let tseng = json!({ "method": "fbfs", "step": 0.6 });
    assert_same_path(json!({ "method": "zzt", "step": 0.6, "weights": [] }), tseng);
}

#[test]
fn full_relaxation_is_a_plain_step() {
    assert_same_path(json!({ "method": "fbs-cw", "step": 1.5, "relaxation": 1 }), fb(1.5));
    let dhlcr =
        json!({ "method": "dhlcr", "step": 1.5, "relaxation": 1, "weights": [], "gradient_weights": [] });
    assert_same_path(dhlcr, fb(1.5));
}

#[test]
fn a_first_trial_that_always_passes_is_a_fixed_step() {
    let searching = |method| json!({ "method": method, "sigma": 0.3, "delta": 0.4 });
    assert_same_path(searching("fb-ls"), fb(0.3));
    assert_same_path(searching("fbfs-ls"), json!({ "method": "fbfs", "step": 0.3 }));
    assert_same_path(searching("fista-cn"), json!({ "method": "fista", "step": 0.3 }));
    let shape = json!({ "relaxation": 1.5, "weights": [0.1, 0.2] });
    assert_same_path(
        with(searching("zdc"), shape.clone()),
        with(json!({ "method": "zdcl", "step": 0.3 }), shape),
    );
}

#[test]
fn an_adaptive_step_that_never_shrinks_is_a_fixed_step() {
    let ifbas = json!({ "method": "ifbas", "alpha1": 0.3, "delta": 0.4 });
    assert_same_path(ifbas, json!({ "method": "fista", "step": 0.3 }));
    let constant = |value| json!({ "kind": "constant", "value": value });
    let mifbf = json!({
        "method": "mifbf", "alpha1": 0.5, "mu": 0.9, "growth": constant(0.0), "inertias": [constant(0.1), constant(0.2)],
    });
    assert_same_path(mifbf, json!({ "method": "zzt", "step": 0.5, "weights": [0.1, 0.2] }));
}

#[test]
fn a_double_step_is_two_single_ones() {
    let lasso = Lasso::new(2, 1.0);
    let doubles = [
        (json!({ "method": "dfb-ls2", "sigma": 0.1, "delta": 0.12 }), fb(0.1)),
        (json!({ "method": "dfb-ls3", "sigma": 0.1, "delta": 0.12 }), fb(0.1)),
        (without_inertia(json!({ "method": "naga", "step": 1 })), fb(1.0)),
        (
            without_inertia(json!({ "method": "nmfbs", "sigma": 0.5 })),
            json!({ "method": "fbfs", "step": 0.5 }),
        ),
    ];
    for (double, single) in doubles {
        let end = |fields, iterations| steps(lasso.start_with(fields, iterations)).last().unwrap().0;
        assert!(distance(&end(double.clone(), 10), &end(single, 20)) < 1e-12, "{double}");
    }
}

#[test]
fn a_formula_is_the_schedule_that_it_spells() {
    let fista = |inertia| json!({ "method": "fista", "inertia": inertia });
    let formula = |expression| fista(json!({ "kind": "formula", "expression": expression }));
    assert_same_path(formula("n/(n+1)"), fista(json!({ "kind": "ratio" })));
    assert_same_path(formula("(n-1)/(n+3)"), fista(json!({ "kind": "chambolle-dossal", "a": 3 })));
    assert_same_path(formula("0.9^n"), fista(json!({ "kind": "geometric", "base": 0.9 })));
    let power = json!({ "kind": "power", "exponent": 0.5, "scale": 2, "shift": 1 });
    assert_same_path(formula("(2*n+1)^-0.5"), fista(power));
}
