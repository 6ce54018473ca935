//! Sparse recovery: `½‖Ax − b‖² + λ‖x‖₁`, from `x = 0`.

use std::sync::Arc;

use serde::Serialize;

use super::Metric;
use super::dense::Dense;
use super::inputs::{Form, Inputs, Reference, read_source};
use super::penalty::Penalty;
use super::prepared::{Composite, Prepared};
use super::spec::{Kind, Spec};
use super::view::{Figure, Plot, Signal, View};
use super::vocabulary::{box_part, check_size, lambda, read_box, seed, up_to};
use crate::error::{Error, Result};
use crate::imaging::metrics::decibels;
use crate::imaging::random::{Random, Stream};
use crate::limits::MATRIX_SIDE;
use crate::parameter::fields::{Field, Object};
use crate::parameter::variant::{Content, Part, Variant};
use crate::parameter::{Domain, LARGEST, Parameter, Settings};
use crate::vector::{Real, add_scaled, convert, dot};

const MATRIX: &str = "problem.matrix";
const DATA: &str = "problem.data";
const TRUTH: &str = "problem.truth";

/// A sparse recovery, as an experiment describes it. Without a `matrix`, everything is drawn.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct LassoSpec {
    /// `A`, as its rows or a file.
    #[serde(skip_serializing_if = "Option::is_none")]
    matrix: Option<Numbers>,
    /// `b`, as a list or a file.
    #[serde(skip_serializing_if = "Option::is_none")]
    data: Option<Numbers>,
    /// The signal that made the data, if it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    truth: Option<Numbers>,
    rows: usize,
    columns: usize,
    spikes: usize,
    noise: f64,
    seed: u64,
    lambda: f64,
    /// The least and the greatest value of each variable.
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    bounds: Option<[f64; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Numbers {
    File(String),
    List(Vec<f64>),
    Rows(Vec<Vec<f64>>),
}

impl Numbers {
    fn read(field: Field) -> Result<Self> {
        if field.value.is_string() {
            read_source(field, &[]).map(Self::File)
        } else if field.value[0].is_array() {
            field.rows(MATRIX_SIDE).map(Self::Rows)
        } else {
            field.list(MATRIX_SIDE, |number| number.number(Domain::ANY)).map(Self::List)
        }
    }

    /// A list is one row.
    fn rows<'a>(&'a self, field: &str, inputs: &'a Inputs) -> Result<&'a [Vec<f64>]> {
        let rows = match self {
            Self::File(_) => inputs.matrix(field)?,
            Self::List(list) => std::slice::from_ref(list),
            Self::Rows(rows) => rows,
        };
        check_size(field, rows.len(), rows.first().map_or(0, Vec::len))?;
        match rows.iter().flatten().find(|value| !Domain::ANY.contains(**value)) {
            Some(value) => {
                Err(Error::field(field, format!("has the number {value:e}, and the limit is {LARGEST:e}")))
            }
            None => Ok(rows),
        }
    }

    /// One row or one column, with a number for each of the matrix's `count` `lines`.
    fn vector(&self, field: &str, inputs: &Inputs, count: usize, lines: &str) -> Result<Vec<f64>> {
        let rows = self.rows(field, inputs)?;
        let reason = match [rows.len(), rows[0].len()] {
            [1, length] | [length, 1] if length == count => return Ok(rows.concat()),
            [1, length] | [length, 1] => format!("has {length} numbers, but the matrix has {count} {lines}"),
            [rows, columns] => format!("must be one row or one column, not {rows}×{columns}"),
        };
        Err(Error::field(field, reason))
    }
}

impl Kind for LassoSpec {
    fn entry() -> Variant {
        let count = |name, symbol, meaning, default, [least, most]: [f64; 2]| {
            Parameter::letter(name, symbol, meaning, default).integer(least, most).within(up_to(MATRIX_SIDE))
        };
        let noise = Parameter::number(
            ["noise", "noise", r"\text{noise}"],
            "standard deviation of the added noise",
            0.01,
        );
        let parameters = vec![
            lambda(0.02).log(1e-4, 2.0),
            count("rows", "m", "measurements", 80.0, [10.0, 300.0]),
            count("columns", "n", "unknowns", 200.0, [60.0, 1000.0]),
            count("spikes", "k", "unknowns that are not zero", 10.0, [1.0, 60.0])
                .within(Domain::Closed(0.0, MATRIX_SIDE as f64)),
            noise.linear(0.0, 0.2).within(Domain::Closed(0.0, 1e3)),
            seed("draws the matrix, the spikes and the noise"),
        ];
        let file =
            |name, title, replaces| Part { name, title, content: Content::File { samples: &[], replaces } };
        let parts = vec![
            file("matrix", "Matrix A", &["rows", "columns", "spikes", "noise", "seed"]),
            file("data", "Data b", &[]),
            file("truth", "True x", &[]),
            box_part([0.0, 2.0]),
        ];
        let formula = r"\tfrac12 \|Ax - b\|^2 + \lambda \|x\|_1";
        Variant { parts, ..Variant::new("lasso", "Sparse recovery", formula, parameters) }
    }

    fn read(object: &mut Object, settings: &Settings) -> Result<Self> {
        let count = |name| settings.number(name) as usize;
        let spec = Self {
            matrix: object.optional("matrix", Numbers::read)?,
            data: object.optional("data", Numbers::read)?,
            truth: object.optional("truth", Numbers::read)?,
            rows: count("rows"),
            columns: count("columns"),
            spikes: count("spikes"),
            noise: settings.number("noise"),
            seed: settings.number("seed") as u64,
            lambda: settings.number("lambda"),
            bounds: read_box(object)?,
        };
        match (&spec.matrix, &spec.data, &spec.truth) {
            (Some(_), Some(_), _) => Ok(spec),
            (Some(_), None, _) => Err(Error::field(DATA, "is missing, and a `matrix` needs it")),
            (None, None, None) if spec.spikes > spec.columns => Err(Error::field(
                "problem.spikes",
                format!("is {}, more than the {} columns", spec.spikes, spec.columns),
            )),
            (None, None, None) => check_size("problem.columns", spec.rows, spec.columns).map(|()| spec),
            (None, ..) => Err(Error::field(MATRIX, "is missing, and `data` or a `truth` needs it")),
        }
    }
}

impl Spec for LassoSpec {
    fn metrics(&self) -> Vec<Metric> {
        let has_truth = self.matrix.is_none() || self.truth.is_some();
        [Metric::Mse, Metric::Snr].into_iter().filter(|_| has_truth).chain([Metric::Objective]).collect()
    }

    fn files(&self) -> Vec<Reference<'_>> {
        let fields = [(MATRIX, &self.matrix), (DATA, &self.data), (TRUTH, &self.truth)].into_iter();
        let files = fields.filter_map(|(field, numbers)| match numbers {
            Some(Numbers::File(source)) => Some(Reference { field, source, form: Form::Matrix, crop: None }),
            _ => None,
        });
        files.collect()
    }

    fn prepare<T: Real>(&self, inputs: &Inputs) -> Result<Box<dyn Prepared<T>>> {
        let (matrix, observed, truth) = match (&self.matrix, &self.data) {
            (Some(matrix), Some(data)) => {
                let rows = matrix.rows(MATRIX, inputs)?;
                let truth =
                    self.truth.as_ref().map(|truth| truth.vector(TRUTH, inputs, rows[0].len(), "columns"));
                let observed = data.vector(DATA, inputs, rows.len(), "rows")?;
                (Dense::new(rows[0].len(), rows.iter().flatten().copied()), observed, truth.transpose()?)
            }
            _ => self.draw(),
        };
        let lipschitz = matrix.squared_norm();
        if !lipschitz.is_normal() {
            return Err(Error::field(MATRIX, "is all zeros, or too small to compute with"));
        }
        let signal = Signal { length: matrix.columns(), truth };
        let data = Arc::new(Data { matrix, observed, signal, lipschitz });
        Ok(Box::new(Lasso { data, lambda: self.lambda, bounds: self.bounds }))
    }
}

