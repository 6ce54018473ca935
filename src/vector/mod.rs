//! Fused loops over slices.
//!
//! They are written so that the compiler vectorises them: with simd128 in wasm, with NEON on ARM, and
//! on x86 twice, with AVX2 chosen at run time. None of them contracts `a·b + c` or lets the register
//! width set the order of a sum, so every platform computes the same bits.

// `multiversion` calls each AVX2 clone in an `unsafe` block, after it has detected the feature. The only
// other one is in `taps`.
#![allow(unsafe_code)]

mod lanes;
mod map;
mod radix;
mod real;
mod reduce;
mod taps;

pub use lanes::Lanes;
pub use map::{
    accumulate, add_difference, add_rows, add_scaled, clamp, shrink, shrink_all, shrunk_step, subtract,
};
pub use radix::{Pass, Wave};
pub use real::{Real, convert};
pub use reduce::{absolute_sum, difference_product, dot, squared_distance};
pub use taps::Taps;
