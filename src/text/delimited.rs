//! Matrices with one row a line: finds the separator, and sets titles, headers and row labels aside.

use super::lines::{Line, Separator, outside_quotes};
use super::number::{could_group_thousands, is_word, parse, thousands_among_hundreds};
use super::table::{Row, quoted};

pub(super) fn rows<'a>(lines: &[Line<'a>]) -> Result<Vec<Row<'a>>, String> {
    let lines: Vec<Line> = lines.iter().flat_map(|&line| split_matlab_rows(line)).collect();
    let separator = separator(&lines);
    let mut rows: Vec<Row> = lines.iter().map(|line| split(line, separator)).collect();
    rows.retain(|row| !row.cells.is_empty());

    let width = rows.last().map_or(0, |row| row.cells.len());
    let headings = rows.iter().take_while(|row| is_heading(row, width)).count();
    let mut body = rows.split_off(headings);
    drop_row_labels(rows.last(), &mut body);
    drop_empty_margin(&mut body);
    check_marks(&body, separator)?;
    Ok(body)
}

/// MATLAB's rows without the brackets, `1 2; 3 4`, and lines that end in a semicolon.
pub(super) fn split_matlab_rows(line: Line<'_>) -> Vec<Line<'_>> {
    let parts = || line.text.split(';').filter(|part| !part.trim().is_empty());
    let is_row = |part: &str| {
        let cells = || part.split_ascii_whitespace();
        // `1 234` may be one number.
        let grouped =
            cells().skip(1).all(|cell| cell.split([',', '.']).next().is_some_and(|whole| whole.len() == 3));
        !grouped && cells().all(|cell| parse(cell.trim_end_matches(',')).is_some())
    };
    if line.text.contains(';') && parts().all(is_row) {
        return parts().map(|text| Line { text, ..line }).collect();
    }
    vec![line]
}

/// Judged from the lines that hold numbers, since a title may contain any mark.
fn separator(lines: &[Line]) -> Separator {
    let cells = |text: &str| {
        let cells =
            text.split([',', ';', '|', '"', ' ', '\t']).map(str::trim).filter(|cell| !cell.is_empty());
        cells.map(is_word).collect::<Vec<bool>>()
    };
    let texts = || lines.iter().map(|line| line.text);
    let mut numeric: Vec<&str> = texts().filter(|text| !cells(text).contains(&true)).collect();
    if numeric.is_empty() {
        numeric.extend(texts().next_back());
    }
    let has = |mark: char| numeric.iter().any(|text| outside_quotes(text).any(|(_, found)| found == mark));
    // In `0,1 0,2` a blank stands between two numbers, where in `1, 2` a comma does.
    let blank_separates = |text: &&str| {
        let pieces = text.split(',').map(|piece| piece.trim().split_ascii_whitespace().count());
        pieces.max() > Some(1)
    };
    let points = numeric.iter().any(|text| text.contains('.'));
    match [';', '|'].into_iter().find(|&mark| has(mark)) {
        Some(mark) => Separator::Mark(mark),
        None if has(',') && (points && !has('\t') || !numeric.iter().any(blank_separates)) => {
            Separator::Mark(',')
        }
        None => Separator::Blanks,
    }
}

fn split<'a>(line: &Line<'a>, separator: Separator) -> Row<'a> {
    let mut row = line.split(separator);
    while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
    row
}

/// A first row of numbers with a mistake in it must not pass for a heading and vanish.
pub(super) fn is_heading(row: &Row, width: usize) -> bool {
    let words = row.cells.iter().filter(|cell| is_word(cell)).count();
    let numbers = row.cells.iter().filter(|cell| parse(cell).is_some()).count();
    let leads_with_word = row.cells.first().is_some_and(|cell| is_word(cell));
    words > 0
        && (numbers == 0
            || words > numbers
            || row.cells.len() != width && (leads_with_word || words == numbers))
}

/// pandas and R number the rows in a first column that has no name. pandas may number the columns too.
fn drop_row_labels(header: Option<&Row>, body: &mut Vec<Row>) {
    fn counts<'a>(cells: impl Iterator<Item = &'a str>, from: usize) -> bool {
        cells.zip(from..).all(|(cell, expected)| cell.parse() == Ok(expected))
    }
    let labelled = |rows: &[Row]| (0..=1).any(|from| counts(rows.iter().map(|row| row.cells[0]), from));
    let unnamed =
        |header: &Row, row: &Row| header.cells[0].is_empty() && header.cells.len() == row.cells.len();
    match (header, body.as_slice()) {
        (Some(header), [first, ..]) if unnamed(header, first) && labelled(body) => {}
        (_, [header, first, ..])
            if unnamed(header, first)
                && counts(header.cells[1..].iter().copied(), 0)
                && labelled(&body[1..]) =>
        {
            body.remove(0);
        }
        _ => return,
    }
    body.iter_mut().for_each(|row| drop(row.cells.drain(..1)));
}

/// A table need not start in a spreadsheet's first column.
fn drop_empty_margin(body: &mut [Row]) {
    let margin = body.iter().map(|row| row.cells.iter().take_while(|cell| cell.is_empty()).count()).min();
    body.iter_mut().for_each(|row| drop(row.cells.drain(..margin.unwrap_or(0))));
}

/// Refuses commas and points that can be read in two ways.
fn check_marks(rows: &[Row], separator: Separator) -> Result<(), String> {
    let cells =
        || rows.iter().flat_map(|row| row.cells.iter().enumerate().map(move |(at, &cell)| (row, at, cell)));
    let with = |mark: char| cells().filter(move |(_, _, cell)| cell.contains(mark) && parse(cell).is_some());
    let refuse = |(row, at, cell): (&Row, usize, &str), reason: &str| {
        Err(row.fault(at, &format!("{} {reason}", quoted(cell))))
    };
    if let Some(comma) = with(',').next() {
        if let Some(point) = with('.').next() {
            return refuse(
                point,
                &format!("has a point, but {} a comma; use one decimal mark", quoted(comma.2)),
            );
        }
        if separator != Separator::Mark(';') && with(',').all(|(_, _, cell)| could_group_thousands(cell)) {
            return refuse(
                comma,
                "may have a decimal comma or grouped thousands; write it with a point or neither",
            );
        }
    }
    if let Some(marked) = with(',').chain(with('.')).next()
        && thousands_among_hundreds(cells().map(|(_, _, cell)| cell))
    {
        return refuse(marked, "may have decimals or grouped thousands; add a last 0, or remove the mark");
    }
    // A column of `0,25` and `0,5` has split into zeros and their decimals.
    let split_decimal = |row: &Row| matches!(row.cells[..], ["0", digits] if digits.parse::<u64>().is_ok());
    let long_decimal = |row: &&Row| row.cells[1].len() > 1;
    if separator == Separator::Mark(',')
        && rows.len() > 1
        && rows.iter().all(split_decimal)
        && let Some(row) = rows.iter().find(long_decimal)
    {
        return refuse((row, 0, &row.cells.join(",")), "may be one number or two; use decimal points");
    }
    Ok(())
}
