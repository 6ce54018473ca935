//! What can be read from a sample, and how tables and charts show it.

use super::Format;
use super::table::Cell;
use crate::experiment::summary::Sample;

#[derive(Clone, Copy, Debug)]
pub struct Quantity {
    /// Its name in JSON, CSV and file names.
    pub id: &'static str,
    pub title: &'static str,
    pub format: Format,
    pub trend: Trend,
    pub read: fn(&Sample) -> Option<f64>,
}

/// How a quantity moves in a run that goes well, which decides its axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trend {
    Counts,
    Rises,
    /// By orders of magnitude.
    Falls,
    /// Over orders of magnitude, either way.
    Varies,
}

const fn count(id: &'static str, title: &'static str, read: fn(&Sample) -> Option<f64>) -> Quantity {
    Quantity { id, title, format: Format::Exact, trend: Trend::Counts, read }
}

const fn falling(id: &'static str, title: &'static str, read: fn(&Sample) -> Option<f64>) -> Quantity {
    Quantity { id, title, format: Format::Significant(4), trend: Trend::Falls, read }
}

const fn varying(id: &'static str, title: &'static str, read: fn(&Sample) -> Option<f64>) -> Quantity {
    Quantity { trend: Trend::Varies, ..falling(id, title, read) }
}

pub const ITERATION: Quantity = count("iteration", "Iterations", |s| Some(s.iteration as f64));
pub const COST: Quantity = count("cost", "Cost", |s| Some(s.cost));
pub const REJECTED: Quantity = count("rejected", "Rejected trials", |s| Some(s.rejected as f64));
pub const SECONDS: Quantity =
    Quantity { format: Format::Significant(3), ..count("seconds", "Time (s)", |s| Some(s.seconds)) };
pub const PSNR: Quantity = Quantity {
    id: "psnr",
    title: "PSNR (dB)",
    format: Format::Decimals(3),
    trend: Trend::Rises,
    read: |s| s.psnr,
};
pub const SSIM: Quantity =
    Quantity { id: "ssim", title: "SSIM", format: Format::Decimals(4), read: |s| s.ssim, ..PSNR };
pub const MSE: Quantity = falling("mse", "MSE", |s| s.mse);
pub const DISTANCE: Quantity = falling("distance", "Distance", |s| s.distance);
pub const OBJECTIVE: Quantity = falling("objective", "Objective", |s| s.objective);
pub const STEP: Quantity = varying("step", "Step size", |s| s.step);

/// What says how good an iterate is, the most telling first.
pub const METRICS: [Quantity; 5] = [PSNR, SSIM, MSE, DISTANCE, OBJECTIVE];

/// What a race can be plotted against.
pub const AXES: [Quantity; 3] = [ITERATION, COST, SECONDS];

/// In the order of the trace's columns.
pub const ALL: [Quantity; 18] = [
    ITERATION,
    count("gradients", "Gradients", |s| Some(s.gradients as f64)),
    count("values", "Values", |s| Some(s.values as f64)),
    COST,
    REJECTED,
    count("trials", "Trials", |s| Some(s.trials as f64)),
    SECONDS,
    STEP,
    varying("second_step", "Second step size", |s| s.second_step),
    count("inertia", "Inertia", |s| s.inertia),
    falling("movement", "Movement", |s| s.movement),
    OBJECTIVE,
    PSNR,
    SSIM,
    MSE,
    DISTANCE,
    count("x1", "First variable", |s| Some(s.point?[0])),
    count("x2", "Second variable", |s| Some(s.point?[1])),
];

impl Quantity {
    pub fn named(id: &str) -> Option<Self> {
        ALL.into_iter().find(|quantity| quantity.id == id)
    }

    /// Those of `quantities` that some sample has.
    pub fn measured<'a>(quantities: &[Self], samples: impl Iterator<Item = &'a Sample> + Clone) -> Vec<Self> {
        let is_measured = |quantity: &Self| samples.clone().any(|sample| (quantity.read)(sample).is_some());
        quantities.iter().copied().filter(is_measured).collect()
    }

    pub fn cell(&self, sample: &Sample) -> Cell {
        Cell::number((self.read)(sample), self.format)
    }
}
