//! What each output format can hold, and a photo cut down to that.

use std::borrow::Cow;

use image::codecs::jpeg::{PixelDensity, PixelDensityUnit};

use super::about::{About, Resolution, Unit};
use super::format::Format;
use super::samples::{Samples, to_byte, to_word};
use super::{Photo, png_chunks};

pub(super) struct Capacity {
    format: Format,
    bits: u16,
    alpha: bool,
    profile: bool,
    pages: bool,
    pub side: usize,
}

impl Capacity {
    pub fn of(format: Format) -> Self {
        let (bits, alpha, profile, pages, side) = match format {
            Format::Tiff => (32, true, true, true, usize::MAX),
            Format::Npy | Format::Mat => (32, true, false, true, usize::MAX),
            Format::Fits => (32, false, false, true, usize::MAX),
            Format::Png => (16, true, true, false, usize::MAX),
            Format::Pnm => (16, false, false, false, usize::MAX),
            Format::WebP => (8, true, true, false, 16_383),
            Format::Jpeg => (8, false, true, false, 65_535),
            Format::Bmp | Format::Gif => (8, false, false, false, usize::MAX),
        };
        Self { format, bits, alpha, profile, pages, side }
    }

    /// Three grey pages fit into one of colour.
    pub fn merges_pages(&self, photo: &Photo) -> bool {
        !self.pages && (photo.pages(), photo.stride) == (3, 1)
    }

    pub fn drops_pages(&self, photo: &Photo) -> bool {
        !self.pages && photo.pages() > 1 && !self.merges_pages(photo)
    }

    fn holds(&self, resolution: Resolution) -> bool {
        match self.format {
            Format::Tiff => true,
            Format::Png => png_chunks::density(resolution).is_some(),
            Format::Jpeg => jpeg_density(resolution).is_some(),
            Format::Bmp => resolution.metric().is_some(),
            _ => false,
        }
    }

    /// What would be lost, and the extension of a format that keeps it.
    pub fn losses(&self, photo: &Photo) -> Vec<(&'static str, &'static str)> {
        let about = &photo.about;
        let depth = if photo.bits() == 32 { "float values" } else { "16-bit values" };
        let moved = about.format != self.format;
        let losses = [
            (photo.bits() > self.bits, depth, ".tif"),
            (photo.has_alpha() && !self.alpha, "transparency", ".tif"),
            (about.profile.is_some() && !self.profile, "a colour profile", ".tif"),
            (self.drops_pages(photo), "the pages after the first", ".tif"),
            (about.resolution.is_some_and(|resolution| !self.holds(resolution)), "the resolution", ".tif"),
            (moved && !about.colour_chunks.is_empty(), "PNG's gAMA, cHRM, sRGB or cICP", ".png"),
            (moved && about.format == Format::Fits && !about.header.is_empty(), "the FITS header", ".fits"),
            (moved && about.header.starts_with(b"ImageJ="), "ImageJ's description", ".tif"),
        ];
        losses.into_iter().filter_map(|(lost, what, keeper)| lost.then_some((what, keeper))).collect()
    }

    pub fn reduce<'a>(&self, photo: &'a Photo) -> Cow<'a, Photo> {
        let mut photo = Cow::Borrowed(photo);
        if self.drops_pages(&photo) {
            photo = Cow::Owned(photo.first_page());
        } else if self.merges_pages(&photo) {
            let pixels = photo.width * photo.height;
            let samples =
                photo.samples.gather(&mut (0..3 * pixels).map(|index| index % 3 * pixels + index / 3));
            photo = Cow::Owned(photo.with_samples(3, samples));
            photo.to_mut().about.profile = None;
        }
        if photo.has_alpha() && !self.alpha {
            photo = Cow::Owned(photo.over_white());
        }
        if photo.bits() > self.bits {
            photo = Cow::Owned(photo.in_integers(self.bits));
        }
        if photo.about.profile.is_some() && !self.profile {
            photo.to_mut().about.profile = None;
        }
        photo
    }
}

/// JPEG holds whole pixels an inch or a centimetre, up to 65535.
pub(super) fn jpeg_density(Resolution { pixels, unit }: Resolution) -> Option<PixelDensity> {
    let (scale, unit) = match unit {
        Unit::None => (1.0, PixelDensityUnit::PixelAspectRatio),
        Unit::Centimetre if pixels.iter().all(|count| count.fract() == 0.0) => {
            (1.0, PixelDensityUnit::Centimeters)
        }
        Unit::Centimetre => (2.54, PixelDensityUnit::Inches),
        Unit::Inch => (1.0, PixelDensityUnit::Inches),
    };
    let whole = |count: f64| {
        u16::try_from(count.round() as u64).ok().filter(|_| (count.round() / count - 1.0).abs() < 0.01)
    };
    Some(PixelDensity { density: (whole(scale * pixels[0])?, whole(scale * pixels[1])?), unit })
}

impl Photo {
    fn with_samples(&self, stride: usize, samples: Samples) -> Self {
        let about = About { shape: Vec::new(), pages_last: false, ..self.about.clone() };
        Self { stride, samples, about, ..*self }
    }

    pub(super) fn first_page(&self) -> Self {
        self.with_samples(self.stride, self.samples.gather(&mut (0..self.samples.len() / self.pages())))
    }

    fn over_white(&self) -> Self {
        let channels = self.channels();
        let mut samples = self.samples.clone();
        samples.keep_channels(self.stride, &[0, 1, 2][..channels]);
        for index in 0..samples.len() {
            let (row, x) = (index / channels / self.width, index / channels % self.width);
            let plane = row / self.height * channels + index % channels;
            samples.set(index, self.shown(x, row % self.height, plane) * self.white);
        }
        self.with_samples(channels, samples)
    }

    /// With `white` at the top of their range, and a missing value as black.
    fn in_integers(&self, bits: u16) -> Self {
        let white = |index| if index % self.stride < self.channels() { self.white } else { 1.0 };
        let values = (0..self.samples.len()).map(|index| self.samples.get(index) / white(index));
        let samples = match bits {
            8 => Samples::Byte(values.map(to_byte).collect()),
            _ => Samples::Word(values.map(to_word).collect()),
        };
        Self { white: 1.0, filler: None, ..self.with_samples(self.stride, samples) }
    }
}
