//! Helpers for the unit tests.

use std::path::PathBuf;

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

/// The files in a folder of the third-party data, or none when that is absent.
pub fn data_files(folder: &str) -> Vec<PathBuf> {
    let Some(data) = std::env::var_os("PROXLAB_DATA") else {
        eprintln!("skipped: PROXLAB_DATA is not set");
        return Vec::new();
    };
    let entries = std::fs::read_dir(PathBuf::from(data).join(folder)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}
