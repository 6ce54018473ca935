//! The blur, from the photo alone, and whether to believe it.
//!
//! A kernel of any shape is estimated from the edges. It then competes with the best Gaussian, disk and streak at
//! explaining the spectrum, which it was not fitted to. A blur is believed only if the spectrum has its ripples,
//! and a kernel of free shape only if a second estimate, from another start, agrees with it.

mod fit;
mod level;
mod pyramid;
mod shapes;
pub(crate) mod specimen;
mod weights;

use std::ops::ControlFlow::{self, Continue};

use pyramid::{Edges, Prices};
use serde::Serialize;
use shapes::Scored;
use specimen::{Search, Specimen};

use super::periodogram::{Periodogram, in_light, patches};
use crate::imaging::camera::tone::ToneCurve;
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::Raster;
use crate::{Blur, Photo, Region};

/// A smaller picture has too few edges.
const LEAST_SIDE: usize = 64;
const LEAST_HALVED: usize = 300;
/// Enlarged again, a kernel stays within the limit on its side.
const MOST_WIDENED: usize = 200;
/// A blur is believed if it leaves at most this share of the best Gaussian's misfit. Sharp and smooth scenes leave
/// 0.9 or more.
const RIPPLES: f64 = 0.8;
/// A disk or streak that leaves no more than this needs no second opinion.
const CLEAR_RIPPLES: f64 = 0.55;
/// An estimate that leaves no more than this need not be tried in the other light.
const PLAIN_RIPPLES: f64 = 0.35;
/// Highlights outweigh all else in linear light, so an estimate there must lead by this factor.
const LINEAR_LEAD: f64 = 0.95;
/// Two estimates that agree do not count while a third has a misfit smaller by this factor.
const RIVALRY: f64 = 1.15;
/// The share of its peak above which a weight belongs to the core of a kernel.
const CORE: f32 = 0.3;
/// With its few numbers, a disk or streak wins even if its misfit is this much above a free kernel's.
const SIMPLICITY: f64 = 1.05;
/// Good estimates agree by 0.95 or more, and those that have learnt a texture by 0.9 or less.
const AGREEMENT: f32 = 0.93;
/// A texture is best learnt at full size. An estimate at half the size that leads by this factor has found a long
/// shake, on whose tail estimates differ more.
const LONG_LEAD: f64 = 1.3;
const LONG_AGREEMENT: f32 = 0.8;
/// A Gaussian is believed within these widths, if it leaves at most this share of the misfit of no blur. Any lens
/// blurs a little, and a wider one cannot be told from a smooth scene.
const SOFT_WIDTHS: std::ops::Range<f64> = 1.25..3.3;
const SOFTNESS: f64 = 0.55;
/// A kernel whose weights spread no further than this, in pixels, is just the softness of a sharp photo's edges.
const SHARP_SPREAD: f64 = 2.0;
/// It may leave as little as this, in a photo that was resampled.
const FAINT_RIPPLES: f64 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Diagnosis {
    Blurred,
    Sharp,
    /// The blur is only a guess, with which the photo might come out worse.
    Doubtful,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Found {
    pub finding: Diagnosis,
    pub blur: Blur,
    /// Where it was looked for.
    pub region: Region,
    /// It was found in linear light, which says more than a restoration with so rough a kernel can.
    pub linear: bool,
    /// What was found, as a phrase.
    pub summary: String,
}

/// Sees each kernel as it forms, and about how much of the work is done.
pub type Watch<'a> = &'a mut dyn FnMut(&Kernel, f64) -> ControlFlow<()>;

impl Blur {
    /// Estimates a photo's blur from the photo alone, which takes a few seconds. `None` means that it is sharp, or
    /// that no estimate could be trusted.
    pub fn estimate(photo: &Photo) -> Option<Self> {
        let specimen = Specimen::cut(photo, Search::default()).ok()?;
        let found = specimen.find(&mut |_, _| Continue(())).continue_value()?;
        (found.finding == Diagnosis::Blurred).then_some(found.blur)
    }

    /// Five decimals are more than the estimate knows, and keep a link short.
    fn of_weights(weights: &Raster) -> Self {
        let row = |y| weights.row(y).iter().map(|&weight| (f64::from(weight) * 1e5).round() / 1e5).collect();
        Self::Matrix { rows: (0..weights.height).map(row).collect() }
    }
}

/// The widest kernel that an estimate looks for, and how.
#[derive(Clone, Copy)]
enum Start {
    Whole(usize, Prices),
    /// At half the size, the faint tail of a long shake is not lost.
    Halved(usize, Prices),
}

/// The specimen in one kind of light, and the kernels that were estimated there.
struct Inquiry {
    linear: bool,
    edges: Edges,
    /// The same at half the size, if that leaves enough.
    halved: Option<Edges>,
    spectrum: Periodogram,
    noise: f64,
    gaussian: Scored,
    /// With their misfits, the best first.
    estimates: Vec<(Raster, f64)>,
    least_whole_misfit: f64,
}

impl Inquiry {
    fn new(specimen: &Specimen, tone: Option<ToneCurve>) -> Option<Self> {
        let grey = &specimen.grey;
        let side = (grey.width.min(grey.height) * 15 / 32).min((3 * specimen.largest).max(180));
        let patches = patches(grey.width, grey.height, side, 6).map(|region| grey.crop(region));
        let spectrum = Periodogram::new(patches, tone, [0.0, 0.35])?;
        let (grey, gain) = in_light(grey, tone);
        let noise = specimen.noise * f64::from(gain);
        let edges = Edges::new(&grey, noise);
        let halved =
            (grey.width.min(grey.height) >= LEAST_HALVED).then(|| Edges::new(&grey.blocks(2), noise / 2.0));
        let mut inquiry = Self {
            edges,
            halved,
            linear: tone.is_some(),
            spectrum,
            noise: specimen.noise,
            gaussian: (Blur::None {}, 0.0),
            estimates: Vec::new(),
            least_whole_misfit: f64::INFINITY,
        };
        inquiry.gaussian = shapes::gaussian(&mut |blur| inquiry.misfit(blur));
        Some(inquiry)
    }

    /// The noise is known only roughly, so a few levels are tried.
    fn misfit(&mut self, blur: &Blur) -> f64 {
        let signal = self.spectrum.signal(&blur.kernel());
        [0.7, 1.0, 1.5]
            .map(|factor| self.spectrum.misfit(&signal, factor * self.noise))
            .into_iter()
            .fold(f64::MAX, f64::min)
    }

    fn estimate(&mut self, start: Start, progress: &mut Progress) -> ControlFlow<()> {
        let Progress { watch, done } = progress;
        // How many estimates it will take is not known, so each has a share of what is left.
        let (before, share) = (*done, (1.0 - *done) * 0.4);
        let mut watch = |weights: &Raster, along: f64| {
            *done = done.max(before + share * along);
            watch(&weights::to_kernel(weights), *done)
        };
        let weights = match (start, &self.halved) {
            (Start::Whole(largest, prices), _) => self.edges.kernel(largest, prices, &mut watch)?,
            (Start::Halved(largest, prices), Some(halved)) => {
                weights::centred(&weights::enlarged(&halved.kernel(largest / 2, prices, &mut watch)?, 2.0))
            }
            (Start::Halved(..), None) => return Continue(()),
        };
        let misfit = self.misfit(&Blur::of_weights(&weights));
        if let Start::Whole(..) = start {
            self.least_whole_misfit = self.least_whole_misfit.min(misfit);
        }
        self.estimates.push((weights, misfit));
        self.estimates.sort_by(|a, b| a.1.total_cmp(&b.1));
        Continue(())
    }

    /// The best estimate's misfit, as a share of the Gaussian's.
    fn leftover(&self) -> f64 {
        self.estimates[0].1 / self.gaussian.1
    }

    /// The best estimate that has ripples to show, and that another agrees with.
    fn confirmed(&self) -> Option<&(Raster, f64)> {
        let kernels: Vec<_> = self.estimates.iter().map(|(weights, _)| weights::to_kernel(weights)).collect();
        let seconded = |i: usize| {
            let long = LONG_LEAD * self.estimates[i].1 <= self.least_whole_misfit;
            let needed = if long { LONG_AGREEMENT } else { AGREEMENT };
            (0..kernels.len()).any(|j| i != j && weights::agreement(&kernels[i], &kernels[j]) >= needed)
        };
        let limit = (RIPPLES * self.gaussian.1).min(RIVALRY * self.estimates[0].1);
        let mut telling = self.estimates.iter().enumerate().filter(|(_, (_, misfit))| *misfit <= limit);
        telling.find(|&(i, _)| seconded(i)).map(|(_, estimate)| estimate)
    }

    fn best_shape(&mut self, largest: usize) -> Scored {
        let free = self.estimates[0].0.clone();
        let disk = shapes::disk(largest, &mut |blur| self.misfit(blur));
        // Stray weights along the scene's edges can turn the kernel's axis, so its bright core is tried as well.
        let [whole, core] = [free.clone(), weights::pruned(&free, CORE)]
            .map(|start| shapes::streak(&start, &mut |blur| self.misfit(blur)));
        let streak = if core.1 < whole.1 { core } else { whole };
        let nearby = if disk.1 <= streak.1 { disk } else { streak };
        if self.leftover() <= PLAIN_RIPPLES || nearby.1 <= CLEAR_RIPPLES * self.gaussian.1 {
            return nearby;
        }
        let anywhere = shapes::any_streak(largest, &mut |blur| self.misfit(blur));
        if anywhere.1 < nearby.1 { anywhere } else { nearby }
    }

    /// A Gaussian has no ripples, so the edges must vouch for it. A small disk looks much the same.
    fn softness(&mut self, shape: &Scored) -> Option<Blur> {
        let (gaussian @ Blur::Gaussian { sigma, .. }, misfit) = self.gaussian.clone() else { return None };
        let edges = weights::to_kernel(&self.estimates[0].0);
        let vouched = weights::agreement(&edges, &gaussian.kernel()) >= AGREEMENT;
        let believed =
            vouched && SOFT_WIDTHS.contains(&sigma) && misfit <= SOFTNESS * self.misfit(&Blur::None {});
        believed.then(|| if shape.1 < misfit { shape.0.clone() } else { gaussian })
    }

    fn looks_sharp(&self) -> bool {
        let narrow = matches!(self.gaussian.0, Blur::Gaussian { sigma, .. } if sigma < SOFT_WIDTHS.start);
        let compact = |(weights, _): &(Raster, f64)| {
            let [xx, yy, _] = weights::moments(weights);
            xx.max(yy).sqrt() <= SHARP_SPREAD
        };
        narrow
            && self.leftover() > FAINT_RIPPLES
            && self.estimates.iter().any(compact)
            && (self.leftover() > RIPPLES || compact(&self.estimates[0]))
    }
}

struct Progress<'a> {
    watch: Watch<'a>,
    done: f64,
}

