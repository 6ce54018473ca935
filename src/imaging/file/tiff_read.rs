//! Reads TIFF through the `tiff` crate, because `image` refuses palettes, grey floats and grey with alpha.

use std::io::Cursor;

use image::metadata::Orientation;
use tiff::decoder::{BufferLayoutPreference, Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError, TiffUnsupportedError};

use super::Photo;
use super::decode::{Fault, Source, check_size};
use super::samples::{Samples, zeros};

type Tiff<'a> = Decoder<&'a mut dyn Source>;

const PALETTE: u16 = 3;
const PREMULTIPLIED_ALPHA: u16 = 1;
const JPEG_COMPRESSION: u16 = 7;
const DNG_VERSION: Tag = Tag::Unknown(50706);

impl From<TiffError> for Fault {
    fn from(error: TiffError) -> Self {
        match error {
            TiffError::IoError(error) => error.into(),
            TiffError::UnsupportedError(error) => Self::Unsupported(error.to_string()),
            error => Self::Damaged(error.to_string()),
        }
    }
}

pub(super) fn read(source: &mut dyn Source) -> Result<(Photo, Orientation), Fault> {
    match Decoder::new(&mut *source as &mut dyn Source) {
        Err(TiffError::UnsupportedError(TiffUnsupportedError::UnknownInterpretation)) => {
            read_first_page(&mut labelled_as_grey(source)?)
        }
        _ => read_first_page(source),
    }
}

fn read_first_page(source: &mut dyn Source) -> Result<(Photo, Orientation), Fault> {
    source.rewind()?;
    let mut tiff = open(source)?;
    if tiff.image_ifd().find_entry(DNG_VERSION).is_some() {
        // Its first page is only a thumbnail.
        return Err(Fault::Unsupported("it is a camera's raw file".into()));
    }
    let orientation = first(&mut tiff, Tag::Orientation).and_then(|tag| Orientation::from_exif(tag as u8));
    let profile = tiff.get_tag_u8_vec(Tag::IccProfile).ok();
    let photo = match first(&mut tiff, Tag::PhotometricInterpretation) {
        Some(PALETTE) => read_palette(&mut tiff)?,
        _ => read_direct(&mut tiff)?,
    };
    Ok((Photo { profile, ..photo }, orientation.unwrap_or(Orientation::NoTransforms)))
}

fn open(source: &mut dyn Source) -> Result<Tiff<'_>, Fault> {
    let mut tiff = Decoder::new(source)?;
    let (width, height) = check_size(tiff.dimensions()?)?;
    let mut limits = Limits::default();
    // Room for four doubles a pixel.
    limits.decoding_buffer_size = limits.decoding_buffer_size.max((width * height).saturating_mul(32));
    limits.intermediate_buffer_size = limits.decoding_buffer_size;
    Ok(tiff.with_limits(limits))
}

fn first(tiff: &mut Tiff, tag: Tag) -> Option<u16> {
    tiff.find_tag_unsigned_vec(tag).ok()??.first().copied()
}

fn read_direct(tiff: &mut Tiff) -> Result<Photo, Fault> {
    let (width, height) = check_size(tiff.dimensions()?)?;
    let colour = tiff.colortype()?;
    let stride = match colour {
        ColorType::Gray(_) => 1,
        ColorType::GrayA(_) | ColorType::Multiband { num_samples: 2, .. } => 2,
        ColorType::RGB(_) => 3,
        ColorType::YCbCr(8) if first(tiff, Tag::Compression) == Some(JPEG_COMPRESSION) => 3,
        ColorType::RGBA(_) | ColorType::CMYK(8 | 16) => 4,
        ColorType::CMYKA(8 | 16) => 5,
        other => return Err(Fault::Unsupported(format!("its pixels are {other:?}"))),
    };
    let mut decoded = DecodingResult::U8(Vec::new());
    let layout = tiff.read_image_to_buffer(&mut decoded)?;
    let mut samples = match (decoded, colour.bit_depth()) {
        (DecodingResult::U8(packed), bits @ (1 | 2 | 4)) if stride == 1 => unpack(&packed, bits, width),
        (decoded, 8 | 16 | 32 | 64) => convert(decoded),
        (_, bits) => return Err(Fault::Unsupported(format!("it has {bits} bits a value"))),
    };
    if samples.len() != width * height * stride {
        return Err(Fault::Unsupported("its channels are laid out in an unusual way".into()));
    }
    interleave(&mut samples, &layout);

    let mut photo = Photo::new(width, height, stride, samples);
    match colour {
        ColorType::CMYK(_) | ColorType::CMYKA(_) => cmyk_to_rgb(&mut photo),
        ColorType::YCbCr(_) => ycbcr_to_rgb(&mut photo.samples),
        _ => {}
    }
    if photo.has_alpha() && first(tiff, Tag::ExtraSamples) == Some(PREMULTIPLIED_ALPHA) {
        divide_by_alpha(&mut photo);
    }
    Ok(photo)
}

/// Signed and wide integers hold measurements rather than shades, so they become floats of the same value.
fn convert(decoded: DecodingResult) -> Samples {
    fn floats<T>(values: Vec<T>, convert: impl Fn(T) -> f32) -> Samples {
        Samples::Float(values.into_iter().map(convert).collect())
    }
    match decoded {
        DecodingResult::U8(values) => Samples::Byte(values),
        DecodingResult::U16(values) => Samples::Word(values),
        DecodingResult::F32(values) => Samples::Float(values),
        DecodingResult::F16(values) => floats(values, f32::from),
        DecodingResult::I8(values) => floats(values, f32::from),
        DecodingResult::I16(values) => floats(values, f32::from),
        DecodingResult::F64(values) => floats(values, |value| value as f32),
        DecodingResult::U32(values) => floats(values, |value| value as f32),
        DecodingResult::U64(values) => floats(values, |value| value as f32),
        DecodingResult::I32(values) => floats(values, |value| value as f32),
        DecodingResult::I64(values) => floats(values, |value| value as f32),
    }
}

