//! `g = 0`.

use super::*;

/// No regulariser.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Unregularized {}

impl Kind for Unregularized {
    fn entry() -> Variant {
        Variant::new("none", "None", "0", vec![])
    }

    fn read(_: &mut Object, _: &Settings) -> Result<Self> {
        Ok(Self {})
    }
}

impl Regularize for Unregularized {
    fn penalty<T: Real>(&self, _: Layout, bounds: Option<[f64; 2]>) -> Penalty<T> {
        Penalty::l1(0.0, bounds)
    }
}
