//! Opens and saves photos on a file system.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Write};
use std::path::Path;

use image::codecs::{bmp::BmpEncoder, jpeg::JpegEncoder, webp::WebPEncoder};
use image::{ExtendedColorType, ImageEncoder, ImageError, ImageResult};

use super::format::Format;
use super::samples::{Samples, to_byte, to_word};
use super::{Photo, tiff_write};
use crate::{Error, Result};

const JPEG_QUALITY: u8 = 95;

/// What a file format can hold.
struct Capacity {
    bits: u16,
    alpha: bool,
    profile: bool,
    side: usize,
}

impl Capacity {
    fn of(format: Format) -> Self {
        let (bits, alpha, profile, side) = match format {
            Format::Tiff => (32, true, true, usize::MAX),
            Format::Png => (16, true, true, usize::MAX),
            Format::Pnm => (16, false, false, usize::MAX),
            Format::WebP => (8, true, true, 16_383),
            Format::Jpeg => (8, false, true, 65_535),
            Format::Bmp | Format::Gif => (8, false, false, usize::MAX),
        };
        Self { bits, alpha, profile, side }
    }
}

impl Photo {
    /// Reads a file as [`decode`](Self::decode) does.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| Error::file(&name, error))?;
        Self::read(&mut BufReader::new(file), &name)
    }

    /// Writes the photo in the format that the extension names: PNG, TIFF, JPEG, WebP, BMP or PNM.
    /// The file appears whole or not at all. PNG loses nothing but floats, and TIFF nothing.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let format = self.output_format(path)?;
        let photo = self.reduced_to(&Capacity::of(format));
        write_atomically(path, |out| photo.write_as(format, out))
            .map_err(|error| Error::file(path.display(), error))
    }

    /// What saving to `path` would lose, or why it would fail. Worth asking before a long computation.
    pub fn losses_in(&self, path: impl AsRef<Path>) -> Result<Vec<&'static str>> {
        let path = path.as_ref();
        let capacity = Capacity::of(self.output_format(path)?);
        if path.is_dir() {
            return Err(Error::file(path.display(), "this is a folder; name a file"));
        }
        temporary_beside(path).map_err(|error| Error::file(path.display(), error))?;
        let losses = [
            (self.bits() > capacity.bits, if self.bits() == 32 { "float values" } else { "16-bit values" }),
            (self.has_alpha() && !capacity.alpha, "transparency"),
            (self.profile.is_some() && !capacity.profile, "a colour profile"),
        ];
        Ok(losses.into_iter().filter_map(|(lost, what)| lost.then_some(what)).collect())
    }

    fn output_format(&self, path: &Path) -> Result<Format> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let format = match extension.as_str() {
            "png" => Format::Png,
            "tif" | "tiff" => Format::Tiff,
            "jpg" | "jpeg" => Format::Jpeg,
            "webp" => Format::WebP,
            "bmp" => Format::Bmp,
            "pgm" | "ppm" | "pnm" => Format::Pnm,
            _ => {
                let reason = "the name must end in .png, .tif, .jpg, .webp, .bmp, .pgm, .ppm or .pnm";
                return Err(Error::file(path.display(), reason));
            }
        };
        let side = Capacity::of(format).side;
        if self.width.max(self.height) > side {
            let reason = format!("{} holds at most {side} pixels a side; use .png", format.name());
            return Err(Error::file(path.display(), reason));
        }
        Ok(format)
    }

    fn reduced_to(&self, capacity: &Capacity) -> Cow<'_, Self> {
        let mut photo = if capacity.bits < 32 { self.without_floats() } else { Cow::Borrowed(self) };
        if photo.has_alpha() && !capacity.alpha {
            let channels = self.channels();
            let shown = (0..self.width * self.height * channels).map(|index| {
                self.shown(index / channels % self.width, index / channels / self.width, index % channels)
            });
            let samples = match self.bits() {
                8 => Samples::Byte(shown.map(to_byte).collect()),
                _ => Samples::Word(shown.map(to_word).collect()),
            };
            let flat = Self::new(self.width, self.height, channels, samples);
            photo = Cow::Owned(Self { profile: self.profile.clone(), ..flat });
        }
        if photo.bits() > capacity.bits {
            let bytes = (0..photo.samples.len()).map(|index| to_byte(photo.samples.get(index))).collect();
            photo.to_mut().samples = Samples::Byte(bytes);
        }
        if photo.profile.is_some() && !capacity.profile {
            photo.to_mut().profile = None;
        }
        photo
    }

    fn write_as(&self, format: Format, mut out: &mut dyn Write) -> io::Result<()> {
        let encoded: ImageResult<()> = match format {
            Format::Tiff => return tiff_write::write(self, out),
            Format::Pnm => return self.write_pnm(out),
            Format::Jpeg => self.write_with(JpegEncoder::new_with_quality(out, JPEG_QUALITY)),
            Format::WebP => self.write_with(WebPEncoder::new_lossless(out)),
            Format::Bmp => self.write_with(BmpEncoder::new(&mut out)),
            Format::Png => return self.write_png(out),
            Format::Gif => unreachable!("no extension selects GIF"),
        };
        encoded.map_err(|error| match error {
            ImageError::IoError(error) => error,
            error => io::Error::other(error),
        })
    }

    /// Writes a photo of 8 bits.
    fn write_with(&self, mut encoder: impl ImageEncoder) -> ImageResult<()> {
        use ExtendedColorType::{L8, La8, Rgb8, Rgba8};
        if let Some(profile) = &self.profile {
            encoder.set_icc_profile(profile.clone()).map_err(ImageError::Unsupported)?;
        }
        encoder.write_image(
            self.samples.bytes(),
            self.width as u32,
            self.height as u32,
            [L8, La8, Rgb8, Rgba8][self.stride - 1],
        )
    }

    /// `image` writes 16 bits only as PAM, which few programs read.
    fn write_pnm(&self, out: &mut dyn Write) -> io::Result<()> {
        let kind = if self.channels() == 1 { "P5" } else { "P6" };
        writeln!(out, "{kind}\n{} {}\n{}", self.width, self.height, (1_u32 << self.bits()) - 1)?;
        self.samples.write_big_endian(out)
    }
}

/// Fills a temporary file beside `path` and renames it, so that a failure leaves an older file as it was.
pub(crate) fn write_atomically(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::new(temporary_beside(path)?);
    fill(&mut out)?;
    let temporary = out.into_inner()?;
    temporary.as_file().sync_all()?;
    temporary.persist(path)?;
    Ok(())
}

fn temporary_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // `make_in` gives the usual permissions, where `tempfile_in` would make the result private.
    tempfile::Builder::new().prefix(".proxlab-").make_in(folder, |path| File::create_new(path))
}
