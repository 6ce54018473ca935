//! FISTA with the linesearch of Cruz and Nghia: `z = P(x + θₙ(x − x⁻))`, and `x⁺ = T_α(z)` for the first
//! `α = σθᵏ` with `α‖Fx⁺ − Fz‖ ≤ δ‖x⁺ − z‖`.

use super::*;

const ITERATION: &str = "
state s = sigma

z = P(x + inertia*(x - prev(x)))
search alpha from s by theta
    p = T(alpha, z)
until alpha*norm(F(p) - F(z)) <= delta*norm(p - z)
next x = p
next s = if warm_start then alpha else sigma
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fista-cn",
        name: "FISTA-CN".into(),
        summary: "FISTA whose step size comes from a linesearch.",
        citation: CRUZ_NGHIA,
        inertial: true,
        parameters: vec![delta(0.4), sigma(), theta(), inertia(Schedule::FISTA), warm_start()],
        conditions: vec![
            Condition::within("delta", "δ < ½", |_| Domain::Open(0.0, 0.5)),
            Condition::FISTA_INERTIA,
            Condition::steps_never_grow(|settings| settings.number("delta")),
        ],
        iteration: ITERATION,
        theory: Theory::SMOOTH,
        ..MethodEntry::plain(5, |settings| {
            Box::new(FistaCn {
                search: Backtracking::new(settings),
                delta: settings.number("delta"),
                inertia: settings.sequence("inertia"),
            })
        })
    }
}

struct FistaCn {
    search: Backtracking,
    delta: f64,
    inertia: Sequence,
}

impl Method for FistaCn {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let inertia = self.inertia.at(cx.n());
        let z = cx.extrapolate(inertia);
        let z = cx.project(z);
        let (alpha, p) = self.search.cruz_nghia(cx, z, self.delta)?;
        Ok(Step::to(p, alpha).with_inertia(inertia))
    }
}
