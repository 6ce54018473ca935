//! A deblurring problem's data, and its `f`.

use std::sync::Arc;

use super::{DeblurSpec, Noise, Start};
use crate::error::{Error, Result};
use crate::imaging::blur::{BlurOperator, Boundary, squared_norm};
use crate::imaging::kernel::Kernel;
use crate::imaging::metrics::{Layout, Ssim, psnr, snr};
use crate::imaging::picture::{Picture, Region};
use crate::imaging::random::{Random, Stream};
use crate::problem::Metric;
use crate::problem::prepared::{Composite, Prepared};
use crate::problem::regularizers::Regularizer;
use crate::problem::view::{Pictures, View};
use crate::vector::{Real, add_scaled, convert, dot, squared_distance};

/// What all the solvers in a race share.
struct Data<T> {
    observed: Vec<T>,
    /// `Aᵀb`.
    back_projection: Vec<T>,
    truth: Option<Vec<T>>,
    lipschitz: f64,
    scale: f64,
    simulated: bool,
    regularizer: Regularizer,
    bounds: Option<[f64; 2]>,
}

/// Each solver works on a copy, which has its own scratch space and shares the data.
#[derive(Clone)]
pub struct Deblur<T: Real> {
    layout: Layout,
    data: Arc<Data<T>>,
    start: (Start, u64),
    operator: BlurOperator<T>,
    ssim: Option<Ssim<T>>,
}

impl<T: Real> Deblur<T> {
    /// The pictures come already cropped: the spec's own references to them are not read here.
    pub fn new(spec: &DeblurSpec, truth: Option<&Picture>, observed: Option<&Picture>) -> Result<Self> {
        let kernel = spec.blur.kernel();
        let layout = layout(&kernel, spec.boundary, truth, observed)?;
        let Region { width, height, .. } = layout.frame;
        let mut operator = BlurOperator::new(&kernel, spec.boundary, width, height);

        let simulated = observed.is_none();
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
        let scale = dot(&observed, &observed).max(observed.len() as f64).sqrt();
        let lipschitz = squared_norm(&kernel, spec.boundary, width, height);
        let (regularizer, bounds) = (spec.regularizer.clone(), spec.bounds);
        Ok(Self {
            layout,
            data: Arc::new(Data {
                observed,
                back_projection,
                truth,
                lipschitz,
                scale,
                simulated,
                regularizer,
                bounds,
            }),
            start: (spec.start, spec.noise.seed),
            operator,
            ssim: Ssim::new(layout, spec.ssim_range),
        })
    }

    fn framed(&self, data: Vec<f64>) -> Picture {
        let [width, height, channels] = self.size();
        Picture { width, height, channels, data }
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

impl<T: Real> Pictures for Deblur<T> {
    fn size(&self) -> [usize; 3] {
        [self.layout.frame.width, self.layout.frame.height, self.layout.channels]
    }

    fn truth(&self) -> Option<Picture> {
        Some(self.framed(convert(self.data.truth.as_ref()?)))
    }

    fn observed(&self) -> Picture {
        self.framed(convert(&self.data.observed))
    }

    fn is_simulated(&self) -> bool {
        self.data.simulated
    }

    fn observed_scores(&self) -> [Option<f64>; 2] {
        let Some(truth) = &self.data.truth else { return [None; 2] };
        let x = self.extended_observed();
        [Some(psnr(self.layout, &x, truth)), self.ssim.clone().map(|mut ssim| ssim.measure(&x, truth))]
    }

    fn picture(&self, x: &[f64]) -> Picture {
        self.framed(self.layout.frame_rows(x).collect::<Vec<_>>().concat())
    }
}

impl<T: Real> Prepared<T> for Deblur<T> {
    fn for_solver(&self) -> Composite<T> {
        Composite::new(self.clone(), self.data.regularizer.penalty(self.layout, self.data.bounds))
    }

    fn view(&self) -> View<'_> {
        View::Pictures(self)
    }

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

    fn lipschitz(&self) -> Option<f64> {
        Some(self.data.lipschitz)
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        let frames = self.data.observed.chunks_exact(self.layout.frame.width * self.layout.frame.height);
        let planes = x.chunks_exact(self.pixels()).zip(frames);
        Some(planes.map(|(x, observed)| squared_distance(self.operator.blur(x), observed)).sum::<f64>() / 2.0)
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

    fn scale(&self) -> f64 {
        self.data.scale
    }
}
