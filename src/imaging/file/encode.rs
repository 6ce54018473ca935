//! The encoders that the page needs too. The others are in `disk`.

use std::borrow::Cow;
use std::io::{self, Write};

use super::samples::{Samples, to_byte};
use super::{Photo, png_chunks, tiff};
use crate::Picture;

const CHUNK_BYTES: usize = 1 << 16;

impl Picture {
    /// An 8-bit PNG file of the picture, clipped to [0, 1].
    pub fn to_png(&self) -> Vec<u8> {
        let pixels = self.width * self.height;
        let values = (0..pixels).flat_map(|pixel| self.data[pixel..].iter().step_by(pixels));
        let samples = Samples::Byte(values.map(|&value| to_byte(value)).collect());
        Photo::new(self.width, self.height, self.channels, samples).encode()
    }
}

impl Photo {
    /// A file that loses no value of the photo: PNG, or TIFF when it holds floats or several pages.
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write_picture(&mut bytes).expect("a photo within the size limit can be encoded into memory");
        bytes
    }

    /// The same file, piece by piece, except that FITS stays FITS and another array becomes `.npy`.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        use super::format::Format;
        match self.about.format {
            Format::Fits => self.write_fits(out),
            Format::Npy | Format::Mat => self.write_npy(out),
            _ => self.write_picture(out),
        }
    }

    fn write_picture(&self, out: &mut dyn Write) -> io::Result<()> {
        // ImageJ's description holds the unit of the resolution.
        let needs_tiff = self.bits() == 32 || self.pages() > 1 || self.about.header.starts_with(b"ImageJ=");
        if needs_tiff { tiff::write::write(self, out) } else { self.write_png(out) }
    }

    /// Writes a photo of 8 or 16 bits row by row, where `image` would hold two more copies of it.
    pub(super) fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        use png::ColorType::{Grayscale, GrayscaleAlpha, Rgb, Rgba};
        let mut info = png::Info::with_size(self.width as u32, self.height as u32);
        info.color_type = [Grayscale, GrayscaleAlpha, Rgb, Rgba][self.stride - 1];
        info.bit_depth = if self.bits() == 8 { png::BitDepth::Eight } else { png::BitDepth::Sixteen };
        info.icc_profile = self.about.profile.as_deref().map(Cow::Borrowed);
        let mut encoder = png::Encoder::with_info(out, info)?;
        encoder.set_compression(png::Compression::Fast);
        let mut file = encoder.write_header()?;
        for chunk in png_chunks::to_write(&self.about) {
            let (name, content) = chunk.split_first_chunk().expect("a chunk starts with its name");
            file.write_chunk(png::chunk::ChunkType(*name), content)?;
        }
        let mut pixels = file.stream_writer_with_size(CHUNK_BYTES)?;
        self.samples.write_big_endian(&mut pixels)?;
        pixels.finish()?;
        Ok(file.finish()?)
    }
}
