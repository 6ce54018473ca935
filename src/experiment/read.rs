//! From JSON to a valid [`Experiment`].

use std::path::Path;

use serde_json::Value;

use super::file::{Experiment, VERSION};
use super::scene::Precision;
use super::solvers;
use super::stop::read_stop;
use super::sweep::read_sweep;
use super::vary::read_vary;
use crate::error::{Error, Result};
use crate::limits;
use crate::parameter::fields::Field;
use crate::problem::blurs::Blur;
use crate::problem::kinds::ProblemSpec;
use crate::solver::catalogue::Solver;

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
    Field { folder, ..Field::new(value, "") }.object(|object| {
        object.or("version", (), version)?;
        // Editors look here for the schema.
        object.get("$schema");
        let problem = object.or("problem", ProblemSpec::default(), ProblemSpec::read)?;
        let precision = object.or("precision", Precision::F64, read_precision)?;
        let stop = object.section("stop", read_stop)?;
        let solvers = solvers::solvers(object.required("solvers")?)?;
        let sweep = object.optional("sweep", |field| read_sweep(field, &problem, &stop, &solvers))?;
        let fill = |case: &Value| experiment(case, folder).map(|case| serde_json::json!(case));
        let vary = object.optional("vary", |field| read_vary(field, value, &fill))?.flatten();
        Ok(Experiment {
            sweep,
            vary,
            folder: folder.into(),
            ..Experiment::new(problem, precision, stop, solvers)
        })
    })
}

pub fn blur(value: &Value) -> Result<Blur> {
    Blur::from_field(Field::new(value, "blur"))
}

pub fn solver(value: &Value) -> Result<Solver> {
    solvers::solver(Field::new(value, "solver"))
}

fn version(field: Field) -> Result<()> {
    match field.count(1, limits::SEED)? {
        version if version <= VERSION.into() => Ok(()),
        version => Err(field.error(format!(
            "is {version}, newer than the {VERSION} that this proxlab reads; update proxlab"
        ))),
    }
}

pub fn read_precision(field: Field) -> Result<Precision> {
    field.choice(&[("f64", Precision::F64), ("f32", Precision::F32)])
}
