//! Each solver's mean and spread over the cases.

use super::{CaseReport, Entrant};
use crate::experiment::measured::Measured;
use crate::experiment::summary::Status;
use crate::report::Format;
use crate::report::quantity::{COST, ITERATION, METRICS, Quantity, Trend};
use crate::report::svg::scale::extent;
use crate::report::table::{Cell, Table};

pub const TO_TARGET: &str = "cost_to_target";

/// One quantity, for each entrant.
struct Column {
    quantity: Quantity,
    spreads: Vec<Option<Spread>>,
}

struct Spread {
    runs: usize,
    mean: f64,
    /// The sample standard deviation, which one run does not have.
    deviation: Option<f64>,
    range: [f64; 2],
    best: bool,
}

impl Spread {
    fn of(values: &[f64]) -> Option<Self> {
        let (first, runs) = (*values.first()?, values.len());
        // Measured from the first, so that equal values have no spread at all.
        let mean = first + values.iter().map(|value| value - first).sum::<f64>() / runs as f64;
        let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        let deviation = (runs > 1).then(|| (squares / (runs - 1) as f64).sqrt());
        Some(Self { runs, mean, deviation, range: extent(values.iter().copied()), best: false })
    }
}

impl CaseReport<'_> {
    /// A row for each solver.
    pub fn means(&self) -> Table {
        let (columns, has_target) = (self.columns(), self.has_target());
        let row = |(place, entrant): (usize, &Entrant)| {
            let share = |count: usize| Cell::Text(format!("{count}/{}", entrant.cases.len()));
            let spreads = columns.iter().map(|Column { quantity, spreads }| match spreads[place] {
                Some(Spread { mean, deviation, best, .. }) => {
                    Cell::Spread { mean, deviation, format: quantity.format, best }
                }
                None => Cell::Missing,
            });
            let wins = entrant.cases.iter().filter(|measured| is_won(measured, entrant.index)).count();
            let failed = entrant.rows().filter(|row| row.status.has_failed()).count();
            let reached = entrant.cases.iter().filter_map(|measured| measured.cost(entrant.index)).count();
            let counts = [Some(wins), has_target.then_some(reached), Some(failed)].into_iter().flatten();
            [Cell::text(entrant.label)].into_iter().chain(counts.map(share)).chain(spreads).collect()
        };
        let leading = ["Solver", "Wins"].into_iter().chain(has_target.then_some("Reached")).chain(["Failed"]);
        Table {
            headers: leading.chain(columns.iter().map(|c| c.quantity.title)).map(str::to_owned).collect(),
            rows: self.entrants.iter().enumerate().map(row).collect(),
        }
    }

    /// How to read [`Self::means`]. It holds none of the user's text.
    pub fn caption(&self) -> String {
        let cases = match (self.cases.len(), self.planned) {
            (1, 1) => "1 case".to_owned(),
            (done, planned) if done == planned => format!("{done} cases"),
            (done, planned) => format!("{done} of {planned} cases"),
        };
        let metric = self.cases[0].metric;
        let win = if self.has_target() {
            format!("the least cost to reach {}", self.target_name())
        } else if self.cases.iter().all(|measured| measured.metric == metric) {
            format!("the best {}", metric.entry().title)
        } else {
            "the best value of its leading metric".to_owned()
        };
        let mut text = format!(
            "Mean ± standard deviation over {cases}, with the best mean marked. A case is won by {win}, ties included."
        );
        if self.entrants.iter().flat_map(Entrant::rows).any(|row| row.status.has_failed()) {
            text += " Runs that diverged or stalled are left out of the means, and a solver that has any is never marked.";
        }
        if self.has_target() {
            text +=
                " The cost to the target is over the runs that reached it, and is marked only if all did.";
        } else if self.cases.iter().any(is_uneven) {
            text += " The solvers did not spend equal costs.";
        }
        text
    }

    /// The same unrounded, with a row for each solver and quantity.
    pub(super) fn statistics(&self) -> Table {
        let (columns, mut rows) = (self.columns(), Vec::new());
        for (place, entrant) in self.entrants.iter().enumerate() {
            for Column { quantity, spreads } in &columns {
                let spread = spreads[place].as_ref();
                let numbers = [
                    Some(entrant.cases.len() as f64),
                    Some(spread.map_or(0, |spread| spread.runs) as f64),
                    spread.map(|spread| spread.mean),
                    spread.and_then(|spread| spread.deviation),
                    spread.map(|spread| spread.range[0]),
                    spread.map(|spread| spread.range[1]),
                ];
                let mut cells = vec![Cell::text(entrant.label), Cell::text(quantity.id)];
                cells.extend(numbers.map(|number| Cell::number(number, Format::Exact)));
                cells.push(Cell::Text(spread.is_some_and(|spread| spread.best).to_string()));
                rows.push(cells);
            }
        }
        let headers =
            ["label", "quantity", "cases", "runs", "mean", "deviation", "least", "greatest", "best"];
        Table { headers: headers.map(str::to_owned).into(), rows }
    }

    fn has_target(&self) -> bool {
        self.cases.iter().any(|measured| measured.target.is_some())
    }

    /// Runs that stop at a target all end about as well, so then only its cost is ranked.
    fn columns(&self) -> Vec<Column> {
        let counted = |quantity| Quantity { format: Format::Decimals(1), ..quantity };
        let at_end = |quantity: Quantity, ranked| {
            self.column(quantity, ranked, &|measured, index| {
                let row = &measured.case.solvers[index];
                (quantity.read)(&row.sample).filter(|value| value.is_finite() && !row.status.has_failed())
            })
        };
        let has_target = self.has_target();
        let to_target = Quantity { id: TO_TARGET, title: "Cost to target", ..counted(COST) };
        let first = has_target.then(|| self.column(to_target, true, &Measured::cost));
        let metrics = self.measured(&METRICS).into_iter().map(|quantity| at_end(quantity, !has_target));
        let spent = [ITERATION, COST].map(|quantity| at_end(counted(quantity), false));
        first.into_iter().chain(metrics).chain(spent).collect()
    }

    /// A mean that leaves out a case cannot be the best. Means that print alike are marked alike.
    fn column(
        &self,
        quantity: Quantity,
        ranked: bool,
        read: &dyn Fn(&Measured, usize) -> Option<f64>,
    ) -> Column {
        let spread = |entrant: &Entrant| {
            let values = entrant.cases.iter().filter_map(|measured| read(measured, entrant.index));
            Spread::of(&values.collect::<Vec<_>>())
        };
        let mut spreads: Vec<_> = self.entrants.iter().map(spread).collect();
        let mut rivals: Vec<&mut Spread> =
            spreads.iter_mut().flatten().filter(|spread| ranked && spread.runs == self.cases.len()).collect();
        let [least, greatest] = extent(rivals.iter().map(|spread| spread.mean));
        let best = quantity.format.apply(if quantity.trend == Trend::Rises { greatest } else { least });
        rivals.iter_mut().for_each(|spread| spread.best = quantity.format.apply(spread.mean) == best);
        Column { quantity, spreads }
    }
}

/// Whether one solver has used up a budget that is well above another's.
fn is_uneven(measured: &Measured) -> bool {
    let finished = measured.case.solvers.iter().filter(|row| row.status == Status::Finished);
    let [least, most] = extent(finished.map(|row| row.sample.cost));
    most > 1.25 * least
}

fn is_won(measured: &Measured, index: usize) -> bool {
    let badness = |index: usize| match measured.target {
        Some(_) => measured.cost(index),
        None => measured.case.solvers[index].score(measured.metric).map(|v| measured.metric.badness(v)),
    };
    let mut all = (0..measured.case.solvers.len()).filter_map(&badness);
    badness(index).is_some_and(|own| all.all(|other| own <= other))
}
