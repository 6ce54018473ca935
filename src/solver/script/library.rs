//! What an editor offers: a template, examples, and the words to complete.

use serde::Serialize;

use super::words::{Word, words};
use crate::syntax::names::LETTERS;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ScriptLibrary {
    pub template: &'static str,
    pub examples: Vec<ScriptExample>,
    pub words: Vec<Word>,
    pub letters: Vec<Letter>,
}

/// A method that is not in the catalogue.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ScriptExample {
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub source: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Letter {
    pub name: &'static str,
    pub letter: char,
}

macro_rules! example {
    ($id:literal, $name:literal, $summary:literal) => {
        ScriptExample {
            id: $id,
            name: $name,
            summary: $summary,
            source: include_str!(concat!("../../../assets/methods/", $id, ".prox")),
        }
    };
}

const TEMPLATE: &str = include_str!("../../../assets/methods/template.prox");

pub const EXAMPLES: [ScriptExample; 6] = [
    example!(
        "forward-reflected-backward",
        "Forward-reflected-backward",
        "Solves a rotation with one F an iteration."
    ),
    example!(
        "monotone-fista",
        "Monotone FISTA",
        "FISTA that keeps its iterate when a step would raise f + g."
    ),
    example!("halpern", "Halpern", "Each step is pulled back to the start, less and less."),
    example!("viscosity", "Viscosity", "Each step is mixed with a contraction, less and less."),
    example!("bounded-inertia", "Bounded inertia", "Inertia that shrinks when the last move was long."),
    example!("extragradient", "Extragradient", "Steps from x with the F of a point ahead."),
];

pub fn library() -> ScriptLibrary {
    let letters = LETTERS.iter().map(|&(name, letter)| Letter { name, letter }).collect();
    ScriptLibrary { template: TEMPLATE, examples: EXAMPLES.to_vec(), words: words(), letters }
}
