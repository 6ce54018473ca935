//! A deblurring problem's data, and its `f`.

use std::sync::Arc;

use super::data_term::{DataTerm, Observed, Squares};
use super::mask::{Canvas, MASK};
use super::{DeblurSpec, OBSERVED, Start, TRUTH};
use crate::error::{Error, Result};
use crate::imaging::blur::{BlurOperator, Boundary, squared_norm};
use crate::imaging::kernel::Kernel;
use crate::imaging::metrics::{Layout, Ssim, psnr, snr};
use crate::imaging::picture::{Picture, Region};
use crate::imaging::random::{Random, Stream};
use crate::problem::Metric;
use crate::problem::inputs::Inputs;
use crate::problem::prepared::{Composite, Prepared};
use crate::problem::regularizers::Regularizer;
use crate::problem::view::{Pictures, View};
use crate::vector::{Aligned, Real, add_scaled, convert, crew, dot, squared_distance};

/// What all the solvers in a race share.
struct Data<T: Real> {
    observed: Vec<T>,
    /// One for each pixel of the frame, which the channels share.
    weights: Option<Vec<T>>,
    fit: Fit<T>,
    truth: Option<Vec<T>>,
    lipschitz: f64,
    scale: f64,
    simulated: bool,
    /// At how many pixels `φ` has no least value, and no box holds `x`.
    bottomless: usize,
    regularizer: Regularizer,
    bounds: Option<[f64; 2]>,
}

enum Fit<T: Real> {
    /// Least squares over every pixel, whose gradient is one filter less `Aᵀb`.
    Plain {
        back_projection: Aligned<T>,
    },
    Pointwise(Box<dyn DataTerm<T>>),
}

