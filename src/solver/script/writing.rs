//! Writes parameters and their values as text that reads back to the same.

use crate::parameter::read::SCHEDULES;
use crate::parameter::schedule::Schedule;
use crate::parameter::{Control, Domain, LARGEST, Parameter, Setting};
use serde_json::{Value, json};

pub fn declaration(parameter: &Parameter) -> String {
    let opener = match parameter.control {
        Control::Flag => "flag",
        Control::Schedule | Control::Schedules => "schedule",
        _ => "param",
    };
    let Parameter { name, default, domain, meaning, .. } = parameter;
    format!("{opener} {name} = {}{} \"{meaning}\"", setting(default), range(*domain))
}

pub fn setting(setting: &Setting) -> String {
    let list = |entries: Vec<String>| format!("[{}]", entries.join(", "));
    let schedule = |schedule: &Schedule| fields(&json!(schedule));
    match setting {
        Setting::Number(value) => number(*value),
        Setting::Flag(on) => on.to_string(),
        Setting::Text(text) => formula(text),
        Setting::Schedule(one) => schedule(one),
        Setting::Schedules(all) => list(all.iter().map(schedule).collect()),
        Setting::Weights(all) => list(all.iter().copied().map(number).collect()),
    }
}

fn number(value: f64) -> String {
    format!("{value:?}").trim_end_matches(".0").to_owned()
}

/// In quotes and on one line, which leaves no place for its comments.
fn formula(text: &str) -> String {
    let lines: Vec<&str> = text.split(['\n', '\r']).filter_map(|line| line.split('#').next()).collect();
    format!("\"{}\"", lines.join(" "))
}

fn range(domain: Domain) -> String {
    let end = |end: f64, brackets: [char; 2]| match end {
        LARGEST => ("inf".to_owned(), brackets[0]),
        _ if end == -LARGEST => ("-inf".to_owned(), brackets[0]),
        _ => (number(end), brackets[usize::from(domain.contains(end))]),
    };
    let ((low, opening), (high, closing)) =
        (end(domain.ends()[0], ['(', '[']), end(domain.ends()[1], [')', ']']));
    if domain == Domain::ANY { String::new() } else { format!(" in {opening}{low}, {high}{closing}") }
}

/// A field that has its default is left out, unless the kind says little without it.
fn fields(schedule: &Value) -> String {
    let Some(variant) = SCHEDULES.iter().find(|variant| schedule["kind"] == variant.kind) else {
        return schedule.as_str().map_or_else(|| number(schedule.as_f64().unwrap_or_default()), formula);
    };
    let arguments = variant.parameters.iter().enumerate().filter_map(|(index, parameter)| {
        let value = &schedule[&*parameter.name];
        let is_telling = variant.kind == "switch" || (index == 0 && variant.kind != "fista");
        let label =
            if variant.parameters.len() > 1 { format!("{} = ", parameter.name) } else { String::new() };
        (is_telling || *value != json!(parameter.default)).then(|| label + &fields(value))
    });
    match arguments.collect::<Vec<_>>().join(", ") {
        arguments if arguments.is_empty() => variant.kind.to_owned(),
        arguments => format!("{}({arguments})", variant.kind),
    }
}
