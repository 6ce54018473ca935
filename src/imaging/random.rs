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
}
