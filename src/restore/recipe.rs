//! The settings with which a photo is restored, and how they are chosen.

use super::estimate::Estimate;
use crate::experiment::scene::{Precision, Scene};
use crate::imaging::blur::Boundary;
use crate::parameter::{Domain, LARGEST};
use crate::problem::blurs::Blur;
use crate::problem::deblur::{DeblurSpec, OBSERVED};
use crate::problem::inputs::Inputs;
use crate::problem::kinds::ProblemSpec;
use crate::problem::regularizers::{Regularizer, Tv};
use crate::{Error, Experiment, Photo, Picture, Result, Run, Solver, Stop};

/// Photos are shaded rather than flat. This share did best on the tuning pictures of benches/photo.
const CURVATURE: f64 = 0.4;

/// How to restore a photo: a blur, a regulariser, a solver and a stopping point.
///
/// ```
/// use std::ops::ControlFlow;
/// use proxlab::{Photo, Recipe};
///
/// let blurred = Photo::decode(b"P2 8 1 255 30 30 30 90 150 210 210 210\n", "edge.pgm")?;
/// let recipe = Recipe::suggest(&blurred, &"[1 1 1]".parse()?, None)?;
/// let restored = recipe.restore(&blurred, |_done| ControlFlow::Continue(()))?.expect("not cancelled");
/// let row = restored.picture(None)?;
/// assert!(row.data()[4] - row.data()[3] > 0.6);
/// # Ok::<(), proxlab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Recipe {
    /// A deblurring problem with free borders, and one solver.
    experiment: Experiment,
}

/// What [`Recipe::suggest`] chose, for showing to the user.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Advice {
    pub noise: f64,
    pub lambda: f64,
    pub iterations: u64,
    /// Of the inner solver, in each prox.
    sweeps: u64,
}

impl Advice {
    pub fn for_photo(photo: &Photo, blur: &Blur, lambda: Option<f64>) -> Self {
        let estimate = Estimate::of_photo(photo);
        let lambda = lambda.unwrap_or_else(|| three_digits(estimate.lambda(&blur.kernel())));
        // A stronger regulariser makes the outer problem easier, and the inner one harder.
        let strength = (lambda / estimate.contrast).sqrt();
        // A count, unlike a tolerance, treats all tiles alike.
        let iterations = if lambda > 0.0 {
            (13.0 / strength).clamp(50.0, 200.0)
        } else {
            // Stopping early is then all that holds the noise down.
            (2.0 * estimate.contrast / estimate.noise).clamp(5.0, 200.0)
        };
        Self {
            noise: estimate.noise,
            lambda,
            iterations: iterations as u64,
            sweeps: (16.0 * strength).clamp(2.0, 20.0) as u64,
        }
    }
}

/// So that the value shown is the value used.
fn three_digits(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}

impl Recipe {
    /// FISTA with total variation, free borders and the box [0, 1]. Unless `lambda` is given, it follows from
    /// the photo's noise and contrast and the blur's width, as the number of iterations does. `Some(0.0)` means no regulariser.
    pub fn suggest(photo: &Photo, blur: &Blur, lambda: Option<f64>) -> Result<Self> {
        blur.check()?;
        Self::following(Advice::for_photo(photo, blur, lambda), photo, blur)
    }

    pub(crate) fn following(advice: Advice, photo: &Photo, blur: &Blur) -> Result<Self> {
        let Advice { lambda, iterations, sweeps, .. } = advice;
        if !Domain::NON_NEGATIVE.contains(lambda) {
            return Err(Error::field(
                "lambda",
                format!("must be 0 or more, up to {LARGEST:e}, not {lambda}"),
            ));
        }
        // Floats have no black or white to stay between, and `f32` arithmetic would cost them digits.
        let (bounds, precision) =
            if photo.bits() < 32 { (Some([0.0, 1.0]), Precision::F32) } else { (None, Precision::F64) };
        let problem = ProblemSpec::Deblur(DeblurSpec {
            truth: None,
            observed: Some("photo".to_owned()),
            blur: blur.clone(),
            boundary: Boundary::Free,
            regularizer: Regularizer::Tv(Tv { lambda, curvature: CURVATURE, inner: sweeps as usize }),
            bounds,
            ..DeblurSpec::default()
        });
        Ok(Self {
            experiment: Experiment::new(
                problem,
                precision,
                Stop::after(iterations),
                vec![Solver::named("fista")],
            ),
        })
    }

    /// Takes the experiment's problem, its first solver and its number of iterations.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "for the page"))]
    pub(crate) fn from_experiment(mut experiment: Experiment) -> Result<Self> {
        let ProblemSpec::Deblur(spec) = &mut experiment.problem else {
            return Err(Error::field("problem.kind", "must be `deblur` to restore a photo"));
        };
        if experiment.solvers.is_empty() {
            return Err(Error::field("solvers", "needs a solver to restore a photo"));
        }
        spec.boundary = Boundary::Free;
        experiment.stop = Stop::after(experiment.stop.iterations);
        Ok(Self { experiment })
    }

    /// The same with another solver.
    #[must_use]
    pub fn with_solver(mut self, solver: Solver) -> Self {
        self.experiment.solvers = vec![solver];
        self
    }

    /// The same with another number of iterations.
    #[must_use]
    pub fn with_iterations(mut self, iterations: u64) -> Self {
        self.experiment.stop = Stop::after(iterations);
        self
    }

    pub(crate) fn experiment(&self) -> &Experiment {
        &self.experiment
    }

    pub(super) fn spec(&self) -> &DeblurSpec {
        let ProblemSpec::Deblur(spec) = &self.experiment.problem else {
            unreachable!("checked on construction")
        };
        spec
    }

    pub(super) fn start(&self, tile: &Picture) -> Result<(Scene, Run)> {
        let Experiment { problem, precision, solvers, stop, .. } = &self.experiment;
        let scene = Scene::prepare(problem, *precision, &Inputs::of_picture(OBSERVED, tile.clone()))?;
        let run = scene.start(&solvers[0], stop)?;
        Ok((scene, run))
    }
}
