//! A decoded file, and the way between it and the planes of floats that solvers work on.

use super::about::About;
use super::samples::Samples;
use crate::{Error, Picture, Region, Result};

const LEAST_OPACITY: f64 = 1.0 / 16.0;

/// A decoded picture file: upright, at the file's own depth, with its transparency and colour profile. It may be
/// a stack of pages that are alike in size and depth.
///
/// ```
/// # fn main() -> proxlab::Result<()> {
/// let photo = proxlab::Photo::decode(b"P2 2 1 255 0 51\n", "tiny.pgm")?;
/// assert_eq!(photo.picture(None)?.data(), [0.0, 0.2]);
/// # Ok(()) }
/// ```
#[derive(Clone, Debug)]
pub struct Photo {
    pub(super) width: usize,
    pub(super) height: usize,
    /// Values in a pixel: grey, grey and alpha, RGB, or RGB and alpha.
    pub(super) stride: usize,
    pub(super) samples: Samples,
    /// The value that stands for white: 1, unless floats go beyond it.
    pub(super) white: f64,
    /// If some floats are NaN or infinite, the mean of the others.
    pub(super) filler: Option<f64>,
    pub(super) about: About,
}

/// Photos are equal if they hold the same picture, whatever kind of file each came from.
impl PartialEq for Photo {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.about, &other.about);
        (self.width, self.height, self.stride, &self.samples)
            == (other.width, other.height, other.stride, &other.samples)
            && (&ours.profile, ours.jpeg_step) == (&theirs.profile, theirs.jpeg_step)
    }
}

impl Photo {
    /// `samples` may hold several pages.
    pub(super) fn new(width: usize, height: usize, stride: usize, samples: Samples) -> Self {
        Self { width, height, stride, samples, white: 1.0, filler: None, about: About::default() }
    }

    /// A matrix as a grey picture of floats. In a format without floats its largest value becomes white.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
    pub(crate) fn from_rows(rows: &[Vec<f64>]) -> Self {
        let values = rows.iter().flatten();
        let white = values.clone().fold(f64::MIN_POSITIVE, |white, value| value.abs().max(white));
        let samples = Samples::Float(values.map(|&value| value as f32).collect());
        Self { white, ..Self::new(rows[0].len(), rows.len(), 1, samples) }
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
        self.samples.bits().min(32)
    }

    /// More than 1 for a stack: its slices, frames or channels.
    pub fn pages(&self) -> usize {
        self.samples.len() / (self.width * self.height * self.stride)
    }

    /// What reading the file changed or left out, a line for each, written to follow the file's name.
    pub fn notes(&self) -> &[String] {
        &self.about.notes
    }

    /// The first page, or a region of it, as floats. Transparent parts are laid over white, and a pixel that is NaN
    /// takes the mean of its neighbours.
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

    /// The channels of all pages. Those of the first page come first.
    pub(crate) fn planes(&self) -> usize {
        self.pages() * self.channels()
    }

    /// One plane of a region that lies inside the photo, row by row.
    pub(crate) fn plane(&self, region: Region, plane: usize) -> impl Iterator<Item = f64> {
        (region.y..region.y + region.height)
            .flat_map(move |y| (region.x..region.x + region.width).map(move |x| self.shown(x, y, plane)))
    }

    /// Where a pixel's values start, and which of them belongs to the plane.
    fn locate(&self, x: usize, y: usize, plane: usize) -> (usize, usize) {
        let (page, channel) = if self.channels() == 1 { (plane, 0) } else { (plane / 3, plane % 3) };
        (((page * self.height + y) * self.width + x) * self.stride, channel)
    }

    /// The file's own number: from 0 to 255 for 8 bits.
    pub(crate) fn stored(&self, x: usize, y: usize, plane: usize) -> f64 {
        let (pixel, channel) = self.locate(x, y, plane);
        self.samples.stored(pixel + channel)
    }

    /// With white at 1, whatever the opacity. NaN where the pixel is missing.
    pub(crate) fn value(&self, x: usize, y: usize, plane: usize) -> f64 {
        let (pixel, channel) = self.locate(x, y, plane);
        let value = self.samples.get(pixel + channel) / self.white;
        if value.is_finite() { value } else { f64::NAN }
    }

    /// What the camera recorded: NaN where the pixel is missing, or too transparent for its colour to mean much.
    pub(crate) fn measured(&self, x: usize, y: usize, plane: usize) -> f64 {
        if self.opacity(x, y, plane) < LEAST_OPACITY { f64::NAN } else { self.value(x, y, plane) }
    }

    /// The same for some planes of a region that lies inside the photo.
    pub(crate) fn measurements(&self, region: Region, planes: std::ops::Range<usize>) -> Picture {
        let (Region { x, y, width, height }, channels) = (region, planes.len());
        let rows = planes.flat_map(|plane| (y..y + height).map(move |y| (y, plane)));
        let data =
            rows.flat_map(|(y, plane)| (x..x + width).map(move |x| self.measured(x, y, plane))).collect();
        Picture { width, height, channels, data }
    }

    /// The value that a pixel shows over a white background. It is always finite.
    pub(crate) fn shown(&self, x: usize, y: usize, plane: usize) -> f64 {
        let (value, opacity) = (self.value(x, y, plane), self.opacity(x, y, plane));
        let value = if value.is_nan() { self.stand_in(x, y, plane) } else { value };
        opacity * value + (1.0 - opacity)
    }

    #[cold]
    fn stand_in(&self, x: usize, y: usize, plane: usize) -> f64 {
        let around = |at: usize, length: usize| at.saturating_sub(1)..(at + 2).min(length);
        let known = around(y, self.height)
            .flat_map(|y| around(x, self.width).map(move |x| self.value(x, y, plane)))
            .filter(|value| !value.is_nan());
        let (sum, count) = known.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
        if count > 0.0 { sum / count } else { self.filler.unwrap_or(0.0) / self.white }
    }

    /// Takes `share` of a restored value, where `original` shows the blurred one. Transparency stays as it is, and
    /// so does a missing pixel.
    pub(crate) fn blend(&mut self, original: &Self, [x, y, plane]: [usize; 3], restored: f64, share: f64) {
        let (pixel, channel) = self.locate(x, y, plane);
        let (old, blurred) = (self.samples.get(pixel + channel), original.samples.get(pixel + channel));
        if self.opacity(x, y, plane) > 0.0 && blurred.is_finite() {
            let new = blurred + (restored - original.shown(x, y, plane)) * self.white;
            self.samples.set(pixel + channel, (1.0 - share) * old + share * new);
        }
    }

    pub(crate) fn jpeg_step(&self) -> f64 {
        self.about.jpeg_step
    }

    /// The memory that the values take.
    pub(crate) fn byte_count(&self) -> usize {
        self.samples.bytes().len()
    }

    pub(crate) fn has_alpha(&self) -> bool {
        self.stride > self.channels()
    }

    /// Whether any value is NaN or infinite.
    pub(crate) fn has_missing(&self) -> bool {
        self.filler.is_some()
    }

    pub(crate) fn opacity(&self, x: usize, y: usize, plane: usize) -> f64 {
        if !self.has_alpha() {
            return 1.0;
        }
        let alpha = self.samples.get(self.locate(x, y, plane).0 + self.stride - 1);
        if alpha > 0.0 { alpha.min(1.0) } else { 0.0 }
    }

    pub(crate) fn check_region(&self, Region { x, y, width, height }: Region) -> Result<()> {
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
