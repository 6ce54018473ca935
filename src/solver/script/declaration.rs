//! Reads `param`, `flag` and `schedule` as parameters.

use serde_json::{Map, Value, json};

use super::limits;
use super::symbols::Symbols;
use super::words::{WordKind, names, usage};
use crate::error::Error;
use crate::limits::MOST_WEIGHTS;
use crate::parameter::fields::Field;
use crate::parameter::formula::Formula;
use crate::parameter::read::{self, SCHEDULES};
use crate::parameter::schedule::Schedule;
use crate::parameter::{Control, Domain, LARGEST, Parameter, Setting};
use crate::solver::vocabulary;
use crate::syntax::mistake::{Mistake, nearest, quoted};
use crate::syntax::tree::{Declaration, Declared, Expr, Form, Range, Statement};

type Read<T> = Result<T, Mistake>;

pub fn declarations(statements: &[Statement]) -> impl Iterator<Item = &Declaration> {
    statements.iter().filter_map(|statement| match statement {
        Statement::Declare(declaration) => Some(declaration),
        _ => None,
    })
}

pub fn parameters(source: &str, statements: &[Statement]) -> Read<Vec<Parameter>> {
    if let Some(excess) = declarations(statements).nth(limits::PARAMETERS) {
        return Err(Mistake::new(
            excess.name.span,
            format!("the limit is {} parameters", limits::PARAMETERS),
        ));
    }
    declarations(statements)
        .map(|declaration| Reader(source).parameter(declaration, &Symbols(statements)))
        .collect()
}

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn parameter(&self, declaration: &Declaration, symbols: &Symbols) -> Read<Parameter> {
        let Declaration { kind, name, value, range, meaning } = declaration;
        let default = match (kind, &value.form) {
            (_, Form::List(entries)) if entries.len() > MOST_WEIGHTS => {
                return Err(Mistake::new(
                    value.span,
                    format!("the limit for a list is {MOST_WEIGHTS} entries"),
                ));
            }
            (Declared::Flag, _) => match value.name() {
                Some(word @ ("true" | "false")) => Setting::Flag(word == "true"),
                _ => return Err(Mistake::new(value.span, "a flag is `true` or `false`")),
            },
            (Declared::Param, Form::List(entries)) => {
                Setting::Weights(entries.iter().map(|entry| self.bounded(entry)).collect::<Read<_>>()?)
            }
            (Declared::Param, _) => Setting::Number(self.bounded(value)?),
            (Declared::Schedule, Form::List(entries)) => {
                Setting::Schedules(entries.iter().map(|entry| self.schedule(entry)).collect::<Read<_>>()?)
            }
            (Declared::Schedule, _) => Setting::Schedule(self.schedule(value)?),
        };
        let meaning = meaning.as_deref().unwrap_or_default();
        if meaning.chars().count() > limits::MEANING_CHARACTERS {
            let reason =
                format!("its meaning is longer than the limit of {} characters", limits::MEANING_CHARACTERS);
            return Err(Mistake::new(name.span, reason));
        }
        let symbol = symbols.of(&name.text);
        let parameter = Parameter {
            name: name.text.clone().into(),
            symbol: symbol.text().unwrap_or_else(|| name.text.clone()).into(),
            tex: symbol.tex().into(),
            meaning: if meaning.trim().is_empty() { name.text.clone() } else { meaning.to_owned() }.into(),
            ..Parameter::new([""; 3], "", default)
        };
        match (&parameter.default, range) {
            (&Setting::Number(default), _) => {
                let domain = range.as_ref().map_or(Ok(Domain::ANY), |range| self.domain(range))?;
                if !domain.contains(default) {
                    return Err(Mistake::new(
                        value.span,
                        format!("{} lies outside its own range", self.shown(value)),
                    ));
                }
                Ok(Parameter { control: slider(&name.text, default, domain), domain, ..parameter })
            }
            (_, Some(range)) => Err(Mistake::new(range.ends[0].span, "only a single number has a range")),
            (_, None) => Ok(parameter),
        }
    }

    fn shown(&self, expr: &Expr) -> String {
        quoted(expr.span.of(self.0))
    }

    fn number(&self, expr: &Expr) -> Read<f64> {
        let formula = Formula::parse(expr.span.of(self.0)).ok().filter(|formula| !formula.uses_n());
        formula.map(|formula| formula.at(1.0)).filter(|value| !value.is_nan()).ok_or_else(|| {
            let advice = match expr.name() {
                Some("true" | "false") => "a switch begins with `flag`",
                Some(name) if names(WordKind::Schedule).contains(&name) => {
                    "a sequence begins with `schedule`"
                }
                _ => "a value that depends on others is given by `NAME = …` alone",
            };
            Mistake::new(expr.span, format!("{} is not a plain number; {advice}", self.shown(expr)))
        })
    }

    fn bounded(&self, expr: &Expr) -> Read<f64> {
        let too_large =
            || Mistake::new(expr.span, format!("{} is past the limit of {LARGEST:e}", self.shown(expr)));
        Some(self.number(expr)?).filter(|value| Domain::ANY.contains(*value)).ok_or_else(too_large)
    }

    fn domain(&self, Range { ends, closed }: &Range) -> Read<Domain> {
        let (low, high) = (self.number(&ends[0])?.max(-LARGEST), self.number(&ends[1])?.min(LARGEST));
        if low >= high {
            return Err(Mistake::new(
                ends[0].span.through(ends[1].span),
                "a range goes from its lower end to its upper",
            ));
        }
        Ok(match (closed[0] || low == -LARGEST, closed[1] || high == LARGEST) {
            (true, true) => Domain::Closed(low, high),
            (true, false) => Domain::Below(low, high),
            (false, true) => Domain::Above(low, high),
            (false, false) => Domain::Open(low, high),
        })
    }

    /// It goes through the reader of experiments, and so has the same defaults and ranges as there.
    fn schedule(&self, expr: &Expr) -> Read<Schedule> {
        read::schedule(Field::new(&self.fields(expr)?, "schedule")).map_err(|error| {
            let (Error::Field { field, reason } | Error::File { name: field, reason }) = error;
            match field.rsplit('.').next() {
                Some("schedule" | "expression") | None => {
                    Mistake::new(expr.span, format!("this schedule {reason}"))
                }
                Some(field) => Mistake::new(expr.span, format!("`{field}` {reason}")),
            }
        })
    }

    fn fields(&self, expr: &Expr) -> Read<Value> {
        let (kind, span, arguments) = match &expr.bare().form {
            Form::Name(kind) => (kind.as_str(), expr.bare().span, &[][..]),
            Form::Call(kind, arguments) => (kind.text.as_str(), kind.span, &arguments[..]),
            _ => ("", expr.span, &[][..]),
        };
        let Some(variant) = SCHEDULES.iter().find(|variant| variant.kind == kind) else {
            let text = expr.span.of(self.0);
            return match Formula::parse(text) {
                Ok(formula) if !formula.uses_n() => {
                    Ok(json!({ "kind": "constant", "value": self.bounded(expr)? }))
                }
                Ok(_) => Ok(json!({ "kind": "formula", "expression": text })),
                Err(reason) if kind.is_empty() || usage(kind).is_some() => {
                    Err(Mistake::new(expr.span, format!("this schedule {reason}")))
                }
                Err(_) => {
                    let kinds = names(WordKind::Schedule);
                    let reason = format!("{} is no schedule; there are {}", quoted(kind), kinds.join(", "));
                    Err(Mistake::new(span, reason).suggesting(nearest(kind, kinds).map(str::to_owned)))
                }
            };
        };
        let known: Vec<&str> = variant.parameters.iter().map(|parameter| &*parameter.name).collect();
        let mut fields = Map::from_iter([("kind".to_owned(), kind.into())]);
        for (position, argument) in arguments.iter().enumerate() {
            let (position, value) = match &argument.form {
                Form::Labelled(label, value) => (known.iter().position(|name| *name == label.text), &**value),
                _ => (Some(position), argument),
            };
            let parameter = position.and_then(|position| variant.parameters.get(position));
            let Some(parameter) = parameter.filter(|parameter| !fields.contains_key(&*parameter.name)) else {
                return Err(Mistake::new(
                    argument.span,
                    format!("this is written `{kind}({})`", known.join(", ")),
                ));
            };
            let value = match (parameter.control, &value.form) {
                (Control::Schedule, _) => self.fields(value)?,
                (Control::Text, Form::Text(text)) => text.as_str().into(),
                (Control::Text, _) => value.span.of(self.0).into(),
                _ => self.bounded(value)?.into(),
            };
            fields.insert(parameter.name.to_string(), value);
        }
        Ok(fields.into())
    }
}

