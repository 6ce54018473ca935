//! IFBAS: `z = x + θₙ(x − x⁻)`, `x⁺ = T_α(z)`, then `α ← min(α, δ‖z − x⁺‖/‖Fz − Fx⁺‖)`.
//!
//! The paper allows `δ < 1`, but its inequality (2.8) needs `δ < ½`.

use super::*;

const ITERATION: &str = "
state alpha = alpha1

z = x + inertia*(x - prev(x))
p = T(alpha, z)
next x = p
next alpha = min(alpha, delta*norm(z - p)/norm(F(z) - F(p)))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "ifbas",
        name: "IFBAS".into(),
        summary: "Inertia, with a step size that adapts without trials.",
        citation: "K. Kankam and P. Cholamjiak, Inertial proximal gradient method using adaptive step-size \
            for convex minimization problems",
        inertial: true,
        parameters: vec![
            caution(["delta", "δ", r"\delta"], 0.4),
            alpha1(),
            inertia(Schedule::summable(Schedule::FISTA)),
        ],
        conditions: vec![
            Condition::within("delta", "δ < ½ (the paper says δ < 1, but its proof needs ½)", |_| {
                Domain::Open(0.0, 0.5)
            }),
            Condition::SUMMABLE_INERTIA,
        ],
        iteration: ITERATION,
        ..MethodEntry::plain(5, |settings| {
            Box::new(Ifbas {
                alpha: settings.number("alpha1"),
                delta: settings.number("delta"),
                inertia: settings.sequence("inertia"),
            })
        })
    }
}

struct Ifbas {
    alpha: f64,
    delta: f64,
    inertia: Sequence,
}

impl Method for Ifbas {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (inertia, alpha) = (self.inertia.at(cx.n()), self.alpha);
        let z = cx.extrapolate(inertia);
        let p = cx.forward_backward(alpha, z);
        self.alpha = cx.adapt(alpha, self.delta, z, p);
        Ok(Step::to(p, alpha).with_inertia(inertia))
    }
}
