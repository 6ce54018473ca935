//! How a camera recorded a picture that is already blurred.

pub(super) mod model;

use serde::Serialize;

use crate::error::Result;
use crate::imaging::camera::tone::ToneCurve;
use crate::parameter::Domain;
use crate::parameter::fields::Field;

const MOST_ROUNDS: u64 = 200;
pub const LIGHTS: [(&str, Light); 2] = [("stored", Light::Stored), ("linear", Light::Linear)];

/// What the blur acted on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Light {
    /// The values as they are in the file.
    Stored,
    /// The light that they stand for, by sRGB's tone curve.
    Linear,
}

/// With it, transparent and NaN pixels carry no data.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Camera {
    pub light: Light,
    /// The picture's values that become 0 and 1. All else refers to the picture stretched so.
    pub levels: [f64; 2],
    /// A pixel at or above this says only that the light was at least that bright.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clip: Option<f64>,
    /// A spot that stands out by more than this, and than the blur allows, carries no data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outlier: Option<f64>,
    /// Rounds of ADMM that improve the start, with total variation and free borders.
    pub presolve: usize,
}

impl Camera {
    pub fn read(field: Field) -> Result<Self> {
        let levels = |field: Field| match field.pair()? {
            [black, white] if white - black > 1e-300 => Ok([black, white]),
            _ => Err(field.error("must rise from black to white")),
        };
        field.object(|object| {
            Ok(Self {
                light: object.or("light", Light::Stored, |field| field.choice(&LIGHTS))?,
                levels: object.or("levels", [0.0, 1.0], levels)?,
                clip: object.optional("clip", |field| field.number(Domain::ANY))?,
                outlier: object.optional("outlier", |field| field.number(Domain::POSITIVE))?,
                presolve: object.or("presolve", 0, |field| field.count(0, MOST_ROUNDS))? as usize,
            })
        })
    }

    pub fn tone(&self) -> Option<ToneCurve> {
        (self.light == Light::Linear).then(|| ToneCurve::new(self.levels))
    }

    pub fn stretch(&self, value: f64) -> f64 {
        (value - self.levels[0]) / (self.levels[1] - self.levels[0])
    }
}

#[cfg(test)]
mod tests;