/// The slider that built-in methods have for that name, if it suits, or else one around the default.
fn slider(name: &str, default: f64, domain: Domain) -> Control {
    let [low, high] = domain.ends();
    let usual = [
        vocabulary::step(1.0),
        vocabulary::sigma(),
        vocabulary::theta(),
        vocabulary::delta(1.0),
        vocabulary::relaxation(1.0),
    ];
    let suits = |control: &Control| {
        matches!(*control, Control::Number { min, max, .. }
            if (min..=max).contains(&default) && domain.contains(min) && domain.contains(max))
    };
    if let Some(control) =
        usual.iter().find(|known| known.name == name).map(|known| known.control).filter(suits)
    {
        return control;
    }
    let decade =
        libm::pow(10.0, libm::log10(if default == 0.0 { 0.1 } else { default.abs() }).floor().max(-30.0));
    let (min, max, log) = if -LARGEST < low && high < LARGEST {
        let inset = |end: f64| if domain.contains(end) { 0.0 } else { (high - low) / 100.0 };
        (low + inset(low), high - inset(high), low > 0.0 && high > 100.0 * low)
    } else if default > 0.0 && (low >= 0.0 || !(0.05..2.0).contains(&default)) {
        (decade / 10.0, decade * 100.0, true)
    } else if default > 0.0 {
        (0.01, 2.0, false)
    } else {
        (-10.0 * decade, 10.0 * decade, false)
    };
    let inside =
        |end: f64, bound: f64| if domain.contains(end) { end } else { bound + (default - bound) / 100.0 };
    Control::Number {
        min: inside(min, low).min(default),
        max: inside(max, high).max(default),
        log,
        integer: false,
    }
}
