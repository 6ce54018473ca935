//! Deblurring: `f(x) = ½‖Ax − b‖²`, with the channels of a colour picture as one vector.

use std::sync::Arc;

use serde::Serialize;

use super::regularizer::{Penalty, Regularizer};
use super::{DIVERGENCE_FACTOR, Metric, Problem};
use crate::error::{Error, Result};
use crate::imaging::blur::{BlurOperator, Boundary, squared_norm};
use crate::imaging::kernel::{Blur, Kernel};
use crate::imaging::metrics::{Layout, Ssim, psnr, snr};
use crate::imaging::picture::{Picture, Region};
use crate::imaging::random::{Random, Stream};
use crate::vector::{Real, add_scaled, convert, dot, squared_distance};

/// A deblurring problem, as an experiment describes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct DeblurSpec {
    /// The sharp picture: `sample:NAME`, a `data:` URL or a path. Alone, it is blurred to make the data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub truth: Option<String>,
    /// A picture that is already blurred.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observed: Option<String>,
    /// The part of the pictures to use.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crop: Option<Region>,
    pub blur: Blur,
    pub boundary: Boundary,
    pub noise: Noise,
    pub regularizer: Regularizer,
    /// The least and the greatest value of a pixel.
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    pub bounds: Option<[f64; 2]>,
    pub start: Start,
    pub ssim_range: f64,
}

/// Gaussian noise, added to the blurred truth. The seed also draws a random start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Noise {
    pub sigma: f64,
    pub seed: u64,
}

/// The first iterate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Start {
    Observed,
    Zeros,
    Ones,
    Random,
}

/// What all the solvers in a race share.
struct Data<T> {
    observed: Vec<T>,
    /// `Aᵀb`.
    back_projection: Vec<T>,
    truth: Option<Vec<T>>,
    lipschitz: f64,
    divergence_radius: f64,
}

/// `g` as it is described. Total variation's duals take up to ten pictures, so only a solver's copy has them.
type PenaltySpec = (Regularizer, Option<[f64; 2]>);

/// Each solver works on a copy, which has its own scratch space and shares the data.
pub struct Deblur<T: Real, G = PenaltySpec> {
    layout: Layout,
    data: Arc<Data<T>>,
    start: (Start, u64),
    operator: BlurOperator<T>,
    penalty: G,
    ssim: Option<Ssim<T>>,
}

impl<T: Real> Deblur<T> {
    /// The pictures come already cropped: the spec's own references to them are not read here.
    pub fn new(spec: &DeblurSpec, truth: Option<&Picture>, observed: Option<&Picture>) -> Result<Self> {
        let kernel = spec.blur.kernel();
        let layout = layout(&kernel, spec.boundary, truth, observed)?;
        let Region { width, height, .. } = layout.frame;
        let mut operator = BlurOperator::new(&kernel, spec.boundary, width, height);

        let mut truth: Option<Vec<T>> = truth.map(|picture| convert(&picture.data));
        let observed = match observed {
            Some(picture) => convert(&picture.data),
            None => {
                let scene = truth.take().unwrap_or_default();
                truth = Some(layout.frame_rows(&scene).flatten().copied().collect());
                degrade(&scene, &mut operator, spec.noise)
            }
        };
        let pixels = layout.width * layout.height;
        let mut back_projection = vec![T::zero(); pixels * layout.channels];
        for (frame, out) in
            observed.chunks_exact(width * height).zip(back_projection.chunks_exact_mut(pixels))
        {
            operator.adjoint(frame, out);
        }
        let size = dot(&observed, &observed).max(observed.len() as f64).sqrt();
        let lipschitz = squared_norm(&kernel, spec.boundary, width, height);
        let divergence_radius = DIVERGENCE_FACTOR * size;
        Ok(Self {
            layout,
            data: Arc::new(Data { observed, back_projection, truth, lipschitz, divergence_radius }),
            start: (spec.start, spec.noise.seed),
            operator,
            penalty: (spec.regularizer, spec.bounds),
            ssim: Ssim::new(layout, spec.ssim_range),
        })
    }

    pub fn for_solver(&self) -> Deblur<T, Penalty<T>> {
        let Self { layout, start, penalty: (regularizer, bounds), .. } = *self;
        Deblur {
            layout,
            data: Arc::clone(&self.data),
            start,
            operator: self.operator.clone(),
            penalty: Penalty::on_picture(regularizer, bounds, layout),
            ssim: self.ssim.clone(),
        }
    }

    pub fn squared_norm(&self) -> f64 {
        self.data.lipschitz
    }

    /// The observed picture's PSNR and SSIM, where there is a truth.
    pub fn observed_scores(&self) -> (Option<f64>, Option<f64>) {
        let Some(truth) = self.truth() else { return (None, None) };
        let x = self.extended_observed();
        (Some(psnr(self.layout, &x, truth)), self.ssim.clone().map(|mut ssim| ssim.measure(&x, truth)))
    }
}

impl<T: Real, G> Deblur<T, G> {
    pub fn layout(&self) -> Layout {
        self.layout
    }

    pub fn truth(&self) -> Option<&[T]> {
        self.data.truth.as_deref()
    }

    pub fn observed(&self) -> &[T] {
        &self.data.observed
    }

