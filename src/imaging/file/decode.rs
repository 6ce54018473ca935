//! From a file's bytes to a [`Photo`].

use std::io::{BufRead, Cursor, ErrorKind, Read, Seek, SeekFrom};

use image::codecs::{bmp, gif, jpeg, png, pnm, webp};
use image::metadata::Orientation;
use image::{ImageDecoder, ImageError, Limits};

use super::format::{Format, foreign_format, webp_length};
use super::samples::{Samples, zeros};
use super::{Photo, jpeg_markers, tiff_read};
use crate::Error;

/// Pictures with more pixels are refused from their header. A browser gives wasm 4 GB at most.
const MAX_PIXELS: u64 = if cfg!(target_arch = "wasm32") { 64_000_000 } else { 256_000_000 };

/// Enough to recognise any format.
const HEAD_BYTES: usize = 64;

/// A file or its bytes. As a trait object it gives the wasm module one copy of each decoder.
pub(super) trait Source: BufRead + Seek {}
impl<T: BufRead + Seek> Source for T {}

/// Why decoding failed.
pub(super) enum Fault {
    Truncated,
    Damaged(String),
    Unsupported(String),
    /// A complete message.
    Refused(String),
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            ErrorKind::UnexpectedEof => Self::Truncated,
            _ => Self::Damaged(error.to_string()),
        }
    }
}

impl From<ImageError> for Fault {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::IoError(error) => error.into(),
            ImageError::Unsupported(error) => Self::Unsupported(error.to_string()),
            error => Self::Damaged(std::error::Error::source(&error).unwrap_or(&error).to_string()),
        }
    }
}

impl Fault {
    fn explain(self, format: Format) -> String {
        let format = format.name();
        match self {
            Self::Truncated => format!("this {format} file is truncated; copy or download it again"),
            Self::Damaged(detail) => {
                format!("this {format} file is damaged or truncated ({})", detail.trim())
            }
            Self::Unsupported(detail) => {
                format!("this kind of {format} cannot be read ({detail}); convert it to PNG first")
            }
            Self::Refused(reason) => reason,
        }
    }
}

impl Photo {
    /// Decodes a PNG, JPEG, WebP, TIFF, BMP, GIF or PNM file, recognised by its content. Of several frames or
    /// pages it takes the first. `name` appears in error messages.
    pub fn decode(bytes: &[u8], name: &str) -> crate::Result<Self> {
        Self::read(&mut Cursor::new(bytes), name)
    }

    /// Whether this is a readable picture that [`decode_png`](Self::decode_png) cannot read.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn needs_more_than_png(bytes: &[u8]) -> bool {
        Format::recognise(&bytes[..bytes.len().min(HEAD_BYTES)]).is_ok_and(|format| format != Format::Png)
    }

    /// As [`decode`](Self::decode) for a PNG or an unknown format, without linking the other decoders.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn decode_png(bytes: &[u8], name: &str) -> crate::Result<Self> {
        Self::read_with(&mut Cursor::new(bytes), name, |_, source| read_png(source))
    }

    /// Takes what a browser has decoded.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn from_rgba(width: u32, height: u32, rgba: Vec<u8>, name: &str) -> crate::Result<Self> {
        let refuse = |fault: Fault| Error::file(name, fault.explain(Format::Png));
        let (width, height) = check_size((width, height)).map_err(refuse)?;
        assert_eq!(rgba.len(), 4 * width * height);
        let mut photo = Self::new(width, height, 4, Samples::Byte(rgba));
        photo.drop_unused_channels();
        Ok(photo)
    }

    /// Whether a file is a picture, readable or not, rather than text.
    pub(crate) fn recognises(bytes: &[u8]) -> bool {
        let head = &bytes[..bytes.len().min(HEAD_BYTES)];
        Format::recognise(head).is_ok() || foreign_format(head).is_some()
    }

    pub(super) fn read(source: &mut dyn Source, name: &str) -> crate::Result<Self> {
        Self::read_with(source, name, read_any)
    }

    fn read_with(source: &mut dyn Source, name: &str, reader: Reader) -> crate::Result<Self> {
        let mut head = Vec::new();
        source.take(HEAD_BYTES as u64).read_to_end(&mut head).map_err(|error| Error::file(name, error))?;
        let format = Format::recognise(&head).map_err(|reason| Error::file(name, reason))?;
        read_as(format, &head, source, reader).map_err(|fault| Error::file(name, fault.explain(format)))
    }
}

type Reader = fn(Format, &mut dyn Source) -> Result<(Photo, Orientation), Fault>;

fn read_as(format: Format, head: &[u8], source: &mut dyn Source, reader: Reader) -> Result<Photo, Fault> {
    if format == Format::WebP && source.seek(SeekFrom::End(0))? < webp_length(head) {
        return Err(Fault::Truncated);
    }
    source.rewind()?;
    let (mut photo, orientation) = reader(format, source)?;
    if matches!(format, Format::Gif | Format::Bmp | Format::WebP) {
        photo.drop_unused_channels();
    }
    photo.drop_foreign_profile();
    photo.find_white()?;
    Ok(photo.upright(orientation))
}

