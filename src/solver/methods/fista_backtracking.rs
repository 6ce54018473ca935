//! FISTA with its authors' own backtracking: `x⁺ = T_α(z)` for the first `α = σθᵏ` with
//! `f(x⁺) ≤ f(z) + ⟨x⁺ − z, Fz⟩ + ‖x⁺ − z‖²/(2α)`. The next `z` is `x⁺ + θₙ(x⁺ − x)`, so the schedule runs one
//! index behind that of `fista`.

use super::*;

const ITERATION: &str = "
state s = sigma

z = x + inertia(n - 1)*(x - prev(x))
search alpha from s by theta
    p = T(alpha, z)
until 2*alpha*(f(p) - f(z) - dot(p - z, F(z))) <= norm(p - z)^2
next x = p
next s = if warm_start then alpha else sigma
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "fista-backtracking",
        name: "FISTA-backtracking".into(),
        summary: "FISTA with a linesearch on values of f, which cost half a gradient.",
        citation: BECK_TEBOULLE,
        inertial: true,
        needs: vec![Need::Value],
        parameters: vec![sigma(), theta(), inertia(Schedule::FISTA), warm_start()],
        conditions: vec![Condition::FISTA_INERTIA, Condition::steps_never_grow(|_| 1.0)],
        iteration: ITERATION,
        ..MethodEntry::plain(4, |settings| {
            Box::new(FistaBacktracking {
                search: Backtracking::new(settings),
                inertia: settings.sequence("inertia"),
            })
        })
    }
}

struct FistaBacktracking {
    search: Backtracking,
    inertia: Sequence,
}

impl Method for FistaBacktracking {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let inertia = if cx.n() == 1 { 0.0 } else { self.inertia.at(cx.n() - 1) };
        let z = cx.extrapolate(inertia);
        let (alpha, p) = self.search.search(cx, z, &|cx, step| {
            let p = cx.forward_backward(step, z);
            (p, Trial { step, left: 2.0 * step * cx.curvature_gap(z, p), right: cx.distance(p, z).powi(2) })
        })?;
        Ok(Step::to(p, alpha).with_inertia(inertia))
    }
}
