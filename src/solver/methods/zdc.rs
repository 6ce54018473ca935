//! A reconstruction of ZDC: `zdcl`, with `α` from the linesearch of Cruz and Nghia at `z`.
//! The paper's σ, η, μ and γ are `sigma`, `theta`, `delta` and `relaxation`.

use super::zdcl::contract;
use super::*;

const ITERATION: &str = "
z = x + sum(weights[k]*Delta(k) for k in weights)
search alpha from sigma by theta
    p = T(alpha, z)
until alpha*norm(F(p) - F(z)) <= delta*norm(p - z)
d = (z - p) - alpha*(F(z) - F(p))
next x = if norm(d) > 0 then z - relaxation*dot(z - p, d)/norm(d)^2*d else z
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "zdc",
        name: "ZDC".into(),
        summary: "ZDCL with a linesearch.",
        citation: RECONSTRUCTED,
        reconstruction: true,
        inertial: true,
        parameters: vec![delta(0.5), sigma(), theta(), relaxation(1.5), weights(&[0.1, 0.6, 0.2])],
        conditions: vec![Condition::RECONSTRUCTED],
        iteration: ITERATION,
        theory: Theory::MONOTONE,
        ..MethodEntry::plain(6, |settings| {
            Box::new(Zdc {
                search: Backtracking::new(settings),
                delta: settings.number("delta"),
                relaxation: settings.number("relaxation"),
                weights: settings.weights("weights"),
            })
        })
    }
}

struct Zdc {
    search: Backtracking,
    delta: f64,
    relaxation: f64,
    weights: Vec<f64>,
}

impl Method for Zdc {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let z = cx.extrapolate_by(self.weights.iter().copied());
        let (alpha, p) = self.search.cruz_nghia(cx, z, self.delta)?;
        Ok(Step::to(contract(cx, alpha, z, p, self.relaxation), alpha))
    }

    fn memory(&self) -> usize {
        self.weights.len() + 1
    }
}
