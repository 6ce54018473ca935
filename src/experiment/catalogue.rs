//! Everything that an experiment can name, with its parameters and their defaults.

use std::sync::LazyLock;

use serde::Serialize;

use super::limits;
use crate::parameter::schedule::Schedule;
use crate::parameter::{Domain, Parameter, Setting};
use crate::problem::metric::{METRICS, MetricEntry};
use crate::solver::catalogue::{METHODS, MethodEntry};

pub static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| Catalogue {
    methods: &METHODS,
    schedules: schedules(),
    blurs: blurs(),
    regularizers: regularizers(),
    problems: problems(),
    noise: vec![
        Parameter::number(["sigma", "noise", r"\text{noise}"], "standard deviation of the added noise", 0.0)
            .linear(0.0, 0.05)
            .within(Domain::Closed(0.0, 1e3)),
        seed("draws the noise"),
    ],
    metrics: &METRICS,
    samples: SAMPLES,
});

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Catalogue {
    pub methods: &'static [MethodEntry],
    pub schedules: Vec<Variant>,
    pub blurs: Vec<Variant>,
    pub regularizers: Vec<Variant>,
    /// Their numeric fields.
    pub problems: Vec<Variant>,
    pub noise: Vec<Parameter>,
    pub metrics: &'static [MetricEntry],
    pub samples: &'static [SampleEntry],
}

/// One `kind` of a schedule, blur, regulariser or problem.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Variant {
    pub kind: &'static str,
    pub name: &'static str,
    /// In TeX. It may be empty.
    pub formula: &'static str,
    pub parameters: Vec<Parameter>,
}

/// A picture that ships with proxlab, as `sample:NAME`.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SampleEntry {
    pub name: &'static str,
    pub title: &'static str,
    pub credit: &'static str,
    /// It was taken blurred, so it has no truth.
    pub blurred: bool,
}

const fn sample(name: &'static str, title: &'static str, credit: &'static str) -> SampleEntry {
    SampleEntry { name, title, credit, blurred: false }
}

pub const SAMPLES: &[SampleEntry] = &[
    sample("camera", "Camera", "CC0, Lav Varshney"),
    sample("coffee", "Coffee", "CC0, Rachel Michetti, courtesy of Pikolo Espresso Bar"),
    sample("chelsea", "Cat", "CC0, Stefan van der Walt"),
    sample("astronaut", "Astronaut", "Public domain, NASA"),
    sample("hubble", "Deep field", "Public domain, NASA"),
    sample("retina", "Retina", "CC0, Mikael Häggström"),
    sample("text", "Text", "Public domain, Wikipedia"),
    SampleEntry { blurred: true, ..sample("clock", "Clock", "Public domain, Stefan van der Walt") },
];

fn variant(
    kind: &'static str,
    name: &'static str,
    formula: &'static str,
    parameters: Vec<Parameter>,
) -> Variant {
    Variant { kind, name, formula, parameters }
}

/// A number whose symbol is one letter, the same in TeX.
fn letter(name: &'static str, symbol: &'static str, meaning: &'static str, default: f64) -> Parameter {
    Parameter::number([name, symbol, symbol], meaning, default)
}

fn seed(meaning: &'static str) -> Parameter {
    Parameter::number(["seed", "seed", r"\text{seed}"], meaning, 0.0)
        .integer(0.0, 100.0)
        .within(Domain::Closed(0.0, limits::SEED as f64))
}

fn lambda(default: f64) -> Parameter {
    Parameter::number(["lambda", "λ", r"\lambda"], "strength of the regulariser", default)
        .log(1e-8, 0.1)
        .within(Domain::NON_NEGATIVE)
}

fn angle(meaning: &'static str, default: f64) -> Parameter {
    Parameter::number(["angle", "φ", r"\varphi"], meaning, default).linear(0.0, 180.0)
}

