//! Photon counts. With `β = background/peak` and `b = counts/peak`, `φ(u) = u + β − b + b·ln(b/(u + β))`.
//! Below `u = 0` it goes on as its Taylor polynomial of degree two, so an extrapolated point always has a value.

use serde::Serialize;

use super::data_term::DataTerm;
use crate::error::Result;
use crate::imaging::random::{Random, Stream};
use crate::parameter::fields::Field;
use crate::parameter::{Domain, Parameter};
use crate::vector::{Real, clamp};

/// A white pixel gives `peak` counts on top of `background`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Photons {
    pub peak: f64,
    pub background: f64,
}

impl Photons {
    /// Their ranges keep `1/β²` finite in `f32`.
    pub fn parameters() -> Vec<Parameter> {
        let count = |name, symbol, meaning, default| {
            Parameter::letter(name, symbol, meaning, default).within(Domain::Closed(1e-6, 1e9))
        };
        vec![
            count("peak", "P", "photons from a white pixel", 1000.0).log(10.0, 1e5),
            count("background", "B", "stray photons in every pixel", 10.0).log(0.1, 1000.0),
        ]
    }

    pub fn read(field: Field) -> Result<Self> {
        let settings = field.object(|object| object.settings(&Self::parameters()))?;
        Ok(Self { peak: settings.number("peak"), background: settings.number("background") })
    }

    /// Turns a blurred picture into `b`.
    pub fn count<T: Real>(&self, blurred: &mut [T], seed: u64) {
        let mut random = Random::new(seed, Stream::Counts);
        for value in blurred {
            *value = T::of(random.poisson(self.peak * value.wide() + self.background) / self.peak);
        }
    }

    pub fn term(&self) -> Poisson {
        Poisson { beta: self.background / self.peak }
    }
}

pub struct Poisson {
    beta: f64,
}

impl<T: Real> DataTerm<T> for Poisson {
    fn value(&self, u: f64, b: f64) -> f64 {
        let (beta, below) = (self.beta, u.min(0.0));
        let mean = u - below + beta;
        let above = if b > 0.0 { b * log_gap((mean - b) / b, mean / b) } else { mean };
        above + (1.0 - b / beta) * below + b / (beta * beta) * below * below / 2.0
    }

    #[inline(always)]
    fn slope(&self, u: T, b: T) -> T {
        let (beta, above) = (T::of(self.beta), clamp(u, T::zero(), T::infinity()));
        T::one() - b / (above + beta) + b * ((u - above) * T::of(1.0 / (self.beta * self.beta)))
    }

    /// A sum of terms that are none of them negative, so nothing cancels.
    fn gap(&self, u: f64, change: f64, b: f64) -> f64 {
        let (beta, v) = (self.beta, u + change);
        let rise = if u >= 0.0 && v >= 0.0 { change } else { v.max(0.0) - u.max(0.0) };
        let (fall, mean) = (change - rise, u.max(0.0) + beta);
        let parabola = (fall * fall / 2.0 - u.min(0.0) * rise) / (beta * beta);
        b * (log_gap(rise / mean, (v.max(0.0) + beta) / mean) + parabola - u.max(0.0) * fall / (beta * mean))
    }

    /// Without a single count `φ` is linear, and any bound above zero serves.
    fn curvature(&self, b: f64) -> f64 {
        (if b > 0.0 { b } else { 1e-6 * self.beta }) / (self.beta * self.beta)
    }
}

/// `t − ln(ratio)`, where `ratio = 1 + t`. Each of the two is accurate where the other is not.
fn log_gap(t: f64, ratio: f64) -> f64 {
    if t.abs() < 1e-3 {
        t * t * (1.0 / 2.0 - t * (1.0 / 3.0 - t * (1.0 / 4.0 - t * (1.0 / 5.0 - t / 6.0))))
    } else {
        t - if t < -0.5 { libm::log(ratio) } else { libm::log1p(t) }
    }
}
