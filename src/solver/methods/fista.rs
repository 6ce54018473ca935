//! FISTA, which the papers call FISTA-BT after its authors: `z = x + θₙ(x − x⁻)`, `x⁺ = T_α(z)`.

use super::*;

const ITERATION: &str = "
alpha = step/L
z = x + inertia*(x - prev(x))
next x = prox(alpha, z - alpha*F(z))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fista",
        name: "FISTA".into(),
        summary: "Steps from a point further along its last move. Inertia, and no linesearch.",
        citation: BECK_TEBOULLE,
        inertial: true,
        needs: vec![Need::Lipschitz],
        parameters: vec![step(1.0), inertia(Schedule::FISTA)],
        conditions: vec![
            Condition::within("step", "αL ≤ 1", |_| Domain::Above(0.0, 1.0)),
            Condition::FISTA_INERTIA,
        ],
        iteration: ITERATION,
        ..MethodEntry::plain(3, |settings| {
            Box::new(Fista { step: settings.number("step"), inertia: settings.sequence("inertia") })
        })
    }
}

struct Fista {
    step: f64,
    inertia: Sequence,
}

impl Method for Fista {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (inertia, alpha) = (self.inertia.at(cx.n()), self.step / cx.lipschitz());
        let z = cx.extrapolate(inertia);
        Ok(Step::to(cx.forward_backward(alpha, z), alpha).with_inertia(inertia))
    }
}
