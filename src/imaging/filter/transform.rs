//! One-dimensional FFTs, assembled from rustfft's parts.
//!
//! Tiles can have any convenient length, so rustfft's planner is not needed. It would bring in an algorithm
//! for every other length as well, which takes far more room in the wasm module than these few.

use std::sync::Arc;

use rustfft::algorithm::Radix4;
use rustfft::algorithm::butterflies::*;
use rustfft::{Fft, FftDirection, FftNum};

const BASES: [usize; 8] = [5, 6, 7, 8, 9, 11, 12, 16];

/// `length` as `base·4ᵏ`. It must hold whole strips, of 8 values at the most.
fn factors(length: usize) -> Option<(usize, u32)> {
    let fits = |base: usize| (0..12).find(|k| base << (2 * k) == length).map(|k| (base, k));
    BASES.into_iter().find_map(fits).filter(|_| length.is_multiple_of(8))
}

pub fn is_supported(length: usize) -> bool {
    factors(length).is_some()
}

/// Out of place, the transform needs no scratch space.
pub fn plan<T: FftNum>(length: usize, direction: FftDirection) -> Arc<dyn Fft<T>> {
    let (base, fours) = factors(length).expect("tilings have supported lengths");
    let base: Arc<dyn Fft<T>> = match base {
        5 => Arc::new(Butterfly5::new(direction)),
        6 => Arc::new(Butterfly6::new(direction)),
        7 => Arc::new(Butterfly7::new(direction)),
        8 => Arc::new(Butterfly8::new(direction)),
        9 => Arc::new(Butterfly9::new(direction)),
        11 => Arc::new(Butterfly11::new(direction)),
        12 => Arc::new(Butterfly12::new(direction)),
        _ => Arc::new(Butterfly16::new(direction)),
    };
    Arc::new(Radix4::new_with_base(fours, base))
}
