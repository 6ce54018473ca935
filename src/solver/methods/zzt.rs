//! A reconstruction of ZZT: `z = x + Σ wₖΔₖ`, `p = T_α(z)`, `x⁺ = p + α(Fz − Fp)`.

use super::*;

const ITERATION: &str = "
alpha = step/L
z = x + sum(weights[k]*Delta(k) for k in weights)
p = T(alpha, z)
next x = p + alpha*(F(z) - F(p))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "zzt",
        name: "ZZT".into(),
        summary: "Tseng's method with multi-step inertia.",
        citation: RECONSTRUCTED,
        reconstruction: true,
        inertial: true,
        needs: vec![Need::Lipschitz],
        parameters: vec![step(0.1), weights(&[0.1, 0.6, 0.2])],
        conditions: vec![Condition::RECONSTRUCTED],
        iteration: ITERATION,
        theory: Theory::MONOTONE,
        ..MethodEntry::plain(5, |settings| {
            Box::new(Zzt { step: settings.number("step"), weights: settings.weights("weights") })
        })
    }
}

struct Zzt {
    step: f64,
    weights: Vec<f64>,
}

impl Method for Zzt {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let alpha = self.step / cx.lipschitz();
        let z = cx.extrapolate_by(self.weights.iter().copied());
        let p = cx.forward_backward(alpha, z);
        Ok(Step::to(cx.correct(alpha, z, p), alpha))
    }

    fn memory(&self) -> usize {
        self.weights.len() + 1
    }
}
