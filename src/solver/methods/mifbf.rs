//! Multi-inertial forward–backward–forward (the paper's Algorithm 3.1): `z = x + Σₖ θₖₙΔₖ`, `w = T_α(z)`,
//! `x⁺ = w − α(Fw − Fz)`, then `α ← min(α + βₙ, μ‖z − w‖/‖Fz − Fw‖)`.

use super::*;

const FADING: Schedule = Schedule::Power { exponent: 2.0, scale: 5.0, shift: 1.0 };

const ITERATION: &str = "
state alpha = alpha1

z = x + sum(inertias[k]*Delta(k) for k in inertias)
p = T(alpha, z)
next x = p - alpha*(F(p) - F(z))
next alpha = min(alpha + growth, mu*norm(z - p)/norm(F(z) - F(p)))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "mifbf",
        name: "MIFBF".into(),
        summary: "Inertia from several past moves, Tseng's correction, and a step size that can grow again.",
        citation: MIFBF_PAPER,
        inertial: true,
        parameters: vec![
            caution(["mu", "μ", r"\mu"], 0.95),
            alpha1(),
            Parameter::new(
                ["inertias", "θₖₙ", r"\theta_{k,n}"],
                "a schedule for each past move, newest first",
                Setting::Schedules(vec![Schedule::summable(Schedule::FISTA), FADING]),
            ),
            Parameter::new(
                ["growth", "βₙ", r"\beta_n"],
                "how much the step may grow",
                Setting::Schedule(Schedule::Power { exponent: 2.0, scale: 1.0, shift: 1.0 }),
            ),
        ],
        conditions: vec![
            Condition::within("mu", "μ < 1", |_| Domain::Open(0.0, 1.0)),
            Condition::summable("inertias", "every Σθₖₙ < ∞"),
            Condition::summable("growth", "Σβₙ < ∞"),
        ],
        iteration: ITERATION,
        theory: Theory::LIPSCHITZ_MONOTONE,
        ..MethodEntry::plain(5, |settings| {
            Box::new(Mifbf {
                alpha: settings.number("alpha1"),
                mu: settings.number("mu"),
                inertias: settings.schedules("inertias").iter().map(Schedule::sequence).collect(),
                growth: settings.sequence("growth"),
            })
        })
    }
}

struct Mifbf {
    alpha: f64,
    mu: f64,
    inertias: Vec<Sequence>,
    growth: Sequence,
}

impl Method for Mifbf {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (n, alpha) = (cx.n(), self.alpha);
        if alpha <= 0.0 {
            // Only a negative βₙ leads here.
            return Err(Halt::Stalled);
        }
        let z = cx.extrapolate_by(self.inertias.iter_mut().map(|inertia| inertia.at(n)));
        let w = cx.forward_backward(alpha, z);
        let next = cx.correct(alpha, z, w);
        self.alpha = cx.adapt(alpha + self.growth.at(n), self.mu, z, w);
        Ok(Step { inertia: self.inertias.first_mut().map(|inertia| inertia.at(n)), ..Step::to(next, alpha) })
    }

    fn memory(&self) -> usize {
        self.inertias.len() + 1
    }
}
