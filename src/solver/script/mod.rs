//! Methods as text. docs/language.md describes the language.
//!
//! ```text
//! text ─► statements ─► parameters ─► graph of operations ─► machine, which steps on a `Context`
//!                    └─► pseudocode and LaTeX
//! ```

mod check;
mod declaration;
mod evaluation;
mod graph;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod library;
pub mod limits;
mod linear;
mod listing;
mod machine;
mod program;
mod symbols;
mod tex;
mod words;
mod writing;

use check::check;
use graph::{Arrow, Node};
use listing::{Algorithm, Listing};
use machine::Machine;

use super::anatomy::MoveKind;
use super::method::{Method, Need};
use crate::limits::LABEL_CHARACTERS;
use crate::parameter::{Acts, Parameter, Settings};
use crate::syntax::mistake::{Mistake, ScriptError};
use crate::syntax::parse;
use crate::syntax::tree::{Span, Statement};

/// A text that has passed every check, and what is known of it.
#[derive(Debug)]
pub struct Script {
    statements: Vec<Statement>,
    pub parameters: Vec<Parameter>,
    pub listing: Listing,
    pub needs: Vec<Need>,
    pub inertial: bool,
    /// The most vectors that it holds at once, with any values.
    pub vectors: usize,
}

impl Script {
    pub fn parse(source: &str) -> Result<Self, ScriptError> {
        Self::read(source).map_err(|mistake| mistake.locate(source))
    }

    /// The whole text of a built-in method.
    pub fn compose(name: &str, parameters: &[Parameter], iteration: &str) -> String {
        let declarations: Vec<String> = parameters.iter().map(writing::declaration).collect();
        let gap = if iteration.trim_start().starts_with("state ") { "" } else { "\n" };
        format!("# {name}\n{}\n{gap}{}\n", declarations.join("\n"), iteration.trim())
    }

    pub fn source(&self) -> &str {
        &self.listing.source
    }

    /// The comment on its first line, up to a comma.
    pub fn name(&self) -> Option<String> {
        let comment = self
            .source()
            .trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
            .strip_prefix('#')?;
        let name = comment.trim_start_matches('#').split([',', '\n', '\r']).next()?.trim();
        // A copy's number must still fit in a label.
        Some(name.chars().take(LABEL_CHARACTERS - 10).collect()).filter(|name: &String| !name.is_empty())
    }

    /// The method, and how many vectors it holds at once. Each of them takes `bytes`.
    pub fn start(&self, settings: &Settings, bytes: usize) -> Result<(Box<dyn Method>, usize), String> {
        let checked = check(self.source(), &self.statements, &self.parameters, Some(settings));
        let program = checked.map_err(|mistake| mistake.locate(self.source()).message)?.program;
        let vectors = program.vectors();
        if vectors > limits::ORDINARY_VECTORS && vectors.saturating_mul(bytes) > limits::BYTES {
            let (each, most) = (bytes >> 20, limits::BYTES >> 20);
            return Err(format!(
                "holds {vectors} vectors of {each} MB on this problem, and the limit is {most} MB"
            ));
        }
        Ok((Box::new(Machine::new(program, settings)), vectors))
    }

    /// Its text, with these values in place of its defaults.
    pub fn source_with(&self, settings: &Settings) -> String {
        let mut source = self.source().to_owned();
        let declared: Vec<_> = declaration::declarations(&self.statements).zip(&self.parameters).collect();
        for (declaration, parameter) in declared.into_iter().rev() {
            if let Some(setting) =
                settings.get(&parameter.name).filter(|setting| **setting != parameter.default)
            {
                let Span { from, to } = declaration.value.span;
                source.replace_range(from..to, &writing::setting(setting));
            }
        }
        source
    }

    pub fn algorithm(&self) -> Algorithm {
        Algorithm::new(&self.statements, &self.parameters)
    }

    fn read(source: &str) -> Result<Self, Mistake> {
        if let Some((from, excess)) = source.char_indices().nth(limits::CHARACTERS) {
            let reason = format!("the text is longer than the limit of {} characters", limits::CHARACTERS);
            return Err(Mistake::new(Span { from, to: from + excess.len_utf8() }, reason));
        }
        let statements = parse::script(source)?;
        if let Some(excess) = statements.get(limits::STATEMENTS) {
            let reason = format!("the limit is {} statements", limits::STATEMENTS);
            return Err(Mistake::new(excess.value().span, reason));
        }
        let mut parameters = declaration::parameters(source, &statements)?;
        let checked = check(source, &statements, &parameters, None)?;
        let program = &checked.program;
        for (parameter, steers) in parameters.iter_mut().zip(program.steering_parameters()) {
            parameter.acts = if steers { Acts::OnRejection } else { Acts::Always };
        }
        let needs = [
            program.uses(|node| *node == Node::Lipschitz).then_some(Need::Lipschitz),
            program.uses(|node| matches!(node, Node::Smooth(_))).then_some(Need::Value),
        ];
        Ok(Self {
            listing: Listing::new(source, &statements, &parameters, &checked),
            needs: needs.into_iter().flatten().collect(),
            inertial: program
                .uses(|node| matches!(node, Node::Sum(_, Some(Arrow { kind: MoveKind::Extrapolation, .. })))),
            vectors: program.vectors(),
            statements,
            parameters,
        })
    }
}

#[cfg(test)]
mod tests;
