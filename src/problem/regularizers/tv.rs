//! `g = λ·TV(x)`.

use super::*;
use crate::imaging::tv::TotalVariation;

/// `lambda` times each channel's isotropic total variation, of which the share `curvature` is of second
/// order. Its prox takes `inner` sweeps.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Tv {
    pub lambda: f64,
    pub curvature: f64,
    pub inner: usize,
}

impl Kind for Tv {
    fn entry() -> Variant {
        let curvature = Parameter::letter("curvature", "c", "share that smooths slopes, not steps", 0.0)
            .linear(0.0, 1.0)
            .within(Domain::Closed(0.0, 1.0));
        let inner = Parameter::letter("inner", "K", "inner sweeps in each prox", 10.0)
            .integer(1.0, 50.0)
            .within(up_to(1000));
        let parameters = vec![lambda(1e-4), curvature, inner];
        Variant::new("tv", "Total variation", r"\lambda \operatorname{TV}(x)", parameters)
    }

    fn read(_: &mut Object, settings: &Settings) -> Result<Self> {
        Ok(Self {
            lambda: settings.number("lambda"),
            curvature: settings.number("curvature"),
            inner: settings.number("inner") as usize,
        })
    }
}

impl Regularize for Tv {
    fn penalty<T: Real>(&self, layout: Layout, bounds: Option<[f64; 2]>) -> Penalty<T> {
        let Layout { width, height, channels, .. } = layout;
        Penalty::new(self.lambda, bounds, || {
            TotalVariation::new(width, height, channels, self.inner, self.curvature)
        })
    }

    fn is_exact(&self, _: bool) -> bool {
        self.lambda == 0.0
    }
}

impl<T: Real> Norm<T> for TotalVariation<T> {
    fn value(&mut self, x: &[T]) -> f64 {
        TotalVariation::value(self, x)
    }

    fn prox(&mut self, weight: f64, x: &mut [T], bounds: Option<[T; 2]>) {
        TotalVariation::prox(self, x, weight, bounds.unwrap_or([T::neg_infinity(), T::infinity()]));
    }

    fn end_iteration(&mut self) {
        self.keep_dual();
    }
}
