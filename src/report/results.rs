//! The tables of a race.

use serde::Serialize;

use super::quantity::{ALL, COST, ITERATION, METRICS, Quantity, REJECTED, SECONDS, STEP};
use super::table::{Cell, Table};
use super::{Format, Track};
use crate::experiment::Target;
use crate::experiment::summary::{Sample, Status};

/// The name that a plain enum has in JSON.
pub fn name_of(variant: impl Serialize) -> String {
    serde_json::json!(variant).as_str().unwrap_or_default().to_owned()
}

/// Such as "PSNR (dB) ≥ 30".
pub fn target_name(Target { metric, value }: Target) -> String {
    let relation = if metric.higher_is_better() { '≥' } else { '≤' };
    format!("{} {relation} {}", metric.entry().title, Format::Exact.apply(value))
}

/// A row for each solver, where it ended.
pub fn results(tracks: &[Track]) -> Table {
    let status = |status| if status == Status::Running { "unfinished".to_owned() } else { name_of(status) };
    let rows = tracks
        .iter()
        .map(|Track { row, .. }| (vec![Cell::text(&row.label), Cell::Text(status(row.status))], &row.sample));
    let columns = [&[ITERATION], &METRICS[..], &[STEP, REJECTED, COST, SECONDS]].concat();
    tabulate(&["Solver", "Status"], &columns, |quantity| quantity.title, rows.collect())
}

/// A row for each checkpoint that each solver reached, by iteration.
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
pub fn checkpoints(tracks: &[Track]) -> Table {
    let mut rows = Vec::new();
    for Track { row, .. } in tracks {
        rows.extend(row.checkpoints.iter().map(|sample| (vec![Cell::text(&row.label)], sample)));
    }
    rows.sort_by_key(|(_, sample)| sample.iteration);
    let columns = [&[ITERATION], &METRICS[..], &[COST, SECONDS]].concat();
    tabulate(&["Solver"], &columns, |quantity| quantity.title, rows)
}

/// A row for each sample of each solver.
pub fn trace(tracks: &[Track]) -> Table {
    let mut rows = Vec::new();
    for Track { row, trace } in tracks {
        rows.extend(
            trace.iter().map(|sample| (vec![Cell::text(&row.label), Cell::text(row.method)], sample)),
        );
    }
    tabulate(&["label", "method"], &ALL, |quantity| quantity.id, rows)
}

/// Each row is its leading cells and then its sample. Columns that would be empty are left out.
fn tabulate(
    leading: &[&'static str],
    columns: &[Quantity],
    header: fn(&Quantity) -> &'static str,
    rows: Vec<(Vec<Cell>, &Sample)>,
) -> Table {
    let columns = Quantity::measured(columns, rows.iter().map(|(_, sample)| *sample));
    let complete = |(mut cells, sample): (Vec<Cell>, &Sample)| {
        cells.extend(columns.iter().map(|quantity| quantity.cell(sample)));
        cells
    };
    Table {
        headers: leading.iter().copied().chain(columns.iter().map(header)).map(str::to_owned).collect(),
        rows: rows.into_iter().map(complete).collect(),
    }
}
