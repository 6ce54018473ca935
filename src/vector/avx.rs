//! Registers of 256 bits, for the x86 processors that have AVX2.
//!
//! SAFETY: only `in_registers!` instantiates a kernel with these types, and it runs that within [`enabled`].

use std::arch::x86_64::*;
use std::ops::{Add, Mul, Sub};

use super::lanes::{Lanes, MOST_LANES};

/// Compiles `kernel` for AVX2, as far as it is inlined.
#[target_feature(enable = "avx2")]
pub fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

/// A closure can carry an attribute only as an argument.
#[inline(always)]
pub fn inlined<R, K: FnOnce() -> R>(kernel: K) -> K {
    kernel
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct F32x8(__m256);

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct F64x4(__m256d);

macro_rules! operators {
    ($name:ident: $($trait:ident $method:ident $instruction:ident),*) => {$(
        impl $trait for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(unsafe { $instruction(self.0, other.0) })
            }
        }
    )*};
}

operators!(F32x8: Add add _mm256_add_ps, Sub sub _mm256_sub_ps, Mul mul _mm256_mul_ps);
operators!(F64x4: Add add _mm256_add_pd, Sub sub _mm256_sub_pd, Mul mul _mm256_mul_pd);

impl Lanes<f32> for F32x8 {
    const COUNT: usize = 8;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self(unsafe { _mm256_set1_ps(value) })
    }

    #[inline(always)]
    fn transpose(rows: &mut [Self; MOST_LANES]) {
        unsafe {
            for top in [0, 4] {
                let (a, b, c, d) = (rows[top].0, rows[top + 1].0, rows[top + 2].0, rows[top + 3].0);
                let (ab_low, ab_high) = (_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b));
                let (cd_low, cd_high) = (_mm256_unpacklo_ps(c, d), _mm256_unpackhi_ps(c, d));
                rows[top].0 = _mm256_shuffle_ps::<0x44>(ab_low, cd_low);
                rows[top + 1].0 = _mm256_shuffle_ps::<0xee>(ab_low, cd_low);
                rows[top + 2].0 = _mm256_shuffle_ps::<0x44>(ab_high, cd_high);
                rows[top + 3].0 = _mm256_shuffle_ps::<0xee>(ab_high, cd_high);
            }
            for row in 0..4 {
                let (upper, lower) = (rows[row].0, rows[row + 4].0);
                rows[row].0 = _mm256_permute2f128_ps::<0x20>(upper, lower);
                rows[row + 4].0 = _mm256_permute2f128_ps::<0x31>(upper, lower);
            }
        }
    }
}

impl Lanes<f64> for F64x4 {
    const COUNT: usize = 4;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self(unsafe { _mm256_set1_pd(value) })
    }

    #[inline(always)]
    fn transpose([a, b, c, d, ..]: &mut [Self; MOST_LANES]) {
        unsafe {
            let (ab_low, ab_high) = (_mm256_unpacklo_pd(a.0, b.0), _mm256_unpackhi_pd(a.0, b.0));
            let (cd_low, cd_high) = (_mm256_unpacklo_pd(c.0, d.0), _mm256_unpackhi_pd(c.0, d.0));
            a.0 = _mm256_permute2f128_pd::<0x20>(ab_low, cd_low);
            b.0 = _mm256_permute2f128_pd::<0x20>(ab_high, cd_high);
            c.0 = _mm256_permute2f128_pd::<0x31>(ab_low, cd_low);
            d.0 = _mm256_permute2f128_pd::<0x31>(ab_high, cd_high);
        }
    }
}
