//! Regression with an extreme learning machine: `½‖Hw − y‖² + λ‖w‖₁`, where `H` holds the responses
//! of random, fixed sigmoid nodes and only their output weights `w` are learnt.

use std::sync::Arc;

use serde::Serialize;

use super::Metric;
use super::inputs::Inputs;
use super::penalty::Penalty;
use super::prepared::{Composite, Prepared};
use super::spec::{Kind, Spec};
use super::view::{Curve, Plot, View};
use super::vocabulary::{box_part, lambda, read_box, seed, up_to};
use crate::error::{Error, Result};
use crate::imaging::random::{Random, Stream};
use crate::limits;
use crate::parameter::fields::{Field, Object};
use crate::parameter::variant::Variant;
use crate::parameter::{Parameter, Settings};
use crate::vector::{Real, add_scaled, convert, dot};

/// A regression, as an experiment describes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RegressionSpec {
    /// The `[x, y]` pairs to fit, or the path of a CSV file. Without them, the sine is fitted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<Vec<[f64; 2]>>,
    /// How many random points of the sine to fit.
    pub count: usize,
    /// The number of hidden nodes.
    pub nodes: usize,
    /// Draws the nodes and the points.
    pub seed: u64,
    pub lambda: f64,
    /// The least and the greatest output weight.
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    pub bounds: Option<[f64; 2]>,
}

impl Kind for RegressionSpec {
    fn entry() -> Variant {
        let parameters = vec![
            Parameter::letter("count", "N", "random points of the sine", 10.0)
                .integer(2.0, 100.0)
                .within(up_to(limits::POINTS)),
            Parameter::letter("nodes", "m", "hidden nodes", 100.0)
                .integer(5.0, 300.0)
                .within(up_to(limits::NODES)),
            seed("draws the nodes and the points"),
            lambda(1e-5),
        ];
        let formula = r"\tfrac12 \|Hx - y\|^2 + \lambda \|x\|_1";
        Variant {
            parts: vec![box_part([-1.0, 1.0])],
            ..Variant::new("regression", "Regression", formula, parameters)
        }
    }

    fn read(object: &mut Object, settings: &Settings) -> Result<Self> {
        Ok(Self {
            points: object.optional("points", points)?,
            count: settings.number("count") as usize,
            nodes: settings.number("nodes") as usize,
            seed: settings.number("seed") as u64,
            lambda: settings.number("lambda"),
            bounds: read_box(object)?,
        })
    }
}

fn points(field: Field) -> Result<Vec<[f64; 2]>> {
    if let Some(name) = field.value.as_str() {
        if cfg!(target_arch = "wasm32") {
            return Err(
                field.error("is a path, which only the command line can read; give the points as a list")
            );
        }
        let bytes = std::fs::read(field.folder.join(name))
            .map_err(|cause| Error::file(name, format!("cannot be read: {cause}")))?;
        let listed = serde_json::json!(crate::text::read_points(&bytes, name)?);
        return points(Field::new(&listed, &field.path));
    }
    let points = field.list(limits::POINTS, |point| point.pair())?;
    if points.is_empty() { Err(field.error("needs at least one point")) } else { Ok(points) }
}

impl Spec for RegressionSpec {
    fn metrics(&self) -> Vec<Metric> {
        vec![Metric::Mse, Metric::Objective]
    }

    fn prepare<T: Real>(&self, _: &Inputs) -> Result<Box<dyn Prepared<T>>> {
        Ok(Box::new(Regression::new(self)))
    }
}

/// The nodes see inputs in `[−REACH, REACH]`. A user's points are mapped there, where sigmoids still bend.
const REACH: f64 = 4.0;
const GRID_POINTS: usize = 801;

struct Data<T> {
    curve: Curve,
    nodes: usize,
    /// The nodes' responses, a row for each training point and for each point of the curve.
    training: Vec<T>,
    grid: Vec<T>,
    lipschitz: f64,
}

#[derive(Clone)]
struct Regression<T> {
    data: Arc<Data<T>>,
    lambda: f64,
    bounds: Option<[f64; 2]>,
}

impl<T: Real> Regression<T> {
    fn new(spec: &RegressionSpec) -> Self {
        let (curve, [left, right]) = curve(spec);
        let mut random = Random::new(spec.seed, Stream::Nodes);
        let nodes: Vec<[f64; 2]> =
            (0..spec.nodes).map(|_| [(); 2].map(|()| random.uniform(-1.0, 1.0))).collect();
        let responses = |x: f64| {
            let input = REACH * (2.0 * (x - left) / (right - left) - 1.0);
            nodes.iter().map(move |[weight, bias]| T::of(1.0 / (1.0 + libm::exp(-(weight * input + bias)))))
        };
        let training: Vec<T> = curve.points.iter().flat_map(|point| responses(point[0])).collect();
        let grid = curve.x.iter().flat_map(|&x| responses(x)).collect();
        let lipschitz = largest_eigenvalue(&training, spec.nodes);
        let data = Data { curve, nodes: spec.nodes, training, grid, lipschitz };
        Self { data: Arc::new(data), lambda: spec.lambda, bounds: spec.bounds }
    }

