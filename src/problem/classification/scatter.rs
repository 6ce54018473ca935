//! A plane through the space of the features, on which the rows and the classes' regions are drawn.

use super::features::{Features, Labelled};
use crate::problem::dense::Dense;
use crate::problem::view::{Dot, Scatter};
use crate::vector::dot;

/// The scores are computed at this many knots a side. They are smooth, so the cells between are interpolated.
const KNOTS: usize = 41;
const CELLS: usize = 240;
const MOST_DOTS: usize = 1500;

pub struct Slice {
    pub scatter: Scatter,
    /// The `h` of each knot, from the top row down, and then of each dot.
    responses: Dense<f64>,
}

/// The first class with the highest score.
pub fn winner(scores: impl Iterator<Item = f64>) -> usize {
    scores.enumerate().fold((0, f64::NEG_INFINITY), |best, next| if next.1 > best.1 { next } else { best }).0
}

impl Slice {
    pub fn new(labelled: &Labelled, features: &Features) -> Self {
        let Labelled { table, names, classes, held_out } = labelled;
        let count = table.inputs.len().min(MOST_DOTS);
        let shown: Vec<usize> = (0..count).map(|index| index * table.inputs.len() / count).collect();
        let scaled: Vec<Vec<f64>> = shown.iter().map(|row| features.scaled(&table.inputs[*row])).collect();
        let principal = (table.input_names.len() > 2).then(|| Principal::of(&scaled));
        let place = |(row, scaled): (&usize, &Vec<f64>)| match (&principal, &table.inputs[*row][..]) {
            (Some(principal), _) => principal.place(scaled),
            (None, values) => [values[0], values.get(1).copied().unwrap_or((row + 1) as f64)],
        };
        let places: Vec<[f64; 2]> = shown.iter().zip(&scaled).map(place).collect();
        let ranges = [0, 1].map(|axis| range(places.iter().map(|place| place[axis])));

        let [[left, right], [bottom, top]] = ranges;
        let knot = |index: usize| {
            let [across, down] =
                [index % KNOTS, index / KNOTS].map(|index| index as f64 / (KNOTS - 1) as f64);
            let place = [left + (right - left) * across, top + (bottom - top) * down];
            principal.as_ref().map_or_else(|| features.scaled(&place), |principal| principal.point(place))
        };
        let rows = (0..KNOTS * KNOTS).map(knot).chain(scaled.iter().cloned());
        let responses = Dense::new(features.of(knot(0)).len(), rows.flat_map(|row| features.of(row)));
        let axes = match &table.input_names[..] {
            [only] => [only, "row"].map(str::to_owned),
            [first, second] => [first.clone(), second.clone()],
            _ => ["first principal component", "second principal component"].map(str::to_owned),
        };
        let dots = shown.iter().zip(places).map(|(&row, place)| Dot {
            place,
            class: classes[row],
            held_out: held_out[row],
        });
        let (rows, features) = (table.inputs.len(), table.input_names.len());
        let scatter = Scatter {
            axes,
            ranges,
            classes: names.clone(),
            dots: dots.collect(),
            cells: CELLS,
            rows,
            features,
        };
        Self { scatter, responses }
    }

    pub fn draw(&self, weights: &[f64]) -> Vec<f64> {
        let classes = weights.chunks_exact(self.responses.columns());
        let scores: Vec<Vec<f64>> = classes.map(|weights| self.responses.times(weights).collect()).collect();
        let between = |cell: usize| {
            let at = (cell as f64 + 0.5) * (KNOTS - 1) as f64 / CELLS as f64;
            (at as usize, at.fract())
        };
        let mix = |a: f64, b: f64, share: f64| a + share * (b - a);
        let mut winners = Vec::with_capacity(CELLS * CELLS + self.scatter.dots.len());
        for (above, down) in (0..CELLS).map(between) {
            let line = |scores: &Vec<f64>| -> [f64; KNOTS] {
                std::array::from_fn(|knot| {
                    mix(scores[above * KNOTS + knot], scores[(above + 1) * KNOTS + knot], down)
                })
            };
            let lines: Vec<_> = scores.iter().map(line).collect();
            let cell = |(left, across): (usize, f64)| {
                winner(lines.iter().map(|line| mix(line[left], line[left + 1], across)))
            };
            winners.extend((0..CELLS).map(between).map(cell).map(|class| class as f64));
        }
        let dots = KNOTS * KNOTS..scores[0].len();
        winners.extend(dots.map(|index| winner(scores.iter().map(|scores| scores[index])) as f64));
        winners
    }
}

/// That of the values, with a margin.
fn range(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let [low, high] = values.fold([f64::NAN; 2], |[low, high], value| [low.min(value), high.max(value)]);
    let margin = if low < high { 0.08 * (high - low) } else { low.abs().max(1.0) };
    [low - margin, high + margin]
}

/// The plane along which some points spread the most.
struct Principal {
    centre: Vec<f64>,
    axes: [Vec<f64>; 2],
}

impl Principal {
    /// By power iteration. A picture needs no more than a rough answer.
    fn of(points: &[Vec<f64>]) -> Self {
        let length = points[0].len();
        let mean =
            |feature: usize| points.iter().map(|point| point[feature]).sum::<f64>() / points.len() as f64;
        let centre: Vec<f64> = (0..length).map(mean).collect();
        let centred =
            points.iter().flat_map(|point| point.iter().zip(&centre).map(|(value, mean)| value - mean));
        let (centred, mut axes) = (Dense::new(length, centred), [vec![0.0; length], vec![0.0; length]]);
        for which in 0..2 {
            let mut axis: Vec<f64> =
                (1..=length).map(|index| libm::sin((index * (which + 1)) as f64)).collect();
            for _ in 0..50 {
                centred.gradient(&axis.clone(), |_| 0.0, &mut axis);
                let shared = dot(&axis, &axes[0]);
                axis.iter_mut().zip(&axes[0]).for_each(|(value, first)| *value -= shared * first);
                let size = dot(&axis, &axis).sqrt().max(f64::MIN_POSITIVE.sqrt());
                axis.iter_mut().for_each(|value| *value /= size);
            }
            axes[which] = axis;
        }
        Self { centre, axes }
    }

    fn place(&self, point: &[f64]) -> [f64; 2] {
        self.axes.each_ref().map(|axis| dot(axis, point) - dot(axis, &self.centre))
    }

    fn point(&self, [across, up]: [f64; 2]) -> Vec<f64> {
        let [first, second] = &self.axes;
        self.centre
            .iter()
            .zip(first)
            .zip(second)
            .map(|((centre, a), b)| centre + across * a + up * b)
            .collect()
    }
}
