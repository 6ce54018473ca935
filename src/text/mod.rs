//! Numbers from text, however people save it: matrices, and tables of data.

mod brackets;
mod delimited;
pub(crate) mod encoding;
mod lines;
mod number;
mod sheet;
mod table;

use crate::Error;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use encoding::{MAX_BYTES, decode, read_file};
#[cfg_attr(not(target_arch = "wasm32"), allow(unused_imports, reason = "for the page"))]
pub(crate) use sheet::{
    Choice, Column, Dataset, DateOrder, Decimal, read_classes, read_headings, read_measurements,
};
use table::Table;

/// The text that [`crate::read_matrix`] takes.
pub fn read_matrix(bytes: &[u8], name: &str) -> crate::Result<Vec<Vec<f64>>> {
    read_table(bytes).map(|table| table.rows).map_err(|reason| Error::file(name, reason))
}

/// The text that [`crate::read_points`] takes.
pub fn read_points(bytes: &[u8], name: &str) -> crate::Result<Vec<[f64; 2]>> {
    let data = read_measurements(bytes, name, &Choice::default())?;
    match data.input_names.len() + 1 {
        2 => Ok(data.inputs.iter().zip(data.targets).map(|(x, y)| [x[0], y]).collect()),
        columns => {
            Err(Error::file(name, format!("points need two columns, x and y, but there are {columns}")))
        }
    }
}

pub(crate) fn read_table(bytes: &[u8]) -> Result<Table, String> {
    let text = encoding::decode(bytes)?;
    let lines = lines::without_comments(&lines::all(&text)?);
    let rows = match brackets::opening(&lines) {
        Some(first) => brackets::rows(&lines[first..])?,
        None => delimited::rows(&lines)?,
    };
    Table::from_cells(&rows)
}

#[cfg(test)]
mod tests;
