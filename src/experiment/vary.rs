//! The field `vary`: lists of values for any paths of an experiment.

use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use crate::error::{Error, Result};
use crate::limits;
use crate::parameter::fields::Field;

/// A value for each of some paths.
pub type Values = Map<String, Value>;

/// Reads an experiment, and writes it with every default filled in.
type Fill<'a> = &'a dyn Fn(&Value) -> Result<Value>;

/// The fields that are no part of a case.
const APART: [&str; 4] = ["vary", "sweep", "version", "$schema"];
/// A message quotes no more of a value than this.
const QUOTED_CHARACTERS: usize = 80;

#[derive(Clone, Debug)]
pub struct Vary {
    axes: Vec<(String, Vec<Value>)>,
    /// The experiment as it was written, so that each case takes its own defaults.
    written: Value,
    filled: Value,
    /// The axes in a form that gives the same cases once the defaults have been filled in.
    stored: Values,
}

impl Serialize for Vary {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.stored.serialize(serializer)
    }
}

impl PartialEq for Vary {
    fn eq(&self, other: &Self) -> bool {
        self.stored == other.stored
    }
}

impl Vary {
    pub fn count(&self) -> usize {
        self.axes.iter().fold(1, |count, (_, values)| count.saturating_mul(values.len()))
    }

    /// Those of the case at `index`, with the last path innermost.
    pub fn values(&self, index: usize) -> Values {
        let mut period = self.count();
        let pick = |(path, values): &(String, Vec<Value>)| {
            period /= values.len();
            (path.clone(), values[index / period % values.len()].clone())
        };
        self.axes.iter().map(pick).collect()
    }

    /// The experiment of a case, still to be read.
    pub fn case(&self, values: &Values) -> Result<Value> {
        self.put(&self.written, values)
    }

    /// An object is set before the fields within it.
    fn put(&self, experiment: &Value, values: &Values) -> Result<Value> {
        let mut case = experiment.clone();
        let mut changes: Vec<_> = values.iter().map(|(path, value)| (steps(path), value)).collect();
        changes.sort_by_key(|(steps, _)| steps.len());
        for (steps, value) in changes {
            *slot(&mut case, &self.filled, &steps)? = value.clone();
        }
        Ok(case)
    }

    /// Some fields, such as `method`, decide the defaults beside them. Such an axis is stored as whole objects.
    fn storable(&self, (path, values): &(String, Vec<Value>), taken: &Values, fill: Fill) -> (String, Value) {
        let alone = |base, value: &Value| self.put(base, &Values::from_iter([(path.clone(), value.clone())]));
        let read = |base, value| alone(base, value).and_then(|case| fill(&case)).ok();
        // Which number it is decides no default.
        let number = values.iter().find(|value| value.is_number());
        let mut telling = values.iter().filter(|value| !value.is_number()).chain(number);
        let mut steps = steps(path);
        steps.pop();
        let parent = steps.join(".");
        let is_set = taken.contains_key(&parent) || self.axes.iter().any(|(other, _)| *other == parent);
        if is_set || telling.all(|value| read(&self.written, value) == read(&self.filled, value)) {
            return (path.clone(), json!(values));
        }
        let pointer = format!("/{}", steps.join("/"));
        let whole = |value| alone(&self.written, value).ok()?.pointer(&pointer).cloned();
        (parent, values.iter().filter_map(whole).collect())
    }
}

/// `solvers[0].step`, as errors write it, is `solvers.0.step`.
fn steps(path: &str) -> Vec<&str> {
    path.split(['.', '[']).map(|step| step.strip_suffix(']').unwrap_or(step)).collect()
}

/// The place that `steps` lead to. What was left out on the way gets the kind that it has in `filled`.
fn slot<'a>(mut place: &'a mut Value, mut filled: &Value, steps: &[&str]) -> Result<&'a mut Value> {
    for (depth, step) in steps.iter().enumerate() {
        let refuse = |reason: String| Error::field(steps[..depth].join("."), reason);
        if place.is_null() {
            *place = match filled.get("kind") {
                None if filled.is_array() => filled.clone(),
                None => json!({}),
                Some(kind) if depth == 1 || *step == "kind" => json!({ "kind": kind }),
                // A method's own default for a schedule is not that of the schedule's kind.
                Some(_) => filled.clone(),
            };
        }
        (place, filled) = match place {
            Value::Object(fields) => (fields.entry(*step).or_insert(Value::Null), &filled[*step]),
            Value::Array(items) => match step.parse::<usize>() {
                Ok(index) if index < items.len() => (&mut items[index], &filled[index]),
                _ => {
                    let (step, count) = (quoted(&json!(step)), items.len());
                    return Err(refuse(format!("has no entry `{step}`; it has {count}, counted from 0")));
                }
            },
            _ => return Err(refuse("is a single value, with no fields".into())),
        };
    }
    Ok(place)
}

