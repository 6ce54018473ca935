//! The one source for a method's name, citation, parameters, conditions and pseudocode.

use std::borrow::Cow;
use std::sync::LazyLock;

use serde::{Serialize, Serializer};

use super::condition::Condition;
use super::method::{Method, Need};
use super::script::Script;
use crate::parameter::{Parameter, Settings};
use crate::syntax::mistake::ScriptError;

/// The id of every typed method.
pub const SCRIPT: &str = "script";

/// All that is known about a method without running it.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct MethodEntry {
    pub id: &'static str,
    pub name: Cow<'static, str>,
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
    #[serde(flatten)]
    pub(super) text: MethodText,
    /// A built-in method's text, without the declarations of its parameters.
    #[serde(skip)]
    pub iteration: &'static str,
    #[serde(skip)]
    pub theory: Theory,
    #[serde(skip)]
    pub engine: Option<Engine>,
}

/// Runs a built-in method. A typed one has none, and runs from its text.
#[derive(Debug)]
pub struct Engine {
    /// The most vectors that it holds at once, besides the iterates that it remembers.
    vectors: usize,
    build: fn(&Settings) -> Box<dyn Method>,
}

/// It is read when it is first needed, so that no run of a built-in method waits for it.
#[derive(Debug)]
pub struct MethodText(LazyLock<Script, Box<dyn FnOnce() -> Script + Send>>);

impl MethodText {
    fn new(read: impl FnOnce() -> Script + Send + 'static) -> Self {
        Self(LazyLock::new(Box::new(read)))
    }
}

impl Serialize for MethodText {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.listing.serialize(serializer)
    }
}

impl MethodEntry {
    /// A method without inertia or needs, for a gradient that is Lipschitz. Entries fill in the rest.
    pub(super) fn plain(vectors: usize, build: fn(&Settings) -> Box<dyn Method>) -> Self {
        Self { engine: Some(Engine { vectors, build }), ..Self::blank() }
    }

    /// A built-in method's entry, with its whole text.
    pub(super) fn written_out(self) -> Self {
        let (name, parameters, iteration) = (self.name.clone(), self.parameters.clone(), self.iteration);
        let text = MethodText::new(move || {
            let source = Script::compose(&name, &parameters, iteration);
            Script::parse(&source).unwrap_or_else(|error| panic!("{name}: {}", error.message))
        });
        Self { text, ..self }
    }

    pub fn typed(source: &str) -> Result<Self, ScriptError> {
        let script = Script::parse(source)?;
        Ok(Self {
            id: SCRIPT,
            name: script.name().map_or("Typed method".into(), Cow::Owned),
            summary: "A method typed as text.",
            inertial: script.inertial,
            needs: script.needs.clone(),
            parameters: script.parameters.clone(),
            conditions: vec![Condition::no_theorem("no theorem is known for a typed method")],
            theory: Theory::MONOTONE,
            text: MethodText::new(move || script),
            ..Self::blank()
        })
    }

    pub fn text(&self) -> &Script {
        &self.text.0
    }

    /// Its text, if that is what runs.
    pub fn script(&self) -> Option<&Script> {
        self.engine.is_none().then(|| self.text())
    }

    /// The method, and the size of its pool of vectors, each of which takes `bytes`.
    pub fn start(&self, settings: &Settings, bytes: usize) -> Result<(Box<dyn Method>, usize), String> {
        let Some(Engine { vectors, build }) = self.engine else { return self.text().start(settings, bytes) };
        let method = build(settings);
        let pool = method.memory() + vectors;
        Ok((method, pool))
    }

    fn blank() -> Self {
        Self {
            id: "",
            name: "".into(),
            summary: "",
            citation: "",
            reconstruction: false,
            inertial: false,
            needs: Vec::new(),
            parameters: Vec::new(),
            conditions: Vec::new(),
            text: MethodText::new(|| unreachable!("every entry is given its text")),
            iteration: "",
            theory: Theory::LIPSCHITZ_GRADIENT,
            engine: None,
        }
    }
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
