//! IMFBS: from `z = x + θₙ(x − x⁻)` the linesearch of Cruz and Nghia gives `p`. Then `r = T_μ(p)`,
//! `x⁺ = r + μ(Fp − Fr)` and `μ ← min(μ, ρ‖p − r‖/‖Fp − Fr‖)`.
//!
//! The paper asks for no Lipschitz constant, but its proof needs `μₙ` to stay away from 0, and so needs one.

use super::*;

const ITERATION: &str = "
state mu = mu1

z = x + inertia*(x - prev(x))
search alpha from sigma by theta
    p = T(alpha, z)
until alpha*norm(F(p) - F(z)) <= delta*norm(p - z)
r = T(mu, p)
next x = r + mu*(F(p) - F(r))
next mu = min(mu, rho*norm(p - r)/norm(F(p) - F(r)))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "imfbs",
        name: "IMFBS".into(),
        summary: "Inertia, a step found by linesearch, then a corrected step whose size adapts.",
        citation: IMFBS_PAPER,
        inertial: true,
        parameters: vec![
            delta(0.4),
            sigma(),
            theta(),
            caution(["rho", "ρ", r"\rho"], 0.4),
            first_step(["mu1", "μ₁", r"\mu_1"], "first size of the second step", 1.0),
            inertia(Schedule::summable(Schedule::FISTA)),
        ],
        conditions: vec![
            Condition::within("delta", "δ < ½", |_| Domain::Open(0.0, 0.5)),
            Condition::within("rho", "ρ < 1", |_| Domain::Open(0.0, 1.0)),
            Condition::SUMMABLE_INERTIA,
        ],
        iteration: ITERATION,
        ..MethodEntry::plain(7, |settings| {
            Box::new(Imfbs {
                search: Backtracking::new(settings),
                delta: settings.number("delta"),
                rho: settings.number("rho"),
                mu: settings.number("mu1"),
                inertia: settings.sequence("inertia"),
            })
        })
    }
}

struct Imfbs {
    search: Backtracking,
    delta: f64,
    rho: f64,
    mu: f64,
    inertia: Sequence,
}

impl Method for Imfbs {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (inertia, mu) = (self.inertia.at(cx.n()), self.mu);
        let z = cx.extrapolate(inertia);
        let (alpha, p) = self.search.cruz_nghia(cx, z, self.delta)?;
        let r = cx.forward_backward(mu, p);
        let next = cx.correct(mu, p, r);
        self.mu = cx.adapt(mu, self.rho, p, r);
        Ok(Step { second: Some(mu), ..Step::to(next, alpha).with_inertia(inertia) })
    }
}
