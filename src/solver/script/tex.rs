//! An expression in TeX. It keeps the brackets of its text, and adds those that print needs.

use super::symbols::Symbols;
use crate::parameter::{Control, Parameter};
use crate::syntax::functions::Operator;
use crate::syntax::tree::{Expr, Form, Name};

#[derive(Clone, Copy)]
pub struct Tex<'a> {
    pub symbols: &'a Symbols<'a>,
    /// The numbers among these become blanks, `[[name]]`, for the page to fill in.
    pub parameters: &'a [Parameter],
    /// Further blanks, each with the TeX that it stands for.
    pub running: &'a [(&'static str, String)],
}

impl<'a> Tex<'a> {
    pub fn new(symbols: &'a Symbols<'a>) -> Self {
        Self { symbols, parameters: &[], running: &[] }
    }

    /// An expression that stands alone, or between commas.
    pub fn whole(self, expr: &Expr) -> String {
        match &expr.bare().form {
            Form::If(parts) => {
                let [test, yes, no] = &**parts;
                format!(
                    r"{} \text{{ if }} {} \text{{, else }} {}",
                    self.part(yes),
                    self.part(test),
                    self.whole(no)
                )
            }
            _ => self.part(expr.bare()),
        }
    }

    /// A factor that other factors follow.
    pub fn factor(self, expr: &Expr) -> String {
        let reaches_on = matches!(expr.form, Form::Sum(_) | Form::Negative(_) | Form::Each { .. });
        if reaches_on { format!("({})", self.part(expr)) } else { self.part(expr) }
    }

    pub fn base(self, expr: &Expr) -> String {
        let tex = self.part(expr);
        let is_closed = match &expr.form {
            Form::Number(_) => !tex.contains('^'),
            Form::Call(name, _) => !["prev", "next", "sqrt"].contains(&name.text.as_str()),
            form => matches!(form, Form::Name(_) | Form::Entry(..) | Form::Bracketed(_) | Form::If(_)),
        };
        if is_closed { tex } else { format!("({tex})") }
    }

    fn plain(self) -> Self {
        Self::new(self.symbols)
    }

    fn part(self, expr: &Expr) -> String {
        if let Some(blank) = self.blank(expr) {
            return format!("[[{blank}]]");
        }
        let joined =
            |tests: &[Expr], word| tests.iter().map(|test| self.part(test)).collect::<Vec<_>>().join(word);
        match &expr.form {
            Form::Number(value) => number(*value),
            Form::Name(name) if name == "inf" => r"\infty".to_owned(),
            Form::Name(name) => self.symbols.of(name).tex(),
            Form::Bracketed(_) | Form::If(_) => format!("({})", self.whole(expr)),
            Form::Sum(terms) => self.sum(terms),
            Form::Product(factors) => self.product(factors),
            Form::Negative(inner) => format!("-{}", self.factor(inner)),
            Form::Power(parts) => format!("{}^{{{}}}", self.base(&parts[0]), self.whole(&parts[1])),
            Form::Compare(how, sides) => {
                format!("{} {} {}", self.part(&sides[0]), relation(*how), self.part(&sides[1]))
            }
            Form::And(tests) => joined(tests, r" \text{ and } "),
            Form::Or(tests) => joined(tests, r" \text{ or } "),
            Form::Not(test) => format!(r"\text{{not }} {}", self.part(test)),
            Form::Call(name, arguments) => self.call(name, arguments),
            Form::Each { function, body, index, .. } => {
                let (function, index) = (&function.text, self.symbols.of(&index.text).tex());
                format!(r"{{\textstyle\{function}_{{{index}}}}} {}", self.factor(body))
            }
            Form::Entry(list, index) => {
                self.symbols.indexed(&list.text, &self.plain().whole(index), "n").tex()
            }
            Form::Text(_) | Form::Labelled(..) | Form::List(_) => String::new(),
        }
    }

