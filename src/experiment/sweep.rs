//! One solver, run over a grid of two of its parameters.

use serde::Serialize;
use serde_json::Value;

use super::summary::{Row, Sample, Status};
use super::{Experiment, Stop, read};
use crate::error::{Error, Result};
use crate::problem::Metric;
use crate::solver::catalogue::Solver;
use crate::solver::guard::{Coverage, verdict};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sweep {
    /// Which of the solvers, counting from 0.
    pub solver: usize,
    pub x: Axis,
    pub y: Axis,
    pub measure: Measure,
    /// Each cell's budget.
    pub stop: Stop,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Axis {
    /// A number in the solver, such as `sigma`, `inertia.value` or `weights.0`.
    pub parameter: String,
    pub from: f64,
    pub to: f64,
    pub count: usize,
    pub log: bool,
}

/// What a cell shows: a metric at its end, or the cost of reaching the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Measure {
    Cost,
    #[serde(untagged)]
    Metric(Metric),
}

/// A cell to run.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SweepCell {
    pub column: usize,
    pub row: usize,
    /// It stands for a square of this many cells a side, until the finer ones are known.
    pub span: usize,
    pub x: f64,
    pub y: f64,
    pub solver: Solver,
    pub coverage: Coverage,
}

/// A cell that has run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SweepResult {
    pub column: usize,
    pub row: usize,
    pub x: f64,
    pub y: f64,
    pub coverage: Coverage,
    pub status: Status,
    /// Missing when the run failed, or did not reach the target whose cost is measured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<f64>,
}

/// The results of a sweep, row by row.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SweepSummary {
    pub cells: Vec<SweepResult>,
}

impl Axis {
    fn value(&self, index: usize) -> f64 {
        let share = index as f64 / (self.count - 1).max(1) as f64;
        let exact = if self.log {
            self.from * libm::pow(self.to / self.from, share)
        } else {
            self.from + (self.to - self.from) * share
        };
        // Twelve digits drop the rounding noise, so that a cell's value reads as it would be typed.
        format!("{exact:.11e}").parse().unwrap_or(exact)
    }

    /// Sets the parameter in a solver's JSON, and returns its value.
    fn apply(&self, index: usize, solver: &mut Value, name: &str) -> Result<f64> {
        let pointer = format!("/{}", self.parameter.replace('.', "/"));
        let Some(slot) = solver.pointer_mut(&pointer).filter(|slot| slot.is_number()) else {
            let reason = format!("the swept solver has no number called `{}`", self.parameter);
            return Err(Error::field(format!("sweep.{name}.parameter"), reason));
        };
        let value = if slot.is_u64() { self.value(index).round() } else { self.value(index) };
        *slot = value.into();
        Ok(value)
    }
}

impl Sweep {
    /// What a cell shows when its run has ended so.
    pub fn value(&self, status: Status, sample: &Sample) -> Option<f64> {
        match self.measure {
            _ if matches!(status, Status::Diverged | Status::Stalled) => None,
            Measure::Metric(metric) => sample.metric(metric),
            Measure::Cost => self.stop.target.and_then(|target| {
                sample.metric(target.metric).filter(|&value| target.is_met_by(value)).map(|_| sample.cost)
            }),
        }
    }

    /// `row` is how the run of `cell` ended.
    pub fn result(&self, cell: &SweepCell, row: &Row) -> SweepResult {
        let value = self.value(row.status, &row.sample);
        let SweepCell { column, x, y, coverage, .. } = *cell;
        SweepResult { column, row: cell.row, x, y, coverage, status: row.status, value }
    }
}

impl SweepSummary {
    pub fn new(mut cells: Vec<SweepResult>) -> Self {
        cells.sort_by_key(|cell| (cell.row, cell.column));
        Self { cells }
    }
}

impl Experiment {
    /// The cells of its sweep, from coarse to fine.
    pub(crate) fn sweep_cells(&self) -> Result<Vec<SweepCell>> {
        let Some(sweep) = &self.sweep else { return Ok(Vec::new()) };
        let grid = (0..sweep.y.count).flat_map(|row| (0..sweep.x.count).map(move |column| (column, row)));
        let mut cells =
            grid.map(|(column, row)| self.sweep_cell(sweep, column, row)).collect::<Result<Vec<_>>>()?;
        cells.sort_by_key(|cell| std::cmp::Reverse(cell.span));
        Ok(cells)
    }

    /// Every domain is an interval, so the grid is valid if its corners are.
    pub(super) fn check_sweep(&self) -> Result<()> {
        let Some(sweep) = &self.sweep else { return Ok(()) };
        if sweep.x.parameter == sweep.y.parameter {
            return Err(Error::field("sweep.y.parameter", "is the same as `sweep.x.parameter`"));
        }
        let (right, top) = (sweep.x.count - 1, sweep.y.count - 1);
        let corners = [(0, 0), (right, 0), (0, top), (right, top)];
        corners.into_iter().try_for_each(|(column, row)| self.sweep_cell(sweep, column, row).map(drop))
    }

    fn sweep_cell(&self, sweep: &Sweep, column: usize, row: usize) -> Result<SweepCell> {
        let mut json = serde_json::json!(self.solvers[sweep.solver]);
        let (x, y) = (sweep.x.apply(column, &mut json, "x")?, sweep.y.apply(row, &mut json, "y")?);
        let solver = read::solver(&json)
            .map_err(|cause| Error::field("sweep", format!("leaves the valid range at {cause}")))?;
        let whole = sweep.x.count.max(sweep.y.count).next_power_of_two();
        let span = 1 << (column | row | whole).trailing_zeros();
        Ok(SweepCell {
            column,
            row,
            span,
            x,
            y,
            coverage: verdict(&solver, self.problem.traits()).coverage,
            solver,
        })
    }
}
