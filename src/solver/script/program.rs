//! A checked method, ready to run, and what follows from its graph.

use super::graph::{Arrow, Graph, Id, Node};
use crate::solver::anatomy::MoveKind;

/// What a method reports of each iteration: the names in `report`, and the fields of a sample.
pub const REPORTS: [&str; 3] = ["step", "second_step", "inertia"];

#[derive(Debug, Default)]
pub struct Program {
    pub graph: Graph,
    pub instructions: Vec<Instruction>,
    pub next: Option<Id>,
    pub states: Vec<State>,
    /// In the order of [`REPORTS`].
    pub reports: [Option<Id>; 3],
}

#[derive(Debug)]
pub enum Instruction {
    Evaluate(Id),
    Search(Search),
}

#[derive(Debug)]
pub struct Search {
    /// Among the method's searches.
    pub index: usize,
    pub step: Id,
    pub from: Id,
    pub by: Id,
    /// What every trial needs and no trial changes.
    pub before: Vec<Id>,
    pub body: Vec<Id>,
    pub test: Id,
}

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub node: Id,
    /// Without one, it keeps its value.
    pub next: Option<Id>,
    pub is_vector: bool,
}

impl Program {
    pub fn uses(&self, wanted: fn(&Node) -> bool) -> bool {
        self.graph.nodes.iter().any(wanted)
    }

    pub fn searches(&self) -> impl Iterator<Item = &Search> {
        self.instructions.iter().filter_map(|instruction| match instruction {
            Instruction::Search(search) => Some(search),
            Instruction::Evaluate(_) => None,
        })
    }

    /// How many iterates it looks back on, the current one included.
    pub fn memory(&self) -> usize {
        self.furthest(Some).max(1) + 1
    }

    /// How far back it needs `F` of an iterate.
    pub fn gradient_memory(&self) -> usize {
        self.furthest(|node| if let Node::Gradient(of) = node { Some(&self.graph.nodes[*of]) } else { None })
    }

    /// The most vectors that it holds at once, with the iterates that it remembers.
    pub fn vectors(&self) -> usize {
        let graph = &self.graph;
        let made = graph.nodes.iter().filter(|node| node.takes_room()).count();
        let states = self.states.iter().filter(|state| state.is_vector).map(|state| Some(state.node));
        let iterates = (0..=self.gradient_memory()).map(|back| graph.find(&Node::Past(back)));
        // `F` of a point that lasts is kept with it, even if no node asks for it.
        let unasked =
            |point: &Option<Id>| point.and_then(|point| graph.find(&Node::Gradient(point))).is_none();
        made.max(2) + self.memory() + states.clone().count() + states.chain(iterates).filter(unasked).count()
    }

    /// For each parameter in turn, whether it matters only to how searches test and shrink their steps.
    pub fn steering_parameters(&self) -> impl Iterator<Item = bool> {
        let graph = &self.graph;
        let read = |roots: Vec<Id>| graph.reach(roots, |id| graph.nodes[id].operands());
        let steering = read(self.searches().flat_map(|search| [search.by, search.test]).collect());
        let elsewhere = read(self.results());
        (0..).map(move |parameter| {
            let is_it = |id: &Id| match graph.nodes[*id] {
                Node::Setting { parameter: own, .. } => own == parameter,
                _ => false,
            };
            let nodes = || (0..graph.nodes.len()).filter(is_it);
            nodes().any(|id| steering[id]) && !nodes().any(|id| elsewhere[id])
        })
    }

    /// Fills in what the text leaves unsaid: the step is that of its first prox, the second step the first that
    /// differs, and the inertia the weight of its first extrapolation.
    pub fn infer_reports(&mut self) {
        let roots = self.results().into_iter().chain(self.searches().map(|search| search.test));
        let certain = self.graph.reach(roots, |id| self.graph.nodes[id].certain_operands());
        let nodes = || self.graph.nodes.iter().zip(&certain);
        // Where a test chooses the first prox, only the run can tell.
        let first = nodes().find(|(node, _)| node.step().is_some());
        let first = first.filter(|(_, certain)| **certain).and_then(|(node, _)| node.step());
        let certain = || nodes().filter(|(_, certain)| **certain).map(|(node, _)| node);
        let second = first.and(certain().filter_map(Node::step).find(|step| Some(*step) != first));
        let inertia = certain().find_map(|node| match node {
            Node::Sum(_, Some(Arrow { kind: MoveKind::Extrapolation, weight, .. })) => *weight,
            _ => None,
        });
        for (report, inferred) in self.reports.iter_mut().zip([first, second, inertia]) {
            *report = report.or(inferred);
        }
    }

    /// All that an iteration asks for, but for the factors and tests of its searches.
    fn results(&self) -> Vec<Id> {
        let asked = self.instructions.iter().flat_map(|instruction| match instruction {
            Instruction::Evaluate(id) => vec![*id],
            Instruction::Search(search) => [&[search.from], &search.body[..]].concat(),
        });
        asked.chain(self.next).chain(self.states.iter().filter_map(|state| state.next)).collect()
    }

    fn furthest<'a>(&'a self, iterate: impl Fn(&'a Node) -> Option<&'a Node>) -> usize {
        let back = |node: &Node| if let Node::Past(back) = node { *back } else { 0 };
        self.graph.nodes.iter().filter_map(iterate).map(back).max().unwrap_or(0)
    }
}
