//! The encoders that the page needs too. The others are in `disk`.

use std::borrow::Cow;
use std::io::{self, Write};

use super::samples::{Samples, to_byte, to_word};
use super::{Photo, tiff_write};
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
    /// A file that loses nothing of the photo: PNG, or TIFF when it holds floats.
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut bytes).expect("a photo within the size limit can be encoded into memory");
        bytes
    }

    /// The same file, piece by piece.
    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.bits() == 32 { tiff_write::write(self, out) } else { self.write_png(out) }
    }

    /// Writes a photo of 8 or 16 bits row by row, where `image` would hold two more copies of it.
    pub(super) fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        use png::ColorType::{Grayscale, GrayscaleAlpha, Rgb, Rgba};
        let mut info = png::Info::with_size(self.width as u32, self.height as u32);
        info.color_type = [Grayscale, GrayscaleAlpha, Rgb, Rgba][self.stride - 1];
        info.bit_depth = if self.bits() == 8 { png::BitDepth::Eight } else { png::BitDepth::Sixteen };
        info.icc_profile = self.profile.as_deref().map(Cow::Borrowed);
        let mut encoder = png::Encoder::with_info(out, info)?;
        encoder.set_compression(png::Compression::Fast);
        let mut file = encoder.write_header()?;
        let mut pixels = file.stream_writer_with_size(CHUNK_BYTES)?;
        self.samples.write_big_endian(&mut pixels)?;
        pixels.finish()?;
        Ok(file.finish()?)
    }

    /// Floats become 16-bit values, with `white` at the top of their range.
    pub(super) fn without_floats(&self) -> Cow<'_, Self> {
        let Samples::Float(values) = &self.samples else { return Cow::Borrowed(self) };
        let white = |index| if index % self.stride < self.channels() { self.white } else { 1.0 };
        let words = values.iter().enumerate().map(|(index, &value)| to_word(f64::from(value) / white(index)));
        let photo = Self::new(self.width, self.height, self.stride, Samples::Word(words.collect()));
        Cow::Owned(Self { profile: self.profile.clone(), ..photo })
    }
}
