//! The estimates of a blur in one kind of light, and the evidence for each.

use std::ops::ControlFlow::{self, Continue};

use super::pyramid::{Edges, Prices};
use super::shapes::{self, Scored};
use super::specimen::Specimen;
use super::weights;
use crate::Blur;
use crate::imaging::camera::tone::ToneCurve;
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::Raster;
use crate::restore::periodogram::{Misfit, Periodogram, in_light, patches};

/// A smaller picture is not also tried at half the size.
const LEAST_HALVED: usize = 300;
/// A blur is believed if it leaves at most this share of the best Gaussian's misfit. Sharp and smooth scenes leave
/// 0.9 or more.
pub const RIPPLES: f64 = 0.8;
/// A disk or streak that leaves no more than this needs no second opinion.
pub const CLEAR_RIPPLES: f64 = 0.55;
/// Nor does a streak of this length that leaves no more than this, and this share of what other lengths leave.
const LONG_STREAK: f64 = 12.0;
const SLIGHT_RIPPLES: f64 = 0.95;
const LENGTH_CONTRAST: f64 = 0.8;
/// Two estimates that agree do not count while a third has a misfit smaller by this factor.
const RIVALRY: f64 = 1.15;
/// An estimate that leaves this many times as much in another light has not been made in the wrong one.
const WRONG_LIGHT: f64 = 1.4;
/// The share of its peak above which a weight belongs to the core of a kernel.
const CORE: f32 = 0.3;
/// Good estimates agree by 0.95 or more, and those that have learnt a texture by 0.9 or less.
const AGREEMENT: f32 = 0.93;
/// A texture is best learnt at full size. An estimate at half the size that leads by this factor has found a long
/// shake, on whose tail estimates differ more.
const LONG_LEAD: f64 = 1.3;
const LONG_AGREEMENT: f32 = 0.8;
/// If it leaves no more than this, it needs no second opinion.
const LONG_RIPPLES: f64 = 0.62;
/// A shake of up to this many pixels cannot pass for a scene's lines, so its ridges count too. It may leave this much,
/// if another estimate is all but the same.
const SHORT_SHAKE: usize = 31;
const SHORT_RIPPLES: f64 = 0.86;
const SHORT_AGREEMENT: f32 = 0.97;
/// A Gaussian is believed within these widths, if it leaves at most this share of the misfit of no blur. Any lens
/// blurs a little, and a wider one cannot be told from a smooth scene.
const SOFT_WIDTHS: std::ops::Range<f64> = 1.25..3.3;
const SOFTNESS: f64 = 0.55;
/// A kernel whose weights spread no further than this, in pixels, is just the softness of a sharp photo's edges.
const SHARP_SPREAD: f64 = 2.0;
/// It may leave as little as this, in a photo that was resampled.
const FAINT_RIPPLES: f64 = 0.7;

/// Sees each kernel as it forms, and about how much of the work is done.
pub type Watch<'a> = &'a mut dyn FnMut(&Kernel, f64) -> ControlFlow<()>;

/// The widest kernel that an estimate looks for, and how.
#[derive(Clone, Copy)]
pub enum Start {
    Whole(usize, Prices),
    /// At half the size, the faint tail of a long shake is not lost.
    Halved(usize, Prices),
}

/// The specimen in one kind of light, and the kernels that were estimated there.
pub struct Inquiry {
    pub linear: bool,
    edges: Edges,
    /// The same at half the size, if that leaves enough.
    halved: Option<Edges>,
    spectrum: Periodogram,
    noise: f64,
    pub gaussian: Scored,
    /// With their misfits, the best first.
    pub estimates: Vec<(Raster, f64)>,
    least_whole_misfit: f64,
    /// The estimate in the other light. It can second one of these, but not stand itself.
    witness: Option<Kernel>,
}

