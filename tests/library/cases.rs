//! `vary`.

use proptest::prelude::*;
use proxlab::{Experiment, Row};
use serde_json::{Value, json};

use crate::support::{deblurring, seeded, untimed, with};

fn read(experiment: &Value) -> proxlab::Result<Experiment> {
    Experiment::from_json(&experiment.to_string())
}

fn cases(experiment: &Experiment) -> Vec<Experiment> {
    experiment.cases().map(|case| case.unwrap().1).collect()
}

fn untimed_rows(rows: Vec<Row>) -> Vec<Row> {
    rows.into_iter().map(untimed).collect()
}

#[test]
fn each_case_is_what_its_experiment_gives_alone() {
    let script = "param a = 1\nnext x = prox(a, x - a*F(x))";
    let alone = |blur: &Value, seed, a| {
        json!({
            "problem": deblurring(json!({ "blur": blur, "noise": { "sigma": 0.01, "seed": seed } })),
            "stop": { "iterations": 2 },
            "solvers": [{ "method": "fista" }, { "method": "script", "source": script, "parameters": { "a": a } }],
        })
    };
    let blurs = [json!({ "kind": "disk", "radius": 1 }), json!({ "kind": "motion", "length": 3 })];
    let vary =
        json!({ "problem.noise.seed": [4, 5], "problem.blur": blurs, "solvers.1.parameters.a": [0.5, 1.5] });
    let plain = alone(&blurs[0], 0, 1.0);
    let summary = read(&with(plain.clone(), json!({ "vary": vary }))).unwrap().run().unwrap();
    let rows = |experiment: &Value| untimed_rows(read(experiment).unwrap().run().unwrap().solvers);
    assert_eq!(untimed_rows(summary.solvers), rows(&plain));

    let mut cases = summary.cases.into_iter();
    for seed in [4, 5] {
        for blur in &blurs {
            for a in [0.5, 1.5] {
                let case = cases.next().unwrap();
                let values =
                    json!({ "problem.noise.seed": seed, "problem.blur": blur, "solvers.1.parameters.a": a });
                assert_eq!(json!(case.values), values);
                assert_eq!(untimed_rows(case.solvers), rows(&alone(blur, seed, a)));
            }
        }
    }
    assert_eq!(cases.next(), None);
}

#[test]
fn a_case_takes_its_own_defaults() {
    let base = json!({ "solvers": [{ "method": "imfbs" }] });
    let problem = |fields| json!({ "problem": with(json!({ "kind": "deblur" }), fields) });
    let inertia = json!({ "kind": "switch", "after": 9, "first": { "kind": "fista" } });
    for (path, value, alone) in [
        ("stop.cost", json!(1000), json!({ "stop": { "cost": 1000 } })),
        ("solvers[0].method", json!("nmfbs"), json!({ "solvers": [{ "method": "nmfbs" }] })),
        (
            "solvers.0.inertia.after",
            json!(9),
            json!({ "solvers": [{ "method": "imfbs", "inertia": inertia }] }),
        ),
        ("problem.observed", json!("sample:clock"), problem(json!({ "observed": "sample:clock" }))),
        ("problem.blur.kind", json!("disk"), problem(json!({ "blur": { "kind": "disk" } }))),
        ("problem.blur.sigma", json!(2), problem(json!({ "blur": { "kind": "gaussian", "sigma": 2 } }))),
        ("problem.kind", json!("plane"), json!({ "problem": { "kind": "plane" } })),
        ("problem.mask", json!(null), json!({})),
    ] {
        let experiment = read(&with(base.clone(), json!({ "vary": { path: [value] } }))).unwrap();
        let expected = [read(&with(base.clone(), alone)).unwrap()];
        assert_eq!(cases(&experiment), expected, "{path}");
        assert_eq!(cases(&Experiment::from_json(&experiment.to_json()).unwrap()), expected, "{path}, saved");
    }
}

#[test]
fn errors_name_the_path_and_the_value() {
    let many: Vec<u32> = (0..100).collect();
    for (vary, expected) in [
        (
            json!({ "solvers.0.step": [1, -2] }),
            "vary: where solvers.0.step = -2: solvers[0].step: must be above 0",
        ),
        (
            json!({ "problem.noise.sed": [1] }),
            "problem.noise.sed: is not a known field; did you mean `seed`?",
        ),
        (json!({ "solvers.1.step": [1] }), "solvers: has no entry `1`; it has 1, counted from 0"),
        (json!({ "solvers.0.method.x": [1] }), "solvers.0.method: is a single value"),
        (json!({ "problem.truth": "sample:text" }), "vary.problem.truth: must be a list"),
        (json!({ "problem.truth": [] }), "vary.problem.truth: needs at least one value"),
        (json!({ "problem..truth": [1] }), "is not a path"),
        (json!({ "vary": [{}] }), "vary.vary: is no part of a case"),
        (json!({ "solvers.0.step": [1], "solvers[0].step": [1] }), "is the same path as `solvers.0.step`"),
        (json!({ "a": many, "b": many, "c": many }), "vary: makes 1000000 cases, and the limit is 4096"),
        (json!({ "a": many, "b": ["x".repeat(2_000_000)] }), "the limit is 49 for so long an experiment"),
    ] {
        let message =
            read(&json!({ "solvers": [{ "method": "fb" }], "vary": vary })).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn saving_changes_no_case(picks in prop::collection::vec(0..11usize, 1..4)) {
        let axes = [
            ("problem.blur.kind", json!(["disk", "gaussian"])),
            ("problem.blur", json!([{ "kind": "motion" }])),
            ("problem.regularizer.kind", json!(["l1", "tv"])),
            ("problem.noise.seed", json!([1, 2])),
            ("problem.observed", json!([null, "sample:clock"])),
            ("stop.cost", json!([5, 6])),
            ("stop.seconds", json!([null, 1])),
            ("solvers.0.method", json!(["nmfbs", "imfbs"])),
            ("solvers.0.sigma", json!([3])),
            ("solvers.0.inertia.kind", json!(["ratio", "fista"])),
            ("precision", json!(["f32"])),
        ];
        let vary: Value = picks.into_iter().map(|pick| axes[pick].clone()).collect();
        let experiment = read(&json!({ "solvers": [{ "method": "imfbs" }], "vary": vary })).unwrap();
        let saved = Experiment::from_json(&experiment.to_json()).unwrap();
        prop_assert!(cases(&saved) == cases(&experiment), "{}", vary);
        prop_assert!(saved == experiment, "{}", vary);
    }
}
