//! The random nodes, and the places at which their fit is drawn.

use super::RegressionSpec;
use crate::imaging::random::{Random, Stream};
use crate::problem::view::Curve;
use crate::vector::Real;

/// The nodes see inputs in `[−REACH, REACH]`. A user's points are mapped there, where sigmoids still bend.
pub const REACH: f64 = 4.0;
const GRID_POINTS: usize = 801;

type Rows = Vec<Vec<f64>>;

pub struct Nodes {
    /// Of each input.
    pub ranges: Vec<[f64; 2]>,
    /// For each node, a weight for each input and then a bias.
    coefficients: Vec<f64>,
}

impl Nodes {
    pub fn new(spec: &RegressionSpec, ranges: Vec<[f64; 2]>) -> Self {
        let mut random = Random::new(spec.seed, Stream::Nodes);
        let coefficients = (0..spec.nodes * (ranges.len() + 1)).map(|_| random.uniform(-1.0, 1.0)).collect();
        Self { ranges, coefficients }
    }

    /// A row of every node's response for each row of inputs.
    pub fn responses<T: Real>(&self, rows: &[Vec<f64>]) -> Vec<T> {
        let inputs = self.ranges.len();
        // A sum over many inputs would otherwise saturate every sigmoid.
        let reach = REACH / (inputs as f64).sqrt();
        let mut responses = Vec::with_capacity(rows.len() * self.coefficients.len() / (inputs + 1));
        for row in rows {
            let map =
                |(x, [left, right]): (&f64, &[f64; 2])| reach * (2.0 * (x - left) / (right - left) - 1.0);
            let mapped: Vec<f64> = row.iter().zip(&self.ranges).map(map).collect();
            responses.extend(self.coefficients.chunks_exact(inputs + 1).map(|node| {
                let sum: f64 = node.iter().zip(&mapped).map(|(weight, x)| weight * x).sum();
                T::of(1.0 / (1.0 + libm::exp(-(sum + node[inputs]))))
            }));
        }
        responses
    }
}

pub fn points_of_the_sine(spec: &RegressionSpec) -> Rows {
    let mut random = Random::new(spec.seed, Stream::Points);
    (0..spec.count).map(|_| random.uniform(-REACH, REACH)).map(|x| vec![x, libm::sin(x)]).collect()
}

/// Never empty, even where an input is constant.
pub fn range(rows: &[Vec<f64>], input: usize) -> [f64; 2] {
    let extreme = |pick: fn(f64, f64) -> f64| rows.iter().map(|row| row[input]).fold(f64::NAN, pick);
    let (left, right) = (extreme(f64::min), extreme(f64::max));
    let room = if left < right { 0.0 } else { left.abs().max(1.0) };
    [left - room, right + room]
}

/// The curve, and the inputs at each of its places.
pub fn curve(spec: &RegressionSpec, rows: &[Vec<f64>], ranges: &[[f64; 2]]) -> (Curve, Rows) {
    let last = ranges.len();
    let name = |column: usize, usual: &str| {
        spec.names.as_ref().map_or(usual.to_owned(), |names| names[column].clone())
    };
    if let [[left, right]] = *ranges {
        let place = |i| left + (right - left) * i as f64 / (GRID_POINTS - 1) as f64;
        let x: Vec<f64> = (0..GRID_POINTS).map(place).collect();
        let drawn = x.iter().map(|&x| vec![x]).collect();
        let target = spec.points.is_none().then(|| x.iter().map(|&x| libm::sin(x)).collect());
        let points = rows.iter().map(|row| [row[0], row[1]]).collect();
        return (Curve { x, target, points, titles: [name(0, "x"), name(1, "y")] }, drawn);
    }
    // Several inputs have no one axis, so the points are ranked by y, and the fit is drawn through them.
    let mut sorted: Vec<&Vec<f64>> = rows.iter().collect();
    sorted.sort_by(|a, b| a[last].total_cmp(&b[last]));
    let ranked = || sorted.iter().zip(1_u32..).map(|(&row, rank)| (f64::from(rank), row));
    let stride = rows.len().div_ceil(GRID_POINTS);
    let (x, drawn) = ranked().step_by(stride).map(|(rank, row)| (rank, row.clone())).unzip();
    let points = ranked().map(|(rank, row)| [rank, row[last]]).collect();
    let titles = [format!("rank, fitted from {last} inputs"), name(last, "y")];
    (Curve { x, target: None, points, titles }, drawn)
}
