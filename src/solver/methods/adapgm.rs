//! The adaptive proximal gradient method. With `s = x − x⁻`, `d = Fx − Fx⁻`, `ℓ = ⟨d, s⟩/‖s‖²` and
//! `c = ‖d‖²/⟨d, s⟩`: `α⁺ = α·min(√(1 + α/α⁻), 1/(2√max(0, αℓ(αc − 1))))`, `x⁺ = T_{α⁺}(x)`.

use super::*;

const ITERATION: &str = "
state alpha = alpha1
state rho = 1  # the ratio of the last two steps

s = x - prev(x)
d = F(x) - F(prev(x))
c = ((alpha*norm(d))^2 - alpha*dot(d, s))/norm(s)^2
next rho = if norm(s) > 0 then min(sqrt(1 + rho), 0.5/sqrt(max(c, 0))) else rho
next alpha = if norm(s) > 0 then min(alpha*rho⁺, 1e12) else alpha
next x = T(alpha⁺, x)
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "adapgm",
        name: "adaPGM".into(),
        summary: "Reads the step size off the last two gradients: no L and no trials.",
        citation: "P. Latafat, A. Themelis, L. Stella and P. Patrinos, Adaptive proximal algorithms for convex \
            optimization under local Lipschitz continuity of the gradient (2024)",
        parameters: vec![alpha1()],
        iteration: ITERATION,
        theory: Theory::SMOOTH,
        ..MethodEntry::plain(3, |settings| {
            Box::new(Adaptive { alpha: settings.number("alpha1"), growth: 1.0 })
        })
    }
}

struct Adaptive {
    alpha: f64,
    /// `α/α⁻`.
    growth: f64,
}

impl Method for Adaptive {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (x, before, alpha) = (cx.x(), cx.past(1), self.alpha);
        let moved = cx.distance(x, before);
        if moved > 0.0 {
            // αℓ(αc − 1), multiplied out so that ⟨d, s⟩ = 0 does no harm.
            let excess = ((alpha * cx.gradient_distance(x, before)).powi(2)
                - alpha * cx.gradient_inner(x, before))
                / (moved * moved);
            self.growth = (1.0 + self.growth).sqrt().min(0.5 / excess.max(0.0).sqrt());
            self.alpha = (alpha * self.growth).min(LARGEST);
        }
        cx.keep(x);
        Ok(Step::to(cx.forward_backward(self.alpha, x), self.alpha))
    }
}
