//! What a file says besides its values.

use super::format::Format;

#[derive(Clone, Debug, Default)]
pub(super) struct About {
    /// Of the file that was read.
    pub format: Format,
    /// An ICC profile that describes these channels.
    pub profile: Option<Vec<u8>>,
    /// PNG's chunks on the meaning of the values, such as `gAMA`: each is its name and then its content.
    pub colour_chunks: Vec<Vec<u8>>,
    pub resolution: Option<Resolution>,
    /// Whether EXIF data tells of a camera.
    pub camera: bool,
    /// How coarsely JPEG quantised the values, or 0 for another format.
    pub jpeg_step: f64,
    /// A TIFF's description or the cards of a FITS file, for an output in the same format.
    pub header: Vec<u8>,
    /// An array's dimensions, as NumPy lists them. Empty for a picture file.
    pub shape: Vec<usize>,
    /// Whether the pages run along the last of those dimensions, as in MATLAB.
    pub pages_last: bool,
    /// Metadata that no output carries, by name.
    pub left_behind: Vec<String>,
    /// What reading changed or left out.
    pub notes: Vec<String>,
}

impl About {
    pub fn note(&mut self, line: impl Into<String>) {
        let line = line.into();
        if !self.notes.contains(&line) {
            self.notes.push(line);
        }
    }
}

/// Numbered as in TIFF. JPEG's numbers are one less.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unit {
    /// Only the pixels' shape is known, or the unit is in ImageJ's description.
    None = 1,
    Inch = 2,
    Centimetre = 3,
}

/// Pixels in a unit of length, across and down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Resolution {
    pub pixels: [f64; 2],
    pub unit: Unit,
}

impl Resolution {
    /// `unit` is TIFF's number. Writers that know no resolution give 0, or 1 without a unit.
    pub fn new(pixels: [f64; 2], unit: u64) -> Option<Self> {
        let unit =
            [Unit::None, Unit::Inch, Unit::Centimetre].into_iter().find(|&known| known as u64 == unit)?;
        let usable = pixels.iter().all(|&count| count > 0.0 && count.is_finite());
        (usable && (pixels, unit) != ([1.0; 2], Unit::None)).then_some(Self { pixels, unit })
    }

    /// From whole pixels a metre, which is the nearest that PNG and BMP come to 300 or 600 an inch.
    pub fn from_metric(pixels: [u32; 2]) -> Option<Self> {
        let in_inches = Self::new(pixels.map(|count| (f64::from(count) * 0.0254).round()), Unit::Inch as u64);
        let exact = || Self::new(pixels.map(|count| f64::from(count) / 100.0), Unit::Centimetre as u64);
        in_inches.filter(|rounded| rounded.metric() == Some(pixels)).or_else(exact)
    }

    /// Whole pixels a metre.
    pub fn metric(self) -> Option<[u32; 2]> {
        let metres = match self.unit {
            Unit::None => return None,
            Unit::Inch => 0.0254,
            Unit::Centimetre => 0.01,
        };
        let pixels = self.pixels.map(|count| (count / metres).round());
        pixels
            .iter()
            .all(|count| (1.0..=i32::MAX.into()).contains(count))
            .then(|| pixels.map(|count| count as u32))
    }
}
