//! `proxlab methods`.

use super::terminal;
use crate::Result;
use crate::parameter::{Parameter, Setting};
use crate::report::Format;
use crate::report::table::{Cell, Table};
use crate::solver::catalogue::{METHODS, MethodEntry, Need};

#[derive(clap::Args)]
pub struct Arguments {
    /// Only this method
    #[arg(value_parser = ids(), hide_possible_values = true)]
    method: Option<String>,
    /// Print the catalogue's entries as JSON
    #[arg(long)]
    json: bool,
}

fn ids() -> clap::builder::PossibleValuesParser {
    METHODS.iter().map(|entry| entry.id).collect::<Vec<_>>().into()
}

pub fn run(Arguments { method, json }: &Arguments) -> Result<()> {
    let wanted = |entry: &&MethodEntry| method.as_ref().is_none_or(|id| id == entry.id);
    let entries: Vec<&MethodEntry> = METHODS.iter().filter(wanted).collect();
    if *json {
        return terminal::print(&format!("{:#}\n", serde_json::json!(entries)));
    }
    terminal::print(&entries.into_iter().map(describe).collect::<Vec<_>>().join("\n"))
}

fn describe(entry: &MethodEntry) -> String {
    let mark = if entry.reconstruction { " (a reconstruction)" } else { "" };
    let mut lines = vec![entry.summary.to_owned(), format!("Source: {}", entry.citation)];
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
    format!("{}: {}{mark}\n  {}\n", entry.id, entry.name, lines.join("\n  "))
}

fn parameter_row(parameter: &Parameter) -> Vec<Cell> {
    let default = match &parameter.default {
        Setting::Number(value) => Format::Exact.apply(*value),
        other => serde_json::json!(other).to_string(),
    };
    [parameter.name, parameter.symbol, parameter.meaning, &default].map(Cell::text).into()
}