/// Text as it is and anything else as JSON, cut short if it is long.
pub fn quoted(value: &Value) -> String {
    let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// Such as "where problem.noise.seed = 2".
pub fn place_of(values: &Values) -> String {
    let each = values.iter().map(|(path, value)| format!("{} = {}", quoted(&json!(path)), quoted(value)));
    format!("where {}", each.collect::<Vec<_>>().join(", "))
}

/// The same error, told as one of the case that has these values.
pub fn blame(values: &Values, error: Error) -> Error {
    match error {
        Error::File { name, reason } => Error::file(format!("vary: {}: {name}", place_of(values)), reason),
        other => Error::field("vary", format!("{}: {other}", place_of(values))),
    }
}

/// `experiment` is the whole of what was written. Every case is checked.
pub fn read_vary(field: Field, experiment: &Value, fill: Fill) -> Result<Option<Vary>> {
    let axes = read_axes(&field)?;
    if axes.is_empty() {
        return Ok(None);
    }
    let kept = experiment.as_object().into_iter().flatten().filter(|(name, _)| !APART.contains(&&***name));
    let written: Value = kept.map(|(name, value)| (name.clone(), value.clone())).collect();
    let mut vary = Vary { axes, filled: fill(&written)?, written, stored: Values::new() };

    let length = |value: &Value| value.to_string().len();
    let longest = vary.axes.iter().filter_map(|(_, values)| values.iter().map(length).max());
    let fitting = limits::VARIED_CHARACTERS / (length(&vary.filled) + longest.sum::<usize>());
    let (count, most) = (vary.count(), fitting.min(limits::CASES));
    if count > most {
        let count: f64 = vary.axes.iter().map(|(_, values)| values.len() as f64).product();
        let why = if most < limits::CASES { " for so long an experiment" } else { "" };
        return Err(field.error(format!("makes {count} cases, and the limit is {most}{why}")));
    }
    for values in (0..count).map(|index| vary.values(index)) {
        vary.case(&values).and_then(|case| fill(&case)).map_err(|error| blame(&values, error))?;
    }
    let mut stored = Values::new();
    for axis in &vary.axes {
        let (path, values) = vary.storable(axis, &stored, fill);
        stored.insert(path, values);
    }
    vary.stored = stored;
    Ok(Some(vary))
}

fn read_axes(field: &Field) -> Result<Vec<(String, Vec<Value>)>> {
    let lists = field.value.as_object();
    let lists = lists.ok_or_else(|| field.error("must be an object with a list of values for each path"))?;
    if lists.len() > limits::VARIED_PATHS {
        return Err(field.error(format!(
            "has {} paths, and the limit is {}",
            lists.len(),
            limits::VARIED_PATHS
        )));
    }
    let mut axes: Vec<(String, Vec<Value>)> = Vec::new();
    for (path, value) in lists {
        let (list, own) = (Field::new(value, &format!("vary.{}", quoted(&json!(path)))), steps(path));
        if own.contains(&"") || own.len() > 2 * limits::SCHEDULE_DEPTH {
            return Err(list.error("is not a path such as `problem.noise.seed` or `solvers.0.step`"));
        }
        if APART.contains(&own[0]) {
            return Err(list.error("is no part of a case, and cannot be varied"));
        }
        if let Some((other, _)) = axes.iter().find(|(other, _)| steps(other) == own) {
            return Err(list.error(format!("is the same path as `{}`", quoted(&json!(other)))));
        }
        let values = list.list(limits::CASES, |item| Ok(item.value.clone()))?;
        if values.is_empty() {
            return Err(list.error("needs at least one value"));
        }
        axes.push((path.clone(), values));
    }
    Ok(axes)
}
