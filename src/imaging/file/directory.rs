//! The directories of tags of which TIFF files and EXIF data are made.

use std::io::{Cursor, SeekFrom};

use super::about::{About, Resolution, Unit};
use super::decode::Source;
use super::fault::Fault;
use super::number::word;

pub(super) mod tag {
    pub const SUBFILE_TYPE: u16 = 254;
    pub const WIDTH: u16 = 256;
    pub const HEIGHT: u16 = 257;
    pub const BITS: u16 = 258;
    pub const COMPRESSION: u16 = 259;
    pub const PHOTOMETRIC: u16 = 262;
    pub const FILL_ORDER: u16 = 266;
    pub const DESCRIPTION: u16 = 270;
    pub const MAKE: u16 = 271;
    pub const STRIP_OFFSETS: u16 = 273;
    pub const ORIENTATION: u16 = 274;
    pub const SAMPLES: u16 = 277;
    pub const ROWS_PER_STRIP: u16 = 278;
    pub const STRIP_BYTES: u16 = 279;
    pub const X_RESOLUTION: u16 = 282;
    pub const Y_RESOLUTION: u16 = 283;
    pub const PLANAR: u16 = 284;
    pub const RESOLUTION_UNIT: u16 = 296;
    pub const PREDICTOR: u16 = 317;
    pub const COLOUR_MAP: u16 = 320;
    pub const TILE_WIDTH: u16 = 322;
    pub const TILE_HEIGHT: u16 = 323;
    pub const TILE_OFFSETS: u16 = 324;
    pub const TILE_BYTES: u16 = 325;
    pub const SUBDIRECTORIES: u16 = 330;
    pub const INK_SET: u16 = 332;
    pub const EXTRA_SAMPLES: u16 = 338;
    pub const SAMPLE_FORMAT: u16 = 339;
    pub const JPEG_TABLES: u16 = 347;
    pub const SUBSAMPLING: u16 = 530;
    pub const IMAGE_DEPTH: u16 = 32997;
    pub const EXPOSURE_TIME: u16 = 33434;
    pub const EXIF: u16 = 34665;
    pub const PROFILE: u16 = 34675;
    pub const GEO_KEYS: u16 = 34735;
    pub const DNG_VERSION: u16 = 50706;
}

pub(super) struct TagFile<'a> {
    pub source: &'a mut dyn Source,
    pub big_endian: bool,
    /// The bytes in an offset: 4, or 8 in BigTIFF.
    offset_size: usize,
    length: u64,
    /// Where the first directory starts.
    pub first: u64,
}

pub(super) struct Directory {
    entries: Vec<Entry>,
    /// Where the next one starts, or 0.
    pub next: u64,
}

struct Entry {
    tag: u16,
    kind: u16,
    count: u64,
    /// The values if they fit, or else their offset.
    field: [u8; 8],
}

impl Directory {
    fn entry(&self, tag: u16) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.tag == tag)
    }

    pub fn has(&self, tag: u16) -> bool {
        self.entry(tag).is_some()
    }
}

impl Entry {
    /// The bytes in an integer, and how many of those make a value: a fraction has two.
    fn sizes(&self) -> (usize, u64) {
        match self.kind {
            3 | 8 => (2, 1),
            4 | 9 | 11 | 13 => (4, 1),
            5 | 10 => (4, 2),
            12 | 16..=18 => (8, 1),
            _ => (1, 1),
        }
    }
}

impl<'a> TagFile<'a> {
    pub fn open(source: &'a mut dyn Source) -> Result<Self, Fault> {
        let length = source.seek(SeekFrom::End(0))?;
        let mut file = Self { source, big_endian: false, offset_size: 4, length, first: 0 };
        let start = file.read(0, 4)?;
        file.big_endian = start.starts_with(b"MM");
        file.offset_size = if word(&start[2..], file.big_endian) == 43 { 8 } else { 4 };
        file.first = file.integer(file.offset_size as u64, file.offset_size)?;
        Ok(file)
    }

