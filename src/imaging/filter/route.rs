//! The order in which a tile's rows are worked on. A block is split just before its first band needs it, and joined
//! as soon as its last band is done, so that it stays in the cache in between.

use super::transform::Transform;
use crate::vector::Real;
use crate::vector::fft::Band;

/// The first pass is no step: it goes with reading and writing the tile.
pub enum Step {
    Split { pass: usize, start: usize },
    Across { index: usize, band: Band },
    Join { pass: usize, start: usize },
}

pub struct Route {
    pub steps: Vec<Step>,
    pub bands: usize,
    /// For each frequency downwards, its lane counted through all bands, and −1 if that holds its negative.
    pub slots: Vec<(usize, isize)>,
}

impl Route {
    /// The rows lie `pitch` values apart.
    pub fn new<T: Real>(downwards: &Transform<T>, lanes: usize, pitch: usize) -> Self {
        let (length, places) = (downwards.length(), &downwards.places);
        let rows_of = |frequency: usize| [places[frequency], places[(length - frequency) % length]];
        let mut by_row = vec![0; length];
        places.iter().enumerate().for_each(|(frequency, &row)| by_row[row] = frequency);
        by_row.retain(|&frequency| rows_of(frequency)[0] <= rows_of(frequency)[1]);

        let mut slots = vec![(0, 1); length];
        for (slot, &frequency) in by_row.iter().enumerate() {
            slots[(length - frequency) % length] = (slot, -1);
            slots[frequency] = (slot, 1);
        }

        // For each pass and block, how many of its rows have been in a band.
        let mut visited: Vec<_> =
            downwards.passes.iter().map(|pass| vec![0; length / pass.length()]).collect();
        let mut steps = Vec::new();
        for (index, frequencies) in by_row.chunks(lanes).enumerate() {
            let (mut starts, mut joins) = (Vec::new(), Vec::new());
            for &frequency in frequencies {
                let rows = rows_of(frequency);
                starts.push(rows.map(|row| row * pitch));
                for &row in &rows[..if rows[0] == rows[1] { 1 } else { 2 }] {
                    let mut finished = Vec::new();
                    for (pass, size) in downwards.passes.iter().map(|pass| pass.length()).enumerate().skip(1)
                    {
                        let (count, start) = (&mut visited[pass][row / size], row / size * size * pitch);
                        steps.extend((*count == 0).then_some(Step::Split { pass, start }));
                        *count += 1;
                        finished.extend((*count == size).then_some(Step::Join { pass, start }));
                    }
                    joins.extend(finished.into_iter().rev());
                }
            }
            steps.push(Step::Across { index, band: Band::new(&starts) });
            steps.extend(joins);
        }
        Self { steps, bands: by_row.len().div_ceil(lanes), slots }
    }
}
