//! Numbers from text, however people save it: kernels and regression points.

mod brackets;
mod delimited;
mod encoding;
mod number;
mod table;

use crate::Error;
pub(crate) use encoding::MAX_BYTES;
use table::Table;

/// A row takes a hundred times the memory of its shortest text, so the limit on bytes is not enough.
const MAX_BREAKS: usize = 500_000;

/// Reads a matrix of finite numbers, with at least one row and one column. `name` appears in errors.
///
/// Cells may be separated by commas, semicolons, tabs or spaces, or stand in MATLAB's or NumPy's brackets.
/// Decimal commas, UTF-16, titles, header rows, comments and blank rows are understood.
///
/// ```
/// let rows = proxlab::read_matrix(b"weights\r\n0,5;1\r\n2;4\r\n", "kernel.csv");
/// assert_eq!(rows, Ok(vec![vec![0.5, 1.0], vec![2.0, 4.0]]));
/// ```
pub fn read_matrix(bytes: &[u8], name: &str) -> crate::Result<Vec<Vec<f64>>> {
    read_table(bytes, &[]).map(|table| table.rows).map_err(|reason| Error::file(name, reason))
}

/// Reads two columns, x and y, in any form that [`read_matrix`] understands. Columns that a header
/// names `x` and `y` may stand in any order and among others.
pub fn read_points(bytes: &[u8], name: &str) -> crate::Result<Vec<[f64; 2]>> {
    let table = read_table(bytes, &["x", "y"]).map_err(|reason| Error::file(name, reason))?;
    match table.rows[0].len() {
        2 => Ok(table.rows.iter().map(|row| [row[0], row[1]]).collect()),
        columns => {
            let reason =
                format!("{}: points need two columns, x and y, but there are {columns}", table.place());
            Err(Error::file(name, reason))
        }
    }
}

/// Where a header has all of `columns`, only those are read, in that order.
pub(crate) fn read_table(bytes: &[u8], columns: &[&str]) -> Result<Table, String> {
    let text = encoding::decode(bytes)?;
    if text.matches(['\n', ';', ']']).count() > MAX_BREAKS {
        return Err(format!("the file is too long: the limit is {MAX_BREAKS} lines and semicolons"));
    }
    let lines = table::lines(&text);
    let rows = match brackets::opening(&lines) {
        Some(first) => brackets::rows(&lines[first..])?,
        None => delimited::rows(&lines, columns)?,
    };
    Table::from_cells(&rows)
}

#[cfg(test)]
mod tests;
