//! The fields that say how to read a table from a file.

use serde::Serialize;

use crate::error::Result;
use crate::parameter::fields::{Field, Object};
use crate::text::{Choice, Column, DateOrder, Decimal};

/// The most inputs that a row may have.
pub const MOST_INPUTS: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Columns {
    /// The file's columns to predict from. By default, all other columns of numbers or dates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inputs: Option<Vec<Column>>,
    /// The file's column to predict. By default the last.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Column>,
    /// The file's decimal mark, where it does not show.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Decimal>,
    /// The order of day, month and year in the file, where it does not show.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<DateOrder>,
}

impl Columns {
    pub fn read(object: &mut Object) -> Result<Self> {
        let marks = [("point", Decimal::Point), ("comma", Decimal::Comma)];
        let orders = [("dmy", DateOrder::Dmy), ("mdy", DateOrder::Mdy), ("ymd", DateOrder::Ymd)];
        Ok(Self {
            inputs: object.optional("inputs", inputs)?,
            target: object.optional("target", column)?,
            decimal: object.optional("decimal", |field| field.choice(&marks))?,
            dates: object.optional("dates", |field| field.choice(&orders))?,
        })
    }

    pub fn choice(&self) -> Choice {
        let Self { inputs, target, decimal, dates } = self.clone();
        Choice { inputs, target, decimal, dates }
    }
}

fn inputs(field: Field) -> Result<Vec<Column>> {
    let columns = field.list(MOST_INPUTS, column)?;
    if columns.is_empty() { Err(field.error("needs at least one column")) } else { Ok(columns) }
}

fn column(field: Field) -> Result<Column> {
    match field.value.as_str() {
        Some(name) => Ok(Column::Name(name.to_owned())),
        None => Ok(Column::Number(field.count(1, 1 << 20)? as usize)),
    }
}
