//! Tables of data, as spreadsheets and loggers save them: named columns of numbers, dates and words.

mod columns;
mod dates;
mod layout;
mod numbers;
mod separator;

use serde::Serialize;

use super::table::quoted;
use super::{encoding, number};
use crate::{Error, Result};
use layout::Sheet;

/// What the user says about a table. The rest is inferred.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Choice {
    pub inputs: Option<Vec<Column>>,
    pub target: Option<Column>,
    pub decimal: Option<Decimal>,
    pub dates: Option<DateOrder>,
}

/// A column's number, counted from 1, or its name.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Column {
    Number(usize),
    Name(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

/// At least one row of finite inputs, each with its target.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dataset<T> {
    pub inputs: Vec<Vec<f64>>,
    pub targets: Vec<T>,
    pub input_names: Vec<String>,
    pub target_name: String,
    /// Which columns were used, and whatever was converted or left out, a sentence each.
    pub notes: Vec<String>,
}

/// A column's values, and how they were read if that is not plain.
struct Reading<T> {
    values: Vec<T>,
    remark: Option<String>,
}

/// Why a column cannot be read.
struct Fault {
    row: usize,
    reason: String,
}

type Outcome<T> = std::result::Result<Reading<T>, Fault>;

impl Fault {
    fn new(cells: &[&str], row: usize, reason: &str) -> Self {
        Self { row, reason: format!("{} {reason}", quoted(cells[row])) }
    }
}

/// A table whose target is a number: by default its last column of numbers.
pub(crate) fn read_measurements(bytes: &[u8], name: &str, choice: &Choice) -> Result<Dataset<f64>> {
    with_sheet(bytes, name, |sheet| {
        let (inputs, target) = columns::for_measurements(sheet, choice)?;
        dataset(sheet, choice, &inputs, target, values)
    })
}

/// A table whose target is a class, as a number or a word: by default its last column, if that can be one.
pub(crate) fn read_classes(bytes: &[u8], name: &str, choice: &Choice) -> Result<Dataset<String>> {
    with_sheet(bytes, name, |sheet| {
        let (inputs, target) = columns::for_classes(sheet, choice)?;
        dataset(sheet, choice, &inputs, target, |cells, _| classes(cells))
    })
}

/// The name of every column, to choose from.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
pub(crate) fn read_headings(bytes: &[u8], name: &str) -> Result<Vec<String>> {
    with_sheet(bytes, name, |sheet| Ok((0..sheet.width()).map(|column| sheet.name(column)).collect()))
}

fn with_sheet<T>(
    bytes: &[u8],
    name: &str,
    read: impl FnOnce(&Sheet) -> std::result::Result<T, String>,
) -> Result<T> {
    encoding::decode(bytes)
        .and_then(|text| read(&Sheet::new(&text)?))
        .map_err(|reason| Error::file(name, reason))
}

/// What settles the doubts of a single column.
struct Conventions {
    marks: numbers::Marks,
    dates: Option<DateOrder>,
}

fn dataset<T>(
    sheet: &Sheet,
    choice: &Choice,
    inputs: &[usize],
    target: usize,
    read_target: fn(&[&str], &Conventions) -> Outcome<T>,
) -> std::result::Result<Dataset<T>, String> {
    let conventions = Conventions { marks: numbers::Marks::of(sheet, choice.decimal), dates: choice.dates };
    let mut notes = vec![columns::account(sheet, inputs, target)];
    let mut rows = vec![Vec::new(); sheet.rows.len()];
    for &column in inputs {
        let values = read_column(sheet, column, &conventions, values, &mut notes)?;
        rows.iter_mut().zip(values).for_each(|(row, value)| row.push(value));
    }
    let targets = read_column(sheet, target, &conventions, read_target, &mut notes)?;
    notes.extend(sheet.notes.iter().cloned());
    let notes = notes.iter().map(|note| sentence(note)).collect();
    let input_names = inputs.iter().map(|&column| sheet.name(column)).collect();
    Ok(Dataset { inputs: rows, targets, input_names, target_name: sheet.name(target), notes })
}

fn sentence(note: &str) -> String {
    let mut letters = note.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

fn read_column<T>(
    sheet: &Sheet,
    column: usize,
    conventions: &Conventions,
    read: fn(&[&str], &Conventions) -> Outcome<T>,
    notes: &mut Vec<String>,
) -> std::result::Result<Vec<T>, String> {
    let cells = sheet.column(column);
    let outcome = match cells.iter().position(|cell| cell.is_empty()) {
        Some(row) => Err(Fault { row, reason: "the value is missing".into() }),
        None => read(&cells, conventions),
    };
    let reading = outcome.map_err(|fault| sheet.rows[fault.row].fault(column, &fault.reason))?;
    notes.extend(reading.remark.map(|remark| format!("{} is read {remark}", sheet.title(column))));
    Ok(reading.values)
}

fn values(cells: &[&str], conventions: &Conventions) -> Outcome<f64> {
    if dates::fill(cells) {
        dates::read(cells, conventions.dates)
    } else {
        numbers::read(cells, &conventions.marks)
    }
}

/// `1` and `1.0` are one class, and so are `Yes` and `yes`, under their first spelling.
fn classes(cells: &[&str]) -> Outcome<String> {
    let mut spellings = std::collections::BTreeMap::new();
    let mut merged = None;
    let mut values = Vec::with_capacity(cells.len());
    for (row, &cell) in cells.iter().enumerate() {
        let key = match number::parse(cell) {
            Some(value) if value.is_nan() => {
                return Err(Fault::new(cells, row, "stands for a missing class"));
            }
            None if cell == "?" => return Err(Fault::new(cells, row, "stands for a missing class")),
            Some(value) if !cell.contains('/') => (value + 0.0).to_string(),
            // Single letters may well differ by their case alone.
            _ if cell.chars().count() == 1 => cell.to_owned(),
            _ => cell.trim_end_matches('.').to_lowercase().replace('\u{a0}', " "),
        };
        let first = *spellings.entry(key).or_insert(cell);
        if first != cell {
            merged.get_or_insert_with(|| format!("with {} as {}", quoted(cell), quoted(first)));
        }
        values.push(first.to_owned());
    }
    Ok(Reading { values, remark: merged })
}

/// Whether a cell holds a number or a date, in any spelling.
fn is_value(cell: &str) -> bool {
    numbers::is_number(cell) || dates::is_date(cell)
}

/// Whether a cell holds neither a value nor one of the signs for a missing one.
fn is_text(cell: &str) -> bool {
    !cell.is_empty() && !is_value(cell) && number::parse(cell).is_none()
}

#[cfg(test)]
mod tests;
