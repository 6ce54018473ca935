//! Where a page's numbers lie, in strips or tiles, and how they are gathered.

use std::io::{Cursor, Read};

use super::compression::{Chunk, Compression};
use crate::imaging::file::directory::{Directory, TagFile, tag};
use crate::imaging::file::fault::{Fault, check_size};
use crate::imaging::file::number::{Kind, Number, word};
use crate::imaging::file::samples::Samples;

/// A tile may be larger than its picture, but not without bound.
const LARGEST_SPARE_TILE: u64 = 4096 * 4096;

#[derive(Clone, Copy, PartialEq)]
enum Predictor {
    None,
    Differences,
    /// Differences of bytes, after those of a row's floats were sorted by significance.
    Floats,
}

/// A strip is read as a tile that is as wide as the page.
pub(super) struct Layout {
    pub width: usize,
    pub height: usize,
    /// The numbers in a pixel.
    pub samples: usize,
    pub number: Number,
    /// Whether each of a pixel's numbers has tiles of its own.
    pub planar: bool,
    pub compression: Compression,
    predictor: Predictor,
    reversed_bits: bool,
    tile_width: usize,
    tile_height: usize,
    offsets: Vec<u64>,
    lengths: Vec<u64>,
}

impl Layout {
    pub fn read(file: &mut TagFile, page: &Directory) -> Result<Self, Fault> {
        let (number, compression) = (number_type(file, page)?, Compression::read(file, page)?);
        let tiled = page.has(tag::TILE_WIDTH);
        // Some writers list their tiles under the tags for strips.
        let (offsets, lengths) = match page.has(tag::TILE_OFFSETS) {
            true => (file.numbers(page, tag::TILE_OFFSETS)?, file.numbers(page, tag::TILE_BYTES)?),
            false => (file.numbers(page, tag::STRIP_OFFSETS)?, file.numbers(page, tag::STRIP_BYTES)?),
        };
        let mut get = |tag, default| file.number(page, tag).map(|value| value.unwrap_or(default));
        let (width, height) = check_size(get(tag::WIDTH, 0)?, get(tag::HEIGHT, 0)?)?;
        let (tile_width, tile_height) = match tiled {
            true => (get(tag::TILE_WIDTH, 0)?, get(tag::TILE_HEIGHT, 0)?),
            false => (width as u64, get(tag::ROWS_PER_STRIP, u64::MAX)?.min(height as u64)),
        };
        let (samples, most) = (get(tag::SAMPLES, 1)?, LARGEST_SPARE_TILE.max(2 * (width * height) as u64));
        if !(1..=most).contains(&tile_width.saturating_mul(tile_height)) || !(1..=0xffff).contains(&samples) {
            return Err(Fault::damaged("its strips or tiles have an impossible size"));
        }
        if get(tag::IMAGE_DEPTH, 1)? > 1 {
            return Err(Fault::unsupported("it is a volume, where a stack should have pages"));
        }
        let predictor = match get(tag::PREDICTOR, 1)? {
            _ if !compression.takes_predictor() => Predictor::None,
            0 | 1 => Predictor::None,
            2 => Predictor::Differences,
            3 if number.kind == Kind::Float => Predictor::Floats,
            other => return Err(Fault::unsupported(format!("it uses predictor {other}"))),
        };
        let layout = Self {
            width,
            height,
            samples: samples as usize,
            number,
            planar: samples > 1 && get(tag::PLANAR, 1)? == 2,
            reversed_bits: get(tag::FILL_ORDER, 1)? == 2 && !compression.is_jpeg(),
            compression,
            predictor,
            tile_width: tile_width as usize,
            tile_height: tile_height as usize,
            offsets,
            lengths,
        };
        let tiles = layout.tiles_in_a_plane() as u64 * if layout.planar { samples } else { 1 };
        let has_lengths = layout.lengths.len() as u64 >= tiles || layout.compression == Compression::None;
        if (layout.offsets.len() as u64) < tiles || !has_lengths || layout.offsets.iter().all(|&at| at == 0) {
            return Err(Fault::damaged("it lists too few strips or tiles"));
        }
        if tile_width * tile_height * layout.interleaved() as u64 > 5 * most {
            return Err(Fault::unsupported("its tiles are too large for so many channels"));
        }
        Ok(layout)
    }

    fn tiles_in_a_plane(&self) -> usize {
        self.width.div_ceil(self.tile_width) * self.height.div_ceil(self.tile_height)
    }

    /// The numbers that a tile holds for each pixel.
    fn interleaved(&self) -> usize {
        if self.planar { 1 } else { self.samples }
    }

    /// Of a tile. Each row starts on a new byte.
    fn row_bytes(&self) -> usize {
        ((self.tile_width * self.interleaved()) as u64 * u64::from(self.number.bits)).div_ceil(8) as usize
    }

