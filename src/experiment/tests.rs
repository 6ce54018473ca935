//! Walks every entry, so that a misspelt name fails here and not under a user's slider.

use serde_json::{Value, json};

use crate::parameter::read::SCHEDULES;
use crate::parameter::variant::{Content, Variant};
use crate::parameter::{Control, Parameter, Setting};
use crate::problem::Traits;
use crate::problem::kinds::ProblemSpec;
use crate::problem::metric::METRICS;
use crate::solver::catalogue::METHODS;
use crate::solver::guard::verdict;
use crate::testing::noise;
use crate::vector::dot;
use crate::{Experiment, Stop};

/// A value for each number and flag that is valid, and not its default.
fn unusual(parameters: &[Parameter]) -> Value {
    let value = |parameter: &Parameter| match (&parameter.default, &parameter.control) {
        (Setting::Number(value), Control::Number { integer: true, .. }) => json!(value + 1.0),
        (Setting::Number(value), _) => json!(if *value == 0.0 { 0.01 } else { value * 0.99 }),
        (Setting::Flag(flag), _) => json!(!flag),
        (other, _) => json!(other),
    };
    parameters.iter().map(|parameter| (parameter.name.to_string(), value(parameter))).collect()
}

/// The variant alone, and then with each choice of each of its parts.
fn examples(variant: &Variant) -> Vec<Value> {
    let mut base = unusual(&variant.parameters);
    base["kind"] = variant.kind.into();
    match variant.kind {
        "matrix" => base["rows"] = json!([[1, 2]]),
        "strokes" => base["strokes"] = json!([[3, 1, 1, 20, 25]]),
        "picture" => base["picture"] = "sample:camera".into(),
        "deblur" => base["crop"] = json!({ "x": 0, "y": 0, "width": 40, "height": 30 }),
        _ => {}
    }
    let mut all = vec![base.clone()];
    for part in &variant.parts {
        let values = match &part.content {
            Content::Choice { options } => options.iter().map(|[word, _]| json!(word)).collect(),
            Content::Group { parameters, .. } => vec![unusual(parameters)],
            Content::Kinds { variants, .. } => variants.iter().flat_map(examples).collect(),
            Content::File { samples, .. } => {
                samples.iter().map(|[name, ..]| json!(format!("sample:{name}"))).collect()
            }
            Content::Box { usual } => vec![json!(usual)],
        };
        for value in values {
            all.push(base.clone());
            all.last_mut().unwrap()[part.name] = value;
        }
    }
    all
}

fn holds(whole: &Value, part: &Value) -> bool {
    match part {
        Value::Object(fields) => fields.iter().all(|(name, field)| holds(&whole[name], field)),
        Value::Array(items) => items.iter().enumerate().all(|(index, item)| holds(&whole[index], item)),
        Value::Number(number) => whole.as_f64() == number.as_f64(),
        _ => whole == part,
    }
}

/// Reads the experiment, and checks that each value has arrived in the field of its own name.
fn read(problem: Value, solver: Value) -> Experiment {
    let given = json!({ "problem": problem, "solvers": [solver] });
    let experiment = Experiment::from_json(&given.to_string()).unwrap();
    assert!(holds(&json!(experiment), &given), "{given} became {}", json!(experiment));
    assert_eq!(Experiment::from_json(&experiment.to_json()).unwrap(), experiment);
    experiment
}

#[test]
fn every_problem_keeps_its_fields_and_measures_what_it_promises() {
    for problem in ProblemSpec::entries().iter().flat_map(examples) {
        let experiment = read(problem.clone(), json!({ "method": "fbfs-ls" }));
        let mut run = experiment.scene().unwrap().start(&experiment.solvers[0], &Stop::after(2)).unwrap();
        let (sample, promised) = (run.finish().sample, experiment.problem.metrics());
        for entry in &METRICS {
            assert_eq!(json!(entry.metric), entry.id);
            assert_eq!(json!(sample)[entry.id].as_f64(), sample.metric(entry.metric));
            assert_eq!(
                sample.metric(entry.metric).is_some(),
                promised.contains(&entry.metric),
                "{} of {problem}",
                entry.id
            );
        }
    }
}

#[test]
fn every_gradient_gap_and_lipschitz_constant_agrees_with_f() {
    for problem in ProblemSpec::entries().iter().flat_map(examples) {
        let experiment = read(problem.clone(), json!({ "method": "fbfs-ls" }));
        let mut model = experiment.problem.prepare::<f64>(&experiment.inputs().unwrap()).unwrap();
        let length = model.start().len();
        // Values of both signs, about the scale at which photon counts change their formula.
        let (x, direction): (Vec<f64>, _) =
            (noise(length, 1).iter().map(|x| 0.1 * x).collect(), noise(length, 2));
        let along = |t: f64| -> Vec<f64> { x.iter().zip(&direction).map(|(x, d)| x + t * d).collect() };
        let Some(value) = model.smooth(&x) else { continue };
        let [mut gradient, mut scratch] = [vec![f64::NAN; length], vec![f64::NAN; length]];
        model.operator(&x, &mut gradient);
        let slope = dot(&gradient, &direction);
        let difference = (model.smooth(&along(1e-6)).unwrap() - model.smooth(&along(-1e-6)).unwrap()) / 2e-6;
        assert!(
            (difference - slope).abs() <= 1e-6 * dot(&gradient, &gradient).sqrt(),
            "{difference} for {slope}: {problem}"
        );

        for t in [1e-3, 0.3, 40.0] {
            let expected = model.smooth(&along(t)).unwrap() - value - t * slope;
            let gap = model.curvature_gap(&x, &gradient, &along(t), &mut scratch).unwrap();
            assert!(
                (gap - expected).abs() <= 1e-9 * expected + 1e-12 * value,
                "{gap} for {expected}: {problem}"
            );
            let bound =
                model.lipschitz().map(|constant| constant * t * t * dot(&direction, &direction) / 2.0);
            assert!(bound.is_none_or(|bound| gap <= bound * (1.0 + 1e-9)), "{problem}");
        }
    }
}

#[test]
fn every_schedule_keeps_its_fields() {
    for schedule in SCHEDULES.iter().flat_map(examples) {
        read(json!({ "kind": "plane" }), json!({ "method": "fista", "inertia": schedule }));
    }
}

/// Building a method, or checking its conditions, panics at a name that its entry does not declare.
#[test]
fn every_method_asks_only_for_its_own_parameters() {
    for entry in METHODS.iter() {
        for mut solver in [json!({}), unusual(&entry.parameters)] {
            solver["method"] = json!(entry.id);
            let experiment = read(json!({ "kind": "plane" }), solver);
            assert_eq!(experiment.run().unwrap().solvers.len(), 1);
            for finding in verdict(&experiment.solvers[0], Traits::IDEAL).conditions {
                let is_declared = entry.parameters.iter().any(|known| known.name == finding.parameter);
                assert!(is_declared || finding.parameter.is_empty(), "{}: {finding:?}", entry.id);
            }
        }
    }
}
