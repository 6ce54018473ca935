//! Small stand-ins for a large photo, so that one worker alone needs to hold it.

use super::Photo;
use crate::{Picture, Region, Result};

/// A thumbnail's pixel averages at most this many of the photo's, on each axis.
const PROBES: usize = 4;

impl Photo {
    /// A file of the region alone. There is none for floats beyond 1, whose scale is set by the whole photo.
    pub(crate) fn excerpt(&self, region: Region) -> Result<Option<Vec<u8>>> {
        self.check_region(region)?;
        let Region { x, y, width, height } = region;
        let starts = (y..y + height).map(|row| (row * self.width + x) * self.stride);
        let mut indices = starts.flat_map(|start| start..start + width * self.stride);
        Ok((self.white == 1.0)
            .then(|| Self::new(width, height, self.stride, self.samples.gather(&mut indices)).encode()))
    }

    /// The whole photo, at most `side` pixels wide and high.
    pub(crate) fn thumbnail(&self, side: usize) -> Picture {
        let step = self.width.max(self.height).div_ceil(side);
        let (width, height, channels) =
            (self.width.div_ceil(step), self.height.div_ceil(step), self.channels());
        let probes = step.min(PROBES);
        let along =
            |cell: usize, probe: usize, length: usize| (cell * step + probe * step / probes).min(length - 1);
        let mean = |i: usize| {
            let probe = |p: usize| {
                let (x, y) = (
                    along(i % width, p % probes, self.width),
                    along(i / width % height, p / probes, self.height),
                );
                self.shown(x, y, i / (width * height))
            };
            (0..probes * probes).map(probe).sum::<f64>() / (probes * probes) as f64
        };
        Picture { width, height, channels, data: (0..width * height * channels).map(mean).collect() }
    }
}
