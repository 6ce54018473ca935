//! Regression with an extreme learning machine: `½‖Hw − y‖² + λ‖w‖₁`, where `H` holds the responses
//! of random, fixed sigmoid nodes and only their output weights `w` are learnt.

use std::sync::Arc;

use serde::Serialize;

use super::regularizer::Penalty;
use super::{DIVERGENCE_FACTOR, Metric, Problem};
use crate::imaging::random::{Random, Stream};
use crate::vector::{Real, add_scaled, dot};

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

/// What a plot of a regression needs besides the fits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Curve {
    /// Where fits are evaluated.
    pub x: Vec<f64>,
    /// The true function there, if it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Vec<f64>>,
    /// The training points.
    pub points: Vec<[f64; 2]>,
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
pub struct Regression<T> {
    data: Arc<Data<T>>,
    penalty: Penalty<T>,
}

impl<T: Real> Regression<T> {
    pub fn new(spec: &RegressionSpec) -> Self {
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
        Self { data: Arc::new(data), penalty: Penalty::l1(spec.lambda, spec.bounds) }
    }

    pub fn curve(&self) -> &Curve {
        &self.data.curve
    }

    /// The fitted function at each point of the curve.
    pub fn fit(&self, weights: &[T]) -> impl Iterator<Item = f64> {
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

impl<T: Real> Problem<T> for Regression<T> {
    fn start(&self) -> Vec<T> {
        vec![T::zero(); self.data.nodes]
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        out.fill(T::zero());
        for (row, residual) in self.residuals(x) {
            out.iter_mut().zip(row).for_each(|(out, &response)| *out += T::of(residual) * response);
        }
    }

    fn resolvent(&mut self, alpha: f64, x: &mut [T]) {
        self.penalty.prox(alpha, x);
    }

    fn project(&mut self, x: &mut [T]) -> bool {
        self.penalty.project(x)
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.data.lipschitz)
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        Some(self.squared_error(x) / 2.0)
    }

    fn penalty(&mut self, x: &[T]) -> f64 {
        self.penalty.value(x)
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

    fn divergence_radius(&self) -> f64 {
        DIVERGENCE_FACTOR * self.data.curve.points.iter().map(|point| point[1].abs()).fold(1.0, f64::max)
    }
}
