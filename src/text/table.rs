//! Rows of cells, and their checked conversion to numbers.

use super::number;

pub(super) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<&'a str>,
}

/// A rectangle of finite numbers that is not empty.
pub(crate) struct Table {
    pub rows: Vec<Vec<f64>>,
    first_line: usize,
    last_line: usize,
}

/// A cell as an error message quotes it.
pub(super) fn quoted(cell: &str) -> String {
    let shown: String = cell.chars().take(24).filter(|character| !character.is_control()).collect();
    format!("“{shown}{}”", if cell.chars().count() > 24 { "…" } else { "" })
}

impl Table {
    pub(super) fn from_cells(rows: &[Row]) -> Result<Self, String> {
        let (Some(first), Some(last)) = (rows.first(), rows.last()) else {
            return Err("there are no rows of numbers in it".into());
        };
        let mut values = Vec::with_capacity(rows.len());
        for (index, row) in rows.iter().enumerate() {
            values.push(row.numbers()?);
            let (count, expected) = (row.cells.len(), first.cells.len());
            if count != expected {
                let (line, row) = (row.line, index + 1);
                let values = if count == 1 { "value" } else { "values" };
                return Err(format!("line {line}: row {row} has {count} {values}, but row 1 has {expected}"));
            }
        }
        Ok(Self { rows: values, first_line: first.line, last_line: last.line })
    }

    /// Where in the file the numbers stand.
    pub(crate) fn place(&self) -> String {
        match (self.first_line, self.last_line) {
            (first, last) if first == last => format!("line {first}"),
            (first, last) => format!("lines {first} to {last}"),
        }
    }
}

impl Row<'_> {
    fn numbers(&self) -> Result<Vec<f64>, String> {
        let convert = |(index, &cell): (usize, &&str)| match number::parse(cell) {
            Some(value) if value.is_finite() => Ok(value),
            Some(_) => Err(self.fault(index, &format!("{} is not a finite number", quoted(cell)))),
            None if cell.is_empty() => Err(self.fault(index, "the value is missing")),
            None if number::is_word(cell) => {
                Err(self.fault(index, &format!("{} is not a number", quoted(cell))))
            }
            None => {
                let advice = "write it without units or separators of thousands";
                Err(self.fault(index, &format!("{} is not a plain number; {advice}", quoted(cell))))
            }
        };
        self.cells.iter().enumerate().map(convert).collect()
    }

    pub(super) fn fault(&self, index: usize, reason: &str) -> String {
        format!("line {}, column {}: {reason}", self.line, index + 1)
    }
}
