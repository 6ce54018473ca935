//! One complex value from each of several lines, and the shortest transforms of them.

use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::{Add, Mul, Sub};

use crate::vector::Real;
use crate::vector::lanes::Lanes;

#[derive(Clone, Copy)]
pub struct Wave<L> {
    pub re: L,
    pub im: L,
}

impl<L: Add<Output = L>> Add for Wave<L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<L: Sub<Output = L>> Sub for Wave<L> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<L: Copy + Add<Output = L> + Sub<Output = L> + Mul<Output = L>> Mul for Wave<L> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

#[inline(always)]
fn times<T, L: Lanes<T>>(wave: Wave<L>, factor: L) -> Wave<L> {
    Wave { re: wave.re * factor, im: wave.im * factor }
}

/// The numbers that a radix's transform multiplies by.
pub type Weights<L> = [L; 6];

#[inline(always)]
pub fn weights<T: Real, L: Lanes<T>, const RADIX: usize>() -> Weights<L> {
    let values: &[f64] = match RADIX {
        // ½ and sin 120°.
        3 | 6 => &[0.5, 0.866_025_403_784_438_6],
        // The cosines of 72° and 144° are −¼ ± √5/4. Then come their sines.
        5 => &[0.25, 0.559_016_994_374_947_5, 0.951_056_516_295_153_5, 0.587_785_252_292_473_1],
        // The cosines and then the sines of one, two and three sevenths of a turn.
        7 => &[
            0.623_489_801_858_733_5,
            -0.222_520_933_956_314_4,
            -0.900_968_867_902_419_1,
            0.781_831_482_468_029_8,
            0.974_927_912_181_823_6,
            0.433_883_739_117_558_1,
        ],
        _ => &[],
    };
    let mut weights = [L::splat(T::zero()); 6];
    for index in 0..values.len() {
        // V8 builds a constant register anew wherever it is used, in three instructions.
        weights[index] = L::splat(std::hint::black_box(T::of(values[index])));
    }
    weights
}

/// `even − i·odd` and `even + i·odd`: a frequency and its negative.
#[inline(always)]
fn opposites<T, L: Lanes<T>>(even: Wave<L>, odd: Wave<L>) -> (Wave<L>, Wave<L>) {
    (Wave { re: even.re + odd.im, im: even.im - odd.re }, Wave { re: even.re - odd.im, im: even.im + odd.re })
}

/// The discrete Fourier transform of two to eight waves.
#[inline(always)]
pub fn transform<T: Real, L: Lanes<T>, const RADIX: usize>(waves: &mut [Wave<L>; RADIX], by: &Weights<L>) {
    match &mut waves[..] {
        [a, b] => [*a, *b] = [*a + *b, *a - *b],
        [a, b, c] => [*a, *b, *c] = three([*a, *b, *c], by),
        [a, b, c, d] => [*a, *b, *c, *d] = four([*a, *b, *c, *d]),
        [a, b, c, d, e] => [*a, *b, *c, *d, *e] = five([*a, *b, *c, *d, *e], by),
        // Two and three have no common factor, so nothing turns between their transforms.
        [a, b, c, d, e, f] => {
            ([*a, *e, *c], [*d, *b, *f]) =
                (three([*a + *d, *c + *f, *e + *b], by), three([*a - *d, *c - *f, *e - *b], by));
        }
        [a, b, c, d, e, f, g] => [*a, *b, *c, *d, *e, *f, *g] = seven([*a, *b, *c, *d, *e, *f, *g], by),
        [a, b, c, d, e, f, g, h] => {
            [*a, *b, *c, *d, *e, *f, *g, *h] = eight([*a, *b, *c, *d, *e, *f, *g, *h]);
        }
        _ => unreachable!("no pass has such a radix"),
    }
}

#[inline(always)]
fn three<T, L: Lanes<T>>([a, b, c]: [Wave<L>; 3], &[half, sin, ..]: &Weights<L>) -> [Wave<L>; 3] {
    let (first, second) = opposites(a - times(b + c, half), times(b - c, sin));
    [a + (b + c), first, second]
}

#[inline(always)]
fn four<T, L: Lanes<T>>([a, b, c, d]: [Wave<L>; 4]) -> [Wave<L>; 4] {
    let (first, third) = opposites(a - c, b - d);
    [(a + c) + (b + d), first, (a + c) - (b + d), third]
}

#[inline(always)]
fn five<T, L: Lanes<T>>([a, b, c, d, e]: [Wave<L>; 5], by: &Weights<L>) -> [Wave<L>; 5] {
    let [quarter, spread, sin_72, sin_144, ..] = *by;
    let (outer, inner) = (b + e, c + d);
    let (middle, gap) = (a - times(outer + inner, quarter), times(outer - inner, spread));
    let (first, fourth) = opposites(middle + gap, times(b - e, sin_72) + times(c - d, sin_144));
    let (second, third) = opposites(middle - gap, times(b - e, sin_144) - times(c - d, sin_72));
    [a + (outer + inner), first, second, third, fourth]
}

#[inline(always)]
fn seven<T, L: Lanes<T>>([a, b, c, d, e, f, g]: [Wave<L>; 7], by: &Weights<L>) -> [Wave<L>; 7] {
    let [cos_1, cos_2, cos_3, sin_1, sin_2, sin_3] = *by;
    let ([p, q, r], [u, v, w]) = ([b + g, c + f, d + e], [b - g, c - f, d - e]);
    let (first, sixth) = opposites(
        a + times(p, cos_1) + times(q, cos_2) + times(r, cos_3),
        times(u, sin_1) + times(v, sin_2) + times(w, sin_3),
    );
    let (second, fifth) = opposites(
        a + times(p, cos_2) + times(q, cos_3) + times(r, cos_1),
        times(u, sin_2) - times(v, sin_3) - times(w, sin_1),
    );
    let (third, fourth) = opposites(
        a + times(p, cos_3) + times(q, cos_1) + times(r, cos_2),
        times(u, sin_3) - times(v, sin_1) + times(w, sin_2),
    );
    [a + p + q + r, first, second, third, fourth, fifth, sixth]
}

#[inline(always)]
fn eight<T: Real, L: Lanes<T>>([a, b, c, d, e, f, g, h]: [Wave<L>; 8]) -> [Wave<L>; 8] {
    let root = L::splat(T::of(FRAC_1_SQRT_2));
    let [zeroth, second, fourth, sixth] = four([a + e, b + f, c + g, d + h]);
    let (near, far) = (b - f, d - h);
    let (cosines, sines) = (times(near - far, root), times(near + far, root));
    let (first, seventh) = opposites((a - e) + cosines, sines + (c - g));
    let (third, fifth) = opposites((a - e) - cosines, sines - (c - g));
    [zeroth, first, second, third, fourth, fifth, sixth, seventh]
}
