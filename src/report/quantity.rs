//! What can be read from a sample, and how tables and charts show it.

use super::Format;
use super::table::Cell;
use crate::experiment::summary::Sample;
use crate::experiment::sweep::Measure;
use crate::problem::metric::{self, Metric, MetricEntry};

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

const fn metric(metric: Metric, read: fn(&Sample) -> Option<f64>) -> Quantity {
    let MetricEntry { id, title, decimals, .. } = *metric.entry();
    match decimals {
        Some(decimals) => {
            Quantity { id, title, format: Format::Decimals(decimals), trend: Trend::Rises, read }
        }
        None => falling(id, title, read),
    }
}

pub const ITERATION: Quantity = count("iteration", "Iterations", |s| Some(s.iteration as f64));
pub const COST: Quantity = count("cost", "Cost", |s| Some(s.cost));
pub const REJECTED: Quantity = count("rejected", "Rejected trials", |s| Some(s.rejected as f64));
pub const SECONDS: Quantity =
    Quantity { format: Format::Significant(3), ..count("seconds", "Time (s)", |s| Some(s.seconds)) };
pub const PSNR: Quantity = metric(Metric::Psnr, |s| s.psnr);
pub const SSIM: Quantity = metric(Metric::Ssim, |s| s.ssim);
pub const SNR: Quantity = metric(Metric::Snr, |s| s.snr);
const ACCURACY: Quantity = metric(Metric::Accuracy, |s| s.accuracy);
const TRAINING_ACCURACY: Quantity = metric(Metric::TrainingAccuracy, |s| s.training_accuracy);
pub const MSE: Quantity = metric(Metric::Mse, |s| s.mse);
pub const DISTANCE: Quantity = metric(Metric::Distance, |s| s.distance);
pub const OBJECTIVE: Quantity = metric(Metric::Objective, |s| s.objective);
pub const STEP: Quantity = varying("step", "Step size", |s| s.step);

/// What says how good an iterate is, the most telling first.
pub const METRICS: [Quantity; metric::METRICS.len()] =
    [ACCURACY, TRAINING_ACCURACY, PSNR, SSIM, MSE, SNR, DISTANCE, OBJECTIVE];

/// What a race can be plotted against.
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
pub const AXES: [Quantity; 3] = [ITERATION, COST, SECONDS];

/// In the order of the trace's columns.
pub const ALL: [Quantity; 21] = [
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
    SNR,
    ACCURACY,
    TRAINING_ACCURACY,
    count("x1", "First variable", |s| Some(s.point?[0])),
    count("x2", "Second variable", |s| Some(s.point?[1])),
];

impl Quantity {
    pub fn named(id: &str) -> Option<Self> {
        ALL.into_iter().find(|quantity| quantity.id == id)
    }

    pub fn of(measure: Measure) -> Self {
        let Measure::Metric(metric) = measure else { return COST };
        Self::named(metric.entry().id).expect("every metric is a quantity")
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
