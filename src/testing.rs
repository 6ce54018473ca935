//! Helpers for the unit tests.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::PathBuf;
use std::sync::LazyLock;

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

/// A file that another program wrote, from the archive in tests/fixtures/files.
pub fn foreign_file(name: &str) -> &'static [u8] {
    static FILES: LazyLock<BTreeMap<String, Vec<u8>>> = LazyLock::new(|| {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/files/files.tar.gz");
        let mut archive = flate2::read::GzDecoder::new(std::fs::File::open(path).unwrap());
        let (mut files, mut header) = (BTreeMap::new(), [0; 512]);
        while archive.read_exact(&mut header).is_ok() && header[0] != 0 {
            let text = |field: &[u8]| String::from_utf8_lossy(field).trim_end_matches('\0').to_owned();
            let size = usize::from_str_radix(&text(&header[124..136]), 8).unwrap();
            let mut content = vec![0; size.next_multiple_of(512)];
            archive.read_exact(&mut content).unwrap();
            content.truncate(size);
            files.insert(text(&header[..100]), content);
        }
        files
    });
    &FILES[name]
}
