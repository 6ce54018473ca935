//! Checks `search` and `until`.

use super::{Checked, Checker, Meaning, Value};
use crate::solver::script::graph::{Id, Node};
use crate::solver::script::limits;
use crate::solver::script::program::{Instruction, Search};
use crate::syntax::functions::Operator;
use crate::syntax::mistake::Mistake;
use crate::syntax::tree::{Expr, Form, Name};

impl Checker<'_> {
    pub(super) fn begin_search(&mut self, name: &Name, from: &Expr, by: &Expr) -> Checked<()> {
        self.outside_search(name)?;
        let index = self.program.searches().count();
        if index == limits::SEARCHES {
            return Err(Mistake::new(name.span, format!("the limit is {} searches", limits::SEARCHES)));
        }
        let (from, by, step) = (self.number(from)?, self.number(by)?, self.add(Node::Trial(index)));
        let search = Search { index, step, from, by, before: Vec::new(), body: Vec::new(), test: step };
        self.open = Some((name.span, search));
        self.bind(name, Meaning::Value(Value::Number(step)))
    }

    pub(super) fn end_search(&mut self, test: &Expr) -> Checked<()> {
        let Some((_, mut search)) = self.open.take() else {
            return Err(Mistake::new(test.span, "this `until` has no `search` above it"));
        };
        let gathered = self.with_gap_gathered(test)?;
        let test = gathered.as_ref().unwrap_or(test).bare();
        search.test = self.test(test)?;
        if let (0, Form::Compare(how, sides)) = (search.index, &test.form) {
            let [left, right] = (**sides).clone();
            self.sides = Some(if how.descends() { [right, left] } else { [left, right] });
        }
        let graph = &self.program.graph;
        let varies = |id: Id| graph.depends_on(id, search.index);
        let operands = |id: Id| if varies(id) { graph.nodes[id].certain_operands() } else { Vec::new() };
        let needed = graph.reach(search.body.iter().copied().chain([search.test]), operands);
        search.before = (0..needed.len()).filter(|&id| needed[id] && !varies(id)).collect();
        self.program.instructions.push(Instruction::Search(search));
        Ok(())
    }

    /// Papers print the descent test as `f(p) ≤ f(z) + ⟨p − z, Fz⟩ + …`, which rounding decides near a
    /// solution. With those three terms on one side, it is evaluated without cancellation.
    fn with_gap_gathered(&mut self, test: &Expr) -> Checked<Option<Expr>> {
        let Form::Compare(how, sides) = &test.bare().form else { return Ok(None) };
        let [low, high] = if how.descends() { [&sides[1], &sides[0]] } else { [&sides[0], &sides[1]] };
        let mut terms = terms_of(low);
        terms.extend(terms_of(high).into_iter().map(opposed));
        let mut nodes = Vec::new();
        for (sign, term) in &terms {
            let Value::Number(id) = self.value(term)? else { return Ok(None) };
            nodes.push((*sign, id));
        }
        let Some((_, positions)) = self.find_gap(&nodes) else { return Ok(None) };
        let gap = positions.iter().map(|&position| terms[position].clone()).collect();
        let others = terms.into_iter().enumerate().filter(|(position, _)| !positions.contains(position));
        let others: Vec<_> = others.map(|(_, term)| opposed(term)).collect();
        let others = if others.is_empty() { Form::Number(0.0) } else { Form::Sum(others) };
        let mut sides = [Form::Sum(gap), others].map(|form| Expr { form, span: test.span });
        if how.descends() {
            sides.reverse();
        }
        Ok(Some(Expr { form: Form::Compare(*how, Box::new(sides)), span: test.span }))
    }

    /// The node for `f(p) − f(z) − ⟨p − z, Fz⟩`, and where those three stand among `terms`.
    pub(super) fn find_gap(&self, terms: &[(Operator, Id)]) -> Option<(Node, [usize; 3])> {
        let nodes = &self.program.graph.nodes;
        let position =
            |sign, node: Node| terms.iter().position(|&(known, id)| known == sign && nodes[id] == node);
        terms.iter().enumerate().find_map(|(slope, &(sign, id))| {
            let (Operator::Subtract, &Node::Dot(a, b)) = (sign, &nodes[id]) else { return None };
            let (gradient, direction) = if matches!(nodes[a], Node::Gradient(_)) { (a, b) } else { (b, a) };
            let (&Node::Gradient(z), Node::Sum(moves, _)) = (&nodes[gradient], &nodes[direction]) else {
                return None;
            };
            let [only] = moves[..] else { return None };
            let p = (!only.minus && only.weight.is_none() && only.b == Some(z)).then_some(only.a)?;
            let values =
                [position(Operator::Add, Node::Smooth(p))?, position(Operator::Subtract, Node::Smooth(z))?];
            Some((Node::Gap { p, z, gradient }, [values[0], values[1], slope]))
        })
    }
}

fn terms_of(side: &Expr) -> Vec<(Operator, Expr)> {
    match &side.bare().form {
        Form::Sum(terms) => terms.clone(),
        _ => vec![(Operator::Add, side.clone())],
    }
}

fn opposed((sign, term): (Operator, Expr)) -> (Operator, Expr) {
    (if sign == Operator::Add { Operator::Subtract } else { Operator::Add }, term)
}
