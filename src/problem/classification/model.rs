//! A classification's data, and its `f`. An iterate holds `W` class by class.

use std::sync::{Arc, OnceLock};

use super::ClassificationSpec;
use super::features::{Features, Labelled};
use super::loss::Loss;
use super::scatter::{Slice, winner};
use super::table::TABLE;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Metric;
use crate::problem::dense::Dense;
use crate::problem::penalty::Penalty;
use crate::problem::prepared::{Composite, Prepared};
use crate::problem::view::{Figure, Plot, View};
use crate::problem::vocabulary::check_size;
use crate::text::Dataset;
use crate::vector::{Real, add_scaled};

/// The training rows or the test rows.
struct Rows<T> {
    /// `Hᵀ`, so that the loops run along the many rows and not along the few weights.
    responses: Dense<T>,
    classes: Vec<usize>,
}

impl<T: Real> Rows<T> {
    /// Class by class, each row's score.
    fn score(&self, weights: &[T], width: usize, scores: &mut [T]) {
        for (weights, scores) in weights.chunks_exact(width).zip(scores.chunks_exact_mut(self.classes.len()))
        {
            self.responses.transposed_times(weights, scores);
        }
    }

    /// Copies the scores of one row to `out`.
    fn gather(&self, scores: &[T], row: usize, out: &mut [f64]) {
        out.iter_mut()
            .enumerate()
            .for_each(|(class, out)| *out = scores[class * self.classes.len() + row].wide());
    }
}

struct Data<T> {
    labelled: Labelled,
    features: Features,
    /// The length of `h`.
    width: usize,
    training: Rows<T>,
    test: Rows<T>,
    lipschitz: f64,
    /// Made when the problem is first drawn.
    slice: OnceLock<Slice>,
}

#[derive(Clone)]
pub struct Classifier<T> {
    data: Arc<Data<T>>,
    loss: Loss,
    lambda: f64,
    bounds: Option<[f64; 2]>,
    /// Scratch space for the scores of all the rows and of one, at a point and along a step from it.
    scores: [Vec<T>; 2],
    row: [Vec<f64>; 2],
}

impl<T: Real> Classifier<T> {
    pub fn new(spec: &ClassificationSpec, table: Dataset<String>) -> Result<Self> {
        let (count, given) = (table.inputs.len(), table.input_names.len());
        let (field, width) =
            if spec.nodes == 0 { (TABLE, given + 1) } else { ("problem.nodes", spec.nodes + 1) };
        check_size(TABLE, count, given).and(check_size(field, count, width)).and(check_size(
            field,
            given,
            spec.nodes.max(1),
        ))?;
        let labelled = Labelled::new(spec, table)?;
        let (inputs, classes) = (&labelled.table.inputs, labelled.names.len());
        if count * width * classes > limits::CLASSIFIER_WORK {
            let reason = format!(
                "makes {count} rows times {} weights, and the limit on that product is {}",
                width * classes,
                limits::CLASSIFIER_WORK
            );
            return Err(Error::field(field, reason));
        }
        let features =
            Features::new(spec, &labelled.rows(false).map(|row| &inputs[row][..]).collect::<Vec<_>>());
        let [training, test] = [false, true].map(|held_out| {
            let rows: Vec<_> =
                labelled.rows(held_out).map(|row| features.of(features.scaled(&inputs[row]))).collect();
            Rows {
                responses: Dense::new(rows.len(), (0..width).flat_map(|j| rows.iter().map(move |h| h[j]))),
                classes: labelled.rows(held_out).map(|row| labelled.classes[row]).collect(),
            }
        });
        let ClassificationSpec { loss, lambda, bounds, .. } = *spec;
        let lipschitz =
            loss.curvature() * loss.weight(training.classes.len()) * training.responses.squared_norm();
        let data =
            Arc::new(Data { labelled, features, width, training, test, lipschitz, slice: OnceLock::new() });
        let (scores, row) = (vec![T::zero(); count * classes], vec![0.0; classes]);
        Ok(Self { data, loss, lambda, bounds, scores: [scores.clone(), scores], row: [row.clone(), row] })
    }

