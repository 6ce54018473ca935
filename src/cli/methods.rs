//! `proxlab methods`.

use std::path::Path;

use super::terminal;
use crate::experiment::typed;
use crate::parameter::{Parameter, Setting};
use crate::report::table::{Cell, Table};
use crate::report::{Format, algorithm, escape};
use crate::solver::catalogue::{Entry, METHODS};
use crate::solver::entry::MethodEntry;
use crate::solver::method::Need;
use crate::stress::attempt::{Outcome, breaking_cases};
use crate::syntax::mistake::nearest;
use crate::{Error, Result, Solver};

#[derive(clap::Args)]
pub struct Arguments {
    /// Only this method: its id, or a file that holds its text
    method: Option<String>,
    /// Print the catalogue's entries as JSON
    #[arg(long, group = "form")]
    json: bool,
    /// Print the method as text, to edit and run
    #[arg(long, group = "form", requires = "method")]
    source: bool,
    /// Print the method as an algorithm in LaTeX
    #[arg(long, group = "form", requires = "method")]
    latex: bool,
    /// Run the method on small problems, and print an experiment for each on which it fails
    #[arg(long = "break", group = "form", requires = "method")]
    breaking: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let solver = arguments.method.as_deref().map(find).transpose()?;
    let entries: Vec<&MethodEntry> =
        solver.as_ref().map_or_else(|| METHODS.iter().collect(), |one| vec![&*one.entry]);
    terminal::print(&match &solver {
        Some(solver) if arguments.source => solver.source(),
        Some(solver) if arguments.latex => algorithm::latex(solver),
        Some(solver) if arguments.breaking => try_breaking(solver)?,
        _ if arguments.json => format!("{:#}\n", serde_json::json!(entries)),
        _ => entries.into_iter().map(describe).collect::<Vec<_>>().join("\n"),
    })
}

fn find(name: &str) -> Result<Solver> {
    if Solver::methods().any(|id| id == name) {
        return Ok(Solver::named(name));
    }
    if !name.contains(['.', '/', '\\']) && !Path::new(name).exists() {
        let advice = nearest(name, Solver::methods()).map(|id| format!("; did you mean `{id}`?"));
        return Err(Error::field(
            name,
            format!("is neither a method nor a file{}", advice.unwrap_or_default()),
        ));
    }
    let entry = Entry::typed(&typed::read_text(Path::new(name))?);
    entry.map(Solver::with_defaults).map_err(|error| Error::field(name, error.message))
}

fn try_breaking(solver: &Solver) -> Result<String> {
    let mut out = String::new();
    for case in breaking_cases(solver)? {
        let attempt = case.attempt()?;
        let experiment = serde_json::json!(case.experiment);
        let verdict = match attempt.outcome {
            Outcome::Solved => "no failure".to_owned(),
            Outcome::Diverged => format!("diverged\n  {experiment}"),
            Outcome::Stalled => format!("stalled\n  {experiment}"),
            Outcome::Unsuited => format!("not tried, as {}", attempt.reason.unwrap_or_default()),
        };
        out += &format!("{}: {verdict}\n", case.title);
    }
    Ok(out)
}

fn describe(entry: &MethodEntry) -> String {
    let mark = if entry.reconstruction { " (a reconstruction)" } else { "" };
    let mut lines = vec![entry.summary.to_owned()];
    lines.extend((!entry.citation.is_empty()).then(|| format!("Source: {}", entry.citation)));
    lines.extend(entry.needs.iter().map(|need| match need {
        Need::Lipschitz => "Needs the Lipschitz constant L".to_owned(),
        Need::Value => "Needs values of f".to_owned(),
    }));
    if !entry.conditions.is_empty() {
        let conditions: Vec<&str> = entry.conditions.iter().map(|condition| condition.text).collect();
        lines.push(format!("Theorem: {}", conditions.join("; ")));
    }
    let parameters = Table {
        headers: ["Field", "Symbol", "Meaning", "Default"].map(str::to_owned).into(),
        rows: entry.parameters.iter().map(parameter_row).collect(),
    };
    lines.extend(parameters.to_text().lines().map(|line| format!("  {line}")));
    format!("{}: {}{mark}\n  {}\n", entry.id, escape::one_line(&entry.name), lines.join("\n  "))
}

fn parameter_row(parameter: &Parameter) -> Vec<Cell> {
    let default = match &parameter.default {
        Setting::Number(value) => Format::Exact.apply(*value),
        other => serde_json::json!(other).to_string(),
    };
    [&*parameter.name, &parameter.symbol, &parameter.meaning, &default].map(Cell::text).into()
}
