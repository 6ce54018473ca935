//! One pass of an FFT, in place: it splits each block of a line into 3, 4 or 5 shorter ones, or joins them.

use std::array::from_fn;
use std::f64::consts::TAU;

use multiversion::multiversion;
use rustfft::num_complex::Complex;

use super::{Lanes, Real};

/// One complex value from each of several lines.
pub type Wave<T> = Complex<<T as Real>::Lanes>;

pub struct Pass<T> {
    radix: usize,
    /// For each place in a part, the turn of every part but the first.
    twiddles: Vec<Complex<T>>,
}

impl<T: Real> Pass<T> {
    /// A pass over blocks of `length` values.
    pub fn new(radix: usize, length: usize) -> Self {
        let turn = |steps: usize| {
            let (sin, cos) = libm::sincos(-TAU * steps as f64 / length as f64);
            Complex::new(T::of(cos), T::of(sin))
        };
        let twiddles = (0..length / radix).flat_map(|place| (1..radix).map(move |part| turn(place * part)));
        Self { radix, twiddles: twiddles.collect() }
    }

    /// Afterwards part `k` of a block has the block's frequencies `k, k + radix, …` as its spectrum.
    pub fn split(&self, line: &mut [Wave<T>]) {
        run::<T, true>(self, line);
    }

    /// Undoes [`split`](Self::split), but for a factor of `radix`.
    pub fn join(&self, line: &mut [Wave<T>]) {
        run::<T, false>(self, line);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn run<T: Real, const SPLIT: bool>(pass: &Pass<T>, line: &mut [Wave<T>]) {
    match pass.radix {
        3 => sweep::<T, 3, 2, SPLIT>(line, &pass.twiddles, three::<T>),
        4 => sweep::<T, 4, 3, SPLIT>(line, &pass.twiddles, four::<T>),
        _ => sweep::<T, 5, 4, SPLIT>(line, &pass.twiddles, five::<T>),
    }
}

#[inline(always)]
fn sweep<T: Real, const RADIX: usize, const TURNS: usize, const SPLIT: bool>(
    line: &mut [Wave<T>],
    twiddles: &[Complex<T>],
    butterfly: impl Fn([Wave<T>; RADIX]) -> [Wave<T>; RADIX],
) {
    let twiddles = twiddles.as_chunks::<TURNS>().0;
    let places = twiddles.len();
    for mut block in line.chunks_exact_mut(RADIX * places) {
        let mut parts: [_; RADIX] = from_fn(|_| {
            let part;
            (part, block) = std::mem::take(&mut block).split_at_mut(places);
            part
        });
        for (place, turns) in twiddles.iter().enumerate() {
            let turn = |mut waves: [Wave<T>; RADIX]| {
                for (wave, turn) in waves[1..].iter_mut().zip(turns) {
                    *wave = *wave * Complex::new(T::Lanes::splat(turn.re), T::Lanes::splat(turn.im));
                }
                waves
            };
            // Swapping the real and imaginary parts, before and after, reverses a transform's direction.
            let faced = |wave: Wave<T>| if SPLIT { wave } else { Complex::new(wave.im, wave.re) };
            let waves = from_fn(|part| faced(parts[part][place]));
            let waves = if SPLIT { turn(butterfly(waves)) } else { butterfly(turn(waves)) };
            parts.iter_mut().zip(waves).for_each(|(part, wave)| part[place] = faced(wave));
        }
    }
}

/// `even − i·odd` and `even + i·odd`: a frequency and its negative.
#[inline(always)]
fn opposites<T: Real>(even: Wave<T>, odd: Wave<T>) -> (Wave<T>, Wave<T>) {
    (Complex::new(even.re + odd.im, even.im - odd.re), Complex::new(even.re - odd.im, even.im + odd.re))
}

#[inline(always)]
fn three<T: Real>([a, b, c]: [Wave<T>; 3]) -> [Wave<T>; 3] {
    let [half, sin] = [0.5, 0.866_025_403_784_438_6].map(|value| T::Lanes::splat(T::of(value)));
    let (first, second) = opposites::<T>(a - (b + c) * half, (b - c) * sin);
    [a + (b + c), first, second]
}

#[inline(always)]
fn four<T: Real>([a, b, c, d]: [Wave<T>; 4]) -> [Wave<T>; 4] {
    let (first, third) = opposites::<T>(a - c, b - d);
    [(a + c) + (b + d), first, (a + c) - (b + d), third]
}

#[inline(always)]
fn five<T: Real>([a, b, c, d, e]: [Wave<T>; 5]) -> [Wave<T>; 5] {
    // The cosines of 72° and 144° are −¼ ± √5/4.
    let [quarter, spread, sin_72, sin_144] =
        [0.25, 0.559_016_994_374_947_5, 0.951_056_516_295_153_5, 0.587_785_252_292_473_1]
            .map(|value| T::Lanes::splat(T::of(value)));
    let (outer, inner) = (b + e, c + d);
    let (middle, gap) = (a - (outer + inner) * quarter, (outer - inner) * spread);
    let (first, fourth) = opposites::<T>(middle + gap, (b - e) * sin_72 + (c - d) * sin_144);
    let (second, third) = opposites::<T>(middle - gap, (b - e) * sin_144 - (c - d) * sin_72);
    [a + (outer + inner), first, second, third, fourth]
}
