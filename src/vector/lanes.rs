//! SIMD registers, and the choice between the two widths of them.
//!
//! A kernel that is written for any [`Lanes`] keeps separate values in separate lanes, so the width changes no bit.

use std::ops::{Add, Mul, Sub};

use super::Real;

/// No register holds more values.
pub const MOST_LANES: usize = 8;

/// `COUNT` values of `T` that are computed on together.
pub trait Lanes<T>:
    Copy + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    const COUNT: usize;

    fn splat(value: T) -> Self;

    /// Transposes the square that the first `COUNT` registers form.
    fn transpose(rows: &mut [Self; MOST_LANES]);

    /// # Safety
    /// `COUNT` values must be readable there.
    #[inline(always)]
    unsafe fn read(from: *const T) -> Self {
        unsafe { from.cast::<Self>().read_unaligned() }
    }

    /// # Safety
    /// `COUNT` values must be writable there.
    #[inline(always)]
    unsafe fn write(self, to: *mut T) {
        unsafe { to.cast::<Self>().write_unaligned(self) }
    }
}

/// The size of the registers to work in. It is 256 bits only on a processor that has them.
#[derive(Clone, Copy, Debug)]
pub struct Width {
    wide: bool,
}

impl Width {
    #[cfg(test)]
    pub const NARROW: Self = Self { wide: false };

    pub fn widest() -> Self {
        #[cfg(target_arch = "x86_64")]
        return Self { wide: std::arch::is_x86_feature_detected!("avx2") };
        #[cfg(not(target_arch = "x86_64"))]
        Self { wide: false }
    }

    #[inline(always)]
    pub(super) fn is_wide(self) -> bool {
        cfg!(target_arch = "x86_64") && self.wide
    }

    pub fn lanes<T: Real>(self) -> usize {
        if self.is_wide() { T::Wide::COUNT } else { T::Narrow::COUNT }
    }
}

/// Runs a loop that the compiler vectorises by itself in the widest registers. The closure must be `inline(always)`.
#[inline(always)]
pub fn at_full_width<R>(kernel: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if Width::widest().is_wide() {
        // SAFETY: AVX2 has just been detected.
        return unsafe { super::avx::enabled(kernel) };
    }
    kernel()
}

/// Calls `kernel::<T, L, …>(…)`, where `L` is the registers of a [`Width`]. All that the kernel calls must be inlined.
macro_rules! in_registers {
    ($width:expr, $kernel:ident::<$real:ident, _ $(, $constant:tt)*>($($argument:expr),*)) => {
        match $width.is_wide() {
            #[cfg(target_arch = "x86_64")]
            true => {
                let call = $crate::vector::avx::inlined(
                    #[inline(always)]
                    move || $kernel::<$real, $real::Wide $(, $constant)*>($($argument),*),
                );
                // SAFETY: a `Width` is wide only where AVX2 was detected.
                unsafe { $crate::vector::avx::enabled(call) }
            }
            _ => $kernel::<$real, $real::Narrow $(, $constant)*>($($argument),*),
        }
    };
}
pub(super) use in_registers;

impl Lanes<f32> for wide::f32x4 {
    const COUNT: usize = 4;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self::splat(value)
    }

    #[cfg(not(target_arch = "wasm32"))]
    #[inline(always)]
    fn transpose([a, b, c, d, ..]: &mut [Self; MOST_LANES]) {
        [*a, *b, *c, *d] = Self::transpose([*a, *b, *c, *d]);
    }

    /// `wide` moves the values one by one here. Each of these shuffles is a single machine instruction.
    #[cfg(target_arch = "wasm32")]
    #[inline(always)]
    fn transpose([first, second, third, fourth, ..]: &mut [Self; MOST_LANES]) {
        use std::arch::wasm32::{i32x4_shuffle, i64x2_shuffle, v128};
        let [a, b, c, d]: [v128; 4] = bytemuck::cast([*first, *second, *third, *fourth]);
        let (ab_low, ab_high) = (i32x4_shuffle::<0, 4, 1, 5>(a, b), i32x4_shuffle::<2, 6, 3, 7>(a, b));
        let (cd_low, cd_high) = (i32x4_shuffle::<0, 4, 1, 5>(c, d), i32x4_shuffle::<2, 6, 3, 7>(c, d));
        [*first, *second, *third, *fourth] = bytemuck::cast([
            i64x2_shuffle::<0, 2>(ab_low, cd_low),
            i64x2_shuffle::<1, 3>(ab_low, cd_low),
            i64x2_shuffle::<0, 2>(ab_high, cd_high),
            i64x2_shuffle::<1, 3>(ab_high, cd_high),
        ]);
    }
}

impl Lanes<f64> for wide::f64x2 {
    const COUNT: usize = 2;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::splat(value)
    }

    #[inline(always)]
    fn transpose([first, second, ..]: &mut [Self; MOST_LANES]) {
        let ([a, b], [c, d]) = (first.to_array(), second.to_array());
        (*first, *second) = ([a, c].into(), [b, d].into());
    }
}

/// A lone value, for a slice that is shorter than a register.
impl<T: Real> Lanes<T> for T {
    const COUNT: usize = 1;

    #[inline(always)]
    fn splat(value: T) -> Self {
        value
    }

    fn transpose(_: &mut [Self; MOST_LANES]) {}
}
