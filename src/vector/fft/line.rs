//! Arithmetic on a line of waves.

use super::wave::Wave;
use crate::vector::lanes::{Lanes, in_registers};
use crate::vector::{Real, Width};

/// Multiplies each wave of a line by a register of real `gains`.
pub fn scale_waves<T: Real>(width: Width, line: &mut [T], gains: &[T]) {
    in_registers!(width, multiply::<T, _, 1>(line, gains))
}

/// Multiplies each wave of a line by one of `gains`.
pub fn multiply_waves<T: Real>(width: Width, line: &mut [T], gains: &[T]) {
    in_registers!(width, multiply::<T, _, 2>(line, gains))
}

#[inline(always)]
fn multiply<T: Real, L: Lanes<T>, const PARTS: usize>(line: &mut [T], gains: &[T]) {
    for (wave, gain) in line.chunks_exact_mut(2 * L::COUNT).zip(gains.chunks_exact(PARTS * L::COUNT)) {
        let (wave, gain) = (wave.as_mut_ptr(), gain.as_ptr());
        // SAFETY: the chunks hold two registers, and `PARTS`.
        unsafe {
            let (re, im, factor) = (L::read(wave), L::read(wave.add(L::COUNT)), L::read(gain));
            let product = match PARTS {
                1 => Wave { re: re * factor, im: im * factor },
                _ => Wave { re, im } * Wave { re: factor, im: L::read(gain.add(L::COUNT)) },
            };
            product.re.write(wave);
            product.im.write(wave.add(L::COUNT));
        }
    }
}

/// Copies a line's real and imaginary parts, times `scale`, to slices of their own.
pub fn part_waves<T: Real>(width: Width, line: &[T], scale: T, re: &mut [T], im: &mut [T]) {
    #[inline(always)]
    fn part<T: Real, L: Lanes<T>>(line: &[T], scale: T, re: &mut [T], im: &mut [T]) {
        let parts = re.chunks_exact_mut(L::COUNT).zip(im.chunks_exact_mut(L::COUNT));
        for (wave, (re, im)) in line.chunks_exact(2 * L::COUNT).zip(parts) {
            // SAFETY: the chunks hold two registers, and one each.
            unsafe {
                (L::read(wave.as_ptr()) * L::splat(scale)).write(re.as_mut_ptr());
                (L::read(wave.as_ptr().add(L::COUNT)) * L::splat(scale)).write(im.as_mut_ptr());
            }
        }
    }
    in_registers!(width, part::<T, _>(line, scale, re, im))
}

/// The reverse of [`part_waves`].
pub fn join_waves<T: Real>(width: Width, line: &mut [T], scale: T, re: &[T], im: &[T]) {
    #[inline(always)]
    fn join<T: Real, L: Lanes<T>>(line: &mut [T], scale: T, re: &[T], im: &[T]) {
        let parts = re.chunks_exact(L::COUNT).zip(im.chunks_exact(L::COUNT));
        for (wave, (re, im)) in line.chunks_exact_mut(2 * L::COUNT).zip(parts) {
            // SAFETY: as in `part_waves`.
            unsafe {
                (L::read(re.as_ptr()) * L::splat(scale)).write(wave.as_mut_ptr());
                (L::read(im.as_ptr()) * L::splat(scale)).write(wave.as_mut_ptr().add(L::COUNT));
            }
        }
    }
    in_registers!(width, join::<T, _>(line, scale, re, im))
}
