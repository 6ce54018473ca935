//! The parameters and citations that several methods share.

use crate::parameter::schedule::Schedule;
use crate::parameter::{Acts, Domain, Parameter, Setting};

pub const IMFBS_PAPER: &str = "K. Kankam, W. Cholamjiak and P. Cholamjiak, New inertial forward–backward \
    algorithm for convex minimization with applications, doi 10.1515/dema-2022-0188";
pub const IDFB_PAPER: &str = "A. Hanjing, P. Jailoka and S. Suantai, An accelerated forward-backward algorithm \
    with a new linesearch for convex minimization problems and its applications";
pub const MIFBF_PAPER: &str =
    "P. Inkrong and P. Cholamjiak, On multi-inertial extrapolations and forward-backward-forward algorithms";
pub const RECONSTRUCTED: &str = "Reconstructed from the constants in P. Inkrong and P. Cholamjiak, On multi-inertial \
    extrapolations and forward-backward-forward algorithms, which does not print the formula";
pub const BECK_TEBOULLE: &str = "A. Beck and M. Teboulle, A fast iterative shrinkage-thresholding algorithm for linear inverse problems (2009)";
pub const CRUZ_NGHIA: &str = "J. Y. Bello Cruz and T. T. A. Nghia, On the convergence of the forward–backward \
    splitting method with linesearches (2016)";
pub const TSENG: &str =
    "P. Tseng, A modified forward-backward splitting method for maximal monotone mappings (2000)";

pub fn step(default: f64) -> Parameter {
    Parameter::number(["step", "αL", r"\alpha L"], "step size, in units of 1/L", default)
        .linear(0.05, 2.5)
        .within(Domain::POSITIVE)
}

/// A step size that is absolute, and so needs no `L`.
pub fn first_step(names: [&'static str; 3], meaning: &'static str, default: f64) -> Parameter {
    Parameter::number(names, meaning, default).log(0.01, 100.0).within(Domain::POSITIVE)
}

pub fn alpha1() -> Parameter {
    first_step(["alpha1", "α₁", r"\alpha_1"], "first step size", 1.0)
}

pub fn sigma() -> Parameter {
    first_step(["sigma", "σ", r"\sigma"], "first step to try", 2.0)
}

pub fn theta() -> Parameter {
    Parameter::number(["theta", "θ", r"\theta"], "shrinks a rejected step", 0.5)
        .linear(0.05, 0.95)
        .within(Domain::Open(0.0, 1.0))
        .acting(Acts::OnRejection)
}

pub fn delta(default: f64) -> Parameter {
    Parameter::number(["delta", "δ", r"\delta"], "how lenient the test is", default)
        .log(0.01, 1.2)
        .within(Domain::POSITIVE)
        .acting(Acts::OnRejection)
}

pub fn warm_start() -> Parameter {
    Parameter::new(
        ["warm_start", "warm start", r"\text{warm start}"],
        "search from the last accepted step, not from σ",
        Setting::Flag(false),
    )
    .acting(Acts::OnRejection)
}

/// The factor in an adaptive rule.
pub fn caution(names: [&'static str; 3], default: f64) -> Parameter {
    Parameter::number(names, "how bold the adaptive step is", default)
        .linear(0.01, 1.5)
        .within(Domain::POSITIVE)
        .acting(Acts::OnShrink)
}

pub fn relaxation(default: f64) -> Parameter {
    Parameter::number(["relaxation", "γ", r"\gamma"], "share of the step that is taken", default)
        .linear(0.01, 2.2)
        .within(Domain::POSITIVE)
}

pub fn inertia(default: Schedule) -> Parameter {
    Parameter::new(
        ["inertia", "θₙ", r"\theta_n"],
        "inertia: the weight of the last move",
        Setting::Schedule(default),
    )
}

pub fn weights(default: &[f64]) -> Parameter {
    Parameter::new(
        ["weights", "wₖ", "w_k"],
        "weights of the last moves, newest first",
        Setting::Weights(default.to_vec()),
    )
}