    /// Goes to `at`, if the file holds `length` bytes from there.
    pub fn seek(&mut self, at: u64, length: u64) -> Result<(), Fault> {
        if at.saturating_add(length) > self.length {
            return Err(Fault::Truncated);
        }
        self.source.seek(SeekFrom::Start(at))?;
        Ok(())
    }

    pub fn read(&mut self, at: u64, length: u64) -> Result<Vec<u8>, Fault> {
        self.seek(at, length)?;
        let mut bytes = vec![0; length as usize];
        self.source.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    fn integer(&mut self, at: u64, size: usize) -> Result<u64, Fault> {
        Ok(word(&self.read(at, size as u64)?, self.big_endian))
    }

    pub fn directory(&mut self, at: u64) -> Result<Directory, Fault> {
        let (size, order) = (self.offset_size, self.big_endian);
        let (count_size, entry_size) = (if size == 8 { 8 } else { 2 }, 4 + 2 * size);
        let length = self.integer(at, count_size)?.saturating_mul(entry_size as u64);
        let start = at + count_size as u64;
        let entry = |bytes: &[u8]| {
            let mut field = [0; 8];
            field[..size].copy_from_slice(&bytes[4 + size..]);
            let [tag, kind] = [0, 2].map(|at| word(&bytes[at..at + 2], order) as u16);
            Entry { tag, kind, count: word(&bytes[4..4 + size], order), field }
        };
        let entries = self.read(start, length)?.chunks_exact(entry_size).map(entry).collect();
        Ok(Directory { entries, next: self.integer(start + length, size).unwrap_or(0) })
    }

    /// Empty if the tag is absent.
    pub fn bytes(&mut self, directory: &Directory, tag: u16) -> Result<Vec<u8>, Fault> {
        let Some(entry) = directory.entry(tag) else { return Ok(Vec::new()) };
        let (size, parts) = entry.sizes();
        let (length, field) =
            (entry.count.saturating_mul(size as u64 * parts), &entry.field[..self.offset_size]);
        if length <= field.len() as u64 {
            return Ok(field[..length as usize].to_vec());
        }
        self.read(word(field, self.big_endian), length)
    }

    pub fn numbers(&mut self, directory: &Directory, tag: u16) -> Result<Vec<u64>, Fault> {
        let size = directory.entry(tag).map_or(1, |entry| entry.sizes().0);
        Ok(self.bytes(directory, tag)?.chunks_exact(size).map(|bytes| word(bytes, self.big_endian)).collect())
    }

    pub fn number(&mut self, directory: &Directory, tag: u16) -> Result<Option<u64>, Fault> {
        Ok(self.numbers(directory, tag)?.first().copied())
    }

    /// Takes what TIFF and EXIF say in the same tags. Damaged metadata is no reason to refuse sound pixels.
    pub fn describe(&mut self, directory: &Directory, about: &mut About) {
        let mut fraction = |tag| match self.numbers(directory, tag).as_deref() {
            Ok(&[above, below]) => above as f64 / below as f64,
            _ => 0.0,
        };
        let pixels = [fraction(tag::X_RESOLUTION), fraction(tag::Y_RESOLUTION)];
        let unit = self.number(directory, tag::RESOLUTION_UNIT).ok().flatten();
        about.resolution = Resolution::new(pixels, unit.unwrap_or(Unit::Inch as u64));

        let exif = self.number(directory, tag::EXIF).ok().flatten().and_then(|at| self.directory(at).ok());
        // Scanners and microscopes name their make too, but seldom have a directory for the exposure.
        about.camera = exif.as_ref().is_some_and(|exif| exif.has(tag::EXPOSURE_TIME))
            || (directory.has(tag::MAKE) && (exif.is_some() || !directory.has(tag::STRIP_OFFSETS)));
        if exif.is_some() || directory.has(tag::MAKE) {
            about.left_behind.push("EXIF data".into());
        }
    }
}

pub(super) fn read_exif(exif: Option<&[u8]>, about: &mut About) {
    let Some(exif) = exif else { return };
    if let Ok(mut file) = TagFile::open(&mut Cursor::new(exif.strip_prefix(b"Exif\0\0").unwrap_or(exif)))
        && let Ok(directory) = file.directory(file.first)
    {
        file.describe(&directory, about);
    }
}
