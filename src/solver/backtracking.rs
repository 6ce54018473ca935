//! The backtracking loop, and the tests that more than one method uses.

use std::ops::RangeInclusive;

use web_time::Instant;

use super::context::{Context, Point, Tally};
use super::inspection::{Inspection, Trial};
use super::method::Halt;
use crate::parameter::Settings;

/// A search that has made this many trials, or has left this range of steps, has stalled.
const MOST_TRIALS: u64 = 10_000;
const STEPS: RangeInclusive<f64> = 1e-40..=1e40;

/// How many trials an inspection lists, and at how many more steps it evaluates the test.
const INSPECTED_TRIALS: usize = 80;
const CURVE_POINTS: usize = 24;

type Attempt<'a> = &'a mut dyn FnMut(&mut Context, f64) -> Trial;

/// The loop of a search, which can pause between two trials.
#[derive(Default)]
pub struct Searcher {
    /// The next step to try, the trials made and the tally so far.
    paused: Option<(f64, u64, Tally)>,
}

impl Searcher {
    /// Tries `first`, `first·factor`, … from `x`, and returns the trial that passes.
    pub fn search(
        &mut self,
        cx: &mut Context,
        x: Point,
        [first, factor]: [f64; 2],
        attempt: Attempt,
    ) -> Result<Trial, Halt> {
        if cx.inspection.is_some() {
            inspect(cx, first, factor, attempt);
            return Err(Halt::Paused);
        }
        let (mut step, mut trials) = (first, 0);
        if let Some(paused) = self.paused.take() {
            (step, trials, cx.tally) = paused;
        }
        let mark = cx.mark();
        loop {
            let trial = attempt(cx, step);
            if trial.passes() {
                return Ok(trial);
            }
            cx.reject(mark);
            cx.tally.rejected += 1;
            (step, trials) = (step * factor, trials + 1);
            if !trial.is_finite() && !cx.norm(x).is_finite() {
                return Err(Halt::Diverged);
            }
            if !STEPS.contains(&step) || factor == 1.0 || trials >= MOST_TRIALS {
                return Err(Halt::Stalled);
            }
            if cx.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                self.paused = Some((step, trials, cx.tally));
                return Err(Halt::Paused);
            }
        }
    }
}

fn inspect(cx: &mut Context, first: f64, factor: f64, attempt: Attempt) {
    let mark = cx.mark();
    let mut evaluate = |step: f64| {
        let trial = attempt(cx, step);
        cx.reject(mark);
        trial
    };
    let mut trials = vec![evaluate(first)];
    let mut last = trials[0];
    while !last.passes() && trials.len() < INSPECTED_TRIALS {
        last = evaluate(last.step * factor);
        trials.push(last);
    }
    let (low, high) = (last.step.min(first) / 4.0, last.step.max(first) * 3.0);
    let steps = (0..CURVE_POINTS).map(|i| low * (high / low).powf(i as f64 / (CURVE_POINTS - 1) as f64));
    let can_be_plotted = |trial: &Trial| trial.is_finite() && trial.step > 0.0 && trial.step.is_finite();
    let curve = steps.map(evaluate).filter(can_be_plotted).collect();
    trials.retain(can_be_plotted);
    cx.inspection = Some(Inspection { iteration: cx.n(), trials, curve, ..Inspection::default() });
}

/// Tries `σ, σθ, σθ², …` and takes the first step that passes a test.
pub struct Backtracking {
    first: f64,
    theta: f64,
    warm_start: bool,
    searcher: Searcher,
}

impl Backtracking {
    pub fn new(settings: &Settings) -> Self {
        let warm_start = settings.get("warm_start").is_some() && settings.flag("warm_start");
        Self {
            first: settings.number("sigma"),
            theta: settings.number("theta"),
            warm_start,
            searcher: Searcher::default(),
        }
    }

    /// Searches from `x`. `attempt` makes the candidate for a step size and evaluates the test on it.
    pub fn search(
        &mut self,
        cx: &mut Context,
        x: Point,
        attempt: &dyn Fn(&mut Context, f64) -> (Point, Trial),
    ) -> Result<(f64, Point), Halt> {
        cx.gradient(x);
        let mut candidate = x;
        let accepted = self.searcher.search(cx, x, [self.first, self.theta], &mut |cx, step| {
            let trial;
            (candidate, trial) = attempt(cx, step);
            trial
        })?;
        cx.at_fixed_point |= accepted.right == 0.0;
        if self.warm_start {
            self.first = accepted.step;
        }
        Ok((accepted.step, candidate))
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
}
