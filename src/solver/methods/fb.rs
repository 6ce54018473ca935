//! Forward–backward splitting (FBS, ISTA): `x⁺ = T_α(x)`.

use super::*;

const ITERATION: &str = "
alpha = step/L*(if ramp then n/(n + 1) else 1)
next x = prox(alpha, x - alpha*F(x))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fb",
        name: "FB".into(),
        summary: "A gradient step, then the prox. No inertia and no linesearch.",
        citation: "P. L. Lions and B. Mercier, Splitting algorithms for the sum of two nonlinear operators (1979)",
        needs: vec![Need::Lipschitz],
        parameters: vec![
            step(1.0),
            Parameter::new(
                ["ramp", "ramp", r"\text{ramp}"],
                "multiply the step by n/(n + 1)",
                Setting::Flag(false),
            ),
        ],
        conditions: vec![Condition::within("step", "0 < αL < 2", |_| Domain::Open(0.0, 2.0))],
        iteration: ITERATION,
        ..MethodEntry::plain(2, |settings| {
            Box::new(ForwardBackward { step: settings.number("step"), ramp: settings.flag("ramp") })
        })
    }
}

struct ForwardBackward {
    step: f64,
    ramp: bool,
}

impl Method for ForwardBackward {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let n = cx.n() as f64;
        let alpha = self.step / cx.lipschitz() * if self.ramp { n / (n + 1.0) } else { 1.0 };
        Ok(Step::to(cx.forward_backward(alpha, cx.x()), alpha))
    }
}
