//! Reading an experiment's solvers.

use crate::error::Result;
use crate::limits;
use crate::parameter::fields::Field;
use crate::solver::catalogue::{METHODS, Solver};

/// Solvers without a label get their method's name, numbered where that is taken.
pub fn solvers(field: Field) -> Result<Vec<Solver>> {
    let read = field.list(limits::SOLVERS, |item| Ok((item.value["label"].is_string(), solver(item)?)))?;
    if read.is_empty() {
        return Err(field.error("needs at least one solver"));
    }
    let mut taken: Vec<String> =
        read.iter().filter(|(labelled, _)| *labelled).map(|(_, s)| s.label.clone()).collect();
    let distinct = |(labelled, mut solver): (bool, Solver)| {
        let mut copies = 1;
        while !labelled && taken.contains(&solver.label) {
            copies += 1;
            solver.label = format!("{} {copies}", solver.entry.name);
        }
        taken.push(solver.label.clone());
        solver
    };
    Ok(read.into_iter().map(distinct).collect())
}

pub fn solver(field: Field) -> Result<Solver> {
    field.object(|object| {
        let ids: Vec<&str> = METHODS.iter().map(|entry| entry.id).collect();
        let entry = &METHODS[object.required("method")?.position(&ids)?];
        let label = object.optional("label", |label| match label.text()? {
            text if text.chars().count() <= limits::LABEL_CHARACTERS => Ok(text),
            _ => Err(label.error(format!("is longer than {} characters", limits::LABEL_CHARACTERS))),
        })?;
        let label = label.unwrap_or(entry.name).to_owned();
        Ok(Solver { entry, label, settings: object.settings(&entry.parameters)? })
    })
}
