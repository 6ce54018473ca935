//! Results as tables, CSV and SVG, written once for the command line and the page.

pub mod charts;
mod escape;
mod number;
pub mod quantity;
pub mod results;
mod svg;
#[cfg(feature = "cli")]
pub mod sweep;
pub mod table;

pub use escape::{file_stem, one_line};
pub use number::Format;

use crate::experiment::summary::{Row, Sample};

/// What a report knows of one solver's run.
#[derive(Clone, Debug)]
pub struct Track {
    pub row: Row,
    pub trace: Vec<Sample>,
}

#[cfg(test)]
mod tests;
