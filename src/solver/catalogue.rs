//! The built-in methods, and a solver: any method with its values.

use std::ops::Deref;
use std::sync::{Arc, LazyLock, Mutex};

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::entry::MethodEntry;
use super::methods;
use super::script::Script;
use crate::error::{Error, Result};
use crate::parameter::Settings;
use crate::syntax::mistake::ScriptError;

pub static METHODS: LazyLock<Vec<MethodEntry>> =
    LazyLock::new(|| methods::all().into_iter().map(MethodEntry::written_out).collect());

#[derive(Clone, Debug)]
pub enum Entry {
    BuiltIn(&'static MethodEntry),
    Typed(Arc<MethodEntry>),
}

impl Entry {
    /// The cells of a sweep read one text thousands of times, and share what the first has read.
    pub fn typed(source: &str) -> std::result::Result<Self, ScriptError> {
        static LAST: Mutex<Option<Arc<MethodEntry>>> = Mutex::new(None);
        let known =
            LAST.lock().ok().and_then(|last| last.clone()).filter(|entry| entry.text().source() == source);
        let entry = known.map_or_else(|| MethodEntry::typed(source).map(Arc::new), Ok)?;
        if let Ok(mut last) = LAST.lock() {
            *last = Some(Arc::clone(&entry));
        }
        Ok(Self::Typed(entry))
    }
}

impl Deref for Entry {
    type Target = MethodEntry;

    fn deref(&self) -> &MethodEntry {
        match self {
            Self::BuiltIn(entry) => entry,
            Self::Typed(entry) => entry,
        }
    }
}

/// A method with a value for each of its parameters, and a label.
#[derive(Clone, Debug)]
pub struct Solver {
    pub(crate) entry: Entry,
    pub(crate) label: String,
    pub(crate) settings: Settings,
}

impl Solver {
    /// A method with its defaults. Naming one that does not exist is a bug.
    pub(crate) fn named(id: &str) -> Self {
        Self::with_defaults(Entry::BuiltIn(
            METHODS.iter().find(|entry| entry.id == id).expect("a method of the catalogue"),
        ))
    }

    /// Reads a method from its text, with the values that the text declares.
    ///
    /// ```
    /// let solver = proxlab::Solver::from_source("# FB\nparam a = 1\nnext x = prox(a, x - a*F(x))")?;
    /// assert_eq!((solver.method(), solver.label()), ("script", "FB"));
    ///
    /// let error = proxlab::Solver::from_source("next x = x - Fx").unwrap_err();
    /// assert_eq!(error.to_string(), "source: line 1: `Fx` is not known; did you mean `F(x)`?");
    /// # Ok::<(), proxlab::Error>(())
    /// ```
    pub fn from_source(source: &str) -> Result<Self> {
        Entry::typed(source).map(Self::with_defaults).map_err(|error| Error::field("source", error.message))
    }

    /// The id of every built-in method.
    pub fn methods() -> impl Iterator<Item = &'static str> {
        METHODS.iter().map(|entry| entry.id)
    }

    /// The method's id, such as `imfbs`, or `script` for a typed one.
    pub fn method(&self) -> &'static str {
        self.entry.id
    }

    /// What tables and charts call it.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Its method as text, with its own values written in.
    pub fn source(&self) -> String {
        self.entry.text().source_with(&self.settings)
    }

    /// The same solver after an edit of its text. A value stays unless the edit has changed its default, or has
    /// put it out of range.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn with_source(&self, source: &str) -> Result<Self> {
        use crate::parameter::{Parameter, Setting};

        let mut edited = Self { label: self.label.clone(), ..Self::from_source(source)? };
        for (parameter, (_, setting)) in edited.entry.parameters.iter().zip(&mut edited.settings.0) {
            let is_same =
                |old: &Parameter| (&old.name, &old.default) == (&parameter.name, &parameter.default);
            match self.settings.get(&parameter.name).filter(|_| self.entry.parameters.iter().any(is_same)) {
                Some(Setting::Number(value)) if !parameter.domain.contains(*value) => {}
                Some(kept) => *setting = kept.clone(),
                None => {}
            }
        }
        Ok(edited)
    }

    pub(crate) fn with_defaults(entry: Entry) -> Self {
        let defaults =
            entry.parameters.iter().map(|parameter| (parameter.name.clone(), parameter.default.clone()));
        Self { label: entry.name.to_string(), settings: Settings(defaults.collect()), entry }
    }
}

impl PartialEq for Solver {
    fn eq(&self, other: &Self) -> bool {
        (self.entry.id, self.entry.script().map(Script::source), &self.label, &self.settings)
            == (other.entry.id, other.entry.script().map(Script::source), &other.label, &other.settings)
    }
}

impl Serialize for Solver {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("method", self.entry.id)?;
        map.serialize_entry("label", &self.label)?;
        if let Some(script) = self.entry.script() {
            map.serialize_entry("source", script.source())?;
            map.serialize_entry("parameters", &self.settings)?;
        } else {
            self.settings.0.iter().try_for_each(|(name, setting)| map.serialize_entry(name, setting))?;
        }
        map.end()
    }
}
