//! `proxlab tune`.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::{Value, json};

use super::folder::Folder;
use super::race::{Race, TICKS};
use super::run::{in_file, inputs, sources};
use super::{interrupt, terminal};
use crate::experiment::stop::read_metric;
use crate::experiment::tuning::{Tuner, TuningRun};
use crate::parameter::fields::Field;
use crate::report::escape::one_line;
use crate::report::tuning;
use crate::{Error, Experiment, Result, Row, Status, TuneOptions, Tuning};

#[derive(clap::Args)]
pub struct Arguments {
    /// The experiment, as JSON
    file: PathBuf,
    /// How many runs each solver gets. The first has its own values
    #[arg(long, default_value_t = TuneOptions::default().runs)]
    runs: usize,
    /// Draws the values to try
    #[arg(long, default_value_t = TuneOptions::default().seed)]
    seed: u64,
    /// What to make best, such as psnr or objective [default: the cost of reaching the stop's target, or else
    /// the problem's first metric]
    #[arg(long)]
    metric: Option<String>,
    /// Let values leave their theorem's range
    #[arg(long)]
    anywhere: bool,
    /// Print the results and the tuned experiment as JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Also write the tuned experiment to this file
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let &Arguments { ref file, runs, seed, anywhere, json, .. } = arguments;
    let metric = arguments.metric.as_ref().map(|name| read_metric(Field::new(&json!(name), "--metric")));
    let options = TuneOptions { runs, seed, metric: metric.transpose()?, anywhere };
    let experiment = Experiment::from_file(file).map_err(in_file(file))?;
    let race = Race::prepare(&experiment).map_err(in_file(file))?;
    let mut tuner =
        Tuner::new(&experiment, &options, race.scene.lipschitz()).map_err(|error| match error {
            Error::Field { field, reason } => Error::field(format!("--{field}"), reason),
            other => other,
        })?;
    let place = arguments.out.as_ref().map(|out| Place::new(out, file, &experiment)).transpose()?;
    let stop = &experiment.stop;
    if stop.cost.is_none() && stop.seconds.is_none() && stop.target.is_none() {
        terminal::tell("note: equal iterations favour values that spend more on each; `stop.cost` is fairer");
    }

    search(&mut tuner, &race, runs)?;
    if interrupt::is_requested() {
        terminal::tell("Interrupted. These are the best values after the last whole round.");
    }
    let tuning = tuner.tuning()?;
    let printed = terminal::print(&if json { tuning.to_json() + "\n" } else { readable(&tuning) });
    place.map_or(Ok(()), |place| place.write(&tuning.experiment)).and(printed)
}

fn search(tuner: &mut Tuner, race: &Race, runs: usize) -> Result<()> {
    let bar = terminal::progress_bar("Tuning", TICKS * (runs * race.experiment.solvers.len()) as u64);
    interrupt::listen();
    while !tuner.round().is_empty() {
        let finish = |TuningRun { solver, stop, .. }: &TuningRun| race.row(solver, stop, &bar);
        let rows: Vec<Row> = tuner.round().par_iter().with_max_len(1).map(finish).collect::<Result<_>>()?;
        if rows.iter().any(|row| row.status == Status::Running) {
            break;
        }
        tuner.record(rows);
    }
    Ok(())
}

fn readable(found: &Tuning) -> String {
    let remarks: String = tuning::remarks(found).iter().map(|remark| one_line(remark) + "\n").collect();
    let gap = if remarks.is_empty() { "" } else { "\n" };
    format!("{}\n{}{gap}{remarks}", tuning::title(found), tuning::table(found).to_text())
}

/// Where the tuned experiment goes.
struct Place {
    folder: Folder,
    name: String,
    /// The files that it names, each with the path that finds it from there.
    moved: Vec<(String, String)>,
}

impl Place {
    fn new(out: &Path, file: &Path, experiment: &Experiment) -> Result<Self> {
        let name = out.file_name().filter(|_| !out.is_dir());
        let name = name.ok_or_else(|| Error::file(out.display(), "is a folder, and `--out` needs a file"))?;
        let parent = Path::new(".").join(out.parent().unwrap_or(Path::new("")));
        let folder = Folder::create(&parent, &inputs(file, experiment))?;
        let home = Path::new(".").join(&experiment.folder).canonicalize().ok();
        let home = home.filter(|home| parent.canonicalize().is_ok_and(|parent| parent != *home));
        let absolute = |source: String| {
            let is_file = !source.starts_with("sample:") && !source.starts_with("data:");
            let path = home.as_ref().filter(|_| is_file)?.join(&source).display().to_string();
            Some((source, path))
        };
        let moved = sources(experiment).into_iter().filter_map(absolute).collect();
        Ok(Self { folder, name: name.to_string_lossy().into(), moved })
    }

    fn write(&self, experiment: &Experiment) -> Result<()> {
        let mut json = json!(experiment);
        for part in ["problem", "vary"] {
            json.get_mut(part).into_iter().for_each(|part| self.repoint(part));
        }
        self.folder.write(&self.name, format!("{json:#}\n"))
    }

    fn repoint(&self, json: &mut Value) {
        match json {
            Value::Array(items) => items.iter_mut().for_each(|item| self.repoint(item)),
            Value::Object(fields) => fields.values_mut().for_each(|field| self.repoint(field)),
            Value::String(text) => {
                if let Some((_, path)) = self.moved.iter().find(|(source, _)| source == text) {
                    text.clone_from(path);
                }
            }
            _ => {}
        }
    }
}
