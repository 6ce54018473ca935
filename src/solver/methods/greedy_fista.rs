//! Greedy FISTA: `θₙ = 1` and a step above `1/L`. The next extrapolation is dropped when
//! `⟨z − x⁺, x⁺ − x⟩ ≥ 0`, and `α ← max(0.96α, 1/L)` when a move is longer than the first.

use super::*;

const ITERATION: &str = "
state theta = 1
state s = step
state d = 0  # becomes the length of the first move

alpha = s/L
z = x + theta*(x - prev(x))
p = T(alpha, z)
next x = p
next theta = if dot(z - p, p - x) >= 0 then 0 else 1
next d = if n == 1 then norm(p - x) else d
next s = if norm(p - x) > d⁺ and s > 1 then max(0.96*s, 1) else s
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "greedy-fista",
        name: "Greedy FISTA".into(),
        summary: "Full inertia and a long step, kept in check by restarts.",
        citation: "J. Liang, T. Luo and C.-B. Schönlieb, Improving “fast iterative shrinkage-thresholding \
            algorithm”: faster, smarter and greedier (2022)",
        inertial: true,
        needs: vec![Need::Lipschitz],
        parameters: vec![step(1.3)],
        conditions: vec![
            Condition::within("step", "0 < αL < 2", |_| Domain::Open(0.0, 2.0)),
            Condition::no_theorem("we know of no proof that it converges"),
        ],
        iteration: ITERATION,
        ..MethodEntry::plain(3, |settings| {
            Box::new(Greedy { step: settings.number("step"), inertia: 1.0, first_move: None })
        })
    }
}

struct Greedy {
    step: f64,
    inertia: f64,
    first_move: Option<f64>,
}

impl Method for Greedy {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (x, inertia, alpha) = (cx.x(), self.inertia, self.step / cx.lipschitz());
        let z = cx.extrapolate(inertia);
        let p = cx.forward_backward(alpha, z);
        self.inertia = if cx.inner((z, p), (p, x)) >= 0.0 { 0.0 } else { 1.0 };
        let moved = cx.distance(p, x);
        if moved > *self.first_move.get_or_insert(moved) && self.step > 1.0 {
            self.step = (0.96 * self.step).max(1.0);
        }
        Ok(Step::to(p, alpha).with_inertia(inertia))
    }
}
