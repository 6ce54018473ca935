//! The sweeps of total variation's prox over one plane, as a chain of stages.
//!
//! Each stage reads at most one row up or down of what the one before it wrote. So they can follow each other down the
//! plane, one row apart, with all their rows in the cache. A crew gives each hand a part of the plane, in which every
//! stage keeps one row further from the ends than the last, and the wedges between the parts are done afterwards.

use std::ops::Range;

use super::dual::{Bends, Slopes, bend_rows, slope_rows};
use crate::vector::variation::{Unit, add_divergence, ascend_bends, ascend_slopes, subtract_bends};
use crate::vector::{Real, crew};

/// The largest stable step on the gradient's dual is ¼. Close to it the finest mode flips its sign almost undamped,
/// and an outer method's inertia keeps it swinging.
const SLOPE_STEP: f64 = 0.2;
/// The Hessian's squared norm is at most 64, and this step is as far from instability.
const BEND_STEP: f64 = 0.025;

/// A smaller weight moves no pixel visibly, and dividing by it would overflow `f32`.
const NEGLIGIBLE: f64 = 1e-14;

/// A stage does about this many pixels before the next takes them over.
const BAND_PIXELS: usize = 2048;
/// A part has at least this many rows for each stage, or its wedges would be most of the work.
const ROWS_A_STAGE: usize = 4;

#[derive(Clone)]
pub struct Duals<T> {
    pub slopes: Slopes<T>,
    /// It is empty without a share of second order.
    pub bends: Bends<T>,
}

/// One prox.
pub struct Sweeps<'a, T> {
    pub width: usize,
    pub count: usize,
    /// Of the first and the second order.
    pub weights: [f64; 2],
    pub bounds: [T; 2],
    /// The fields to start from.
    pub warm: &'a Duals<T>,
}

#[derive(Clone, Copy)]
enum Stage {
    WarmUp,
    Pull,
    Primal,
    Slopes,
    Bends,
    Finish,
}

/// Some rows of all that the stages write.
struct Part<'a, T> {
    /// The first of them in the whole plane.
    top: usize,
    /// How many rows the duals have before that.
    margin: usize,
    plane: &'a mut [T],
    /// The input less the second order's pull.
    pulled: &'a mut [T],
    primal: &'a mut [T],
    slopes: &'a mut [T],
    bends: &'a mut [T],
}

impl<T: Real> Sweeps<'_, T> {
    /// `pulled` is a plane of scratch space if there is a second order, and `primal` always.
    pub fn run(&self, plane: &mut [T], duals: &mut Duals<T>, pulled: &mut [T], primal: &mut [T]) {
        let height = plane.len() / self.width;
        let hands = crew::hands(plane.len()).min(height / (ROWS_A_STAGE * self.stages().count()));
        let seam = |index: usize| index * height / hands;
        if hands > 1 {
            let (slopes, bends) = (duals.slopes.rows_mut(0..height), duals.bends.rows_mut(0..height));
            let mut rest = [&mut *plane, &mut *pulled, &mut *primal, slopes, bends];
            let parts = (0..hands).map(|index| {
                let (rows, left) = (seam(index + 1) - seam(index), height - seam(index));
                let [plane, pulled, primal, slopes, bends] = rest
                    .each_mut()
                    .map(|rest| rest.split_off_mut(..rest.len() / left * rows).unwrap_or_default());
                Part { top: seam(index), margin: 0, plane, pulled, primal, slopes, bends }
            });
            crew::each(parts, |mut part| self.cascade(&mut part, 1));
        }

        let (slopes, bends) = (duals.slopes.with_margins(), duals.bends.with_margins());
        let mut whole = Part { top: 0, margin: 1, plane, pulled, primal, slopes, bends };
        if hands <= 1 {
            return self.cascade(&mut whole, 0);
        }
        for seam in (0..=hands).map(seam) {
            for (lag, stage) in self.stages().enumerate() {
                self.take(stage, &mut whole, seam.saturating_sub(lag)..(seam + lag).min(height));
            }
        }
    }

    fn stages(&self) -> impl Iterator<Item = Stage> {
        use Stage::*;
        let (start, sweep): (&[_], &[_]) = match self.weights[1] < NEGLIGIBLE {
            true => (&[WarmUp], &[Primal, Slopes]),
            false => (&[WarmUp, Pull], &[Primal, Slopes, Primal, Bends, Pull]),
        };
        let sweeps = sweep.iter().cycle().take(self.count * sweep.len());
        start.iter().chain(sweeps).chain(&[Primal, Finish]).copied()
    }

    /// Takes all stages down a part. Each keeps `inset` more rows from both of its ends than the one before.
    fn cascade(&self, part: &mut Part<T>, inset: usize) {
        let (height, band) = (part.plane.len() / self.width, BAND_PIXELS.div_ceil(self.width));
        for front in (0..height + self.stages().count()).step_by(band) {
            for (lag, stage) in self.stages().enumerate() {
                let within = |y: usize| y.saturating_sub(lag).clamp(inset * lag, height - inset * lag);
                self.take(stage, part, within(front)..within(front + band));
            }
        }
    }

    fn take(&self, stage: Stage, part: &mut Part<T>, rows: Range<usize>) {
        let Self { width, weights: [first, second], bounds, warm, .. } = *self;
        for y in rows {
            let (row, dual) = (y * width..(y + 1) * width, y + part.margin);
            let (slopes, bends) = (2 * width * dual, 3 * width * dual);
            match stage {
                Stage::WarmUp => {
                    let whole = part.top + y..part.top + y + 1;
                    part.slopes[slopes..][..2 * width].copy_from_slice(warm.slopes.rows(whole.clone()));
                    if !part.bends.is_empty() {
                        part.bends[bends..][..3 * width].copy_from_slice(warm.bends.rows(whole));
                    }
                }
                Stage::Pull => {
                    let around = &part.bends[bends - 3 * width..];
                    subtract_bends(&mut part.pulled[row.clone()], &part.plane[row], T::of(second), around);
                }
                Stage::Primal => {
                    let input = if second < NEGLIGIBLE {
                        &part.plane[row.clone()]
                    } else {
                        &part.pulled[row.clone()]
                    };
                    let around = &part.slopes[slopes - 2 * width..];
                    add_divergence(&mut part.primal[row], input, T::of(first), around, bounds);
                }
                Stage::Slopes if first < NEGLIGIBLE => {}
                Stage::Slopes => {
                    let rows = slope_rows(part.primal, width, y);
                    ascend_slopes(&mut part.slopes[slopes..], rows, T::of(SLOPE_STEP / first), Unit);
                }
                Stage::Bends => {
                    if let Some(rows) = bend_rows(part.primal, width, y) {
                        ascend_bends(&mut part.bends[bends..], rows, T::of(BEND_STEP / second), Unit);
                    }
                }
                Stage::Finish => part.plane[row.clone()].copy_from_slice(&part.primal[row]),
            }
        }
    }
}
