//! From a file's bytes to a [`Photo`].

use std::io::{BufRead, Cursor, Read, Seek, SeekFrom};

use image::codecs::{bmp, gif, png, pnm, webp};
use image::metadata::Orientation;
use image::{AnimationDecoder, ImageDecoder, Limits};

use super::about::Resolution;
use super::fault::{Fault, MAX_PIXELS, check_size, without_panics};
use super::format::{Format, foreign_format, webp_length};
use super::number::word;
use super::samples::Samples;
use super::{Photo, array, directory, jpeg, png_chunks, tiff};
use crate::Error;

/// Enough to recognise any format.
pub(super) const HEAD_BYTES: usize = 64;

pub(super) const FIRST_FRAME: &str = "it is an animation, and only its first frame is read";

/// A file or its bytes. As a trait object it gives the wasm module one copy of each decoder.
pub(super) trait Source: BufRead + Seek {}
impl<T: BufRead + Seek> Source for T {}

/// A photo as it is stored, and how to turn it.
pub(super) type Decoded = Result<(Photo, Orientation), Fault>;

/// Takes the format, the file and its name.
type Reader = fn(Format, &mut dyn Source, &str) -> Decoded;

fn head(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(HEAD_BYTES)]
}

impl Photo {
    /// Decodes a PNG, JPEG, WebP, TIFF, BMP, GIF, PNM, FITS, NumPy or MATLAB file, recognised by its content.
    /// `name` appears in error messages, and a name such as `data.mat:blurred` chooses a MATLAB variable.
    /// [`notes`](Self::notes) then tells whatever was changed or left out.
    pub fn decode(bytes: &[u8], name: &str) -> crate::Result<Self> {
        Self::read(&mut Cursor::new(bytes), name)
    }

    /// Whether this is a readable picture that [`decode_png`](Self::decode_png) cannot read.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn needs_more_than_png(bytes: &[u8]) -> bool {
        Format::recognise(head(bytes)).is_ok_and(|format| format != Format::Png)
    }

    /// As [`decode`](Self::decode) for a PNG or an unknown format, without linking the other decoders.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn decode_png(bytes: &[u8], name: &str) -> crate::Result<Self> {
        Self::read_with(&mut Cursor::new(bytes), name, |_, source, _| read_png(source))
    }

    /// Takes what a browser has decoded.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn from_rgba(width: u32, height: u32, rgba: Vec<u8>, name: &str) -> crate::Result<Self> {
        let refuse = |fault: Fault| Error::file(name, fault.explain(Format::Png));
        let (width, height) = check_size(width, height).map_err(refuse)?;
        assert_eq!(rgba.len(), 4 * width * height);
        let mut photo = Self::new(width, height, 4, Samples::Byte(rgba));
        photo.drop_unused_channels();
        Ok(photo)
    }

    /// Whether a file is a picture or an array, readable or not, rather than text.
    pub(crate) fn recognises(bytes: &[u8]) -> bool {
        Format::recognise(head(bytes)).is_ok() || foreign_format(head(bytes)).is_some()
    }

    /// Whether it was read from an array, whose numbers are no shades of grey.
    pub(crate) fn is_array(&self) -> bool {
        matches!(self.about.format, Format::Npy | Format::Mat | Format::Fits)
    }

    pub(super) fn read(source: &mut dyn Source, name: &str) -> crate::Result<Self> {
        Self::read_with(source, name, read_any)
    }

    fn read_with(source: &mut dyn Source, name: &str, reader: Reader) -> crate::Result<Self> {
        let mut head = Vec::new();
        source.take(HEAD_BYTES as u64).read_to_end(&mut head).map_err(|error| Error::file(name, error))?;
        let format = Format::recognise(&head).map_err(|reason| Error::file(name, reason))?;
        let read = || {
            if format == Format::WebP && source.seek(SeekFrom::End(0))? < webp_length(&head) {
                return Err(Fault::Truncated);
            }
            source.rewind()?;
            let (mut photo, orientation) = reader(format, source, name)?;
            photo.about.format = format;
            if matches!(format, Format::Gif | Format::Bmp | Format::WebP) {
                photo.drop_unused_channels();
            }
            photo.drop_foreign_profile();
            photo.survey_floats()?;
            Ok(photo.upright(orientation))
        };
        without_panics(read).map_err(|fault| Error::file(name, fault.explain(format)))
    }
}

