//! A sweep's results: a grid to read, a list for CSV and a heat map. Cells that have not run are left out.

use super::Format;
use super::quantity::{Quantity, Trend};
use super::results::name_of;
use super::svg::heat_map::{HeatMap, Tile};
use super::svg::scale::{Scale, extent};
use super::table::{Cell, Table};
use crate::experiment::summary::SweepResult;
use crate::experiment::sweep::{Axis, Measure, Sweep};
use crate::solver::condition::Coverage;

/// A grid shows at most this many columns and rows, evenly spread, so that it fits a terminal.
const GRID_SIDE: [usize; 2] = [11, 32];

pub fn measured(sweep: &Sweep) -> Quantity {
    Quantity::of(sweep.measure)
}

pub fn best<'a>(sweep: &Sweep, cells: &'a [SweepResult]) -> Option<&'a SweepResult> {
    let sign = if measured(sweep).trend == Trend::Rises { -1.0 } else { 1.0 };
    let scored = cells.iter().filter_map(|cell| Some((sign * cell.value?, cell)));
    scored.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cell)| cell)
}

pub fn list(sweep: &Sweep, cells: &[SweepResult]) -> Table {
    let exact = |value| Cell::number(value, Format::Exact);
    let row = |cell: &SweepResult| {
        let (status, coverage) = (Cell::Text(name_of(cell.status)), Cell::Text(name_of(cell.coverage)));
        vec![exact(Some(cell.x)), exact(Some(cell.y)), exact(cell.value), status, coverage]
    };
    let headers = [&sweep.x.parameter, &sweep.y.parameter, measured(sweep).id, "status", "coverage"];
    Table { headers: headers.map(str::to_owned).into(), rows: cells.iter().map(row).collect() }
}

/// Laid out as the heat map is, with `y` rising.
pub fn grid(sweep: &Sweep, cells: &[SweepResult]) -> Table {
    let spread = |mut lines: Vec<(usize, f64)>, most: usize| {
        lines.sort_by_key(|line| line.0);
        lines.dedup_by_key(|line| line.0);
        let stride = lines.len().div_ceil(most).max(1);
        lines.into_iter().step_by(stride).collect::<Vec<_>>()
    };
    let columns = spread(cells.iter().map(|cell| (cell.column, cell.x)).collect(), GRID_SIDE[0]);
    let rows = spread(cells.iter().map(|cell| (cell.row, cell.y)).collect(), GRID_SIDE[1]);

    let (format, rounded) = (measured(sweep).format, Format::Significant(3));
    let value = |column, row| match cells.iter().find(|cell| (cell.column, cell.row) == (column, row)) {
        Some(cell) if cell.status.has_failed() => Cell::Text(name_of(cell.status)),
        cell => Cell::number(cell.and_then(|cell| cell.value), format),
    };
    let line = |&(row, y): &(usize, f64)| {
        let values = columns.iter().map(|&(column, _)| value(column, row));
        [Cell::Number(y, rounded)].into_iter().chain(values).collect()
    };
    let corner = format!("{} \\ {}", sweep.y.parameter, sweep.x.parameter);
    Table {
        headers: [corner].into_iter().chain(columns.iter().map(|&(_, x)| rounded.apply(x))).collect(),
        rows: rows.iter().rev().map(line).collect(),
    }
}

pub fn heat_map(sweep: &Sweep, label: &str, cells: &[SweepResult]) -> String {
    let quantity = measured(sweep);
    let rises = quantity.trend == Trend::Rises;
    let (range, clipped) = colour_range(cells.iter().filter_map(|cell| cell.value), rises);
    let colour_title = format!("{}{}", quantity.title, if clipped { ", the worst clipped" } else { "" });
    let tile = |cell: &SweepResult| Tile {
        place: [position(&sweep.x, cell.column), position(&sweep.y, cell.row)],
        value: cell.value,
        crossed: cell.status.has_failed(),
        outlined: cell.coverage <= Coverage::Eventually,
    };
    let blank = if sweep.measure == Measure::Cost { "Did not reach the target" } else { "Not measured" };
    let late = cells.iter().any(|cell| cell.coverage == Coverage::Eventually);
    let covered = if late { "Covered in the limit" } else { "Covered by the theorem" };
    HeatMap {
        title: &format!("{} of {label}", quantity.title),
        x: (scale(&sweep.x), &sweep.x.parameter),
        y: (scale(&sweep.y), &sweep.y.parameter),
        colour: (Scale::new(range, !rises), &colour_title),
        reversed: !rises,
        size: [sweep.x.count, sweep.y.count],
        tiles: cells.iter().map(tile).collect(),
        key: [covered, "Diverged or stalled", blank],
    }
    .to_svg()
}

/// Runs that are blowing up must not use up the colours, so the range leaves out bad values far beyond
/// the third quartile. What does not rise is on a log scale. Also says whether any were left out.
pub(super) fn colour_range(values: impl Iterator<Item = f64>, rises: bool) -> ([f64; 2], bool) {
    let badness = |value: f64| if rises { -value } else { value.ln() };
    let mut values: Vec<f64> = values.filter(|value| Scale::can_show(*value, !rises)).collect();
    values.sort_by(|a, b| badness(*a).total_cmp(&badness(*b)));
    let quartile = |k: usize| values.get(k * values.len() / 4).map_or(0.0, |value| badness(*value));
    // Measured from the best value, so that a plateau of equal cells does not close the fence.
    let fence = quartile(3) + 3.0 * (quartile(3) - quartile(0));
    let kept = values.iter().copied().filter(|value| badness(*value) <= fence);
    (extent(kept.clone()), kept.count() < values.len())
}

/// Axes are drawn rising, whichever way they were swept.
fn position(axis: &Axis, index: usize) -> usize {
    if axis.from <= axis.to { index } else { axis.count - 1 - index }
}

/// Each value lies in the middle of its cell.
fn scale(axis: &Axis) -> Scale {
    if axis.count == 1 {
        return Scale::new([axis.from; 2], axis.log);
    }
    Scale::new(extent([axis.from, axis.to].into_iter()), axis.log).widened(0.5 / (axis.count - 1) as f64)
}
