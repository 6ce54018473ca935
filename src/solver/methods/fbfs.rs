//! Tseng's forward–backward–forward splitting: `p = T_α(x)`, `x⁺ = p − α(Fp − Fx)`.

use super::*;

const ITERATION: &str = "
alpha = step/L
p = T(alpha, x)
next x = p - alpha*(F(p) - F(x))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fbfs",
        name: "FBFS".into(),
        summary: "Corrects each step with a second forward step, so F need not be a gradient.",
        citation: TSENG,
        needs: vec![Need::Lipschitz],
        parameters: vec![step(0.9)],
        conditions: vec![Condition::within("step", "0 < αL < 1", |_| Domain::Open(0.0, 1.0))],
        iteration: ITERATION,
        theory: Theory::LIPSCHITZ_MONOTONE,
        ..MethodEntry::plain(4, |settings| Box::new(Tseng { step: settings.number("step") }))
    }
}

struct Tseng {
    step: f64,
}

impl Method for Tseng {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (x, alpha) = (cx.x(), self.step / cx.lipschitz());
        let p = cx.forward_backward(alpha, x);
        Ok(Step::to(cx.correct(alpha, x, p), alpha))
    }
}
