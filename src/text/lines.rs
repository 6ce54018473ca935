//! From text to lines, and from a line to its cells.

use super::table::Row;

/// A row takes a hundred times the memory of its shortest text, so the limit on bytes is not enough.
pub(super) const MAX_BREAKS: usize = 500_000;
/// A quote that is still open after so many lines was never meant as one.
const MOST_LINES_IN_A_CELL: usize = 20;

/// A line that holds something. It goes on past a line break that stands in quotes.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    pub text: &'a str,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Mark(char),
    Blanks,
}

pub(super) fn all(text: &str) -> Result<Vec<Line<'_>>, String> {
    if text.matches(['\n', ';', ']']).count() > MAX_BREAKS {
        return Err(format!("the file is too long: the limit is {MAX_BREAKS} lines and semicolons"));
    }
    let (mut lines, mut rest, mut number) = (Vec::new(), text, 1);
    while !rest.is_empty() {
        let text = &rest[..line_length(rest)];
        if !text.trim().is_empty() && !text.starts_with("```") {
            lines.push(Line { number, text });
        }
        number += 1 + text.matches('\n').count();
        rest = rest.get(text.len() + 1..).unwrap_or_default();
    }
    Ok(lines)
}

fn line_length(text: &str) -> usize {
    let first = text.find('\n').unwrap_or(text.len());
    if !text[..first].contains('"') || text.starts_with(['#', '%']) {
        return first;
    }
    let reach = text.match_indices('\n').nth(MOST_LINES_IN_A_CELL).map_or(text.len(), |(at, _)| at + 1);
    let end = outside_quotes(&text[..reach]).find(|&(_, character)| character == '\n');
    end.map_or(if reach == text.len() && text.ends_with('"') { reach } else { first }, |(at, _)| at)
}

/// The characters that stand outside quotes. Inside a word, as in `5" disk`, a quote opens nothing.
pub(super) fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut inside, mut may_open) = (false, true);
    text.char_indices().filter(move |&(_, character)| {
        let turns = character == '"' && (inside || may_open);
        inside ^= turns;
        may_open = turns || matches!(character, ',' | ';' | '|' | ' ' | '\t');
        !inside
    })
}

pub(super) fn without_comments<'a>(lines: &[Line<'a>]) -> Vec<Line<'a>> {
    let stripped = lines.iter().map(|line| Line { text: &line.text[..line.comment_start()], ..*line });
    stripped.filter(|line| !line.text.trim().is_empty()).collect()
}

impl<'a> Line<'a> {
    /// A comment fills its line or follows a number, so `sample #3` and `growth % a year` have none.
    fn comment_start(&self) -> usize {
        let starts_comment = |&(at, mark): &(usize, char)| {
            if mark != '#' && mark != '%' {
                return false;
            }
            let (before, after) = (&self.text[..at], &self.text[at + 1..]);
            let spreadsheet_error =
                ["N/A", "DIV/", "NUM!", "VALUE!", "REF!"].iter().any(|e| after.starts_with(e));
            // A `%` that ends a cell is a percentage, which must not pass for a plain number.
            let percentage = mark == '%' && !after.trim_start_matches(' ').starts_with(char::is_alphabetic);
            let label = after.starts_with(|first: char| first.is_ascii_digit()) && !before.ends_with(' ');
            let after_number = before.ends_with([' ', '\t'])
                && before.trim_end().ends_with(|last: char| last.is_ascii_digit() || ".,;[])".contains(last));
            !spreadsheet_error && (before.trim().is_empty() || after_number && !percentage && !label)
        };
        outside_quotes(self.text).find(starts_comment).map_or(self.text.len(), |(at, _)| at)
    }

    pub(super) fn split(&self, separator: Separator) -> Row<'a> {
        let separates = |character| match separator {
            Separator::Mark(mark) => character == mark,
            Separator::Blanks => character == ' ' || character == '\t',
        };
        let ends = outside_quotes(self.text).filter(|&(_, character)| separates(character)).map(|(at, _)| at);
        let (mut cells, mut start) = (Vec::new(), 0);
        for end in ends.chain([self.text.len()]) {
            let cell = self.text[start..end].trim();
            if separator != Separator::Blanks || !cell.is_empty() {
                cells.push(cell.trim_matches('"').trim());
            }
            start = end + 1;
        }
        Row { line: self.number, cells }
    }
}
