//! The two precisions.

use std::fmt::Debug;

use num_traits::{Float, NumAssign};

use super::lanes::{F32x4, F64x2, Lanes};

/// `f32` or `f64`.
pub trait Real: Float + NumAssign + Debug + Default + Send + Sync + 'static {
    #[doc(hidden)]
    type Lanes: Lanes<Self>;

    /// Rounds `value` to this precision.
    fn of(value: f64) -> Self;

    /// The same value as an `f64`.
    fn wide(self) -> f64;
}

impl Real for f32 {
    type Lanes = F32x4;

    #[inline(always)]
    fn of(value: f64) -> Self {
        value as f32
    }

    #[inline(always)]
    fn wide(self) -> f64 {
        f64::from(self)
    }
}

impl Real for f64 {
    type Lanes = F64x2;

    #[inline(always)]
    fn of(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn wide(self) -> f64 {
        self
    }
}

/// A copy of `values` in another precision.
pub fn convert<From: Real, To: Real>(values: &[From]) -> Vec<To> {
    values.iter().map(|value| To::of(value.wide())).collect()
}
