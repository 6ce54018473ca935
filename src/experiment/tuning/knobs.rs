//! The values of a solver that a search may change.

use serde_json::{Value, json};

use crate::imaging::random::Random;
use crate::parameter::read::SCHEDULES;
use crate::parameter::{Control, Parameter};
use crate::solver::catalogue::Solver;
use crate::solver::entry::SCRIPT;

/// One number or flag.
pub struct Knob {
    /// Within the solver, such as `inertia.first.p`.
    pub path: String,
    /// None for a flag.
    slider: Option<Slider>,
}

struct Slider {
    ends: [f64; 2],
    log: bool,
    integer: bool,
}

const WEIGHT: Control = Control::Number { min: 0.0, max: 1.0, log: false, integer: false };

/// Those that can act within `horizon` iterations, each over its slider and as far as its present value.
pub fn knobs(solver: &Solver, horizon: f64) -> Vec<Knob> {
    let prefix = if solver.entry.id == SCRIPT { "parameters." } else { "" };
    let mut found = Vec::new();
    gather(prefix, &solver.entry.parameters, &json!(solver.settings), horizon, &mut found);
    found
}

fn gather(prefix: &str, parameters: &[Parameter], values: &Value, horizon: f64, found: &mut Vec<Knob>) {
    let never_switches =
        values["kind"] == "switch" && values["after"].as_f64().is_some_and(|after| after >= horizon);
    for parameter in parameters.iter().filter(|parameter| !never_switches || parameter.name == "first") {
        let (path, value) = (format!("{prefix}{}", parameter.name), &values[&*parameter.name]);
        let items: Vec<(String, &Value)> = match value.as_array() {
            Some(items) => {
                items.iter().enumerate().map(|(at, item)| (format!("{path}.{at}"), item)).collect()
            }
            None => vec![(path, value)],
        };
        let control = if parameter.control == Control::Weights { WEIGHT } else { parameter.control };
        for (path, item) in items {
            if let (Control::Number { min, max, log, integer }, Some(own)) = (control, item.as_f64()) {
                let slider = Slider { ends: [min.min(own), max.max(own)], log: log && own > 0.0, integer };
                found
                    .extend((slider.ends[0] < slider.ends[1]).then_some(Knob { path, slider: Some(slider) }));
            } else if control == Control::Flag {
                found.push(Knob { path, slider: None });
            } else if let Some(schedule) = SCHEDULES.iter().find(|variant| item["kind"] == variant.kind) {
                gather(&format!("{path}."), &schedule.parameters, item, horizon, found);
            }
        }
    }
}

impl Knob {
    pub fn pointer(&self) -> String {
        format!("/{}", self.path.replace('.', "/"))
    }

    /// Flips a flag. A number moves by about `reach` of its slider, or to anywhere on it without a `reach`.
    pub fn turn(&self, value: &mut Value, reach: Option<f64>, random: &mut Random) {
        let (Some(slider), Some(own)) = (&self.slider, value.as_f64()) else {
            *value = reach.map_or_else(|| random.uniform(0.0, 1.0) < 0.5, |_| *value == false).into();
            return;
        };
        let scaled = |value: f64| if slider.log { libm::log(value) } else { value };
        let [low, high] = slider.ends.map(scaled);
        let moved = match reach {
            Some(reach) => scaled(own) + reach * (high - low) * random.normal_pair()[0],
            None => random.uniform(low, high),
        };
        let exact = if slider.log { libm::exp(moved) } else { moved };
        let typed = if slider.integer { exact.round() } else { short(exact) };
        *value = typed.clamp(slider.ends[0], slider.ends[1]).into();
    }
}

/// To three digits, as it would be typed.
fn short(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}

/// The end of `range` that `value` has passed, and a short number just within it, for an end that is left out.
pub fn edges(range: [f64; 2], value: f64) -> [f64; 2] {
    let end = value.clamp(range[0], range[1]);
    let inset = 0.006 * if end == 0.0 { (range[1] - range[0]).min(1.0) } else { end.abs() };
    [short(end), short(if end == range[1] { end - inset } else { end + inset })]
}
