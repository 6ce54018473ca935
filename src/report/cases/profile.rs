//! Dolan and Moré's performance profile: the share of the cases in which a solver reaches the target within a
//! multiple of the least cost at which any does.

use super::{CaseReport, Entrant};
use crate::experiment::measured::{Measured, chased_share};
use crate::report::Format;
use crate::report::results::target_name;
use crate::report::svg::lines::{LineChart, Series, Style};
use crate::report::svg::scale::Scale;
use crate::report::table::{Cell, Table};

/// The cost of one value of `f`. A typed method may spend nothing, which has no multiples.
const LEAST_COST: f64 = 0.5;

impl Entrant<'_> {
    /// The multiple and the share at 1, and wherever the share rises after that.
    fn steps(&self) -> Vec<[f64; 2]> {
        let ratio = |measured: &&Measured| {
            let cost = |index| measured.cost(index).map(|cost| cost.max(LEAST_COST));
            let own = cost(self.index)?;
            Some(own / (0..measured.case.solvers.len()).filter_map(cost).fold(own, f64::min))
        };
        let mut ratios: Vec<f64> = self.cases.iter().filter_map(ratio).collect();
        ratios.sort_by(f64::total_cmp);
        let mut steps = vec![[1.0, 0.0]];
        for (below, ratio) in ratios.into_iter().enumerate() {
            steps.pop_if(|[last, _]| *last == ratio);
            steps.push([ratio, (below + 1) as f64 / self.cases.len() as f64]);
        }
        steps
    }
}

impl CaseReport<'_> {
    /// As SVG.
    pub fn profile(&self) -> String {
        let steps: Vec<_> = self.entrants.iter().map(Entrant::steps).collect();
        let end = steps.iter().flatten().fold(2.0, |end: f64, [ratio, _]| end.max(ratio * 1.15));
        let series = |(place, steps): (usize, &Vec<[f64; 2]>)| {
            let ends = steps.iter().skip(1).map(|[ratio, _]| *ratio).chain([end]);
            let points = steps.iter().zip(ends).flat_map(|(&[from, share], to)| [[from, share], [to, share]]);
            Series {
                label: self.entrants[place].label.into(),
                style: Style::Solver(place),
                points: points.collect(),
            }
        };
        LineChart {
            x_title: &format!("Cost to reach {}, ÷ the least", self.target_name()),
            y_title: "Share of the cases",
            x: Scale::new([1.0, end], true),
            y: Scale::new([0.0, 1.0], false).padded(),
            series: steps.iter().enumerate().map(series).collect(),
        }
        .to_svg()
    }

    pub(super) fn profile_steps(&self) -> Table {
        let mut rows = Vec::new();
        for entrant in &self.entrants {
            for step in entrant.steps() {
                let [ratio, share] = step.map(|value| Cell::Number(value, Format::Exact));
                rows.push(vec![Cell::text(entrant.label), ratio, share]);
            }
        }
        Table { headers: ["label", "ratio", "share"].map(str::to_owned).into(), rows }
    }

    pub(super) fn target_name(&self) -> String {
        let Measured { metric, target, .. } = self.cases[0];
        if self.cases.iter().any(|measured| (measured.metric, measured.target) != (metric, target)) {
            return "each case’s target".into();
        }
        match target {
            Some(target) => target_name(target),
            None => {
                format!("{:.0}% of the best gain in {}", 100.0 * chased_share(metric), metric.entry().title)
            }
        }
    }
}
