//! Classification by `W` applied to a row's features, or to the responses of random sigmoid nodes.

mod features;
mod loss;
mod model;
mod scatter;
mod table;

use loss::Loss;
use serde::Serialize;
use table::{SAMPLES, TABLE, Table};

use super::Metric;
use super::columns::Columns;
use super::inputs::{Form, Inputs, Reference};
use super::prepared::Prepared;
use super::spec::{Kind, Spec};
use super::vocabulary::{box_part, lambda, read_box, seed};
use crate::error::Result;
use crate::limits;
use crate::parameter::fields::Object;
use crate::parameter::variant::{Choice, Content, Part, Variant};
use crate::parameter::{Domain, Parameter, Setting, Settings};
use crate::vector::Real;

/// A classification, as an experiment describes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ClassificationSpec {
    /// Rows of features, each with its class: a list, a file or `sample:NAME`.
    table: Table,
    #[serde(flatten)]
    columns: Columns,
    test: f64,
    seed: u64,
    standardize: bool,
    nodes: usize,
    loss: Loss,
    lambda: f64,
    /// The least and the greatest weight.
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    bounds: Option<[f64; 2]>,
}

const LOSS: Choice<Loss> = Choice {
    name: "loss",
    title: "Loss",
    options: &[("logistic", "Logistic", Loss::Logistic), ("squares", "Least squares", Loss::Squares)],
};

impl Kind for ClassificationSpec {
    fn entry() -> Variant {
        let nodes = Parameter::letter("nodes", "m", "hidden nodes; 0 is a linear model", 50.0);
        let test = Parameter::letter("test", "t", "share of the rows held out for testing", 0.25);
        let parameters = vec![
            lambda(1e-5),
            nodes.integer(0.0, 200.0).within(Domain::Closed(0.0, limits::NODES as f64)),
            test.linear(0.0, 0.9).within(Domain::Closed(0.0, 0.99)),
            seed("draws the nodes and the test rows"),
            Parameter::new(
                ["standardize", "standardize", r"\text{standardize}"],
                "scale each feature to mean 0 and deviation 1",
                Setting::Flag(true),
            ),
        ];
        let table = Part {
            name: "table",
            title: "Table",
            content: Content::File { samples: SAMPLES, replaces: &[] },
        };
        let parts = vec![table, LOSS.part(), box_part([-1.0, 1.0])];
        let formula = r"\ell(HW, Y) + \lambda \|W\|_1";
        Variant { parts, ..Variant::new("classification", "Classification", formula, parameters) }
    }

    fn read(object: &mut Object, settings: &Settings) -> Result<Self> {
        Ok(Self {
            table: object.or("table", Table::Named(format!("sample:{}", SAMPLES[0][0])), Table::read)?,
            columns: Columns::read(object)?,
            test: settings.number("test"),
            seed: settings.number("seed") as u64,
            standardize: settings.flag("standardize"),
            nodes: settings.number("nodes") as usize,
            loss: LOSS.read(object)?,
            lambda: settings.number("lambda"),
            bounds: read_box(object)?,
        })
    }
}

impl Spec for ClassificationSpec {
    fn metrics(&self) -> Vec<Metric> {
        vec![Metric::Accuracy, Metric::TrainingAccuracy, Metric::Objective]
    }

    fn files(&self) -> Vec<Reference<'_>> {
        let file =
            self.table.file().map(|source| Reference { field: TABLE, source, form: Form::Table, crop: None });
        file.into_iter().collect()
    }

    fn prepare<T: Real>(&self, inputs: &Inputs) -> Result<Box<dyn Prepared<T>>> {
        Ok(Box::new(model::Classifier::new(
            self,
            self.table.load(&self.columns.choice(), self.seed, inputs)?,
        )?))
    }
}
