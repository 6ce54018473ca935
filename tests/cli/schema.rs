use proxlab::Experiment;
use serde_json::{Value, json};

use crate::{Desk, parse};

/// A validator for the keywords that the schema relies on.
fn accepts(root: &Value, schema: &Value, value: &Value) -> bool {
    let list = |json: &'_ Value| json.as_array().cloned().unwrap_or_default();
    let is = |name: &Value| match name.as_str().unwrap() {
        "object" => value.is_object(),
        "array" => value.is_array(),
        "string" => value.is_string(),
        "boolean" => value.is_boolean(),
        "number" => value.is_number(),
        "integer" => value.as_f64().is_some_and(|number| number.fract() == 0.0),
        _ => value.is_null(),
    };
    let bounded = |bound: &Value, holds: fn(&f64, &f64) -> bool| {
        value.as_f64().is_none_or(|number| holds(&number, &bound.as_f64().unwrap()))
    };
    schema.as_object().unwrap().iter().all(|(keyword, rule)| match keyword.as_str() {
        "$ref" => accepts(root, root.pointer(&rule.as_str().unwrap()[1..]).unwrap(), value),
        "oneOf" => list(rule).iter().filter(|option| accepts(root, option, value)).count() == 1,
        "anyOf" => list(rule).iter().any(|option| accepts(root, option, value)),
        "type" => rule.as_array().map_or_else(|| is(rule), |names| names.iter().any(is)),
        "const" => rule == value,
        "enum" => list(rule).contains(value),
        "minimum" => bounded(rule, f64::ge),
        "maximum" => bounded(rule, f64::le),
        "exclusiveMinimum" => bounded(rule, f64::gt),
        "exclusiveMaximum" => bounded(rule, f64::lt),
        "items" => list(value).iter().all(|item| accepts(root, rule, item)),
        "required" => {
            !value.is_object() || list(rule).iter().all(|name| value.get(name.as_str().unwrap()).is_some())
        }
        "properties" => value.as_object().into_iter().flatten().all(|(name, field)| match rule.get(name) {
            Some(property) => accepts(root, property, field),
            None => schema["additionalProperties"] != false,
        }),
        _ => true,
    })
}

#[test]
fn the_schema_agrees_with_the_reader() {
    let desk = Desk::new();
    let schema = parse(&desk.run("schema"));
    let solver = |solver: Value| json!({ "solvers": [solver] });
    let with = |name: &str, part: Value| json!({ name: part, "solvers": [{ "method": "fb-ls" }] });
    let axis = |parameter| json!({ "parameter": parameter, "from": 0.1, "to": 0.9 });

    let methods = parse(&desk.run("methods --json"));
    let mut valid: Vec<Value> =
        methods.as_array().unwrap().iter().map(|m| solver(json!({ "method": m["id"] }))).collect();
    valid.extend([
        with("$schema", json!("schema.json")),
        solver(
            json!({ "method": "script", "source": "param a = 1; next x = a*x", "parameters": { "a": 2 } }),
        ),
        with("problem", json!({ "kind": "regression", "count": 500, "box": [0, 1] })),
        with("problem", json!({ "kind": "plane", "shape": "rotation", "start": [1, 2] })),
        with(
            "problem",
            json!({ "kind": "deblur", "blur": { "kind": "disk" }, "regularizer": { "kind": "tv" } }),
        ),
        with("problem", json!({ "kind": "deblur", "photons": { "peak": 50 }, "mask": { "kind": "random" } })),
        with("problem", json!({ "kind": "lasso" })),
        with("problem", json!({ "kind": "lasso", "matrix": [[1, 2]], "data": "b.csv" })),
        with("problem", json!({ "kind": "classification", "table": [["a", 1], ["b", 2]], "target": 1 })),
        with("stop", json!({ "cost": 5, "target": { "metric": "psnr", "value": 30 }, "checkpoints": [1] })),
        with("vary", json!({ "problem.noise.seed": [1, 2], "solvers.0.method": ["fb", "fista"] })),
        with("sweep", json!({ "x": axis("sigma"), "y": axis("theta") })),
    ]);
    for experiment in valid {
        let filled = parse(&Experiment::from_json(&experiment.to_string()).unwrap().to_json());
        assert!(accepts(&schema, &schema, &experiment), "{experiment}");
        assert!(accepts(&schema, &schema, &filled), "{filled}");
    }

    let invalid = [
        json!({}),
        solver(json!({ "method": "newton" })),
        solver(json!({ "method": "script" })),
        solver(json!({ "method": "script", "source": "param a = 1; next x = a*x", "a": 2 })),
        solver(json!({ "method": "fb", "sigma": 1 })),
        solver(json!({ "method": "fb-ls", "theta": 1 })),
        solver(
            json!({ "method": "fista", "inertia": { "kind": "switch", "first": { "kind": "ratio", "a": 1 } } }),
        ),
        with("version", json!(2)),
        with("vary", json!([1, 2])),
        with("stop", json!({ "iterations": 1e9 })),
        with("problem", json!({ "kind": "deblur", "blur": { "kind": "disk", "radius": 0 } })),
        with("problem", json!({ "kind": "deblur", "noise": { "sigma": -1 } })),
        with("problem", json!({ "kind": "deblur", "photons": { "peak": 0 } })),
        with("problem", json!({ "kind": "deblur", "mask": { "kind": "random", "missing": 2 } })),
        with("problem", json!({ "kind": "deblur", "mask": { "kind": "picture" } })),
        with("problem", json!({ "kind": "classification", "loss": "hinge" })),
        with("problem", json!({ "kind": "plane", "nodes": 3 })),
        with("sweep", json!({ "x": axis("sigma") })),
    ];
    for experiment in invalid {
        assert!(Experiment::from_json(&experiment.to_string()).is_err(), "{experiment}");
        assert!(!accepts(&schema, &schema, &experiment), "{experiment}");
    }
}
