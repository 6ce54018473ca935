//! A reconstruction of DHLCR: `y = x + s·Σ wₖΔₖ`, `v = x + s·Σ vₖΔₖ`, `x⁺ = (1 − γ)y + γ·T_α(v)`.
//!
//! `s = min(1, cap/(n²·M·Σ‖Δₖ‖))`, with `M` the largest weight, is our addition. It keeps the inertia
//! summable; without it the paper's constants are unstable.

use super::*;

const ITERATION: &str = "
alpha = step/L
M = max(max(abs(weights[k]), abs(gradient_weights[k])) for k in weights, gradient_weights)
s = min(1, cap/(n^2*M*sum(norm(Delta(k)) for k in weights, gradient_weights)))
y = x + s*sum(weights[k]*Delta(k) for k in weights)
z = x + s*sum(gradient_weights[k]*Delta(k) for k in gradient_weights)
p = T(alpha, z)
next x = y + relaxation*(p - y)
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "dhlcr",
        name: "DHLCR".into(),
        summary: "A relaxed step with two multi-step extrapolations.",
        citation: RECONSTRUCTED,
        reconstruction: true,
        inertial: true,
        needs: vec![Need::Lipschitz],
        parameters: vec![
            step(1.2),
            relaxation(0.05),
            weights(&[1.1, 1.8, 1.5]),
            Parameter::new(
                ["gradient_weights", "vₖ", "v_k"],
                "weights for the point where F is taken",
                Setting::Weights(vec![0.1, 0.8, 0.5]),
            ),
            Parameter::number(["cap", "C", "C"], "bound that keeps the inertia summable", 1e4)
                .log(0.1, 1e6)
                .within(Domain::POSITIVE),
        ],
        conditions: vec![Condition::RECONSTRUCTED],
        iteration: ITERATION,
        theory: Theory::MONOTONE,
        ..MethodEntry::plain(5, |settings| {
            Box::new(Dhlcr {
                step: settings.number("step"),
                relaxation: settings.number("relaxation"),
                cap: settings.number("cap"),
                weights: settings.weights("weights"),
                gradient_weights: settings.weights("gradient_weights"),
            })
        })
    }
}

struct Dhlcr {
    step: f64,
    relaxation: f64,
    cap: f64,
    weights: Vec<f64>,
    gradient_weights: Vec<f64>,
}

impl Method for Dhlcr {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (n, alpha) = (cx.n() as f64, self.step / cx.lipschitz());
        let largest =
            self.weights.iter().chain(&self.gradient_weights).fold(0.0, |largest, w| w.abs().max(largest));
        let moved: f64 = (1..self.memory()).map(|k| cx.distance(cx.past(k - 1), cx.past(k))).sum();
        // When nothing moved the quotient is infinite, and the scale 1.
        let scale = (self.cap / (n * n * largest * moved)).min(1.0);
        let y = cx.extrapolate_by(self.weights.iter().map(|weight| scale * weight));
        let v = cx.extrapolate_by(self.gradient_weights.iter().map(|weight| scale * weight));
        let p = cx.forward_backward(alpha, v);
        Ok(Step::to(cx.blend(y, p, self.relaxation), alpha))
    }

    fn memory(&self) -> usize {
        self.weights.len().max(self.gradient_weights.len()) + 1
    }
}
