//! The camera's `f(x) = ½‖r‖²`, with `r = h(A·h⁻¹(x)) − b` for the tone curve `h`.
//!
//! `r` is 0 where a pixel carries no data, and at most 0 where it is clipped.

use std::sync::{Arc, OnceLock};

use super::Camera;
use crate::error::Result;
use crate::imaging::blur::{BlurOperator, Boundary};
use crate::imaging::camera::outliers::drop_outliers;
use crate::imaging::camera::presolve::{Presolve, Presolved};
use crate::imaging::kernel::Kernel;
use crate::imaging::metrics::Layout;
use crate::imaging::picture::Picture;
use crate::imaging::raster::Raster;
use crate::imaging::tv::TotalVariation;
use crate::parameter::LARGEST;
use crate::problem::Metric;
use crate::problem::deblur::model::Deblur;
use crate::problem::deblur::{DeblurSpec, OBSERVED, Start, TRUTH};
use crate::problem::inputs::Inputs;
use crate::problem::penalty::Penalty;
use crate::problem::prepared::{Composite, Prepared};
use crate::problem::regularizers::{Regularizer, Tv};
use crate::problem::view::{Pictures, View};
use crate::vector::{Real, add_scaled, at_full_width, convert, crew, dot};

struct Data<T> {
    spec: DeblurSpec,
    camera: Camera,
    kernel: Kernel,
    /// NaN where a pixel carries no data.
    observed: Vec<T>,
    /// The pixels that the file itself lacks. They are shown as they came.
    holes: Vec<usize>,
    /// For each channel. A scene that is only looked at never pays for it.
    presolved: OnceLock<Vec<Presolved>>,
}

#[derive(Clone)]
pub struct Recorded<T: Real> {
    /// The same pictures without the camera, for showing and scoring.
    plain: Deblur<T>,
    layout: Layout,
    data: Arc<Data<T>>,
    operator: BlurOperator<T>,
    /// One plane's light, the derivative of that, and one frame's residual.
    light: Vec<T>,
    slopes: Vec<T>,
    residual: Vec<T>,
    /// Where `F` was last evaluated, and `f` there, which a linesearch asks for next.
    latest: (Vec<T>, f64),
}

impl<T: Real> Recorded<T> {
    pub fn new(spec: &DeblurSpec, camera: Camera, inputs: &Inputs) -> Result<Self> {
        let stretched = |picture: &Picture| {
            let (width, height, mut data) = (picture.width, picture.height, picture.data.clone());
            data.iter_mut().for_each(|value| *value = camera.stretch(*value).clamp(-LARGEST, LARGEST));
            for plane in
                data.chunks_exact_mut(width * height).filter(|plane| plane.iter().any(|value| value.is_nan()))
            {
                plane.copy_from_slice(&convert(
                    &Raster { width, height, values: convert(plane) }.filled().values,
                ));
            }
            Picture { data, ..*picture }
        };
        let plain = Deblur::new(spec, &inputs.changed(&[TRUTH, OBSERVED], stretched))?;
        let (layout, kernel) = (plain.layout(), spec.blur.kernel());
        let (width, height) = (layout.frame.width, layout.frame.height);

        let measured = inputs.measured(OBSERVED).map_or(&[][..], |picture| &picture.data);
        let holes = (0..measured.len()).filter(|&i| measured[i].is_nan()).collect();
        let mut observed: Vec<T> =
            measured.iter().map(|&value| T::of(camera.stretch(value).clamp(-LARGEST, LARGEST))).collect();
        observed
            .iter_mut()
            .enumerate()
            .filter(|(i, _)| plain.is_masked(*i))
            .for_each(|(_, value)| *value = T::nan());
        if let Some(threshold) = camera.outlier {
            for plane in observed.chunks_exact_mut(width * height) {
                let mut kept = Raster { width, height, values: convert(plane) };
                drop_outliers(&mut kept, &kernel, threshold as f32);
                plane
                    .iter_mut()
                    .zip(kept.values)
                    .filter(|(_, kept)| kept.is_nan())
                    .for_each(|(value, _)| *value = T::nan());
            }
        }
        let spec = DeblurSpec { truth: None, observed: None, ..spec.clone() };
        Ok(Self {
            plain,
            layout,
            operator: BlurOperator::new(&kernel, spec.boundary, width, height),
            data: Arc::new(Data { spec, camera, kernel, observed, holes, presolved: OnceLock::new() }),
            light: Vec::new(),
            slopes: Vec::new(),
            residual: Vec::new(),
            latest: (Vec::new(), f64::NAN),
        })
    }

