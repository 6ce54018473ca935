//! The blur, from the photo alone, and whether to believe it.
//!
//! A kernel of any shape is estimated from the edges. It then competes with the best Gaussian, disk and streak at
//! explaining the spectrum, which it was not fitted to. A blur is believed only if the spectrum has its ripples,
//! and a kernel of free shape only if a second estimate, from another start, agrees with it.

mod fit;
mod inquiry;
mod level;
mod pyramid;
mod shapes;
pub(crate) mod specimen;
mod weights;

use std::ops::ControlFlow::{self, Continue};

use inquiry::{CLEAR_RIPPLES, Inquiry, Progress, RIPPLES, Start, Watch};
use pyramid::Prices;
use serde::Serialize;
use specimen::{Search, Specimen};

use crate::imaging::camera::tone::ToneCurve;
use crate::{Blur, Photo, Region};

/// A smaller picture has too few edges.
const LEAST_SIDE: usize = 64;
/// Enlarged again, a kernel stays within the limit on its side.
const MOST_WIDENED: usize = 200;
/// An estimate that leaves no more than this need not be tried in the other light.
const PLAIN_RIPPLES: f64 = 0.3;
/// With its few numbers, a disk or streak wins even if its misfit is this much above a free kernel's.
const SIMPLICITY: f64 = 1.05;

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

impl Blur {
    /// Estimates a photo's blur from the photo alone, which takes a few seconds. `None` means that it is sharp, or
    /// that no estimate could be trusted.
    pub fn estimate(photo: &Photo) -> Option<Self> {
        let specimen = Specimen::cut(photo, Search::default()).ok()?;
        let found = specimen.find(&mut |_, _| Continue(())).continue_value()?;
        (found.finding == Diagnosis::Blurred).then_some(found.blur)
    }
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
        let mut inquiries: Vec<Inquiry> = Vec::new();
        for (tone, _) in tones.filter(|&(_, tried)| tried && width.min(height) >= LEAST_SIDE) {
            let Some(mut inquiry) = Inquiry::new(self, tone) else { continue };
            match inquiries.first() {
                Some(first) if inquiry.is_beaten_by(first) => break,
                Some(_) => inquiry.estimate(Start::Whole(largest, Prices::BRIEF), progress)?,
                None => inquiry.estimate(Start::Whole(largest, Prices::MILD), progress)?,
            }
            let plain = inquiry.whole_leftover(0) <= PLAIN_RIPPLES;
            inquiries.push(inquiry);
            if plain {
                break;
            }
        }
        let Some(mut inquiry) = inquiries.into_iter().reduce(Inquiry::clearer) else {
            return Continue(((Diagnosis::Doubtful, Blur::None {}), false));
        };

        let shape = inquiry.best_shape(largest);
        let shape_leftover = shape.1 / inquiry.gaussian.1;
        let distinct = shape_leftover <= CLEAR_RIPPLES || inquiry.has_its_length(&shape);
        let shape_wins = |inquiry: &Inquiry| {
            (distinct || shape_leftover <= RIPPLES) && shape.1 <= SIMPLICITY * inquiry.estimates[0].1
        };
        let widened = (largest * 6 / 5).min(MOST_WIDENED);
        let starts = [
            Start::Halved(widened, Prices::MILD),
            Start::Halved(widened, Prices::PATIENT),
            Start::Whole(largest / 2, Prices::BOLD),
            Start::Whole(largest * 5 / 6, Prices::BOLD),
            Start::Whole(largest / 4, Prices::MILD),
        ];
        for start in starts {
            let clear = distinct && shape_wins(&inquiry);
            // Two estimates may agree on the bright part of a long shake, and both miss its tail.
            let thorough = matches!(start, Start::Whole(..)) || inquiry.leftover() <= CLEAR_RIPPLES;
            if clear || (thorough && inquiry.confirmed().is_some()) || inquiry.looks_sharp() {
                break;
            }
            inquiry.estimate(start, progress)?;
        }

        let verdict = if shape_wins(&inquiry) {
            (Diagnosis::Blurred, shape.0)
        } else if inquiry.looks_sharp() {
            (Diagnosis::Sharp, Blur::None {})
        } else if let Some((weights, _)) = inquiry.confirmed() {
            (Diagnosis::Blurred, weights::to_blur(weights))
        } else if let Some(blur) = inquiry.softness(&shape) {
            (Diagnosis::Blurred, blur)
        } else {
            (Diagnosis::Doubtful, weights::to_blur(&inquiry.estimates[0].0))
        };
        Continue((verdict, inquiry.linear))
    }
}
