//! Problems in two variables, whose whole paths can be drawn.

use serde::Serialize;

use super::inputs::Inputs;
use super::penalty::Penalty;
use super::prepared::{Composite, Prepared};
use super::spec::{Kind, Spec};
use super::view::{Landscape, View};
use super::vocabulary::{angle, box_part, lambda, read_box};
use super::{Metric, Traits, gap_between};
use crate::error::Result;
use crate::parameter::fields::Object;
use crate::parameter::variant::{Choice, Variant};
use crate::parameter::{Domain, Parameter, Settings};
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

const SHAPE: Choice<Shape> = Choice {
    name: "shape",
    title: "Shape",
    options: &[
        ("quadratic", "Quadratic", Shape::Quadratic),
        ("quartic", "Quartic (no L)", Shape::Quartic),
        ("rotation", "Rotation (no f)", Shape::Rotation),
    ],
};

impl Kind for PlaneSpec {
    fn entry() -> Variant {
        let parameters = vec![
            Parameter::number(["condition", "κ", r"\kappa"], "how narrow the valley is", 20.0)
                .log(1.0, 1000.0)
                .within(Domain::Closed(1.0, 1e8)),
            angle("the valley's direction, in degrees", 30.0),
            Parameter::letter("damping", "d", "how strongly the rotation pulls inwards", 0.0)
                .within(Domain::Closed(0.0, 1e6)),
            lambda(0.0).linear(0.0, 1.0),
        ];
        let formula = r"0 \in Fx + \lambda\,\partial \|x\|_1";
        let parts = vec![SHAPE.part(), box_part([-1.0, 1.0])];
        Variant { parts, ..Variant::new("plane", "The plane", formula, parameters) }
    }

    fn read(object: &mut Object, settings: &Settings) -> Result<Self> {
        Ok(Self {
            shape: SHAPE.read(object)?,
            condition: settings.number("condition"),
            angle: settings.number("angle"),
            centre: object.or("centre", [0.0, 0.0], |field| field.pair())?,
            damping: settings.number("damping"),
            lambda: settings.number("lambda"),
            bounds: read_box(object)?,
            start: object.or("start", [-3.0, 0.5], |field| field.pair())?,
        })
    }
}

impl Spec for PlaneSpec {
    fn metrics(&self) -> Vec<Metric> {
        [Metric::Distance].into_iter().chain(self.traits().gradient.then_some(Metric::Objective)).collect()
    }

    fn traits(&self) -> Traits {
        Traits {
            gradient: self.shape != Shape::Rotation,
            lipschitz: self.shape != Shape::Quartic,
            ..Traits::IDEAL
        }
    }

    fn prepare<T: Real>(&self, _: &Inputs) -> Result<Box<dyn Prepared<T>>> {
        Ok(Box::new(Plane::new(self)))
    }
}

#[derive(Clone)]
struct Plane {
    spec: PlaneSpec,
    /// The unit vector along the valley.
    valley: [f64; 2],
    solution: [f64; 2],
}

impl Plane {
    fn new(spec: &PlaneSpec) -> Self {
        let (sin, cos) = libm::sincos(spec.angle.to_radians());
        let mut plane = Self { spec: spec.clone(), valley: [cos, sin], solution: spec.centre };
        plane.solution = plane.solve();
        plane
    }

    /// `F(x)`, and `f(x)` if there is one.
    fn evaluate(&self, x: [f64; 2]) -> ([f64; 2], Option<f64>) {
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

impl Landscape for Plane {
    fn solution(&self) -> [f64; 2] {
        self.solution
    }

    fn objective(&self, x: [f64; 2]) -> Option<f64> {
        let inside = self.spec.bounds.is_none_or(|[low, high]| x.iter().all(|x| (low..=high).contains(x)));
        let value = self.evaluate(x).1? + self.spec.lambda * (x[0].abs() + x[1].abs());
        Some(if inside { value } else { f64::INFINITY })
    }

    fn field(&self, x: [f64; 2]) -> [f64; 2] {
        self.evaluate(x).0
    }
}

impl<T: Real> Prepared<T> for Plane {
    fn for_solver(&self) -> Composite<T> {
        Composite::new(self.clone(), Penalty::l1(self.spec.lambda, self.spec.bounds))
    }

    fn view(&self) -> View<'_> {
        View::Plane(self)
    }

    fn start(&self) -> Vec<T> {
        self.spec.start.map(T::of).to_vec()
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        out.copy_from_slice(&self.evaluate(point(x)).0.map(T::of));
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

    fn curvature_gap(&mut self, x: &[T], fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        Some(gap_between([self.smooth(p)?, self.smooth(x)?], x, fx, p, scratch))
    }

    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        let [a, b] = point(x);
        (metric == Metric::Distance).then(|| libm::hypot(a - self.solution[0], b - self.solution[1]))
    }

    fn scale(&self) -> f64 {
        self.spec.start.iter().chain(&self.spec.centre).fold(1.0, |size, x| x.abs().max(size))
    }
}