    fn presolved(&self) -> Option<(Tv, &[Presolved])> {
        let Data { spec, camera, kernel, observed, presolved, .. } = &*self.data;
        let Regularizer::Tv(tv) = spec.regularizer else { return None };
        let (width, height) = (self.layout.frame.width, self.layout.frame.height);
        let solve = |plane: &[T]| {
            let problem = Presolve {
                kernel,
                tone: camera.tone(),
                clip: camera.clip.unwrap_or(f64::INFINITY) as f32,
                bounds: spec.bounds.unwrap_or([f64::NEG_INFINITY, f64::INFINITY]).map(|bound| bound as f32),
                lambda: tv.lambda,
                curvature: tv.curvature,
            };
            problem.solve(&Raster { width, height, values: convert(plane) }, camera.presolve)
        };
        let applies = camera.presolve > 0
            && tv.lambda > 0.0
            && spec.boundary == Boundary::Free
            && spec.start == Start::Observed;
        applies.then(|| {
            (tv, &presolved.get_or_init(|| observed.chunks_exact(width * height).map(solve).collect())[..])
        })
    }

    /// One channel's `f`. Its derivative by the blurred light is left in `residual`.
    fn misfit(&mut self, x: &[T], channel: usize) -> f64 {
        let Self { data, operator, light, slopes, residual, layout, .. } = self;
        let pixels = layout.frame.width * layout.frame.height;
        let observed = &data.observed[channel * pixels..][..pixels];
        let clip = T::of(data.camera.clip.unwrap_or(f64::INFINITY));
        residual.resize(pixels, T::zero());
        let Some(tone) = data.camera.tone() else {
            let blurred = operator.blur(x);
            crew::in_pieces(residual, |at, residual| {
                let (clip, data) = (clip, blurred[at.clone()].iter().zip(&observed[at]));
                residual
                    .iter_mut()
                    .zip(data)
                    .for_each(|(out, (&value, &seen))| *out = excess(value, seen, clip));
            });
            return dot(residual, residual) / 2.0;
        };
        light.resize(x.len(), T::zero());
        slopes.resize(x.len(), T::zero());
        crew::in_paired_pieces(light, slopes, |at, light, slopes| {
            let pixels = light.iter_mut().zip(slopes).zip(&x[at]);
            at_full_width(
                #[inline(always)]
                move || {
                    for ((light, slope), &x) in pixels {
                        (*light, *slope) = tone.light(x);
                    }
                },
            );
        });
        let (blurred, errors) = (operator.blur(light), &mut light[..pixels]);
        crew::in_paired_pieces(residual, errors, |at, residual, errors| {
            let pixels = residual.iter_mut().zip(errors).zip(blurred[at.clone()].iter().zip(&observed[at]));
            at_full_width(
                #[inline(always)]
                move || {
                    for ((residual, error), (&light, &observed)) in pixels {
                        let (value, slope) = tone.stored(light);
                        *error = excess(value, observed, clip);
                        *residual = *error * slope;
                    }
                },
            );
        });
        dot(errors, errors) / 2.0
    }

    fn pixels(&self) -> usize {
        self.layout.width * self.layout.height
    }
}

#[inline(always)]
fn excess<T: Real>(value: T, observed: T, clip: T) -> T {
    let explained = observed.is_nan() | ((observed >= clip) & (value > observed));
    if explained { T::zero() } else { value - observed }
}

