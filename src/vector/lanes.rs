//! A SIMD register that passes for a number.
//!
//! rustfft is generic over its scalar. Given one of these it transforms several lines of a picture at
//! once, without the shuffles that vectorising a single transform needs.

use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use num_traits::{FromPrimitive, Num, One, Signed, Zero};
use rustfft::FftNum;

/// `COUNT` values of `T` that are computed on together.
pub trait Lanes<T>: FftNum {
    const COUNT: usize;

    fn splat(value: T) -> Self;

    /// Reads the first `COUNT` values.
    fn load(values: &[T]) -> Self;

    fn values(&self) -> &[T];

    /// Transposes a `COUNT`×`COUNT` block whose rows come from `read` and go to `write`.
    fn transpose(read: impl Fn(usize) -> Self, write: impl FnMut(usize, Self));
}

#[cfg(not(target_arch = "wasm32"))]
#[inline(always)]
fn transpose_f32(rows: [wide::f32x4; 4]) -> [wide::f32x4; 4] {
    wide::f32x4::transpose(rows)
}

/// `wide` moves the values one by one here. Each of these shuffles is a single machine instruction.
#[cfg(target_arch = "wasm32")]
#[inline(always)]
fn transpose_f32(rows: [wide::f32x4; 4]) -> [wide::f32x4; 4] {
    use std::arch::wasm32::{i32x4_shuffle, i64x2_shuffle, v128};
    let [a, b, c, d]: [v128; 4] = bytemuck::cast(rows);
    let (ab_low, ab_high) = (i32x4_shuffle::<0, 4, 1, 5>(a, b), i32x4_shuffle::<2, 6, 3, 7>(a, b));
    let (cd_low, cd_high) = (i32x4_shuffle::<0, 4, 1, 5>(c, d), i32x4_shuffle::<2, 6, 3, 7>(c, d));
    bytemuck::cast([
        i64x2_shuffle::<0, 2>(ab_low, cd_low),
        i64x2_shuffle::<1, 3>(ab_low, cd_low),
        i64x2_shuffle::<0, 2>(ab_high, cd_high),
        i64x2_shuffle::<1, 3>(ab_high, cd_high),
    ])
}

#[inline(always)]
fn transpose_f64(rows: [wide::f64x2; 2]) -> [wide::f64x2; 2] {
    let [[a, b], [c, d]] = rows.map(wide::f64x2::to_array);
    [[a, c].into(), [b, d].into()]
}

macro_rules! operator {
    ($name:ident, $trait:ident, $method:ident) => {
        impl $trait for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    };
}

macro_rules! lanes {
    ($name:ident, $register:ty, $scalar:ty, $count:literal, $transpose:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $name($register);

        impl $name {
            fn each(self, other: Self, apply: impl Fn($scalar, $scalar) -> $scalar) -> Self {
                let values: [$scalar; $count] =
                    std::array::from_fn(|lane| apply(self.values()[lane], other.values()[lane]));
                Self(values.into())
            }
        }

        impl Lanes<$scalar> for $name {
            const COUNT: usize = $count;

            #[inline(always)]
            fn splat(value: $scalar) -> Self {
                Self(<$register>::splat(value))
            }

            #[inline(always)]
            fn load(values: &[$scalar]) -> Self {
                let mut lanes = [0.0; $count];
                lanes.copy_from_slice(&values[..$count]);
                Self(lanes.into())
            }

            #[inline(always)]
            fn values(&self) -> &[$scalar] {
                self.0.as_array_ref()
            }

            #[inline(always)]
            fn transpose(read: impl Fn(usize) -> Self, mut write: impl FnMut(usize, Self)) {
                let mut rows = [<$register>::ZERO; $count];
                for (index, row) in rows.iter_mut().enumerate() {
                    *row = read(index).0;
                }
                for (index, row) in $transpose(rows).into_iter().enumerate() {
                    write(index, Self(row));
                }
            }
        }

        operator!($name, Add, add);
        operator!($name, Sub, sub);
        operator!($name, Mul, mul);
        operator!($name, Div, div);

        impl Neg for $name {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                Self::zero() - self
            }
        }

        impl Zero for $name {
            #[inline(always)]
            fn zero() -> Self {
                Self(<$register>::ZERO)
            }

            fn is_zero(&self) -> bool {
                *self == Self::zero()
            }
        }

        impl One for $name {
            fn one() -> Self {
                Self(<$register>::ONE)
            }
        }

        impl FromPrimitive for $name {
            fn from_i64(value: i64) -> Option<Self> {
                Self::from_f64(value as f64)
            }

            fn from_u64(value: u64) -> Option<Self> {
                Self::from_f64(value as f64)
            }

            #[inline(always)]
            fn from_f64(value: f64) -> Option<Self> {
                Some(Self(<$register>::splat(value as $scalar)))
            }
        }

        // `FftNum` asks for the rest, though no transform calls it.
        impl Rem for $name {
            type Output = Self;

            fn rem(self, other: Self) -> Self {
                self.each(other, |a, b| a % b)
            }
        }

        impl Num for $name {
            type FromStrRadixErr = num_traits::ParseFloatError;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
                <$scalar>::from_str_radix(text, radix).map(|value| Self(<$register>::splat(value)))
            }
        }

        impl Signed for $name {
            fn abs(&self) -> Self {
                Self(self.0.abs())
            }

            fn abs_sub(&self, other: &Self) -> Self {
                self.each(*other, |a, b| (a - b).max(0.0))
            }

            fn signum(&self) -> Self {
                self.each(*self, |a, _| a.signum())
            }

            fn is_positive(&self) -> bool {
                self.values().iter().all(|value| *value > 0.0)
            }

            fn is_negative(&self) -> bool {
                self.values().iter().all(|value| *value < 0.0)
            }
        }
    };
}

lanes!(F32x4, wide::f32x4, f32, 4, transpose_f32);
lanes!(F64x2, wide::f64x2, f64, 2, transpose_f64);
