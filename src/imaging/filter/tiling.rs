//! Cutting an axis into overlapping tiles whose length suits both the FFT and the cache.

use super::axis::{Axis, Edge};
use super::transform;

/// Longer tiles leave the second-level cache. Only a very wide kernel gets them.
const LONGEST: usize = 512;

/// What a pixel of a tile costs for being moved about, in multiply–adds.
const MOVE_COST: f64 = 20.0;

/// What is assumed of the other axis while one is cut.
const USUAL_COST: f64 = 24.0;

/// Short transforms carry more overhead, so none counts as cheaper than this.
const LEAST_COST: f64 = 17.0;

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
        let cost = |tiling: &Self| tiling.covered(axis) * (tiling.effort() + USUAL_COST + MOVE_COST);
        let candidates = overlapping.chain(whole).filter(|tiling| transform::cost(tiling.length).is_some());
        candidates.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("a power of two lies in the range")
    }

    fn covered(&self, axis: &Axis) -> f64 {
        (axis.output.div_ceil(self.stride) * self.length) as f64
    }

    fn effort(&self) -> f64 {
        transform::cost(self.length).map_or(f64::INFINITY, |cost| cost.max(LEAST_COST))
    }
}

/// The cost of filtering by FFT, in multiply–adds.
pub fn cost(down: &Axis, across: &Axis) -> f64 {
    let (rows, columns) = (Tiling::best(down), Tiling::best(across));
    rows.covered(down) * columns.covered(across) * (rows.effort() + columns.effort() + MOVE_COST)
}
