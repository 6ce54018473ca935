//! Checks names and operators.

use super::{Checked, Checker, Meaning, Value};
use crate::limits::MOST_WEIGHTS;
use crate::solver::context::MOST_TERMS;
use crate::solver::script::graph::{Id, Node};
use crate::solver::script::linear::Linear;
use crate::syntax::functions::{Operator, constant};
use crate::syntax::mistake::Mistake;
use crate::syntax::tree::{Expr, Form, Name, Span};

impl Checker<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Checked<Value> {
        let value = match &expr.form {
            Form::Number(value) => Value::Number(self.add(Node::Constant(*value))),
            Form::Name(name) => self.named(name, expr.span)?,
            Form::Bracketed(inner) => self.value(inner)?,
            Form::Sum(terms) => self.sum(terms)?,
            Form::Product(factors) => self.product(factors)?,
            Form::Negative(inner) => match self.quantity(inner)? {
                Value::Number(id) | Value::Test(id) => Value::Number(self.add(Node::Negative(id))),
                Value::Vector(sum) => Value::Vector(sum.negated()),
            },
            Form::Power(parts) => Value::Number(self.binary(Operator::Power, parts)?),
            Form::Compare(how, sides) => Value::Test(self.binary(*how, sides)?),
            Form::And(tests) => self.joined(tests, false)?,
            Form::Or(tests) => self.joined(tests, true)?,
            Form::Not(test) => {
                let test = self.test(test)?;
                Value::Test(self.add(Node::Not(test)))
            }
            Form::If(parts) => self.choice(parts)?,
            Form::Call(name, arguments) => self.call(name, arguments, expr.span)?,
            Form::Each { function, body, index, lists } => self.each(function, body, index, lists)?,
            Form::Entry(list, index) => self.entry(list, index, expr.span)?,
            Form::Labelled(label, _) => {
                return Err(Mistake::new(
                    label.span,
                    "only a schedule's arguments have names; is a `)` missing?",
                ));
            }
            Form::List(_) => {
                return Err(Mistake::new(
                    expr.span,
                    "`[ ]` makes a list for `param` or `schedule`; group with `( )`",
                ));
            }
            Form::Text(_) => {
                return Err(Mistake::new(expr.span, "text in quotes belongs at the end of a `param`"));
            }
        };
        if matches!(&value, Value::Vector(sum) if sum.0.len() > MOST_TERMS) {
            return Err(Mistake::new(
                expr.span,
                format!("this sum has more than {MOST_TERMS} vectors, which is the limit"),
            ));
        }
        self.operations += 1;
        self.note_mention(expr, &value);
        self.keep_limits(expr.span).map(|()| value)
    }

    pub(super) fn number(&mut self, expr: &Expr) -> Checked<Id> {
        match self.value(expr)? {
            Value::Number(id) => Ok(id),
            other @ Value::Vector(_) => {
                let norm = format!("norm({})", expr.bare().span.of(self.source));
                Err(self.misplaced(expr, &other, "a number").suggesting(norm))
            }
            other => Err(self.misplaced(expr, &other, "a number")),
        }
    }

    pub(super) fn test(&mut self, expr: &Expr) -> Checked<Id> {
        match self.value(expr)? {
            Value::Test(id) => Ok(id),
            other => Err(self.misplaced(expr, &other, "a test such as `a <= b`")),
        }
    }

    pub(super) fn vector(&mut self, expr: &Expr) -> Checked<Linear> {
        match self.value(expr)? {
            Value::Vector(sum) => Ok(sum),
            other => Err(self.misplaced(expr, &other, "a vector")),
        }
    }

    /// A whole number that is known before anything runs.
    pub(super) fn count(&mut self, expr: &Expr, least: usize, most: usize) -> Checked<usize> {
        let id = self.number(expr)?;
        match self.program.graph.constant(id) {
            Some(value) if value > most as f64 => {
                Err(Mistake::new(expr.span, format!("{} is past the limit of {most}", self.shown(expr))))
            }
            Some(value) if value >= least as f64 && value.fract() == 0.0 => Ok(value as usize),
            _ => Err(Mistake::new(
                expr.span,
                format!("this must be a fixed whole number, from {least} to {most}"),
            )),
        }
    }

    /// A number or a vector.
    pub(super) fn quantity(&mut self, expr: &Expr) -> Checked<Value> {
        match self.value(expr)? {
            test @ Value::Test(_) => Err(self.misplaced(expr, &test, "a number or a vector")),
            value => Ok(value),
        }
    }

    pub(super) fn fold(&mut self, parts: impl IntoIterator<Item = (Operator, Id)>) -> Option<Id> {
        parts.into_iter().fold(None, |left, (how, right)| match left {
            Some(left) => Some(self.add(Node::Binary(how, left, right))),
            None if how == Operator::Subtract => Some(self.add(Node::Negative(right))),
            None => Some(right),
        })
    }

    fn misplaced(&self, expr: &Expr, found: &Value, wanted: &str) -> Mistake {
        Mistake::new(expr.span, format!("{} is {}, where {wanted} is needed", self.shown(expr), found.kind()))
    }

    fn note_mention(&mut self, expr: &Expr, value: &Value) {
        let is_name = match &expr.form {
            Form::Name(_) => true,
            Form::Call(name, _) => {
                name.text == "next" || matches!(self.meaning(&name.text), Some(Meaning::Schedule(_)))
            }
            _ => false,
        };
        if let (Value::Number(id), true, false) = (value, is_name, self.summing) {
            self.mentions.push((*id, expr.clone()));
        }
    }

    fn named(&mut self, name: &str, span: Span) -> Checked<Value> {
        Ok(match (self.meaning(name), name) {
            (Some(Meaning::Value(value) | Meaning::State(value, _)), _) => value,
            (Some(Meaning::Schedule(parameter)), _) => {
                let at = self.add(Node::N);
                Value::Number(self.add(Node::Weight { parameter, entry: 0, at }))
            }
            (Some(Meaning::Weights(_) | Meaning::Schedules(_)), _) => {
                return Err(
                    Mistake::new(span, format!("`{name}` is a list")).suggesting(format!("{name}[1]"))
                );
            }
            (None, "x") => Value::Vector(Linear::of(self.add(Node::Past(0)))),
            (None, "n") => Value::Number(self.add(Node::N)),
            (None, "L") => Value::Number(self.add(Node::Lipschitz)),
            (None, "true" | "false") => Value::Test(self.add(Node::Constant((name == "true").into()))),
            // A text that gives `e` a value of its own means that one.
            (None, _) => match constant(name).filter(|_| self.giver(name).is_none()) {
                Some(value) => Value::Number(self.add(Node::Constant(value))),
                None => return Err(self.unknown_name(name, span)),
            },
        })
    }

    /// An entry past the end of its list is 0.
    fn entry(&mut self, list: &Name, index: &Expr, span: Span) -> Checked<Value> {
        let node = match self.meaning(&list.text) {
            Some(Meaning::Weights(parameter)) => {
                Node::Setting { parameter, entry: self.count(index, 1, MOST_WEIGHTS)? - 1 }
            }
            Some(Meaning::Schedules(parameter)) => Node::Weight {
                parameter,
                entry: self.count(index, 1, MOST_WEIGHTS)? - 1,
                at: self.add(Node::N),
            },
            _ => {
                self.named(&list.text, list.span)?;
                let reason = format!("`{0}` is no list; an earlier value of it is `prev({0})`", list.text);
                return Err(Mistake::new(span, reason));
            }
        };
        Ok(Value::Number(self.add(node)))
    }

    fn binary(&mut self, how: Operator, [a, b]: &[Expr; 2]) -> Checked<Id> {
        let node = Node::Binary(how, self.number(a)?, self.number(b)?);
        Ok(self.add(node))
    }

    fn sum(&mut self, terms: &[(Operator, Expr)]) -> Checked<Value> {
        let (mut numbers, mut vectors) = (Vec::new(), Vec::new());
        for (sign, term) in terms {
            let value = self.quantity(term)?;
            let (kind, other) = (value.kind(), if numbers.is_empty() { "a vector" } else { "a number" });
            match value {
                Value::Vector(sum) => vectors.push(if *sign == Operator::Add { sum } else { sum.negated() }),
                Value::Number(id) | Value::Test(id) => numbers.push((*sign, id)),
            }
            if !numbers.is_empty() && !vectors.is_empty() {
                let (first, this) = (self.shown(&terms[0].1), self.shown(term));
                let reason = format!("{first} is {other} and {this} is {kind}, so they cannot be added");
                return Err(Mistake::new(term.span, reason));
            }
        }
        if let Some((gap, positions)) = self.find_gap(&numbers) {
            let others = numbers.iter().enumerate().filter(|(position, _)| !positions.contains(position));
            numbers =
                [(Operator::Add, self.add(gap))].into_iter().chain(others.map(|(_, term)| *term)).collect();
        }
        Ok(self.fold(numbers).map_or_else(|| Value::Vector(Linear::total(vectors)), Value::Number))
    }

    fn product(&mut self, factors: &[(Operator, Expr)]) -> Checked<Value> {
        let mut product = self.quantity(&factors[0].1)?;
        for (index, (how, factor)) in factors.iter().enumerate().skip(1) {
            let value = self.quantity(factor)?;
            let graph = &mut self.program.graph;
            product = match (product, value) {
                (Value::Number(a), Value::Number(b)) => Value::Number(graph.add(Node::Binary(*how, a, b))),
                (Value::Vector(sum), Value::Number(by)) => Value::Vector(sum.scaled(graph, *how, by)),
                (_, vector) if *how == Operator::Divide => {
                    let norm = format!("norm({})", factor.bare().span.of(self.source));
                    return Err(self.misplaced(factor, &vector, "a number to divide by").suggesting(norm));
                }
                (Value::Number(by), Value::Vector(sum)) => Value::Vector(sum.scaled(graph, *how, by)),
                _ => {
                    let left = factors[0].1.span.through(factors[index - 1].1.span);
                    let dot = format!("dot({}, {})", left.of(self.source), factor.span.of(self.source));
                    return Err(Mistake::new(left.through(factor.span), "two vectors cannot be multiplied")
                        .suggesting(dot));
                }
            };
            self.keep_limits(factor.span)?;
        }
        Ok(product)
    }

    /// `and` or `or`, which stops at the first test that comes out as `deciding`.
    fn joined(&mut self, tests: &[Expr], deciding: bool) -> Checked<Value> {
        let (decided, mut all) = (self.add(Node::Constant(deciding.into())), self.test(&tests[0])?);
        for test in &tests[1..] {
            let test = self.test(test)?;
            all = self.add(if deciding {
                Node::Choose(all, decided, test)
            } else {
                Node::Choose(all, test, decided)
            });
        }
        Ok(Value::Test(all))
    }

    fn choice(&mut self, [test, yes, no]: &[Expr; 3]) -> Checked<Value> {
        let (test, first, second) = (self.test(test)?, self.value(yes)?, self.value(no)?);
        if first.kind() != second.kind() {
            let reason = format!("one branch is {} and the other {}", first.kind(), second.kind());
            return Err(Mistake::new(no.span, reason));
        }
        let node = Node::Choose(test, self.node(first.clone()), self.node(second));
        Ok(first.like(self.add(node)))
    }
}
