//! The two precisions.

use std::fmt::Debug;

use num_traits::{Float, NumAssign};

#[cfg(target_arch = "x86_64")]
use super::avx::{F32x8 as WideF32, F64x4 as WideF64};
use super::lanes::Lanes;
#[cfg(not(target_arch = "x86_64"))]
use wide::{f32x4 as WideF32, f64x2 as WideF64};

/// `f32` or `f64`.
pub trait Real: Float + NumAssign + Debug + Default + Send + Sync + 'static {
    #[doc(hidden)]
    type Narrow: Lanes<Self>;
    #[doc(hidden)]
    type Wide: Lanes<Self>;

    /// Rounds `value` to this precision.
    fn of(value: f64) -> Self;

    /// The same value as an `f64`.
    fn wide(self) -> f64;
}

impl Real for f32 {
    type Narrow = wide::f32x4;
    type Wide = WideF32;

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
    type Narrow = wide::f64x2;
    type Wide = WideF64;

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
