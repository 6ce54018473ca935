//! Evaluates the nodes of a program on a context: each when it is first needed, and once in an iteration.

use super::graph::{Arrow, Id, Node, Term};
use super::limits::LOOK_AHEAD;
use super::program::Program;
use crate::parameter::schedule::{Schedule, Sequence};
use crate::parameter::{Setting, Settings};
use crate::solver::anatomy::MoveKind;
use crate::solver::context::{Context, Point};
use crate::solver::method::Halt;
use crate::syntax::functions::UNARY;

#[derive(Clone, Copy, Debug)]
pub enum Value {
    Number(f64),
    Point(Point),
}

impl Value {
    fn number(self) -> f64 {
        let Self::Number(number) = self else { unreachable!("the checker tells numbers from vectors") };
        number
    }

    fn point(self) -> Point {
        let Self::Point(point) = self else { unreachable!("the checker tells vectors from numbers") };
        point
    }
}

/// All that a run of a program holds, allocated once.
pub struct Memory {
    settings: Settings,
    /// For each node that reads a schedule. Each has its own, since they read at different places.
    sequences: Vec<Option<Sequence>>,
    states: Vec<Value>,
    values: Vec<Option<Value>>,
    /// The nodes that have a value, in the order in which they got it.
    known: Vec<Id>,
    /// The nodes that a rejected trial has paid for, though they do not depend on its step.
    paid: Vec<bool>,
    fault: Option<Halt>,
}

impl Memory {
    pub fn new(program: &Program, settings: &Settings) -> Self {
        let nodes = &program.graph.nodes;
        let sequence = |node: &Node| {
            let Node::Weight { parameter, entry, .. } = *node else { return None };
            match &settings.0[parameter].1 {
                Setting::Schedule(schedule) => Some(schedule.sequence()),
                Setting::Schedules(list) => list.get(entry).map(Schedule::sequence),
                _ => None,
            }
        };
        Self {
            settings: settings.clone(),
            sequences: nodes.iter().map(sequence).collect(),
            states: vec![Value::Number(f64::NAN); program.states.len()],
            values: vec![None; nodes.len()],
            known: Vec::with_capacity(nodes.len()),
            paid: vec![false; nodes.len()],
            fault: None,
        }
    }
}

pub struct Evaluation<'a> {
    pub program: &'a Program,
    pub memory: &'a mut Memory,
    pub cx: &'a mut Context,
}

impl<'a> Evaluation<'a> {
    pub fn begin(program: &'a Program, memory: &'a mut Memory, cx: &'a mut Context) -> Self {
        memory.values.fill(None);
        memory.known.clear();
        Self { program, memory, cx }
    }

    pub fn evaluate(&mut self, id: Id) {
        self.value(id);
    }

    pub fn number(&mut self, id: Id) -> f64 {
        self.value(id).number()
    }

    pub fn point(&mut self, id: Id) -> Point {
        self.value(id).point()
    }

    pub fn set(&mut self, id: Id, value: Value) {
        self.memory.values[id] = Some(value);
        self.memory.known.push(id);
    }

    /// Fails if a prox since the last check had no valid step size.
    pub fn check(&mut self) -> Result<(), Halt> {
        self.memory.fault.take().map_or(Ok(()), Err)
    }

    pub fn mark(&self) -> usize {
        self.memory.known.len()
    }

    /// Forgets what a trial of `search` has evaluated since `mark`.
    pub fn forget(&mut self, mark: usize, search: usize) {
        for id in self.memory.known.drain(mark..) {
            self.memory.values[id] = None;
            self.memory.paid[id] |=
                self.cx.inspection.is_none() && !self.program.graph.depends_on(id, search);
        }
    }

