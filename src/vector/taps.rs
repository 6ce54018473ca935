//! The inner loop of every direct convolution.

use multiversion::multiversion;

use super::Real;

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
    pub fn apply(&self, out: &mut [T], source: &[T], minus: Option<&[T]>) {
        weighted_sum(self, out, source, minus);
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

#[multiversion(targets("x86_64+avx2"))]
fn weighted_sum<T: Real>(taps: &Taps<T>, out: &mut [T], source: &[T], minus: Option<&[T]>) {
    // Four registers of running sums hide the latency of an addition. With more, older V8s spill them.
    let block_bytes = multiversion::target::match_target! { "x86_64+avx2" => 256, _ => 64 };
    match block_bytes / size_of::<T>() {
        64 if out.len() >= 64 => in_blocks::<T, 64>(taps, out, source, minus),
        32.. if out.len() >= 32 => in_blocks::<T, 32>(taps, out, source, minus),
        16.. if out.len() >= 16 => in_blocks::<T, 16>(taps, out, source, minus),
        _ if out.len() >= 8 => in_blocks::<T, 8>(taps, out, source, minus),
        _ => in_blocks::<T, 1>(taps, out, source, minus),
    }
}

#[inline(always)]
fn in_blocks<T: Real, const BLOCK: usize>(taps: &Taps<T>, out: &mut [T], source: &[T], minus: Option<&[T]>) {
    for block in 0..out.len().div_ceil(BLOCK) {
        // The last block overlaps the one before it, which is quicker than a scalar tail.
        let start = (block * BLOCK).min(out.len() - BLOCK);
        let window = &source[start..][..taps.reach + BLOCK];
        // SAFETY: `set` keeps every offset at most `reach`, and the window is `BLOCK` longer than that.
        // Checking each term's bounds instead would cost as much as its arithmetic.
        let shifted = |offset: usize| unsafe { &*window.as_ptr().add(offset).cast::<[T; BLOCK]>() };
        let mut sums = [T::zero(); BLOCK];
        for &([first, second], weight) in &taps.pairs {
            let (first, second) = (shifted(first), shifted(second));
            (0..BLOCK).for_each(|i| sums[i] += weight * (first[i] + second[i]));
        }
        for &(offset, weight) in &taps.singles {
            let values = shifted(offset);
            (0..BLOCK).for_each(|i| sums[i] += weight * values[i]);
        }
        if let Some(minus) = minus {
            let values = &minus[start..][..BLOCK];
            (0..BLOCK).for_each(|i| sums[i] -= values[i]);
        }
        out[start..][..BLOCK].copy_from_slice(&sums);
    }
}
