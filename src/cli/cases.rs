//! Runs the cases of an experiment across the cores.

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::interrupt;
use super::race::{Keep, Race, TICKS};
use crate::experiment::measured::Measured;
use crate::experiment::vary::{Values, blame};
use crate::{Case, Experiment, Result, Row, Status, Stop};

/// Refuses the first case whose files cannot be read or whose solvers cannot start.
pub fn check(experiment: &Experiment) -> Result<()> {
    let mut cases = experiment.cases();
    loop {
        let some: Vec<_> = cases.by_ref().take(rayon::current_num_threads()).collect::<Result<_>>()?;
        let fault = |(values, alone): &(Values, Experiment)| Some(blame(values, Race::prepare(alone).err()?));
        match some.par_iter().find_map_first(fault) {
            Some(error) => return Err(error),
            None if some.is_empty() => return Ok(()),
            None => {}
        }
    }
}

/// The cases that have ended before Ctrl-C, in order. Each has one run's share of the bar for each solver of
/// `experiment`. Only the files need the profile, for which a case without a target runs twice.
pub fn run(experiment: &Experiment, keep: Keep, bar: &ProgressBar) -> Result<Vec<Measured>> {
    let wanted = experiment.cases().enumerate().take_while(|_| !interrupt::is_requested());
    let ended = wanted.par_bridge().map(|(index, case)| {
        let (values, alone) = case?;
        let measured = measure(&values, &alone, keep).map_err(|error| blame(&values, error))?;
        bar.inc(TICKS * experiment.solvers.len() as u64);
        Ok(measured.map(|measured| (index, measured)))
    });
    let mut ended: Vec<(usize, Measured)> = ended.filter_map(Result::transpose).collect::<Result<_>>()?;
    ended.sort_by_key(|(index, _)| *index);
    Ok(ended.into_iter().map(|(_, measured)| measured).collect())
}

fn measure(values: &Values, experiment: &Experiment, keep: Keep) -> Result<Option<Measured>> {
    let race = Race { experiment, scene: experiment.scene()? };
    let rows = |stop: &Stop| {
        let solvers = experiment.solvers.par_iter().with_max_len(1);
        let rows = solvers.map(|solver| race.row(solver, stop, &ProgressBar::hidden()));
        rows.collect::<Result<Vec<Row>>>()
    };
    let (solvers, target) = (rows(&experiment.stop)?, experiment.stop.target);
    let mut chased = None;
    if keep == Keep::Everything && target.is_none() {
        let start = race.scene.start(&experiment.solvers[0], &Stop::after(0))?.row();
        if let Some(stop) = experiment.chase(&start.sample, &solvers) {
            chased = stop.target.zip(Some(rows(&stop)?));
        }
    }
    let mut all = solvers.iter().chain(chased.iter().flat_map(|(_, rows)| rows));
    if all.any(|row| row.status == Status::Running) {
        return Ok(None);
    }
    let case = Case { values: values.clone(), solvers };
    Ok(Some(Measured { case, metric: experiment.leading_metric(), target, chased }))
}
