//! Applies a file's EXIF orientation.

use image::metadata::Orientation;

use super::Photo;

impl Photo {
    pub(super) fn upright(mut self, orientation: Orientation) -> Self {
        // How a position in the upright picture is found in the stored one.
        let (transpose, mirror_x, mirror_y) = match orientation {
            Orientation::NoTransforms => return self,
            Orientation::FlipHorizontal => (false, true, false),
            Orientation::Rotate180 => (false, true, true),
            Orientation::FlipVertical => (false, false, true),
            Orientation::Rotate90FlipH => (true, false, false),
            Orientation::Rotate90 => (true, false, true),
            Orientation::Rotate270FlipH => (true, true, true),
            Orientation::Rotate270 => (true, true, false),
        };
        let (width, height) = if transpose { (self.height, self.width) } else { (self.width, self.height) };
        self.about.note("it is turned upright, as its orientation tag says");
        // A description would give the stored shape.
        self.about.header.clear();
        if let Some(resolution) = self.about.resolution.as_mut().filter(|_| transpose) {
            resolution.pixels.reverse();
        }
        let size = self.stride * usize::from(self.samples.bits() / 8);
        let stored = self.samples.bytes();
        let mut samples = self.samples.clone();
        for (row, pixels) in samples.bytes_mut().chunks_exact_mut(width * size).enumerate() {
            let (above, row) = (row / height * self.height, row % height);
            for (column, pixel) in pixels.chunks_exact_mut(size).enumerate() {
                let (x, y) = if transpose { (row, column) } else { (column, row) };
                let x = if mirror_x { self.width - 1 - x } else { x };
                let y = if mirror_y { self.height - 1 - y } else { y };
                pixel.copy_from_slice(&stored[((above + y) * self.width + x) * size..][..size]);
            }
        }
        Self { width, height, samples, ..self }
    }
}
