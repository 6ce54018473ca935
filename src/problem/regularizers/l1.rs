//! `g = λ‖x‖₁`.

use super::*;

/// `lambda` times the sum of the pixels' absolute values.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct L1 {
    pub lambda: f64,
}

impl Kind for L1 {
    fn entry() -> Variant {
        Variant::new("l1", "l1 on pixels", r"\lambda \|x\|_1", vec![lambda(1e-7)])
    }

    fn read(_: &mut Object, settings: &Settings) -> Result<Self> {
        Ok(Self { lambda: settings.number("lambda") })
    }
}

impl Regularize for L1 {
    fn penalty<T: Real>(&self, _: Layout, bounds: Option<[f64; 2]>) -> Penalty<T> {
        Penalty::l1(self.lambda, bounds)
    }
}
