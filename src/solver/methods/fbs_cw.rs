//! Relaxed forward–backward splitting: `x⁺ = x + γ(T_α(x) − x)`.

use super::*;

const ITERATION: &str = "
alpha = step/L
p = T(alpha, x)
next x = x + relaxation*(p - x)
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fbs-cw",
        name: "FBS-CW".into(),
        summary: "Goes only part of the way to the forward–backward point.",
        citation: "P. L. Combettes and V. R. Wajs, Signal recovery by proximal forward–backward splitting (2005)",
        needs: vec![Need::Lipschitz],
        parameters: vec![step(1.0), relaxation(0.5)],
        conditions: vec![
            Condition::within("step", "0 < αL < 2", |_| Domain::Open(0.0, 2.0)),
            Condition::within("relaxation", "0 < γ ≤ 1", |_| Domain::Above(0.0, 1.0)),
        ],
        iteration: ITERATION,
        ..MethodEntry::plain(3, |settings| {
            Box::new(Relaxed { step: settings.number("step"), relaxation: settings.number("relaxation") })
        })
    }
}

struct Relaxed {
    step: f64,
    relaxation: f64,
}

impl Method for Relaxed {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (x, alpha) = (cx.x(), self.step / cx.lipschitz());
        let p = cx.forward_backward(alpha, x);
        Ok(Step::to(cx.blend(x, p, self.relaxation), alpha))
    }
}
