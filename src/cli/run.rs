//! `proxlab run`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::folder::Folder;
use super::race::{Keep, Outcome, Race};
use super::{files, interrupt, terminal};
use crate::experiment::summary::SweepResult;
use crate::experiment::sweep::Sweep;
use crate::report::cases::CaseReport;
use crate::report::escape::one_line;
use crate::report::{Format, Track, results, sweep};
use crate::{Error, Experiment, Result};

#[derive(clap::Args)]
pub struct Arguments {
    /// The experiment, as JSON; `proxlab schema` describes it, and the page saves one
    file: PathBuf,
    /// Print the summary as JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Also write the restored pictures, the trace, charts and tables to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn run(Arguments { file, json, out }: &Arguments) -> Result<()> {
    let experiment = Experiment::from_file(file).map_err(in_file(file))?;
    let race = Race::prepare(&experiment).map_err(in_file(file))?;
    race.scene.notes().iter().for_each(|note| terminal::tell(&format!("note: {}", one_line(note))));
    let folder = out.as_ref().map(|path| Folder::create(path, &inputs(file, &experiment))).transpose()?;

    let outcome = race.run("Solving", if folder.is_some() { Keep::Everything } else { Keep::Rows })?;
    if interrupt::is_requested() {
        terminal::tell("Interrupted. These are the results so far.");
    }
    // Each is tried even if the other fails, so that a long run is not lost.
    let printed = terminal::print(&if *json {
        outcome.summary().to_json() + "\n"
    } else {
        readable(&experiment, &outcome)
    });
    folder.map_or(Ok(()), |folder| files::write(&folder, &race, &outcome)).and(printed)
}

/// Puts the file's name before that of a field at fault.
pub fn in_file(file: &Path) -> impl Fn(Error) -> Error {
    move |error| match error {
        Error::Field { field, reason } => Error::field(format!("{}: {field}", file.display()), reason),
        other => other,
    }
}

/// What the problem and its cases name as files.
pub fn sources(experiment: &Experiment) -> BTreeSet<String> {
    let named = |experiment: &Experiment| -> Vec<String> {
        experiment.problem.files().into_iter().map(|named| named.source.to_owned()).collect()
    };
    experiment.cases().flatten().flat_map(|(_, case)| named(&case)).chain(named(experiment)).collect()
}

pub fn inputs(file: &Path, experiment: &Experiment) -> Vec<PathBuf> {
    sources(experiment).iter().map(|source| experiment.folder.join(source)).chain([file.to_owned()]).collect()
}

fn readable(experiment: &Experiment, Outcome { tracks, sweep, cases, .. }: &Outcome) -> String {
    let mut text = results::results(tracks).to_text();
    let caveats = tracks.iter().filter_map(|Track { row, .. }| {
        Some(format!("{}: {}\n", one_line(&row.label), row.caveat.as_ref()?))
    });
    let caveats: String = caveats.collect();
    if !caveats.is_empty() {
        text += &format!("\n{caveats}");
    }
    let checkpoints = results::checkpoints(tracks);
    if !checkpoints.rows.is_empty() {
        text += &format!("\nCheckpoints\n{}", checkpoints.to_text());
    }
    if let (Some(spec), Some(summary)) = (&experiment.sweep, sweep) {
        text += &readable_sweep(spec, &one_line(&tracks[spec.solver].row.label), &summary.cells);
    }
    if let Some(report) = CaseReport::new(cases, experiment.case_count()) {
        text += &format!("\nCases\n{}{}\n", report.means().to_text(), report.caption().replace(". ", ".\n"));
    }
    text
}

fn readable_sweep(spec: &Sweep, label: &str, cells: &[SweepResult]) -> String {
    let (quantity, grid) = (sweep::measured(spec), sweep::grid(spec, cells));
    let mut text = format!("\nSweep: {} of {label}\n{}", quantity.title, grid.to_text());
    let (shown, all) = (grid.rows.len() * (grid.headers.len() - 1), spec.x.count * spec.y.count);
    if cells.len() < all {
        text += &format!("{} of {all} cells have run.\n", cells.len());
    } else if shown < all {
        text += &format!("This shows {shown} of {all} cells; --json and --out give them all.\n");
    }
    if let Some(&SweepResult { x, y, value: Some(value), .. }) = sweep::best(spec, cells) {
        let (value, [x, y]) =
            (quantity.format.apply(value), [x, y].map(|at| Format::Significant(4).apply(at)));
        text += &format!("Best: {value} at {} = {x}, {} = {y}\n", spec.x.parameter, spec.y.parameter);
    }
    text
}
