//! FISTA with adaptive restart: when `⟨z − x⁺, x⁺ − x⟩ > 0` the move went uphill, so the schedule starts again.

use super::*;

const ITERATION: &str = "
state k = 1  # counts from the last restart

alpha = step/L
z = x + inertia(k)*(x - prev(x))
p = T(alpha, z)
next x = p
next k = if dot(z - p, p - x) > 0 then 1 else k + 1
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fista-restart",
        name: "FISTA-restart".into(),
        summary: "FISTA that drops its inertia whenever that carries it uphill.",
        citation: "B. O'Donoghue and E. Candès, Adaptive restart for accelerated gradient schemes (2015)",
        inertial: true,
        needs: vec![Need::Lipschitz],
        parameters: vec![step(1.0), inertia(Schedule::FISTA)],
        conditions: vec![
            Condition::within("step", "αL ≤ 1", |_| Domain::Above(0.0, 1.0)),
            Condition::INERTIA_BELOW_ONE,
            Condition::no_theorem("its paper gives the restart as a heuristic"),
        ],
        iteration: ITERATION,
        ..MethodEntry::plain(3, |settings| {
            Box::new(Restarting {
                step: settings.number("step"),
                inertia: settings.sequence("inertia"),
                restarted: 0,
            })
        })
    }
}

struct Restarting {
    step: f64,
    inertia: Sequence,
    /// The iteration of the last restart.
    restarted: u64,
}

impl Method for Restarting {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (inertia, alpha) = (self.inertia.at(cx.n() - self.restarted), self.step / cx.lipschitz());
        let z = cx.extrapolate(inertia);
        let p = cx.forward_backward(alpha, z);
        if cx.inner((z, p), (p, cx.x())) > 0.0 {
            self.restarted = cx.n();
        }
        Ok(Step::to(p, alpha).with_inertia(inertia))
    }
}
