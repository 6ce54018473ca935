//! The measures of an iterate. Targets, sweeps, tables and charts all take them from the list here.

use serde::Serialize;

/// A measure of an iterate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Metric {
    /// `f + g`.
    Objective,
    /// Peak signal-to-noise ratio against the true picture, in dB.
    Psnr,
    /// Structural similarity to the true picture.
    Ssim,
    /// The mean squared error of a regression or a sparse recovery.
    Mse,
    /// The distance to the solution.
    Distance,
    /// `20·log₁₀(‖truth‖/‖x − truth‖)`, in dB.
    Snr,
    /// The share of a classification's test rows that is right, or of its training rows if there are none.
    Accuracy,
    /// The share of its training rows that is right.
    TrainingAccuracy,
}

/// How a metric is named and shown.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct MetricEntry {
    #[serde(skip)]
    pub metric: Metric,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Metric"))]
    pub id: &'static str,
    /// A unit follows in brackets.
    pub title: &'static str,
    /// A score rises, and is shown with this many decimals. Without them it falls by orders of magnitude.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimals: Option<usize>,
    /// A value to offer as a target.
    pub target: f64,
}

/// The most telling first.
pub const METRICS: [MetricEntry; 8] = [
    MetricEntry {
        metric: Metric::Accuracy,
        id: "accuracy",
        title: "Accuracy",
        decimals: Some(3),
        target: 0.95,
    },
    MetricEntry {
        metric: Metric::TrainingAccuracy,
        id: "training_accuracy",
        title: "Training accuracy",
        decimals: Some(3),
        target: 0.95,
    },
    MetricEntry { metric: Metric::Psnr, id: "psnr", title: "PSNR (dB)", decimals: Some(3), target: 30.0 },
    MetricEntry { metric: Metric::Ssim, id: "ssim", title: "SSIM", decimals: Some(4), target: 0.9 },
    MetricEntry { metric: Metric::Mse, id: "mse", title: "MSE", decimals: None, target: 1e-3 },
    MetricEntry { metric: Metric::Snr, id: "snr", title: "SNR (dB)", decimals: Some(3), target: 25.0 },
    MetricEntry { metric: Metric::Distance, id: "distance", title: "Distance", decimals: None, target: 1e-3 },
    MetricEntry {
        metric: Metric::Objective,
        id: "objective",
        title: "Objective",
        decimals: None,
        target: 0.1,
    },
];

impl Metric {
    pub(crate) const fn entry(self) -> &'static MetricEntry {
        let mut index = 0;
        while METRICS[index].metric as u8 != self as u8 {
            index += 1;
        }
        &METRICS[index]
    }

    /// Less is better, whichever way the metric runs.
    pub(crate) fn badness(self, value: f64) -> f64 {
        if self.higher_is_better() { -value } else { value }
    }

    pub(crate) fn higher_is_better(self) -> bool {
        self.entry().decimals.is_some()
    }
}
