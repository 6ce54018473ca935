//! Writes uncompressed TIFF, which holds floats and stacks.

use std::io::{self, Write};

use crate::imaging::file::Photo;
use crate::imaging::file::directory::tag;
use crate::imaging::file::format::Format;

const ASCII: u16 = 2;
const SHORT: u16 = 3;
const LONG: u16 = 4;
const RATIONAL: u16 = 5;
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

fn string(tag: u16, kind: u16, value: &[u8]) -> Entry {
    Entry { tag, kind, count: value.len(), value: value.to_vec() }
}

/// With as many decimals as it needs and 32 bits allow.
fn fraction(tag: u16, value: f64) -> Entry {
    let mut below = 1.0;
    while (value * below).round() / below != value && value.max(1.0) * below * 10.0 <= u32::MAX.into() {
        below *= 10.0;
    }
    let value = [(value * below).round(), below].map(|part| (part as u32).to_ne_bytes()).concat();
    Entry { tag, kind: RATIONAL, count: 1, value }
}

fn offset(value: usize) -> [u8; 4] {
    (value as u32).to_ne_bytes()
}

fn entries(photo: &Photo, page: usize) -> Vec<Entry> {
    let (about, page_bytes) = (&photo.about, photo.byte_count() / photo.pages());
    let mut entries = vec![
        long(tag::WIDTH, photo.width),
        long(tag::HEIGHT, photo.height),
        shorts(tag::BITS, photo.samples.bits(), photo.stride),
        shorts(tag::COMPRESSION, 1, 1),
        shorts(tag::PHOTOMETRIC, if photo.channels() == 1 { 1 } else { 2 }, 1),
        long(tag::STRIP_OFFSETS, HEADER_SIZE + page * page_bytes),
        shorts(tag::SAMPLES, photo.stride as u16, 1),
        long(tag::ROWS_PER_STRIP, photo.height),
        long(tag::STRIP_BYTES, page_bytes),
        shorts(tag::SAMPLE_FORMAT, if photo.bits() == 32 { 3 } else { 1 }, photo.stride),
    ];
    if photo.has_alpha() {
        entries.push(shorts(tag::EXTRA_SAMPLES, 2, 1)); // not premultiplied
    }
    if let Some(resolution) = about.resolution {
        entries.push(fraction(tag::X_RESOLUTION, resolution.pixels[0]));
        entries.push(fraction(tag::Y_RESOLUTION, resolution.pixels[1]));
        entries.push(shorts(tag::RESOLUTION_UNIT, resolution.unit as u16, 1));
    }
    if page == 0 && about.format == Format::Tiff && !about.header.is_empty() {
        entries.push(string(tag::DESCRIPTION, ASCII, &about.header));
    }
    entries
        .extend(about.profile.as_ref().filter(|_| page == 0).map(|icc| string(tag::PROFILE, UNDEFINED, icc)));
    // The format demands ascending tags.
    entries.sort_unstable_by_key(|entry| entry.tag);
    entries
}

/// A page's directory and then its long values, to be placed at `start`.
fn directory(photo: &Photo, page: usize, start: usize) -> Vec<u8> {
    let entries = entries(photo, page);
    let values_at = start + 2 + 12 * entries.len() + 4;
    let mut directory = (entries.len() as u16).to_ne_bytes().to_vec();
    let mut values = Vec::new();
    for entry in entries {
        let mut field = entry.value.clone();
        if field.len() > 4 {
            field = offset(values_at + values.len()).to_vec();
            values.extend(&entry.value);
            values.resize(values.len().next_multiple_of(2), 0);
        }
        field.resize(4, 0);
        directory.extend(
            [&entry.tag.to_ne_bytes()[..], &entry.kind.to_ne_bytes(), &offset(entry.count), &field].concat(),
        );
    }
    directory.extend(offset(if page + 1 < photo.pages() { values_at + values.len() } else { 0 }));
    [directory, values].concat()
}

/// Writes the header, the pixels of all pages and their directories, in the machine's byte order.
pub fn write(photo: &Photo, out: &mut dyn Write) -> io::Result<()> {
    let pixels = photo.samples.bytes();
    let directories_at = HEADER_SIZE + pixels.len().next_multiple_of(2);
    let mut directories = Vec::new();
    for page in 0..photo.pages() {
        directories.extend(directory(photo, page, directories_at + directories.len()));
    }
    if u32::try_from(directories_at + directories.len()).is_err() {
        return Err(io::Error::other("the picture is too large for a TIFF file, which holds 4 GB"));
    }

    let signature = if cfg!(target_endian = "little") { b"II*\0" } else { b"MM\0*" };
    let padding = &[0][..pixels.len() % 2];
    [signature, &offset(directories_at), pixels, padding, &directories]
        .into_iter()
        .try_for_each(|part: &[u8]| out.write_all(part))
}
