//! IDFB (the paper's Method 5): a step of `dfb-ls3` from `x` gives `q`, and `x⁺ = P(q + θₙ(q − q⁻))`.

use super::dfb_ls3::WeightedSearch;
use super::*;

const ITERATION: &str = "
search alpha from sigma by theta
    p = T(alpha, x)
    q = T(alpha, p)
until alpha*((1 - mu)*norm(F(q) - F(p)) + mu*norm(F(p) - F(x)))
    <= delta*(norm(q - p) + norm(p - x))
next x = P(q + inertia*(q - prev(q)))
";

pub fn entry() -> MethodEntry {
    let base = dfb_ls3::entry();
    MethodEntry {
        id: "idfb",
        name: "IDFB".into(),
        summary: "Two steps under one linesearch, then inertia.",
        citation: IDFB_PAPER,
        inertial: true,
        parameters: [base.parameters, vec![inertia(Schedule::summable(Schedule::Ratio))]].concat(),
        conditions: [base.conditions, vec![Condition::SUMMABLE_INERTIA]].concat(),
        iteration: ITERATION,
        theory: Theory::SMOOTH,
        ..MethodEntry::plain(8, |settings| {
            Box::new(Idfb {
                double_step: WeightedSearch::new(settings),
                inertia: settings.sequence("inertia"),
                last_q: None,
            })
        })
    }
}

struct Idfb {
    double_step: WeightedSearch,
    inertia: Sequence,
    last_q: Option<Point>,
}

impl Method for Idfb {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let Step { next: q, alpha, .. } = self.double_step.step(cx)?;
        let inertia = self.inertia.at(cx.n());
        let last_q = self.last_q.replace(cx.keep(q)).unwrap_or(cx.x());
        let next = cx.momentum(q, &[(inertia, q, last_q)]);
        Ok(Step::to(cx.project(next), alpha).with_inertia(inertia))
    }
}
