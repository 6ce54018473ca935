//! Where the rows come from: the experiment itself, a file or a sample.

use std::f64::consts::PI;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::imaging::random::{Random, Stream};
use crate::limits::MATRIX_SIDE;
use crate::parameter::Domain;
use crate::parameter::fields::Field;
use crate::problem::inputs::{Inputs, read_source};
use crate::text::{Choice, Column, Dataset, read_classes};

pub const TABLE: &str = "problem.table";

pub const SAMPLES: &[[&str; 3]] = &[
    ["moons", "Two moons", ""],
    ["rings", "Two rings", ""],
    ["blobs", "Three blobs", ""],
    ["iris", "Iris flowers", "CC BY 4.0, R. A. Fisher, UCI Machine Learning Repository"],
    ["wine", "Italian wines", "CC BY 4.0, S. Aeberhard and M. Forina, UCI Machine Learning Repository"],
];

/// Of a drawn sample.
const DRAWN_ROWS: usize = 240;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Table {
    Named(String),
    /// The first may be a header.
    Rows(Vec<Vec<Cell>>),
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Cell {
    Number(f64),
    Word(String),
}

impl Cell {
    fn text(&self) -> String {
        match self {
            Self::Number(number) => (number + 0.0).to_string(),
            Self::Word(word) => word.clone(),
        }
    }
}

impl Table {
    pub fn read(field: Field) -> Result<Self> {
        if field.value.is_string() {
            return read_source(field, &SAMPLES.iter().map(|[name, ..]| *name).collect::<Vec<_>>())
                .map(Self::Named);
        }
        let cell = |cell: Field| match cell.value.as_str() {
            Some(word) => Ok(Cell::Word(word.to_owned())),
            None => cell.number(Domain::ANY).map(Cell::Number),
        };
        field.list(MATRIX_SIDE, |row| row.list(MATRIX_SIDE, cell)).map(Self::Rows)
    }

    pub fn file(&self) -> Option<&str> {
        match self {
            Self::Named(name) if !name.starts_with("sample:") => Some(name),
            _ => None,
        }
    }

    pub fn load(&self, choice: &Choice, seed: u64, inputs: &Inputs) -> Result<Dataset<String>> {
        let name = match self {
            Self::Rows(rows) => return listed(rows, choice),
            Self::Named(name) => name.as_str(),
        };
        // A sample needs no account of how it was read.
        let real =
            |text: &str| Ok(Dataset { notes: Vec::new(), ..read_classes(text.as_bytes(), name, choice)? });
        let drawn = |classes, spread, place| listed(&drawn(seed, classes, spread, place), choice);
        match name {
            "sample:moons" => drawn(2, 0.15, |class, share| {
                let [x, y] = on_circle(1.0, share / 2.0);
                if class == 0.0 { [x, y] } else { [1.0 - x, 0.5 - y] }
            }),
            "sample:rings" => drawn(2, 0.13, |class, share| on_circle(1.0 - 0.55 * class, share)),
            "sample:blobs" => drawn(3, 0.45, |class, _| on_circle(1.0, class / 3.0)),
            "sample:iris" => real(include_str!("../../../assets/tables/iris.csv")),
            "sample:wine" => real(include_str!("../../../assets/tables/wine.csv")),
            _ => inputs.table(TABLE).and_then(|(name, bytes)| read_classes(bytes, name, choice)),
        }
    }
}

fn on_circle(radius: f64, turns: f64) -> [f64; 2] {
    let (sin, cos) = libm::sincos(2.0 * PI * turns);
    [radius * cos, radius * sin]
}

/// `place` puts a point of a class some share of the way along its shape, and noise then spreads it.
fn drawn(seed: u64, classes: usize, spread: f64, place: fn(f64, f64) -> [f64; 2]) -> Vec<Vec<Cell>> {
    let mut random = Random::new(seed, Stream::Points);
    let row = |index: usize| {
        let ([x, y], [dx, dy]) =
            (place((index % classes) as f64, random.uniform(0.0, 1.0)), random.normal_pair());
        let class = Cell::Word(["A", "B", "C"][index % classes].to_owned());
        vec![Cell::Number(x + spread * dx), Cell::Number(y + spread * dy), class]
    };
    let header = ["x₁", "x₂", "class"].map(|name| Cell::Word(name.to_owned())).to_vec();
    [header].into_iter().chain((0..DRAWN_ROWS).map(row)).collect()
}

/// A list says what each cell is, so nothing about it is guessed, as it has to be for a file.
fn listed(rows: &[Vec<Cell>], choice: &Choice) -> Result<Dataset<String>> {
    let width = rows.first().map_or(0, Vec::len);
    let headers = usize::from(width > 0 && rows[0].iter().all(|cell| matches!(cell, Cell::Word(_))));
    if width < 2 || rows.len() == headers {
        return Err(Error::field(TABLE, "needs rows with at least one feature and a class"));
    }
    let name =
        |index: usize| if headers > 0 { rows[0][index].text() } else { format!("column {}", index + 1) };
    let find = |field: &str, column: &Column| {
        let found = match column {
            Column::Number(number) => number.checked_sub(1).filter(|index| *index < width),
            Column::Name(wanted) => (0..width).find(|index| name(*index) == *wanted),
        };
        found.ok_or_else(|| {
            Error::field(field, format!("is none of the table's {width} columns, which count from 1"))
        })
    };
    let target = choice.target.as_ref().map_or(Ok(width - 1), |column| find("problem.target", column))?;
    let features: Vec<usize> = match &choice.inputs {
        Some(columns) => {
            columns.iter().map(|column| find("problem.inputs", column)).collect::<Result<_>>()?
        }
        None => (0..width).filter(|index| *index != target).collect(),
    };
    if features.contains(&target) {
        return Err(Error::field("problem.inputs", "must leave out the column of the classes"));
    }
    let numbers = |(index, row): (usize, &Vec<Cell>)| {
        if row.len() != width {
            let reason = format!("has {} cells, but the first row has {width}", row.len());
            return Err(Error::field(format!("{TABLE}[{index}]"), reason));
        }
        let number = |&column: &usize| match row[column] {
            Cell::Number(number) => Ok(number),
            Cell::Word(_) => Err(Error::field(
                format!("{TABLE}[{index}][{column}]"),
                "is a feature, so it must be a number; `target` names the column of the classes",
            )),
        };
        features.iter().map(number).collect()
    };
    Ok(Dataset {
        inputs: rows.iter().enumerate().skip(headers).map(numbers).collect::<Result<_>>()?,
        targets: rows[headers..].iter().map(|row| row[target].text()).collect(),
        input_names: features.iter().map(|index| name(*index)).collect(),
        target_name: name(target),
        notes: Vec::new(),
    })
}
