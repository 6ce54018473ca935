//! Runs the grammar, and puts its failures into plain words.

use peg::error::ParseError;
use peg::str::LineCol;

use super::grammar::{self, NAME, OPERATOR, SHALLOWER, STATEMENT, VALUE, is_in_name};
pub use super::grammar::{DEEPEST, OPENERS, RESERVED};
use super::mistake::{Mistake, nearest, quoted};
use super::tree::{Expr, Span, Statement};

const AN_OPERATOR: &str = "an operator such as *";

/// The error says what was expected, and at which character.
pub fn formula(text: &str) -> Result<Expr, String> {
    grammar::formula(text).map_err(|error| {
        let stop = Stop { text, error };
        let place = match stop.before().chars().count() + 1 {
            _ if stop.rest().trim().is_empty() => "its end".to_owned(),
            position => format!("character {position}"),
        };
        match stop.need() {
            _ if stop.expects(SHALLOWER) => too_deep(),
            need if need == VALUE => format!("needs a number, n or ( at {place}"),
            need => format!("needs {need} at {place}"),
        }
    })
}

pub fn script(text: &str) -> Result<Vec<Statement>, Mistake> {
    grammar::script(text).map_err(|error| Stop { text, error }.explain())
}

fn too_deep() -> String {
    format!("is nested more than {DEEPEST} deep")
}

/// The furthest that a parse got.
struct Stop<'a> {
    text: &'a str,
    error: ParseError<LineCol>,
}

impl Stop<'_> {
    fn before(&self) -> &str {
        &self.text[..self.error.location.offset]
    }

    fn rest(&self) -> &str {
        &self.text[self.error.location.offset..]
    }

    /// The grammar's own literals come in quotes.
    fn expects(&self, what: &str) -> bool {
        self.error.expected.tokens().any(|token| token == what || token == format!("\"{what}\""))
    }

    /// The word or sign at which it stopped. It is empty at the end of a line.
    fn found(&self) -> Span {
        let (from, rest) = (self.before().len(), self.rest());
        let word = rest.find(|c| !is_in_name(c)).unwrap_or(rest.len());
        let sign = rest.chars().next().filter(|c| !matches!(c, '\n' | '\r' | '#')).map_or(0, char::len_utf8);
        Span { from, to: from + word.max(sign) }
    }

    fn finds_value(&self) -> bool {
        let found = self.found().of(self.text);
        found.starts_with(|c: char| c.is_alphanumeric() || "(‖∥⟨√∇\\".contains(c))
            && !RESERVED.contains(&found)
    }

    fn need(&self) -> String {
        let marks = ["\"", "then", "else", "from", "by", "=", ")", "]", "‖", "|", "⟩", ",", "in", "("];
        match marks.into_iter().find(|mark| self.expects(mark)) {
            _ if self.expects(VALUE) => VALUE.to_owned(),
            _ if self.expects(NAME) => NAME.to_owned(),
            Some("in" | "(") | None if self.expects(OPERATOR) => AN_OPERATOR.to_owned(),
            Some(_) if self.expects(OPERATOR) && self.finds_value() => AN_OPERATOR.to_owned(),
            Some(mark) => format!("`{mark}`"),
            None => "the end of the line".to_owned(),
        }
    }

    fn explain(&self) -> Mistake {
        let (span, need) = (self.found(), self.need());
        let found = span.of(self.text);
        let line = self.before().rsplit(['\n', '\r', ';']).next().unwrap_or_default().trim_start();
        let shown = quoted(found);
        if self.expects(SHALLOWER) {
            return Mistake::new(span, format!("this {}", too_deep()));
        }
        if self.expects(STATEMENT) {
            return self.no_statement(span);
        }
        if need == "`=`" && line.trim_end().chars().all(is_in_name) && !found.is_empty() && found != "=" {
            let from = span.from - line.len();
            return self.no_statement(Span { from, to: from + line.trim_end().len() });
        }
        if found.is_empty() {
            // An empty span could not be underlined.
            let code = self.before().trim_end();
            let last = Span { from: code.char_indices().next_back().map_or(0, |(at, _)| at), to: code.len() };
            return Mistake::new(last, format!("this needs {need} at its end"));
        }
        if self.expects(OPERATOR) && found == "=" {
            return Mistake::new(span, "`=` gives a name its value, once in a line")
                .suggesting("==".to_owned());
        }
        if self.expects(OPERATOR) && found.starts_with(['<', '>', '≤', '≥']) {
            return Mistake::new(span, "a test compares two numbers; join two tests with `and`");
        }
        if need == AN_OPERATOR && self.finds_value() {
            let mistake = Mistake::new(span, format!("this needs an operator before {shown}"));
            return mistake.suggesting(format!("*{found}"));
        }
        if need == AN_OPERATOR {
            let stray = found.starts_with([')', ']', '⟩']);
            let reason = if stray { "closes nothing" } else { "has no meaning here" };
            return Mistake::new(span, format!("{shown} {reason}"));
        }
        Mistake::new(span, format!("this needs {need} in place of {shown}"))
    }

    fn no_statement(&self, span: Span) -> Mistake {
        let word = span.of(self.text);
        let reason = |advice: &str| format!("{} begins no statement{advice}", quoted(word));
        match word {
            "for" | "while" | "repeat" | "do" | "loop" | "end" => {
                Mistake::new(span, reason(": the text is one iteration, and its only loop is `search`"))
            }
            "if" | "else" => Mistake::new(span, reason(": write `NAME = if TEST then A else B`")),
            "%" | "/" => Mistake::new(span, reason(": a comment begins with `#`")),
            "parameter" | "const" => Mistake::new(span, reason("")).suggesting("param".to_owned()),
            _ => match nearest(word, OPENERS) {
                Some(opener) => Mistake::new(span, reason("")).suggesting(opener.to_owned()),
                None => Mistake::new(span, reason(": write `NAME = …`, or `next x = …` for the new iterate")),
            },
        }
    }
}
