//! Matrices as MATLAB writes them, `k = [1 2; 3 4];`, and as NumPy and JSON do, `[[1, 2], [3, 4]]`.

use std::mem::take;

use super::lines::Line;
use super::number;
use super::table::{Row, quoted};

/// The line on which a matrix opens. A bracket in a heading, as in `time [s]`, opens none.
pub(super) fn opening(lines: &[Line]) -> Option<usize> {
    lines.iter().position(|line| {
        line.text.split_once('[').is_some_and(|(before, after)| {
            let first = after.split(['[', ']', ',', ';', ' ', '\t']).find(|cell| !cell.is_empty());
            (before.trim().is_empty() || before.trim_end().ends_with(['=', '(', '*']))
                && first.is_none_or(|cell| !number::is_word(cell))
        })
    })
}

/// The rows of the matrix that opens on the first of `lines`.
pub(super) fn rows<'a>(lines: &[Line<'a>]) -> Result<Vec<Row<'a>>, String> {
    let (mut rows, mut cells, mut depth) = (Vec::new(), Vec::new(), 0);
    let mut end_row = |cells: &mut Vec<&'a str>, line: &Line| {
        if !cells.is_empty() {
            rows.push(Row { line: line.number, cells: take(cells) });
        }
    };
    for (index, line) in lines.iter().enumerate() {
        let start = if index == 0 { line.text.find('[').unwrap_or(0) } else { 0 };
        if line.text[..start].contains('*') {
            return Err(format!("line {}: leave out the factor before the matrix", line.number));
        }
        let continued = line.text[start..].trim_end().strip_suffix(" ...");
        let mut rest = continued.unwrap_or(&line.text[start..]);
        loop {
            let end = rest.find(['[', ']', ';']).unwrap_or(rest.len());
            cells.extend(rest[..end].split([',', ' ', '\t']).filter(|cell| !cell.is_empty()));
            let Some(mark) = rest[end..].chars().next() else { break };
            rest = &rest[end + 1..];
            end_row(&mut cells, line);
            depth += i32::from(mark == '[') - i32::from(mark == ']');
            if depth > 2 {
                return Err(format!("line {}: the brackets go deeper than a matrix's", line.number));
            }
            if depth == 0 {
                check_nothing_follows(Line { text: rest, ..*line }, &lines[index + 1..])?;
                return Ok(rows);
            }
        }
        // NumPy wraps a long row inside its own brackets.
        if depth == 1 && continued.is_none() {
            end_row(&mut cells, line);
        }
    }
    Err(format!("line {}: the bracket is never closed; is the file truncated?", lines[0].number))
}

/// Whatever follows, such as a transpose or a second matrix, would change the meaning.
fn check_nothing_follows(rest: Line, later: &[Line]) -> Result<(), String> {
    for line in [rest].iter().chain(later) {
        let text = line.text.trim_matches([' ', '\t', ';', ')']);
        if !text.is_empty() {
            return Err(format!("line {}: remove {} after the matrix", line.number, quoted(text)));
        }
    }
    Ok(())
}
