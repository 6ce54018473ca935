//! The double forward–backward step: `p = T_α(x)`, `x⁺ = q = T_α(p)`, for the first `α = σθᵏ` with
//! `α·max(‖Fq − Fp‖, ‖Fp − Fx‖) ≤ δ(‖q − p‖ + ‖p − x‖)`.

use super::*;

const ITERATION: &str = "
search alpha from sigma by theta
    p = T(alpha, x)
    q = T(alpha, p)
until alpha*max(norm(F(q) - F(p)), norm(F(p) - F(x)))
    <= delta*(norm(q - p) + norm(p - x))
next x = q
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "dfb-ls2",
        name: "DFB-LS2".into(),
        summary: "Two steps under one linesearch, which tests the worse of them.",
        citation: "K. Kankam, N. Pholasa and P. Cholamjiak, On convergence and complexity of the modified \
            forward–backward method involving new linesearches for convex minimization (2019)",
        parameters: vec![delta(0.1), sigma(), theta()],
        conditions: vec![Condition::within("delta", "δ < ⅛", |_| Domain::Open(0.0, 0.125))],
        iteration: ITERATION,
        theory: Theory::SMOOTH,
        ..MethodEntry::plain(5, |settings| {
            Box::new(DoubleStep { search: Backtracking::new(settings), delta: settings.number("delta") })
        })
    }
}

struct DoubleStep {
    search: Backtracking,
    delta: f64,
}

impl Method for DoubleStep {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (alpha, q) = self.search.double_step(cx, self.delta, f64::max)?;
        Ok(Step::to(q, alpha))
    }
}
