//! The settings with which a photo is restored.

use super::advice::{Advice, Wishes, needs_lipschitz};
use crate::experiment::scene::Scene;
use crate::imaging::blur::Boundary;
use crate::problem::deblur::camera::{Camera, Light};
use crate::problem::deblur::{DeblurSpec, OBSERVED};
use crate::problem::inputs::Inputs;
use crate::problem::kinds::ProblemSpec;
use crate::problem::regularizers::{Regularizer, Tv};
use crate::{Blur, Error, Experiment, Photo, Picture, Result, Run, Solver, Stop};

/// After the presolve, little is left to do for stored values. In linear light its weights were only nearly right.
const STORED_ITERATIONS: u64 = 10;
const LINEAR_ITERATIONS: u64 = 150;
/// Linear light has no `L`, though its curvature is seldom much above 1.
const LINESEARCH: &str = r#"{ "method": "fista-backtracking", "sigma": 0.8, "theta": 0.7 }"#;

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
    /// A tile may end before its last iteration, once it has settled.
    pub(super) settles: bool,
}

impl Recipe {
    /// The camera's model with total variation and free borders. The light, the clipping and the hot pixels are
    /// found from the photo. Unless `lambda` is given, it follows from the photo's noise and contrast and the blur's
    /// width. `Some(0.0)` means plain least squares, without the camera's model.
    pub fn suggest(photo: &Photo, blur: &Blur, lambda: Option<f64>) -> Result<Self> {
        blur.check()?;
        Self::following(&Advice::for_photo(photo, blur, Wishes { lambda, ..Wishes::default() })?)
    }

    pub(crate) fn following(advice: &Advice) -> Result<Self> {
        let Advice { noise, contrast, lambda, curvature, camera, bounds, precision, .. } = *advice;
        let linear = camera.is_some_and(|camera| camera.light == Light::Linear);
        let iterations = match lambda {
            // Stopping early is then all that holds the noise down.
            0.0 => (2.0 * contrast / noise).clamp(5.0, 200.0) as u64,
            _ if linear => LINEAR_ITERATIONS,
            _ => STORED_ITERATIONS,
        };
        // A stronger regulariser makes the prox harder.
        let inner = (16.0 * (lambda / contrast).sqrt()).clamp(2.0, 20.0) as usize;
        let problem = ProblemSpec::Deblur(DeblurSpec {
            truth: None,
            observed: Some("photo".to_owned()),
            blur: advice.blur.clone(),
            regularizer: Regularizer::Tv(Tv { lambda, curvature, inner }),
            bounds,
            camera,
            ..DeblurSpec::default()
        });
        let solver = if linear { Solver::from_json(LINESEARCH)? } else { Solver::named("fista") };
        Self::from_experiment(Experiment::new(problem, precision, Stop::after(iterations), vec![solver]))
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
        // Tiles that end at different iterations differ a little where they meet, which a short run need not risk.
        let settles = spec.camera.is_some_and(|camera| camera.presolve > 0)
            && experiment.stop.iterations > STORED_ITERATIONS;
        experiment.stop = Stop::after(experiment.stop.iterations);
        Ok(Self { experiment, settles })
    }

    /// The same with another solver. Linear light has no Lipschitz constant, so a method that needs one restores the
    /// values as they are stored.
    #[must_use]
    pub fn with_solver(mut self, solver: Solver) -> Self {
        if let Some(camera) = self.camera_mut().filter(|_| needs_lipschitz(&solver)) {
            camera.light = Light::Stored;
        }
        self.experiment.solvers = vec![solver];
        self
    }

    /// The same with exactly this many iterations. With none, the photo stays as it is.
    #[must_use]
    pub fn with_iterations(mut self, iterations: u64) -> Self {
        if let Some(camera) = self.camera_mut().filter(|_| iterations == 0) {
            camera.presolve = 0;
        }
        self.experiment.stop = Stop::after(iterations);
        Self { settles: false, ..self }
    }

    fn camera_mut(&mut self) -> Option<&mut Camera> {
        let ProblemSpec::Deblur(spec) = &mut self.experiment.problem else { return None };
        spec.camera.as_mut()
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
    pub(crate) fn may_end_early(&self) -> bool {
        self.settles
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
    pub(crate) fn light(&self) -> Light {
        self.spec().camera.map_or(Light::Stored, |camera| camera.light)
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
