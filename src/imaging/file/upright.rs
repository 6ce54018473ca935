//! Applies a file's EXIF orientation.

use image::metadata::Orientation;

use super::Photo;

impl Photo {
    pub(super) fn upright(self, orientation: Orientation) -> Self {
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
        let size = self.stride * usize::from(self.bits() / 8);
        let stored = self.samples.bytes();
        let mut samples = self.samples.clone();
        for (row, pixels) in samples.bytes_mut().chunks_exact_mut(width * size).enumerate() {
            for (column, pixel) in pixels.chunks_exact_mut(size).enumerate() {
                let (x, y) = if transpose { (row, column) } else { (column, row) };
                let x = if mirror_x { self.width - 1 - x } else { x };
                let y = if mirror_y { self.height - 1 - y } else { y };
                pixel.copy_from_slice(&stored[(y * self.width + x) * size..][..size]);
            }
        }
        Self { width, height, samples, ..self }
    }
}
