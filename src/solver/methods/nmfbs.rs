//! NMFBS: from `z = x + θₙ(x − x⁻)`, two of Tseng's steps: `p = T_α(z)`, `y = p + α(Fz − Fp)`, `r = T_α(y)`,
//! `x⁺ = r + α(Fy − Fr)`. `α` is the first `σθᵏ` with
//! `α²(‖Fz − Fp‖² + ‖Fy − Fr‖²) ≤ δ²(‖z − p‖² + ‖y − r‖²)`.

use super::*;

const ITERATION: &str = "
z = x + inertia*(x - prev(x))
search alpha from sigma by theta
    p = T(alpha, z)
    y = p + alpha*(F(z) - F(p))
    r = T(alpha, y)
until alpha*sqrt(norm(F(z) - F(p))^2 + norm(F(y) - F(r))^2)
    <= delta*sqrt(norm(z - p)^2 + norm(y - r)^2)
next x = r + alpha*(F(y) - F(r))
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "nmfbs",
        name: "NMFBS".into(),
        summary: "Inertia, then two corrected steps under one linesearch.",
        citation: "K. Kankam, W. Cholamjiak and P. Cholamjiak, Convergence analysis of a modified \
            forward-backward splitting algorithm for minimization and application to image recovery (2022)",
        inertial: true,
        parameters: vec![delta(0.9), sigma(), theta(), inertia(Schedule::summable(Schedule::FISTA))],
        conditions: vec![
            Condition::within("delta", "δ < 1", |_| Domain::Open(0.0, 1.0)),
            Condition::SUMMABLE_INERTIA,
        ],
        iteration: ITERATION,
        theory: Theory::SMOOTH,
        ..MethodEntry::plain(9, |settings| {
            Box::new(Nmfbs {
                search: Backtracking::new(settings),
                delta: settings.number("delta"),
                inertia: settings.sequence("inertia"),
            })
        })
    }
}

struct Nmfbs {
    search: Backtracking,
    delta: f64,
    inertia: Sequence,
}

impl Method for Nmfbs {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (inertia, delta) = (self.inertia.at(cx.n()), self.delta);
        let z = cx.extrapolate(inertia);
        let (alpha, next) = self.search.search(cx, z, &|cx, step| {
            let p = cx.forward_backward(step, z);
            let y = cx.correct(step, z, p);
            let r = cx.forward_backward(step, y);
            let left = step * libm::hypot(cx.gradient_distance(z, p), cx.gradient_distance(y, r));
            let right = delta * libm::hypot(cx.distance(z, p), cx.distance(y, r));
            (cx.correct(step, y, r), Trial { step, left, right })
        })?;
        Ok(Step::to(next, alpha).with_inertia(inertia))
    }
}
