//! A forward FFT of any length, assembled from rustfft's parts.
//!
//! Its planner would bring in an algorithm for every kind of length, which takes far more room in the wasm
//! module than these few.

use std::sync::Arc;

use rustfft::algorithm::butterflies::*;
use rustfft::algorithm::{BluesteinsAlgorithm, Radix4};
use rustfft::{Fft, FftDirection::Forward};

const BASES: [usize; 5] = [5, 6, 7, 8, 16];

/// `length` as `base·4ᵏ`.
fn factors(length: usize) -> Option<(usize, u32)> {
    BASES.into_iter().find_map(|base| (0..12).find(|k| base << (2 * k) == length).map(|k| (base, k)))
}

pub fn fast_length(least: usize) -> usize {
    (least..).find(|&length| factors(length).is_some()).expect("powers of two are fast")
}

pub fn forward(length: usize) -> Arc<dyn Fft<f64>> {
    let Some((base, fours)) = factors(length) else {
        return Arc::new(BluesteinsAlgorithm::new(length, forward(fast_length(2 * length - 1))));
    };
    let base: Arc<dyn Fft<f64>> = match base {
        5 => Arc::new(Butterfly5::new(Forward)),
        6 => Arc::new(Butterfly6::new(Forward)),
        7 => Arc::new(Butterfly7::new(Forward)),
        8 => Arc::new(Butterfly8::new(Forward)),
        _ => Arc::new(Butterfly16::new(Forward)),
    };
    Arc::new(Radix4::new_with_base(fours, base))
}
