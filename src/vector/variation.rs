//! One row of the work on total variation's dual fields.
//!
//! The first order has the forward differences across and down, which are zero at the far borders. The second has the
//! Hessian's three entries, at inner pixels only. A row of a dual field holds its parts one after another.

use std::f64::consts::SQRT_2;

use multiversion::multiversion;

use super::{Real, clamp};

/// What becomes of a dual vector that has taken a step, at pixel `x`.
pub trait Projection<T>: Copy {
    /// The same, with no pixel from `length` on, so that a loop up to there checks no bounds.
    fn up_to(self, length: usize) -> Self;

    /// The factor that takes a vector of this squared length back into the ball.
    fn shrinkage(self, x: usize, squared_length: T) -> T;

    /// The part of the dual that is kept, given its old and its projected value.
    fn settle(self, old: T, projected: T) -> T;
}

/// Onto the unit ball.
#[derive(Clone, Copy)]
pub struct Unit;

impl<T: Real> Projection<T> for Unit {
    #[inline(always)]
    fn up_to(self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn shrinkage(self, _: usize, squared_length: T) -> T {
        let length = squared_length.sqrt();
        if T::one() < length { length } else { T::one() }.recip()
    }

    #[inline(always)]
    fn settle(self, _: T, projected: T) -> T {
        projected
    }
}

/// Onto a ball of radius `weight·radii[x]`, and `relaxation` times as far as that moves it.
#[derive(Clone, Copy)]
pub struct Relaxed<'a, T> {
    pub weight: T,
    pub radii: &'a [T],
    pub relaxation: T,
}

impl<T: Real> Projection<T> for Relaxed<'_, T> {
    #[inline(always)]
    fn up_to(self, length: usize) -> Self {
        Self { radii: &self.radii[..length], ..self }
    }

    #[inline(always)]
    fn shrinkage(self, x: usize, squared_length: T) -> T {
        let factor = self.weight * self.radii[x] / (squared_length + T::min_positive_value()).sqrt();
        if T::one() < factor { T::one() } else { factor }
    }

    #[inline(always)]
    fn settle(self, old: T, projected: T) -> T {
        old + self.relaxation * (projected - old)
    }
}

/// One step along the gradient of `row`. Under the last row, `below` is that row itself.
pub fn ascend_slopes<T: Real>(dual: &mut [T], rows: [&[T]; 2], step: T, projection: impl Projection<T>) {
    let (across, down) = dual.split_at_mut(rows[0].len());
    slopes(across, down, rows[0], rows[1], step, projection);
}

#[multiversion(targets("x86_64+avx2"))]
fn slopes<T: Real, P: Projection<T>>(
    across: &mut [T],
    down: &mut [T],
    row: &[T],
    below: &[T],
    step: T,
    ball: P,
) {
    #[inline(always)]
    fn ascend<T: Real, P: Projection<T>>(across: &mut T, down: &mut T, steps: [T; 2], x: usize, ball: P) {
        let (p, q) = (*across + steps[0], *down + steps[1]);
        let scale = ball.shrinkage(x, p * p + q * q);
        (*across, *down) = (ball.settle(*across, p * scale), ball.settle(*down, q * scale));
    }
    let last = row.len() - 1;
    ascend(&mut across[last], &mut down[last], [T::zero(), step * (below[last] - row[last])], last, ball);
    let (across, down, ball) = (&mut across[..last], &mut down[..last], ball.up_to(last));
    let (here, right, below) = (&row[..last], &row[1..][..last], &below[..last]);
    for x in 0..last {
        ascend(
            &mut across[x],
            &mut down[x],
            [step * (right[x] - here[x]), step * (below[x] - here[x])],
            x,
            ball,
        );
    }
}

/// The pixels about each inner one of the middle row: left, itself, right, above, below and below right.
#[inline(always)]
fn neighbours<T>([above, row, below]: [&[T]; 3], inner: usize) -> [&[T]; 6] {
    let (left, here, right) = (&row[..inner], &row[1..][..inner], &row[2..][..inner]);
    [left, here, right, &above[1..][..inner], &below[1..][..inner], &below[2..][..inner]]
}

#[inline(always)]
fn hessian<T: Real>([left, here, right, above, below, diagonal]: [&[T]; 6], x: usize) -> [T; 3] {
    let twice = here[x] + here[x];
    let mixed = T::of(SQRT_2) * (diagonal[x] - below[x] - right[x] + here[x]);
    [left[x] + right[x] - twice, above[x] + below[x] - twice, mixed]
}

