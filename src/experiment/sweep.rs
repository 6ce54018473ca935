//! One solver, run over a grid of two of its parameters.

use serde::Serialize;
use serde_json::Value;

use super::solvers;
use super::stop::{Stop, read_stop};
use super::summary::{Row, Sample, Status, SweepResult};
use crate::error::{Error, Result};
use crate::limits;
use crate::parameter::Domain;
use crate::parameter::fields::Field;
use crate::problem::kinds::ProblemSpec;
use crate::problem::metric::{METRICS, Metric};
use crate::solver::catalogue::Solver;
use crate::solver::script::limits::SWEPT_CHARACTERS;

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
    /// A number in the solver, such as `sigma`, `inertia.value`, `weights.0` or a typed method's `parameters.sigma`.
    pub parameter: String,
    pub from: f64,
    pub to: f64,
    pub count: usize,
    pub log: bool,
}

/// What a run is judged by: a metric at its end, or the cost of reaching the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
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

impl Measure {
    /// Its value for a run that has ended so under `stop`.
    pub fn value(self, stop: &Stop, status: Status, sample: &Sample) -> Option<f64> {
        match self {
            Self::Metric(metric) => sample.metric(metric).filter(|_| !status.has_failed()),
            Self::Cost => stop.target?.cost_in(status, sample),
        }
    }
}

impl Sweep {
    /// `row` is how the run of `cell` ended.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
    pub fn result(&self, cell: &SweepCell, row: &Row) -> SweepResult {
        let value = self.measure.value(&self.stop, row.status, &row.sample);
        let SweepCell { column, x, y, .. } = *cell;
        SweepResult { column, row: cell.row, x, y, coverage: row.coverage, status: row.status, value }
    }

    /// Its cells, from coarse to fine.
    pub fn cells(&self, solver: &Solver) -> Result<Vec<SweepCell>> {
        let grid = (0..self.y.count).flat_map(|row| (0..self.x.count).map(move |column| (column, row)));
        let mut cells =
            grid.map(|(column, row)| self.cell(solver, column, row)).collect::<Result<Vec<_>>>()?;
        cells.sort_by_key(|cell| std::cmp::Reverse(cell.span));
        Ok(cells)
    }

    /// Every domain is an interval, so the grid is valid if its corners are.
    fn check(&self, solver: &Solver) -> Result<()> {
        if self.x.parameter == self.y.parameter {
            return Err(Error::field("sweep.y.parameter", "is the same as `sweep.x.parameter`"));
        }
        let length = solver.entry.script().map_or(0, |script| script.source().chars().count());
        if length * self.x.count * self.y.count > SWEPT_CHARACTERS {
            let most = SWEPT_CHARACTERS / length;
            return Err(Error::field(
                "sweep",
                format!("has too many cells for so long a text; the limit is {most}"),
            ));
        }
        let (right, top) = (self.x.count - 1, self.y.count - 1);
        let corners = [(0, 0), (right, 0), (0, top), (right, top)];
        corners.into_iter().try_for_each(|(column, row)| self.cell(solver, column, row).map(drop))
    }

    fn cell(&self, solver: &Solver, column: usize, row: usize) -> Result<SweepCell> {
        let mut json = serde_json::json!(solver);
        let (x, y) = (self.x.apply(column, &mut json, "x")?, self.y.apply(row, &mut json, "y")?);
        let solver = solvers::solver(Field::new(&json, "solver"))
            .map_err(|cause| Error::field("sweep", format!("leaves the valid range at {cause}")))?;
        let whole = self.x.count.max(self.y.count).next_power_of_two();
        let span = 1 << (column | row | whole).trailing_zeros();
        Ok(SweepCell { column, row, span, x, y, solver })
    }
}

pub fn read_sweep(field: Field, problem: &ProblemSpec, stop: &Stop, solvers: &[Solver]) -> Result<Sweep> {
    let usual = problem.metrics()[0];
    let metrics = METRICS.map(|entry| (entry.id, Measure::Metric(entry.metric)));
    let measures = [&metrics[..], &[("cost", Measure::Cost)]].concat();
    field.object(|object| {
        let sweep = Sweep {
            solver: object.or("solver", 0, |field| field.count(0, solvers.len() as u64 - 1))? as usize,
            x: axis(object.required("x")?)?,
            y: axis(object.required("y")?)?,
            measure: object.or("measure", Measure::Metric(usual), |field| field.choice(&measures))?,
            stop: object.or("stop", stop.clone(), read_stop)?,
        };
        if sweep.measure == Measure::Cost && sweep.stop.target.is_none() {
            return Err(Error::field("sweep.stop.target", "is needed, to measure the cost of reaching it"));
        }
        sweep.check(&solvers[sweep.solver]).map(|()| sweep)
    })
}

fn axis(field: Field) -> Result<Axis> {
    field.object(|object| {
        let log = object.or("log", false, |field| field.flag())?;
        let domain = if log { Domain::POSITIVE } else { Domain::ANY };
        Ok(Axis {
            parameter: object.required("parameter")?.text()?.to_owned(),
            from: object.required("from")?.number(domain)?,
            to: object.required("to")?.number(domain)?,
            count: object.or("count", 16, |field| field.count(1, limits::SWEEP_SIDE as u64))? as usize,
            log,
        })
    })
}
