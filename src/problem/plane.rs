//! Problems in two variables, whose whole paths can be drawn.

use serde::Serialize;

use super::regularizer::Penalty;
use super::{DIVERGENCE_FACTOR, Metric, Problem};
use crate::vector::Real;

/// A problem in the plane, as an experiment describes it. `g` is `lambda·‖x‖₁` and the box.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PlaneSpec {
    pub shape: Shape,
    /// The valley's curvature across it, divided by that along it.
    pub condition: f64,
    /// The valley's direction, in degrees.
    pub angle: f64,
    /// Where `F` is zero.
    pub centre: [f64; 2],
    /// How strongly a rotation also pulls inwards.
    pub damping: f64,
    pub lambda: f64,
    /// The least and the greatest value of each variable.
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    pub bounds: Option<[f64; 2]>,
    pub start: [f64; 2],
}

/// With `d = x − centre`, and `Q` the matrix whose eigenvalues are 1 and `1/condition`:
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Shape {
    /// `f = ½q` with `q = ⟨d, Qd⟩`, so `L = 1`.
    Quadratic,
    /// `f = ½q + ¼q²`, whose gradient has no global Lipschitz constant.
    Quartic,
    /// `F = (d₂, −d₁) + damping·d`, the bilinear game: monotone, but no gradient.
    Rotation,
}

#[derive(Clone)]
pub struct Plane<T> {
    spec: PlaneSpec,
    /// The unit vector along the valley.
    valley: [f64; 2],
    penalty: Penalty<T>,
    solution: [f64; 2],
}

impl<T: Real> Plane<T> {
    pub fn new(spec: &PlaneSpec) -> Self {
        let (sin, cos) = libm::sincos(spec.angle.to_radians());
        let penalty = Penalty::l1(spec.lambda, spec.bounds);
        let mut plane = Self { spec: spec.clone(), valley: [cos, sin], penalty, solution: spec.centre };
        plane.solution = plane.solve();
        plane
    }

    pub fn solution(&self) -> [f64; 2] {
        self.solution
    }

    /// `F(x)`, and `f(x)` if there is one.
    pub fn evaluate(&self, x: [f64; 2]) -> ([f64; 2], Option<f64>) {
        let PlaneSpec { shape, condition, centre, damping, .. } = self.spec;
        let (d, [cos, sin]) = ([x[0] - centre[0], x[1] - centre[1]], self.valley);
        let (along, across) = (cos * d[0] + sin * d[1], cos * d[1] - sin * d[0]);
        let slope = [cos * along / condition - sin * across, sin * along / condition + cos * across];
        let q = along * along / condition + across * across;
        match shape {
            Shape::Quadratic => (slope, Some(q / 2.0)),
            Shape::Quartic => (slope.map(|slope| (1.0 + q) * slope), Some(q / 2.0 + q * q / 4.0)),
            Shape::Rotation => ([d[1] + damping * d[0], damping * d[1] - d[0]], None),
        }
    }

    /// `f + g`, infinite outside the box.
    pub fn objective(&self, x: [f64; 2]) -> Option<f64> {
        let inside = self.spec.bounds.is_none_or(|[low, high]| x.iter().all(|x| (low..=high).contains(x)));
        let value = self.evaluate(x).1? + self.spec.lambda * (x[0].abs() + x[1].abs());
        Some(if inside { value } else { f64::INFINITY })
    }

    /// Nested bisection, which owes nothing to the methods that it will judge. Solving for the second
    /// variable leaves a monotone inclusion in the first.
    fn solve(&self) -> [f64; 2] {
        // A trace of damping keeps the inner solution unique and continuous.
        let damping = self.spec.damping.max(1e-9);
        let damped = Self { spec: PlaneSpec { damping, ..self.spec.clone() }, ..self.clone() };
        let second = |first: f64| self.root(|second| damped.evaluate([first, second]).0[1]);
        let first = self.root(|first| damped.evaluate([first, second(first)]).0[0]);
        if self.spec.shape != Shape::Rotation || self.spec.damping > 1e-4 {
            return [first, second(first)];
        }
        // With so little damping the second variable is too sensitive to the first: swap their roles.
        let inner = |second: f64| self.root(|first| damped.evaluate([first, second]).0[0]);
        [first, self.root(|second| damped.evaluate([inner(second), second]).0[1])]
    }

    /// Solves `0 ∈ slope(t) + ∂g(t)` for an increasing `slope`.
    fn root(&self, slope: impl Fn(f64) -> f64) -> f64 {
        let reach =
            self.spec.condition.sqrt() * 4.0 * (1.0 + self.spec.centre[0].abs() + self.spec.centre[1].abs());
        let [mut low, mut high] = self.spec.bounds.unwrap_or([-reach, reach]);
        if (low..=high).contains(&0.0) && slope(0.0).abs() <= self.spec.lambda {
            return 0.0;
        }
        loop {
            let middle = (low + high) / 2.0;
            if middle <= low || middle >= high || high - low < 1e-18 {
                return middle;
            }
            if slope(middle) + self.spec.lambda * middle.signum() > 0.0 {
                high = middle
            } else {
                low = middle
            }
        }
    }
}

fn point<T: Real>(x: &[T]) -> [f64; 2] {
    [x[0].wide(), x[1].wide()]
}

impl<T: Real> Problem<T> for Plane<T> {
    fn start(&self) -> Vec<T> {
        self.spec.start.map(T::of).to_vec()
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        out.copy_from_slice(&self.evaluate(point(x)).0.map(T::of));
    }

    fn resolvent(&mut self, alpha: f64, x: &mut [T]) {
        self.penalty.prox(alpha, x);
    }

    fn project(&mut self, x: &mut [T]) -> bool {
        self.penalty.project(x)
    }

    fn lipschitz(&self) -> Option<f64> {
        match self.spec.shape {
            Shape::Quadratic => Some(1.0),
            Shape::Quartic => None,
            Shape::Rotation => Some(libm::hypot(1.0, self.spec.damping)),
        }
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        self.evaluate(point(x)).1
    }

    fn penalty(&mut self, x: &[T]) -> f64 {
        self.penalty.value(x)
    }

    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        let [a, b] = point(x);
        (metric == Metric::Distance).then(|| libm::hypot(a - self.solution[0], b - self.solution[1]))
    }

    fn divergence_radius(&self) -> f64 {
        DIVERGENCE_FACTOR
            * self.spec.start.iter().chain(&self.spec.centre).fold(1.0, |size, x| x.abs().max(size))
    }
}
