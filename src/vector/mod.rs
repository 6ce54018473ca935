//! Fused loops over slices.
//!
//! They run in simd128 in wasm, in NEON on ARM, and on x86 in SSE2 or AVX2, chosen at run time. None of them
//! contracts `a·b + c` or lets the register width set the order of a sum, so every platform computes the same bits.

// An AVX2 clone is called after the feature has been detected. `taps` and `fft` check a slice's bounds once, and
// then go through it by pointer. `aligned` makes one system call.
#![allow(unsafe_code)]
// Loops over a few registers are written with indices: an iterator's closure may not be inlined, and is then
// compiled without AVX2.
#![allow(clippy::needless_range_loop)]

mod aligned;
#[cfg(target_arch = "x86_64")]
mod avx;
pub mod crew;
pub mod fft;
mod lanes;
mod map;
mod real;
mod reduce;
mod taps;
pub mod variation;

pub use aligned::Aligned;
pub use lanes::{Width, at_full_width};
pub use map::{accumulate, add_difference, add_rows, add_scaled, clamp, shrink, shrink_all, shrunk_step};
pub use real::{Real, convert};
pub use reduce::{absolute_sum, difference_product, dot, squared_distance};
#[cfg(target_arch = "wasm32")]
pub use taps::SHORT_BLOCKS;
pub use taps::Taps;
