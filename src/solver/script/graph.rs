//! An iteration as a graph of operations. What is written twice is one node, and so is computed once.

use crate::solver::anatomy::MoveKind;
use crate::syntax::functions::Operator;

/// A node's place in its graph. Its operands all have lower ones.
pub type Id = usize;

/// `±weight·(a − b)`, where the weight and `b` may be missing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    pub minus: bool,
    pub weight: Option<Id>,
    pub a: Id,
    pub b: Option<Id>,
}

impl Term {
    pub fn of(a: Id) -> Self {
        Self { minus: false, weight: None, a, b: None }
    }

    /// It is `a` and no more.
    pub fn is_plain(&self) -> bool {
        *self == Self::of(self.a)
    }

    pub fn vectors(&self) -> impl Iterator<Item = Id> + use<> {
        [self.a].into_iter().chain(self.b)
    }
}

/// A test is a number, 1 or 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Constant(f64),
    N,
    Lipschitz,
    /// The entry of a parameter that is a list, or else the parameter itself.
    Setting {
        parameter: usize,
        entry: usize,
    },
    /// A schedule's weight at some iteration.
    Weight {
        parameter: usize,
        entry: usize,
        at: Id,
    },
    /// The step that a search is trying, or has accepted.
    Trial(usize),
    Negative(Id),
    Not(Id),
    /// By its position among the functions of one number.
    Unary(usize, Id),
    Binary(Operator, Id, Id),
    Dot(Id, Id),
    /// `‖a − b‖`.
    Distance(Id, Id),
    Norm(Id),
    /// `⟨a − b, c − d⟩`.
    Inner([Id; 4]),
    Smooth(Id),
    Penalty(Id),
    /// `f(p) − f(z) − ⟨p − z, Fz⟩`, which a problem may know in a form that does not cancel.
    Gap {
        p: Id,
        z: Id,
        gradient: Id,
    },

    /// A test, and the number or vector for either outcome.
    Choose(Id, Id, Id),
    State {
        index: usize,
        first: Id,
    },

    /// The iterate of so many iterations ago.
    Past(usize),
    Gradient(Id),
    ForwardBackward {
        alpha: Id,
        point: Id,
        gradient: Id,
    },
    Prox {
        alpha: Id,
        point: Id,
    },
    Project(Id),
    Sum(Vec<Term>, Option<Arrow>),
}

/// How a sum is drawn in the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arrow {
    pub kind: MoveKind,
    pub from: Id,
    /// The size of a forward step, or the weight of an extrapolation.
    pub weight: Option<Id>,
}

impl Node {
    pub fn operands(&self) -> Vec<Id> {
        match *self {
            Self::Constant(_)
            | Self::N
            | Self::Lipschitz
            | Self::Setting { .. }
            | Self::Trial(_)
            | Self::Past(_) => Vec::new(),
            Self::Weight { at: a, .. }
            | Self::Negative(a)
            | Self::Not(a)
            | Self::Unary(_, a)
            | Self::Norm(a)
            | Self::Smooth(a)
            | Self::Penalty(a)
            | Self::State { first: a, .. }
            | Self::Gradient(a)
            | Self::Project(a) => vec![a],
            Self::Binary(_, a, b)
            | Self::Dot(a, b)
            | Self::Distance(a, b)
            | Self::Prox { alpha: a, point: b } => {
                vec![a, b]
            }
            Self::Choose(a, b, c)
            | Self::Gap { p: a, z: b, gradient: c }
            | Self::ForwardBackward { alpha: a, point: b, gradient: c } => vec![a, b, c],
            Self::Inner(all) => all.to_vec(),
            Self::Sum(ref terms, _) => {
                terms.iter().flat_map(|term| term.vectors().chain(term.weight)).collect()
            }
        }
    }

    /// The operands that it needs whichever way its tests fall.
    pub fn certain_operands(&self) -> Vec<Id> {
        match *self {
            Self::Choose(test, ..) => vec![test],
            Self::State { .. } => Vec::new(),
            _ => self.operands(),
        }
    }

    /// The size of the prox that it takes.
    pub fn step(&self) -> Option<Id> {
        match *self {
            Self::ForwardBackward { alpha, .. } | Self::Prox { alpha, .. } => Some(alpha),
            _ => None,
        }
    }

    /// Whether its value needs a vector of its own.
    pub fn takes_room(&self) -> bool {
        self.step().is_some() || matches!(self, Self::Gradient(_) | Self::Project(_) | Self::Sum(..))
    }
}

#[derive(Clone, Copy, Debug)]
struct Facts {
    /// The longest chain of operands below it.
    height: usize,
    /// A bit for each search whose step it depends on.
    searches: u32,
    is_point: bool,
}

#[derive(Debug, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    facts: Vec<Facts>,
    pub height: usize,
}

impl Graph {
    /// Arithmetic on constants is done here, so that `prev(x, k - 1)` is known before anything runs.
    pub fn add(&mut self, node: Node) -> Id {
        let folded = match node {
            Node::Negative(a) => self.constant(a).map(|a| -a),
            Node::Binary(how, a, b) if !how.compares() => {
                self.constant(a).zip(self.constant(b)).map(|(a, b)| how.apply(a, b))
            }
            _ => None,
        };
        // −0 would be taken for 0, which equals it.
        let node =
            folded.filter(|value| *value != 0.0 || value.is_sign_positive()).map_or(node, Node::Constant);
        self.find(&node).unwrap_or_else(|| self.push(node))
    }

    pub fn find(&self, node: &Node) -> Option<Id> {
        self.nodes.iter().position(|known| known == node)
    }

    pub fn constant(&self, id: Id) -> Option<f64> {
        match self.nodes[id] {
            Node::Constant(value) => Some(value),
            _ => None,
        }
    }

    pub fn depends_on(&self, id: Id, search: usize) -> bool {
        self.facts[id].searches & 1 << search != 0
    }

    /// Whether it is a place, as an iterate is, and not a direction, as a gradient or a move is.
    pub fn is_point(&self, id: Id) -> bool {
        self.facts[id].is_point
    }

    /// For each node, whether it is one of the `roots` or is reached from them.
    pub fn reach(&self, roots: impl IntoIterator<Item = Id>, operands: impl Fn(Id) -> Vec<Id>) -> Vec<bool> {
        let mut reached = vec![false; self.nodes.len()];
        roots.into_iter().for_each(|root| reached[root] = true);
        for id in (0..self.nodes.len()).rev() {
            if reached[id] {
                operands(id).into_iter().for_each(|operand| reached[operand] = true);
            }
        }
        reached
    }

    fn push(&mut self, node: Node) -> Id {
        let own = if let Node::Trial(search) = node { 1 << search } else { 0 };
        let is_point = match node {
            Node::Past(_) | Node::ForwardBackward { .. } | Node::Prox { .. } | Node::Project(_) => true,
            Node::Choose(_, like, _) | Node::State { first: like, .. } => self.is_point(like),
            Node::Sum(_, arrow) => arrow.is_some(),
            _ => false,
        };
        let mut facts = Facts { height: 1, searches: own, is_point };
        for operand in node.operands() {
            facts.height = facts.height.max(self.facts[operand].height + 1);
            facts.searches |= self.facts[operand].searches;
        }
        self.height = self.height.max(facts.height);
        self.nodes.push(node);
        self.facts.push(facts);
        self.nodes.len() - 1
    }
}
