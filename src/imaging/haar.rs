//! `‖Wx‖₁` and its prox, for the orthonormal 2-D Haar transform `W` of one plane.
//!
//! Only the coarse bands are stored. A level's details are computed, shrunk and put back in one pass.
//! At an odd length the last sample goes to the coarse band unchanged, which keeps `W` orthonormal.

use std::f64::consts::FRAC_1_SQRT_2;

use crate::vector::crew::{self, Scratch};
use crate::vector::{Real, absolute_sum, shrink, shrink_all};

#[derive(Clone)]
pub struct Haar<T> {
    width: usize,
    /// The values in a stripe of rows that no wavelet reaches out of. One is worked on at a time, within the cache.
    stripe: usize,
    levels: Scratch<Levels<T>>,
}

/// Room for one stripe.
#[derive(Clone)]
struct Levels<T> {
    /// The coarse band of each level.
    bands: Vec<Vec<T>>,
    /// The details of one row of blocks.
    details: Vec<[T; 3]>,
}

impl<T: Real> Haar<T> {
    pub fn new(width: usize, height: usize, levels: usize) -> Self {
        let rows = height.min(1 << levels);
        let band = |level: usize| vec![T::zero(); width.div_ceil(1 << level) * rows.div_ceil(1 << level)];
        let levels =
            Levels { bands: (1..=levels).map(band).collect(), details: vec![[T::zero(); 3]; width / 2] };
        Self { width, stripe: rows * width, levels: Scratch::new(levels) }
    }

    /// `plane ← Wᵀ shrink(W·plane, threshold)`.
    pub fn shrink(&mut self, plane: &mut [T], threshold: T) {
        let Self { width, stripe, .. } = *self;
        crew::in_units(plane, stripe, &mut self.levels, |Levels { bands, details }, _, stripes| {
            stripes.chunks_mut(stripe).for_each(|rows| shrink_level(rows, width, bands, details, threshold));
        });
    }

    /// `‖W·plane‖₁`.
    pub fn norm(&mut self, plane: &[T]) -> f64 {
        let (bands, mut total) = (&mut self.levels.for_hands(1)[0].bands, 0.0);
        for mut fine in plane.chunks(self.stripe) {
            let mut width = self.width;
            for coarse in bands.iter_mut() {
                total += detail_norm(fine, width);
                (fine, width) = (average(fine, width, coarse), width.div_ceil(2));
            }
            total += absolute_sum(fine);
        }
        total
    }
}

/// The transform of a 2×2 block, coarse coefficient first. It is its own inverse.
#[inline(always)]
fn block<T: Real>([a, b, c, d]: [T; 4]) -> [T; 4] {
    let half = T::of(0.5);
    let (left, right, left_fall, right_fall) = (a + c, b + d, a - c, b - d);
    [
        (left + right) * half,
        (left - right) * half,
        (left_fall + right_fall) * half,
        (left_fall - right_fall) * half,
    ]
}

/// The same for a pair, along an odd edge.
#[inline(always)]
fn pair<T: Real>(a: T, b: T) -> [T; 2] {
    [(a + b) * T::of(FRAC_1_SQRT_2), (a - b) * T::of(FRAC_1_SQRT_2)]
}

fn shrink_level<T: Real>(
    fine: &mut [T],
    width: usize,
    bands: &mut [Vec<T>],
    details: &mut [[T; 3]],
    threshold: T,
) {
    let Some((coarse, coarser)) = bands.split_first_mut() else {
        return shrink_all(fine, threshold);
    };
    let coarse = average(fine, width, coarse);
    shrink_level(coarse, width.div_ceil(2), coarser, details, threshold);

    let rebuild_pair = |mean: T, a: T, b: T| pair(mean, shrink(pair(a, b)[1], threshold));
    for (rows, means) in fine.chunks_mut(2 * width).zip(coarse.chunks_exact(width.div_ceil(2))) {
        let (top, bottom) = rows.split_at_mut(width);
        let ((top, top_rest), (bottom, bottom_rest)) =
            (top.as_chunks_mut::<2>(), bottom.as_chunks_mut::<2>());
        if bottom.len() < top.len() {
            top.iter_mut().zip(means).for_each(|(top, &mean)| *top = rebuild_pair(mean, top[0], top[1]));
        }
        // Shrinking has a loop of its own, which vectorises. In scalar wasm it is two unpredictable branches.
        let details = &mut details[..bottom.len()];
        for ((detail, top), bottom) in details.iter_mut().zip(&*top).zip(&*bottom) {
            let [_, p, q, r] = block([top[0], top[1], bottom[0], bottom[1]]);
            *detail = [p, q, r];
        }
        shrink_all(details.as_flattened_mut(), threshold);
        for (((top, bottom), &mean), &[p, q, r]) in top.iter_mut().zip(bottom).zip(means).zip(&*details) {
            [top[0], top[1], bottom[0], bottom[1]] = block([mean, p, q, r]);
        }
        match (top_rest, bottom_rest) {
            ([a], [b]) => [*a, *b] = rebuild_pair(means[width / 2], *a, *b),
            ([corner], _) => *corner = means[width / 2],
            _ => {}
        }
    }
}

