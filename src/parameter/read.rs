//! Reading settings and schedules.

use std::sync::LazyLock;

use super::fields::{Field, Object};
use super::schedule::Schedule;
use super::variant::Variant;
use super::{Control, Domain, Parameter, Setting, Settings};
use crate::error::Result;
use crate::limits::{self, MOST_WEIGHTS};

pub static SCHEDULES: LazyLock<Vec<Variant>> = LazyLock::new(schedules);

/// A schedule must be finite over this many first weights. If it fails later, its run diverges.
const CHECKED_WEIGHTS: usize = 100;

impl Object<'_> {
    pub fn settings(&mut self, parameters: &[Parameter]) -> Result<Settings> {
        let read = |parameter: &Parameter| {
            let setting =
                self.or(&parameter.name, parameter.default.clone(), |field| setting(field, parameter))?;
            Ok((parameter.name.clone(), setting))
        };
        parameters.iter().map(read).collect::<Result<_>>().map(Settings)
    }

    /// The position of its `kind` among `variants`, and the settings that go with that.
    pub fn variant(&mut self, variants: &[Variant]) -> Result<(usize, Settings)> {
        let kinds: Vec<&str> = variants.iter().map(|variant| variant.kind).collect();
        let index = self.required("kind")?.position(&kinds)?;
        Ok((index, self.settings(&variants[index].parameters)?))
    }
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
        Control::Schedule if matches!(&*parameter.name, "first" | "then") => {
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
    let (index, settings) = field.object(|object| object.variant(&SCHEDULES))?;
    let number = |name| settings.number(name);
    let part = |name| Box::new(settings.schedule(name));
    Ok(match SCHEDULES[index].kind {
        "none" => Schedule::None,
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
        kind => unreachable!("the schedule `{kind}` has no reader"),
    })
}

fn schedules() -> Vec<Variant> {
    let fista = vec![
        Parameter::letter("p", "p", "smaller makes a lazier start", 1.0)
            .linear(0.01, 1.0)
            .within(Domain::POSITIVE),
        Parameter::letter("q", "q", "shapes the first weights", 1.0)
            .linear(0.0, 2.0)
            .within(Domain::NON_NEGATIVE),
        Parameter::letter("r", "r", "below 4 the weights level off under 1", 4.0)
            .linear(0.0, 4.0)
            .within(Domain::NON_NEGATIVE),
    ];
    let power = vec![
        Parameter::letter("exponent", "e", "above 1 the weights are summable", 2.0).linear(0.0, 4.0),
        Parameter::letter("scale", "s", "how fast n counts", 1.0).log(0.01, 10.0).within(Domain::POSITIVE),
        Parameter::letter("shift", "t", "where n starts", 0.0).linear(0.0, 10.0),
    ];
    let part = |name, meaning, default| Parameter::new([name, name, ""], meaning, Setting::Schedule(default));
    let switch = vec![
        Parameter::letter("after", "M", "last iteration of the first schedule", 1500.0)
            .integer(1.0, 5000.0)
            .within(Domain::NON_NEGATIVE),
        Parameter { tex: r"\text{first}".into(), ..part("first", "the schedule up to M", Schedule::FISTA) },
        Parameter {
            tex: r"\text{then}".into(),
            ..part("then", "the schedule after M", Schedule::INVERSE_SQUARE)
        },
    ];
    let expression = Setting::Text("(n - 1)/(n + 2)".into());
    let expression = Parameter::new(["expression", "θₙ", r"\theta_n"], "arithmetic in n", expression);
    let rise = Parameter::letter("a", "a", "larger makes a slower rise", 3.0)
        .linear(2.0, 50.0)
        .within(Domain::NON_NEGATIVE);
    vec![
        Variant::new("none", "None", "0", vec![]),
        Variant::new(
            "constant",
            "Constant",
            "c",
            vec![Parameter::letter("value", "c", "the weight at every iteration", 0.8).linear(0.0, 1.1)],
        ),
        Variant::new("fista", "FISTA", r"(t_n - 1)/t_{n+1}", fista),
        Variant::new("chambolle-dossal", "Chambolle–Dossal", "(n - 1)/(n + a)", vec![rise]),
        Variant::new("ratio", "Ratio", "n/(n + 1)", vec![]),
        Variant::new("power", "Power", "(sn + t)^{-e}", power),
        Variant::new(
            "geometric",
            "Geometric",
            "b^n",
            vec![Parameter::letter("base", "b", "each weight over the one before", 0.99)],
        ),
        Variant::new("switch", "Switch", "", switch),
        Variant::new("formula", "Formula", "", vec![expression]),
    ]
}
