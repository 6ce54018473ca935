//! Whether a photo is so smooth that second-order variation alone restores it better.
//!
//! The judge is Stein's unbiased estimate of the error in the blurred picture: the misfit, plus twice the share of
//! the noise that the restoration follows. One probe of random signs measures that (Ramani, Blu and Unser, 2008).

use crate::imaging::camera::presolve::Presolve;
use crate::imaging::random::{Random, Stream};
use crate::imaging::raster::{Raster, mean};

const SMOOTH_CURVATURE: f64 = 0.95;
const ROUNDS: usize = 14;
/// The probe's size, in units of the noise.
const PROBE: f64 = 0.3;

/// `usual`, or the same with nearly all of its variation of second order and two or four times its λ.
pub(super) fn best_fit<'a>(usual: Presolve<'a>, sample: &Raster, noise: f64) -> Presolve<'a> {
    let mut random = Random::new(0, Stream::Noise);
    let signs =
        Raster::from_fn(sample.width, sample.height, |_, _| random.uniform(-1.0, 1.0).signum() as f32);
    let nudged = Raster::from_fn(sample.width, sample.height, |x, y| {
        sample.at(x, y) + (PROBE * noise) as f32 * signs.at(x, y)
    });
    let risk = |problem: &Presolve| {
        let [fit, nudged_fit] =
            [sample, &nudged].map(|picture| problem.solve(picture, ROUNDS).blurred.values);
        let usable = (0..fit.len()).filter(|&i| sample.values[i] < usual.clip);
        mean(usable.map(|i| {
            let (misfit, followed) =
                (f64::from(fit[i] - sample.values[i]), f64::from((nudged_fit[i] - fit[i]) * signs.values[i]));
            misfit * misfit + 2.0 * noise * followed / PROBE
        }))
    };
    let mut best = (risk(&usual), usual);
    for factor in [2.0, 4.0] {
        let smoother = Presolve { lambda: factor * usual.lambda, curvature: SMOOTH_CURVATURE, ..usual };
        match risk(&smoother) {
            risk if risk < best.0 => best = (risk, smoother),
            _ => break,
        }
    }
    best.1
}