/// The coarse band of `fine`, in the start of `room`.
fn average<'a, T: Real>(fine: &[T], width: usize, room: &'a mut [T]) -> &'a mut [T] {
    let coarse = &mut room[..(fine.len() / width).div_ceil(2) * width.div_ceil(2)];
    for (rows, means) in fine.chunks(2 * width).zip(coarse.chunks_exact_mut(width.div_ceil(2))) {
        let (top, bottom) = rows.split_at(width);
        let ((top, top_rest), (bottom, bottom_rest)) = (top.as_chunks::<2>(), bottom.as_chunks::<2>());
        if bottom.len() < top.len() {
            means.iter_mut().zip(top).for_each(|(mean, top)| *mean = pair(top[0], top[1])[0]);
        }
        for ((mean, top), bottom) in means.iter_mut().zip(top).zip(bottom) {
            *mean = block([top[0], top[1], bottom[0], bottom[1]])[0];
        }
        match (top_rest, bottom_rest) {
            ([a], [b]) => means[width / 2] = pair(*a, *b)[0],
            ([corner], _) => means[width / 2] = *corner,
            _ => {}
        }
    }
    coarse
}

fn detail_norm<T: Real>(fine: &[T], width: usize) -> f64 {
    let mut total = 0.0;
    for rows in fine.chunks(2 * width) {
        let (top, bottom) = rows.split_at(width);
        let ((top, top_rest), (bottom, bottom_rest)) = (top.as_chunks::<2>(), bottom.as_chunks::<2>());
        if bottom.len() < top.len() {
            total += top.iter().map(|top| pair(top[0], top[1])[1].abs().wide()).sum::<f64>();
        }
        for (top, bottom) in top.iter().zip(bottom) {
            let [_, p, q, r] = block([top[0], top[1], bottom[0], bottom[1]]);
            total += (p.abs() + q.abs() + r.abs()).wide();
        }
        if let ([a], [b]) = (top_rest, bottom_rest) {
            total += pair(*a, *b)[1].abs().wide();
        }
    }
    total
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{assert_close, noise, seeded};

    /// The textbook transform: rows, then columns, of an ever smaller corner.
    fn transform(plane: &[f64], full_width: usize, levels: usize) -> Vec<f64> {
        let mut out = plane.to_vec();
        let (mut width, mut height) = (full_width, plane.len() / full_width);
        let mut split = |indices: Vec<usize>| {
            let line: Vec<f64> = indices.iter().map(|&i| out[i]).collect();
            let means = line.chunks(2).map(|p| if p.len() == 2 { (p[0] + p[1]) / 2f64.sqrt() } else { p[0] });
            let details = line.chunks_exact(2).map(|p| (p[0] - p[1]) / 2f64.sqrt());
            indices.iter().zip(means.chain(details)).for_each(|(&i, value)| out[i] = value);
        };
        for _ in 0..levels {
            (0..height).for_each(|y| split((0..width).map(|x| y * full_width + x).collect()));
            (0..width).for_each(|x| split((0..height).map(|y| y * full_width + x).collect()));
            (width, height) = (width.div_ceil(2), height.div_ceil(2));
        }
        out
    }

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn matches_the_textbook_transform(width in 1..20usize, height in 1..20usize, levels in 1..6usize) {
            let mut plane = noise(width * height, 1);
            let coefficients = transform(&plane, width, levels);
            let energy = |values: &[f64]| values.iter().map(|v| v * v).sum::<f64>();
            assert_close(&[energy(&coefficients)], &[energy(&plane)], 1e-10);

            let mut haar = Haar::new(width, height, levels);
            assert_close(&[haar.norm(&plane)], &[coefficients.iter().map(|c| c.abs()).sum()], 1e-10);
            haar.shrink(&mut plane, 0.3);
            let shrunk: Vec<f64> = coefficients.iter().map(|c| c.signum() * (c.abs() - 0.3).max(0.0)).collect();
            assert_close(&transform(&plane, width, levels), &shrunk, 1e-12);
        }
    }
}
