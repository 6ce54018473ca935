//! Which iterations of a run get measured. Measuring never changes what the run computes.

use serde::Serialize;

use crate::experiment::summary::Sample;

/// How often a run measures its iterate. Checkpoints and the last iterate are always measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Cadence {
    /// Never otherwise.
    None,
    /// Like `Dense`, but only while that takes under a tenth of the time spent stepping, or when the count
    /// has grown by half.
    Adaptive,
    /// After each of the first 200 iterations, and then whenever the count has grown by 1%.
    Dense,
}

const MEASURING_SHARE: f64 = 0.04;

/// A path in the plane is drawn through every iterate, so its samples thin out this much later.
const PATH_DENSITY: u64 = 10;

#[derive(Default)]
pub struct Trace {
    /// Those that have not been taken yet.
    pub samples: Vec<Sample>,
    pub last: Option<Sample>,
    /// The time that optional samples have taken beyond their share.
    pub debt: f64,
    /// The first iteration at which a sketch wants another sample.
    #[cfg(target_arch = "wasm32")]
    next_in_sketch: u64,
}

impl Trace {
    pub fn is_due(&self, iteration: u64, cadence: Cadence) -> bool {
        let spaced = self.last.is_none_or(|last| {
            let density = if last.point.is_some() { 100 * PATH_DENSITY } else { 100 };
            iteration >= last.iteration + (last.iteration / density).max(1)
        });
        let overdue = self.last.is_none_or(|last| 2 * iteration >= 3 * last.iteration);
        match cadence {
            Cadence::None => false,
            Cadence::Adaptive => spaced && (self.debt <= 0.0 || overdue),
            Cadence::Dense => spaced,
        }
    }

    pub fn earn(&mut self, stepping_seconds: f64) {
        self.debt -= MEASURING_SHARE * stepping_seconds;
    }

    pub fn record(&mut self, sample: Sample, seconds: f64, cadence: Cadence) {
        self.debt = if cadence == Cadence::Adaptive { self.debt.max(0.0) + seconds } else { 0.0 };
        self.samples.push(sample);
        self.last = Some(sample);
    }
}

#[cfg(target_arch = "wasm32")]
impl Trace {
    pub fn is_due_in_sketch(&self, iteration: u64) -> bool {
        iteration >= self.next_in_sketch && self.last.is_none_or(|last| last.iteration < iteration)
    }

    /// It never becomes the last sample, which must have every metric.
    pub fn record_in_sketch(&mut self, sample: Sample) {
        self.next_in_sketch = sample.iteration + 1 + sample.iteration / 5;
        self.samples.push(sample);
    }
}
