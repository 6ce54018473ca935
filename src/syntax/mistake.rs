//! What is wrong with a text, and where.

use std::fmt::Display;

use serde::Serialize;

use super::tree::Span;

#[derive(Clone, Debug)]
pub struct Mistake {
    pub span: Span,
    pub reason: String,
    /// What to write in place of the span.
    pub suggestion: Option<String>,
}

/// A mistake as people and editors take it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ScriptError {
    /// The whole of it, with its line.
    pub message: String,
    /// From 1.
    pub line: usize,
    /// The place, in UTF-16 units from the start of the text.
    pub from: usize,
    pub to: usize,
    /// What to write in that place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suggestion: Option<String>,
}

impl Mistake {
    pub fn new(span: Span, reason: impl Display) -> Self {
        Self { span, reason: reason.to_string(), suggestion: None }
    }

    pub fn suggesting(self, suggestion: impl Into<Option<String>>) -> Self {
        Self { suggestion: suggestion.into(), ..self }
    }

    pub fn locate(self, text: &str) -> ScriptError {
        let Self { span, reason, suggestion } = self;
        let line = line_at(text, span.from);
        let question = suggestion.as_ref().map(|better| format!("; did you mean {}?", quoted(better)));
        let units = |end: usize| text[..end].encode_utf16().count();
        let message = format!("line {line}: {reason}{}", question.unwrap_or_default());
        ScriptError { message, line, from: units(span.from), to: units(span.to), suggestion }
    }
}

pub fn line_at(text: &str, position: usize) -> usize {
    let before = &text[..position];
    1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
}

/// A piece of a user's text, fit for one line of a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 48;
    let joined = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let shown: String = joined.chars().take(LONGEST).map(|c| if c.is_control() { '�' } else { c }).collect();
    format!("`{shown}{}`", if joined.chars().count() > LONGEST { "…" } else { "" })
}

/// The name that `text` is most likely a slip for.
pub fn nearest<'a>(text: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = text.chars().count();
    // Any letter is one slip from any other, so a single one may differ only in its case.
    let allowed = if length < 3 { length - length.min(1) } else { length.div_ceil(4) };
    let lower = text.to_lowercase();
    let close = names.into_iter().filter(|name| name.len().abs_diff(length) <= allowed);
    let scored = close.map(|name| (strsim::osa_distance(&lower, &name.to_lowercase()), name));
    scored.filter(|(slips, _)| *slips <= allowed).min_by_key(|(slips, _)| *slips).map(|(_, name)| name)
}
