//! Seeded random numbers.
//!
//! Stored experiments name their noise by a seed, so these draws must never change. They rest only on
//! the ChaCha stream and on `libm`, which are the same on every platform and in every release.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

/// What the numbers are for. One seed gives each purpose its own stream.
#[derive(Clone, Copy)]
pub enum Stream {
    Noise = 0,
    Start = 1,
    Points = 2,
    Nodes = 3,
    Counts = 4,
    Mask = 5,
    Matrix = 6,
    Split = 7,
    Tuning = 16,
}

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64, stream: Stream) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut generator = ChaCha8Rng::from_seed(key);
        generator.set_stream(stream as u64);
        Self(generator)
    }

    /// Uniform in `[low, high)`.
    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * ((self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64)
    }

    /// Two independent standard normal values (Box–Muller).
    pub fn normal_pair(&mut self) -> [f64; 2] {
        let radius = (-2.0 * libm::log(1.0 - self.uniform(0.0, 1.0))).sqrt();
        let (sin, cos) = libm::sincos(self.uniform(0.0, std::f64::consts::TAU));
        [radius * cos, radius * sin]
    }

    /// Standard normal values, without end.
    pub fn normals(mut self) -> impl Iterator<Item = f64> {
        std::iter::repeat_with(move || self.normal_pair()).flatten()
    }

    /// Moves `count` of the items, drawn without replacement, to the front.
    pub fn choose<'a, T>(&mut self, items: &'a mut [T], count: usize) -> &'a [T] {
        for first in 0..count {
            items.swap(first, first + self.uniform(0.0, (items.len() - first) as f64) as usize);
        }
        &items[..count]
    }

    /// A count with a Poisson distribution. A negative mean counts as zero.
    pub fn poisson(&mut self, mean: f64) -> f64 {
        if mean >= 1e10 {
            // The test below would be lost in rounding, and the distribution is normal by now.
            return (mean + mean.sqrt() * self.normal_pair()[0]).round();
        }
        if mean >= 10.0 {
            return self.large_poisson(mean);
        }
        let (floor, mut product, mut count) = (libm::exp(-mean), self.uniform(0.0, 1.0), 0.0);
        while product > floor {
            (product, count) = (product * self.uniform(0.0, 1.0), count + 1.0);
        }
        count
    }

    /// Hörmann's transformed rejection with a squeeze (1993).
    fn large_poisson(&mut self, mean: f64) -> f64 {
        let b = 0.931 + 2.53 * mean.sqrt();
        let a = -0.059 + 0.02483 * b;
        loop {
            let (u, v) = (self.uniform(-0.5, 0.5), self.uniform(0.0, 1.0));
            let margin = 0.5 - u.abs();
            let count = ((2.0 * a / margin + b) * u + mean + 0.43).floor();
            if margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2.0) {
                return count;
            }
            let height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
            if count >= 0.0 && libm::log(height) <= count * libm::log(mean) - mean - libm::lgamma(count + 1.0)
            {
                return count;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_have_the_poisson_distribution() {
        const DRAWS: usize = 40_000;
        for mean in [0.01, 3.0, 9.9, 10.0, 47.0, 1000.0] {
            let (mut random, mut seen) = (Random::new(1, Stream::Counts), vec![0.0; 2000]);
            (0..DRAWS).for_each(|_| seen[random.poisson(mean) as usize] += 1.0 / DRAWS as f64);
            // Kolmogorov's distance, which chance passes once in a thousand times.
            let mut excess = 0.0;
            for (count, share) in (0..).map(f64::from).zip(seen) {
                excess += share - libm::exp(count * libm::log(mean) - mean - libm::lgamma(count + 1.0));
                assert!(excess.abs() < 1.95 / (DRAWS as f64).sqrt(), "mean {mean}: {excess} at {count}");
            }
        }
    }
}
