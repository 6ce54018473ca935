//! From statements to a program. Numbers, tests and vectors are told apart here, and the limits are kept.

mod call;
mod expression;
mod search;
mod unknown;

use super::graph::{Id, Node};
use super::limits;
use super::linear::Linear;
use super::program::{Instruction, Program, REPORTS, Search, State};
use crate::limits::MOST_WEIGHTS;
use crate::parameter::{Control, Parameter, Setting, Settings};
use crate::syntax::mistake::{Mistake, line_at, nearest, quoted};
use crate::syntax::tree::{Expr, Name, Span, Statement};

type Checked<T> = Result<T, Mistake>;

#[derive(Clone, Debug)]
enum Value {
    Number(Id),
    Test(Id),
    Vector(Linear),
}

impl Value {
    fn kind(&self) -> &'static str {
        match self {
            Self::Number(_) => "a number",
            Self::Test(_) => "a test",
            Self::Vector(_) => "a vector",
        }
    }

    /// Another of the same kind.
    fn like(&self, id: Id) -> Self {
        match self {
            Self::Number(_) => Self::Number(id),
            Self::Test(_) => Self::Test(id),
            Self::Vector(_) => Self::Vector(Linear::of(id)),
        }
    }
}

/// What a name stands for. States and parameters go by their positions.
#[derive(Clone, Debug)]
enum Meaning {
    Value(Value),
    State(Value, usize),
    Schedule(usize),
    Weights(usize),
    Schedules(usize),
}

/// A program, and what its typesetting must know of it.
pub struct Outcome {
    pub program: Program,
    /// How the text calls each of the program's reports, where it has a name.
    pub reported: [Option<Expr>; 3],
    /// The two sides of the first search's test, if that is one comparison.
    pub sides: Option<[Expr; 2]>,
}

struct Checker<'a> {
    source: &'a str,
    statements: &'a [Statement],
    parameters: &'a [Parameter],
    settings: Option<&'a Settings>,
    program: Program,
    names: Vec<(Name, Meaning)>,
    /// The search whose `until` is still to come.
    open: Option<(Span, Search)>,
    sides: Option<[Expr; 2]>,
    /// Each number that the text names, outside of any `sum`.
    mentions: Vec<(Id, Expr)>,
    summing: bool,
    operations: usize,
}

/// Lists are as long as `settings` has them. Without settings they are as long as they can be, so that a text
/// which passes does so with any values.
pub fn check(
    source: &str,
    statements: &[Statement],
    parameters: &[Parameter],
    settings: Option<&Settings>,
) -> Checked<Outcome> {
    let mut checker = Checker {
        source,
        statements,
        parameters,
        settings,
        program: Program::default(),
        names: Vec::new(),
        open: None,
        sides: None,
        mentions: Vec::new(),
        summing: false,
        operations: 0,
    };
    statements.iter().try_for_each(|statement| checker.statement(statement))?;
    checker.finish()
}