fn read_any(format: Format, source: &mut dyn Source, name: &str) -> Decoded {
    let upright = |photo| (photo, Orientation::NoTransforms);
    match format {
        Format::Tiff => tiff::read(source),
        Format::Png => read_png(source),
        Format::Bmp => read_bmp(source),
        Format::Gif => read_gif(source),
        Format::Pnm => read_pixels(Box::new(pnm::PnmDecoder::new(source)?)),
        Format::WebP => {
            let decoder = webp::WebPDecoder::new(source)?;
            let animated = decoder.has_animation();
            Ok(first_frame(read_pixels(Box::new(decoder))?, animated))
        }
        Format::Jpeg => jpeg::read(&whole(source)?),
        Format::Npy => array::npy::read(&whole(source)?).map(upright),
        Format::Mat => array::mat::read(&whole(source)?, name).map(upright),
        Format::Fits => array::fits::read(&whole(source)?).map(upright),
    }
}

fn whole(source: &mut dyn Source) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn first_frame((mut photo, orientation): (Photo, Orientation), animated: bool) -> (Photo, Orientation) {
    if animated {
        photo.about.note(FIRST_FRAME);
    }
    (photo, orientation)
}

fn read_png(source: &mut dyn Source) -> Decoded {
    let decoder = png::PngDecoder::with_limits(&mut *source as &mut dyn Source, Limits::default())?;
    let (mut photo, orientation) = read_pixels(Box::new(decoder))?;
    png_chunks::read(source, &mut photo.about)?;
    Ok((photo, orientation))
}

fn read_bmp(source: &mut dyn Source) -> Decoded {
    let mut header = Vec::new();
    source.take(46).read_to_end(&mut header)?;
    source.rewind()?;
    let (mut photo, orientation) = read_pixels(Box::new(bmp::BmpDecoder::new(source)?))?;
    // The oldest kind of header is shorter, and has no resolution.
    if header.len() == 46 && header[14] >= 40 {
        photo.about.resolution =
            Resolution::from_metric([38, 42].map(|at| word(&header[at..at + 4], false) as u32));
    }
    Ok((photo, orientation))
}

fn read_gif(source: &mut dyn Source) -> Decoded {
    let first = read_pixels(Box::new(gif::GifDecoder::new(&mut *source as &mut dyn Source)?))?;
    source.rewind()?;
    let second = gif::GifDecoder::new(source)?.into_frames().nth(1);
    Ok(first_frame(first, second.is_some_and(|frame| frame.is_ok())))
}

pub(super) fn read_pixels(mut decoder: Box<dyn ImageDecoder + '_>) -> Decoded {
    let (width, height) = decoder.dimensions();
    let (width, height) = check_size(width, height)?;
    let mut limits = Limits::default();
    limits.max_alloc = Some(4 * MAX_PIXELS);
    decoder.set_limits(limits)?;
    // Damaged metadata is no reason to refuse sound pixels.
    let profile = decoder.icc_profile().ok().flatten();
    let exif = decoder.exif_metadata().ok().flatten();
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);

    let colour = decoder.color_type();
    let stride = usize::from(colour.channel_count());
    let bits = colour.bits_per_pixel() / u16::from(colour.channel_count());
    let mut photo = Photo::new(width, height, stride, Samples::zeros(bits, width * height * stride)?);
    decoder.read_image_boxed(photo.samples.bytes_mut())?;
    photo.about.profile = profile;
    directory::read_exif(exif.as_deref(), &mut photo.about);
    Ok((photo, orientation))
}

impl Photo {
    /// For sources that deliver RGB or RGBA even when the picture is grey or opaque.
    pub(super) fn drop_unused_channels(&mut self) {
        let Samples::Byte(values) = &self.samples else { return };
        if self.channels() == 1 {
            return;
        }
        let pixels = || values.chunks_exact(self.stride);
        let grey = self.about.profile.is_none()
            && pixels().all(|pixel| pixel[0] == pixel[1] && pixel[1] == pixel[2]);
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
        if self.about.profile.take_if(|profile| profile.get(16..20) != Some(space)).is_some() {
            self.about.note("its colour profile is for other channels, and is left out");
        }
    }

    /// Finds white, and the values that are missing.
    fn survey_floats(&mut self) -> Result<(), Fault> {
        if self.bits() < 32 {
            return Ok(());
        }
        let length = self.samples.len();
        let (mut known, mut mean) = (0, 0.0);
        for value in (0..length).map(|index| self.samples.get(index)).filter(|value| value.is_finite()) {
            self.white = self.white.max(value.abs());
            mean += value / length as f64;
            known += 1;
        }
        if known == 0 {
            return Err(Fault::Refused("every value is NaN or infinite".into()));
        }
        if known < length {
            self.filler = Some(mean * (length as f64 / known as f64));
            let values = counted(length - known, "value is", "values are");
            self.about.note(format!("{values} NaN or infinite, and taken as missing"));
        }
        Ok(())
    }
}

/// “1 page is”, or “2 pages are”.
pub(super) fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}