    /// Whether the page is a plain run of rows.
    pub fn is_one_run(&self) -> bool {
        self.compression == Compression::None && self.tile_width == self.width && !self.planar
    }

    /// Moves on to a run that follows this one directly.
    pub fn advance(&mut self) {
        let length = self.row_bytes() as u64 * self.height as u64;
        self.offsets.iter_mut().for_each(|offset| *offset = offset.saturating_add(length));
    }

    /// The page's numbers as they are stored, pixel by pixel.
    pub fn values(&self, file: &mut TagFile) -> Result<Samples, Fault> {
        let mut values = self.number.room(self.width * self.height * self.samples)?;
        let (across, tiles) = (self.width.div_ceil(self.tile_width), self.tiles_in_a_plane());
        let (mut bytes, mut words) = (vec![0; self.row_bytes()], Vec::new());
        let (big_endian, interleaved) = (file.big_endian, self.interleaved());
        let step = self.samples / interleaved;
        for index in 0..tiles * step {
            // GDAL leaves out the tiles that are empty.
            if self.offsets[index] == 0 {
                continue;
            }
            let (plane, tile) = (index / tiles, index % tiles);
            let (left, top) = (tile % across * self.tile_width, tile / across * self.tile_height);
            let rows = self.tile_height.min(self.height - top);
            let inside = self.tile_width.min(self.width - left) * interleaved;
            let mut reader = self.tile(file, index, rows)?;
            for y in top..top + rows {
                reader.read_exact(&mut bytes)?;
                self.unpack(&mut bytes, big_endian, &mut words);
                let start = (y * self.width + left) * self.samples + plane;
                for (place, &word) in words[..inside].iter().enumerate() {
                    values.store(start + place * step, self.number.value(word));
                }
            }
        }
        Ok(values)
    }

    /// A tile's first rows, without their compression.
    fn tile<'a>(
        &self,
        file: &'a mut TagFile,
        index: usize,
        rows: usize,
    ) -> Result<Box<dyn Read + 'a>, Fault> {
        let (offset, row_bytes) = (self.offsets[index], self.row_bytes());
        let plain = self.compression == Compression::None;
        let length = if plain { (rows * row_bytes) as u64 } else { self.lengths[index] };
        if plain && !self.reversed_bits {
            // One strip may hold the whole picture, which is then not held twice.
            file.seek(offset, length)?;
            return Ok(Box::new(&mut *file.source));
        }
        let mut stored = file.read(offset, length)?;
        if self.reversed_bits {
            stored.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        let (width, height) = (self.tile_width, self.tile_height);
        let chunk = Chunk { width, height, samples: self.interleaved(), row_bytes };
        let expanded = self.compression.expand(stored, chunk)?;
        if expanded.len() < rows * row_bytes {
            return Err(Fault::damaged("a strip or tile holds too few pixels"));
        }
        Ok(Box::new(Cursor::new(expanded)))
    }

    /// Turns the bytes of a tile's row into the bits of each number.
    fn unpack(&self, bytes: &mut [u8], big_endian: bool, words: &mut Vec<u64>) {
        let (size, bits, mask) = (self.number.size(), self.number.bits as usize, self.number.mask());
        let (distance, count) = (self.interleaved(), self.tile_width * self.interleaved());
        words.clear();
        if self.predictor == Predictor::Floats {
            for index in distance..bytes.len() {
                bytes[index] = bytes[index].wrapping_add(bytes[index - distance]);
            }
            let gather =
                |index| (0..size).fold(0, |word, byte| word << 8 | u64::from(bytes[byte * count + index]));
            words.extend((0..count).map(gather));
        } else if bits == 8 * size {
            words.extend(bytes.chunks_exact(size).map(|bytes| word(bytes, big_endian)));
        } else {
            let bit = |at: usize| u64::from(bytes[at / 8] >> (7 - at % 8) & 1);
            words.extend(
                (0..count).map(|index| (0..bits).fold(0, |word, at| word << 1 | bit(index * bits + at))),
            );
        }
        if self.predictor == Predictor::Differences {
            for index in distance..count {
                words[index] = words[index].wrapping_add(words[index - distance]) & mask;
            }
        }
    }
}

fn number_type(file: &mut TagFile, page: &Directory) -> Result<Number, Fault> {
    let mut common = |tag| match file.numbers(page, tag)?.split_first() {
        Some((first, rest)) if rest.iter().any(|other| other != first) => {
            Err(Fault::unsupported("its channels differ in depth or type"))
        }
        values => Ok(values.map_or(1, |(&first, _)| first)),
    };
    let kind = match common(tag::SAMPLE_FORMAT)? {
        2 => Kind::Signed,
        3 => Kind::Float,
        5 | 6 => return Err(Fault::unsupported("its numbers are complex")),
        _ => Kind::Unsigned,
    };
    Number::new(kind, common(tag::BITS)?)
}
