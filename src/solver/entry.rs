//! The one source for a method's name, citation, parameters, conditions and pseudocode.

use std::borrow::Cow;

use serde::Serialize;

use super::condition::Condition;
use super::method::{Method, Need};
use super::script::Script;
use super::script::listing::Listing;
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
    /// The method as text.
    pub source: String,
    #[serde(flatten)]
    pub listing: Listing,
    /// A built-in method's text, without the declarations of its parameters.
    #[serde(skip)]
    pub iteration: &'static str,
    #[serde(skip)]
    pub theory: Theory,
    #[serde(skip)]
    pub engine: Engine,
}

/// What runs a method.
#[derive(Debug)]
pub enum Engine {
    /// `vectors` is the most that it holds at once, besides the iterates that it remembers.
    Rust {
        vectors: usize,
        build: fn(&Settings) -> Box<dyn Method>,
    },
    Text(Box<Script>),
}

impl MethodEntry {
    /// A method without inertia or needs, for a gradient that is Lipschitz. Entries fill in the rest.
    pub(super) fn plain(vectors: usize, build: fn(&Settings) -> Box<dyn Method>) -> Self {
        Self::blank(Engine::Rust { vectors, build })
    }

    /// A built-in method's entry, with its whole text and the pseudocode that is made from that.
    pub(super) fn written_out(self) -> Self {
        let source = Script::compose(&self.name, &self.parameters, self.iteration);
        let script = Script::parse(&source).unwrap_or_else(|error| panic!("{}: {}", self.id, error.message));
        Self { source, listing: script.listing, ..self }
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
            source: source.to_owned(),
            listing: script.listing.clone(),
            theory: Theory::MONOTONE,
            ..Self::blank(Engine::Text(Box::new(script)))
        })
    }

    /// Its text as it was read, if it is a typed method.
    pub fn script(&self) -> Option<&Script> {
        match &self.engine {
            Engine::Text(script) => Some(script),
            Engine::Rust { .. } => None,
        }
    }

    /// Looks at its text, which for a built-in method is read again.
    pub fn with_script<R>(&self, look: impl FnOnce(&Script) -> R) -> R {
        match self.script() {
            Some(script) => look(script),
            None => look(&Script::parse(&self.source).expect("it was read for its listing")),
        }
    }

    /// The method, and the size of its pool of vectors, each of which takes `bytes`.
    pub fn start(&self, settings: &Settings, bytes: usize) -> Result<(Box<dyn Method>, usize), String> {
        match &self.engine {
            Engine::Text(script) => script.start(settings, bytes),
            Engine::Rust { vectors, build } => {
                let method = build(settings);
                let pool = method.memory() + vectors;
                Ok((method, pool))
            }
        }
    }

    fn blank(engine: Engine) -> Self {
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
            source: String::new(),
            listing: Listing::default(),
            iteration: "",
            theory: Theory::LIPSCHITZ_GRADIENT,
            engine,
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
