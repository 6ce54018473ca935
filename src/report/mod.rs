//! Results as tables, CSV and SVG, written once for the command line and the page.

pub mod algorithm;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub mod cases;
pub mod charts;
pub mod escape;
pub mod figures;
mod number;
pub mod quantity;
pub mod results;
mod svg;
#[cfg(feature = "cli")]
pub mod sweep;
pub mod table;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub mod tuning;

pub use number::Format;

use crate::experiment::summary::{Row, Sample, Status};

/// What a report knows of one solver's run.
#[derive(Clone, Debug)]
pub struct Track {
    pub row: Row,
    pub trace: Vec<Sample>,
}

impl Track {
    /// Its label, and how it failed if it did.
    pub fn caption(&self) -> String {
        match self.row.status {
            Status::Diverged => format!("{} (diverged)", self.row.label),
            Status::Stalled => format!("{} (stalled)", self.row.label),
            _ => self.row.label.clone(),
        }
    }
}

#[cfg(test)]
mod tests;
