//! The proximal optimised gradient method. With `t⁺ = (1 + √(1 + 4t²))/2`, `β = (t − 1)/t⁺` and `η = t/t⁺`:
//! `u⁺ = x − αFx`, `z⁺ = u⁺ + β(u⁺ − u) + η(u⁺ − x) − (βα/ζ)(x − z)`, `ζ⁺ = α(1 + β + η)`, `x⁺ = prox_{ζ⁺g}(z⁺)`.

use super::*;

const ITERATION: &str = "
state t = 1
state zeta = 1
state u = x
state z = x

alpha = step/L
next t = (1 + sqrt(1 + 4*t^2))/2
beta = (t - 1)/t⁺
eta = t/t⁺
next u = x - alpha*F(x)
next z = u⁺ + beta*(u⁺ - u) + eta*(u⁺ - x) - beta*alpha/zeta*(x - z)
next zeta = alpha*(1 + beta + eta)
next x = prox(zeta⁺, z⁺)
report step = alpha
";

pub fn entry() -> MethodEntry {
    MethodEntry {
        id: "pogm",
        name: "POGM".into(),
        summary: "Two kinds of inertia, tuned to halve FISTA's worst-case error.",
        citation: "A. B. Taylor, J. M. Hendrickx and F. Glineur, Exact worst-case performance of first-order \
            methods for composite convex optimization (2017); in the form of D. Kim and J. A. Fessler (2018)",
        inertial: true,
        needs: vec![Need::Lipschitz],
        parameters: vec![step(1.0)],
        conditions: vec![
            Condition::within("step", "αL ≤ 1", |_| Domain::Above(0.0, 1.0)),
            Condition::no_theorem("its bound was found numerically, for a run of fixed length"),
        ],
        iteration: ITERATION,
        ..MethodEntry::plain(6, |settings| {
            Box::new(Pogm { step: settings.number("step"), t: 1.0, zeta: 1.0, last: None })
        })
    }
}

struct Pogm {
    step: f64,
    t: f64,
    zeta: f64,
    /// The last `u` and `z`.
    last: Option<[Point; 2]>,
}

impl Method for Pogm {
    fn step(&mut self, cx: &mut Context) -> Result<Step, Halt> {
        let (x, alpha) = (cx.x(), self.step / cx.lipschitz());
        let [last_u, last_z] = self.last.unwrap_or([x, x]);
        let t = (1.0 + (1.0 + 4.0 * self.t * self.t).sqrt()) / 2.0;
        let (beta, eta) = ((self.t - 1.0) / t, self.t / t);
        let u = cx.forward(alpha, x);
        let z = cx.momentum(u, &[(beta, u, last_u), (eta, u, x), (-beta * alpha / self.zeta, x, last_z)]);
        (self.t, self.zeta, self.last) = (t, alpha * (1.0 + beta + eta), Some([cx.keep(u), cx.keep(z)]));
        Ok(Step::to(cx.prox(self.zeta, z), alpha).with_inertia(beta))
    }
}
