//! Reading whatever the catalogue describes: solvers, schedules and other lists of parameters.

use super::fields::{Field, Object};
use crate::error::Result;
use crate::experiment::catalogue::{CATALOGUE, Variant};
use crate::experiment::limits;
use crate::parameter::schedule::Schedule;
use crate::parameter::{Control, Domain, Parameter, Setting, Settings};
use crate::solver::catalogue::{METHODS, Solver};
use crate::solver::context::MOST_WEIGHTS;

/// A schedule must be finite over this many first weights. If it fails later, its run diverges.
const CHECKED_WEIGHTS: usize = 100;

/// Solvers without a label get their method's name, numbered where that is taken.
pub fn solvers(field: Field) -> Result<Vec<Solver>> {
    let read = field.list(limits::SOLVERS, |item| Ok((item.value["label"].is_string(), solver(item)?)))?;
    if read.is_empty() {
        return Err(field.error("needs at least one solver"));
    }
    let mut taken: Vec<String> =
        read.iter().filter(|(labelled, _)| *labelled).map(|(_, s)| s.label.clone()).collect();
    let distinct = |(labelled, mut solver): (bool, Solver)| {
        let mut copies = 1;
        while !labelled && taken.contains(&solver.label) {
            copies += 1;
            solver.label = format!("{} {copies}", solver.entry.name);
        }
        taken.push(solver.label.clone());
        solver
    };
    Ok(read.into_iter().map(distinct).collect())
}

pub fn solver(field: Field) -> Result<Solver> {
    field.object(|object| {
        let ids: Vec<&str> = METHODS.iter().map(|entry| entry.id).collect();
        let entry = &METHODS[object.required("method")?.position(&ids)?];
        let label = object.optional("label", |label| match label.text()? {
            text if text.chars().count() <= limits::LABEL_CHARACTERS => Ok(text),
            _ => Err(label.error(format!("is longer than {} characters", limits::LABEL_CHARACTERS))),
        })?;
        let label = label.unwrap_or(entry.name).to_owned();
        Ok(Solver { entry, label, settings: settings(object, &entry.parameters)? })
    })
}

pub fn settings(object: &mut Object, parameters: &[Parameter]) -> Result<Settings> {
    let read = |parameter: &Parameter| {
        let setting =
            object.or(parameter.name, parameter.default.clone(), |field| setting(field, parameter))?;
        Ok((parameter.name, setting))
    };
    parameters.iter().map(read).collect::<Result<_>>().map(Settings)
}

/// The `kind` of an object, and the parameters that go with it.
pub fn variant(object: &mut Object, variants: &[Variant]) -> Result<(&'static str, Settings)> {
    let kinds: Vec<&str> = variants.iter().map(|variant| variant.kind).collect();
    let variant = &variants[object.required("kind")?.position(&kinds)?];
    Ok((variant.kind, settings(object, &variant.parameters)?))
}

fn setting(field: Field, parameter: &Parameter) -> Result<Setting> {
    Ok(match parameter.control {
        Control::Number { integer: true, .. } => Setting::Number(field.whole(parameter.domain)?),
        Control::Number { .. } => Setting::Number(field.number(parameter.domain)?),
        Control::Flag => Setting::Flag(field.flag()?),
        Control::Text => match Schedule::formula_error(field.text()?) {
            Some(reason) => return Err(field.error(reason)),
            None => Setting::Text(field.text()?.to_owned()),
        },
        // A part of a switch may be undefined where it is not used, so only the whole is checked.
        Control::Schedule if matches!(parameter.name, "first" | "then") => {
            Setting::Schedule(unchecked_schedule(&field)?)
        }
        Control::Schedule => Setting::Schedule(schedule(field)?),
        Control::Schedules => Setting::Schedules(field.list(MOST_WEIGHTS, schedule)?),
        Control::Weights => Setting::Weights(field.list(MOST_WEIGHTS, |weight| weight.number(Domain::ANY))?),
    })
}

pub fn schedule(field: Field) -> Result<Schedule> {
    if is_nested_deeper(field.value, limits::SCHEDULE_DEPTH) {
        return Err(field.error(format!("has schedules nested more than {} deep", limits::SCHEDULE_DEPTH)));
    }
    let schedule = unchecked_schedule(&field)?;
    match schedule.values().take(CHECKED_WEIGHTS).position(|theta| !theta.is_finite()) {
        Some(index) => Err(field.error(format!("is not a finite number at n = {}", index + 1))),
        None => Ok(schedule),
    }
}

fn is_nested_deeper(value: &serde_json::Value, depth: usize) -> bool {
    value.is_object()
        && (depth == 0 || ["first", "then"].iter().any(|part| is_nested_deeper(&value[part], depth - 1)))
}

fn unchecked_schedule(field: &Field) -> Result<Schedule> {
    let (kind, settings) = field.object(|object| variant(object, &CATALOGUE.schedules))?;
    let number = |name| settings.number(name);
    let part = |name| Box::new(settings.schedule(name));
    Ok(match kind {
        "constant" => Schedule::Constant { value: number("value") },
        "fista" => Schedule::Fista { p: number("p"), q: number("q"), r: number("r") },
        "chambolle-dossal" => Schedule::ChambolleDossal { a: number("a") },
        "ratio" => Schedule::Ratio,
        "power" => {
            Schedule::Power { exponent: number("exponent"), scale: number("scale"), shift: number("shift") }
        }
        "geometric" => Schedule::Geometric { base: number("base") },
        "switch" => {
            Schedule::Switch { after: number("after") as u64, first: part("first"), then: part("then") }
        }
        "formula" => Schedule::Formula { expression: settings.text("expression") },
        _ => Schedule::None,
    })
}
