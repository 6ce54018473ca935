//! From JSON to a valid [`Experiment`].

mod fields;
mod problem;
mod solver;

use std::path::Path;

use serde_json::Value;

use super::sweep::{Axis, Measure, Sweep};
use super::{Experiment, Precision, Problem, Stop, Target, VERSION, limits};
use crate::error::{Error, Result};
use crate::imaging::kernel::Blur;
use crate::imaging::picture::Region;
use crate::parameter::Domain;
use crate::parameter::schedule::Schedule;
use crate::problem::metric::{METRICS, Metric};
use crate::solver::catalogue::Solver;
use fields::Field;

const DEFAULT_ITERATIONS: u64 = 300;

impl Experiment {
    /// Reads an experiment. Paths in it are relative to the current folder.
    ///
    /// ```
    /// let mistyped = r#"{ "solvers": [{ "method": "fista", "stpe": 1 }] }"#;
    /// let message = proxlab::Experiment::from_json(mistyped).unwrap_err().to_string();
    /// assert!(message.starts_with("solvers[0].stpe: is not a known field; did you mean `step`?"));
    /// ```
    pub fn from_json(text: &str) -> Result<Self> {
        experiment(&json(text, "experiment")?, Path::new(""))
    }

    /// The experiment as JSON, with every default written out.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("an experiment holds only plain data")
    }
}

impl Solver {
    /// Reads one entry of an experiment's `solvers`, such as `{ "method": "fista", "step": 0.9 }`.
    pub fn from_json(text: &str) -> Result<Self> {
        solver(&json(text, "solver")?)
    }
}

/// `name` is what an error calls the text.
pub fn json(text: &str, name: &str) -> Result<Value> {
    serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|cause| Error::file(name, format!("is not valid JSON: {cause}")))
}

pub fn experiment(value: &Value, folder: &Path) -> Result<Experiment> {
    Field::new(value, "").object(|object| {
        object.or("version", (), version)?;
        // Editors look here for the schema.
        object.get("$schema");
        let deblurring = serde_json::json!({ "kind": "deblur" });
        let problem = object.get("problem").unwrap_or(Field::new(&deblurring, "problem"));
        let problem = problem::problem(problem, folder)?;
        let precision = object.or("precision", Precision::F64, read_precision)?;
        let stop = object.section("stop", read_stop)?;
        let solvers = solver::solvers(object.required("solvers")?)?;
        let sweep = object.optional("sweep", |field| sweep(field, &problem, &stop, solvers.len()))?;
        let experiment =
            Experiment { version: VERSION, problem, precision, stop, solvers, sweep, folder: folder.into() };
        experiment.check_sweep().map(|()| experiment)
    })
}

pub fn problem(value: &Value) -> Result<Problem> {
    problem::problem(Field::new(value, "problem"), Path::new(""))
}

pub fn blur(value: &Value) -> Result<Blur> {
    problem::blur(Field::new(value, "blur"))
}

pub fn region(value: &Value) -> Result<Region> {
    problem::region(Field::new(value, "problem.crop"))
}

pub fn solver(value: &Value) -> Result<Solver> {
    solver::solver(Field::new(value, "solver"))
}

pub fn schedule(value: &Value) -> Result<Schedule> {
    solver::schedule(Field::new(value, "inertia"))
}

pub fn stop(value: &Value) -> Result<Stop> {
    read_stop(Field::new(value, "stop"))
}

pub fn precision(value: &Value) -> Result<Precision> {
    read_precision(Field::new(value, "precision"))
}

fn version(field: Field) -> Result<()> {
    match field.count(1, limits::SEED)? {
        version if version <= VERSION.into() => Ok(()),
        version => Err(field.error(format!(
            "is {version}, newer than the {VERSION} that this proxlab reads; update proxlab"
        ))),
    }
}

fn read_precision(field: Field) -> Result<Precision> {
    field.choice(&[("f64", Precision::F64), ("f32", Precision::F32)])
}

fn read_stop(field: Field) -> Result<Stop> {
    let iteration = |field: Field| field.count(0, limits::ITERATIONS);
    field.object(|object| {
        let cost = object.optional("cost", |field| field.number(Domain::POSITIVE))?;
        let seconds = object.optional("seconds", |field| field.number(Domain::POSITIVE))?;
        let budgeted = cost.is_some() || seconds.is_some();
        Ok(Stop {
            iterations: object.or(
                "iterations",
                if budgeted { limits::ITERATIONS } else { DEFAULT_ITERATIONS },
                iteration,
            )?,
            cost,
            seconds,
            tolerance: object.optional("tolerance", |field| field.number(Domain::NON_NEGATIVE))?,
            target: object.optional("target", target)?,
            checkpoints: object
                .or("checkpoints", Vec::new(), |field| field.list(limits::CHECKPOINTS, iteration))?,
        })
    })
}

fn target(field: Field) -> Result<Target> {
    field.object(|object| {
        let metric = object.required("metric")?.choice(&METRICS.map(|entry| (entry.id, entry.metric)))?;
        Ok(Target { metric, value: object.required("value")?.number(Domain::ANY)? })
    })
}

fn sweep(field: Field, problem: &Problem, stop: &Stop, solvers: usize) -> Result<Sweep> {
    let usual = match problem {
        Problem::Deblur(spec) if spec.truth.is_some() => Metric::Psnr,
        Problem::Deblur(_) => Metric::Objective,
        Problem::Regression(_) => Metric::Mse,
        Problem::Plane(_) => Metric::Distance,
    };
    let metrics = METRICS.map(|entry| (entry.id, Measure::Metric(entry.metric)));
    let measures = [&metrics[..], &[("cost", Measure::Cost)]].concat();
    field.object(|object| {
        let sweep = Sweep {
            solver: object.or("solver", 0, |field| field.count(0, solvers as u64 - 1))? as usize,
            x: axis(object.required("x")?)?,
            y: axis(object.required("y")?)?,
            measure: object.or("measure", Measure::Metric(usual), |field| field.choice(&measures))?,
            stop: object.or("stop", stop.clone(), read_stop)?,
        };
        if sweep.measure == Measure::Cost && sweep.stop.target.is_none() {
            return Err(Error::field("sweep.stop.target", "is needed, to measure the cost of reaching it"));
        }
        Ok(sweep)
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
