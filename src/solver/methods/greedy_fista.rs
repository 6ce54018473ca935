//! Greedy FISTA: `θₙ = 1` and a step above `1/L`. The next extrapolation is dropped when
//! `⟨z − x⁺, x⁺ − x⟩ ≥ 0`, and `α ← max(0.96α, 1/L)` when a move is longer than the first.

use super::*;

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "greedy-fista",
        name: "Greedy FISTA",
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
        pseudocode: vec![
            EXTRAPOLATE,
            STEP_FROM_Z,
            ACCEPT_P,
            r"\theta_{n+1} = 0 \text{ if } \langle z - p, p - x\rangle \ge 0 \text{, else } 1",
            r"\text{if } \|p - x\| \text{ exceeds the first move, } \alpha^+ = \max(0.96 \cdot [[alpha]],\ 1/L)",
        ],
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