impl<T: Real> Pictures for Recorded<T> {
    fn size(&self) -> [usize; 3] {
        self.plain.size()
    }

    fn truth(&self) -> Option<Picture> {
        self.plain.truth()
    }

    fn observed(&self) -> Picture {
        self.plain.observed()
    }

    fn is_simulated(&self) -> bool {
        false
    }

    fn observed_scores(&self) -> [Option<f64>; 2] {
        self.plain.observed_scores()
    }

    fn picture(&self, x: &[f64]) -> Picture {
        let mut picture = self.plain.picture(x);
        if !self.data.holes.is_empty() {
            let shown = self.observed().data;
            self.data.holes.iter().for_each(|&i| picture.data[i] = shown[i]);
        }
        picture
    }
}

impl<T: Real> Prepared<T> for Recorded<T> {
    fn for_solver(&self) -> Composite<T> {
        let (spec, Layout { width, height, channels, frame }) = (&self.data.spec, self.layout);
        let penalty = match self.presolved() {
            // From a cold dual the first proxes would be too weak, and let the noise back in.
            Some((tv, planes)) => Penalty::new(tv.lambda, spec.bounds, || {
                let mut variation = TotalVariation::new(width, height, channels, tv.inner, tv.curvature);
                planes
                    .iter()
                    .enumerate()
                    .for_each(|(channel, plane)| variation.warm_up(channel, &plane.duals.0, &plane.duals.1));
                variation
            }),
            None => spec.regularizer.penalty(self.layout, spec.bounds),
        };
        // Nothing is allocated while a solver steps.
        let mut copy = self.clone();
        let curved = if self.data.camera.tone().is_some() { width * height } else { 0 };
        copy.light.reserve(curved);
        copy.slopes.reserve(curved);
        copy.residual.reserve(frame.width * frame.height);
        copy.latest.0.reserve(width * height * channels);
        Composite::new(copy, penalty)
    }

    fn view(&self) -> View<'_> {
        View::Pictures(self)
    }

    fn scale(&self) -> f64 {
        self.plain.scale()
    }

    fn start(&self) -> Vec<T> {
        let Some((_, planes)) = self.presolved() else { return self.plain.start() };
        planes.iter().flat_map(|plane| convert(&plane.scene.values)).collect()
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        let (pixels, mut value) = (self.pixels(), 0.0);
        for (channel, (x, out)) in x.chunks_exact(pixels).zip(out.chunks_exact_mut(pixels)).enumerate() {
            value += self.misfit(x, channel);
            self.operator.adjoint(&self.residual, out);
            if let slopes @ [_, ..] = &self.slopes[..] {
                crew::in_pieces(out, |at, out| {
                    out.iter_mut().zip(&slopes[at]).for_each(|(out, &slope)| *out *= slope)
                });
            }
        }
        x.clone_into(&mut self.latest.0);
        self.latest.1 = value;
    }

    /// Leaving pixels out only lowers the curvature. The tone curve has no useful bound.
    fn lipschitz(&self) -> Option<f64> {
        self.plain.lipschitz().filter(|_| self.data.camera.tone().is_none())
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        if self.latest.0 == x {
            return Some(self.latest.1);
        }
        Some(x.chunks_exact(self.pixels()).enumerate().map(|(channel, x)| self.misfit(x, channel)).sum())
    }

    fn curvature_gap(&mut self, x: &[T], fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        let (at_x, at_p) = (self.smooth(x)?, self.smooth(p)?);
        add_scaled(scratch, p, -T::one(), x);
        // Each residual is rounded at the size of the picture's values, which must not reject a good step.
        let rounding = 8.0 * T::epsilon().wide() * (at_x + at_x.sqrt());
        Some((at_p - at_x - dot(scratch, fx) - rounding).clamp(0.0, f64::INFINITY))
    }

    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        self.plain.measure(metric, x)
    }
}