impl LassoSpec {
    /// The columns have a length of about 1, and the spikes either sign and a height from ½ to 1½.
    fn draw<T: Real>(&self) -> (Dense<T>, Vec<f64>, Option<Vec<f64>>) {
        let normals = |stream| Random::new(self.seed, stream).normals();
        let entries = normals(Stream::Matrix).take(self.rows * self.columns);
        let matrix = Dense::new(self.columns, entries.map(|entry| entry / (self.rows as f64).sqrt()));

        let (mut places, mut truth) = (Vec::from_iter(0..self.columns), vec![0.0; self.columns]);
        let mut heights = Random::new(self.seed, Stream::Points);
        for &place in Random::new(self.seed, Stream::Split).choose(&mut places, self.spikes) {
            let height = heights.uniform(-1.0, 1.0);
            truth[place] = height + height.signum() / 2.0;
        }
        let signal: Vec<T> = convert(&truth);
        let observed = matrix
            .times(&signal)
            .zip(normals(Stream::Noise))
            .map(|(b, draw)| b + self.noise * draw)
            .collect();
        (matrix, observed, Some(truth))
    }
}

struct Data<T> {
    matrix: Dense<T>,
    observed: Vec<f64>,
    signal: Signal,
    lipschitz: f64,
}

#[derive(Clone)]
struct Lasso<T> {
    data: Arc<Data<T>>,
    lambda: f64,
    bounds: Option<[f64; 2]>,
}

impl<T: Real> Plot for Lasso<T> {
    fn figure(&self) -> Figure {
        Figure::Signal(self.data.signal.clone())
    }

    fn draw(&self, x: &[f64]) -> Vec<f64> {
        x.to_vec()
    }
}

impl<T: Real> Prepared<T> for Lasso<T> {
    fn for_solver(&self) -> Composite<T> {
        Composite::new(self.clone(), Penalty::l1(self.lambda, self.bounds))
    }

    fn view(&self) -> View<'_> {
        View::Plot(self)
    }

    /// A small matrix needs a large `x` to reach the data.
    fn scale(&self) -> f64 {
        (dot(&self.data.observed, &self.data.observed) / self.data.lipschitz).sqrt().max(1.0)
    }

    fn start(&self) -> Vec<T> {
        vec![T::zero(); self.data.signal.length]
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        self.data.matrix.gradient(x, |row| self.data.observed[row], out);
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.data.lipschitz)
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        Some(self.data.matrix.squared_error(x, |row| self.data.observed[row]) / 2.0)
    }

    /// `½‖A(p − x)‖²`.
    fn curvature_gap(&mut self, x: &[T], _fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        add_scaled(scratch, p, -T::one(), x);
        Some(self.data.matrix.squared_error(scratch, |_| 0.0) / 2.0)
    }

    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        let truth = self.data.signal.truth.as_ref()?;
        let error = || x.iter().zip(truth).map(|(x, truth)| (x.wide() - truth).powi(2)).sum::<f64>();
        match metric {
            Metric::Mse => Some(error() / truth.len() as f64),
            Metric::Snr => Some(decibels(error() / dot(truth, truth))),
            _ => None,
        }
    }
}
