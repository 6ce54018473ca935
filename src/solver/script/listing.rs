//! A method as a paper would print it, made from its text.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};

use super::check::Outcome;
use super::symbols::Symbols;
use super::tex::{Tex, number};
use crate::parameter::{Control, Domain, LARGEST, Parameter};
use crate::syntax::tree::Statement;

/// The blanks for a sample's step, second step and inertia.
const RUNNING: [&str; 3] = ["alpha", "mu_n", "theta_n"];

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Listing {
    /// The method as text.
    pub source: String,
    /// Lines of TeX. `[[name]]` stands for a parameter, or for one of `running`.
    pub pseudocode: Vec<String>,
    /// The TeX of what a sample reports: its step as `alpha`, its second step as `mu_n`, its inertia as `theta_n`.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    pub running: BTreeMap<&'static str, String>,
    /// The two sides of its first search's test, in TeX. It appears in JSON as whether there is one.
    #[serde(serialize_with = "is_some")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "boolean"))]
    pub linesearch: Option<[String; 2]>,
}

fn is_some<T, S: Serializer>(value: &Option<T>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bool(value.is_some())
}

/// The parts of an algorithm in TeX, without blanks.
pub struct Algorithm {
    /// Each parameter, with its range.
    pub given: Vec<String>,
    /// The first value of each state.
    pub first: Vec<String>,
    pub iteration: Vec<String>,
}

impl Listing {
    pub fn new(source: &str, statements: &[Statement], parameters: &[Parameter], checked: &Outcome) -> Self {
        let symbols = Symbols(statements);
        let plain = Tex::new(&symbols);
        let named = RUNNING.into_iter().zip(&checked.reported).filter_map(|(blank, expr)| {
            let is_free = parameters.iter().all(|parameter| parameter.name != blank);
            Some((blank, plain.whole(expr.as_ref().filter(|_| is_free)?)))
        });
        let running: Vec<_> = named.collect();
        let mut pseudocode = iteration(statements, Tex { parameters, running: &running, ..plain });
        let first = first_values(statements, Tex { parameters, ..plain });
        pseudocode.extend((!first.is_empty()).then(|| format!(r"\text{{at first }} {}", first.join(r",\ "))));
        let sides = match &checked.sides {
            Some(sides) => sides.each_ref().map(|side| plain.whole(side)),
            None => [r"\text{lower side}", r"\text{upper side}"].map(str::to_owned),
        };
        let linesearch = checked.program.searches().next().map(|_| sides);
        Self { source: source.to_owned(), pseudocode, running: running.into_iter().collect(), linesearch }
    }
}

impl Algorithm {
    pub fn new(statements: &[Statement], parameters: &[Parameter]) -> Self {
        let symbols = Symbols(statements);
        let plain = Tex::new(&symbols);
        let given = parameters.iter().map(given).collect();
        Self { given, first: first_values(statements, plain), iteration: iteration(statements, plain) }
    }
}

fn given(parameter: &Parameter) -> String {
    let (symbol, domain) = (&parameter.tex, parameter.domain);
    let [low, high] = domain.ends();
    let [has_low, has_high] = domain.ends().map(|end| domain.contains(end));
    match parameter.control {
        Control::Flag => format!(r"{symbol} \in \{{\text{{true}}, \text{{false}}\}}"),
        Control::Number { .. } if domain == Domain::ANY => symbol.to_string(),
        Control::Number { .. } if high == LARGEST => {
            format!("{symbol} {} {}", if has_low { r"\ge" } else { ">" }, number(low))
        }
        Control::Number { .. } if low == -LARGEST => {
            format!("{symbol} {} {}", if has_high { r"\le" } else { "<" }, number(high))
        }
        Control::Number { .. } => {
            let (opening, closing) = (if has_low { '[' } else { '(' }, if has_high { ']' } else { ')' });
            format!(r"{symbol} \in {opening}{}, {}{closing}", number(low), number(high))
        }
        _ => format!("({symbol})"),
    }
}

fn first_values(statements: &[Statement], tex: Tex) -> Vec<String> {
    let line = |statement: &Statement| match statement {
        Statement::State(name, first) => {
            Some(format!("{} = {}", tex.symbols.of(&name.text).tex(), tex.whole(first)))
        }
        _ => None,
    };
    statements.iter().filter_map(line).collect()
}

fn iteration(statements: &[Statement], outside: Tex) -> Vec<String> {
    // Within a search a step stands for every trial, not for the one that was accepted.
    let inside = Tex { running: &[], ..outside };
    let counter = ["k", "j", "m", "i"]
        .into_iter()
        .find(|letter| !outside.symbols.is_taken(letter))
        .unwrap_or(r"\jmath");
    let (mut lines, mut searching) = (Vec::new(), false);
    for statement in statements {
        let (tex, indent) = if searching { (inside, r"\quad ") } else { (outside, "") };
        let symbol = |name: &str| tex.symbols.of(name).tex();
        lines.push(match statement {
            Statement::Let(name, value) => format!("{indent}{} = {}", symbol(&name.text), tex.whole(value)),
            Statement::Next(name, value) => {
                format!("{indent}{}^+ = {}", symbol(&name.text), tex.whole(value))
            }
            Statement::Search { name, from, by } => {
                searching = true;
                let steps = format!(r"{} \cdot {}^{{\,{counter}}}", inside.factor(from), inside.base(by));
                format!(
                    r"\text{{try }} {} = {steps} \text{{ for }} {counter} = 0, 1, 2, \dots",
                    symbol(&name.text)
                )
            }
            Statement::Until(test) => {
                searching = false;
                format!(r"\text{{until }} {}", inside.whole(test))
            }
            Statement::Declare(_) | Statement::State(..) | Statement::Report(..) => continue,
        });
    }
    lines
}
