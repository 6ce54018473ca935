//! `idfb` without inertia: `p = T_α(x)`, `x⁺ = q = T_α(p)`, for the first `α = σθᵏ` with
//! `α((1 − μ)‖Fq − Fp‖ + μ‖Fp − Fx‖) ≤ δ(‖q − p‖ + ‖p − x‖)`.
//!
//! With `δ < μ/8` the objective falls monotonically, at the rate `1/n`.

use super::*;

const ITERATION: &str = "
search alpha from sigma by theta
    p = T(alpha, x)
    q = T(alpha, p)
until alpha*((1 - mu)*norm(F(q) - F(p)) + mu*norm(F(p) - F(x)))
    <= delta*(norm(q - p) + norm(p - x))
next x = q
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "dfb-ls3",
        name: "DFB-LS3".into(),
        summary: "Two steps under one linesearch, which tests a mean of them.",
        citation: IDFB_PAPER,
        parameters: vec![
            delta(0.1),
            sigma(),
            theta(),
            Parameter::number(["mu", "μ", r"\mu"], "the first step's share of the test", 0.5)
                .linear(0.01, 1.0)
                .within(Domain::Above(0.0, 1.0))
                .acting(Acts::OnRejection),
        ],
        conditions: vec![
            Condition::within("mu", "μ ≤ ½", |_| Domain::Above(0.0, 0.5)),
            Condition::within("delta", "δ < μ/4", |settings| {
                Domain::Open(0.0, settings.number("mu") / 4.0)
            }),
        ],
        iteration: ITERATION,
        theory: Theory::SMOOTH,
        ..MethodEntry::plain(5, |settings| Box::new(WeightedSearch::new(settings)))
    }
}

pub struct WeightedSearch {
    search: Backtracking,
    delta: f64,
    mu: f64,
}

impl Method for WeightedSearch {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (alpha, q) = self
            .search
            .double_step(cx, self.delta, |second, first| (1.0 - self.mu) * second + self.mu * first)?;
        Ok(Step::to(q, alpha))
    }
}

impl WeightedSearch {
    pub fn new(settings: &Settings) -> Self {
        Self {
            search: Backtracking::new(settings),
            delta: settings.number("delta"),
            mu: settings.number("mu"),
        }
    }
}
