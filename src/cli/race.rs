//! Runs an experiment across the cores. Their number changes no result.

use std::time::Duration;

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::{cases, interrupt, terminal};
use crate::experiment::measured::Measured;
use crate::experiment::summary::{SweepResult, SweepSummary};
use crate::report::Track;
use crate::{Cadence, Error, Experiment, Result, Row, Run, Scene, Solver, Status, Stop, Summary};

/// How long a run goes between looks at Ctrl-C and the progress bar.
const SLICE: Duration = Duration::from_millis(50);
/// Each run's share of the progress bar.
pub const TICKS: u64 = 1000;

/// An experiment whose pictures are read and whose solvers can all start.
pub struct Race<'a> {
    pub experiment: &'a Experiment,
    pub scene: Scene,
}

/// What a race has computed, to its end or up to Ctrl-C.
pub struct Outcome {
    pub tracks: Vec<Track>,
    /// One for each solver, when they were asked for.
    pub products: Vec<Product>,
    pub sweep: Option<SweepSummary>,
    /// Those that have ended.
    pub cases: Vec<Measured>,
}

/// What a solver's last iterate stands for.
#[derive(Default)]
pub struct Product {
    pub png: Option<Vec<u8>>,
    pub drawing: Option<Vec<f64>>,
}

/// How much of each run to keep.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Rows,
    Everything,
}

impl<'a> Race<'a> {
    /// Whatever can be refused is refused here, before any long work.
    pub fn prepare(experiment: &'a Experiment) -> Result<Self> {
        let scene = experiment.scene()?;
        for (index, solver) in experiment.solvers.iter().enumerate() {
            scene.start(solver, &experiment.stop).map_err(|error| match error {
                Error::Field { field, reason } if field == solver.method() => {
                    Error::field(format!("solvers[{index}]"), format!("{field} {reason}"))
                }
                other => other,
            })?;
        }
        if let Some(sweep) = &experiment.sweep {
            let solver = &experiment.solvers[sweep.solver];
            scene.start(solver, &sweep.stop).map_err(|cause| Error::field("sweep", cause))?;
        }
        cases::check(experiment)?;
        Ok(Self { experiment, scene })
    }

    /// `title` stands beside the progress bar.
    pub fn run(&self, title: &str, keep: Keep) -> Result<Outcome> {
        let Experiment { solvers, stop, sweep, .. } = self.experiment;
        let cells = sweep.as_ref().map_or(0, |sweep| sweep.x.count * sweep.y.count);
        let runs = solvers.len() * (1 + self.experiment.case_count()) + cells;
        let bar = terminal::progress_bar(title, TICKS * runs as u64);
        interrupt::listen();

        // Each gets as many, so that their times can be compared.
        let threads = rayon::current_num_threads() / solvers.len().max(1);
        let finish = |solver| {
            let cadence = if keep == Keep::Everything { Cadence::Dense } else { Cadence::None };
            let mut run = drive(self.scene.start(solver, stop)?.with_threads(threads), stop, cadence, &bar);
            let product = if keep == Keep::Everything { self.product(&run) } else { Product::default() };
            Ok((track(&mut run), product))
        };
        let finished: Vec<_> = solvers.par_iter().with_max_len(1).map(finish).collect::<Result<_>>()?;
        let (tracks, products) = finished.into_iter().unzip();
        Ok(Outcome {
            tracks,
            products,
            sweep: self.sweep(&bar)?,
            cases: cases::run(self.experiment, keep, &bar)?,
        })
    }

    /// Cells are taken in order, from coarse to fine, so that an interrupted sweep still spans its grid.
    fn sweep(&self, bar: &ProgressBar) -> Result<Option<SweepSummary>> {
        let Some(sweep) = &self.experiment.sweep else { return Ok(None) };
        let cells = self.experiment.sweep_cells()?;
        let wanted = cells.iter().take_while(|_| !interrupt::is_requested());
        let results = wanted
            .par_bridge()
            .map(|cell| Ok(sweep.result(cell, &self.row(&cell.solver, &sweep.stop, bar)?)));
        let mut results: Vec<SweepResult> = results.collect::<Result<_>>()?;
        results.retain(|result| result.status != Status::Running);
        Ok(Some(SweepSummary::new(results)))
    }

    /// One of many runs, each on one thread.
    pub fn row(&self, solver: &Solver, stop: &Stop, bar: &ProgressBar) -> Result<Row> {
        Ok(drive(self.scene.start(solver, stop)?, stop, Cadence::None, bar).row())
    }

    fn product(&self, run: &Run) -> Product {
        let png = self.scene.restored(run).map(|picture| picture.to_png());
        Product { png, drawing: self.scene.plot().map(|plot| plot.draw(&run.iterate())) }
    }
}

impl Outcome {
    pub fn summary(&self) -> Summary {
        Summary {
            solvers: self.tracks.iter().map(|track| track.row.clone()).collect(),
            sweep: self.sweep.clone(),
            cases: self.cases.iter().map(|measured| measured.case.clone()).collect(),
        }
    }
}

/// Runs to the end, or to Ctrl-C.
fn drive(mut run: Run, stop: &Stop, cadence: Cadence, bar: &ProgressBar) -> Run {
    let mut shown = 0;
    while !interrupt::is_requested() && run.advance(u64::MAX, SLICE, cadence) == Status::Running {
        let ticks = ((TICKS as f64 * share_done(&run, stop)) as u64).clamp(shown, TICKS);
        bar.inc(ticks - shown);
        shown = ticks;
    }
    bar.inc(TICKS - shown);
    run
}

/// The trace ends with the last iterate, also where Ctrl-C came between two samples.
fn track(run: &mut Run) -> Track {
    let (row, mut trace) = (run.row(), run.take_samples());
    if trace.last().is_none_or(|last| last.iteration < row.sample.iteration) {
        trace.push(row.sample);
    }
    Track { row, trace }
}

fn share_done(run: &Run, stop: &Stop) -> f64 {
    let counts = run.counts();
    let budgets = [
        (counts.iteration as f64, Some(stop.iterations as f64)),
        (counts.cost, stop.cost),
        (counts.seconds, stop.seconds),
    ];
    budgets.into_iter().filter_map(|(spent, budget)| Some(spent / budget?)).fold(0.0, f64::max)
}
