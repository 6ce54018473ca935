//! Norms and inner products that stay accurate in `f32`.
//!
//! Short runs are summed in the slices' own precision, in independent lanes, and the runs in `f64`.

use multiversion::multiversion;

use super::{Real, crew};

const LANES: usize = 16;
const RUN: usize = 32 * LANES;

/// Outside this range, products in `f32` may have underflowed or overflowed.
const TRUSTED: std::ops::Range<f64> = 1e-24..1e30;

#[inline(always)]
fn sum<T: Real, const N: usize>(
    slices: [&[T]; N],
    term: impl Fn([T; N]) -> T,
    wide_term: impl Fn([f64; N]) -> f64,
) -> f64 {
    let length = slices[0].len();
    let in_lanes = length - length % LANES;
    let mut totals = [0.0; LANES];
    for start in (0..in_lanes).step_by(RUN) {
        let end = in_lanes.min(start + RUN);
        let blocks = slices.map(|slice| slice[start..end].as_chunks::<LANES>().0);
        let mut lanes = [T::zero(); LANES];
        for block in 0..(end - start) / LANES {
            let block = blocks.map(|blocks| &blocks[block]);
            for (lane, partial) in lanes.iter_mut().enumerate() {
                *partial += term(block.map(|values| values[lane]));
            }
        }
        for (total, partial) in totals.iter_mut().zip(lanes) {
            *total += partial.wide();
        }
    }
    let wide_sum =
        |from: usize| (from..length).map(|i| wide_term(slices.map(|slice| slice[i].wide()))).sum::<f64>();
    let total = totals.iter().sum::<f64>() + wide_sum(in_lanes);
    if size_of::<T>() == size_of::<f64>() || TRUSTED.contains(&total.abs()) { total } else { wide_sum(0) }
}

/// Defines a sum of one term for each index of its slices.
macro_rules! reduction {
    ($(#[$doc:meta])* $name:ident($($slice:ident),*) = $term:expr) => {
        $(#[$doc])*
        pub fn $name<T: Real>($($slice: &[T]),*) -> f64 {
            #[multiversion(targets("x86_64+avx2"))]
            fn piece<T: Real>($($slice: &[T]),*) -> f64 {
                sum([$($slice),*], |[$($slice),*]| $term, |[$($slice),*]| $term)
            }
            crew::total([$($slice),*][0].len(), |range| piece($(&$slice[range.clone()]),*))
        }
    };
}

reduction!(
    /// `‖a − b‖²`.
    squared_distance(a, b) = (a - b) * (a - b)
);
reduction!(
    /// `⟨a, b⟩`.
    dot(a, b) = a * b
);
reduction!(
    /// `⟨a − b, c − d⟩`.
    difference_product(a, b, c, d) = (a - b) * (c - d)
);
reduction!(
    /// `‖a‖₁`.
    absolute_sum(a) = a.abs()
);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn single_precision_norms_are_accurate_at_any_length_and_scale() {
        for length in [1, 15, 16, 513, 1_000_003] {
            for scale in [1e-30_f32, 0.1, 1e30] {
                let expected = length as f64 * f64::from(scale).powi(2);
                let actual = squared_distance(&vec![scale; length], &vec![0.0; length]);
                assert!((actual / expected - 1.0).abs() < 1e-6, "{length} values of {scale}: {actual}");
            }
        }
    }
}
