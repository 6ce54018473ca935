//! FFTs of several lines at once, in place: a few passes of our own, then rustfft on the short blocks left.
//!
//! Filtering does not mind the order of the frequencies, so they are never sorted. That, and the passes of
//! radix 3 and 5, which spare most periodic pictures any padding, is the gain over rustfft's own algorithms.

use rustfft::algorithm::butterflies::*;
use rustfft::{Fft, FftDirection};

use crate::vector::{Pass, Real, Wave};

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

/// What a transform and its inverse cost for a value, in multiply–adds, if `length` has one.
pub fn cost(length: usize) -> Option<f64> {
    Factors::of(length).map(|factors| factors.cost)
}

pub struct Transform<T: Real> {
    passes: Vec<Pass<T>>,
    /// Forward, then inverse.
    blocks: [Box<dyn Fft<T::Lanes>>; 2],
    /// Where in the spectrum each frequency lies.
    pub places: Vec<usize>,
}

impl<T: Real> Transform<T> {
    pub fn new(length: usize) -> Self {
        let Factors { counts, block, .. } = Factors::of(length).expect("tilings have supported lengths");
        let radices =
            PASSES.iter().zip(counts).flat_map(|(&(radix, _), count)| std::iter::repeat_n(radix, count));
        let (mut passes, mut places) = (Vec::new(), (0..block).collect::<Vec<_>>());
        for radix in radices {
            let part = places.len();
            passes.push(Pass::new(radix, radix * part));
            places = (0..radix * part)
                .map(|frequency| frequency % radix * part + places[frequency / radix])
                .collect();
        }
        let blocks = [FftDirection::Forward, FftDirection::Inverse].map(|way| butterfly::<T>(block, way));
        Self { passes, blocks, places }
    }

    pub fn forward(&self, line: &mut [Wave<T>]) {
        self.passes.iter().rev().for_each(|pass| pass.split(line));
        self.blocks[0].process_with_scratch(line, &mut []);
    }

    /// Undoes [`forward`](Self::forward), but for a factor of the length.
    pub fn inverse(&self, line: &mut [Wave<T>]) {
        self.blocks[1].process_with_scratch(line, &mut []);
        self.passes.iter().for_each(|pass| pass.join(line));
    }
}

fn butterfly<T: Real>(length: usize, direction: FftDirection) -> Box<dyn Fft<T::Lanes>> {
    match length {
        2 => Box::new(Butterfly2::new(direction)),
        3 => Box::new(Butterfly3::new(direction)),
        4 => Box::new(Butterfly4::new(direction)),
        5 => Box::new(Butterfly5::new(direction)),
        6 => Box::new(Butterfly6::new(direction)),
        7 => Box::new(Butterfly7::new(direction)),
        _ => Box::new(Butterfly8::new(direction)),
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use rustfft::num_complex::Complex64;

    use super::*;
    use crate::testing::{assert_close, noise};
    use crate::vector::Lanes;

    fn last_lane(wave: &Wave<f64>) -> [f64; 2] {
        [wave.re.values()[1], wave.im.values()[1]]
    }

    #[test]
    fn every_length_matches_the_naive_sum_and_comes_back() {
        for length in (1..=520).filter(|&length| cost(length).is_some()) {
            let values = noise(4 * length, 1);
            let wave = |values: &[f64]| Wave::<f64>::new(Lanes::load(values), Lanes::load(&values[2..]));
            let original: Vec<_> = values.chunks(4).map(wave).collect();
            let (transform, mut line) = (Transform::<f64>::new(length), original.clone());

            transform.forward(&mut line);
            for (frequency, &place) in transform.places.iter().enumerate() {
                let term = |(index, [re, im]): (usize, [f64; 2])| {
                    let turn = (frequency * index % length) as f64 / length as f64;
                    Complex64::new(re, im) * Complex64::cis(-TAU * turn)
                };
                let sum: Complex64 = original.iter().map(last_lane).enumerate().map(term).sum();
                assert_close(&last_lane(&line[place]), &[sum.re, sum.im], 1e-12);
            }

            transform.inverse(&mut line);
            for (after, before) in line.iter().zip(&original) {
                assert_close(&last_lane(after).map(|value| value / length as f64), &last_lane(before), 1e-14);
            }
        }
    }
}
