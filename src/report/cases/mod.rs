//! Solvers compared over many cases: every run, the means, and a performance profile.

mod means;
mod profile;
#[cfg(test)]
mod tests;

use super::Format;
use super::quantity::{COST, ITERATION, METRICS, Quantity, REJECTED, SECONDS};
use super::results::name_of;
use super::table::{Cell, Table};
use crate::experiment::measured::Measured;
use crate::experiment::summary::Row;
use crate::experiment::vary::quoted;

/// The finished cases, of which there is at least one.
pub struct CaseReport<'a> {
    cases: &'a [Measured],
    /// How many cases were to run.
    planned: usize,
    entrants: Vec<Entrant<'a>>,
}

/// A solver, known by its place and its label, with the cases that it has run in.
struct Entrant<'a> {
    index: usize,
    label: &'a str,
    cases: Vec<&'a Measured>,
}

impl Entrant<'_> {
    fn rows(&self) -> impl Iterator<Item = &Row> {
        self.cases.iter().map(|measured| &measured.case.solvers[self.index])
    }
}

impl<'a> CaseReport<'a> {
    pub fn new(cases: &'a [Measured], planned: usize) -> Option<Self> {
        let mut entrants: Vec<Entrant> = Vec::new();
        for measured in cases {
            for (index, Row { label, .. }) in measured.case.solvers.iter().enumerate() {
                match entrants.iter_mut().find(|known| known.index == index && known.label == label) {
                    Some(known) => known.cases.push(measured),
                    None => entrants.push(Entrant { index, label, cases: vec![measured] }),
                }
            }
        }
        entrants.sort_by_key(|entrant| entrant.index);
        (!cases.is_empty()).then_some(Self { cases, planned, entrants })
    }

    /// Each with its name.
    pub fn files(&self) -> [(&'static str, String); 6] {
        let (means, caption) = (self.means(), self.caption());
        [
            ("cases.csv", self.runs().to_csv()),
            ("means.csv", self.statistics().to_csv()),
            ("means.md", format!("{}\n{caption}\n", means.to_markdown())),
            ("means.tex", format!("% {caption}\n{}", means.to_latex())),
            ("profile.csv", self.profile_steps().to_csv()),
            ("profile.svg", self.profile()),
        ]
    }

    /// Those of `quantities` that some run has.
    fn measured(&self, quantities: &[Quantity]) -> Vec<Quantity> {
        let rows = self.cases.iter().flat_map(|measured| &measured.case.solvers);
        Quantity::measured(quantities, rows.map(|row| &row.sample))
    }

    /// A row for each solver of each case.
    fn runs(&self) -> Table {
        let quantities = self.measured(&[&[ITERATION], &METRICS[..], &[REJECTED, COST, SECONDS]].concat());
        let exact = |value| Cell::number(value, Format::Exact);
        let mut rows = Vec::new();
        for measured in self.cases {
            let target = measured.target.or(measured.chased.as_ref().map(|(target, _)| *target));
            let values = measured.case.values.values().map(|value| match value.as_f64() {
                Some(number) => Cell::Number(number, Format::Exact),
                None if value.as_str().is_some_and(|text| text.starts_with("data:")) => {
                    Cell::Text(quoted(value))
                }
                None => Cell::Text(value.as_str().map_or_else(|| value.to_string(), str::to_owned)),
            });
            for (index, row) in measured.case.solvers.iter().enumerate() {
                let names =
                    [row.label.clone(), row.method.into(), name_of(row.status), name_of(row.coverage)];
                let numbers = quantities.iter().map(|quantity| quantity.cell(&row.sample));
                let reach = [target.map(|target| target.value), measured.cost(index)].map(exact);
                rows.push(values.clone().chain(names.map(Cell::Text)).chain(numbers).chain(reach).collect());
            }
        }
        let paths = self.cases[0].case.values.keys().map(String::as_str);
        let ids = quantities.iter().map(|quantity| quantity.id).chain(["target", means::TO_TARGET]);
        let headers = paths.chain(["label", "method", "status", "coverage"]);
        Table { headers: headers.map(str::to_owned).chain(ids.map(str::to_owned)).collect(), rows }
    }
}
