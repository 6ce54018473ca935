//! Regression with an extreme learning machine: `½‖Hw − y‖² + λ‖w‖₁`, where `H` holds the responses
//! of random, fixed sigmoid nodes and only their output weights `w` are learnt.

mod machine;
mod points;
mod units;

use std::sync::Arc;

use serde::Serialize;

use super::Metric;
use super::columns::Columns;
use super::dense::Dense;
use super::inputs::Inputs;
use super::penalty::Penalty;
use super::prepared::{Composite, Prepared};
use super::spec::{Kind, Spec};
use super::view::{Curve, Figure, Plot, View};
use super::vocabulary::{box_part, lambda, read_box, seed, up_to};
use crate::error::{Error, Result};
use crate::limits;
use crate::parameter::fields::Object;
use crate::parameter::variant::Variant;
use crate::parameter::{Parameter, Setting, Settings};
use crate::vector::{Real, add_scaled, convert};
use machine::{Nodes, REACH, curve, points_of_the_sine, range};
pub use points::Points;
use units::Units;

/// A regression, as an experiment describes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RegressionSpec {
    /// The points to fit, each as its inputs and then its y, or the path of a table. Without them, the sine is fitted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<Vec<Vec<f64>>>,
    /// What the points' columns are called.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<Vec<String>>,
    // Used up in reading the table, whose points then stand in its place.
    #[serde(flatten)]
    pub columns: Columns,
    #[serde(skip)]
    pub notes: Vec<String>,
    pub standardize: bool,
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
            Parameter::new(
                ["standardize", "standardize", r"\text{standardize}"],
                "fit y shifted to mean 0 and scaled to deviation 1",
                Setting::Flag(false),
            ),
        ];
        let formula = r"\tfrac12 \|Hx - y\|^2 + \lambda \|x\|_1";
        Variant {
            parts: vec![box_part([-1.0, 1.0])],
            ..Variant::new("regression", "Regression", formula, parameters)
        }
    }

    fn read(object: &mut Object, settings: &Settings) -> Result<Self> {
        let columns = Columns::read(object)?;
        let points = object.optional("points", Ok)?;
        let is_file = points.as_ref().is_some_and(|field| field.value.is_string());
        if columns != Columns::default() && !is_file {
            return Err(Error::field(
                "problem.points",
                "must be a file for `inputs`, `target`, `decimal` or `dates`",
            ));
        }
        let table = points.map(|field| Points::read(field, &columns)).transpose()?.unwrap_or_default();
        let names = object.optional("names", |field| {
            let names = field.list(points::MOST_INPUTS + 1, |name| name.text().map(str::to_owned))?;
            let fits = table.rows.first().is_none_or(|row| row.len() == names.len());
            if fits { Ok(names) } else { Err(field.error("must have a name for each number of a point")) }
        })?;
        let own = !table.rows.is_empty();
        Ok(Self {
            points: own.then_some(table.rows),
            names: names.or(is_file.then_some(table.names)).filter(|_| own),
            columns: Columns::default(),
            notes: table.notes,
            standardize: settings.flag("standardize"),
            count: settings.number("count") as usize,
            nodes: settings.number("nodes") as usize,
            seed: settings.number("seed") as u64,
            lambda: settings.number("lambda"),
            bounds: read_box(object)?,
        })
    }
}

impl Spec for RegressionSpec {
    fn metrics(&self) -> Vec<Metric> {
        vec![Metric::Mse, Metric::Objective]
    }

    fn prepare<T: Real>(&self, _: &Inputs) -> Result<Box<dyn Prepared<T>>> {
        let regression = Regression::<T>::new(self);
        // Sums of squares of y have to stay finite.
        if regression.scale() > libm::pow(T::max_value().wide(), 0.4) {
            return Err(Error::field(
                "problem.points",
                "has a y too large for this precision; turn on `standardize`",
            ));
        }
        Ok(Box::new(regression))
    }
}

struct Data<T> {
    curve: Curve,
    /// The nodes' responses, a row for each training point and for each point of the curve.
    training: Dense<T>,
    grid: Dense<T>,
    /// What is fitted: each point's y, less the level of `units` and divided by their spread.
    targets: Vec<f64>,
    units: Units,
    lipschitz: f64,
    notes: Vec<String>,
}

#[derive(Clone)]
struct Regression<T> {
    data: Arc<Data<T>>,
    lambda: f64,
    bounds: Option<[f64; 2]>,
}

impl<T: Real> Regression<T> {
    fn new(spec: &RegressionSpec) -> Self {
        let sine = spec.points.is_none().then(|| points_of_the_sine(spec));
        let rows = spec.points.as_ref().or(sine.as_ref()).expect("there is one or the other");
        let inputs = rows[0].len() - 1;
        let y: Vec<f64> = rows.iter().map(|row| row[inputs]).collect();
        let range = |input| if sine.is_some() { [-REACH, REACH] } else { range(rows, input) };
        let nodes = Nodes::new(spec, (0..inputs).map(range).collect());
        let (curve, drawn) = curve(spec, rows, &nodes.ranges);

        let (own_units, mut notes) = (Units::of(&y), spec.notes.clone());
        let units = if spec.standardize { own_units } else { Units::UNCHANGED };
        if !spec.standardize && sine.is_none() {
            notes.extend(own_units.warning(y.len(), spec.lambda));
        }
        let training: Vec<T> = nodes.responses(rows);
        let data = Data {
            curve,
            lipschitz: largest_eigenvalue(&training, spec.nodes),
            training: Dense::of(spec.nodes, training),
            grid: Dense::of(spec.nodes, nodes.responses(&drawn)),
            targets: y.iter().map(|y| (y - units.level) / units.spread).collect(),
            units,
            notes,
        };
        Self { data: Arc::new(data), lambda: spec.lambda, bounds: spec.bounds }
    }

    /// The fitted function at each point of the curve, in the user's units.
    fn fit(&self, weights: &[T]) -> impl Iterator<Item = f64> {
        let Units { level, spread } = self.data.units;
        self.data.grid.times(weights).map(move |fit| level + spread * fit)
    }

    fn squared_error(&self, weights: &[T]) -> f64 {
        self.data.training.squared_error(weights, |row| self.data.targets[row])
    }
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
    fn figure(&self) -> Figure {
        Figure::Curve(self.data.curve.clone())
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
        vec![T::zero(); self.data.grid.columns()]
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        self.data.training.gradient(x, |row| self.data.targets[row], out);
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
        Some(self.data.training.squared_error(scratch, |_| 0.0) / 2.0)
    }

    /// The error is against the sine where that is known, and otherwise against the training points.
    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        let spread = self.data.units.spread;
        (metric == Metric::Mse).then(|| match &self.data.curve.target {
            Some(target) => {
                self.fit(x).zip(target).map(|(fit, y)| (fit - y).powi(2)).sum::<f64>() / target.len() as f64
            }
            None => self.squared_error(x) / self.data.targets.len() as f64 * spread * spread,
        })
    }

    fn scale(&self) -> f64 {
        self.data.targets.iter().map(|y| y.abs()).fold(1.0, f64::max)
    }

    fn notes(&self) -> Vec<String> {
        self.data.notes.clone()
    }
}

#[cfg(test)]
mod tests;