impl Inquiry {
    pub fn new(specimen: &Specimen, tone: Option<ToneCurve>) -> Option<Self> {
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
            witness: None,
        };
        inquiry.gaussian = shapes::gaussian(&mut |blur| inquiry.misfit(blur));
        Some(inquiry)
    }

    /// The noise is known only roughly, so a few levels are tried.
    fn misfits(&mut self, blur: &Blur) -> Misfit {
        let signal = self.spectrum.signal(&blur.kernel());
        let [low, usual, high] =
            [0.7, 1.0, 1.5].map(|factor| self.spectrum.misfit(&signal, factor * self.noise));
        Misfit {
            whole: low.whole.min(usual.whole).min(high.whole),
            but_for_ridges: low.but_for_ridges.min(usual.but_for_ridges).min(high.but_for_ridges),
        }
    }

    /// Only ripples count, since a scene's own lines can make any ridge.
    fn misfit(&mut self, blur: &Blur) -> f64 {
        self.misfits(blur).but_for_ridges
    }

    /// Like [`leftover`](Self::leftover), with the ridges. They are most of what a short shake leaves.
    pub fn whole_leftover(&mut self, estimate: usize) -> f64 {
        let (blur, gaussian) = (weights::to_blur(&self.estimates[estimate].0), self.gaussian.0.clone());
        self.misfits(&blur).whole / self.misfits(&gaussian).whole
    }

    pub fn estimate(&mut self, start: Start, progress: &mut Progress) -> ControlFlow<()> {
        let Progress { watch, done } = progress;
        // How many estimates it will take is not known, so each has a share of what is left.
        let (before, share) = (*done, (1.0 - *done) * 0.4);
        let mut watch = |weights: &Raster, along: f64| {
            *done = done.max(before + share * along);
            watch(&weights::to_kernel(weights), *done)
        };
        let mut weights = match (start, &self.halved) {
            (Start::Whole(largest, prices), _) => self.edges.kernel(largest, prices, &mut watch)?,
            (Start::Halved(largest, prices), Some(halved)) => {
                weights::centred(&weights::enlarged(&halved.kernel(largest / 2, prices, &mut watch)?, 2.0))
            }
            (Start::Halved(..), None) => return Continue(()),
        };
        let mut misfit = self.misfit(&weights::to_blur(&weights));
        match start {
            Start::Whole(..) => self.least_whole_misfit = self.least_whole_misfit.min(misfit),
            // It has found what the full size missed, and can be made finer there.
            Start::Halved(largest, _) if misfit * RIVALRY < self.least_whole_misfit => {
                let finer = self.edges.refined(&weights, largest, &mut watch)?;
                let finer_misfit = self.misfit(&weights::to_blur(&finer));
                if finer_misfit < misfit {
                    (weights, misfit) = (finer, finer_misfit);
                }
            }
            Start::Halved(..) => {}
        }
        self.estimates.push((weights, misfit));
        self.estimates.sort_by(|a, b| a.1.total_cmp(&b.1));
        Continue(())
    }

    /// The light in which the blur shows more clearly, with the other's estimate as a second opinion.
    pub fn clearer(mut self, mut linear: Self) -> Self {
        let [stored, own] = [&mut self, &mut linear].map(|each| each.leftover() * each.whole_leftover(0));
        let (winner, other) =
            if linear.leftover() <= RIPPLES && own < stored { (linear, self) } else { (self, linear) };
        Self { witness: Some(weights::to_kernel(&other.estimates[0].0)), ..winner }
    }

    /// The best estimate's misfit, as a share of the Gaussian's.
    pub fn leftover(&self) -> f64 {
        self.estimates[0].1 / self.gaussian.1
    }

    /// Whether the other light has found a blur that shows less clearly in this one, which spares estimating it here.
    pub fn is_beaten_by(&mut self, other: &Self) -> bool {
        let leftover = self.misfit(&weights::to_blur(&other.estimates[0].0)) / self.gaussian.1;
        other.leftover() <= RIPPLES && leftover >= WRONG_LIGHT * other.leftover()
    }

    /// The best estimate that has ripples to show, and that another agrees with.
    pub fn confirmed(&mut self) -> Option<&(Raster, f64)> {
        let wholes: Vec<_> =
            (0..self.estimates.len()).map(|estimate| self.whole_leftover(estimate)).collect();
        let kernels: Vec<_> = self.estimates.iter().map(|(weights, _)| weights::to_kernel(weights)).collect();
        let is_believed = |&i: &usize| {
            let (Kernel { width, height, .. }, misfit) = (&kernels[i], self.estimates[i].1);
            let (leftover, long) = (misfit / self.gaussian.1, LONG_LEAD * misfit <= self.least_whole_misfit);
            let needed = match leftover {
                ..=LONG_RIPPLES if long => return true,
                ..=RIPPLES if long => LONG_AGREEMENT,
                ..=RIPPLES => AGREEMENT,
                _ if *width.max(height) > SHORT_SHAKE => return false,
                _ if wholes[i] <= RIPPLES => AGREEMENT,
                _ if leftover.min(wholes[i]) <= SHORT_RIPPLES => SHORT_AGREEMENT,
                _ => return false,
            };
            let mut others = kernels[..i].iter().chain(&kernels[i + 1..]).chain(&self.witness);
            others.any(|other| weights::agreement(&kernels[i], other) >= needed)
        };
        let mut rivals = (0..kernels.len()).filter(|&i| self.estimates[i].1 <= RIVALRY * self.estimates[0].1);
        rivals.find(is_believed).map(|i| &self.estimates[i])
    }

    pub fn best_shape(&mut self, largest: usize) -> Scored {
        let free = self.estimates[0].0.clone();
        let disk = shapes::disk(largest, &mut |blur| self.misfit(blur));
        // Stray weights along the scene's edges can turn the kernel's axis, so its bright core is tried as well.
        let [whole, core] = [free.clone(), weights::pruned(&free, CORE)]
            .map(|start| shapes::streak(&start, &mut |blur| self.misfit(blur)));
        let streak = if core.1 < whole.1 { core } else { whole };
        let nearby = if disk.1 <= streak.1 { disk } else { streak };
        if nearby.1.min(self.estimates[0].1) <= CLEAR_RIPPLES * self.gaussian.1 {
            return nearby;
        }
        let anywhere = shapes::any_streak(largest, &mut |blur| self.misfit(blur));
        if anywhere.1 < nearby.1 { anywhere } else { nearby }
    }

    /// Whether a long streak's ripples show, though the scene has too little detail for it to lead by much. If they
    /// do, a shorter and a longer one both fit clearly worse.
    pub fn has_its_length(&mut self, (shape, misfit): &Scored) -> bool {
        let Blur::Motion { length, angle } = *shape else { return false };
        let [shorter, longer] =
            [0.7, 1.4].map(|factor| self.misfit(&Blur::Motion { length: factor * length, angle }));
        length >= LONG_STREAK
            && *misfit <= SLIGHT_RIPPLES * self.gaussian.1
            && *misfit <= LENGTH_CONTRAST * (shorter * longer).sqrt()
    }

    /// A Gaussian has no ripples, so the edges must vouch for it. A small disk looks much the same.
    pub fn softness(&mut self, shape: &Scored) -> Option<Blur> {
        let (gaussian @ Blur::Gaussian { sigma, .. }, misfit) = self.gaussian.clone() else { return None };
        let edges = weights::to_kernel(&self.estimates[0].0);
        let vouched = weights::agreement(&edges, &gaussian.kernel()) >= AGREEMENT;
        let believed =
            vouched && SOFT_WIDTHS.contains(&sigma) && misfit <= SOFTNESS * self.misfit(&Blur::None {});
        believed.then(|| if shape.1 < misfit { shape.0.clone() } else { gaussian })
    }

    pub fn looks_sharp(&self) -> bool {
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

pub struct Progress<'a> {
    pub watch: Watch<'a>,
    pub done: f64,
}
