//! The one driver, which the page, the command line and the tests all step.

mod trace;

use std::time::Duration;

pub use trace::Cadence;
use trace::Trace;
use web_time::Instant;

use super::stop::Stop;
use super::summary::{Idle, Row, Sample, Status};
use crate::error::{Error, Result};
use crate::parameter::Acts;
use crate::problem::{Metric, Problem, Traits};
use crate::solver::anatomy::Move;
use crate::solver::catalogue::Solver;
use crate::solver::context::Context;
use crate::solver::guard::{Evidence, Mishap, verdict};
use crate::solver::inspection::Inspection;
use crate::solver::method::{Halt, Method, Need, Step};
use crate::solver::space::{Space, Vectors};
use crate::vector::Real;
use crate::vector::crew::Crew;

/// How far off an iterate is, by the first of these that its problem has, and by what factor that must have
/// grown since the start for the run to have blown up.
const BLOW_UP: [(Metric, f64); 2] = [(Metric::Objective, 100.0), (Metric::Distance, 10.0)];

/// One solver at work on one problem. What it computes does not depend on how it is advanced.
///
/// ```
/// use proxlab::{Problem, Run, Solver, Stop};
///
/// /// Minimises ½(x − 3)² + |x|.
/// struct Shrunk;
///
/// impl Problem for Shrunk {
///     fn start(&self) -> Vec<f64> {
///         vec![0.0]
///     }
///     fn operator(&mut self, x: &[f64], out: &mut [f64]) {
///         out[0] = x[0] - 3.0;
///     }
///     fn resolvent(&mut self, alpha: f64, x: &mut [f64]) {
///         x[0] -= x[0].clamp(-alpha, alpha);
///     }
/// }
///
/// let solver = Solver::from_json(r#"{ "method": "fb-ls" }"#)?;
/// let mut run = Run::new(Shrunk, &solver, &Stop::after(100))?;
/// run.finish();
/// assert!((run.iterate()[0] - 2.0).abs() < 1e-9);
/// # Ok::<(), proxlab::Error>(())
/// ```
pub struct Run {
    solver: Solver,
    stop: Stop,
    method: Box<dyn Method>,
    cx: Context,
    evidence: Evidence,
    /// The value of a metric past which the run has blown up.
    ceiling: Option<(Metric, f64)>,
    divergence_radius: f64,
    status: Status,
    /// The current iterate's counts, without its metrics.
    current: Sample,
    /// Time spent on the iteration in progress, in earlier slices.
    pending_seconds: f64,
    trace: Trace,
    checkpoints: Vec<Sample>,
    crew: Option<Crew>,
}

impl Run {
    /// Allocates everything that the run will need. It fails if the method or the stop needs something
    /// that the problem lacks.
    pub fn new<T: Real>(problem: impl Problem<T> + 'static, solver: &Solver, stop: &Stop) -> Result<Self> {
        let entry = &solver.entry;
        let lipschitz = problem.lipschitz().filter(|constant| *constant > 0.0 && constant.is_finite());
        let refuse = |what: &str| Err(Error::field(entry.id, format!("needs {what}")));
        if entry.needs.contains(&Need::Lipschitz) && lipschitz.is_none() {
            return refuse(
                "a Lipschitz constant L, and this problem has none; use a linesearch or an adaptive step",
            );
        }
        let divergence_radius = problem.divergence_radius();
        let space = Box::new(Vectors::new(problem));
        let started = entry.start(&solver.settings, space.dimension() * size_of::<T>());
        let (method, vectors) = started.map_err(|reason| Error::field(entry.id, reason))?;
        let mut cx = Context::new(space, lipschitz, vectors, method.memory());
        let ceiling = BLOW_UP.into_iter().find_map(|(metric, factor)| {
            let initial = cx.measure_inside(metric)?;
            Some((metric, initial + factor * initial.abs() + f64::from(f32::EPSILON)))
        });
        let gradient = matches!(ceiling, Some((Metric::Objective, _)));
        if entry.needs.contains(&Need::Value) && !gradient {
            return refuse(
                "values of f, and this problem's F is not a gradient; use a method with Tseng's correction",
            );
        }
        let shown = Traits { gradient, lipschitz: lipschitz.is_some(), ..Traits::IDEAL };
        if stop.target.is_some_and(|target| cx.measure(target.metric).is_none()) {
            return Err(Error::field("stop.target.metric", "cannot be measured on this problem"));
        }
        Ok(Self {
            solver: solver.clone(),
            stop: stop.clone(),
            method,
            cx,
            evidence: Evidence { problem: shown, foreign: true, lipschitz, mishap: None },
            ceiling,
            divergence_radius,
            status: if stop.iterations == 0 { Status::Finished } else { Status::Running },
            current: Sample::default(),
            pending_seconds: 0.0,
            trace: Trace::default(),
            checkpoints: Vec::with_capacity(stop.checkpoints.len()),
            crew: None,
        })
    }

