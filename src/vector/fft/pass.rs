//! One pass of an FFT, in place: it splits each block into a few shorter parts, or joins them.

use std::f64::consts::TAU;
use std::ops::Range;

use super::group;
use super::wave::{Wave, Weights, transform, weights};
use crate::vector::lanes::{Lanes, in_registers};
use crate::vector::{Real, Width};

/// After a split, part `k` of a block has the block's frequencies `k, k + radix, …` as its spectrum. A join undoes
/// that, but for a factor of `radix`.
pub struct Pass<T> {
    radix: usize,
    /// The length of a part.
    places: usize,
    /// For each place in a part, the turn of every part but the first. There are none if nothing turns.
    twiddles: Vec<[T; 2]>,
}

/// Calls a kernel with the radix as a constant, and with whether there is anything to turn.
macro_rules! by_radix {
    ($pass:ident, $width:ident, $kernel:ident($($argument:expr),*)) => {
        by_radix!($pass, $width, $kernel($pass, $($argument),*):
            2 false, 3 false, 4 false, 5 false, 6 false, 7 false, 8 false, 3 true, 4 true, 5 true)
    };
    ($pass:ident, $width:ident, $kernel:ident $arguments:tt: $($radix:tt $turned:tt),*) => {
        match ($pass.radix, !$pass.twiddles.is_empty()) {
            $(($radix, $turned) => in_registers!($width, $kernel::<T, _, $radix, $turned, SPLIT> $arguments),)*
            _ => unreachable!("only passes of radix 3, 4 and 5 turn"),
        }
    };
}

impl<T: Real> Pass<T> {
    /// A pass over parts of `steps` samples. Each sample may itself be `width` long, if it has other dimensions.
    pub fn new(radix: usize, steps: usize, width: usize) -> Self {
        let turn = |step: usize| {
            let (sin, cos) = libm::sincos(-TAU * step as f64 / (radix * steps) as f64);
            [T::of(cos), T::of(sin)]
        };
        let turned = if steps > 1 { steps * width } else { 0 };
        let twiddles = (0..turned).flat_map(|place| (1..radix).map(move |part| turn(place / width * part)));
        Self { radix, places: steps * width, twiddles: twiddles.collect() }
    }

    pub fn places(&self) -> usize {
        self.places
    }

    /// The length of a block.
    pub fn length(&self) -> usize {
        self.radix * self.places
    }

    /// Splits or joins every block of a line.
    #[inline(never)]
    pub fn along<const SPLIT: bool>(&self, width: Width, line: &mut [T]) {
        let pass = self;
        by_radix!(pass, width, along(line))
    }

    /// Splits or joins some `places` of one block of rows, which lie `pitch` values apart and have `groups` each.
    #[inline(never)]
    pub fn down<const SPLIT: bool>(
        &self,
        width: Width,
        rows: &mut [T],
        [pitch, groups]: [usize; 2],
        places: Range<usize>,
    ) {
        assert!(places.end <= self.places && groups * group::<T>() <= pitch);
        let (pass, block) = (self, &mut rows[..self.length() * pitch]);
        by_radix!(pass, width, down(block, pitch, groups, places))
    }
}

#[inline(always)]
fn along<T: Real, L: Lanes<T>, const RADIX: usize, const TURNED: bool, const SPLIT: bool>(
    pass: &Pass<T>,
    line: &mut [T],
) {
    let (wave, by) = (2 * L::COUNT, weights::<T, L, RADIX>());
    let (twiddles, stride) = (pass.twiddles.as_ptr(), pass.places * wave);
    if !TURNED && pass.places == 1 {
        for block in line.chunks_exact_mut(RADIX * wave) {
            // SAFETY: the block has `RADIX` waves.
            unsafe {
                butterfly::<T, L, RADIX, false, SPLIT>(block.as_mut_ptr(), wave, L::COUNT, twiddles, &by)
            };
        }
        return;
    }
    for block in line.chunks_exact_mut(RADIX * stride) {
        for place in 0..pass.places {
            // SAFETY: the block has `RADIX` parts of `places` waves, and a pass that turns has twiddles for each.
            unsafe {
                let (at, turns) =
                    (block.as_mut_ptr().add(place * wave), twiddles.wrapping_add(place * (RADIX - 1)));
                butterfly::<T, L, RADIX, TURNED, SPLIT>(at, stride, L::COUNT, turns, &by);
            }
        }
    }
}

#[inline(always)]
fn down<T: Real, L: Lanes<T>, const RADIX: usize, const TURNED: bool, const SPLIT: bool>(
    pass: &Pass<T>,
    block: &mut [T],
    pitch: usize,
    groups: usize,
    places: Range<usize>,
) {
    let (half, stride, by) = (group::<T>() / 2, pass.places * pitch, weights::<T, L, RADIX>());
    for place in places {
        // SAFETY: `Pass::down` has checked the place, that the block has all of its rows, and that they hold the groups.
        unsafe {
            let (row, turns) = (
                block.as_mut_ptr().add(place * pitch),
                pass.twiddles.as_ptr().wrapping_add(place * (RADIX - 1)),
            );
            for index in 0..groups {
                for register in 0..half / L::COUNT {
                    let at = row.add(2 * half * index).add(register * L::COUNT);
                    butterfly::<T, L, RADIX, TURNED, SPLIT>(at, stride, half, turns, &by);
                }
            }
        }
    }
}

/// # Safety
/// There must be `RADIX` waves from `at` on, `stride` values apart, each with its imaginary parts `half` values on.
/// Checking that for each would cost as much as the arithmetic.
#[inline(always)]
unsafe fn butterfly<T: Real, L: Lanes<T>, const RADIX: usize, const TURNED: bool, const SPLIT: bool>(
    at: *mut T,
    stride: usize,
    half: usize,
    turns: *const [T; 2],
    by: &Weights<L>,
) {
    // Swapping the real and imaginary parts, before and after, reverses a transform's direction.
    let (re, im) = if SPLIT { (0, half) } else { (half, 0) };
    let mut waves = [Wave { re: L::splat(T::zero()), im: L::splat(T::zero()) }; RADIX];
    for part in 0..RADIX {
        let at = unsafe { at.add(part * stride) };
        let wave = unsafe { Wave { re: L::read(at.add(re)), im: L::read(at.add(im)) } };
        waves[part] =
            if TURNED && !SPLIT && part > 0 { unsafe { turned(wave, turns.add(part - 1)) } } else { wave };
    }
    transform(&mut waves, by);
    for part in 0..RADIX {
        let wave = if TURNED && SPLIT && part > 0 {
            unsafe { turned(waves[part], turns.add(part - 1)) }
        } else {
            waves[part]
        };
        unsafe {
            let at = at.add(part * stride);
            wave.re.write(at.add(re));
            wave.im.write(at.add(im));
        }
    }
}

/// The read is volatile so that it stays where it is. Read any earlier, the turns push the waves out of the registers.
#[inline(always)]
unsafe fn turned<T: Real, L: Lanes<T>>(wave: Wave<L>, turn: *const [T; 2]) -> Wave<L> {
    let turn = turn.cast::<T>();
    unsafe { wave * Wave { re: L::splat(turn.read_volatile()), im: L::splat(turn.add(1).read_volatile()) } }
}