    fn blank(self, expr: &Expr) -> Option<&'a str> {
        let is_number = |parameter: &&Parameter| matches!(parameter.control, Control::Number { .. });
        match &expr.form {
            Form::Name(name) if self.parameters.iter().filter(is_number).any(|known| known.name == *name) => {
                self.parameters.iter().map(|known| &*known.name).find(|known| known == name)
            }
            Form::Call(name, _) if name.text != "next" && !self.symbols.is_schedule(&name.text) => None,
            Form::Name(_) | Form::Call(..) if !self.running.is_empty() => {
                let tex = self.plain().part(expr);
                self.running.iter().find(|(_, known)| *known == tex).map(|(blank, _)| *blank)
            }
            _ => None,
        }
    }

    fn sum(self, terms: &[(Operator, Expr)]) -> String {
        let term = |(index, (sign, term)): (usize, &(Operator, Expr))| {
            let tex = self.part(term);
            let tex = if index > 0 && tex.starts_with('-') { format!("({tex})") } else { tex };
            match (index, sign) {
                (0, Operator::Add) => tex,
                (0, _) => format!("-{tex}"),
                (_, Operator::Add) => format!(" + {tex}"),
                _ => format!(" - {tex}"),
            }
        };
        terms.iter().enumerate().map(term).collect()
    }

    /// Factors stand side by side, unless that would run two numbers together or lengthen a denominator.
    fn product(self, factors: &[(Operator, Expr)]) -> String {
        let mut out = String::new();
        for (index, (how, factor)) in factors.iter().enumerate() {
            let may_reach = match factor.form {
                Form::Negative(_) => index == 0,
                _ => index + 1 == factors.len() && matches!(factor.form, Form::Each { .. }),
            };
            let tex = if may_reach { self.part(factor) } else { self.factor(factor) };
            out += match how {
                _ if index == 0 => "",
                Operator::Divide => " / ",
                _ if factors[index - 1].0 == Operator::Divide => r" \cdot ",
                _ if tex.starts_with(|c: char| c.is_ascii_digit() || c == '[') => r" \cdot ",
                _ => r"\,",
            };
            out += &tex;
        }
        out
    }

    fn call(self, name: &Name, arguments: &[Expr]) -> String {
        let is_letter = |expr: &Expr| expr.name().is_some_and(|name| self.symbols.of(name).is_letter());
        let marked = |of: &Expr, mark: &str| format!("{}^{mark}", self.plain().base(of));
        let prox = |a: &Expr| format!(r"\operatorname{{prox}}_{{{} g}}", self.plain().step(a));
        match (name.text.as_str(), arguments) {
            (schedule, [at]) if self.symbols.is_schedule(schedule) => {
                self.symbols.indexed(schedule, "k", &self.plain().whole(at)).tex()
            }
            ("F", [v]) if is_letter(v) => format!("F{}", self.whole(v)),
            ("prox", [a, v]) => format!("{}({})", prox(a), self.whole(v)),
            // Only a short step and point are written out, twice as they are.
            ("T", [a, v]) if is_letter(v) && is_short(a) => {
                format!(r"{}({v} - {}\,F{v})", prox(a), self.step(a), v = self.whole(v))
            }
            ("T", [a, v]) => format!("T_{{{}}}({})", self.plain().whole(a), self.whole(v)),
            ("norm", [v]) => format!(r"\|{}\|", self.whole(v)),
            ("abs", [a]) => format!("|{}|", self.whole(a)),
            ("floor", [a]) => format!(r"\lfloor {}\rfloor", self.whole(a)),
            ("sqrt", [a]) => format!(r"\sqrt{{{}}}", self.whole(a)),
            ("dot", [u, v]) => format!(r"\langle {}, {}\rangle", self.whole(u), self.whole(v)),
            ("prev", [of]) => marked(of, "-"),
            ("prev", [of, back]) => marked(of, &format!("{{(-{})}}", self.plain().factor(back))),
            ("next", [of]) => marked(of, "+"),
            ("Delta", [k]) => format!(r"\Delta_{{{}}}", self.plain().whole(k)),
            (function, _) => {
                let arguments: Vec<String> = arguments.iter().map(|argument| self.part(argument)).collect();
                let function = match function {
                    "F" | "f" | "g" | "P" => function.to_owned(),
                    "log10" => r"\log_{10}".to_owned(),
                    _ => format!(r"\{function}"),
                };
                format!("{function}({})", arguments.join(r",\ "))
            }
        }
    }

    /// A step size, before what it multiplies.
    fn step(self, expr: &Expr) -> String {
        if matches!(expr.form, Form::Product(_)) {
            format!("({})", self.part(expr))
        } else {
            self.factor(expr)
        }
    }
}

fn is_short(expr: &Expr) -> bool {
    match &expr.bare().form {
        Form::Call(name, arguments) => name.text == "next" && arguments.iter().all(is_short),
        Form::Product(factors) => factors.len() == 2 && factors.iter().all(|(_, factor)| is_short(factor)),
        form => matches!(form, Form::Name(_) | Form::Number(_)),
    }
}

fn relation(how: Operator) -> &'static str {
    match how {
        Operator::Less => "<",
        Operator::AtMost => r"\le",
        Operator::Greater => ">",
        Operator::AtLeast => r"\ge",
        Operator::Unequal => r"\ne",
        _ => "=",
    }
}

pub fn number(value: f64) -> String {
    if value.is_infinite() {
        return r"\infty".to_owned();
    }
    if value == 0.0 || (1e-4..1e6).contains(&value.abs()) {
        return value.to_string();
    }
    match format!("{value:e}").split_once('e') {
        Some(("1", exponent)) => format!("10^{{{exponent}}}"),
        Some((digits, exponent)) => format!(r"({digits} \cdot 10^{{{exponent}}})"),
        None => value.to_string(),
    }
}
