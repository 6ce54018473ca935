//! Cuts a photo into overlapping tiles, and fades their results into each other.
//!
//! With free borders a tile is a photo in its own right, only less certain near its edge. So each is solved
//! with a margin that is then thrown away.

use std::ops::Range;

/// The side of the part of a tile that is kept, for a kernel of ordinary size.
pub(super) const TILE_SIDE: usize = 512;

/// One tile's extent along one axis.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Span {
    pub solved: Range<usize>,
    pub kept: Range<usize>,
    /// Over this many pixels at the start of `kept`, the tile takes over from the one before it.
    fade: usize,
}

impl Span {
    /// Spans of nearly equal length that cover `0..length`, for a kernel of `taps` pixels.
    pub fn cover(length: usize, taps: usize, side: usize) -> Vec<Self> {
        let margin = (2 * taps).clamp(24, taps + 64);
        let count = length.saturating_sub(2 * margin).div_ceil(side.max(3 * margin)).max(1);
        let widened = |index: usize, by: usize| {
            let seam = |index: usize| (index as u64 * length as u64 / count as u64) as usize;
            seam(index).saturating_sub(by)..(seam(index + 1) + by).min(length)
        };
        let span = |index| Self {
            solved: widened(index, margin),
            kept: widened(index, margin / 4),
            fade: if index == 0 { 0 } else { 2 * (margin / 4) },
        };
        (0..count).map(span).collect()
    }

    /// This tile's share of the result at a kept position, against what earlier tiles put there.
    pub fn share(&self, position: usize) -> f64 {
        ((position - self.kept.start + 1) as f64 / (self.fade + 1) as f64).min(1.0)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn a_tile_fades_in_exactly_where_the_last_one_ends(length in 1..9000usize, taps in 1..300usize) {
            let spans = Span::cover(length, taps, TILE_SIDE);
            prop_assert_eq!((spans[0].kept.start, spans[0].share(0)), (0, 1.0));
            prop_assert_eq!(spans[spans.len() - 1].kept.end, length);
            for pair in spans.windows(2) {
                let (before, after) = (&pair[0], &pair[1]);
                prop_assert!(after.share(before.kept.end - 1) < 1.0 && after.share(before.kept.end) == 1.0);
                prop_assert!(after.kept.start - after.solved.start >= taps * 3 / 4);
                prop_assert!(before.solved.end - before.kept.end >= taps * 3 / 4);
            }
        }
    }
}
