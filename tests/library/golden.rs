//! The solvers against an independent float64 implementation.

use proxlab::Experiment;
use serde_json::Value;

use crate::support::GOLDEN;

#[test]
fn every_golden_run_matches() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../golden/runs.json")).unwrap();
    assert_eq!(cases.len(), 8);
    let mut differences = Vec::new();
    for (index, mut case) in cases.into_iter().enumerate() {
        let truth = &mut case["experiment"]["problem"]["truth"];
        *truth = format!("{GOLDEN}/{}", truth.as_str().unwrap()).into();
        let summary = Experiment::from_json(&case["experiment"].to_string()).unwrap().run().unwrap();
        let expected = case["expected"]["solvers"].as_array().unwrap();
        assert_eq!(summary.solvers.len(), expected.len());
        for (row, expected) in summary.solvers.iter().zip(expected) {
            let actual = serde_json::to_value(row).unwrap();
            for (name, expected) in expected.as_object().unwrap() {
                let agrees = match name.as_str() {
                    "method" | "iteration" | "rejected" => actual[name] == *expected,
                    _ => (actual[name].as_f64().unwrap() / expected.as_f64().unwrap() - 1.0).abs() <= 1e-7,
                };
                if !agrees {
                    differences.push(format!(
                        "case {index}, {}: {name} is {}, not {expected}",
                        row.label, actual[name]
                    ));
                }
            }
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
