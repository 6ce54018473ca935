//! The inner loop of every direct convolution.

use multiversion::multiversion;
use multiversion::target::match_target;

use super::Real;

/// One term of a weighted sum of shifted slices.
#[derive(Clone, Copy, Debug)]
pub struct Tap<T> {
    pub offset: usize,
    pub weight: T,
}

/// `out[i] = Σ weight·source[offset + i]`.
#[multiversion(targets("x86_64+avx2"))]
pub fn weighted_sum<T: Real>(out: &mut [T], source: &[T], taps: &[Tap<T>]) {
    // Eight registers of running sums hide the latency of an addition.
    let register_bytes = match_target! { "x86_64+avx2" => 32, _ => 16 };
    match 8 * register_bytes / size_of::<T>() {
        64 if out.len() >= 64 => in_blocks::<T, 64>(out, source, taps),
        32.. if out.len() >= 32 => in_blocks::<T, 32>(out, source, taps),
        _ if out.len() >= 16 => in_blocks::<T, 16>(out, source, taps),
        _ => in_blocks::<T, 1>(out, source, taps),
    }
}

#[inline(always)]
fn in_blocks<T: Real, const BLOCK: usize>(out: &mut [T], source: &[T], taps: &[Tap<T>]) {
    for block in 0..out.len().div_ceil(BLOCK) {
        // The last block overlaps the one before it, which is quicker than a scalar tail.
        let start = (block * BLOCK).min(out.len() - BLOCK);
        let source = &source[start..];
        let mut sums = [T::zero(); BLOCK];
        for tap in taps {
            for (sum, &value) in sums.iter_mut().zip(&source[tap.offset..][..BLOCK]) {
                *sum += tap.weight * value;
            }
        }
        out[start..][..BLOCK].copy_from_slice(&sums);
    }
}