impl Specimen {
    pub fn find(&self, watch: Watch) -> ControlFlow<(), Found> {
        let ((finding, blur), linear) = self.judge(&mut Progress { watch, done: 0.0 })?;
        let summary = match (finding, &blur) {
            (Diagnosis::Doubtful, _) => "no blur that can be trusted".to_owned(),
            (_, Blur::None {}) => "no blur: the photo is sharp already".to_owned(),
            (_, Blur::Gaussian { sigma, .. }) => format!("a Gaussian blur with σ = {sigma} pixels"),
            (_, Blur::Disk { radius }) => format!("defocus with a radius of {radius} pixels"),
            (_, Blur::Motion { length, angle }) => {
                format!("a straight streak of {length} pixels at {angle}°")
            }
            (_, Blur::Matrix { rows }) => format!("a shake within {}×{} pixels", rows[0].len(), rows.len()),
        };
        Continue(Found { finding, blur, region: self.region, linear, summary })
    }

    fn judge(&self, progress: &mut Progress) -> ControlFlow<(), ((Diagnosis, Blur), bool)> {
        let (Region { width, height, .. }, largest) = (self.region, self.largest);
        let tones = [None, Some(ToneCurve::new(self.levels))].into_iter().zip(self.lights);
        let mut inquiries = Vec::new();
        for (tone, _) in tones.filter(|&(_, tried)| tried && width.min(height) >= LEAST_SIDE) {
            let Some(mut inquiry) = Inquiry::new(self, tone) else { continue };
            inquiry.estimate(Start::Whole(largest, Prices::MILD), progress)?;
            let plain = inquiry.leftover() <= PLAIN_RIPPLES;
            inquiries.push(inquiry);
            if plain {
                break;
            }
        }
        let clearer = |first: Inquiry, linear: Inquiry| {
            if linear.leftover() < LINEAR_LEAD * first.leftover() { linear } else { first }
        };
        let Some(mut inquiry) = inquiries.into_iter().reduce(clearer) else {
            return Continue(((Diagnosis::Doubtful, Blur::None {}), false));
        };

        let shape = inquiry.best_shape(largest);
        let shape_leftover = shape.1 / inquiry.gaussian.1;
        let shape_wins =
            |inquiry: &Inquiry| shape_leftover <= RIPPLES && shape.1 <= SIMPLICITY * inquiry.estimates[0].1;
        let widened = (largest * 6 / 5).min(MOST_WIDENED);
        let starts = [
            Start::Halved(widened, Prices::MILD),
            Start::Whole(largest / 2, Prices::BOLD),
            Start::Halved(widened, Prices::BOLD),
            Start::Whole(largest * 5 / 6, Prices::BOLD),
            Start::Whole(largest / 4, Prices::MILD),
        ];
        for start in starts {
            let clear = shape_leftover <= CLEAR_RIPPLES && shape_wins(&inquiry);
            if clear || inquiry.confirmed().is_some() || inquiry.looks_sharp() {
                break;
            }
            inquiry.estimate(start, progress)?;
        }

        let verdict = if shape_wins(&inquiry) {
            (Diagnosis::Blurred, shape.0)
        } else if inquiry.looks_sharp() {
            (Diagnosis::Sharp, Blur::None {})
        } else if let Some((weights, _)) = inquiry.confirmed() {
            (Diagnosis::Blurred, Blur::of_weights(weights))
        } else if let Some(blur) = inquiry.softness(&shape) {
            (Diagnosis::Blurred, blur)
        } else {
            (Diagnosis::Doubtful, Blur::of_weights(&inquiry.estimates[0].0))
        };
        Continue((verdict, inquiry.linear))
    }
}
