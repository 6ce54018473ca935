//! Opens and saves photos on a file system.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::Path;

use image::codecs::bmp::BmpEncoder;
use image::codecs::jpeg::JpegEncoder;
use image::codecs::webp::WebPEncoder;
use image::{ExtendedColorType, ImageEncoder, ImageError, ImageResult};

use super::about::Resolution;
use super::array::mat::split_name;
use super::capacity::{Capacity, jpeg_density};
use super::decode::HEAD_BYTES;
use super::format::Format;
use super::{Photo, tiff};
use crate::{Error, Result};

const JPEG_QUALITY: u8 = 95;

/// For a kernel or a matrix that is no text.
const MOST_ARRAY_BYTES: usize = 512 << 20;

/// The file that a path names. `data.mat:psf` names a variable in `data.mat`.
pub(crate) fn file_of(path: &Path) -> &Path {
    path.to_str().and_then(split_name).map_or(path, |(file, _)| Path::new(file))
}

/// A file that is text, a picture or an array. Of text it reads enough to be refused for its size, and no more: the
/// path may name a device.
pub(crate) fn read_numbers(path: &Path, most_text_bytes: usize) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(file_of(path))?, Vec::new());
    (&mut file).take(HEAD_BYTES as u64).read_to_end(&mut bytes)?;
    let most = if Format::recognise(&bytes).is_ok() { MOST_ARRAY_BYTES } else { most_text_bytes };
    file.take(most as u64).read_to_end(&mut bytes)?;
    if bytes.len() > MOST_ARRAY_BYTES {
        return Err(io::Error::other(format!(
            "the file is too large: the limit is {} MB",
            MOST_ARRAY_BYTES >> 20
        )));
    }
    Ok(bytes)
}

impl Photo {
    /// Reads a file as [`decode`](Self::decode) does.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let file = File::open(file_of(path.as_ref())).map_err(|error| Error::file(&name, error))?;
        Self::read(&mut BufReader::new(file), &name)
    }

    /// Writes the photo in the format that the extension names: PNG, TIFF, JPEG, WebP, BMP, PNM, NumPy's or FITS.
    /// The file appears whole or not at all. TIFF loses no value, and PNG none but floats and later pages.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let format = self.output_format(path)?;
        let photo = Capacity::of(format).reduce(self);
        write_atomically(path, |out| photo.write_as(format, out))
            .map_err(|error| Error::file(path.display(), error))
    }

    /// What saving to `path` would lose, or why it would fail. Worth asking before a long computation.
    pub fn losses_in(&self, path: impl AsRef<Path>) -> Result<Vec<&'static str>> {
        Ok(self.capacity_at(path.as_ref())?.losses(self).into_iter().map(|(what, _)| what).collect())
    }

    /// The photo without the pages that a file at `path` has no room for, and a line on each thing that saving it
    /// there changes or leaves out.
    pub(crate) fn bound_for(self, path: &Path) -> Result<(Self, Vec<String>)> {
        let (capacity, name) = (self.capacity_at(path)?, path.display());
        let line = |(what, extension)| format!("{name} cannot hold {what}; a {extension} file can");
        let mut lines: Vec<_> = capacity.losses(&self).into_iter().map(line).collect();
        if capacity.merges_pages(&self) {
            lines.push(format!(
                "{name} holds the three pages as red, green and blue; a .tif file keeps them apart"
            ));
        }
        lines.extend(
            self.about
                .left_behind
                .iter()
                .map(|what| format!("{name} does not carry over the input's {what}")),
        );
        Ok((if capacity.drops_pages(&self) { self.first_page() } else { self }, lines))
    }

    fn capacity_at(&self, path: &Path) -> Result<Capacity> {
        let capacity = Capacity::of(self.output_format(path)?);
        if path.is_dir() {
            return Err(Error::file(path.display(), "this is a folder; name a file"));
        }
        temporary_beside(path).map_err(|error| Error::file(path.display(), error))?;
        Ok(capacity)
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
            "npy" => Format::Npy,
            "fits" | "fit" | "fts" => Format::Fits,
            _ => {
                let reason =
                    "the name must end in .png, .tif, .jpg, .webp, .bmp, .pgm, .ppm, .pnm, .npy or .fits";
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

    fn write_as(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        let encoded: ImageResult<()> = match format {
            Format::Tiff => return tiff::write::write(self, out),
            Format::Png => return self.write_png(out),
            Format::Pnm => return self.write_pnm(out),
            Format::Npy => return self.write_npy(out),
            Format::Fits => return self.write_fits(out),
            Format::Jpeg => {
                let mut encoder = JpegEncoder::new_with_quality(out, JPEG_QUALITY);
                encoder.set_pixel_density(self.about.resolution.and_then(jpeg_density).unwrap_or_default());
                self.write_with(encoder)
            }
            Format::WebP => self.write_with(WebPEncoder::new_lossless(out)),
            Format::Bmp => self.write_bmp(out),
            Format::Gif | Format::Mat => unreachable!("no extension selects it"),
        };
        encoded.map_err(|error| match error {
            ImageError::IoError(error) => error,
            error => io::Error::other(error),
        })
    }

    /// Writes a photo of 8 bits.
    fn write_with(&self, mut encoder: impl ImageEncoder) -> ImageResult<()> {
        use ExtendedColorType::{L8, La8, Rgb8, Rgba8};
        if let Some(profile) = &self.about.profile {
            encoder.set_icc_profile(profile.clone()).map_err(ImageError::Unsupported)?;
        }
        encoder.write_image(
            self.samples.bytes(),
            self.width as u32,
            self.height as u32,
            [L8, La8, Rgb8, Rgba8][self.stride - 1],
        )
    }

    /// `image` leaves the header's resolution at 0.
    fn write_bmp(&self, out: &mut dyn Write) -> ImageResult<()> {
        let mut bytes = Vec::new();
        self.write_with(BmpEncoder::new(&mut bytes))?;
        if let Some(pixels) = self.about.resolution.and_then(Resolution::metric) {
            bytes[38..46].copy_from_slice(pixels.map(u32::to_le_bytes).as_flattened());
        }
        Ok(out.write_all(&bytes)?)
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
