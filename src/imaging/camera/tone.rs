//! sRGB's tone curve, continued above white and below black, in arithmetic that vectorises.

use crate::vector::Real;

/// Where the straight toe ends, as a stored value, and its slope.
const TOE: f64 = 0.04045;
const TOE_SLOPE: f64 = 12.92;
const OFFSET: f64 = 0.055;

/// The way between stored values and light, for a picture whose 0 and 1 stand for the file's `levels`.
/// The light is scaled so that 1 stays 1.
#[derive(Clone, Copy, Debug)]
pub struct ToneCurve {
    black: f64,
    range: f64,
    brightest: f64,
}

impl ToneCurve {
    pub fn new([black, white]: [f64; 2]) -> Self {
        let unscaled = Self { black, range: white - black, brightest: 1.0 };
        Self { brightest: unscaled.light(1.0_f64).0.abs().max(1e-30), ..unscaled }
    }

    /// The light that a stored value stands for, and its derivative.
    #[inline(always)]
    pub fn light<T: Real>(self, stored: T) -> (T, T) {
        let value = T::of(self.black) + T::of(self.range) * stored;
        let in_toe = value < T::of(TOE);
        let base = (if in_toe { T::of(TOE) } else { value } + T::of(OFFSET)) * T::of(1.0 / (1.0 + OFFSET));
        let root = inverse_root::<T, 5>(base);
        let power = base * base * root * root * root;
        let light = if in_toe { value * T::of(1.0 / TOE_SLOPE) } else { power * base };
        let slope = if in_toe { T::of(1.0 / TOE_SLOPE) } else { power * T::of(2.4 / (1.0 + OFFSET)) };
        (light * T::of(1.0 / self.brightest), slope * T::of(self.range / self.brightest))
    }

    /// The inverse of [`light`](Self::light), and its derivative.
    #[inline(always)]
    pub fn stored<T: Real>(self, light: T) -> (T, T) {
        let light = light * T::of(self.brightest);
        let in_toe = light < T::of(TOE / TOE_SLOPE);
        let root = inverse_root::<T, 12>(if in_toe { T::of(TOE / TOE_SLOPE) } else { light });
        let cube = root * root * root;
        let power = T::of(1.0 + OFFSET) * cube * cube * root;
        let value = if in_toe { light * T::of(TOE_SLOPE) } else { power * light - T::of(OFFSET) };
        let slope = if in_toe { T::of(TOE_SLOPE) } else { power * T::of(1.0 / 2.4) };
        ((value - T::of(self.black)) * T::of(1.0 / self.range), slope * T::of(self.brightest / self.range))
    }
}

/// `value^(−1/N)` for `N` of 5 or 12. A float's bits are nearly its logarithm, which gives the first guess. If
/// `value·rootᴺ` is then `1 − d`, the root lacks a factor of `(1 − d)^(−1/N)`, whose series is taken.
#[inline(always)]
fn inverse_root<T: Real, const N: i32>(value: T) -> T {
    const ONE: i32 = 0x3f80_0000;
    const BIAS: i32 = 0x0006_8000;
    let logarithm = ((value.wide() as f32).to_bits() as i32).wrapping_sub(ONE) >> 12;
    let mut root = T::of(f32::from_bits((ONE - BIAS - logarithm * (4096 / N)) as u32).into());
    let a = 1.0 / f64::from(N);
    let [first, second, third] = [a, a * (a + 1.0) / 2.0, a * (a + 1.0) * (a + 2.0) / 6.0].map(T::of);
    for round in 0..if size_of::<T>() == 4 { 2 } else { 3 } {
        let fourth = (root * root) * (root * root);
        let d = T::one() - (value * fourth) * if N == 5 { root } else { fourth * fourth };
        root += (root * d) * (first + d * if round == 0 { second + d * third } else { second });
    }
    root
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_srgb_and_comes_back_far_above_white() {
        let tone = ToneCurve::new([0.0, 1.0]);
        for stored in (-20..4000).map(|step| f64::from(step) / 199.0) {
            let exact = if stored < TOE { stored / 12.92 } else { ((stored + 0.055) / 1.055).powf(2.4) };
            let (light, slope) = tone.light(stored);
            let (back, inverse_slope) = tone.stored(light);
            assert!((light - exact).abs() <= 1e-12 * exact.abs(), "{light} for {stored}");
            assert!((back - stored).abs() < 1e-11 && (slope * inverse_slope - 1.0).abs() < 1e-10, "{stored}");
            let single = tone.stored(tone.light(stored as f32).0).0;
            assert!((f64::from(single) - stored).abs() <= 3e-6 * stored.max(0.1), "{single} for {stored}");
        }
    }
}
