//! The papers' experiments, with what each paper published. The page reads the same files.

pub mod account;

use std::path::Path;
use std::sync::LazyLock;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::experiment::read;
use crate::{Experiment, Result};

pub static PAPERS: LazyLock<[Paper; 5]> = LazyLock::new(|| {
    [
        include_str!("../../assets/papers/imfbs.json"),
        include_str!("../../assets/papers/ifbas.json"),
        include_str!("../../assets/papers/mifbf.json"),
        include_str!("../../assets/papers/nmfbs.json"),
        include_str!("../../assets/papers/idfb.json"),
    ]
    .map(|file| serde_json::from_str(file).expect("a test reads every preset"))
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Paper {
    pub id: String,
    pub name: String,
    pub title: String,
    pub authors: String,
    #[serde(deserialize_with = "inheriting")]
    pub studies: Vec<Study>,
}

/// One experiment of a paper. In the file, each lists only the fields that differ from the one before.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Study {
    pub id: String,
    pub title: String,
    pub claim: String,
    /// What our own runs showed. tests/papers measures these and the findings again.
    pub verdict: Verdicts,
    pub findings: Vec<String>,
    /// Where the paper reports it.
    pub source: String,
    /// What the paper ran it on.
    pub data: String,
    pub values: Vec<Choice>,
    pub notes: Vec<String>,
    pub published: Vec<Published>,
    problem: Map<String, Value>,
    /// Fields to lay over `problem`.
    changes: Map<String, Value>,
    stop: Value,
    solvers: Value,
    /// How many of the last solvers are ours, and not the paper's.
    #[serde(default)]
    #[allow(dead_code, reason = "for the page")]
    pub added: usize,
}

#[derive(Deserialize)]
pub struct Verdicts {
    pub per_iteration: Verdict,
    /// The papers claim nothing here, so this says only whether the proposed method leads.
    pub equal_cost: Verdict,
}

#[derive(Deserialize)]
pub struct Verdict {
    pub holds: Holds,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Holds {
    Yes,
    Partly,
    No,
}

/// A setting in words, and whether we chose it or the paper did.
#[derive(Deserialize)]
pub struct Choice {
    pub name: String,
    pub value: String,
    pub ours: bool,
}

/// What the paper measured on one of its pictures.
#[derive(Deserialize)]
pub struct Published {
    pub source: String,
    /// The checkpoint, if the study has any.
    pub at: Option<u64>,
    /// For each quantity, a number for each of the paper's solvers. Those that we add come after them.
    pub figures: Map<String, Value>,
}

fn inheriting<'de, D: serde::Deserializer<'de>>(source: D) -> std::result::Result<Vec<Study>, D::Error> {
    let mut fields = Map::new();
    let complete = |changes: Map<String, Value>| {
        fields.extend(changes);
        serde_json::from_value(fields.clone().into()).map_err(serde::de::Error::custom)
    };
    Vec::deserialize(source)?.into_iter().map(complete).collect()
}

impl Study {
    pub fn has_picture(&self) -> bool {
        self.problem.contains_key("truth")
    }

    /// With `picture` in place of the preset's, if it has one.
    pub fn experiment(&self, picture: Option<&str>) -> Result<Experiment> {
        let mut problem = self.problem.clone();
        problem.extend(self.changes.clone());
        if let Some(picture) = picture.filter(|_| self.has_picture()) {
            problem["truth"] = picture.into();
        }
        read::experiment(
            &json!({ "problem": problem, "stop": self.stop, "solvers": self.solvers }),
            Path::new(""),
        )
    }
}

/// The same race, where each solver may spend only what plain FISTA does: one gradient an iteration.
pub fn at_equal_cost(experiment: &Experiment) -> Experiment {
    let mut budgeted = experiment.clone();
    budgeted.stop.cost = Some(experiment.stop.iterations as f64);
    budgeted.stop.checkpoints.clear();
    budgeted
}

#[cfg(test)]
mod tests;
