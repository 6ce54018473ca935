//! The inner loop of every direct convolution.

use std::sync::atomic::{AtomicBool, Ordering};

use super::lanes::{Lanes, in_registers};
use super::{Real, Width};

/// Eight registers of running sums are a tenth quicker than four. But V8 before version 13 makes all their loads first,
/// runs out of registers and is a third slower, so there this is set. It changes no bit.
pub static SHORT_BLOCKS: AtomicBool = AtomicBool::new(false);

/// A weighted sum of shifted slices. Terms of equal weight are added first and multiplied once, which
/// halves the multiplications for a symmetric kernel.
#[derive(Debug)]
pub struct Taps<T> {
    pairs: Vec<([usize; 2], T)>,
    singles: Vec<(usize, T)>,
    /// No offset is larger.
    reach: usize,
}

impl<T: Real> Taps<T> {
    /// Each term is an offset and a weight.
    pub fn new(terms: impl DoubleEndedIterator<Item = (usize, T)>) -> Self {
        let mut taps = Self::with_capacity(0);
        taps.set(terms);
        taps
    }

    /// Room to [`set`](Self::set) this many terms without allocating.
    pub fn with_capacity(terms: usize) -> Self {
        Self { pairs: Vec::with_capacity(terms / 2), singles: Vec::with_capacity(terms), reach: 0 }
    }

    /// Replaces the terms. The first is paired with the last if their weights are equal, and so on inwards.
    pub fn set(&mut self, mut terms: impl DoubleEndedIterator<Item = (usize, T)>) {
        self.pairs.clear();
        self.singles.clear();
        self.reach = 0;
        while let Some(front) = terms.next() {
            let back = terms.next_back();
            self.reach = self.reach.max(front.0).max(back.map_or(0, |back| back.0));
            match back {
                Some(back) if back.1 == front.1 => self.pairs.push(([front.0, back.0], front.1)),
                _ => self.singles.extend([front].into_iter().chain(back)),
            }
        }
    }

    /// `out[i] = Σ weight·source[offset + i] − minus[i]`.
    #[inline(never)]
    pub fn apply(&self, out: &mut [T], source: &[T], minus: Option<&[T]>) {
        let (taps, source) = (self, &source[..self.reach + out.len()]);
        let minus = minus.map(|minus| &minus[..out.len()]);
        in_registers!(Width::widest(), weighted_sum::<T, _>(taps, out, source, minus))
    }
}

/// A derived clone would drop the spare capacity.
impl<T: Real> Clone for Taps<T> {
    fn clone(&self) -> Self {
        let mut taps = Self::with_capacity(self.singles.capacity());
        taps.pairs.extend(&self.pairs);
        taps.singles.extend(&self.singles);
        Self { reach: self.reach, ..taps }
    }
}

/// `source` must reach as far past `out` as the taps do, and `minus` as far as `out`.
#[inline(always)]
fn weighted_sum<T: Real, L: Lanes<T>>(taps: &Taps<T>, out: &mut [T], source: &[T], minus: Option<&[T]>) {
    let (length, mut start) = (out.len(), 0);
    if length < L::COUNT {
        return in_blocks::<T, T, 1>(taps, out, source, minus, &mut start);
    }
    if !SHORT_BLOCKS.load(Ordering::Relaxed) {
        in_blocks::<T, L, 8>(taps, out, source, minus, &mut start);
    }
    // The last block overlaps the one before it, which is quicker than a scalar tail.
    let registers = if length < 4 * L::COUNT { 1 } else { 4 };
    while start < length {
        start = start.min(length - registers * L::COUNT);
        match registers {
            1 => in_blocks::<T, L, 1>(taps, out, source, minus, &mut start),
            _ => in_blocks::<T, L, 4>(taps, out, source, minus, &mut start),
        }
    }
}

/// Does as many whole blocks of `REGISTERS` as fit from `start` on, and moves `start` past them.
#[inline(always)]
fn in_blocks<T: Real, L: Lanes<T>, const REGISTERS: usize>(
    taps: &Taps<T>,
    out: &mut [T],
    source: &[T],
    minus: Option<&[T]>,
    start: &mut usize,
) {
    while *start + REGISTERS * L::COUNT <= out.len() {
        // SAFETY: the block lies within `out`, `set` keeps every offset at most `reach`, and `apply` has cut the
        // other slices to match. Checking each term's bounds instead would cost as much as its arithmetic.
        unsafe {
            let window = source.as_ptr().add(*start);
            let mut sums = [L::splat(T::zero()); REGISTERS];
            for &([first, second], weight) in &taps.pairs {
                let (first, second, weight) = (window.add(first), window.add(second), L::splat(weight));
                for i in 0..REGISTERS {
                    let at = i * L::COUNT;
                    sums[i] = sums[i] + weight * (L::read(first.add(at)) + L::read(second.add(at)));
                }
            }
            for &(offset, weight) in &taps.singles {
                let (values, weight) = (window.add(offset), L::splat(weight));
                for i in 0..REGISTERS {
                    sums[i] = sums[i] + weight * L::read(values.add(i * L::COUNT));
                }
            }
            if let Some(minus) = minus {
                for i in 0..REGISTERS {
                    sums[i] = sums[i] - L::read(minus.as_ptr().add(*start).add(i * L::COUNT));
                }
            }
            for i in 0..REGISTERS {
                sums[i].write(out.as_mut_ptr().add(*start).add(i * L::COUNT));
            }
        }
        *start += REGISTERS * L::COUNT;
    }
}
