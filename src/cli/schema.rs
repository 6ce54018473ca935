//! The JSON Schema of an experiment file.
//!
//! The Rust types give its shape and descriptions. They hold an experiment with every default filled in, so
//! what may be left out, the ranges and the defaults are added here, mostly from the catalogue.

use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use crate::Experiment;
use crate::experiment::VERSION;
use crate::limits::{self, MOST_WEIGHTS};
use crate::parameter::read::SCHEDULES;
use crate::parameter::variant::{Content, Variant};
use crate::parameter::{Control, Domain, Parameter};
use crate::problem::kinds::ProblemSpec;
use crate::solver::catalogue::METHODS;
use crate::solver::entry::{MethodEntry, SCRIPT};
use crate::solver::script::limits::CHARACTERS;

/// The fields of the Rust types that have no default.
const REQUIRED: [&str; 13] = [
    "picture",
    "solvers",
    "kind",
    "rows",
    "x",
    "y",
    "width",
    "height",
    "metric",
    "value",
    "parameter",
    "from",
    "to",
];

pub fn schema() -> Value {
    let settings = SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
    let mut schema = settings.into_generator().into_root_schema_for::<Experiment>().to_value();
    refine(&mut schema);
    describe(&mut schema["properties"]["problem"], ProblemSpec::entries());

    let solvers = json!({
        "description": "The solvers to race.",
        "type": "array",
        "items": { "$ref": "#/$defs/Solver" },
        "minItems": 1,
        "maxItems": limits::SOLVERS,
    });
    schema["title"] = "proxlab experiment".into();
    schema["description"] = "A problem, the solvers to race on it, and when they stop.".into();
    schema["properties"]["solvers"] = solvers;
    schema["properties"]["$schema"] = json!({ "type": "string" });
    schema["$defs"] = json!({
        "Solver": { "oneOf": METHODS.iter().map(method).chain([script()]).collect::<Vec<_>>() },
        "Schedule": { "oneOf": SCHEDULES.iter().map(schedule).collect::<Vec<_>>() },
    });
    schema
}

/// Turns the schema of what is written into that of what is read.
fn refine(schema: &mut Value) {
    match schema {
        Value::Array(items) => items.iter_mut().for_each(refine),
        Value::Object(map) => {
            // Such as `uint64`, which strict validators do not know.
            map.shift_remove("format");
            map.values_mut().for_each(refine);
        }
        _ => {}
    }
    let Some(properties) = schema.get_mut("properties").and_then(Value::as_object_mut) else { return };
    for (name, property) in properties.iter_mut() {
        constrain(name, property);
    }
    let required: Vec<&str> = REQUIRED.into_iter().filter(|name| properties.contains_key(*name)).collect();
    schema["required"] = required.into();
    schema["additionalProperties"] = false.into();
}

/// Adds what the entries know to `schema`, which is a choice between objects of these kinds.
fn describe(schema: &mut Value, variants: &[Variant]) {
    for keyword in ["oneOf", "anyOf"] {
        let options = schema.get_mut(keyword).and_then(Value::as_array_mut).into_iter().flatten();
        options.for_each(|option| describe(option, variants));
    }
    let Some(variant) = variants.iter().find(|variant| schema["properties"]["kind"]["const"] == variant.kind)
    else {
        return;
    };
    add_parameters(schema, &variant.parameters);
    for part in &variant.parts {
        let property = &mut schema["properties"][part.name];
        match &part.content {
            Content::Group { parameters, .. } => add_parameters(property, parameters),
            Content::Kinds { variants, .. } => describe(property, variants),
            Content::Choice { options } => property["default"] = options[0][0].into(),
            Content::File { .. } | Content::Box { .. } => {}
        }
    }
}

