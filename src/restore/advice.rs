//! How the settings for a photo are chosen.

use super::detail::most_detailed;
use super::estimate::Estimate;
use super::exposure::Exposure;
use super::noise::amplified_noise;
use super::{light, smoothness};
use crate::experiment::scene::Precision;
use crate::imaging::camera::outliers::drop_outliers;
use crate::imaging::camera::presolve::Presolve;
use crate::imaging::camera::tone::ToneCurve;
use crate::parameter::{Domain, LARGEST};
use crate::problem::deblur::camera::{Camera, Light};
use crate::solver::method::Need;
use crate::{Blur, Error, Photo, Picture, Recipe, Result, Solver};

/// Photos are shaded rather than flat. This share did best on the tuning pictures of benches/photo.
const CURVATURE: f64 = 0.4;
/// No kernel is exact. Its error counts as noise of at least this share of the contrast.
const KERNEL_ERROR: f64 = 0.05;
const ESTIMATED_KERNEL_ERROR: f64 = 0.08;
const PRESOLVE_ROUNDS: usize = 20;
/// Choices are tried out on a square of this side, or of four kernels.
const SAMPLE_SIDE: usize = 192;
/// As good as no upper bound: a lamp may be this many times white.
const BRIGHTEST: f64 = 1e4;
/// A sample with this share of clipped pixels may be paper, and is if a bound at white raises the objective by less
/// than this factor. Lamps raise it several times.
const PAPER_SHARE: f64 = 0.1;
const PAPER_OBJECTIVE: f64 = 1.2;

/// What the user has decided.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wishes {
    /// In the units of the photo's own values.
    pub lambda: Option<f64>,
    pub light: Option<Light>,
    /// The blur was estimated from the photo.
    pub estimated: bool,
    /// That estimate was clearest in linear light.
    pub found_linear: bool,
}

impl Wishes {
    /// Refuses what cannot be done, before any work.
    pub fn check(self, solver: Option<&Solver>) -> Result<()> {
        if let Some(lambda) = self.lambda.filter(|&lambda| !Domain::NON_NEGATIVE.contains(lambda)) {
            return Err(Error::field(
                "lambda",
                format!("must be 0 or more, up to {LARGEST:e}, not {lambda}"),
            ));
        }
        if self.light == Some(Light::Linear) && solver.is_some_and(needs_lipschitz) {
            let reason = "needs a Lipschitz constant L, and linear light has none; use a linesearch, such as fista-backtracking";
            return Err(Error::field("method", reason));
        }
        Ok(())
    }
}

pub(super) fn needs_lipschitz(solver: &Solver) -> bool {
    solver.entry.needs.contains(&Need::Lipschitz)
}

/// The settings, in the units of the stretched picture.
#[derive(Clone, Debug)]
pub(crate) struct Advice {
    pub blur: Blur,
    pub noise: f64,
    pub(super) contrast: f64,
    pub lambda: f64,
    pub(super) curvature: f64,
    pub(super) camera: Option<Camera>,
    pub(super) bounds: Option<[f64; 2]>,
    pub(super) precision: Precision,
    /// Why the light is as it is, unless the user chose it.
    pub reason: Option<&'static str>,
}

