//! Forward–backward with the linesearch of Cruz and Nghia: `x⁺ = T_α(x)`, for the first `α = σθᵏ` with
//! `α‖Fx⁺ − Fx‖ ≤ δ‖x⁺ − x‖`.

use super::*;

const ITERATION: &str = "
search alpha from sigma by theta
    p = T(alpha, x)
until alpha*norm(F(p) - F(x)) <= delta*norm(p - x)
next x = p
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fb-ls",
        name: "FB-LS".into(),
        summary: "Finds each step size by trial, so it needs no L. No inertia.",
        citation: CRUZ_NGHIA,
        parameters: vec![delta(0.4), sigma(), theta()],
        conditions: vec![Condition::within("delta", "δ < ½", |_| Domain::Open(0.0, 0.5))],
        iteration: ITERATION,
        theory: Theory::SMOOTH,
        ..MethodEntry::plain(3, |settings| {
            Box::new(Searching { search: Backtracking::new(settings), delta: settings.number("delta") })
        })
    }
}

struct Searching {
    search: Backtracking,
    delta: f64,
}

impl Method for Searching {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (alpha, p) = self.search.cruz_nghia(cx, cx.x(), self.delta)?;
        Ok(Step::to(p, alpha))
    }
}
