//! A reconstruction of ZDCL, a projection and contraction method: `z = x + Σ wₖΔₖ`, `p = T_α(z)`,
//! `d = (z − p) − α(Fz − Fp)`, `x⁺ = z − γ(⟨z − p, d⟩/‖d‖²)·d`.

use super::*;

const ITERATION: &str = "
alpha = step/L
z = x + sum(weights[k]*Delta(k) for k in weights)
p = T(alpha, z)
d = (z - p) - alpha*(F(z) - F(p))
next x = if norm(d) > 0 then z - relaxation*dot(z - p, d)/norm(d)^2*d else z
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "zdcl",
        name: "ZDCL".into(),
        summary: "Multi-step inertia, then a relaxed projection along Tseng's direction.",
        citation: RECONSTRUCTED,
        reconstruction: true,
        inertial: true,
        needs: vec![Need::Lipschitz],
        parameters: vec![step(0.9), relaxation(1.5), weights(&[0.1, 0.6, 0.2])],
        conditions: vec![Condition::RECONSTRUCTED],
        iteration: ITERATION,
        theory: Theory::MONOTONE,
        ..MethodEntry::plain(6, |settings| {
            Box::new(Zdcl {
                step: settings.number("step"),
                relaxation: settings.number("relaxation"),
                weights: settings.weights("weights"),
            })
        })
    }
}

struct Zdcl {
    step: f64,
    relaxation: f64,
    weights: Vec<f64>,
}

impl Method for Zdcl {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let alpha = self.step / cx.lipschitz();
        let z = cx.extrapolate_by(self.weights.iter().copied());
        let p = cx.forward_backward(alpha, z);
        Ok(Step::to(contract(cx, alpha, z, p, self.relaxation), alpha))
    }

    fn memory(&self) -> usize {
        self.weights.len() + 1
    }
}

/// `d` leads from Tseng's corrected point to `z`, so the new iterate lies on the line through the two.
pub fn contract(cx: &mut Context, alpha: f64, z: Point, p: Point, relaxation: f64) -> Point {
    let corrected = cx.correct(alpha, z, p);
    let length = cx.distance(z, corrected);
    if length == 0.0 {
        return z;
    }
    cx.blend(z, corrected, relaxation * cx.inner((z, p), (z, corrected)) / (length * length))
}
