//! What tuning has found, as a table.

use super::Format;
use super::quantity::{COST, Quantity};
use super::results::{name_of, target_name};
use super::table::{Cell, Table};
use crate::experiment::summary::Row;
use crate::experiment::sweep::Measure;
use crate::experiment::tuning::{Change, Tuned, Tuning};

/// Such as "PSNR (dB) before and after tuning".
pub fn title(tuning: &Tuning) -> String {
    let measure = match (tuning.measure, tuning.experiment.stop.target) {
        (Measure::Cost, Some(target)) => format!("Cost to reach {},", target_name(target)),
        (measure, _) => Quantity::of(measure).title.to_owned(),
    };
    format!("{measure} before and after tuning")
}

/// A row for each solver.
pub fn table(Tuning { measure, solvers, experiment }: &Tuning) -> Table {
    let value = |row: &Row| match measure.value(&experiment.stop, row.status, &row.sample) {
        None if row.status.has_failed() => Cell::Text(name_of(row.status)),
        None if *measure == Measure::Cost => Cell::text("not reached"),
        value => Cell::number(value, Quantity::of(*measure).format),
    };
    let change = |Change { parameter, from, to }: &Change| {
        let [from, to] =
            [from, to].map(|v| v.as_f64().map_or_else(|| v.to_string(), |v| Format::Exact.apply(v)));
        format!("{} {from} → {to}", parameter.trim_start_matches("parameters."))
    };
    let row = |Tuned { runs, before, after, changes, .. }: &Tuned| {
        let changes: Vec<String> = changes.iter().map(change).collect();
        vec![
            Cell::text(&after.label),
            Cell::Number(*runs as f64, Format::Exact),
            value(before),
            value(after),
            COST.cell(&after.sample),
            Cell::Text(if changes.is_empty() { "none".into() } else { changes.join(", ") }),
        ]
    };
    let headers = ["Solver", "Runs", "Before", "After", "Cost", "Changes"];
    Table { headers: headers.map(str::to_owned).into(), rows: solvers.iter().map(row).collect() }
}

/// Each solver's notes, and why its best values are not plainly covered. They follow its label.
pub fn remarks(tuning: &Tuning) -> Vec<String> {
    let remark = |Tuned { after, notes, .. }: &Tuned| {
        let sentences: Vec<&str> = notes.iter().chain(&after.caveat).map(String::as_str).collect();
        (!sentences.is_empty()).then(|| format!("{}: {}", after.label, sentences.join(" ")))
    };
    tuning.solvers.iter().filter_map(remark).collect()
}