impl Checker<'_> {
    fn statement(&mut self, statement: &Statement) -> Checked<()> {
        match statement {
            Statement::Declare(declaration) => self.declare(&declaration.name),
            Statement::State(name, first) => self.state(name, first),
            Statement::Let(name, expr) => self.give(name, expr),
            Statement::Next(name, expr) => self.next(name, expr),
            Statement::Report(name, expr) => self.report(name, expr),
            Statement::Search { name, from, by } => self.begin_search(name, from, by),
            Statement::Until(test) => self.end_search(test),
        }?;
        let last = statement.value();
        self.keep_limits(last.span)?;
        // Shorter lists than those that were checked need hardly more.
        if self.settings.is_none() && self.program.vectors() > limits::VECTORS {
            let reason =
                format!("by here the method holds more than {} vectors, which is the limit", limits::VECTORS);
            return Err(Mistake::new(last.span, reason));
        }
        Ok(())
    }

    fn finish(mut self) -> Checked<Outcome> {
        if let Some((span, _)) = self.open {
            return Err(Mistake::new(span, "this search needs an `until`, with the test that ends it"));
        }
        if self.program.next.is_none() {
            let code = self.source.trim_end();
            let span = Span { from: code.rfind(['\n', '\r']).map_or(0, |end| end + 1), to: code.len() };
            return Err(Mistake::new(
                span,
                "the method needs a line `next x = …`, which gives the new iterate",
            ));
        }
        self.program.infer_reports();
        let mention =
            |id: Id| self.mentions.iter().find(|(known, _)| *known == id).map(|(_, expr)| expr.clone());
        let reported = self.program.reports.map(|report| report.and_then(mention));
        Ok(Outcome { program: self.program, reported, sides: self.sides })
    }

    fn declare(&mut self, name: &Name) -> Checked<()> {
        self.outside_search(name)?;
        let parameter = self.parameters.iter().position(|known| known.name == name.text).unwrap_or_default();
        let setting = self.add(Node::Setting { parameter, entry: 0 });
        let meaning = match self.parameters[parameter].control {
            Control::Flag => Meaning::Value(Value::Test(setting)),
            Control::Schedule => Meaning::Schedule(parameter),
            Control::Schedules => Meaning::Schedules(parameter),
            Control::Weights => Meaning::Weights(parameter),
            _ => Meaning::Value(Value::Number(setting)),
        };
        self.bind(name, meaning)
    }

    fn state(&mut self, name: &Name, first: &Expr) -> Checked<()> {
        self.outside_search(name)?;
        let value = self.value(first)?;
        let first = self.node(value.clone());
        let index = self.add_state(first, None, matches!(value, Value::Vector(_)));
        self.bind(name, Meaning::State(value.like(self.program.states[index].node), index))
    }

    fn add_state(&mut self, first: Id, next: Option<Id>, is_vector: bool) -> usize {
        let index = self.program.states.len();
        let node = self.add(Node::State { index, first });
        self.program.states.push(State { node, next, is_vector });
        index
    }

    /// A sum is left until it is needed, for it may fuse with what uses it. Its vectors are made now.
    fn give(&mut self, name: &Name, expr: &Expr) -> Checked<()> {
        self.check_new(name)?;
        let value = match self.value(expr)? {
            Value::Vector(sum) => {
                sum.0.iter().flat_map(|term| term.vectors()).for_each(|vector| self.evaluate(vector));
                Value::Vector(if sum.0.len() > 1 {
                    Linear::of(sum.node(&mut self.program.graph))
                } else {
                    sum
                })
            }
            value @ (Value::Number(id) | Value::Test(id)) => {
                self.evaluate(id);
                value
            }
        };
        self.bind(name, Meaning::Value(value))
    }

    fn next(&mut self, name: &Name, expr: &Expr) -> Checked<()> {
        let (present, given) = self.lasting(name)?;
        if given.is_some() {
            return Err(Mistake::new(name.span, format!("`next {}` is given twice", name.text)));
        }
        let value = self.value(expr)?;
        if value.kind() != present.kind() {
            let reason = format!("`{}` is {}, and this is {}", name.text, present.kind(), value.kind());
            return Err(Mistake::new(expr.span, reason));
        }
        let id = self.node(value);
        self.evaluate(id);
        match self.meaning(&name.text) {
            Some(Meaning::State(_, index)) => self.program.states[index].next = Some(id),
            _ => self.program.next = Some(id),
        }
        Ok(())
    }

    /// The present value of `x` or of a state, and its next one if that has been given.
    fn lasting(&mut self, name: &Name) -> Checked<(Value, Option<Id>)> {
        match self.meaning(&name.text) {
            _ if name.text == "x" => {
                Ok((Value::Vector(Linear::of(self.add(Node::Past(0)))), self.program.next))
            }
            Some(Meaning::State(value, index)) => Ok((value, self.program.states[index].next)),
            _ => {
                let shown = quoted(&name.text);
                let reason =
                    format!("only `x` and states have a `next`; begin {shown} with `state`, above this line");
                let is_state = |(_, meaning): &&(Name, Meaning)| matches!(meaning, Meaning::State(..));
                let states = self.names.iter().filter(is_state).map(|(name, _)| name.text.as_str());
                Err(
                    match nearest(&name.text, states.chain(["x"]))
                        .filter(|_| self.meaning(&name.text).is_none())
                    {
                        Some(near) => Mistake::new(name.span, format!("{shown} is not known"))
                            .suggesting(near.to_owned()),
                        None => Mistake::new(name.span, reason),
                    },
                )
            }
        }
    }

    fn report(&mut self, name: &Name, expr: &Expr) -> Checked<()> {
        let Some(index) = REPORTS.iter().position(|known| *known == name.text) else {
            let mistake = Mistake::new(name.span, "a method can report `step`, `second_step` and `inertia`");
            return Err(mistake.suggesting(nearest(&name.text, REPORTS).map(str::to_owned)));
        };
        if self.program.reports[index].is_some() {
            return Err(Mistake::new(name.span, format!("`{}` is reported twice", name.text)));
        }
        self.program.reports[index] = Some(self.number(expr)?);
        Ok(())
    }

    fn outside_search(&self, name: &Name) -> Checked<()> {
        let Some((search, _)) = self.open else { return Ok(()) };
        let line = line_at(self.source, search.from);
        Err(Mistake::new(name.span, format!("the search of line {line} needs its `until` before this")))
    }

    fn meaning(&self, name: &str) -> Option<Meaning> {
        self.names.iter().find(|(known, _)| known.text == name).map(|(_, meaning)| meaning.clone())
    }

    fn bind(&mut self, name: &Name, meaning: Meaning) -> Checked<()> {
        self.check_new(name)?;
        self.names.push((name.clone(), meaning));
        Ok(())
    }

    fn check_new(&self, name: &Name) -> Checked<()> {
        let text = &name.text;
        let refuse = |reason: String| Mistake::new(name.span, reason);
        let earlier = self.names.iter().find(|(known, _)| known.text == *text);
        let is_assignment =
            |statement: &Statement| matches!(statement, Statement::Let(given, _) if given.span == name.span);
        let lasts = text == "x" || matches!(earlier, Some((_, Meaning::State(..))));
        if lasts && self.statements.iter().any(is_assignment) {
            let mistake = refuse(format!("`{text}` keeps its value until the iteration ends"));
            Err(mistake.suggesting(format!("next {text}")))
        } else if let Some((first, _)) = earlier {
            let line = line_at(self.source, first.span.from);
            Err(refuse(format!("`{text}` was given on line {line}, and a name is given once")))
        } else if ["x", "n", "L", "true", "false"].contains(&text.as_str()) {
            Err(refuse(format!("`{text}` has a meaning of its own; choose another name")))
        } else if text.starts_with('_') || !text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
            Err(refuse(format!(
                "{} cannot be a name: use Latin or Greek letters, digits and `_`",
                quoted(text)
            )))
        } else if text.len() > limits::NAME_CHARACTERS {
            Err(refuse(format!(
                "this name is longer than the limit of {} characters",
                limits::NAME_CHARACTERS
            )))
        } else {
            Ok(())
        }
    }

    fn keep_limits(&self, span: Span) -> Checked<()> {
        let graph = &self.program.graph;
        if self.operations.max(graph.nodes.len()) > limits::OPERATIONS {
            let reason = format!(
                "by here the method has more than {} operations, which is the limit",
                limits::OPERATIONS
            );
            return Err(Mistake::new(span, reason));
        }
        if graph.height > limits::CHAIN {
            let reason =
                format!("this ends a chain of more than {} operations, which is the limit", limits::CHAIN);
            return Err(Mistake::new(span, reason));
        }
        Ok(())
    }

    fn length(&self, parameter: usize) -> usize {
        match self.settings.map(|settings| &settings.0[parameter].1) {
            Some(Setting::Weights(list)) => list.len(),
            Some(Setting::Schedules(list)) => list.len(),
            _ => MOST_WEIGHTS,
        }
    }

    fn add(&mut self, node: Node) -> Id {
        self.program.graph.add(node)
    }

    fn node(&mut self, value: Value) -> Id {
        match value {
            Value::Number(id) | Value::Test(id) => id,
            Value::Vector(sum) => sum.node(&mut self.program.graph),
        }
    }

    /// Has the program evaluate a node at this point of the text.
    fn evaluate(&mut self, id: Id) {
        match &mut self.open {
            Some((_, search)) => search.body.push(id),
            None => self.program.instructions.push(Instruction::Evaluate(id)),
        }
    }

    fn shown(&self, expr: &Expr) -> String {
        quoted(expr.span.of(self.source))
    }
}