/// One step along the Hessian of the middle row, which has three pixels or more. The projection counts its pixels
/// from the second.
pub fn ascend_bends<T: Real>(dual: &mut [T], rows: [&[T]; 3], step: T, projection: impl Projection<T>) {
    let (across, rest) = dual[1..].split_at_mut(rows[1].len());
    let (down, mixed) = rest.split_at_mut(rows[1].len());
    bends(across, down, mixed, rows, step, projection);
}

#[multiversion(targets("x86_64+avx2"))]
fn bends<T: Real, P: Projection<T>>(
    across: &mut [T],
    down: &mut [T],
    mixed: &mut [T],
    rows: [&[T]; 3],
    step: T,
    ball: P,
) {
    let inner = rows[1].len() - 2;
    let (across, down, mixed) = (&mut across[..inner], &mut down[..inner], &mut mixed[..inner]);
    let (around, ball) = (neighbours(rows, inner), ball.up_to(inner));
    for x in 0..inner {
        let [a, b, c] = hessian(around, x);
        let (a, b, c) = (across[x] + step * a, down[x] + step * b, mixed[x] + step * c);
        let scale = ball.shrinkage(x, a * a + b * b + c * c);
        across[x] = ball.settle(across[x], a * scale);
        down[x] = ball.settle(down[x], b * scale);
        mixed[x] = ball.settle(mixed[x], c * scale);
    }
}

/// `out = clamp(row + weight·div dual)`, from the dual's row above and its own.
#[multiversion(targets("x86_64+avx2"))]
pub fn add_divergence<T: Real>(out: &mut [T], row: &[T], weight: T, duals: &[T], bounds: [T; 2]) {
    let (width, [low, high]) = (out.len(), bounds);
    // Before the first pixel stands the last of the row above, which is not zero.
    out[0] = clamp(row[0] + weight * (duals[2 * width] + duals[3 * width] - duals[width]), low, high);
    let (out, rest) = (&mut out[1..], width - 1);
    let (row, above, left) = (&row[1..][..rest], &duals[width + 1..][..rest], &duals[2 * width..][..rest]);
    let (across, down) = (&duals[2 * width + 1..][..rest], &duals[3 * width + 1..][..rest]);
    for x in 0..rest {
        out[x] = clamp(row[x] + weight * (across[x] - left[x] + down[x] - above[x]), low, high);
    }
}

/// `out = row − weight·Hᵀ dual`, from the dual's row above, its own and the one below. Each part is zero at both ends,
/// so the neighbours that stray into the next part need no cases.
#[multiversion(targets("x86_64+avx2"))]
pub fn subtract_bends<T: Real>(out: &mut [T], row: &[T], weight: T, duals: &[T]) {
    let width = out.len();
    let (row, across) = (&row[..width], &duals[3 * width..][..width]);
    let (left, right) = (&duals[3 * width - 1..][..width], &duals[3 * width + 1..][..width]);
    let (above, down) = (&duals[width..][..width], &duals[4 * width..][..width]);
    let below = &duals[7 * width..][..width];
    let (far, upper) = (&duals[2 * width - 1..][..width], &duals[2 * width..][..width]);
    let (beside, mixed) = (&duals[5 * width - 1..][..width], &duals[5 * width..][..width]);
    for x in 0..width {
        let middle = across[x] + down[x];
        let straight = left[x] + right[x] + above[x] + below[x] - middle - middle;
        let twist = far[x] - upper[x] - beside[x] + mixed[x];
        out[x] = row[x] - weight * (straight + T::of(SQRT_2) * twist);
    }
}

/// The sum of the gradient's lengths along a row.
pub fn slope_sum<T: Real>([row, below]: [&[T]; 2]) -> f64 {
    let right = row[1..].iter().chain(row.last());
    let length = |((&here, &right), &below): ((&T, &T), &T)| {
        ((right - here).wide().powi(2) + (below - here).wide().powi(2)).sqrt()
    };
    row.iter().zip(right).zip(below).map(length).sum()
}

/// The sum of the Hessian's Frobenius norms along the middle row, which has three pixels or more.
pub fn bend_sum<T: Real>(rows: [&[T]; 3]) -> f64 {
    let inner = rows[1].len() - 2;
    let around = neighbours(rows, inner);
    (0..inner).map(|x| hessian(around, x)).map(|[a, b, c]| (a * a + b * b + c * c).wide().sqrt()).sum()
}
