//! A decoded file, and the way between it and the planes of floats that solvers work on.

use super::samples::Samples;
use crate::{Error, Picture, Region, Result};

/// A decoded picture file: upright, at the file's own depth, with its transparency and colour profile.
///
/// ```
/// # fn main() -> proxlab::Result<()> {
/// let photo = proxlab::Photo::decode(b"P2 2 1 255 0 51\n", "tiny.pgm")?;
/// assert_eq!(photo.picture(None)?.data(), [0.0, 0.2]);
/// # Ok(()) }
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Photo {
    pub(super) width: usize,
    pub(super) height: usize,
    /// Values in a pixel: grey, grey and alpha, RGB, or RGB and alpha.
    pub(super) stride: usize,
    pub(super) samples: Samples,
    /// The value that stands for white: 1, unless floats go beyond it.
    pub(super) white: f64,
    /// An ICC profile that describes these channels.
    pub(super) profile: Option<Vec<u8>>,
    /// How coarsely JPEG quantised the values, or 0 for another format.
    pub(super) jpeg_step: f64,
}

impl Photo {
    pub(super) fn new(width: usize, height: usize, stride: usize, samples: Samples) -> Self {
        Self { width, height, stride, samples, white: 1.0, profile: None, jpeg_step: 0.0 }
    }

    /// The width in pixels, when upright.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The height in pixels, when upright.
    pub fn height(&self) -> usize {
        self.height
    }

    /// 1 for grey, 3 for RGB. Transparency does not count.
    pub fn channels(&self) -> usize {
        if self.stride < 3 { 1 } else { 3 }
    }

    /// The depth of a value: 8, 16, or 32 for floats.
    pub fn bits(&self) -> u16 {
        self.samples.bits()
    }

    /// The whole photo, or a region of it, as floats. Transparent parts are laid over white.
    pub fn picture(&self, region: Option<Region>) -> Result<Picture> {
        let region = region.unwrap_or(self.frame());
        self.check_region(region)?;
        let channels = self.channels();
        let mut data = Vec::with_capacity(region.width * region.height * channels);
        for channel in 0..channels {
            data.extend(self.plane(region, channel));
        }
        Ok(Picture { width: region.width, height: region.height, channels, data })
    }

    /// The region that covers the whole photo.
    pub(crate) fn frame(&self) -> Region {
        Region { x: 0, y: 0, width: self.width, height: self.height }
    }

    /// One channel of a region that lies inside the photo, row by row.
    pub(crate) fn plane(&self, region: Region, channel: usize) -> impl Iterator<Item = f64> {
        (region.y..region.y + region.height)
            .flat_map(move |y| (region.x..region.x + region.width).map(move |x| self.shown(x, y, channel)))
    }

    /// The value that a pixel shows over a white background.
    pub(crate) fn shown(&self, x: usize, y: usize, channel: usize) -> f64 {
        let pixel = (y * self.width + x) * self.stride;
        let (value, opacity) = (self.samples.get(pixel + channel) / self.white, self.opacity(x, y));
        opacity * value + (1.0 - opacity)
    }

    /// Takes `share` of a restored value, where `original` shows the blurred one. Transparency stays as it is.
    pub(crate) fn blend(&mut self, original: &Self, [x, y, channel]: [usize; 3], restored: f64, share: f64) {
        let pixel = (y * self.width + x) * self.stride;
        if self.opacity(x, y) > 0.0 {
            let change = (restored - original.shown(x, y, channel)) * self.white;
            let (old, new) =
                (self.samples.get(pixel + channel), original.samples.get(pixel + channel) + change);
            self.samples.set(pixel + channel, (1.0 - share) * old + share * new);
        }
    }

    pub(crate) fn jpeg_step(&self) -> f64 {
        self.jpeg_step
    }

    pub(super) fn has_alpha(&self) -> bool {
        self.stride > self.channels()
    }

    pub(crate) fn opacity(&self, x: usize, y: usize) -> f64 {
        let pixel = (y * self.width + x) * self.stride;
        if self.has_alpha() { self.samples.get(pixel + self.stride - 1).clamp(0.0, 1.0) } else { 1.0 }
    }

    pub(super) fn check_region(&self, Region { x, y, width, height }: Region) -> Result<()> {
        let fits = |start: usize, length, limit| length > 0 && start.saturating_add(length) <= limit;
        if fits(x, width, self.width) && fits(y, height, self.height) {
            return Ok(());
        }
        let reason = format!(
            "{width}×{height} pixels at ({x}, {y}) do not lie inside the {}×{} picture",
            self.width, self.height
        );
        Err(Error::field("problem.crop", reason))
    }
}
