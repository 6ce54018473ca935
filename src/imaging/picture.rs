//! A picture as the numerics see it: one plane of floats for each channel.

use serde::Serialize;

/// A grey or RGB picture whose pixels nominally lie in [0, 1].
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// 1 or 3.
    pub(crate) channels: usize,
    /// Channel by channel, each row by row from the top.
    pub(crate) data: Vec<f64>,
}

/// A rectangle of pixels, measured from the top left corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Region {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl Picture {
    /// The width in pixels.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> usize {
        self.height
    }

    /// 1 for grey, 3 for RGB.
    pub fn channels(&self) -> usize {
        self.channels
    }

    /// The values, unclipped: channel by channel, each row by row from the top.
    pub fn data(&self) -> &[f64] {
        &self.data
    }
}
