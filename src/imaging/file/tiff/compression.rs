//! Undoes the compression of one strip or tile.

use std::io::Read;

use super::colour::YCBCR;
use crate::imaging::file::directory::{Directory, TagFile, tag};
use crate::imaging::file::fault::Fault;
use crate::imaging::file::jpeg;

#[derive(PartialEq)]
pub(super) enum Compression {
    None,
    Lzw,
    Deflate,
    Zstandard,
    PackBits,
    Fax,
    /// It delivers RGB in place of YCbCr.
    Jpeg {
        tables: Vec<u8>,
        ycbcr: bool,
    },
}

/// The shape of a whole strip or tile. The last strip may be shorter.
#[derive(Clone, Copy)]
pub(super) struct Chunk {
    pub width: usize,
    pub height: usize,
    pub samples: usize,
    pub row_bytes: usize,
}

impl Compression {
    pub fn read(file: &mut TagFile, page: &Directory) -> Result<Self, Fault> {
        let bits = file.number(page, tag::BITS)?.unwrap_or(1);
        let name = match file.number(page, tag::COMPRESSION)?.unwrap_or(1) {
            1 => return Ok(Self::None),
            4 if bits == 1 => return Ok(Self::Fax),
            5 => return Ok(Self::Lzw),
            7 if bits == 8 => {
                let ycbcr = file.number(page, tag::PHOTOMETRIC)? == Some(YCBCR);
                return Ok(Self::Jpeg { tables: file.bytes(page, tag::JPEG_TABLES)?, ycbcr });
            }
            8 | 32946 => return Ok(Self::Deflate),
            32773 => return Ok(Self::PackBits),
            34926 | 50000 => return Ok(Self::Zstandard),
            2 | 3 | 32771 => "CCITT Group 3 fax coding".into(),
            6 => "old-style JPEG".into(),
            7 => format!("{bits}-bit JPEG"),
            33003..=33005 | 34712 => "JPEG 2000".into(),
            34661 => "JBIG".into(),
            34676 | 34677 => "SGI's LogLuv".into(),
            34887 => "LERC".into(),
            34925 => "LZMA".into(),
            34933 => "PNG".into(),
            34927 | 50001 => "WebP".into(),
            50002 | 52546 => "JPEG XL".into(),
            other => format!("method {other}"),
        };
        Err(Fault::unsupported(format!("it is compressed with {name}")))
    }

    pub fn is_jpeg(&self) -> bool {
        matches!(self, Self::Jpeg { .. })
    }

    pub fn takes_predictor(&self) -> bool {
        matches!(self, Self::Lzw | Self::Deflate | Self::Zstandard | Self::PackBits)
    }

    pub fn expand(&self, stored: Vec<u8>, chunk: Chunk) -> Result<Vec<u8>, Fault> {
        let most = chunk.height * chunk.row_bytes;
        match self {
            Self::None => Ok(stored),
            Self::Lzw => lzw(&stored, most),
            Self::Deflate => drain(flate2::bufread::ZlibDecoder::new(&stored[..]), most),
            Self::Zstandard => {
                drain(ruzstd::decoding::StreamingDecoder::new(&stored[..]).map_err(Fault::damaged)?, most)
            }
            Self::PackBits => Ok(pack_bits(&stored, most)),
            Self::Fax => fax(&stored, chunk),
            Self::Jpeg { tables, ycbcr } => {
                // The tables are a JPEG of their own, whose end marker gives way to the tile after its start marker.
                let joined = match (tables.len().checked_sub(2), stored.get(2..)) {
                    (Some(end), Some(rest)) => [&tables[..end], rest].concat(),
                    _ => stored,
                };
                jpeg::read_tile(&joined, [chunk.width, chunk.height, chunk.samples], *ycbcr)
            }
        }
    }
}

fn drain(reader: impl Read, most: usize) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    // Asking for one byte more makes the decoder reach its checksum.
    reader.take(most as u64 + 1).read_to_end(&mut bytes).map_err(Fault::damaged)?;
    Ok(bytes)
}

fn lzw(mut stored: &[u8], most: usize) -> Result<Vec<u8>, Fault> {
    use weezl::{BitOrder, LzwStatus, decode::Decoder};
    let mut decoder = match stored {
        // Before TIFF 6 the codes were packed from the other end.
        [0, second, ..] if second & 1 == 1 => Decoder::new(BitOrder::Lsb, 8),
        _ => Decoder::with_tiff_size_switch(BitOrder::Msb, 8),
    };
    let (mut bytes, mut filled) = (vec![0; most], 0);
    while filled < most {
        let step = decoder.decode_bytes(stored, &mut bytes[filled..]);
        (stored, filled) = (&stored[step.consumed_in..], filled + step.consumed_out);
        match step.status {
            // Its status can say that nothing was done while it still hands out what it had buffered.
            Ok(LzwStatus::Ok) => {}
            Ok(LzwStatus::NoProgress) if step.consumed_in + step.consumed_out > 0 => {}
            Err(error) if filled < most => return Err(Fault::damaged(error)),
            _ => break,
        }
    }
    bytes.truncate(filled);
    Ok(bytes)
}

fn pack_bits(mut stored: &[u8], most: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Some((&header, rest)) = stored.split_first().filter(|_| bytes.len() < most) {
        let (taken, times) = match header {
            ..128 => (usize::from(header) + 1, 1),
            128 => (0, 0),
            _ => (1, 257 - usize::from(header)),
        };
        let run;
        (run, stored) = rest.split_at(taken.min(rest.len()));
        (0..times).for_each(|_| bytes.extend_from_slice(run));
    }
    bytes
}

fn fax(stored: &[u8], chunk: Chunk) -> Result<Vec<u8>, Fault> {
    use fax::decoder::{DecodeStatus, Group4Decoder, pels};
    let width = u16::try_from(chunk.width).map_err(|_| Fault::unsupported("it is too wide for a fax"))?;
    let damaged = || Fault::damaged("its fax coding is broken");
    let input = stored.iter().map(|&byte| Ok::<_, std::convert::Infallible>(byte));
    let mut decoder = Group4Decoder::new(input, width).map_err(|_| damaged())?;
    let mut bytes = Vec::new();
    // The caller counts the rows, so an error only ends them.
    while bytes.len() < chunk.height * chunk.row_bytes
        && matches!(decoder.advance(), Ok(DecodeStatus::Incomplete))
    {
        let mut row = vec![0; chunk.row_bytes];
        for (x, colour) in pels(decoder.transition(), width).enumerate() {
            row[x / 8] |= u8::from(colour == fax::Color::Black) << (7 - x % 8);
        }
        bytes.extend(row);
    }
    Ok(bytes)
}