impl Advice {
    pub fn for_photo(photo: &Photo, blur: &Blur, wishes: Wishes) -> Result<Self> {
        wishes.check(None)?;
        let (exposure, kernel) = (Exposure::of(photo), blur.kernel());
        let estimate = Estimate::of_photo(photo, &exposure);
        let whole_numbers = photo.bits() < 32;
        let mut advice = Self {
            blur: blur.clone(),
            noise: estimate.noise,
            contrast: estimate.contrast,
            lambda: 0.0,
            curvature: CURVATURE,
            camera: None,
            bounds: whole_numbers.then_some([0.0, 1.0]),
            // `f32` arithmetic would cost floats some of their digits.
            precision: if whole_numbers { Precision::F32 } else { Precision::F64 },
            reason: wishes.light.is_none().then_some("there is no regulariser"),
        };
        // Nothing would hold a pixel that carries no data, so this stays plain least squares.
        if wishes.lambda == Some(0.0) && wishes.light != Some(Light::Linear) {
            return Ok(advice);
        }

        let error = if wishes.estimated { ESTIMATED_KERNEL_ERROR } else { KERNEL_ERROR };
        let noise_in = |light| {
            let tone = (light == Light::Linear).then(|| ToneCurve::new(exposure.levels));
            amplified_noise(photo, &exposure, &kernel, tone, estimate.noise)
        };
        let with_noise = |advice: &Self, noise: f64, light| {
            let suggested =
                Estimate { noise: noise.max(error * estimate.contrast), ..estimate }.lambda(&kernel);
            let Exposure { levels, clip } = exposure;
            let outlier = Some(three_digits(Estimate { noise, ..estimate }.outlier()));
            Self {
                noise,
                lambda: wishes
                    .lambda
                    .map_or(three_digits(suggested), |lambda| (lambda / exposure.range()).min(LARGEST)),
                camera: Some(Camera { light, levels, clip, outlier, presolve: PRESOLVE_ROUNDS }),
                bounds: whole_numbers.then_some([exposure.stretch(0.0), BRIGHTEST]),
                precision: Precision::F32,
                ..advice.clone()
            }
        };

        let side = SAMPLE_SIDE.max(4 * kernel.width.max(kernel.height)).min(512);
        let (region, plane) = (most_detailed(photo, &exposure, photo.frame(), side), photo.channels() / 2);
        let sample = photo.measurements(region, plane..plane + 1);
        let known = wishes.light.or(wishes.found_linear.then_some(Light::Linear));
        let known = known.or_else(|| (!light::could_be_linear(photo)).then_some(Light::Stored));
        advice = match known {
            Some(light) => {
                let why = if wishes.found_linear {
                    "the blur shows best in it"
                } else {
                    "the file holds linear values"
                };
                let reason = wishes.light.is_none().then_some(why);
                Self { reason, ..with_noise(&advice, noise_in(light), light) }
            }
            None => {
                // The wrong light looks like more noise.
                let [stored, linear] = [Light::Stored, Light::Linear].map(noise_in);
                let (light, reason) =
                    light::choose(photo, &sample, &with_noise(&advice, stored.min(linear), Light::Stored));
                let noise = if light == Light::Linear { linear } else { stored };
                Self { reason: Some(reason), ..with_noise(&advice, noise, light) }
            }
        };
        advice.keep_paper_white(&sample);
        if wishes.lambda.is_none() {
            let mut sample = exposure.raster(photo, region, plane);
            drop_outliers(
                &mut sample,
                &kernel,
                Estimate { noise: advice.noise, ..estimate }.outlier() as f32,
            );
            let usual = Presolve {
                kernel: &kernel,
                tone: advice.camera.and_then(|camera| camera.tone()),
                clip: exposure.clip.unwrap_or(f64::INFINITY) as f32,
                bounds: [f32::NEG_INFINITY, f32::INFINITY],
                lambda: advice.lambda,
                curvature: CURVATURE,
            };
            Presolve { lambda: advice.lambda, curvature: advice.curvature, .. } =
                smoothness::best_fit(usual, &sample, advice.noise);
        }
        Ok(advice)
    }

    /// A page is white and no whiter, and knowing that sharpens its print.
    fn keep_paper_white(&mut self, sample: &Picture) {
        let (Some(camera @ Camera { clip: Some(clip), .. }), Some([black, _])) = (self.camera, self.bounds)
        else {
            return;
        };
        let clipped = sample.data.iter().filter(|&&value| camera.stretch(value) >= clip).count();
        if (clipped as f64) < PAPER_SHARE * sample.data.len() as f64 {
            return;
        }
        let objective = |advice: &Self| {
            Recipe::following(advice)
                .ok()?
                .with_iterations(10)
                .start(sample)
                .ok()?
                .1
                .finish()
                .sample
                .objective
        };
        let bounded = Self { bounds: Some([black, clip.max(1.0)]), ..self.clone() };
        if objective(&bounded)
            .zip(objective(self))
            .is_some_and(|(bounded, free)| bounded < PAPER_OBJECTIVE * free)
        {
            *self = bounded;
        }
    }

    pub(super) fn in_light(&self, light: Light) -> Self {
        Self { camera: self.camera.map(|camera| Camera { light, ..camera }), ..self.clone() }
    }

    /// How many of the photo's own units one of the stretched picture's is.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
    pub fn unit(&self) -> f64 {
        self.camera.map_or(1.0, |camera| camera.levels[1] - camera.levels[0])
    }
}

/// So that the value shown is the value used.
pub(crate) fn three_digits(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}
