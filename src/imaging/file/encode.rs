//! The encoders that the page needs too. The others are in `disk`.

use std::borrow::Cow;
use std::io::Write;

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder, ImageResult};

use super::samples::{Samples, to_byte, to_word};
use super::{Photo, tiff_write};
use crate::Picture;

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
        match self.samples {
            Samples::Float(_) => tiff_write::write(self, &mut bytes).map_err(Into::into),
            _ => self.write_png(&mut bytes),
        }
        .expect("a photo within the size limit can be encoded into memory");
        bytes
    }

    pub(super) fn write_png(&self, out: &mut dyn Write) -> ImageResult<()> {
        self.without_floats().write_with(PngEncoder::new(out))
    }

    /// Floats become 16-bit values, with `white` at the top of their range.
    pub(super) fn without_floats(&self) -> Cow<'_, Self> {
        let Samples::Float(values) = &self.samples else { return Cow::Borrowed(self) };
        let white = |index| if index % self.stride < self.channels() { self.white } else { 1.0 };
        let words = values.iter().enumerate().map(|(index, &value)| to_word(f64::from(value) / white(index)));
        let photo = Self::new(self.width, self.height, self.stride, Samples::Word(words.collect()));
        Cow::Owned(Self { profile: self.profile.clone(), ..photo })
    }

    /// Writes a photo of 8 or 16 bits.
    pub(super) fn write_with(&self, mut encoder: impl ImageEncoder) -> ImageResult<()> {
        use ExtendedColorType::{L8, L16, La8, La16, Rgb8, Rgb16, Rgba8, Rgba16};
        let layouts = if self.bits() == 8 { [L8, La8, Rgb8, Rgba8] } else { [L16, La16, Rgb16, Rgba16] };
        if let Some(profile) = &self.profile {
            encoder.set_icc_profile(profile.clone()).map_err(image::ImageError::Unsupported)?;
        }
        encoder.write_image(
            self.samples.bytes(),
            self.width as u32,
            self.height as u32,
            layouts[self.stride - 1],
        )
    }
}
