//! The chunks of a PNG that `image` does not hand over.

use std::io::{self, SeekFrom};

use super::about::{About, Resolution, Unit};
use super::decode::{FIRST_FRAME, Source};
use super::number::word;

const COLOUR_CHUNKS: [&[u8]; 6] = [b"gAMA", b"cHRM", b"sRGB", b"cICP", b"mDCV", b"cLLI"];

/// No chunk that is read here is longer.
const LONGEST: usize = 32;

/// For a file that has been decoded, so that the chunks before its pixels are sound.
pub(super) fn read(source: &mut dyn Source, about: &mut About) -> io::Result<()> {
    source.seek(SeekFrom::Start(8))?;
    loop {
        let mut start = [0; 8];
        source.read_exact(&mut start)?;
        let (length, name) = (word(&start[..4], true), &start[4..]);
        if name == b"IDAT" {
            return Ok(());
        }
        let mut content = vec![0; if length <= LONGEST as u64 { length as usize } else { 0 }];
        source.read_exact(&mut content)?;
        source.seek_relative(length as i64 - content.len() as i64 + 4)?;
        let number = |at: usize| word(&content[at..at + 4], true) as u32;
        match (name, content.len()) {
            (b"pHYs", 9) => {
                let pixels = [number(0), number(4)];
                about.resolution = match content[8] {
                    1 => Resolution::from_metric(pixels),
                    _ => Resolution::new(pixels.map(f64::from), Unit::None as u64),
                };
            }
            (b"acTL", 8) if number(0) > 1 => about.note(FIRST_FRAME),
            (_, 1..) if COLOUR_CHUNKS.contains(&name) => {
                about.colour_chunks.retain(|chunk| !chunk.starts_with(name));
                about.colour_chunks.push([name, &content].concat());
            }
            _ => {}
        }
    }
}

/// The `pHYs` chunk, if it can hold this resolution.
pub(super) fn density(resolution: Resolution) -> Option<Vec<u8>> {
    let whole = resolution.pixels.iter().all(|count| count.fract() == 0.0);
    let ([across, down], metric) = match resolution.unit {
        Unit::None => (whole.then(|| resolution.pixels.map(|count| count as u32))?, 0),
        _ => (resolution.metric()?, 1),
    };
    Some([b"pHYs".as_slice(), &across.to_be_bytes(), &down.to_be_bytes(), &[metric]].concat())
}

/// Each is its name and then its content.
pub(super) fn to_write(about: &About) -> Vec<Vec<u8>> {
    // PNG forbids a profile and `sRGB` together.
    let allowed = |chunk: &&Vec<u8>| about.profile.is_none() || !chunk.starts_with(b"sRGB");
    about.colour_chunks.iter().filter(allowed).cloned().chain(about.resolution.and_then(density)).collect()
}
