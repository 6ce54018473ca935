//! Second-order total variation: the Frobenius norm of the Hessian, summed over a plane's inner pixels.
//!
//! Added to total variation (Papafitsoros and Schönlieb), it keeps shading from turning into steps.

use std::f64::consts::SQRT_2;

use super::raster::Raster;
use crate::vector::Real;

/// The Hessian's squared norm is at most 64, and this step is as far from instability as the gradient's.
const DUAL_STEP: f64 = 0.025;

/// The dual field of one plane: second differences across, down and mixed. It is zero on the border, and has a
/// margin of zeros at both ends, so that the adjoint needs no cases.
#[derive(Clone)]
pub struct CurvatureDual<T> {
    width: usize,
    parts: [Vec<T>; 3],
}

/// The Hessian at each inner pixel of row `y`.
fn hessians<T: Real>(plane: &[T], width: usize, y: usize) -> impl Iterator<Item = [T; 3]> {
    let inner = width - 2;
    let row = |y: usize, x: usize| &plane[y * width + x..][..inner];
    let (left, here, right) = (row(y, 0), row(y, 1), row(y, 2));
    let (above, below, diagonal) = (row(y - 1, 1), row(y + 1, 1), row(y + 1, 2));
    (0..inner).map(move |x| {
        let twice = here[x] + here[x];
        let mixed = T::of(SQRT_2) * (diagonal[x] - below[x] - right[x] + here[x]);
        [left[x] + right[x] - twice, above[x] + below[x] - twice, mixed]
    })
}

fn inner_rows<T>(plane: &[T], width: usize) -> std::ops::Range<usize> {
    if width < 3 { 0..0 } else { 1..plane.len() / width - 1 }
}

pub fn curvature<T: Real>(plane: &[T], width: usize) -> f64 {
    let all = inner_rows(plane, width).flat_map(|y| hessians(plane, width, y));
    all.map(|[a, b, c]| (a * a + b * b + c * c).wide().sqrt()).sum()
}

impl<T: Real> CurvatureDual<T> {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, parts: std::array::from_fn(|_| vec![T::zero(); width * height + 2 * (width + 1)]) }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.parts.iter_mut().zip(&other.parts).for_each(|(part, other)| part.copy_from_slice(other));
    }

    pub fn set(&mut self, fields: &[Raster; 3]) {
        for (part, field) in self.parts.iter_mut().zip(fields) {
            part[self.width + 1..]
                .iter_mut()
                .zip(&field.values)
                .for_each(|(dual, &value)| *dual = T::of(value.into()));
        }
    }

    /// `out = plane − weight·Hᵀ dual`.
    pub fn subtract_from(&self, plane: &[T], weight: f64, out: &mut [T]) {
        let (width, margin, pixels) = (self.width, self.width + 1, plane.len());
        let shifted = |part: usize, start: usize| &self.parts[part][start..][..pixels];
        let across = [margin - 1, margin, margin + 1].map(|start| shifted(0, start));
        let down = [margin - width, margin, margin + width].map(|start| shifted(1, start));
        let mixed = [0, 1, width, margin].map(|start| shifted(2, start));
        let (weight, out) = (T::of(weight), &mut out[..pixels]);
        for i in 0..pixels {
            let middle = across[1][i] + down[1][i];
            let straight = across[0][i] + across[2][i] + down[0][i] + down[2][i] - middle - middle;
            let twist = mixed[0][i] - mixed[1][i] - mixed[2][i] + mixed[3][i];
            out[i] = plane[i] - weight * (straight + T::of(SQRT_2) * twist);
        }
    }

    /// One gradient step from the `primal` that this field gives, projected back onto unit balls.
    pub fn ascend(&mut self, primal: &[T], weight: f64) {
        let (width, step) = (self.width, T::of(DUAL_STEP / weight));
        for y in inner_rows(primal, width) {
            let start = width + 1 + y * width + 1;
            let [across, down, mixed] = self.parts.each_mut().map(|part| &mut part[start..]);
            let duals = across.iter_mut().zip(down).zip(mixed);
            for (((across, down), mixed), [a, b, c]) in duals.zip(hessians(primal, width, y)) {
                let (a, b, c) = (*across + step * a, *down + step * b, *mixed + step * c);
                let length = (a * a + b * b + c * c).sqrt();
                let scale = if T::one() < length { length } else { T::one() }.recip();
                (*across, *down, *mixed) = (a * scale, b * scale, c * scale);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ramp_has_no_curvature_and_a_saddle_has_its_own() {
        let plane = |value: fn(f64, f64) -> f64| {
            (0..20).map(|i| value((i % 5).into(), (i / 5).into())).collect::<Vec<_>>()
        };
        assert_eq!(curvature(&plane(|x, y| 3.0 * x - y), 5), 0.0);
        // Six inner pixels, each with the Hessian [2 1; 1 −4].
        let saddle = curvature(&plane(|x, y| x * x + x * y - 2.0 * y * y), 5);
        assert!((saddle - 6.0 * 22_f64.sqrt()).abs() < 1e-12);
    }
}