fn schedules() -> Vec<Variant> {
    let fista = vec![
        letter("p", "p", "smaller makes a lazier start", 1.0).linear(0.01, 1.0).within(Domain::POSITIVE),
        letter("q", "q", "shapes the first weights", 1.0).linear(0.0, 2.0).within(Domain::NON_NEGATIVE),
        letter("r", "r", "below 4 the weights level off under 1", 4.0)
            .linear(0.0, 4.0)
            .within(Domain::NON_NEGATIVE),
    ];
    let power = vec![
        letter("exponent", "e", "above 1 the weights are summable", 2.0).linear(0.0, 4.0),
        letter("scale", "s", "how fast n counts", 1.0).log(0.01, 10.0).within(Domain::POSITIVE),
        letter("shift", "t", "where n starts", 0.0).linear(0.0, 10.0),
    ];
    let part = |name, meaning, default| Parameter::new([name, name, ""], meaning, Setting::Schedule(default));
    let switch = vec![
        letter("after", "M", "last iteration of the first schedule", 1500.0)
            .integer(1.0, 5000.0)
            .within(Domain::NON_NEGATIVE),
        Parameter { tex: r"\text{first}", ..part("first", "the schedule up to M", Schedule::FISTA) },
        Parameter { tex: r"\text{then}", ..part("then", "the schedule after M", Schedule::INVERSE_SQUARE) },
    ];
    let expression = Setting::Text("(n - 1)/(n + 2)".into());
    let expression = Parameter::new(["expression", "θₙ", r"\theta_n"], "arithmetic in n", expression);
    let rise =
        letter("a", "a", "larger makes a slower rise", 3.0).linear(2.0, 50.0).within(Domain::NON_NEGATIVE);
    vec![
        variant("none", "None", "0", vec![]),
        variant(
            "constant",
            "Constant",
            "c",
            vec![letter("value", "c", "the weight at every iteration", 0.8).linear(0.0, 1.1)],
        ),
        variant("fista", "FISTA", r"(t_n - 1)/t_{n+1}", fista),
        variant("chambolle-dossal", "Chambolle–Dossal", "(n - 1)/(n + a)", vec![rise]),
        variant("ratio", "Ratio", "n/(n + 1)", vec![]),
        variant("power", "Power", "(sn + t)^{-e}", power),
        variant(
            "geometric",
            "Geometric",
            "b^n",
            vec![letter("base", "b", "each weight over the one before", 0.99)],
        ),
        variant("switch", "Switch", "", switch),
        variant("formula", "Formula", "", vec![expression]),
    ]
}

fn blurs() -> Vec<Variant> {
    let side = limits::KERNEL_SIDE as f64;
    let gaussian = vec![
        letter("size", "k", "side of the kernel, in pixels", 9.0)
            .integer(1.0, 31.0)
            .within(Domain::Closed(1.0, side)),
        letter("sigma", "s", "width of the bell, in pixels", 4.0)
            .linear(0.3, 10.0)
            .within(Domain::Closed(1e-6, 1e6)),
    ];
    let radius = letter("radius", "r", "radius of the disc, in pixels", 4.0).linear(0.5, 15.0);
    let motion = vec![
        letter("length", "l", "length of the streak, in pixels", 11.0)
            .linear(1.0, 60.0)
            .within(Domain::Closed(1.0, side)),
        angle("its direction, in degrees", 0.0),
    ];
    vec![
        variant("gaussian", "Gaussian", "", gaussian),
        variant("disk", "Out of focus", "", vec![radius.within(Domain::Closed(1e-6, side / 2.0))]),
        variant("motion", "Motion", "", motion),
        variant("matrix", "Matrix", "", vec![]),
    ]
}

fn regularizers() -> Vec<Variant> {
    let levels = letter("levels", "J", "levels of the transform", 3.0)
        .integer(1.0, 8.0)
        .within(Domain::Closed(1.0, 16.0));
    let curvature = letter("curvature", "c", "share that smooths slopes, not steps", 0.0)
        .linear(0.0, 1.0)
        .within(Domain::Closed(0.0, 1.0));
    let inner = letter("inner", "K", "inner sweeps in each prox", 10.0)
        .integer(1.0, 50.0)
        .within(Domain::Closed(1.0, 1e3));
    vec![
        variant("none", "None", "0", vec![]),
        variant("l1", "l1 on pixels", r"\lambda \|x\|_1", vec![lambda(1e-7)]),
        variant("haar", "Haar wavelets", r"\lambda \|Wx\|_1", vec![lambda(1e-5), levels]),
        variant(
            "tv",
            "Total variation",
            r"\lambda \operatorname{TV}(x)",
            vec![lambda(1e-4), curvature, inner],
        ),
    ]
}

fn problems() -> Vec<Variant> {
    let up_to = |most: usize| Domain::Closed(1.0, most as f64);
    let regression = vec![
        letter("count", "N", "random points of the sine", 10.0)
            .integer(2.0, 100.0)
            .within(up_to(limits::POINTS)),
        letter("nodes", "m", "hidden nodes", 100.0).integer(5.0, 300.0).within(up_to(limits::NODES)),
        seed("draws the nodes and the points"),
        lambda(1e-5),
    ];
    let plane = vec![
        Parameter::number(["condition", "κ", r"\kappa"], "how narrow the valley is", 20.0)
            .log(1.0, 1000.0)
            .within(Domain::Closed(1.0, 1e8)),
        angle("the valley's direction, in degrees", 30.0),
        letter("damping", "d", "how strongly the rotation pulls inwards", 0.0)
            .within(Domain::Closed(0.0, 1e6)),
        lambda(0.0).linear(0.0, 1.0),
    ];
    let ssim_range = letter("ssim_range", "R", "dynamic range with which SSIM is scored", 1.0)
        .log(1e-3, 1.0)
        .within(Domain::Closed(1e-6, 1e6));
    vec![
        variant("deblur", "Deblurring", r"\tfrac12 \|Ax - b\|^2 + g(x)", vec![ssim_range]),
        variant("regression", "Regression", r"\tfrac12 \|Hx - y\|^2 + \lambda \|x\|_1", regression),
        variant("plane", "The plane", r"0 \in Fx + \lambda\,\partial \|x\|_1", plane),
    ]
}
