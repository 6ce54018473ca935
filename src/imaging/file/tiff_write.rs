//! Writes uncompressed TIFF, the one output format that holds floats.
//!
//! The `tiff` crate's encoder lacks grey with alpha, and would add its compressors to the wasm module.

use std::io::{self, Write};

use super::Photo;

const SHORT: u16 = 3;
const LONG: u16 = 4;
const UNDEFINED: u16 = 7;
const HEADER_SIZE: usize = 8;

struct Entry {
    tag: u16,
    kind: u16,
    count: usize,
    value: Vec<u8>,
}

fn shorts(tag: u16, value: u16, count: usize) -> Entry {
    Entry { tag, kind: SHORT, count, value: value.to_ne_bytes().repeat(count) }
}

fn long(tag: u16, value: usize) -> Entry {
    Entry { tag, kind: LONG, count: 1, value: offset(value).to_vec() }
}

fn offset(value: usize) -> [u8; 4] {
    (value as u32).to_ne_bytes()
}

/// In ascending order of tags, as the format demands.
fn entries(photo: &Photo) -> Vec<Entry> {
    let mut entries = vec![
        long(256, photo.width),
        long(257, photo.height),
        shorts(258, photo.bits(), photo.stride),
        shorts(259, 1, 1),                                         // no compression
        shorts(262, if photo.channels() == 1 { 1 } else { 2 }, 1), // grey or RGB
        long(273, HEADER_SIZE),                                    // where the only strip starts,
        shorts(277, photo.stride as u16, 1),                       // its values a pixel,
        long(278, photo.height),                                   // its rows
        long(279, photo.samples.bytes().len()),                    // and its bytes
    ];
    if photo.has_alpha() {
        entries.push(shorts(338, 2, 1)); // alpha is not premultiplied
    }
    entries.push(shorts(339, if photo.bits() == 32 { 3 } else { 1 }, photo.stride)); // floats or integers
    if let Some(profile) = &photo.profile {
        entries.push(Entry { tag: 34675, kind: UNDEFINED, count: profile.len(), value: profile.clone() });
    }
    entries
}

/// Writes the header, the pixels, the directory and its long values, in the machine's byte order.
pub(super) fn write(photo: &Photo, out: &mut dyn Write) -> io::Result<()> {
    let (pixels, entries) = (photo.samples.bytes(), entries(photo));
    let directory_at = HEADER_SIZE + pixels.len().next_multiple_of(2);
    let values_at = directory_at + 2 + 12 * entries.len() + 4;

    let mut directory = (entries.len() as u16).to_ne_bytes().to_vec();
    let mut values = Vec::new();
    for Entry { tag, kind, count, mut value } in entries {
        if value.len() > 4 {
            let place = offset(values_at + values.len());
            values.append(&mut value);
            value.extend(place);
        }
        value.resize(4, 0);
        directory.extend([&tag.to_ne_bytes()[..], &kind.to_ne_bytes(), &offset(count), &value].concat());
    }
    directory.extend(offset(0));
    if u32::try_from(values_at + values.len()).is_err() {
        return Err(io::Error::other("the picture is too large for a TIFF file, which holds 4 GB"));
    }

    let signature = if cfg!(target_endian = "little") { b"II*\0" } else { b"MM\0*" };
    let padding = &[0][..pixels.len() % 2];
    [signature, &offset(directory_at), pixels, padding, &directory, &values]
        .into_iter()
        .try_for_each(|part: &[u8]| out.write_all(part))
}
