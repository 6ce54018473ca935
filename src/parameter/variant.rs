//! The entry of an object that has a `kind`. Its reader, its schema and its controls all follow from this.

use serde::Serialize;

use super::Parameter;
use super::fields::Object;
use crate::error::Result;

/// One `kind` of a schedule, blur, regulariser or problem.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Variant {
    pub kind: &'static str,
    pub name: &'static str,
    /// In TeX. It may be empty.
    pub formula: &'static str,
    pub parameters: Vec<Parameter>,
    pub parts: Vec<Part>,
}

impl Variant {
    pub fn new(
        kind: &'static str,
        name: &'static str,
        formula: &'static str,
        parameters: Vec<Parameter>,
    ) -> Self {
        Self { kind, name, formula, parameters, parts: Vec::new() }
    }
}

/// A field that is more than one setting.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Part {
    pub name: &'static str,
    pub title: &'static str,
    pub content: Content,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Content {
    /// One of these words, each with its label. The first is the default.
    Choice { options: Vec<[&'static str; 2]> },
    /// An object of settings. An optional one is off while it is left out.
    Group { parameters: Vec<Parameter>, optional: bool },
    /// An object of one of these kinds.
    Kinds { variants: &'static [Variant], optional: bool },
    /// Data that a user can bring. Each sample has a name, a title and a credit, and the first is the default.
    /// Once the data is given, the parameters that it `replaces` have no effect.
    File { samples: &'static [[&'static str; 3]], replaces: &'static [&'static str] },
    /// Optional bounds on each variable, and those to offer.
    Box { usual: [f64; 2] },
}

/// A field that holds one of a few words, each with its label and its meaning. The first is the default.
pub struct Choice<T: 'static> {
    pub name: &'static str,
    pub title: &'static str,
    pub options: &'static [(&'static str, &'static str, T)],
}

impl<T: Copy> Choice<T> {
    pub fn part(&self) -> Part {
        let options = self.options.iter().map(|&(word, label, _)| [word, label]).collect();
        Part { name: self.name, title: self.title, content: Content::Choice { options } }
    }

    pub fn read(&self, object: &mut Object) -> Result<T> {
        let options: Vec<_> = self.options.iter().map(|&(word, _, value)| (word, value)).collect();
        object.or(self.name, options[0].1, |field| field.choice(&options))
    }
}
