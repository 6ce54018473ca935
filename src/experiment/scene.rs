//! A problem that is set up once, for any number of solvers to run on.

use serde::Serialize;

use super::run::Run;
use super::{Precision, Problem as Spec, Stop, limits};
use crate::error::{Error, Result};
use crate::imaging::file::Photo;
use crate::imaging::picture::{Picture, Region};
use crate::problem::Problem;
use crate::problem::deblur::Deblur;
use crate::problem::plane::Plane;
use crate::problem::regression::{Curve, Regression};
use crate::solver::catalogue::Solver;
use crate::vector::{Real, convert};

/// An experiment's problem with its data prepared: pictures read, blurred and planned for.
pub struct Scene(Box<dyn Prepared>);

/// Facts about a scene.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SceneInfo {
    /// The size of its pictures.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub height: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub channels: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lipschitz: Option<f64>,
    /// Whether there is an objective.
    pub has_value: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observed_psnr: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observed_ssim: Option<f64>,
    /// In the plane: the solution, and the objective there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solution: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub optimum: Option<f64>,
}

/// A problem in some precision. What it has no answer to is `None`.
pub(crate) trait Prepared: Send + Sync {
    fn start(&self, solver: &Solver, stop: &Stop) -> Result<Run>;
    fn info(&self) -> SceneInfo;

    fn truth(&self) -> Option<Picture> {
        None
    }
    fn observed(&self) -> Option<Picture> {
        None
    }
    /// The visible part of an iterate.
    fn picture(&self, _x: &[f64]) -> Option<Picture> {
        None
    }
    fn curve(&self) -> Option<&Curve> {
        None
    }
    /// The function that these weights fit, at each point of the curve.
    fn fit(&self, _weights: &[f64]) -> Option<Vec<f64>> {
        None
    }
    /// `f + g` (NaN if there is no `f`) and the two components of `F`, at a point of the plane.
    fn field(&self, _x: [f64; 2]) -> Option<[f64; 3]> {
        None
    }
}

impl Scene {
    /// The pictures are those that a deblurring problem refers to, already cropped.
    pub(crate) fn prepare(
        spec: &Spec,
        precision: Precision,
        truth: Option<&Picture>,
        observed: Option<&Picture>,
    ) -> Result<Self> {
        fn prepare<T: Real>(
            spec: &Spec,
            truth: Option<&Picture>,
            observed: Option<&Picture>,
        ) -> Result<Scene> {
            Ok(Scene(match spec {
                Spec::Deblur(spec) => Box::new(Deblur::<T>::new(spec, truth, observed)?),
                Spec::Regression(spec) => Box::new(Regression::<T>::new(spec)),
                Spec::Plane(spec) => Box::new(Plane::<T>::new(spec)),
            }))
        }
        match precision {
            Precision::F32 => prepare::<f32>(spec, truth, observed),
            Precision::F64 => prepare::<f64>(spec, truth, observed),
        }
    }

    /// Starts a solver. It fails if the method needs something that this problem lacks.
    pub fn start(&self, solver: &Solver, stop: &Stop) -> Result<Run> {
        self.0.start(solver, stop)
    }

    /// The picture that a run of this scene has restored so far, if the scene is one of deblurring.
    pub fn restored(&self, run: &Run) -> Option<Picture> {
        self.0.picture(&run.iterate())
    }

    pub(crate) fn problem(&self) -> &dyn Prepared {
        self.0.as_ref()
    }
}

/// The part of `photo` that a race works on. `field` is where the experiment refers to it.
pub fn race_picture(photo: &Photo, crop: Option<Region>, field: &str) -> Result<Picture> {
    let (width, height) = crop.map_or((photo.width(), photo.height()), |crop| (crop.width, crop.height));
    if width.saturating_mul(height) > limits::PIXELS {
        let reason = format!(
            "is {width}×{height}, and a race takes at most {} megapixels; set `crop`, or deblur it as a photo",
            limits::PIXELS / 1_000_000
        );
        return Err(Error::field(field, reason));
    }
    photo.picture(crop)
}

impl<T: Real> Deblur<T> {
    fn framed(&self, data: Vec<f64>) -> Picture {
        let layout = self.layout();
        Picture { width: layout.frame.width, height: layout.frame.height, channels: layout.channels, data }
    }
}

impl<T: Real> Prepared for Deblur<T> {
    fn start(&self, solver: &Solver, stop: &Stop) -> Result<Run> {
        Run::new(self.for_solver(), solver, stop)
    }

    fn info(&self) -> SceneInfo {
        let (layout, (observed_psnr, observed_ssim)) = (self.layout(), self.observed_scores());
        SceneInfo {
            width: Some(layout.frame.width),
            height: Some(layout.frame.height),
            channels: Some(layout.channels),
            lipschitz: Some(self.squared_norm()),
            has_value: true,
            observed_psnr,
            observed_ssim,
            ..SceneInfo::default()
        }
    }

    fn truth(&self) -> Option<Picture> {
        Some(self.framed(convert(self.truth()?)))
    }

    fn observed(&self) -> Option<Picture> {
        Some(self.framed(convert(self.observed())))
    }

    fn picture(&self, x: &[f64]) -> Option<Picture> {
        Some(self.framed(self.layout().frame_rows(x).collect::<Vec<_>>().concat()))
    }
}

impl<T: Real> Prepared for Regression<T> {
    fn start(&self, solver: &Solver, stop: &Stop) -> Result<Run> {
        Run::new(self.clone(), solver, stop)
    }

    fn info(&self) -> SceneInfo {
        SceneInfo { lipschitz: self.lipschitz(), has_value: true, ..SceneInfo::default() }
    }

    fn curve(&self) -> Option<&Curve> {
        Some(self.curve())
    }

    fn fit(&self, weights: &[f64]) -> Option<Vec<f64>> {
        Some(self.fit(&convert(weights)).collect())
    }
}

impl<T: Real> Prepared for Plane<T> {
    fn start(&self, solver: &Solver, stop: &Stop) -> Result<Run> {
        Run::new(self.clone(), solver, stop)
    }

    fn info(&self) -> SceneInfo {
        let optimum = self.objective(self.solution());
        let solution = Some(self.solution());
        SceneInfo {
            lipschitz: self.lipschitz(),
            has_value: optimum.is_some(),
            solution,
            optimum,
            ..SceneInfo::default()
        }
    }

    fn field(&self, x: [f64; 2]) -> Option<[f64; 3]> {
        let [first, second] = self.evaluate(x).0;
        Some([self.objective(x).unwrap_or(f64::NAN), first, second])
    }
}