/// Spreads values of 1, 2 or 4 bits over the range of a byte. Each row starts on a new byte.
fn unpack(packed: &[u8], bits: u8, width: usize) -> Samples {
    let largest = (1 << bits) - 1;
    let bits = usize::from(bits);
    let value = |row: &[u8], x: usize| (row[x * bits / 8] >> (8 - bits - x * bits % 8)) & largest;
    let rows = packed.chunks_exact((width * bits).div_ceil(8));
    Samples::Byte(rows.flat_map(|row| (0..width).map(move |x| value(row, x) * (255 / largest))).collect())
}

fn interleave(samples: &mut Samples, layout: &BufferLayoutPreference) {
    if layout.planes > 1 {
        let planar = samples.clone();
        let pixels = planar.len() / layout.planes;
        for index in 0..planar.len() {
            samples.set(index, planar.get(index % layout.planes * pixels + index / layout.planes));
        }
    }
}

fn cmyk_to_rgb(photo: &mut Photo) {
    let samples = &mut photo.samples;
    for pixel in (0..samples.len()).step_by(photo.stride) {
        let paper = 1.0 - samples.get(pixel + 3);
        for index in pixel..pixel + 3 {
            samples.set(index, (1.0 - samples.get(index)) * paper);
        }
    }
    samples.keep_channels(photo.stride, &[0, 1, 2, 4]);
    photo.stride -= 1;
}

fn ycbcr_to_rgb(samples: &mut Samples) {
    for pixel in (0..samples.len()).step_by(3) {
        let luma = samples.get(pixel);
        let [blue, red] = [1, 2].map(|channel| samples.get(pixel + channel) - 128.0 / 255.0);
        samples.set(pixel, luma + 1.402 * red);
        samples.set(pixel + 1, luma - 0.344_136 * blue - 0.714_136 * red);
        samples.set(pixel + 2, luma + 1.772 * blue);
    }
}

fn divide_by_alpha(photo: &mut Photo) {
    let (channels, samples) = (photo.channels(), &mut photo.samples);
    for pixel in (0..samples.len()).step_by(photo.stride) {
        let opacity = samples.get(pixel + channels);
        if opacity > 0.0 {
            (pixel..pixel + channels).for_each(|index| samples.set(index, samples.get(index) / opacity));
        }
    }
}

fn read_palette(tiff: &mut Tiff) -> Result<Photo, Fault> {
    let palette = tiff.get_tag_u16_vec(Tag::ColorMap)?;
    let indices = read_direct(&mut open(&mut labelled_as_grey(tiff.inner())?)?)?;

    let count = palette.len() / 3;
    if indices.stride != 1 || indices.bits() != 8 || ![2, 4, 16, 256].contains(&count) {
        return Err(Fault::Unsupported("its palette has alpha or an unusual size".into()));
    }
    let mut colours = zeros(3 * indices.samples.len()).map_err(Fault::Refused)?;
    for (colour, &shade) in colours.chunks_exact_mut(3).zip(indices.samples.bytes()) {
        let index = usize::from(shade) * (count - 1) / 255;
        colour.copy_from_slice(&[0, 1, 2].map(|channel| (palette[channel * count + index] >> 8) as u8));
    }
    let mut photo = Photo::new(indices.width, indices.height, 3, Samples::Byte(colours));
    photo.drop_unused_channels();
    Ok(photo)
}

/// A copy of the file whose first page is labelled as grey. The `tiff` crate refuses palettes, and the
/// unlabelled pages that some scientific programs write, but it reads their values from such a copy.
fn labelled_as_grey(source: &mut dyn Source) -> Result<Cursor<Vec<u8>>, Fault> {
    let mut bytes = Vec::new();
    source.rewind()?;
    source.read_to_end(&mut bytes)?;
    append_grey_directory(&mut bytes).ok_or(Fault::Truncated)?;
    Ok(Cursor::new(bytes))
}

fn append_grey_directory(bytes: &mut Vec<u8>) -> Option<()> {
    let little_endian = bytes.starts_with(b"II");
    let encode = |value: u64, size: usize| match little_endian {
        true => value.to_le_bytes()[..size].to_vec(),
        false => value.to_be_bytes()[8 - size..].to_vec(),
    };
    let decode = |field: &[u8]| {
        let push = |value: u64, &byte: &u8| value << 8 | u64::from(byte);
        let value = if little_endian { field.iter().rfold(0, push) } else { field.iter().fold(0, push) };
        usize::try_from(value).ok()
    };
    let big_tiff = decode(bytes.get(2..4)?)? == 43;
    let (word, count_size) = if big_tiff { (8, 8) } else { (4, 2) };

    let directory = bytes.get(decode(bytes.get(word..2 * word)?)?..)?;
    let (count, entries) = directory.split_at_checked(count_size)?;
    let tag = encode(Tag::PhotometricInterpretation.to_u16().into(), 2);
    // One value of type SHORT (3), which is BlackIsZero (1).
    let label = [tag.clone(), encode(3, 2), encode(1, word), encode(1, 2), vec![0; word - 2]].concat();
    let mut entries: Vec<&[u8]> = entries.chunks_exact(label.len()).take(decode(count)?).collect();
    entries.retain(|entry| !entry.starts_with(&tag));
    entries.push(&label);
    let directory = [encode(entries.len() as u64, count_size), entries.concat(), vec![0; word]].concat();

    let place = encode(bytes.len() as u64, word);
    bytes[word..2 * word].copy_from_slice(&place);
    bytes.extend(directory);
    Some(())
}
