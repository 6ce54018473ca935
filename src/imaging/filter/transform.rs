//! FFTs of several lines at once, in place.
//!
//! Filtering does not mind the order of the frequencies, so they are never sorted. That, and keeping one line in each
//! lane, which needs no shuffles, is the gain over rustfft. The samples need not be in order either. So a length with
//! several primes is laid out with one dimension for each, between which nothing turns (Good and Thomas).

use crate::vector::fft::Pass;
use crate::vector::{Real, Width};

/// Each radix and each length of a last block, with its time for a value in Chromium, in multiply–adds.
/// Longer blocks do not fit in the registers.
const PASSES: [(usize, f64); 3] = [(3, 5.0), (4, 5.5), (5, 8.5)];
const BLOCKS: [(usize, f64); 7] = [(2, 2.5), (3, 3.0), (4, 3.5), (5, 6.5), (6, 5.5), (7, 10.0), (8, 5.5)];

/// The cheapest way to a transform of some length.
#[derive(Clone, Copy)]
struct Factors {
    /// How many passes there are of each radix.
    counts: [usize; 3],
    block: usize,
    cost: f64,
}

impl Factors {
    fn of(length: usize) -> Option<Self> {
        let ending_in = |(block, mut cost): (usize, f64)| {
            let mut rest = length.is_multiple_of(block).then_some(length / block)?;
            let counts = PASSES.map(|(radix, each)| {
                let mut count = 0;
                while rest.is_multiple_of(radix) {
                    (rest, count, cost) = (rest / radix, count + 1, cost + each);
                }
                count
            });
            (rest == 1).then_some(Self { counts, block, cost })
        };
        BLOCKS.into_iter().filter_map(ending_in).min_by(|a, b| a.cost.total_cmp(&b.cost))
    }
}

/// The cheapest cut of `length` into dimensions without a common factor.
fn dimensions(length: usize) -> Option<Vec<Factors>> {
    let [twos, threes, fives, sevens] = [2, 3, 5, 7].map(|prime| {
        let powers = std::iter::successors(Some(1), |power| Some(power * prime));
        powers.take_while(|&power| length.is_multiple_of(power)).last().unwrap_or(1)
    });
    if length < 2 || twos * threes * fives * sevens != length {
        return None;
    }
    let factors = |cut: [usize; 4]| cut.into_iter().filter(|&side| side > 1).map(Factors::of).collect();
    // A lone two is cheaper within a block of six.
    factors(if twos == 2 { [fives, sevens, twos * threes, 1] } else { [fives, sevens, threes, twos] })
}

/// What a transform and its inverse cost for a value, in multiply–adds, if `length` has one.
pub fn cost(length: usize) -> Option<f64> {
    Some(dimensions(length)?.iter().map(|factors| factors.cost).sum())
}

pub struct Transform<T: Real> {
    /// From the longest blocks to the shortest.
    pub passes: Vec<Pass<T>>,
    /// Where each sample must lie.
    pub seats: Vec<usize>,
    /// Where in the spectrum each frequency lies.
    pub places: Vec<usize>,
}

impl<T: Real> Transform<T> {
    pub fn new(length: usize) -> Self {
        let (mut passes, mut seats, mut places) = (Vec::new(), vec![0], vec![0]);
        for Factors { counts, block, .. } in
            dimensions(length).expect("tilings have supported lengths").into_iter().rev()
        {
            let radices =
                PASSES.iter().zip(counts).flat_map(|(&(radix, _), count)| std::iter::repeat_n(radix, count));
            let (width, mut order) = (places.len(), vec![0]);
            for radix in [block].into_iter().chain(radices) {
                let part = order.len();
                passes.insert(0, Pass::new(radix, part, width));
                order = (0..radix * part).map(|index| index % radix * part + order[index / radix]).collect();
            }
            let (side, inner) = (order.len(), std::mem::take(&mut places));
            seats = (0..side * width).map(|sample| sample % side * width + seats[sample % width]).collect();
            places.resize(side * width, 0);
            for (outer, within) in (0..side * width).map(|index| (index / width, index % width)) {
                places[(outer * width + within * side) % (side * width)] =
                    order[outer] * width + inner[within];
            }
        }
        Self { passes, seats, places }
    }

    pub fn length(&self) -> usize {
        self.places.len()
    }

    pub fn forward(&self, width: Width, line: &mut [T]) {
        self.passes.iter().for_each(|pass| pass.along::<true>(width, line));
    }

    /// Undoes [`forward`](Self::forward), but for a factor of the length.
    pub fn inverse(&self, width: Width, line: &mut [T]) {
        self.passes.iter().rev().for_each(|pass| pass.along::<false>(width, line));
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use rustfft::num_complex::Complex64;

    use super::*;
    use crate::testing::{assert_close, noise};

    #[test]
    fn every_length_matches_the_naive_sum_and_comes_back() {
        let width = Width::widest();
        let lanes = width.lanes::<f64>();
        let last_lane = |wave: &[f64]| [wave[lanes - 1], wave[2 * lanes - 1]];
        for length in (1..=520).filter(|&length| cost(length).is_some()) {
            let original = noise(2 * lanes * length, 1);
            let (transform, mut seated) = (Transform::<f64>::new(length), original.clone());
            for (wave, seat) in original.chunks(2 * lanes).zip(&transform.seats) {
                seated[2 * lanes * seat..][..2 * lanes].copy_from_slice(wave);
            }
            let mut line = seated.clone();

            transform.forward(width, &mut line);
            for (frequency, &place) in transform.places.iter().enumerate() {
                let term = |(index, [re, im]): (usize, [f64; 2])| {
                    let turn = (frequency * index % length) as f64 / length as f64;
                    Complex64::new(re, im) * Complex64::cis(-TAU * turn)
                };
                let sum: Complex64 = original.chunks(2 * lanes).map(last_lane).enumerate().map(term).sum();
                assert_close(&last_lane(&line[2 * lanes * place..]), &[sum.re, sum.im], 1e-12);
            }

            transform.inverse(width, &mut line);
            line.iter_mut().for_each(|value| *value /= length as f64);
            assert_close(&line, &seated, 1e-14);
        }
    }
}
