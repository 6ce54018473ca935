//! Checks the calls of functions.

use super::{Checked, Checker, Meaning, Value};
use crate::solver::script::graph::{Id, Node};
use crate::solver::script::limits::LOOK_BACK;
use crate::solver::script::linear::Linear;
use crate::solver::script::words::usage;
use crate::syntax::functions::{Operator, unary};
use crate::syntax::mistake::{Mistake, quoted};
use crate::syntax::tree::{Expr, Name, Span};

impl Checker<'_> {
    pub(super) fn call(&mut self, name: &Name, arguments: &[Expr], span: Span) -> Checked<Value> {
        if let (Some(Meaning::Schedule(parameter)), [at]) = (self.meaning(&name.text), arguments) {
            let Value::Number(at) = self.value(at)? else { return Err(self.unknown_function(name)) };
            return Ok(Value::Number(self.add(Node::Weight { parameter, entry: 0, at })));
        }
        let vector = |id| Value::Vector(Linear::of(id));
        Ok(match (name.text.as_str(), arguments) {
            ("F", [v]) => vector(self.of_point(Node::Gradient, v)?),
            ("P", [v]) => vector(self.of_point(Node::Project, v)?),
            ("f", [v]) => Value::Number(self.of_point(Node::Smooth, v)?),
            ("g", [v]) => Value::Number(self.of_point(Node::Penalty, v)?),
            ("prox", [a, v]) => {
                let alpha = self.step_size(name, a)?;
                vector(self.vector(v)?.prox(&mut self.program.graph, alpha))
            }
            ("T", [a, v]) => {
                let (alpha, point) = (self.step_size(name, a)?, self.point(v)?);
                let gradient = self.add(Node::Gradient(point));
                vector(self.add(Node::ForwardBackward { alpha, point, gradient }))
            }
            ("norm", [v]) => Value::Number(self.vector(v)?.norm(&mut self.program.graph)),
            ("dot", [u, v]) => Value::Number(self.vector(u)?.dot(self.vector(v)?, &mut self.program.graph)),
            ("prev", [of]) => self.earlier(of, 1)?,
            ("prev", [of, back]) => {
                let back = self.count(back, 0, LOOK_BACK)?;
                self.earlier(of, back)?
            }
            ("Delta", [k]) => {
                let k = self.count(k, 1, LOOK_BACK)?;
                Value::Vector(Linear::difference(self.add(Node::Past(k - 1)), self.add(Node::Past(k))))
            }
            ("next", [of]) => self.coming(of, span)?,
            (function, _) => match (unary(function), Operator::extreme(function), arguments) {
                (Some(function), _, [a]) => Value::Number(self.of_number(name, function, a)?),
                (_, Some(how), [first, others @ ..]) if !others.is_empty() => {
                    let first = self.number(first)?;
                    Value::Number(others.iter().try_fold(first, |extreme, other| {
                        let node = Node::Binary(how, extreme, self.number(other)?);
                        Ok(self.add(node))
                    })?)
                }
                _ => {
                    let misused = |usage| Mistake::new(span, format!("`{function}` is written `{usage}`"));
                    return Err(usage(function).map_or_else(|| self.unknown_function(name), misused));
                }
            },
        })
    }

    /// `sum`, `min` or `max`, written out for each entry of the longest of the `lists`.
    pub(super) fn each(
        &mut self,
        function: &Name,
        body: &Expr,
        index: &Name,
        lists: &[Name],
    ) -> Checked<Value> {
        let how =
            if function.text == "sum" { Some(Operator::Add) } else { Operator::extreme(&function.text) };
        let how = how.ok_or_else(|| Mistake::new(function.span, "`for` belongs in `sum`, `min` or `max`"))?;
        let mut length = 0;
        for list in lists {
            let Some(Meaning::Weights(parameter) | Meaning::Schedules(parameter)) = self.meaning(&list.text)
            else {
                let reason =
                    format!("{} is no list, as `param w = [0.1, 0.2]` makes one", quoted(&list.text));
                return Err(Mistake::new(list.span, reason));
            };
            length = length.max(self.length(parameter));
        }
        let was_summing = std::mem::replace(&mut self.summing, true);
        let (mut numbers, mut vectors) = (Vec::new(), Vec::new());
        // Even an empty sum has the kind of its terms.
        for k in 1..=length.max(1) {
            let k = self.add(Node::Constant(k as f64));
            self.bind(index, Meaning::Value(Value::Number(k)))?;
            match if how == Operator::Add { self.quantity(body)? } else { Value::Number(self.number(body)?) }
            {
                Value::Vector(sum) => vectors.push(sum),
                Value::Number(id) | Value::Test(id) => numbers.push((how, id)),
            }
            self.names.pop();
        }
        self.summing = was_summing;
        if numbers.is_empty() {
            return Ok(Value::Vector(Linear::total(vectors.into_iter().take(length))));
        }
        let of_nothing = Node::Constant(if how == Operator::Add { 0.0 } else { f64::NAN });
        Ok(Value::Number(self.fold(numbers.into_iter().take(length)).unwrap_or_else(|| self.add(of_nothing))))
    }

    fn point(&mut self, expr: &Expr) -> Checked<Id> {
        Ok(self.vector(expr)?.node(&mut self.program.graph))
    }

    fn of_point(&mut self, node: fn(Id) -> Node, expr: &Expr) -> Checked<Id> {
        let point = self.point(expr)?;
        Ok(self.add(node(point)))
    }

    fn of_number(&mut self, name: &Name, function: usize, expr: &Expr) -> Checked<Id> {
        let number = self.number(expr).map_err(|mistake| match &mistake.suggestion {
            Some(norm) if name.text == "abs" && mistake.span == expr.span && norm.starts_with("norm(") => {
                let end = self.source[expr.span.to..].find([')', '|']).map_or(0, |at| at + 1);
                Mistake { span: Span { from: name.span.from, to: expr.span.to + end }, ..mistake }
            }
            _ => mistake,
        })?;
        Ok(self.add(Node::Unary(function, number)))
    }

    fn step_size(&mut self, function: &Name, expr: &Expr) -> Checked<Id> {
        match self.value(expr)? {
            Value::Number(id) => Ok(id),
            other => {
                let reason = format!(
                    "{} is {}, and `{}` takes its step size first",
                    self.shown(expr),
                    other.kind(),
                    function.text
                );
                Err(Mistake::new(expr.span, reason))
            }
        }
    }

    /// An earlier value of anything but `x` is a state that the text does not name.
    fn earlier(&mut self, of: &Expr, back: usize) -> Checked<Value> {
        let value = self.value(of)?;
        let mut id = self.node(value.clone());
        let first = match self.program.graph.nodes[id] {
            Node::Past(ago) if ago + back > LOOK_BACK => {
                return Err(Mistake::new(of.span, format!("this looks back past the limit of {LOOK_BACK}")));
            }
            Node::Past(ago) => return Ok(value.like(self.add(Node::Past(ago + back)))),
            Node::State { first, .. } => first,
            _ if self.program.graph.is_point(id) => self.add(Node::Past(0)),
            Node::Weight { .. } if of.name().is_some() => {
                let reason = format!(
                    "a schedule's earlier weight is written `{}(n - 1)`",
                    of.name().unwrap_or_default()
                );
                return Err(Mistake::new(of.span, reason));
            }
            _ => {
                let reason = format!(
                    "{} has no value before the first iteration; keep it in a `state`",
                    self.shown(of)
                );
                return Err(Mistake::new(of.span, reason));
            }
        };
        for _ in 0..back {
            let states = &self.program.states;
            let begins_alike = |node: Id| self.program.graph.nodes[node].operands() == [first];
            let known = states.iter().position(|state| state.next == Some(id) && begins_alike(state.node));
            let index =
                known.unwrap_or_else(|| self.add_state(first, Some(id), matches!(value, Value::Vector(_))));
            id = self.program.states[index].node;
        }
        Ok(value.like(id))
    }

    fn coming(&mut self, of: &Expr, span: Span) -> Checked<Value> {
        let name = of.name().ok_or_else(|| Mistake::new(span, "only `x` and states have a `next`"))?;
        match self.lasting(&Name { text: name.to_owned(), span: of.span })? {
            (present, Some(next)) => Ok(present.like(next)),
            (_, None) => Err(Mistake::new(span, format!("`next {name}` is used before a line has given it"))),
        }
    }
}
