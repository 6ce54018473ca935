//! The solvers' last iterates, drawn over the problem's data.

use super::Track;
use super::escape::file_stem;
use super::svg::lines::{LineChart, Series, Style};
use super::svg::scale::{Scale, extent};
use crate::problem::view::{Curve, Figure, Scatter, Signal};

/// The name and the text of each file. There is a drawing for each track.
pub fn files(figure: &Figure, tracks: &[Track], drawings: &[Vec<f64>]) -> Vec<(String, String)> {
    let mut files = Vec::new();
    for (index, (track, drawing)) in tracks.iter().zip(drawings).enumerate() {
        let name = |extension| format!("{}.{extension}", file_stem(index, &track.row.label));
        match figure {
            Figure::Curve(curve) => return vec![("fits.svg".into(), fits(curve, tracks, drawings))],
            Figure::Signal(signal) => {
                files.push((name("svg"), stems(signal, index, track, drawing)));
                files.push((name("csv"), drawing.iter().map(|value| format!("{value:?}\n")).collect()));
            }
            Figure::Scatter(scatter) => files.push((name("svg"), regions(scatter, drawing))),
        }
    }
    files
}

/// A regression's points and each solver's fit, which has a value for each of the curve's `x`.
fn fits(curve: &Curve, tracks: &[Track], fits: &[Vec<f64>]) -> String {
    let along = |values: &[f64]| curve.x.iter().zip(values).map(|(&x, &y)| [x, y]).collect();
    let mut series = Vec::new();
    if let Some(target) = &curve.target {
        series.push(Series { label: "sin x".into(), style: Style::Reference, points: along(target) });
    }
    for (index, (track, fit)) in tracks.iter().zip(fits).enumerate() {
        series.push(Series { label: track.caption(), style: Style::Solver(index), points: along(fit) });
    }
    series.push(Series { label: "Training points".into(), style: Style::Dots, points: curve.points.clone() });

    let data = curve.points.iter().map(|point| point[1]).chain(curve.target.iter().flatten().copied());
    let y = Scale::new(extent(data), false).padded().padded().padded();
    let x = Scale::new(extent(curve.x.iter().copied()), false);
    let [x_title, y_title] = &curve.titles;
    LineChart { x_title, y_title, x, y, series }.to_svg()
}

fn stems(signal: &Signal, index: usize, track: &Track, x: &[f64]) -> String {
    let spikes = |values: &[f64]| {
        (1..).map(f64::from).zip(values).filter(|(_, y)| **y != 0.0).map(|(x, y)| [x, *y]).collect()
    };
    let truth = signal.truth.iter().map(|truth| Series {
        label: "Truth".into(),
        style: Style::Dots,
        points: spikes(truth),
    });
    let series = truth
        .chain([Series { label: track.caption(), style: Style::Stems(index), points: spikes(x) }])
        .collect();
    let heights = signal.truth.as_deref().unwrap_or(x).iter().copied().chain([0.0]);
    let (x, y) = (
        Scale::new([0.0, signal.length as f64 + 1.0], false),
        Scale::new(extent(heights), false).widened(0.1),
    );
    LineChart { x_title: "Index", y_title: "Value", x, y, series }.to_svg()
}

fn regions(scatter: &Scatter, winners: &[f64]) -> String {
    let Scatter { axes, ranges: [[left, right], [bottom, top]], classes, dots, cells, .. } = scatter;
    let corner = |column: usize, row: usize| {
        let [across, down] = [column, row].map(|index| index as f64 / *cells as f64);
        [left + (right - left) * across, top + (bottom - top) * down]
    };
    let mut areas = vec![Vec::new(); classes.len()];
    for (row, line) in winners.chunks_exact(*cells).take(*cells).enumerate() {
        let mut column = 0;
        for run in line.chunk_by(|a, b| a == b) {
            let corners = [corner(column, row), corner(column + run.len(), row + 1)];
            areas.get_mut(run[0] as usize).into_iter().for_each(|area| area.extend(corners));
            column += run.len();
        }
    }
    let areas = areas.into_iter().enumerate().map(|(class, points)| Series {
        label: String::new(),
        style: Style::Area(class),
        points,
    });
    let rows = classes.iter().enumerate().map(|(class, label)| {
        let points = dots.iter().filter(|dot| dot.class == class).map(|dot| dot.place).collect();
        Series { label: label.clone(), style: Style::Class(class), points }
    });
    let [x, y] = scatter.ranges.map(|range| Scale::new(range, false));
    LineChart { x_title: &axes[0], y_title: &axes[1], x, y, series: areas.chain(rows).collect() }.to_svg()
}
