//! Cutting an axis into overlapping tiles whose length suits both the FFT and the cache.

use super::axis::{Axis, Edge};
use super::transform;

/// Longer tiles lose more in the cache than they save in overlap. Only a very wide kernel gets them.
const LONGEST: usize = 640;
/// A periodic picture needs no overlap, which is worth a tile of up to this side and these pixels. Anything larger is
/// cut, so that there is work for several cores.
const LONGEST_WHOLE: usize = 1024;
const LARGEST_WHOLE: usize = 600_000;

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
    /// The tilings down and across.
    pub fn best(down: &Axis, across: &Axis) -> [Self; 2] {
        let longest_whole = if down.input * across.input <= LARGEST_WHOLE { LONGEST_WHOLE } else { 0 };
        [down, across].map(|axis| Self::along(axis, longest_whole))
    }

    fn along(axis: &Axis, longest_whole: usize) -> Self {
        let longest = LONGEST.max(4 * axis.taps);
        let overlapping = (axis.taps..=longest).map(|length| Self {
            length,
            margin: axis.lead,
            stride: length + 1 - axis.taps,
        });
        // A periodic line is its own padding.
        let whole = (axis.edge == Edge::Wrap && axis.input <= longest.max(longest_whole)).then_some(Self {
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
    let [rows, columns] = Tiling::best(down, across);
    rows.covered(down) * columns.covered(across) * (rows.effort() + columns.effort() + MOVE_COST)
}
