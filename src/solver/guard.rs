//! Whether a method's theorem covers a solver's values, its problem and its run, and that in words.

use serde::Serialize;

use super::catalogue::Solver;
use super::condition::{Coverage, Finding};
use crate::problem::Traits;

/// All that is known beside the solver itself.
#[derive(Clone, Copy, Debug)]
pub struct Evidence {
    pub problem: Traits,
    /// The problem is a user's, so what its traits deny may yet be so.
    pub foreign: bool,
    pub lipschitz: Option<f64>,
    pub mishap: Option<Mishap>,
}

impl From<Traits> for Evidence {
    fn from(problem: Traits) -> Self {
        Self { problem, foreign: false, lipschitz: None, mishap: None }
    }
}

/// What has gone wrong in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Mishap {
    /// It has diverged, or is far further off than at its start.
    BlownUp,
    Stalled,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Verdict {
    pub coverage: Coverage,
    /// Such as "Covered only from iteration 1,500 on".
    pub headline: String,
    /// The conditions that decide it, to follow the headline.
    pub detail: String,
    pub conditions: Vec<Finding>,
}

impl Verdict {
    /// The verdict in one sentence, unless it is plainly covered.
    pub fn caveat(&self) -> Option<String> {
        let link = if self.coverage == Coverage::Outside { "" } else { ":" };
        (self.coverage != Coverage::Covered).then(|| format!("{}{link} {}.", self.headline, self.detail))
    }
}

/// Lists every condition on the parameters, and those on the problem that it does not meet.
pub fn verdict(solver: &Solver, evidence: impl Into<Evidence>) -> Verdict {
    let evidence = evidence.into();
    let on_values = solver.entry.conditions.iter();
    let conditions: Vec<Finding> = on_values
        .map(|condition| condition.check(&solver.settings, evidence.lipschitz))
        .chain(on_problem(solver, evidence))
        .collect();
    let worst = conditions.iter().map(|finding| finding.coverage).max().unwrap_or(Coverage::Covered);
    let coverage = if evidence.mishap.is_some() { worst.max(Coverage::Eventually) } else { worst };
    let from = conditions.iter().filter_map(|finding| finding.from).max();

    let headline = match (coverage, from) {
        (Coverage::Covered, _) => "Covered by its theorem".to_owned(),
        (Coverage::Eventually, Some(from)) => format!("Covered only from iteration {} on", grouped(from)),
        (Coverage::Eventually, None) => "Covered only in the limit".to_owned(),
        (Coverage::Unknown, _) => "Not known to be covered".to_owned(),
        (Coverage::Outside, _) => "Outside its theorem, which needs".to_owned(),
    };
    let deciding = conditions.iter().filter(|finding| finding.coverage == coverage);
    let list = deciding.map(describe).collect::<Vec<_>>().join(", ");
    let detail = match (coverage, evidence.mishap) {
        (Coverage::Eventually, Some(Mishap::BlownUp)) => "this run has blown up on the way".to_owned(),
        (Coverage::Eventually, Some(Mishap::Stalled)) => "this run has stalled on the way".to_owned(),
        (Coverage::Eventually, None) => format!("the weights fade then, as {list} asks"),
        (Coverage::Covered, _) if list.is_empty() => "for any first step".to_owned(),
        _ => list,
    };
    Verdict { coverage, headline, detail, conditions }
}

fn on_problem(solver: &Solver, Evidence { problem, foreign, .. }: Evidence) -> impl Iterator<Item = Finding> {
    let theory = solver.entry.theory;
    let lacking = |text, doubt| {
        let finding = Finding::new("", text, Coverage::Outside);
        if foreign { finding.doubt(doubt) } else { finding }
    };
    [
        (theory.gradient && !problem.gradient)
            .then(|| lacking("F is a gradient", "the problem gives no f, so F may be no gradient")),
        (theory.lipschitz && !problem.lipschitz)
            .then(|| lacking("F is Lipschitz", "the problem gives no L, so F may not be Lipschitz")),
        (!problem.convex).then(|| Finding::new("", "f is convex", Coverage::Outside)),
        (!problem.solvable).then(|| {
            Finding::new("", "there is a solution", Coverage::Unknown)
                .doubt("this problem may have no minimum")
        }),
        (!problem.exact_prox).then(|| {
            Finding::new("", "the prox is exact", Coverage::Unknown)
                .doubt("an inner solver approximates this prox")
        }),
    ]
    .into_iter()
    .flatten()
}

/// A doubt is told by its note alone.
fn describe(finding: &Finding) -> String {
    match finding.note {
        None => finding.text.to_owned(),
        Some(note) if finding.coverage == Coverage::Unknown => note.to_owned(),
        Some(note) => format!("{} ({note})", finding.text),
    }
}

/// With commas between the thousands.
fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}
