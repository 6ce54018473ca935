//! From a table to what a classifier learns from: classes, a split, and each row's `h`.

use std::collections::BTreeSet;

use super::ClassificationSpec;
use super::table::TABLE;
use crate::error::{Error, Result};
use crate::imaging::random::{Random, Stream};
use crate::limits;
use crate::parameter::{Domain, LARGEST};
use crate::text::Dataset;
use crate::vector::dot;

pub struct Labelled {
    pub table: Dataset<String>,
    pub names: Vec<String>,
    /// For each row, its class among `names`, and whether it is held out.
    pub classes: Vec<usize>,
    pub held_out: Vec<bool>,
}

impl Labelled {
    pub fn new(spec: &ClassificationSpec, table: Dataset<String>) -> Result<Self> {
        let names: Vec<String> = BTreeSet::from_iter(&table.targets).into_iter().cloned().collect();
        if !(2..=limits::CLASSES).contains(&names.len()) {
            let (column, count) = (&table.target_name, names.len());
            let reason = format!(
                "needs 2 to {} classes, but “{column}” holds {count}; `target` names the column of the classes",
                limits::CLASSES
            );
            return Err(Error::field(TABLE, reason));
        }
        if let Some(value) = table.inputs.iter().flatten().find(|value| !Domain::ANY.contains(**value)) {
            return Err(Error::field(
                TABLE,
                format!("has the number {value:e}, and the limit is {LARGEST:e}"),
            ));
        }
        let classes: Vec<usize> =
            table.targets.iter().filter_map(|name| names.binary_search(name).ok()).collect();
        let (mut held_out, mut random) = (vec![false; classes.len()], Random::new(spec.seed, Stream::Split));
        for class in 0..names.len() {
            let mut rows: Vec<usize> = (0..classes.len()).filter(|row| classes[*row] == class).collect();
            // Every class keeps a row to learn from.
            let count = ((spec.test * rows.len() as f64).round() as usize).min(rows.len() - 1);
            random.choose(&mut rows, count).iter().for_each(|row| held_out[*row] = true);
        }
        Ok(Self { table, names, classes, held_out })
    }

    pub fn rows(&self, held_out: bool) -> impl Iterator<Item = usize> {
        (0..self.classes.len()).filter(move |row| self.held_out[*row] == held_out)
    }
}

/// From a row of the table to its `h`.
pub struct Features {
    /// The mean to take from each feature, and the deviation to divide it by.
    pub scaling: Vec<[f64; 2]>,
    /// Each node's weights, and then its bias.
    nodes: Vec<Vec<f64>>,
}

impl Features {
    pub fn new(spec: &ClassificationSpec, training: &[&[f64]]) -> Self {
        let scaling = |feature: usize| {
            let values = || training.iter().map(|row| row[feature]);
            let mean = values().sum::<f64>() / training.len() as f64;
            let deviation =
                (values().map(|value| (value - mean).powi(2)).sum::<f64>() / training.len() as f64).sqrt();
            // The deviation of a constant is zero, or the rounding of its mean.
            let varies = values().any(|value| value != training[0][feature]) && deviation > 0.0;
            if spec.standardize { [mean, if varies { deviation } else { 1.0 }] } else { [0.0, 1.0] }
        };
        let (count, mut random) = (training[0].len(), Random::new(spec.seed, Stream::Nodes));
        let nodes = (0..spec.nodes).map(|_| (0..=count).map(|_| random.uniform(-1.0, 1.0)).collect());
        Self { scaling: (0..count).map(scaling).collect(), nodes: nodes.collect() }
    }

    pub fn scaled(&self, row: &[f64]) -> Vec<f64> {
        row.iter().zip(&self.scaling).map(|(value, [mean, deviation])| (value - mean) / deviation).collect()
    }

    /// `h`, of a row that is scaled already.
    pub fn of(&self, mut scaled: Vec<f64>) -> Vec<f64> {
        scaled.push(1.0);
        if self.nodes.is_empty() {
            return scaled;
        }
        self.nodes.iter().map(|node| 1.0 / (1.0 + libm::exp(-dot(node, &scaled)))).chain([1.0]).collect()
    }
}
