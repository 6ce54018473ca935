//! Pictures as bytes for a canvas.

use super::picture::Picture;
use crate::vector::clamp;

/// An error this large fills the error map's scale.
const FULL_ERROR: f64 = 0.25;

/// Adding 2⁵² leaves the nearest integer in the low bits, which vectorises where a cast does not.
fn byte(value: f64) -> u8 {
    (clamp(value, 0.0, 1.0) * 255.0 + (1u64 << 52) as f64).to_bits() as u8
}

impl Picture {
    /// Red, green and blue. A grey picture gives its one plane three times.
    fn colour_planes(&self) -> [&[f64]; 3] {
        let pixels = self.width * self.height;
        std::array::from_fn(|channel| &self.data[channel % self.channels * pixels..][..pixels])
    }

    /// Clipped to [0, 1], four bytes a pixel.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    pub(crate) fn to_rgba(&self) -> Vec<u8> {
        let [red, green, blue] = self.colour_planes();
        let pixels = red.iter().zip(green).zip(blue).map(|((&r, &g), &b)| [byte(r), byte(g), byte(b), 255]);
        pixels.collect::<Vec<_>>().into_flattened()
    }

    /// One byte a pixel: the mean absolute difference, on a square-root scale that shows small errors too.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    pub(crate) fn error_map(&self, truth: &Self) -> Vec<u8> {
        let (ours, theirs) = (self.colour_planes(), truth.colour_planes());
        let error = |i: usize| (0..3).map(|c| (ours[c][i] - theirs[c][i]).abs()).sum::<f64>() / 3.0;
        (0..self.width * self.height).map(|i| byte((error(i) / FULL_ERROR).sqrt())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_are_rounded_and_clipped() {
        let grey = Picture { width: 3, height: 1, channels: 1, data: vec![-4.0, 0.2, 1e30] };
        assert_eq!(grey.to_rgba(), [0, 0, 0, 255, 51, 51, 51, 255, 255, 255, 255, 255]);
        let truth = Picture { data: vec![-4.0, 0.21, 0.0], ..grey };
        assert_eq!(grey.error_map(&truth), [0, 51, 255]);
    }
}
