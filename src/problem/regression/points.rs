//! The user's points, from a list or from a table.

use serde::Serialize;

use crate::error::{Error, Result};
use crate::limits;
use crate::parameter::fields::Field;
use crate::problem::columns::Columns;
use crate::text;

/// Each input of each point costs a product at each node.
pub const MOST_INPUTS: usize = 100;
/// The square of anything larger is not a number, and the error is reported as one.
const LARGEST: f64 = 1e150;

/// Rows of the same length: one or more inputs, and then the value to fit.
#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Points {
    pub rows: Vec<Vec<f64>>,
    /// Of the columns, in the same order. A list has none.
    pub names: Vec<String>,
    /// How the table was read, a sentence each.
    pub notes: Vec<String>,
}

impl Points {
    pub fn read(field: Field, columns: &Columns) -> Result<Self> {
        let Some(name) = field.value.as_str() else {
            return Ok(Self { rows: list(field)?, ..Self::default() });
        };
        #[cfg(not(target_arch = "wasm32"))]
        return Self::from_table(
            &crate::imaging::matrix_file::open_table(&field.folder.join(name), name)?,
            name,
            columns,
        );
        #[cfg(target_arch = "wasm32")]
        {
            let _ = (name, columns, field.folder);
            Err(field.error("is a path, which only the command line can read; give the points as a list"))
        }
    }

    pub fn from_table(bytes: &[u8], name: &str, columns: &Columns) -> Result<Self> {
        let data = text::read_measurements(bytes, name, &columns.choice())?;
        let refuse = |reason: String| Err(Error::file(name, reason));
        let (count, inputs) = (data.targets.len(), data.input_names.len());
        if count > limits::POINTS {
            return refuse(format!(
                "has {count} rows, and the limit for `problem.points` is {}",
                limits::POINTS
            ));
        }
        if inputs > MOST_INPUTS {
            return refuse(format!(
                "has {inputs} inputs, and the limit is {MOST_INPUTS}; choose some with `inputs`"
            ));
        }
        let (mut rows, mut names) = (data.inputs, data.input_names);
        rows.iter_mut().zip(data.targets).for_each(|(row, target)| row.push(target));
        names.push(data.target_name);
        match rows.iter().flatten().find(|value| value.abs() > LARGEST) {
            Some(value) => refuse(format!("holds {value:e}, and the limit is {LARGEST:e}")),
            None => Ok(Self { rows, names, notes: data.notes }),
        }
    }
}

fn list(field: Field) -> Result<Vec<Vec<f64>>> {
    let number = |item: Field| match item.value.as_f64() {
        Some(value) if value.abs() <= LARGEST => Ok(value),
        _ => Err(item.error(format!("must be a number of size {LARGEST:e} at most"))),
    };
    let mut width = None;
    let rows = field.list(limits::POINTS, |point| {
        let row = point.list(MOST_INPUTS + 1, number)?;
        match *width.get_or_insert(row.len()) {
            _ if row.len() < 2 => Err(point.error("must be a list of two numbers or more")),
            width if width == row.len() => Ok(row),
            width => Err(point.error(format!("has {} numbers, but the first point has {width}", row.len()))),
        }
    })?;
    if rows.is_empty() { Err(field.error("needs at least one point")) } else { Ok(rows) }
}
