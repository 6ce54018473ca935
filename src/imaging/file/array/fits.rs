//! FITS images, plain or compressed in tiles. Rows keep the file's order, as they do in astropy's arrays.

use fitsio_pure::hdu::{Hdu, HduInfo, parse_fits};
use fitsio_pure::image::{ImageData, extract_blank, extract_bscale_bzero, read_image_data};

use super::Axes;
use crate::imaging::file::Photo;
use crate::imaging::file::decode::counted;
use crate::imaging::file::fault::Fault;
use crate::imaging::file::format::Format;
use crate::imaging::file::number::{Kind, Number};

pub(super) const CARD: usize = 80;
pub(super) const BLOCK: usize = 2880;

/// The cards that tell how the values are stored, or that changing them makes false, without their numbers.
const STRUCTURAL: &str = "SIMPLE XTENSION BITPIX NAXIS EXTEND PCOUNT GCOUNT BSCALE BZERO BLANK DATAMIN DATAMAX \
    CHECKSUM DATASUM EXTNAME EXTVER INHERIT NEXTEND TFIELDS TTYPE TFORM THEAP ZIMAGE ZSIMPLE ZTENSION ZEXTEND ZBITPIX \
    ZNAXIS ZPCOUNT ZGCOUNT ZTILE ZCMPTYPE ZNAME ZVAL ZQUANTIZ ZDITHER ZBLANK ZSCALE ZZERO ZHECKSUM ZDATASUM";

impl From<fitsio_pure::Error> for Fault {
    fn from(error: fitsio_pure::Error) -> Self {
        use fitsio_pure::Error::{UnexpectedEof, UnsupportedCompression, UnsupportedExtension};
        match error {
            UnexpectedEof => Self::Truncated,
            UnsupportedCompression(_) | UnsupportedExtension(_) => Self::unsupported(error),
            _ => Self::damaged(error),
        }
    }
}

/// The type and the dimensions of an image that has pixels.
fn image(unit: &Hdu) -> Option<(i64, &[usize])> {
    match &unit.info {
        HduInfo::Primary { bitpix, naxes }
        | HduInfo::Image { bitpix, naxes }
        | HduInfo::CompressedImage { zbitpix: bitpix, znaxes: naxes, .. } => {
            (!naxes.is_empty() && !naxes.contains(&0)).then_some((*bitpix, naxes))
        }
        _ => None,
    }
}

pub fn read(bytes: &[u8]) -> Result<Photo, Fault> {
    let units = parse_fits(bytes)?.hdus;
    let Some((unit, (bitpix, sides))) = units.iter().find_map(|unit| Some((unit, image(unit)?))) else {
        let whole = units.len() > 1 || units[0].data_start >= bytes.len();
        return Err(if whole {
            Fault::Refused("this FITS file holds no image".into())
        } else {
            Fault::Truncated
        });
    };
    let ((scale, zero), blank) = (extract_bscale_bzero(&unit.cards), extract_blank(&unit.cards));
    let bits = bitpix.unsigned_abs();
    let number = match bitpix {
        ..0 => Number::new(Kind::Float, bits)?,
        _ if scale != 1.0 || blank.is_some() => Number::new(Kind::Float, if bits > 16 { 64 } else { 32 })?,
        // The format has no unsigned words, so cameras store them with an offset.
        8 if zero == 0.0 => Number::new(Kind::Unsigned, 8)?,
        16 if zero == 32768.0 => Number::new(Kind::Unsigned, 16)?,
        _ if zero == 0.0 => Number::new(Kind::Signed, bits)?,
        _ => Number::new(Kind::Float, 64)?,
    };
    let shape: Vec<u64> = sides.iter().rev().map(|&side| side as u64).collect();
    let axes = Axes::new(&shape, Format::Fits, number)?;
    let whole = |value: i64| if Some(value) == blank { f64::NAN } else { value as f64 };
    let data = read_image_data(bytes, unit)?;
    let value = |index: usize| {
        let stored = match &data {
            ImageData::U8(values) => whole(values[index].into()),
            ImageData::I16(values) => whole(values[index].into()),
            ImageData::I32(values) => whole(values[index].into()),
            // Unsigned values are so far from 0 that their offset must come off before they are rounded.
            ImageData::I64(values) if (scale, zero) == (1.0, -(i64::MIN as f64)) => {
                return (values[index] ^ i64::MIN) as u64 as f64;
            }
            ImageData::I64(values) => whole(values[index]),
            ImageData::F32(values) => values[index].into(),
            ImageData::F64(values) => values[index],
        };
        zero + scale * stored
    };
    let mut photo = axes.photo(number, false, &value)?;
    if bitpix > 0 && number.kind == Kind::Float {
        photo.about.note("its integers are read as floats, as BSCALE, BZERO and BLANK say");
    }
    let others = units.iter().filter(|other| other.data_len > 0).count().saturating_sub(1);
    if others > 0 {
        let others = counted(others, "other extension is", "other extensions are");
        photo.about.note(format!("its first image is read, and {others} left out"));
    }
    photo.about.header = descriptive_cards(&bytes[unit.header_start..unit.data_start]);
    Ok(photo)
}

/// Such as the exposure and the place in the sky.
fn descriptive_cards(header: &[u8]) -> Vec<u8> {
    let cards = header.chunks_exact(CARD).take_while(|card| !card.starts_with(b"END     "));
    let describes = |card: &&[u8]| {
        let keyword = String::from_utf8_lossy(&card[..8]);
        let stem = keyword.trim_end_matches(|last: char| last == ' ' || last.is_ascii_digit());
        !card.trim_ascii().is_empty() && !STRUCTURAL.split(' ').any(|structural| structural == stem)
    };
    cards.filter(describes).flatten().copied().collect()
}