    /// The same on a problem of ours, whose traits are known.
    pub(crate) fn on(self, problem: Traits) -> Self {
        Self { evidence: Evidence { problem, foreign: false, ..self.evidence }, ..self }
    }

    /// The same on up to this many threads, with the same result to the bit. Only a problem of more than about
    /// 130,000 unknowns is worth sharing. A [`Problem`] of your own is still called from one thread at a time.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { crew: Crew::new(threads, self.cx.dimension()), ..self }
    }

    /// Makes at most `iterations` more iterations. It returns soon after `time`, even from inside a
    /// linesearch, but always gets a little further first.
    pub fn advance(&mut self, iterations: u64, time: Duration, cadence: Cadence) -> Status {
        if let Some(crew) = self.crew.take() {
            let status = crew.run(|| self.advance(iterations, time, cadence));
            self.crew = Some(crew);
            return status;
        }
        self.cx.deadline = Instant::now().checked_add(time);
        self.sample(cadence);
        let goal = self.current.iteration.saturating_add(iterations);
        while self.status == Status::Running && self.current.iteration < goal {
            self.step();
            self.sample(cadence);
            if self.cx.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                break;
            }
        }
        self.status
    }

    /// Like [`advance`](Self::advance), but whenever the count has grown by a fifth it takes a sample that has only
    /// `metric`, which costs next to nothing.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn sketch(&mut self, iterations: u64, time: Duration, metric: Option<Metric>) -> Status {
        let (began, goal) = (Instant::now(), self.current.iteration.saturating_add(iterations));
        loop {
            if self.trace.is_due_in_sketch(self.current.iteration) {
                let measure =
                    |each| metric.filter(|&metric| metric == each).and_then(|_| self.cx.measure(each));
                self.trace.record_in_sketch(self.current.with_metrics(measure));
            }
            self.advance(
                u64::from(self.current.iteration < goal),
                time.saturating_sub(began.elapsed()),
                Cadence::None,
            );
            if self.status != Status::Running || self.current.iteration >= goal || began.elapsed() >= time {
                return self.status;
            }
        }
    }

    /// Runs to the end.
    pub fn finish(&mut self) -> Row {
        self.advance(u64::MAX, Duration::MAX, Cadence::None);
        self.row()
    }

    /// Measures the current iterate.
    pub fn row(&mut self) -> Row {
        let sample = self.measured();
        let verdict = verdict(&self.solver, Evidence { mishap: self.mishap_at(&sample), ..self.evidence });
        Row {
            label: self.solver.label.clone(),
            method: self.solver.entry.id,
            status: self.status,
            coverage: verdict.coverage,
            caveat: verdict.caveat(),
            sample,
            checkpoints: self.checkpoints.clone(),
        }
    }

    /// The samples made since the last call.
    pub fn take_samples(&mut self) -> Vec<Sample> {
        std::mem::take(&mut self.trace.samples)
    }

    /// The current iterate. After a failure it is the last finite one.
    pub fn iterate(&self) -> Vec<f64> {
        self.cx.values()
    }

    /// The relative size of one rounding.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn epsilon(&self) -> f64 {
        self.cx.epsilon()
    }

    /// What has gone wrong, as far as the last sample tells.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn mishap(&self) -> Option<Mishap> {
        self.mishap_at(self.trace.last.as_ref()?)
    }

    fn mishap_at(&self, sample: &Sample) -> Option<Mishap> {
        let is_past = |(metric, ceiling)| sample.metric(metric).is_none_or(|value| value > ceiling);
        match self.status {
            Status::Diverged => Some(Mishap::BlownUp),
            _ if sample.iteration > 0 && self.ceiling.is_some_and(is_past) => Some(Mishap::BlownUp),
            Status::Stalled => Some(Mishap::Stalled),
            _ => None,
        }
    }

    /// The counts so far, without any metric.
    pub(crate) fn counts(&self) -> &Sample {
        &self.current
    }

    /// The anatomy of the last iteration, for a problem in two variables.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    pub(crate) fn moves(&self) -> &[Move] {
        self.cx.moves()
    }

    /// Looks into the next iteration's linesearch, and changes nothing.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    pub(crate) fn inspect(&mut self) -> Option<Inspection> {
        let [left, right] = self.solver.entry.text().listing.linesearch.clone()?;
        self.cx.inspection = Some(Inspection::default());
        let halt = self.method.step(&mut self.cx).err();
        debug_assert!(halt.is_some());
        self.cx.discard();
        self.cx.inspection.take().map(|inspection| Inspection { left, right, ..inspection })
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    pub(crate) fn idle_parameters(&self) -> Vec<Idle> {
        let tally = self.cx.tally();
        let reason = |acts| match acts {
            Acts::OnRejection if tally.rejected == 0 => Some(
                "the first trial, σ, has passed the test at every iteration; raise σ to make the search work",
            ),
            Acts::OnShrink if tally.shrinks == 0 => {
                Some("the adaptive step has never had to shrink; raise its first size to make the rule work")
            }
            _ => None,
        };
        let parameters = self.solver.entry.parameters.iter().filter(|_| self.current.iteration > 0);
        parameters
            .filter_map(|parameter| {
                Some(Idle { parameter: parameter.name.to_string(), reason: reason(parameter.acts)? })
            })
            .collect()
    }

    fn step(&mut self) {
        let started = Instant::now();
        let outcome = self.method.step(&mut self.cx).and_then(|step| {
            let movement = self.cx.distance(step.next, self.cx.x());
            // NaN fails this comparison too.
            if movement <= self.divergence_radius { Ok((step, movement)) } else { Err(Halt::Diverged) }
        });
        let seconds = started.elapsed().as_secs_f64();
        self.pending_seconds += seconds;
        self.trace.earn(seconds);

        let affordable = self.stop.cost.is_none_or(|budget| self.cx.tally().cost() <= budget);
        let in_time =
            self.stop.seconds.is_none_or(|budget| self.current.seconds + self.pending_seconds < budget);
        self.status = match outcome {
            _ if !affordable => Status::Finished,
            Ok((step, movement)) => self.accept(&step, movement),
            Err(Halt::Paused) => Status::Running,
            Err(Halt::Stalled) => Status::Stalled,
            Err(Halt::Diverged) => Status::Diverged,
        };
        if self.status == Status::Running && !in_time {
            self.status = Status::Finished;
        }
        self.cx.discard();
    }

    fn accept(&mut self, step: &Step, movement: f64) -> Status {
        let at_fixed_point = self.cx.commit(step.next);
        let (tally, before) = (self.cx.tally(), self.current);
        self.current = Sample {
            iteration: before.iteration + 1,
            gradients: tally.gradients,
            values: tally.values,
            cost: tally.cost(),
            rejected: tally.rejected,
            trials: tally.rejected - before.rejected,
            seconds: before.seconds + std::mem::take(&mut self.pending_seconds),
            step: Some(step.alpha).filter(|alpha| alpha.is_finite()),
            second_step: step.second.filter(|second| second.is_finite()),
            inertia: step.inertia.filter(|inertia| inertia.is_finite()),
            movement: Some(movement),
            ..Sample::default()
        };

        let Self { stop, cx, .. } = self;
        // Inertia against a wall, or a very short step, holds the iterate still far from any solution.
        let settled = stop.tolerance.is_some_and(|tolerance| {
            let small = tolerance * cx.norm(cx.x()).max(1.0);
            movement <= small && cx.residual(step.alpha) <= small.max(8.0 * cx.rounding())
        });
        if settled
            || stop
                .target
                .is_some_and(|target| cx.measure(target.metric).is_some_and(|v| target.is_met_by(v)))
        {
            Status::Converged
        } else if at_fixed_point {
            // A step so short that it is lost in rounding also finds a fixed point.
            if cx.residual(0.0) <= 1e3 * cx.rounding() { Status::Converged } else { Status::Stalled }
        } else if self.current.iteration >= stop.iterations || stop.cost == Some(tally.cost()) {
            Status::Finished
        } else {
            Status::Running
        }
    }

    fn sample(&mut self, cadence: Cadence) {
        let iteration = self.current.iteration;
        if self.trace.last.is_some_and(|last| last.iteration == iteration) {
            return;
        }
        let checkpoint = self.stop.checkpoints.contains(&iteration);
        if checkpoint || self.status != Status::Running || self.trace.is_due(iteration, cadence) {
            let started = Instant::now();
            let sample = self.measured();
            self.trace.record(sample, started.elapsed().as_secs_f64(), cadence);
            if checkpoint {
                self.checkpoints.push(sample);
            }
        }
    }

    fn measured(&mut self) -> Sample {
        let known = self.trace.last.filter(|last| last.iteration == self.current.iteration);
        known.unwrap_or_else(|| {
            Sample { point: self.cx.position(), ..self.current }
                .with_metrics(|metric| self.cx.measure(metric))
        })
    }
}
