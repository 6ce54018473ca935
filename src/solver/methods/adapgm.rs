//! The adaptive proximal gradient method. With `s = x − x⁻`, `d = Fx − Fx⁻`, `ℓ = ⟨d, s⟩/‖s‖²` and
//! `c = ‖d‖²/⟨d, s⟩`: `α⁺ = α·min(√(1 + α/α⁻), 1/(2√max(0, αℓ(αc − 1))))`, `x⁺ = T_{α⁺}(x)`.

use super::*;

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "adapgm",
        name: "adaPGM",
        summary: "Reads the step size off the last two gradients: no L and no trials.",
        citation: "P. Latafat, A. Themelis, L. Stella and P. Patrinos, Adaptive proximal algorithms for convex \
            optimization under local Lipschitz continuity of the gradient (2024)",
        parameters: vec![alpha1()],
        pseudocode: vec![
            r"s = x - x^-,\quad d = Fx - Fx^-",
            r"\ell = \langle d, s\rangle / \|s\|^2,\quad c = \|d\|^2 / \langle d, s\rangle",
            r"\alpha^+ = \alpha \min\left(\sqrt{1 + \alpha/\alpha^-},\ \frac{1}{2\sqrt{\max(0, \alpha\ell(\alpha c - 1))}}\right)",
            STEP_FROM_X,
            ACCEPT_P,
        ],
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
