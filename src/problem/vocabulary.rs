//! The fields that several problems share.

use crate::error::{Error, Result};
use crate::limits;
use crate::parameter::fields::Object;
use crate::parameter::variant::{Content, Part};
use crate::parameter::{Domain, Parameter};

pub fn seed(meaning: &'static str) -> Parameter {
    Parameter::number(["seed", "seed", r"\text{seed}"], meaning, 0.0)
        .integer(0.0, 100.0)
        .within(Domain::Closed(0.0, limits::SEED as f64))
}

pub fn lambda(default: f64) -> Parameter {
    Parameter::number(["lambda", "λ", r"\lambda"], "strength of the regulariser", default)
        .log(1e-8, 0.1)
        .within(Domain::NON_NEGATIVE)
}

pub fn angle(meaning: &'static str, default: f64) -> Parameter {
    Parameter::number(["angle", "φ", r"\varphi"], meaning, default).linear(0.0, 180.0)
}

/// A whole number from 1 to `most`.
pub fn up_to(most: usize) -> Domain {
    Domain::Closed(1.0, most as f64)
}

pub fn box_part(usual: [f64; 2]) -> Part {
    Part { name: "box", title: "Box constraint", content: Content::Box { usual } }
}

pub fn read_box(object: &mut Object) -> Result<Option<[f64; 2]>> {
    object.optional("box", |field| match field.pair()? {
        [low, high] if low <= high => Ok([low, high]),
        [low, high] => Err(field.error(format!("starts at {low}, above its end at {high}"))),
    })
}

/// Refuses a matrix that is empty or past the limits, before it is made.
pub fn check_size(field: &str, rows: usize, columns: usize) -> Result<()> {
    let (side, entries) = (limits::MATRIX_SIDE, limits::MATRIX_ENTRIES);
    match rows.saturating_mul(columns) {
        0 => Err(Error::field(field, "is empty")),
        count if count <= entries && rows.max(columns) <= side => Ok(()),
        _ => Err(Error::field(
            field,
            format!(
                "makes a {rows}×{columns} matrix, and the limits are {side} a side and {entries} entries"
            ),
        )),
    }
}