    fn slice(&self) -> &Slice {
        self.data.slice.get_or_init(|| Slice::new(&self.data.labelled, &self.data.features))
    }

    /// The sum over the training rows, or else the test rows, of `term` of their scores and their class.
    fn sum(&mut self, x: &[T], test: bool, term: impl Fn(&[f64], usize) -> f64) -> f64 {
        let (rows, [scores, _], [row, _]) =
            (if test { &self.data.test } else { &self.data.training }, &mut self.scores, &mut self.row);
        rows.score(x, self.data.width, scores);
        let terms = rows.classes.iter().enumerate().map(|(index, &class)| {
            rows.gather(scores, index, row);
            term(row, class)
        });
        terms.sum()
    }

    fn weight(&self) -> f64 {
        self.loss.weight(self.data.training.classes.len())
    }
}

impl<T: Real> Plot for Classifier<T> {
    fn figure(&self) -> Figure {
        Figure::Scatter(self.slice().scatter.clone())
    }

    fn draw(&self, x: &[f64]) -> Vec<f64> {
        self.slice().draw(x)
    }
}

impl<T: Real> Prepared<T> for Classifier<T> {
    fn for_solver(&self) -> Composite<T> {
        Composite::new(self.clone(), Penalty::l1(self.lambda, self.bounds))
    }

    fn view(&self) -> View<'_> {
        View::Plot(self)
    }

    fn scale(&self) -> f64 {
        1.0
    }

    /// Where a plane parts the classes, longer weights are always better.
    fn may_lack_minimum(&self) -> bool {
        self.loss == Loss::Logistic && self.lambda == 0.0 && self.bounds.is_none()
    }

    fn notes(&self) -> Vec<String> {
        self.data.labelled.table.notes.clone()
    }

    fn start(&self) -> Vec<T> {
        vec![T::zero(); self.data.width * self.data.labelled.names.len()]
    }

    fn operator(&mut self, x: &[T], out: &mut [T]) {
        let (weight, rows, [scores, _], [row, _]) =
            (self.weight(), &self.data.training, &mut self.scores, &mut self.row);
        let count = rows.classes.len();
        rows.score(x, self.data.width, scores);
        for (index, &class) in rows.classes.iter().enumerate() {
            rows.gather(scores, index, row);
            self.loss.slopes(row, class);
            row.iter().enumerate().for_each(|(class, slope)| scores[class * count + index] = T::of(*slope));
        }
        for (out, slopes) in out.chunks_exact_mut(self.data.width).zip(scores.chunks_exact(count)) {
            out.iter_mut()
                .zip(rows.responses.times(slopes))
                .for_each(|(out, sum)| *out = T::of(weight * sum));
        }
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.data.lipschitz)
    }

    fn smooth(&mut self, x: &[T]) -> Option<f64> {
        let loss = self.loss;
        Some(self.weight() * self.sum(x, false, |scores, class| loss.value(scores, class)))
    }

    fn curvature_gap(&mut self, x: &[T], _fx: &[T], p: &[T], scratch: &mut [T]) -> Option<f64> {
        let (weight, rows, [scores, changes], [row, change]) =
            (self.weight(), &self.data.training, &mut self.scores, &mut self.row);
        add_scaled(scratch, p, -T::one(), x);
        rows.score(x, self.data.width, scores);
        rows.score(scratch, self.data.width, changes);
        let gaps = (0..rows.classes.len()).map(|index| {
            rows.gather(scores, index, row);
            rows.gather(changes, index, change);
            self.loss.gap(row, change)
        });
        Some(weight * gaps.sum::<f64>())
    }

    fn measure(&mut self, metric: Metric, x: &[T]) -> Option<f64> {
        let test = match metric {
            Metric::Accuracy => !self.data.test.classes.is_empty(),
            Metric::TrainingAccuracy => false,
            _ => return None,
        };
        let count = if test { &self.data.test } else { &self.data.training }.classes.len();
        Some(
            self.sum(x, test, |scores, class| f64::from(winner(scores.iter().copied()) == class))
                / count as f64,
        )
    }
}
