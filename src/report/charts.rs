//! The charts of a race, as SVG.

use super::Track;
use super::quantity::{COST, OBJECTIVE, Quantity, Trend};
use super::svg::lines::{LineChart, Series, Style};
use super::svg::scale::{Scale, extent};
use crate::experiment::summary::Sample;

/// A falling quantity is drawn up to this many times its first value.
const HEADROOM: f64 = 1e3;

/// One quantity of every solver against another.
#[derive(Clone, Copy)]
pub struct Chart {
    pub x: Quantity,
    pub y: Quantity,
    pub log_x: bool,
    /// Where it is known, the objective is drawn as its gap to this.
    pub optimum: Option<f64>,
}

impl Chart {
    pub fn to_svg(self, tracks: &[Track]) -> String {
        let optimum = self.optimum.filter(|_| self.y.id == OBJECTIVE.id);
        let log_y = matches!(self.y.trend, Trend::Falls | Trend::Varies);
        let point = |sample: &Sample| {
            let (x, y) = ((self.x.read)(sample)?, (self.y.read)(sample)? - optimum.unwrap_or(0.0));
            (Scale::can_show(x, self.log_x) && Scale::can_show(y, log_y)).then_some([x, y])
        };
        let series = |(index, track): (usize, &Track)| Series {
            label: track.caption(),
            style: Style::Solver(index),
            points: track.trace.iter().filter_map(point).collect(),
        };
        let series: Vec<Series> = tracks.iter().enumerate().map(series).collect();
        let values = |axis: usize| series.iter().flat_map(|series| &series.points).map(move |p| p[axis]);

        // One solver that blows up must not flatten the rest.
        let [low, high] = extent(values(1));
        let range = match (self.y.trend, values(1).next()) {
            (Trend::Rises, Some(start)) => [low.max(start.min(0.0)), high],
            (Trend::Falls, Some(start)) => [low, high.min(start * HEADROOM)],
            _ => [low, high],
        };
        LineChart {
            x_title: if self.x.id == COST.id {
                "Cost (gradients + ½ function values)"
            } else {
                self.x.title
            },
            y_title: if optimum.is_some() { "Objective gap" } else { self.y.title },
            x: Scale::new(extent(values(0)), self.log_x),
            y: Scale::new(range, log_y).padded(),
            series,
        }
        .to_svg()
    }
}