/// The ranges of the fields that the catalogue does not describe.
fn constrain(name: &str, property: &mut Value) {
    let extra = match name {
        "version" => json!({ "minimum": 1, "maximum": VERSION }),
        "iterations" => json!({ "maximum": limits::ITERATIONS }),
        "vary" => json!({
            "maxProperties": limits::VARIED_PATHS,
            "additionalProperties": { "type": "array", "minItems": 1, "maxItems": limits::CASES },
        }),
        "checkpoints" => json!({ "maxItems": limits::CHECKPOINTS }),
        "cost" | "seconds" => json!({ "exclusiveMinimum": 0 }),
        "tolerance" => json!({ "minimum": 0 }),
        "width" | "height" => json!({ "minimum": 1 }),
        "rows" => json!({ "minItems": 1, "maxItems": limits::KERNEL_SIDE }),
        "points" => json!({ "type": ["array", "string", "null"], "minItems": 1, "maxItems": limits::POINTS }),
        "count" => json!({ "minimum": 1, "maximum": limits::SWEEP_SIDE }),
        _ => return,
    };
    merge(property, extra);
}

fn merge(schema: &mut Value, extra: Value) {
    if let (Value::Object(schema), Value::Object(extra)) = (schema, extra) {
        schema.extend(extra);
    }
}

fn method(entry: &MethodEntry) -> Value {
    solver(tagged("method", entry.id, &entry.name, &entry.parameters), entry.summary)
}

fn script() -> Value {
    let mut schema = tagged("method", SCRIPT, "Typed method", &[]);
    let schedule = json!({ "$ref": "#/$defs/Schedule" });
    let list = json!({ "type": "array", "items": { "anyOf": [{ "type": "number" }, schedule] } });
    let fields = json!({
        "source": { "description": "The method's text.", "type": "string", "maxLength": CHARACTERS },
        "file": { "description": "A file that holds the text, on the command line.", "type": "string" },
        "parameters": {
            "description": "Values for what the text declares.",
            "type": "object",
            "additionalProperties": { "anyOf": [{ "type": "number" }, { "type": "boolean" }, schedule, list] },
        },
    });
    merge(&mut schema["properties"], fields);
    schema["oneOf"] = json!([{ "required": ["source"] }, { "required": ["file"] }]);
    solver(schema, "A method typed as text.")
}

fn solver(mut schema: Value, description: &str) -> Value {
    schema["description"] = description.into();
    schema["properties"]["label"] = json!({
        "description": "What tables and charts call it.",
        "type": ["string", "null"],
        "maxLength": limits::LABEL_CHARACTERS,
    });
    schema
}

fn schedule(variant: &Variant) -> Value {
    tagged("kind", variant.kind, variant.name, &variant.parameters)
}

fn tagged(tag: &str, value: &str, title: &str, parameters: &[Parameter]) -> Value {
    let mut schema = json!({
        "title": title,
        "type": "object",
        "properties": { tag: { "const": value } },
        "required": [tag],
        "additionalProperties": false,
    });
    add_parameters(&mut schema, parameters);
    schema
}

fn add_parameters(object: &mut Value, parameters: &[Parameter]) {
    let list = |items: Value| json!({ "type": "array", "items": items, "maxItems": MOST_WEIGHTS });
    for parameter in parameters {
        let mut schema = match parameter.control {
            Control::Number { integer, .. } => number(parameter.domain, integer),
            Control::Flag => json!({ "type": "boolean" }),
            Control::Text => json!({ "type": "string" }),
            Control::Schedule => json!({ "$ref": "#/$defs/Schedule" }),
            Control::Schedules => list(json!({ "$ref": "#/$defs/Schedule" })),
            Control::Weights => list(number(Domain::ANY, false)),
        };
        merge(&mut schema, json!({ "description": parameter.meaning, "default": parameter.default }));
        if let Some(required) = object.get_mut("required").and_then(Value::as_array_mut) {
            required.retain(|name| *name != *parameter.name);
        }
        object["properties"][&*parameter.name] = schema;
    }
}

fn number(domain: Domain, integer: bool) -> Value {
    let (least, most) = match domain {
        Domain::Closed(..) => ("minimum", "maximum"),
        Domain::Open(..) => ("exclusiveMinimum", "exclusiveMaximum"),
        Domain::Above(..) => ("exclusiveMinimum", "maximum"),
        Domain::Below(..) => ("minimum", "exclusiveMaximum"),
    };
    let [low, high] = domain.ends();
    json!({ "type": if integer { "integer" } else { "number" }, least: low, most: high })
}