    /// The observed picture as an iterate. With free borders its edge pixels are repeated outwards.
    fn extended_observed(&self) -> Vec<T> {
        let Layout { width, height, channels, frame } = self.layout;
        let mut x = Vec::with_capacity(width * height * channels);
        for plane in self.data.observed.chunks_exact(frame.width * frame.height) {
            for y in 0..height {
                let row =
                    &plane[y.saturating_sub(frame.y).min(frame.height - 1) * frame.width..][..frame.width];
                x.extend((0..width).map(|column| row[column.saturating_sub(frame.x).min(frame.width - 1)]));
            }
        }
        x
    }

    fn pixels(&self) -> usize {
        self.layout.width * self.layout.height
    }
}

fn layout(
    kernel: &Kernel,
    boundary: Boundary,
    truth: Option<&Picture>,
    observed: Option<&Picture>,
) -> Result<Layout> {
    let shape = |picture: &Picture| {
        let colours = if picture.channels == 1 { "grey" } else { "colour" };
        format!("{}×{} {colours}", picture.width, picture.height)
    };
    let picture = observed.or(truth).ok_or_else(|| Error::field("problem", "needs `truth` or `observed`"))?;
    if let Some(truth) = truth.filter(|truth| shape(truth) != shape(picture)) {
        let reason = format!("is {}, but `truth` is {}", shape(picture), shape(truth));
        return Err(Error::field("problem.observed", reason));
    }
    let Picture { width, height, channels, .. } = *picture;
    let (more_x, more_y) =
        if boundary == Boundary::Free { (kernel.width - 1, kernel.height - 1) } else { (0, 0) };
    let (x, y) = (more_x / 2, more_y / 2);
    if observed.is_some() {
        let frame = Region { x, y, width, height };
        return Ok(Layout { width: width + more_x, height: height + more_y, channels, frame });
    }
    // The truth is the whole scene, so the frame is the part whose blur sees nothing beyond it.
    if more_x >= width || more_y >= height {
        let reason = format!(
            "with free borders the {}×{} kernel must fit inside the {} truth",
            kernel.width,
            kernel.height,
            shape(picture)
        );
        return Err(Error::field("problem.blur", reason));
    }
    Ok(Layout {
        width,
        height,
        channels,
        frame: Region { x, y, width: width - more_x, height: height - more_y },
    })
}

fn degrade<T: Real>(scene: &[T], operator: &mut BlurOperator<T>, noise: Noise) -> Vec<T> {
    let (width, height) = operator.plane();
    let mut observed = Vec::with_capacity(scene.len());
    for plane in scene.chunks_exact(width * height) {
        observed.extend_from_slice(operator.blur(plane));
    }
    if noise.sigma > 0.0 {
        let mut random = Random::new(noise.seed, Stream::Noise);
        for pair in observed.chunks_mut(2) {
            pair.iter_mut()
                .zip(random.normal_pair())
                .for_each(|(value, draw)| *value += T::of(noise.sigma * draw));
        }
    }
    observed
}

impl<T: Real> Problem<T> for Deblur<T, Penalty<T>> {
    fn start(&self) -> Vec<T> {
        let length = self.pixels() * self.layout.channels;
        match self.start {
            (Start::Observed, _) => self.extended_observed(),
            (Start::Zeros, _) => vec![T::zero(); length],
            (Start::Ones, _) => vec![T::one(); length],
            (Start::Random, seed) => {
                let mut random = Random::new(seed, Stream::Start);
                (0..length).map(|_| T::of(random.uniform(0.0, 1.0))).collect()
            }
        }
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        let pixels = self.pixels();
        let planes = x.chunks_exact(pixels).zip(self.data.back_projection.chunks_exact(pixels));
        for ((x, back_projection), out) in planes.zip(out.chunks_exact_mut(pixels)) {
            self.operator.normal(x, out, Some(back_projection));
        }
    }

    fn resolvent(&mut self, alpha: f64, x: &mut [T]) {
        self.penalty.prox(alpha, x);
    }

    fn forward_backward(&mut self, alpha: f64, x: &[T], fx: &[T], out: &mut [T]) {
        self.penalty.forward_backward(alpha, x, fx, out);
    }

    fn project(&mut self, x: &mut [T]) -> bool {
        self.penalty.project(x)
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.data.lipschitz)
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        let frames = self.data.observed.chunks_exact(self.layout.frame.width * self.layout.frame.height);
        let planes = x.chunks_exact(self.pixels()).zip(frames);
        Some(planes.map(|(x, observed)| squared_distance(self.operator.blur(x), observed)).sum::<f64>() / 2.0)
    }

    fn penalty(&mut self, x: &[T]) -> f64 {
        self.penalty.value(x)
    }

    /// `½‖A(p − x)‖²`.
    fn curvature_gap(&mut self, x: &[T], _fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        add_scaled(scratch, p, -T::one(), x);
        let energies = scratch.chunks_exact(self.pixels()).map(|plane| {
            let blurred = self.operator.blur(plane);
            dot(blurred, blurred)
        });
        Some(energies.sum::<f64>() / 2.0)
    }

    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        let truth = self.data.truth.as_deref()?;
        match metric {
            Metric::Psnr => Some(psnr(self.layout, x, truth)),
            Metric::Snr => Some(snr(self.layout, x, truth)),
            Metric::Ssim => Some(self.ssim.as_mut()?.measure(x, truth)),
            _ => None,
        }
    }

    fn end_iteration(&mut self) {
        self.penalty.end_iteration();
    }

    fn divergence_radius(&self) -> f64 {
        self.data.divergence_radius
    }
}
