//! Tseng's splitting with his linesearch: `p = T_α(x)` for the first `α = σθᵏ` with
//! `α‖Fp − Fx‖ ≤ δ‖p − x‖`, then `x⁺ = p − α(Fp − Fx)`.

use super::*;

const ITERATION: &str = "
search alpha from sigma by theta
    p = T(alpha, x)
until alpha*norm(F(p) - F(x)) <= delta*norm(p - x)
next x = p - alpha*(F(p) - F(x))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fbfs-ls",
        name: "FBFS-LS".into(),
        summary: "Tseng's correction with a linesearch. It needs neither a gradient nor L.",
        citation: TSENG,
        parameters: vec![delta(0.9), sigma(), theta()],
        conditions: vec![Condition::within("delta", "δ < 1", |_| Domain::Open(0.0, 1.0))],
        iteration: ITERATION,
        theory: Theory::MONOTONE,
        ..MethodEntry::plain(4, |settings| {
            Box::new(SearchingTseng { search: Backtracking::new(settings), delta: settings.number("delta") })
        })
    }
}

struct SearchingTseng {
    search: Backtracking,
    delta: f64,
}

impl Method for SearchingTseng {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let x = cx.x();
        let (alpha, p) = self.search.cruz_nghia(cx, x, self.delta)?;
        Ok(Step::to(cx.correct(alpha, x, p), alpha))
    }
}
