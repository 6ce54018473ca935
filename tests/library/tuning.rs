//! Tuning.

use proptest::prelude::*;
use proxlab::{Coverage, Experiment, Metric, TuneOptions, Tuning};
use serde_json::{Value, json};

use crate::support::{methods, seeded, untimed};

fn tune(solvers: Value, stop: Value, change: impl FnOnce(&mut TuneOptions)) -> Tuning {
    let experiment = json!({ "problem": { "kind": "plane" }, "stop": stop, "solvers": solvers });
    let mut options = TuneOptions::default();
    options.metric = stop["target"].is_null().then_some(Metric::Distance);
    change(&mut options);
    Experiment::from_json(&experiment.to_string()).unwrap().tune(&options).unwrap()
}

fn values(tuning: &Tuning) -> Value {
    json!(tuning.experiment.solvers())
}

#[test]
fn it_finds_the_best_step_of_gradient_descent() {
    // With curvatures 1 and 1/20, the best step for a long run is 2/(1 + 1/20).
    let script = "param a = 0.2 in (0, 3)\nnext x = x - a*F(x)";
    let solvers = json!([{ "method": "fb", "step": 0.2 }, { "method": "script", "source": script }]);
    let tuning = tune(solvers, json!({ "cost": 100 }), |options| options.runs = 60);
    let step = values(&tuning)[1]["parameters"]["a"].as_f64().unwrap();
    assert!((step - 2.0 / 1.05).abs() < 0.06, "{step}");
    // FB may also turn its ramp on, and do better still.
    let [built_in, typed] = [0, 1].map(|index| tuning.solvers[index].after.sample.distance.unwrap());
    assert!(built_in < 1.5 * typed, "{built_in} against {typed}");
    assert_eq!(tuning.solvers[1].changes[0].parameter, "parameters.a");
    assert!(
        tuning.solvers[0].notes.is_empty() && tuning.solvers[1].notes[0].starts_with("No theorem is known")
    );
}

#[test]
fn it_leaves_a_theorem_only_when_told_to() {
    let solvers = json!([{ "method": "fista", "step": 1.3, "inertia": { "kind": "none" } }]);
    let [within, anywhere] = [false, true]
        .map(|anywhere| tune(solvers.clone(), json!({ "cost": 30 }), |options| options.anywhere = anywhere));
    assert_eq!(values(&within)[0]["step"], 1.0);
    assert!(within.solvers[0].notes[0].contains("did not compete"));
    assert!(values(&anywhere)[0]["step"].as_f64().unwrap() > 1.5);
    assert_eq!(anywhere.solvers[0].after.coverage, Coverage::Outside);
}

#[test]
fn a_condition_that_no_values_meet_is_named_and_the_others_still_bind() {
    let solvers = json!([{ "method": "imfbs", "delta": 0.9, "inertia": { "kind": "ratio" } }]);
    let tuning = tune(solvers, json!({ "cost": 30 }), |_| ());
    assert!(tuning.solvers[0].notes[0].contains("Σθₙ < ∞"), "{:?}", tuning.solvers[0].notes);
    assert!(values(&tuning)[0]["delta"].as_f64().unwrap() < 0.5);
}

#[test]
fn with_a_target_it_lowers_the_cost_of_reaching_it() {
    let stop = json!({ "cost": 300, "target": { "metric": "distance", "value": 1e-3 } });
    let tuned = &tune(json!([{ "method": "fb", "step": 0.05 }]), stop, |_| ()).solvers[0];
    assert_eq!(tuned.before.sample.cost, 300.0);
    assert!(tuned.after.sample.cost < 120.0 && tuned.after.sample.distance <= Some(1e-3), "{tuned:?}");
}

#[test]
fn the_seed_decides_the_search() {
    let found =
        |seed| values(&tune(json!([{ "method": "nmfbs" }]), json!({ "cost": 20 }), |o| o.seed = seed));
    assert_eq!(found(1), found(1));
    assert_ne!(found(1), found(2));
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn every_method_gets_its_runs_and_ends_no_worse(seed in 0..1000u64, runs in 2..14usize, by_cost: bool) {
        let solvers = methods().iter().map(|method| json!({ "method": method })).collect();
        let stop = if by_cost { json!({ "cost": 12 }) } else { json!({ "iterations": 12 }) };
        let tuning = tune(solvers, stop, |options| (options.seed, options.runs) = (seed, runs));
        for (tuned, again) in tuning.solvers.iter().zip(tuning.experiment.run().unwrap().solvers) {
            let (before, after) = (&tuned.before, &tuned.after);
            prop_assert_eq!(tuned.runs, runs, "{}", after.method);
            prop_assert_eq!(untimed(after.clone()), untimed(again));
            if before.coverage <= Coverage::Eventually {
                prop_assert!(after.coverage <= Coverage::Eventually, "{:?}", tuned);
                prop_assert!(after.sample.distance <= before.sample.distance, "{:?}", tuned);
            }
        }
    }
}
