//! NAGA: `z = x + θₙ(x − x⁻)`, `y = (1 − α)z + α·T_α(z)`, `x⁺ = T_α(y)`.
//!
//! The papers allow `αL < 2`, but `α` is also an averaging weight. With `L = 1` and no inertia an error is
//! multiplied by `(1 − α)(1 − α²)`, which passes 1 at 1.618.

use super::*;

const ITERATION: &str = "
alpha = step/L
z = x + inertia*(x - prev(x))
p = T(alpha, z)
y = z + alpha*(p - z)
next x = T(alpha, y)
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "naga",
        name: "NAGA".into(),
        summary: "Inertia, then two forward–backward steps.",
        citation: "M. Verma and K. K. Shukla, A new accelerated proximal gradient technique for regularized \
            multitask learning framework (2017)",
        inertial: true,
        needs: vec![Need::Lipschitz],
        parameters: vec![step(1.0), inertia(Schedule::FISTA)],
        conditions: vec![
            Condition::within("step", "αL ≤ 1", |_| Domain::Above(0.0, 1.0)),
            Condition::STEP_BELOW_ONE,
            Condition::INERTIA_THAT_FADES,
        ],
        iteration: ITERATION,
        ..MethodEntry::plain(6, |settings| {
            Box::new(Naga { step: settings.number("step"), inertia: settings.sequence("inertia") })
        })
    }
}

struct Naga {
    step: f64,
    inertia: Sequence,
}

impl Method for Naga {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (inertia, alpha) = (self.inertia.at(cx.n()), self.step / cx.lipschitz());
        let z = cx.extrapolate(inertia);
        let p = cx.forward_backward(alpha, z);
        let y = cx.blend(z, p, alpha);
        Ok(Step::to(cx.forward_backward(alpha, y), alpha).with_inertia(inertia))
    }
}
