//! The part of a photo that tells most about its blur.

use super::exposure::Exposure;
use crate::{Photo, Region};

/// Slopes are taken over this many pixels, which a blur changes little.
const SPAN: usize = 6;
/// A square is probed about this many times along each side, and moved by an eighth of its side.
const PROBES: usize = 48;
const CELLS: usize = 8;

/// The square of at most `side` pixels in `within` that has strong edges in every direction, and few pixels that
/// are clipped or missing.
pub fn most_detailed(photo: &Photo, exposure: &Exposure, within: Region, side: usize) -> Region {
    let (width, height) = (side.min(within.width), side.min(within.height));
    let (cell, clip) = (side / CELLS, f64::from(exposure.nearly_clipped()));
    let (columns, rows) =
        (within.width.saturating_sub(SPAN) / cell, within.height.saturating_sub(SPAN) / cell);
    let at = |x: usize, y: usize| {
        exposure.stretch(photo.measured(within.x + x, within.y + y, photo.channels() / 2))
    };

    // The products of the slopes, each counted by its length and not its square, and then how many were unusable.
    let tensor = |index: usize| {
        let (mut sums, per_cell) = ([0.0; 4], PROBES / CELLS);
        for probe in 0..per_cell * per_cell {
            let x = index % columns * cell + probe % per_cell * cell / per_cell;
            let y = index / columns * cell + probe / per_cell * cell / per_cell;
            let values = [at(x, y), at(x + SPAN, y), at(x, y + SPAN)];
            let (across, down) = (values[1] - values[0], values[2] - values[0]);
            let length = (across * across + down * down).sqrt() + 0.05;
            let usable = values.iter().all(|&value| value < clip);
            let terms = if usable {
                [across * across, down * down, across * down, 0.0].map(|term| term / length)
            } else {
                [0.0, 0.0, 0.0, 1.0]
            };
            sums = std::array::from_fn(|i| sums[i] + terms[i]);
        }
        sums
    };
    let tensors: Vec<[f64; 4]> = (0..columns * rows).map(tensor).collect();
    let score = |&(column, row): &(usize, usize)| {
        let cells = (row..rows)
            .take(CELLS)
            .flat_map(|row| tensors[row * columns..][column..columns].iter().take(CELLS));
        let [xx, yy, xy, unusable] =
            cells.fold([0.0; 4], |sums, cell| std::array::from_fn(|i| sums[i] + cell[i]));
        let weakest = (xx + yy) / 2.0 - libm::hypot((xx - yy) / 2.0, xy);
        weakest / (1.0 + 10.0 * unusable / (PROBES * PROBES) as f64)
    };
    let corners = (0..=rows.saturating_sub(CELLS))
        .flat_map(|row| (0..=columns.saturating_sub(CELLS)).map(move |column| (column, row)));
    let (_, (column, row)) =
        corners.map(|corner| (score(&corner), corner)).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    let (x, y) = ((column * cell).min(within.width - width), (row * cell).min(within.height - height));
    Region { x: within.x + x, y: within.y + y, width, height }
}
