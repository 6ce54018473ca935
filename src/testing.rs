//! Helpers for the unit tests.

use proptest::test_runner::{Config, RngSeed};

use crate::imaging::random::{Random, Stream};

/// The same `cases` on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Uniform values in [−1, 1).
pub fn noise(length: usize, seed: u64) -> Vec<f64> {
    let mut random = Random::new(seed, Stream::Noise);
    (0..length).map(|_| random.uniform(-1.0, 1.0)).collect()
}

#[track_caller]
pub fn assert_close(actual: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(actual.len(), expected.len());
    for (index, (actual, expected)) in actual.iter().zip(expected).enumerate() {
        assert!((actual - expected).abs() <= tolerance, "at {index}: {actual}, expected {expected}");
    }
}