    /// The fitted function at each point of the curve.
    fn fit(&self, weights: &[T]) -> impl Iterator<Item = f64> {
        self.data.grid.chunks_exact(self.data.nodes).map(|row| dot(row, weights))
    }

    fn residuals(&self, weights: &[T]) -> impl Iterator<Item = (&[T], f64)> {
        let rows = self.data.training.chunks_exact(self.data.nodes).zip(&self.data.curve.points);
        rows.map(|(row, point)| (row, dot(row, weights) - point[1]))
    }

    fn squared_error(&self, weights: &[T]) -> f64 {
        self.residuals(weights).map(|(_, residual)| residual * residual).sum()
    }
}

/// The curve, and the range that it spans.
fn curve(spec: &RegressionSpec) -> (Curve, [f64; 2]) {
    let grid = |[left, right]: [f64; 2]| -> Vec<f64> {
        (0..GRID_POINTS).map(|i| left + (right - left) * i as f64 / (GRID_POINTS - 1) as f64).collect()
    };
    if let Some(points) = &spec.points {
        let extreme = |pick: fn(f64, f64) -> f64| points.iter().map(|point| point[0]).fold(f64::NAN, pick);
        let (left, right) = (extreme(f64::min), extreme(f64::max));
        let room = if left < right { 0.0 } else { left.abs().max(1.0) };
        let range = [left - room, right + room];
        return (Curve { x: grid(range), target: None, points: points.clone() }, range);
    }
    let mut random = Random::new(spec.seed, Stream::Points);
    let points = (0..spec.count).map(|_| random.uniform(-REACH, REACH)).map(|x| [x, libm::sin(x)]).collect();
    let x = grid([-REACH, REACH]);
    (Curve { target: Some(x.iter().map(|&x| libm::sin(x)).collect()), x, points }, [-REACH, REACH])
}

/// That of `HᵀH`, from above: for a positive `H`, the largest ratio in a power iteration is a bound.
fn largest_eigenvalue<T: Real>(matrix: &[T], columns: usize) -> f64 {
    let (mut v, mut bound) = (vec![1.0; columns], f64::INFINITY);
    for _ in 0..20 {
        let mut image = vec![0.0; columns];
        for row in matrix.chunks_exact(columns) {
            let product: f64 = row.iter().zip(&v).map(|(h, v)| h.wide() * v).sum();
            image.iter_mut().zip(row).for_each(|(image, h)| *image += product * h.wide());
        }
        bound = image.iter().zip(&v).map(|(image, v)| image / v).fold(0.0, f64::max);
        v = image.iter().map(|image| image / bound).collect();
    }
    bound
}

impl<T: Real> Plot for Regression<T> {
    fn curve(&self) -> &Curve {
        &self.data.curve
    }

    fn draw(&self, x: &[f64]) -> Vec<f64> {
        self.fit(&convert(x)).collect()
    }
}

impl<T: Real> Prepared<T> for Regression<T> {
    fn for_solver(&self) -> Composite<T> {
        Composite::new(self.clone(), Penalty::l1(self.lambda, self.bounds))
    }

    fn view(&self) -> View<'_> {
        View::Plot(self)
    }

    fn start(&self) -> Vec<T> {
        vec![T::zero(); self.data.nodes]
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        out.fill(T::zero());
        for (row, residual) in self.residuals(x) {
            out.iter_mut().zip(row).for_each(|(out, &response)| *out += T::of(residual) * response);
        }
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.data.lipschitz)
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        Some(self.squared_error(x) / 2.0)
    }

    /// `½‖H(p − x)‖²`.
    fn curvature_gap(&mut self, x: &[T], _fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        add_scaled(scratch, p, -T::one(), x);
        let rows = self.data.training.chunks_exact(self.data.nodes);
        Some(rows.map(|row| dot(row, scratch).powi(2)).sum::<f64>() / 2.0)
    }

    /// The error is against the sine where that is known, and otherwise against the training points.
    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        (metric == Metric::Mse).then(|| match &self.data.curve.target {
            Some(target) => {
                self.fit(x).zip(target).map(|(fit, y)| (fit - y).powi(2)).sum::<f64>() / target.len() as f64
            }
            None => self.squared_error(x) / self.data.curve.points.len() as f64,
        })
    }

    fn scale(&self) -> f64 {
        self.data.curve.points.iter().map(|point| point[1].abs()).fold(1.0, f64::max)
    }
}
