//! The one source for every method's name, citation, parameters, conditions and pseudocode.

use std::sync::LazyLock;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::condition::Condition;
use super::{Method, methods};
use crate::parameter::{Parameter, Settings};

pub static METHODS: LazyLock<Vec<MethodEntry>> = LazyLock::new(methods::all);

/// All that is known about a method without running it.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct MethodEntry {
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub citation: &'static str,
    /// Its formula is our reading of a paper that gives only its constants.
    pub reconstruction: bool,
    pub inertial: bool,
    pub needs: Vec<Need>,
    pub parameters: Vec<Parameter>,
    /// What its convergence theorem asks for.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string[]"))]
    pub conditions: Vec<Condition>,
    /// Lines of TeX. `[[name]]` stands for a parameter, or for `alpha`, `theta_n` or `mu_n`.
    pub pseudocode: Vec<&'static str>,
    /// The two sides of its linesearch's test, in TeX. It appears in JSON as whether there is one.
    #[serde(serialize_with = "is_some")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "boolean"))]
    pub linesearch: Option<[&'static str; 2]>,
    #[serde(skip)]
    pub theory: Theory,
    /// The most vectors that it holds at once, besides the iterates that it remembers.
    #[serde(skip)]
    pub vectors: usize,
    #[serde(skip)]
    pub build: fn(&Settings) -> Box<dyn Method>,
}

impl MethodEntry {
    /// A method without inertia, linesearch or needs, for a gradient that is Lipschitz. Entries fill in the rest.
    pub(super) fn plain(vectors: usize, build: fn(&Settings) -> Box<dyn Method>) -> Self {
        Self {
            id: "",
            name: "",
            summary: "",
            citation: "",
            reconstruction: false,
            inertial: false,
            needs: Vec::new(),
            parameters: Vec::new(),
            conditions: Vec::new(),
            pseudocode: Vec::new(),
            linesearch: None,
            theory: Theory::LIPSCHITZ_GRADIENT,
            vectors,
            build,
        }
    }
}

fn is_some<T, S: Serializer>(value: &Option<T>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bool(value.is_some())
}

/// Something without which a method cannot run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Need {
    Lipschitz,
    Value,
}

/// What a method's theorem assumes of `F`.
#[derive(Clone, Copy, Debug)]
pub struct Theory {
    pub gradient: bool,
    pub lipschitz: bool,
}

impl Theory {
    pub const SMOOTH: Self = Self { gradient: true, lipschitz: false };
    pub const LIPSCHITZ_GRADIENT: Self = Self { gradient: true, lipschitz: true };
    pub const MONOTONE: Self = Self { gradient: false, lipschitz: false };
    pub const LIPSCHITZ_MONOTONE: Self = Self { gradient: false, lipschitz: true };
}

/// A method with a value for each of its parameters, and a label.
#[derive(Clone, Debug)]
pub struct Solver {
    pub(crate) entry: &'static MethodEntry,
    pub(crate) label: String,
    pub(crate) settings: Settings,
}

impl Solver {
    /// A method with its defaults. Naming one that does not exist is a bug.
    pub(crate) fn named(id: &str) -> Self {
        let entry = METHODS.iter().find(|entry| entry.id == id).expect("a method of the catalogue");
        let defaults = entry.parameters.iter().map(|parameter| (parameter.name, parameter.default.clone()));
        Self { entry, label: entry.name.to_owned(), settings: Settings(defaults.collect()) }
    }

    /// The id of every method.
    pub fn methods() -> impl Iterator<Item = &'static str> {
        METHODS.iter().map(|entry| entry.id)
    }

    /// The method's id, such as `imfbs`.
    pub fn method(&self) -> &'static str {
        self.entry.id
    }

    /// What tables and charts call it.
    pub fn label(&self) -> &str {
        &self.label
    }
}

impl PartialEq for Solver {
    fn eq(&self, other: &Self) -> bool {
        (self.entry.id, &self.label, &self.settings) == (other.entry.id, &other.label, &other.settings)
    }
}

impl Serialize for Solver {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("method", self.entry.id)?;
        map.serialize_entry("label", &self.label)?;
        for (name, setting) in &self.settings.0 {
            map.serialize_entry(name, setting)?;
        }
        map.end()
    }
}