    /// Ends the iteration: every state takes its next value.
    pub fn advance_states(&mut self) -> Result<(), Halt> {
        let states = &self.program.states;
        states.iter().for_each(|state| self.evaluate(state.next.unwrap_or(state.node)));
        self.check()?;
        for (index, state) in states.iter().enumerate() {
            let value = self.value(state.next.unwrap_or(state.node));
            if let Value::Point(point) = value {
                self.cx.keep(point);
            }
            self.memory.states[index] = value;
        }
        self.memory.paid.fill(false);
        Ok(())
    }

    /// The size of the first prox that this iteration has kept.
    pub fn first_step(&mut self) -> Option<f64> {
        let step = self.memory.known.iter().find_map(|id| self.program.graph.nodes[*id].step())?;
        Some(self.number(step))
    }

    /// Whether `next` is the fixed point that the iteration has met. An anchor may pull it away again.
    pub fn stays_at_fixed_point(&self, next: Point) -> bool {
        let values = &self.memory.values;
        self.memory.known.iter().any(|&id| match (&self.program.graph.nodes[id], values[id]) {
            (&Node::Distance(from, to), Some(Value::Number(0.0))) if self.is_step(from, to) => values[to]
                .is_some_and(|fixed| self.cx.distance(fixed.point(), next) <= 1e3 * self.cx.rounding()),
            _ => false,
        })
    }

    /// The two sides of the comparison that decided a test, with the one that should be lower first.
    pub fn sides(&mut self, test: Id) -> Option<[f64; 2]> {
        match self.program.graph.nodes[test] {
            Node::Binary(how, a, b) => {
                let (a, b) = (self.number(a), self.number(b));
                Some(if how.descends() { [b, a] } else { [a, b] })
            }
            Node::Not(inner) => self.sides(inner).map(|[low, high]| [high, low]),
            Node::Choose(first, yes, no) => {
                let chosen = if self.number(first) == 0.0 { no } else { yes };
                self.sides(chosen).or_else(|| self.sides(first))
            }
            _ => None,
        }
    }

    fn value(&mut self, id: Id) -> Value {
        self.memory.values[id].unwrap_or_else(|| {
            let value = self.compute(id);
            self.set(id, value);
            value
        })
    }

    fn compute(&mut self, id: Id) -> Value {
        use Value::{Number, Point};
        match self.program.graph.nodes[id] {
            Node::Constant(value) => Number(value),
            Node::N => Number(self.cx.n() as f64),
            Node::Lipschitz => Number(self.cx.lipschitz()),
            Node::Setting { parameter, entry } => Number(match &self.memory.settings.0[parameter].1 {
                Setting::Number(value) => *value,
                Setting::Flag(on) => (*on).into(),
                Setting::Weights(list) => list.get(entry).copied().unwrap_or(0.0),
                _ => f64::NAN,
            }),
            Node::Weight { at, .. } => Number(self.weight(id, at)),
            Node::Trial(_) => unreachable!("a search sets its step before anything reads it"),
            Node::Negative(a) => Number(-self.number(a)),
            Node::Not(a) => Number((self.number(a) == 0.0).into()),
            Node::Unary(function, a) => Number(UNARY[function].1(self.number(a))),
            Node::Binary(how, a, b) => Number(how.apply(self.number(a), self.number(b))),
            Node::Choose(test, yes, no) => {
                let chosen = if self.number(test) == 0.0 { no } else { yes };
                self.value(chosen)
            }
            Node::State { first, .. } if self.cx.n() == 1 => self.value(first),
            Node::State { index, .. } => self.memory.states[index],
            Node::Past(back) => Point(self.cx.past(back)),
            Node::Distance(a, b) => Number(self.distance(a, b)),
            Node::Norm(a) => self.on([a], |cx, [a]| Number(cx.norm(a))),
            Node::Dot(a, b) => self.on([a, b], |cx, [a, b]| Number(cx.dot(a, b))),
            Node::Inner(all) => self.on(all, |cx, [a, b, c, d]| Number(cx.inner((a, b), (c, d)))),
            Node::Penalty(a) => self.on([a], |cx, [a]| Number(cx.penalty(a))),
            Node::Project(a) => self.on([a], |cx, [a]| Point(cx.projection(a))),
            Node::Smooth(a) => self.costing(id, [a], |cx, [a]| Number(cx.smooth(a))),
            Node::Gradient(a) => self.costing(id, [a], |cx, [a]| Point(cx.gradient(a))),
            Node::Gap { p, z, gradient } => {
                self.costing(id, [p, z, gradient], |cx, [p, z, _]| Number(cx.curvature_gap(z, p)))
            }
            Node::ForwardBackward { alpha, point, gradient } => {
                self.evaluate(gradient);
                Point(self.prox(alpha, point, Context::forward_backward))
            }
            Node::Prox { alpha, point } => Point(self.prox(alpha, point, Context::prox)),
            Node::Sum(ref terms, arrow) => Point(self.sum(terms, arrow)),
        }
    }