fn read_png(source: &mut dyn Source) -> Result<(Photo, Orientation), Fault> {
    read_pixels(Box::new(png::PngDecoder::with_limits(source, Limits::default())?))
}

fn read_any(format: Format, source: &mut dyn Source) -> Result<(Photo, Orientation), Fault> {
    Ok(match format {
        Format::Tiff => tiff_read::read(source)?,
        Format::Png => read_png(source)?,
        Format::Bmp => read_pixels(Box::new(bmp::BmpDecoder::new(source)?))?,
        Format::Gif => read_pixels(Box::new(gif::GifDecoder::new(source)?))?,
        Format::Pnm => read_pixels(Box::new(pnm::PnmDecoder::new(source)?))?,
        Format::WebP => read_pixels(Box::new(webp::WebPDecoder::new(source)?))?,
        Format::Jpeg => read_jpeg(source)?,
    })
}

fn read_jpeg(source: &mut dyn Source) -> Result<(Photo, Orientation), Fault> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    let survey = jpeg_markers::survey(&bytes);
    let decoder = jpeg::JpegDecoder::new(Cursor::new(bytes));
    if let Ok(decoder) = &decoder {
        check_size(decoder.dimensions())?;
    }
    if !survey.complete {
        return Err(Fault::Truncated);
    }
    let (photo, orientation) = read_pixels(Box::new(decoder?))?;
    Ok((Photo { jpeg_step: survey.step, ..photo }, orientation))
}

fn read_pixels(mut decoder: Box<dyn ImageDecoder + '_>) -> Result<(Photo, Orientation), Fault> {
    let (width, height) = check_size(decoder.dimensions())?;
    let mut limits = Limits::default();
    limits.max_alloc = Some(4 * MAX_PIXELS);
    decoder.set_limits(limits)?;
    // Damaged metadata is no reason to refuse sound pixels.
    let profile = decoder.icc_profile().ok().flatten();
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);

    let colour = decoder.color_type();
    let stride = usize::from(colour.channel_count());
    let length = width * height * stride;
    let mut samples = match colour.bytes_per_pixel() / colour.channel_count() {
        1 => zeros(length).map(Samples::Byte),
        2 => zeros(length).map(Samples::Word),
        _ => zeros(length).map(Samples::Float),
    }
    .map_err(Fault::Refused)?;
    decoder.read_image_boxed(samples.bytes_mut())?;
    Ok((Photo { profile, ..Photo::new(width, height, stride, samples) }, orientation))
}

pub(super) fn check_size((width, height): (u32, u32)) -> Result<(usize, usize), Fault> {
    match u64::from(width) * u64::from(height) {
        0 => Err(Fault::Refused(format!("the picture is empty ({width}×{height} pixels)"))),
        1..=MAX_PIXELS => Ok((width as usize, height as usize)),
        _ => Err(Fault::Refused(format!(
            "{width}×{height} pixels is too large: the limit is {} megapixels; crop it in a photo editor",
            MAX_PIXELS / 1_000_000
        ))),
    }
}

impl Photo {
    /// For sources that deliver RGB or RGBA even when the picture is grey or opaque.
    pub(super) fn drop_unused_channels(&mut self) {
        let Samples::Byte(values) = &self.samples else { return };
        if self.channels() == 1 {
            return;
        }
        let pixels = || values.chunks_exact(self.stride);
        let grey =
            self.profile.is_none() && pixels().all(|pixel| pixel[0] == pixel[1] && pixel[1] == pixel[2]);
        let mut kept = if grey { vec![0] } else { vec![0, 1, 2] };
        if self.has_alpha() && pixels().any(|pixel| pixel[3] < u8::MAX) {
            kept.push(3);
        }
        if kept.len() < self.stride {
            self.samples.keep_channels(self.stride, &kept);
            self.stride = kept.len();
        }
    }

    /// A CMYK file's profile does not describe the RGB values that it was converted to.
    fn drop_foreign_profile(&mut self) {
        let space: &[u8] = if self.channels() == 1 { b"GRAY" } else { b"RGB " };
        self.profile.take_if(|profile| profile.get(16..20) != Some(space));
    }

    fn find_white(&mut self) -> Result<(), Fault> {
        let Samples::Float(values) = &self.samples else { return Ok(()) };
        if let Some(index) = values.iter().position(|value| !value.is_finite()) {
            let (x, y) = (index / self.stride % self.width, index / self.stride / self.width);
            return Err(Fault::Refused(format!(
                "the pixel at ({x}, {y}) is NaN or infinite; fill it in first"
            )));
        }
        self.white = values.iter().fold(1.0, |white, value| f64::from(value.abs()).max(white));
        Ok(())
    }
}
