//! Cutting an axis into overlapping tiles whose length suits both the FFT and the cache.

use super::axis::{Axis, Edge};
use super::transform::is_supported;

/// Longer tiles leave the second-level cache. Only a very wide kernel gets them.
const LONGEST: usize = 512;

/// What a pixel of a tile costs for each doubling of a side, and for being moved about, in multiply–adds.
const BUTTERFLY_COST: f64 = 3.5;
const MOVE_COST: f64 = 20.0;

#[derive(Clone, Copy, Debug)]
pub struct Tiling {
    /// The length of the transform.
    pub length: usize,
    /// How many values at a tile's start are spoilt by wrap-around.
    pub margin: usize,
    /// How many good values follow them.
    pub stride: usize,
}

impl Tiling {
    pub fn best(axis: &Axis) -> Self {
        let longest = LONGEST.max(4 * axis.taps);
        let overlapping = (axis.taps..=longest).map(|length| Self {
            length,
            margin: axis.lead,
            stride: length + 1 - axis.taps,
        });
        // A periodic line is its own padding.
        let whole = (axis.edge == Edge::Wrap && axis.input <= longest).then_some(Self {
            length: axis.input,
            margin: 0,
            stride: axis.input,
        });
        let cost = |tiling: &Self| tiling.covered(axis) * (2.0 * tiling.depth() + MOVE_COST / BUTTERFLY_COST);
        let candidates = overlapping.chain(whole).filter(|tiling| is_supported(tiling.length));
        candidates.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("a power of two lies in the range")
    }

    fn covered(&self, axis: &Axis) -> f64 {
        (axis.output.div_ceil(self.stride) * self.length) as f64
    }

    /// The number of doublings, counted as at least 6 because short transforms carry more overhead.
    fn depth(&self) -> f64 {
        libm::log2(self.length as f64).max(6.0)
    }
}

/// The cost of filtering by FFT, in multiply–adds.
pub fn cost(down: &Axis, across: &Axis) -> f64 {
    let (rows, columns) = (Tiling::best(down), Tiling::best(across));
    rows.covered(down)
        * columns.covered(across)
        * (BUTTERFLY_COST * (rows.depth() + columns.depth()) + MOVE_COST)
}
