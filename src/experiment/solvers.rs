//! Reading an experiment's solvers.

use super::typed;
use crate::error::Result;
use crate::limits;
use crate::parameter::fields::Field;
use crate::solver::catalogue::{Entry, METHODS, Solver};
use crate::solver::entry::SCRIPT;
use crate::solver::script::limits::{ALL_CHARACTERS, ALL_VECTORS};

/// Solvers without a label get their method's name, numbered where that is taken.
pub fn solvers(field: Field) -> Result<Vec<Solver>> {
    let mut characters = 0;
    let read = field.list(limits::SOLVERS, |item| {
        let (labelled, solver) = (item.value["label"].is_string(), solver(item)?);
        characters += solver.entry.script().map_or(0, |script| script.source().chars().count());
        if characters > ALL_CHARACTERS {
            return Err(
                field.error(format!("has typed methods of more than {ALL_CHARACTERS} characters in all"))
            );
        }
        Ok((labelled, solver))
    })?;
    if read.is_empty() {
        return Err(field.error("needs at least one solver"));
    }
    let vectors: usize =
        read.iter().filter_map(|(_, solver)| solver.entry.script()).map(|script| script.vectors).sum();
    if vectors > ALL_VECTORS {
        return Err(field.error(format!(
            "has typed methods that hold {vectors} vectors, and the limit is {ALL_VECTORS}"
        )));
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
        let ids: Vec<&str> = Solver::methods().chain([SCRIPT]).collect();
        let built_in = METHODS.get(object.required("method")?.position(&ids)?);
        let label = object.optional("label", |label| match label.text()? {
            text if text.chars().count() <= limits::LABEL_CHARACTERS => Ok(text),
            _ => Err(label.error(format!("is longer than {} characters", limits::LABEL_CHARACTERS))),
        })?;
        let (entry, settings) = match built_in {
            Some(entry) => (Entry::BuiltIn(entry), object.settings(&entry.parameters)?),
            None => typed::read(object)?,
        };
        Ok(Solver { label: label.unwrap_or(&entry.name).to_owned(), entry, settings })
    })
}
