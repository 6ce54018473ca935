//! Runs a program as a method: its statements in order, its searches, and the change of its states.

use super::evaluation::{Evaluation, Memory, Value};
use super::graph::Node;
use super::program::{Instruction, Program, Search};
use crate::parameter::Settings;
use crate::solver::backtracking::Searcher;
use crate::solver::context::Context;
use crate::solver::inspection::Trial;
use crate::solver::method::{Halt, Method, Step};

pub struct Machine {
    program: Program,
    memory: Memory,
    progress: Progress,
    gradient_memory: usize,
}

/// What a paused iteration, which is begun again, remembers of its searches.
struct Progress {
    accepted: Vec<f64>,
    searcher: Searcher,
}

impl Machine {
    pub fn new(program: Program, settings: &Settings) -> Self {
        let accepted = Vec::with_capacity(program.searches().count());
        Self {
            memory: Memory::new(&program, settings),
            progress: Progress { accepted, searcher: Searcher::default() },
            gradient_memory: program.gradient_memory(),
            program,
        }
    }
}

impl Method for Machine {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let mut run = Evaluation::begin(&self.program, &mut self.memory, cx);
        for instruction in &self.program.instructions {
            match instruction {
                Instruction::Evaluate(id) => run.evaluate(*id),
                Instruction::Search(search) => self.progress.search(&mut run, search)?,
            }
            run.check()?;
        }
        let next = run.point(self.program.next.expect("a checked program has a next iterate"));
        let [step, second, inertia] = self.program.reports.map(|report| report.map(|id| run.number(id)));
        let alpha = step.or_else(|| run.first_step()).unwrap_or(f64::NAN);
        run.advance_states()?;
        run.cx.at_fixed_point = run.cx.at_fixed_point && run.stays_at_fixed_point(next);
        for back in 0..self.gradient_memory {
            cx.keep(cx.past(back));
        }
        self.progress.accepted.clear();
        Ok(Step { next, alpha, inertia, second })
    }

    fn memory(&self) -> usize {
        self.program.memory()
    }
}

impl Progress {
    fn search(&mut self, run: &mut Evaluation, search: &Search) -> Result<(), Halt> {
        let steps = [run.number(search.from), run.number(search.by)];
        search.before.iter().for_each(|id| run.evaluate(*id));
        run.check()?;
        if let Some(&step) = self.accepted.get(search.index).filter(|_| run.cx.inspection.is_none()) {
            run.attempt(search, step);
            return Ok(());
        }
        let program = run.program;
        let origin = search.before.iter().find_map(|id| match program.graph.nodes[*id] {
            Node::Gradient(of) => Some(of),
            _ => None,
        });
        let origin = origin.map_or(run.cx.x(), |id| run.point(id));
        let memory = &mut *run.memory;
        let mut attempt = |cx: &mut Context, step: f64| {
            let mut run = Evaluation { program, memory, cx };
            let mark = run.mark();
            let trial = run.attempt(search, step);
            if !trial.passes() || run.cx.inspection.is_some() {
                run.forget(mark, search.index);
            }
            trial
        };
        self.accepted.push(self.searcher.search(run.cx, origin, steps, &mut attempt)?.step);
        Ok(())
    }
}

impl Evaluation<'_> {
    fn attempt(&mut self, search: &Search, step: f64) -> Trial {
        let was_fixed = self.cx.at_fixed_point;
        self.set(search.step, Value::Number(step));
        search.body.iter().for_each(|id| self.evaluate(*id));
        let holds = self.number(search.test) != 0.0;
        let trial = match self.check() {
            Ok(()) => Trial::deciding(step, self.sides(search.test), holds),
            Err(_) => Trial { step, left: f64::NAN, right: f64::NAN },
        };
        // One step of a trial may stand still while another moves.
        self.cx.at_fixed_point =
            was_fixed || (self.cx.at_fixed_point && trial.passes() && trial.right == 0.0);
        trial
    }
}
