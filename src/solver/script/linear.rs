//! Sums of scaled vectors. They stay lists of terms for as long as they can, so that each is one pass at most.

use super::graph::{Arrow, Graph, Id, Node, Term};
use crate::solver::anatomy::MoveKind;
use crate::syntax::functions::Operator;

#[derive(Clone, Debug, Default)]
pub struct Linear(pub Vec<Term>);

impl Linear {
    pub fn of(vector: Id) -> Self {
        Self(vec![Term::of(vector)])
    }

    pub fn difference(a: Id, b: Id) -> Self {
        Self(vec![Term { b: Some(b), ..Term::of(a) }])
    }

    pub fn negated(mut self) -> Self {
        self.0.iter_mut().for_each(|term| term.minus = !term.minus);
        self
    }

    /// `a − b` becomes one term, which is taken before it is scaled, since near a solution the two are close.
    pub fn total(parts: impl IntoIterator<Item = Self>) -> Self {
        let terms: Vec<Term> = parts.into_iter().flat_map(|part| part.0).collect();
        match terms[..] {
            [a, b] if a.is_plain() && (Term { minus: !b.minus, ..b }).is_plain() => {
                Self::difference(a.a, b.a)
            }
            _ => Self(terms),
        }
    }

    /// `how` multiplies or divides.
    pub fn scaled(mut self, graph: &mut Graph, how: Operator, factor: Id) -> Self {
        for term in &mut self.0 {
            term.weight = Some(match (term.weight, how) {
                (None, Operator::Multiply) => factor,
                (weight, _) => {
                    let weight = weight.unwrap_or_else(|| graph.add(Node::Constant(1.0)));
                    graph.add(Node::Binary(how, weight, factor))
                }
            });
        }
        self
    }

    /// The node that holds its value.
    pub fn node(self, graph: &mut Graph) -> Id {
        match self.0[..] {
            [only] if only.is_plain() => only.a,
            _ => {
                let arrow = self.arrow(graph);
                graph.add(Node::Sum(self.0, arrow))
            }
        }
    }

    pub fn norm(self, graph: &mut Graph) -> Id {
        let node = match self.ends() {
            Some([a, b]) => Node::Distance(a.min(b), a.max(b)),
            None => Node::Norm(self.node(graph)),
        };
        graph.add(node)
    }

    pub fn dot(self, other: Self, graph: &mut Graph) -> Id {
        let node = match (self.ends(), other.ends()) {
            (Some([a, b]), Some([c, d])) => Node::Inner([a, b, c, d]),
            _ => Node::Dot(self.node(graph), other.node(graph)),
        };
        graph.add(node)
    }

    /// `prox(α, v − α·F(v))` is one step, however it is spelled.
    pub fn prox(self, graph: &mut Graph, alpha: Id) -> Id {
        let terms = match self.0[..] {
            [only] if only.is_plain() => match &graph.nodes[only.a] {
                Node::Sum(terms, _) => terms,
                _ => &self.0,
            },
            _ => &self.0,
        };
        let node = match terms[..] {
            [start, Term { minus: true, weight, a: gradient, b: None }]
                if start.is_plain()
                    && weight == Some(alpha)
                    && graph.nodes[gradient] == Node::Gradient(start.a) =>
            {
                Node::ForwardBackward { alpha, point: start.a, gradient }
            }
            _ => Node::Prox { alpha, point: self.node(graph) },
        };
        graph.add(node)
    }

    /// `a` and `b`, if it is `a − b`.
    fn ends(&self) -> Option<[Id; 2]> {
        match self.0[..] {
            [Term { minus, weight: None, a, b: Some(b) }] => Some(if minus { [b, a] } else { [a, b] }),
            _ => None,
        }
    }

    /// A sum without a point among its terms is a direction, and is not drawn.
    fn arrow(&self, graph: &Graph) -> Option<Arrow> {
        let start =
            self.0.iter().position(|term| term.b.is_none() && !term.minus && graph.is_point(term.a))?;
        let from = self.0[start].a;
        let others = || self.0.iter().enumerate().filter(|(index, _)| *index != start).map(|(_, term)| term);
        let is_gradient = |id: Id| matches!(graph.nodes[id], Node::Gradient(_));
        let is_old = |id: Id| matches!(graph.nodes[id], Node::Past(1..));
        let inertial =
            others().find(|term| !term.minus && term.b.is_some_and(|b| term.a == from || is_old(b)));
        let forward = others().find(|term| term.minus && term.b.is_none() && is_gradient(term.a));
        let (kind, term) = if inertial.is_some() {
            (MoveKind::Extrapolation, inertial)
        } else if forward.is_some() {
            (MoveKind::Forward, forward)
        } else if others().any(|term| term.vectors().all(is_gradient)) {
            (MoveKind::Correction, None)
        } else if others().any(|term| term.minus && is_old(term.a)) {
            (MoveKind::Extrapolation, None)
        } else {
            (MoveKind::Combination, None)
        };
        Some(Arrow { kind, from, weight: term.and_then(|term| term.weight) })
    }
}
