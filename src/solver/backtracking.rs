//! The backtracking loop, and the tests that more than one method uses.

use serde::Serialize;
use web_time::Instant;

use super::Halt;
use super::context::{Context, Point, Tally};
use crate::parameter::Settings;

/// A search that has made this many trials, or has shrunk the step this far, has stalled.
const MOST_TRIALS: u64 = 10_000;
const SMALLEST_STEP: f64 = 1e-40;

/// How many trials an inspection lists, and at how many more steps it evaluates the test.
const INSPECTED_TRIALS: usize = 80;
const CURVE_POINTS: usize = 24;

/// Both sides of a test at one step size. It passes when `left ≤ right`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Trial {
    pub step: f64,
    pub left: f64,
    pub right: f64,
}

impl Trial {
    fn passes(&self) -> bool {
        self.left <= self.right && self.is_finite()
    }

    fn is_finite(&self) -> bool {
        self.left.is_finite() && self.right.is_finite()
    }
}

/// The linesearch that the next iteration will make.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Inspection {
    pub iteration: u64,
    /// The two sides of the test, in TeX.
    pub left: &'static str,
    pub right: &'static str,
    /// In order. The last one passes, unless the list was cut short.
    pub trials: Vec<Trial>,
    /// The test over a range of steps around the trials, from the shortest.
    pub curve: Vec<Trial>,
}

/// Tries `σ, σθ, σθ², …` and takes the first step that passes a test.
pub struct Backtracking {
    first: f64,
    theta: f64,
    warm_start: bool,
    /// The next step to try and the tally so far, while a search is paused.
    paused: Option<(f64, Tally)>,
}

impl Backtracking {
    pub fn new(settings: &Settings) -> Self {
        let warm_start = settings.get("warm_start").is_some() && settings.flag("warm_start");
        Self { first: settings.number("sigma"), theta: settings.number("theta"), warm_start, paused: None }
    }

    /// Searches from `x`. `attempt` makes the candidate for a step size and evaluates the test on it.
    pub fn search(
        &mut self,
        cx: &mut Context,
        x: Point,
        attempt: &dyn Fn(&mut Context, f64) -> (Point, Trial),
    ) -> Result<(f64, Point), Halt> {
        let rejected_before = cx.tally.rejected;
        cx.gradient_at(x);
        if cx.inspection.is_some() {
            self.inspect(cx, attempt);
            return Err(Halt::Paused);
        }
        let mut alpha = self.first;
        if let Some(paused) = self.paused.take() {
            (alpha, cx.tally) = paused;
        }
        let mark = cx.mark();
        loop {
            let (candidate, trial) = attempt(cx, alpha);
            if trial.passes() {
                cx.at_fixed_point |= trial.right == 0.0;
                if self.warm_start {
                    self.first = alpha;
                }
                return Ok((alpha, candidate));
            }
            cx.reject(mark);
            cx.tally.rejected += 1;
            alpha *= self.theta;
            if !trial.is_finite() && !cx.norm(x).is_finite() {
                return Err(Halt::Diverged);
            }
            if alpha < SMALLEST_STEP || cx.tally.rejected - rejected_before >= MOST_TRIALS {
                return Err(Halt::Stalled);
            }
            if cx.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                self.paused = Some((alpha, cx.tally));
                return Err(Halt::Paused);
            }
        }
    }

    /// The test of Cruz and Nghia: with `p = T_α(x)`, `α‖Fp − Fx‖ ≤ δ‖p − x‖`. Returns `α` and `p`.
    pub fn cruz_nghia(&mut self, cx: &mut Context, x: Point, delta: f64) -> Result<(f64, Point), Halt> {
        self.search(cx, x, &|cx, step| {
            let p = cx.forward_backward(step, x);
            (p, Trial { step, left: step * cx.gradient_distance(p, x), right: delta * cx.distance(p, x) })
        })
    }

    /// With `p = T_α(x)` and `q = T_α(p)`: `α·mix(‖Fq − Fp‖, ‖Fp − Fx‖) ≤ δ(‖q − p‖ + ‖p − x‖)`.
    /// Returns `α` and `q`.
    pub fn double_step(
        &mut self,
        cx: &mut Context,
        delta: f64,
        mix: impl Fn(f64, f64) -> f64,
    ) -> Result<(f64, Point), Halt> {
        let x = cx.x();
        self.search(cx, x, &|cx, step| {
            let p = cx.forward_backward(step, x);
            let (first_change, first_move) = (cx.gradient_distance(p, x), cx.distance(p, x));
            let q = cx.forward_backward(step, p);
            let left = step * mix(cx.gradient_distance(q, p), first_change);
            (q, Trial { step, left, right: delta * (cx.distance(q, p) + first_move) })
        })
    }

    fn inspect(&self, cx: &mut Context, attempt: &dyn Fn(&mut Context, f64) -> (Point, Trial)) {
        let mark = cx.mark();
        let mut evaluate = |step: f64| {
            let trial = attempt(cx, step).1;
            cx.reject(mark);
            trial
        };
        let mut trials = vec![evaluate(self.first)];
        let mut last = trials[0];
        while !last.passes() && trials.len() < INSPECTED_TRIALS {
            last = evaluate(last.step * self.theta);
            trials.push(last);
        }
        let (low, high) = (last.step / 4.0, self.first * 3.0);
        let steps = (0..CURVE_POINTS).map(|i| low * (high / low).powf(i as f64 / (CURVE_POINTS - 1) as f64));
        let curve = steps.map(evaluate).filter(Trial::is_finite).collect();
        trials.retain(Trial::is_finite);
        cx.inspection = Some(Inspection { iteration: cx.n(), trials, curve, ..Inspection::default() });
    }
}