impl<T: Real> Data<T> {
    /// `pixels` is the size of the frame.
    fn channels(&self, pixels: usize) -> impl Iterator<Item = Observed<'_, T>> {
        self.observed.chunks_exact(pixels).map(|values| Observed { values, weights: self.weights.as_deref() })
    }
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
    pub fn new(spec: &DeblurSpec, inputs: &Inputs) -> Result<Self> {
        let (truth, observed) = (inputs.picture(TRUTH), inputs.picture(OBSERVED));
        let kernel = spec.blur.kernel();
        let layout = layout(&kernel, spec.boundary, truth, observed)?;
        let Region { width, height, .. } = layout.frame;
        let mut operator = BlurOperator::new(&kernel, spec.boundary, width, height);

        let size = if observed.is_some() { [width, height] } else { [layout.width, layout.height] };
        let canvas = Canvas { layout, size, seed: spec.noise.seed, picture: inputs.picture(MASK) };
        let known = spec.mask.as_ref().map(|mask| mask.known(&canvas)).transpose()?;

        let simulated = observed.is_none();
        let mut truth: Option<Vec<T>> = truth.map(|picture| convert(&picture.data));
        let mut observed = match observed {
            Some(picture) => convert(&picture.data),
            None => {
                let scene = truth.take().unwrap_or_default();
                truth = Some(layout.frame_rows(&scene).flatten().copied().collect());
                degrade(&scene, &mut operator, spec)
            }
        };
        let is_known = |i: usize| known.as_ref().is_none_or(|known| known[i % known.len()]);
        (0..observed.len()).filter(|i| !is_known(*i)).for_each(|i| observed[i] = T::zero());
        let known_values = (0..observed.len()).filter(|i| is_known(*i)).map(|i| observed[i].wide());

        let (mut bottomless, mut lipschitz) = (0, squared_norm(&kernel, spec.boundary, width, height));
        let fit = if let Some(photons) = &spec.photons {
            if let Some(count) = known_values.clone().find(|count| *count < 0.0) {
                return Err(Error::field(
                    OBSERVED,
                    format!("has the value {count}, and a count of photons cannot be negative"),
                ));
            }
            bottomless = known_values.clone().filter(|count| *count == 0.0 && spec.bounds.is_none()).count();
            Fit::Pointwise(Box::new(photons.term()))
        } else if known.is_some() {
            Fit::Pointwise(Box::new(Squares))
        } else {
            let pixels = layout.width * layout.height;
            let mut back_projection = Aligned::zeros(pixels * layout.channels);
            for (frame, out) in
                observed.chunks_exact(width * height).zip(back_projection.chunks_exact_mut(pixels))
            {
                operator.adjoint(frame, out);
            }
            Fit::Plain { back_projection }
        };
        if let Fit::Pointwise(term) = &fit {
            lipschitz *= known_values.map(|b| term.curvature(b)).fold(0.0, f64::max);
        }
        let weights = known.map(|known| known.into_iter().map(|known| T::of(f64::from(known))).collect());
        let scale = dot(&observed, &observed).max(observed.len() as f64).sqrt();
        let (regularizer, bounds) = (spec.regularizer.clone(), spec.bounds);
        Ok(Self {
            layout,
            data: Arc::new(Data {
                observed,
                weights,
                fit,
                bottomless,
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

    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Whether the mask hides this value of the observed picture.
    pub fn is_masked(&self, index: usize) -> bool {
        self.data.weights.as_ref().is_some_and(|weights| weights[index % weights.len()] == T::zero())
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

    fn frame_pixels(&self) -> usize {
        self.layout.frame.width * self.layout.frame.height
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

fn degrade<T: Real>(scene: &[T], operator: &mut BlurOperator<T>, spec: &DeblurSpec) -> Vec<T> {
    let (width, height) = operator.plane();
    let mut observed = Vec::with_capacity(scene.len());
    for plane in scene.chunks_exact(width * height) {
        observed.extend_from_slice(operator.blur(plane));
    }
    let noise = spec.noise;
    if let Some(photons) = &spec.photons {
        photons.count(&mut observed, noise.seed);
    }
    if noise.sigma > 0.0 {
        let mut random = Random::new(noise.seed, Stream::Noise);
        for pair in observed.chunks_mut(2) {
            pair.iter_mut()
                .zip(random.normal_pair())
                .for_each(|(value, draw)| *value += T::of(noise.sigma * draw));
        }
    }
    if spec.photons.is_some() {
        // Noise on top of the counts must not make one negative.
        observed.iter_mut().for_each(|value| *value = value.max(T::zero()));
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
        let (pixels, channels) = (self.pixels(), self.data.channels(self.frame_pixels()));
        let planes = x.chunks_exact(pixels).zip(out.chunks_exact_mut(pixels));
        for (index, ((x, out), data)) in planes.zip(channels).enumerate() {
            match &self.data.fit {
                Fit::Plain { back_projection } => {
                    self.operator.normal(x, out, Some(&back_projection[index * pixels..][..pixels]))
                }
                Fit::Pointwise(term) => self.operator.there_and_back(x, out, |u| term.slopes(u, data)),
            }
        }
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.data.lipschitz)
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        let planes = x.chunks_exact(self.pixels()).zip(self.data.channels(self.frame_pixels()));
        let values = planes.map(|(x, data)| match &self.data.fit {
            Fit::Plain { .. } => squared_distance(self.operator.blur(x), data.values) / 2.0,
            Fit::Pointwise(term) => term.total(self.operator.blur(x), data),
        });
        Some(values.sum())
    }

    /// From `A(p − x)`, which loses no digits.
    fn curvature_gap(&mut self, x: &[T], _fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        crew::in_pieces(scratch, |at, out| add_scaled(out, &p[at.clone()], -T::one(), &x[at]));
        let planes = x.chunks_exact(self.pixels()).zip(scratch.chunks_exact_mut(self.pixels()));
        let gaps = planes.zip(self.data.channels(self.frame_pixels())).map(|((x, scratch), data)| {
            let change = self.operator.blur(scratch);
            let Fit::Pointwise(term) = &self.data.fit else { return dot(change, change) / 2.0 };
            crew::copy(&mut scratch[..change.len()], change);
            term.total_gap(self.operator.blur(x), scratch, data)
        });
        Some(gaps.sum())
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

    fn may_lack_minimum(&self) -> bool {
        self.data.bottomless > 0
    }

    fn notes(&self) -> Vec<String> {
        let advice = "Nothing in f stops x from falling there, so without a box there may be no minimum.";
        let note = format!("No photon was counted in {} of the pixels. {advice}", self.data.bottomless);
        self.may_lack_minimum().then_some(note).into_iter().collect()
    }

    fn scale(&self) -> f64 {
        self.data.scale
    }
}
