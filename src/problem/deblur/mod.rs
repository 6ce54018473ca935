//! Deblurring: `f(x) = ½‖Ax − b‖²` or another data term of `Ax`, with the channels of a colour picture as one vector.

pub mod camera;
mod data_term;
mod mask;
mod model;
mod photons;

use camera::Camera;
use mask::{MASK, Mask};
use photons::Photons;
use serde::Serialize;

use super::blurs::Blur;
use super::inputs::{Form, Inputs, Reference, read_picture, read_region};
use super::prepared::Prepared;
use super::regularizers::{Regularizer, Unregularized};
use super::spec::{Kind, Spec};
use super::vocabulary::{box_part, read_box, seed};
use super::{Metric, Traits};
use crate::error::Result;
use crate::imaging::blur::Boundary;
use crate::imaging::picture::Region;
use crate::parameter::fields::Object;
use crate::parameter::variant::{Choice, Content, Part, Variant};
use crate::parameter::{Domain, Parameter, Settings};
use crate::vector::Real;

/// The fields under which [`Inputs`] holds the pictures.
pub const TRUTH: &str = "problem.truth";
pub const OBSERVED: &str = "problem.observed";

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
    /// Makes the data photon counts, with Poisson's data term.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub photons: Option<Photons>,
    /// Leaves some pixels out of the data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mask: Option<Mask>,
    pub regularizer: Regularizer,
    /// The least and the greatest value of a pixel.
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    pub bounds: Option<[f64; 2]>,
    pub start: Start,
    /// How `observed` was recorded: its light, its clipping and its hot pixels.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub camera: Option<Camera>,
    pub ssim_range: f64,
}

/// Gaussian noise, added to the blurred truth. The seed also draws photon counts, a mask and a start.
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

const BOUNDARY: Choice<Boundary> = Choice {
    name: "boundary",
    title: "Borders",
    options: &[
        ("periodic", "Wrap around", Boundary::Periodic),
        ("reflect", "Reflect", Boundary::Reflect),
        ("zero", "Zero outside", Boundary::Zero),
        ("free", "Free (unknown)", Boundary::Free),
    ],
};

const START: Choice<Start> = Choice {
    name: "start",
    title: "Start from",
    options: &[
        ("observed", "The blurred picture", Start::Observed),
        ("zeros", "Black", Start::Zeros),
        ("ones", "White", Start::Ones),
        ("random", "Random pixels", Start::Random),
    ],
};

impl Noise {
    fn parameters() -> Vec<Parameter> {
        let sigma = Parameter::number(
            ["sigma", "noise", r"\text{noise}"],
            "standard deviation of the added noise",
            0.0,
        );
        vec![sigma.linear(0.0, 0.05).within(Domain::Closed(0.0, 1e3)), seed("draws the noise")]
    }
}

impl Default for DeblurSpec {
    fn default() -> Self {
        Self {
            truth: Some("sample:camera".to_owned()),
            observed: None,
            crop: None,
            blur: Blur::Gaussian { size: 9, sigma: 4.0 },
            boundary: Boundary::Periodic,
            noise: Noise::default(),
            photons: None,
            mask: None,
            regularizer: Regularizer::None(Unregularized {}),
            bounds: None,
            start: Start::Observed,
            camera: None,
            ssim_range: 1.0,
        }
    }
}

impl Kind for DeblurSpec {
    fn entry() -> Variant {
        let kinds = |name, title, variants| Part {
            name,
            title,
            content: Content::Kinds { variants, optional: false },
        };
        let noise = Content::Group { parameters: Noise::parameters(), optional: false };
        let parts = vec![
            kinds("blur", "Blur", Blur::entries()),
            kinds("regularizer", "Regulariser", Regularizer::entries()),
            Part { name: "noise", title: "Noise", content: noise },
            Part {
                name: "photons",
                title: "Photon counts",
                content: Content::Group { parameters: Photons::parameters(), optional: true },
            },
            Part {
                name: "mask",
                title: "Missing pixels",
                content: Content::Kinds { variants: Mask::entries(), optional: true },
            },
            BOUNDARY.part(),
            START.part(),
            box_part([0.0, 1.0]),
        ];
        let ssim_range = Parameter::letter("ssim_range", "R", "dynamic range with which SSIM is scored", 1.0)
            .log(1e-3, 1.0)
            .within(Domain::Closed(1e-6, 1e6));
        Variant {
            parts,
            ..Variant::new("deblur", "Deblurring", r"\tfrac12 \|Ax - b\|^2 + g(x)", vec![ssim_range])
        }
    }

    fn read(object: &mut Object, settings: &Settings) -> Result<Self> {
        let usual = Self::default();
        let (truth, observed) =
            (object.optional("truth", read_picture)?, object.optional("observed", read_picture)?);
        let noise =
            object.section("noise", |noise| noise.object(|noise| noise.settings(&Noise::parameters())))?;
        let photons = object.optional("photons", Photons::read)?;
        let camera = object.optional("camera", |field| match observed {
            Some(_) if photons.is_some() => {
                Err(field.error("and `photons` are two models of the data; leave one out"))
            }
            Some(_) => Camera::read(field),
            None => Err(field.error("describes a picture that is already blurred, so it needs `observed`")),
        })?;
        Ok(Self {
            truth: truth.or(usual.truth.filter(|_| observed.is_none())),
            observed,
            crop: object.optional("crop", read_region)?,
            blur: object.or("blur", usual.blur, Blur::from_field)?,
            boundary: BOUNDARY.read(object)?,
            noise: Noise { sigma: noise.number("sigma"), seed: noise.number("seed") as u64 },
            photons,
            mask: object.optional("mask", Mask::read)?,
            regularizer: object.or("regularizer", usual.regularizer, Regularizer::read)?,
            bounds: read_box(object)?,
            start: START.read(object)?,
            camera,
            ssim_range: settings.number("ssim_range"),
        })
    }
}

impl Spec for DeblurSpec {
    fn metrics(&self) -> Vec<Metric> {
        let scores = self.truth.iter().flat_map(|_| [Metric::Psnr, Metric::Ssim, Metric::Snr]);
        scores.chain([Metric::Objective]).collect()
    }

    fn traits(&self) -> Traits {
        let straight = self.camera.is_none_or(|camera| camera.tone().is_none());
        let exact_prox = self.regularizer.is_exact(self.bounds.is_some());
        Traits { exact_prox, lipschitz: straight, convex: straight, ..Traits::IDEAL }
    }

    fn files(&self) -> Vec<Reference<'_>> {
        let mask = self.mask.as_ref().and_then(Mask::picture);
        let pictures =
            [(TRUTH, self.truth.as_deref()), (OBSERVED, self.observed.as_deref()), (MASK, mask)].into_iter();
        pictures
            .filter_map(|(field, source)| {
                Some(Reference { field, source: source?, form: Form::Picture, crop: self.crop })
            })
            .collect()
    }

    fn prepare<T: Real>(&self, inputs: &Inputs) -> Result<Box<dyn Prepared<T>>> {
        if let Some(camera) = self.camera {
            return Ok(Box::new(camera::model::Recorded::new(self, camera, inputs)?));
        }
        Ok(Box::new(model::Deblur::new(self, inputs)?))
    }
}