    fn on<const N: usize>(
        &mut self,
        operands: [Id; N],
        apply: fn(&mut Context, [Point; N]) -> Value,
    ) -> Value {
        let points = operands.map(|id| self.point(id));
        apply(self.cx, points)
    }

    fn costing<const N: usize>(
        &mut self,
        id: Id,
        operands: [Id; N],
        apply: fn(&mut Context, [Point; N]) -> Value,
    ) -> Value {
        let points = operands.map(|id| self.point(id));
        let tally = self.cx.tally;
        let value = apply(self.cx, points);
        if self.memory.paid[id] {
            self.cx.tally = tally;
        }
        value
    }

    /// A schedule is 0 before it begins. It is not read far ahead, where a recursion would take long.
    fn weight(&mut self, id: Id, at: Id) -> f64 {
        let (at, furthest) = (self.number(at), (self.cx.n() + LOOK_AHEAD) as f64);
        match &mut self.memory.sequences[id] {
            Some(sequence) if (1.0..=furthest).contains(&at) => sequence.at(at as u64),
            Some(_) if at > furthest || at.is_nan() => f64::NAN,
            _ => 0.0,
        }
    }

    /// A method that measures its own forward–backward step, and finds it to be nothing, is at a fixed point.
    fn distance(&mut self, a: Id, b: Id) -> f64 {
        let (from, to) = (self.point(a), self.point(b));
        let distance = self.cx.distance(from, to);
        self.cx.at_fixed_point |= distance == 0.0 && self.is_step(a, b);
        distance
    }

    fn is_step(&self, from: Id, to: Id) -> bool {
        matches!(self.program.graph.nodes[to], Node::ForwardBackward { point, .. } if point == from)
    }

    fn prox(&mut self, alpha: Id, point: Id, apply: fn(&mut Context, f64, Point) -> Point) -> Point {
        let (alpha, point) = (self.number(alpha), self.point(point));
        if alpha > 0.0 && alpha.is_finite() {
            apply(self.cx, alpha, point)
        } else if alpha == 0.0 {
            self.cx.projection(point)
        } else {
            self.memory.fault = Some(if alpha < 0.0 { Halt::Stalled } else { Halt::Diverged });
            point
        }
    }

    fn sum(&mut self, terms: &[Term], arrow: Option<Arrow>) -> Point {
        terms
            .iter()
            .flat_map(|term| term.weight.into_iter().chain(term.vectors()))
            .for_each(|id| self.evaluate(id));
        let known = |id: Id| self.memory.values[id].expect("its operands have just been evaluated");
        let terms = terms.iter().map(|term| {
            let weight = term.weight.map_or(1.0, |id| known(id).number());
            (
                if term.minus { -weight } else { weight },
                known(term.a).point(),
                term.b.map(|id| known(id).point()),
            )
        });
        let Some(Arrow { kind, from, weight }) = arrow else { return self.cx.sum(terms) };
        let step = (kind == MoveKind::Forward).then(|| weight.map_or(1.0, |id| known(id).number()));
        self.cx.sum_from((kind, known(from).point(), step), terms)
    }
}
