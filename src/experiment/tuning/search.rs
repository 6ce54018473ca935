//! One solver's search, after Tolson and Shoemaker's dynamically dimensioned search. It changes the best values
//! so far: at first many of them and by much, and at the end one and by little.

use serde_json::{Value, json};

use super::knobs::{Knob, edges, knobs};
use crate::experiment::solvers;
use crate::experiment::summary::Row;
use crate::imaging::random::{Random, Stream};
use crate::parameter::fields::Field;
use crate::solver::catalogue::Solver;
use crate::solver::condition::{Coverage, Finding};

/// The deviation of a move, as a share of its slider, in the first run and in the last.
const REACH: [f64; 2] = [0.4, 0.05];
/// How many draws may be refused before a search looks anywhere, and as many again before it gives up.
const DRAWS: usize = 200;

/// How well a run did. Less is better, and a later number only breaks a tie.
pub type Rank = [f64; 3];

pub struct Search {
    pub own: Solver,
    pub knobs: Vec<Knob>,
    /// For each condition of the theorem, the worst that it may fare. Empty if the search may go anywhere.
    bars: Vec<Coverage>,
    lipschitz: Option<f64>,
    random: Random,
    tried: Vec<Solver>,
    /// How many runs have ended, and how the first did, which has the solver's own values.
    pub runs: usize,
    pub first: Option<Row>,
    pub best: Option<(Rank, Solver, Row)>,
}

impl Search {
    pub fn new(own: &Solver, horizon: f64, lipschitz: Option<f64>, seed: u64, anywhere: bool) -> Self {
        let mut search = Self {
            own: own.clone(),
            knobs: knobs(own, horizon),
            bars: Vec::new(),
            lipschitz,
            random: Random::new(seed, Stream::Tuning),
            tried: vec![own.clone()],
            runs: 0,
            first: None,
            best: None,
        };
        if !anywhere {
            search.set_bars();
        }
        search
    }

    /// A condition binds unless no values meet it, as when it asks for another kind of schedule.
    fn set_bars(&mut self) {
        self.bars = self.findings(&self.own).map(|own| own.coverage.max(Coverage::Eventually)).collect();
        for _ in 0..DRAWS {
            if self.bars.iter().all(|bar| *bar == Coverage::Eventually) {
                break;
            }
            let Some(drawn) = self.draw(None) else { continue };
            let lowered = self.findings(&drawn).zip(&self.bars);
            self.bars = lowered.map(|(new, bar)| new.coverage.clamp(Coverage::Eventually, *bar)).collect();
        }
    }

    fn findings(&self, solver: &Solver) -> impl Iterator<Item = Finding> + use<> {
        let conditions = solver.entry.conditions.iter();
        let findings = conditions.map(|condition| condition.check(&solver.settings, self.lipschitz));
        findings.collect::<Vec<_>>().into_iter()
    }

    pub fn admits(&self, solver: &Solver) -> bool {
        self.findings(solver).zip(&self.bars).all(|(finding, bar)| finding.coverage <= *bar)
    }

    /// The conditions that cannot bind the search.
    pub fn waived(&self) -> impl Iterator<Item = Finding> {
        let barred = self.findings(&self.own).zip(&self.bars);
        barred.filter(|(_, bar)| **bar > Coverage::Eventually).map(|(finding, _)| finding)
    }

    /// Values that have not been tried, for a search of `runs` runs. There are none once it has had them all.
    pub fn propose(&mut self, runs: usize) -> Option<Solver> {
        if self.tried.len() >= runs || self.knobs.is_empty() {
            return None;
        }
        let progress = libm::log(self.tried.len() as f64) / libm::log(runs as f64);
        let fresh = (0..2 * DRAWS).find_map(|draw| {
            let drawn = self.draw((draw < DRAWS).then_some(progress))?;
            (self.admits(&drawn) && !self.tried.contains(&drawn)).then_some(drawn)
        })?;
        self.tried.push(fresh.clone());
        Some(fresh)
    }

    /// Without a rank the run has failed. Of equals, the earlier stays.
    pub fn record(&mut self, solver: Solver, row: Row, rank: Option<Rank>) {
        self.runs += 1;
        self.first.get_or_insert_with(|| row.clone());
        let Some(rank) = rank.filter(|_| self.admits(&solver)) else { return };
        if self.best.as_ref().is_none_or(|(best, ..)| rank < *best) {
            self.best = Some((rank, solver, row));
        }
    }

    /// Near the best at this `progress`, from 0 to 1. Anywhere without one, or while there is no best.
    fn draw(&mut self, progress: Option<f64>) -> Option<Solver> {
        let mut values = json!(self.best.as_ref().map_or(&self.own, |(_, solver, _)| solver));
        let progress = progress.filter(|_| self.best.is_some() || self.tried.len() == 1);
        let reach = progress.map(|progress| REACH[0] * libm::pow(REACH[1] / REACH[0], progress * progress));
        let surely = self.random.uniform(0.0, self.knobs.len() as f64) as usize;
        for (index, knob) in self.knobs.iter().enumerate() {
            if self.random.uniform(0.0, 1.0) >= progress.unwrap_or(0.0) || index == surely {
                knob.turn(values.pointer_mut(&knob.pointer())?, reach, &mut self.random);
            }
        }
        self.within_ranges(values)
    }

    /// A number that has left its theorem's range goes back to the edge, where the best value often lies.
    fn within_ranges(&self, mut values: Value) -> Option<Solver> {
        let read = |values: &Value| solvers::solver(Field::new(values, "solver")).ok();
        let mut solver = read(&values)?;
        for condition in self.own.entry.conditions.iter().take(self.bars.len()) {
            let check = |solver: &Solver| condition.check(&solver.settings, self.lipschitz);
            let Finding { parameter, range: Some(range), .. } = check(&solver) else { continue };
            for edge in edges(range, solver.settings.number(parameter)) {
                if check(&solver).coverage == Coverage::Outside {
                    values[parameter] = edge.into();
                    solver = read(&values).unwrap_or(solver);
                }
            }
        }
        read(&values)
    }
}
