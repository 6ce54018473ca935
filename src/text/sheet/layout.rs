//! Tells a table's rows of data from its titles, header, totals and footnotes.

use super::{dates, is_text, is_value, numbers, separator};
use crate::text::lines::{self, Line, Separator};
use crate::text::table::{Row, quoted};
use crate::text::{brackets, delimited};

const MOST_CELLS: usize = 2_000_000;
const MOST_COLUMNS: usize = 2000;
/// How many rows, spread over the table, show what its columns hold.
const SAMPLE: usize = 200;
const TOTALS: [&str; 14] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sum",
    "mean",
    "average",
    "median",
    "summe",
    "gesamt",
    "insgesamt",
    "totale",
    "totaal",
    "合计",
];

/// What most of a column's cells hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Numbers,
    Dates,
    Words,
    Empty,
}

pub(super) struct Sheet<'a> {
    /// At least one. A row may end before the last column.
    pub rows: Vec<Row<'a>>,
    pub header: Vec<&'a str>,
    pub kinds: Vec<Kind>,
    pub separator: Separator,
    pub notes: Vec<String>,
}

impl<'a> Sheet<'a> {
    pub fn new(text: &'a str) -> Result<Self, String> {
        let all = lines::all(text)?;
        if text
            .split([',', ';', '|', '\t'])
            .map(|part| part.split(' ').filter(|word| !word.is_empty()).count().max(1))
            .sum::<usize>()
            > MOST_CELLS
        {
            return Err(format!("the table is too large: the limit is {MOST_CELLS} cells"));
        }
        let lines = data_lines(&all);
        let (mut rows, separator) = match brackets::opening(&lines) {
            Some(first) => (brackets::rows(&lines[first..])?, Separator::Blanks),
            None => {
                let lines: Vec<Line> =
                    lines.iter().flat_map(|&line| delimited::split_matlab_rows(line)).collect();
                let separator = separator::find(&lines);
                (lines.iter().map(|line| separator::split(line, separator)).collect(), separator)
            }
        };
        if let Some(wide) =
            rows.iter().find(|row| row.cells.iter().skip(MOST_COLUMNS).any(|cell| !cell.is_empty()))
        {
            return Err(format!("line {}: the limit is {MOST_COLUMNS} columns", wide.line));
        }
        rows.iter_mut().for_each(|row| row.cells.truncate(MOST_COLUMNS));
        rows.retain(|row| filled(row).next().is_some() && !is_ruler(row));
        let mut sheet = Self { kinds: kinds(&rows), rows, header: Vec::new(), separator, notes: Vec::new() };
        sheet.take_headings(&all)?;
        sheet.drop_footer();
        sheet.kinds = kinds(&sheet.rows);
        sheet.kinds.resize(sheet.width().max(sheet.header.len()), Kind::Empty);
        sheet.check_widths()?;
        Ok(sheet)
    }

    pub fn width(&self) -> usize {
        self.kinds.len()
    }

    pub fn column(&self, column: usize) -> Vec<&'a str> {
        self.rows.iter().map(|row| cell(row, column)).collect()
    }

    pub fn heading(&self, column: usize) -> &'a str {
        self.header.get(column).copied().unwrap_or_default()
    }

    pub fn name(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => heading.replace("\"\"", "\"").replace(char::is_control, " "),
        }
    }

    /// A column as a message names it.
    pub fn title(&self, column: usize) -> String {
        if self.heading(column).is_empty() { self.name(column) } else { quoted(&self.name(column)) }
    }

    pub fn holds_values(&self, column: usize) -> bool {
        matches!(self.kinds.get(column), Some(Kind::Numbers | Kind::Dates))
    }

    /// How many of a row's cells pass `test`, in the columns of values.
    fn count(&self, row: &Row, test: fn(&str) -> bool) -> usize {
        row.cells.iter().enumerate().filter(|&(column, cell)| self.holds_values(column) && test(cell)).count()
    }

    fn take_headings(&mut self, all: &[Line<'a>]) -> Result<(), String> {
        let top = &self.rows[..self.rows.len().min(SAMPLE)];
        let values: Vec<usize> = top.iter().map(|row| self.count(row, is_value)).collect();
        let Some(&most) = values.iter().max().filter(|&&most| most > 0) else {
            return Err("there are no rows of numbers in it".into());
        };
        let first_full = values.iter().position(|&count| count == most).unwrap_or(0);
        let names =
            |at: &usize| self.count(&top[*at], is_text) > values[*at] && filled(&top[*at]).count() > 1;
        let mut start = (0..first_full).rfind(names).map_or(0, |last| last + 1);
        let mut header = start.checked_sub(1);
        if let Some(above) = start.checked_sub(2).filter(names)
            && top[above].line + 1 == top[above + 1].line
            && filled(&top[above]).count() >= filled(&top[above + 1]).count()
            && is_units(&top[above + 1])
        {
            header = Some(above);
        }
        let is_title =
            |row: &&Row| delimited::is_heading(row, self.width()) && self.count(row, is_value) == 0;
        let is_blank_title =
            |row: &&Row| self.separator == Separator::Blanks && row.cells.len() != self.width();
        if header.is_none() {
            let titles = top[..first_full]
                .iter()
                .take_while(|row| is_title(row) || is_blank_title(row) && is_text(row.cells[0]));
            start = titles.count();
            if top.len() > start + 1 && has_numbers_for_names(&top[start], &top[start + 1]) {
                header = Some(start);
                start += 1;
            }
        }
        while start < first_full
            && values[start] == 0
            && self.count(&top[start], is_text) > 0
            && is_units(&top[start])
        {
            start += 1;
        }
        let skipped: Vec<usize> =
            (0..start).filter(|&at| Some(at) != header).map(|at| top[at].line).collect();
        self.header = match header {
            Some(at) => top[at].cells.clone(),
            None => self.commented_header(all, top[start].line).unwrap_or_default(),
        };
        self.note_left_out(&skipped, "above the data");
        self.rows.drain(..start);
        self.align_header(all);
        Ok(())
    }

    /// NumPy and gnuplot keep the names in a comment just above the data.
    fn commented_header(&self, all: &[Line<'a>], first_line: usize) -> Option<Vec<&'a str>> {
        let line = all.iter().find(|line| line.number + 1 == first_line)?;
        let names =
            separator::split(&Line { text: line.text.strip_prefix(['#', '%'])?, ..*line }, self.separator);
        (names.cells.len() == self.width() && names.cells.iter().all(|cell| is_text(cell)))
            .then_some(names.cells)
    }

    /// R and pandas print no name over their row labels. Between blanks, other names that do not fit are a title.
    fn align_header(&mut self, all: &[Line]) {
        let (first, blanks) = (&self.rows[0], self.separator == Separator::Blanks);
        let quoted_label = all.iter().any(|line| line.number == first.line && line.text.starts_with('"'));
        let labels = self.column(0);
        if self.header.len() + 1 == first.cells.len()
            && !self.header.is_empty()
            && (quoted_label || blanks)
            && (counts(&labels, 0) || counts(&labels, 1))
        {
            self.header.insert(0, "");
        } else if blanks && self.rows.iter().all(|row| row.cells.len() != self.header.len()) {
            self.header.clear();
        }
    }

    fn drop_footer(&mut self) {
        let is_total = |row: &Row| {
            let label = filled(row).find(|cell| is_text(cell)).unwrap_or_default();
            TOTALS.contains(&label.trim_end_matches(':').to_lowercase().as_str())
        };
        let is_remark = |row: &Row| {
            self.count(row, is_value) == 0
                && is_text(row.cells[0])
                && (filled(row).count() == 1 || row.cells.len() != self.width())
        };
        let body =
            self.rows.iter().rposition(|row| !is_total(row) && !is_remark(row)).map_or(0, |last| last + 1);
        // Where `mean` or `total` labels other rows too, it is data.
        if body > 0 && !self.rows[..body].iter().any(is_total) {
            let footer: Vec<usize> = self.rows.drain(body..).map(|row| row.line).collect();
            self.note_left_out(&footer, "below the data");
        }
    }

    fn note_left_out(&mut self, lines: &[usize], place: &str) {
        self.notes.extend(match lines {
            [] => None,
            [line] => Some(format!("line {line}, {place}, is left out")),
            [first, .., last] => Some(format!("lines {first} to {last}, {place}, are left out")),
        });
    }

    /// A value too many means that a mark inside a number has split it, and shifted the cells after it.
    fn check_widths(&self) -> Result<(), String> {
        let named = !self.header.is_empty();
        let width = if named { self.header.len() } else { self.rows[0].cells.len() };
        let blanks = self.separator == Separator::Blanks;
        let last_value = (0..self.width()).rfind(|&column| self.holds_values(column)).unwrap_or(0);
        let ends_in_words =
            self.kinds[last_value..width.clamp(last_value, self.width())].contains(&Kind::Words);
        for row in &self.rows {
            let extra = (width..row.cells.len()).find(|&column| is_value(row.cells[column]));
            let shifted = row.cells.len() > width && ends_in_words && is_value(cell(row, last_value + 1));
            if let Some(column) = extra.filter(|_| !(blanks && ends_in_words)).or(shifted.then_some(width)) {
                let first = self.rows[0].line;
                let others = if named { "the header has names".into() } else { format!("line {first} has") };
                let reason =
                    format!("there are more values than {others}; quote a number that holds a separator");
                return Err(row.fault(column, &reason));
            }
        }
        Ok(())
    }
}

/// The lines without their comments, unless it is the rows themselves that start as `#1`, `#2`.
fn data_lines<'a>(all: &[Line<'a>]) -> Vec<Line<'a>> {
    let numbered =
        |line: &&Line| line.text.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_numeric));
    let plain = lines::without_comments(all);
    let mut lines =
        if plain.len() <= 1 && all.iter().filter(numbered).count() > 1 { all.to_vec() } else { plain };
    lines.retain(|line| !line.text.starts_with("sep="));
    lines
}

pub(super) fn spread<T>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len().div_ceil(SAMPLE).max(1))
}

fn kinds(rows: &[Row]) -> Vec<Kind> {
    // Titles say nothing about the columns.
    let data: Vec<&Row> = spread(rows).filter(|row| filled(row).any(is_value)).collect();
    let mut widths: Vec<usize> = data.iter().map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    let kind = |column| {
        let cells: Vec<&str> =
            data.iter().map(|row| cell(row, column)).filter(|cell| !cell.is_empty()).collect();
        let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
        match (count(is_value), count(is_text)) {
            (0, 0) => Kind::Empty,
            (values, words) if words > values || numbers::are_labels(&cells) => Kind::Words,
            _ if dates::fill(&cells) => Kind::Dates,
            _ => Kind::Numbers,
        }
    };
    (0..widths.get(widths.len() / 2).copied().unwrap_or(0)).map(kind).collect()
}

fn cell<'a>(row: &Row<'a>, column: usize) -> &'a str {
    row.cells.get(column).copied().unwrap_or_default()
}

fn filled<'a>(row: &Row<'a>) -> impl Iterator<Item = &'a str> {
    row.cells.iter().copied().filter(|cell| !cell.is_empty())
}

/// Whether the cells count up from `first`.
pub(super) fn counts(cells: &[&str], first: usize) -> bool {
    cells.iter().zip(first..).all(|(cell, expected)| cell.parse() == Ok(expected))
}

/// pandas numbers the columns that have no names, and statistical offices give each year a column.
fn has_numbers_for_names(row: &Row, next: &Row) -> bool {
    let years = |row: &Row| {
        let first = cell(row, 1).parse().ok().filter(|year| (1800..2200).contains(year));
        row.cells.len() > 2 && first.is_some_and(|first| counts(&row.cells[1..], first))
    };
    row.cells[0].is_empty() && counts(&row.cells[1..], 0) && next.cells[0] == "0"
        || !is_value(row.cells[0]) && years(row) && !years(next)
}

fn is_ruler(row: &Row) -> bool {
    filled(row).all(|cell| cell.len() > 2 && cell.chars().all(|mark| "-=:+_ ".contains(mark)))
}

fn is_units(row: &Row) -> bool {
    let is_unit =
        |cell: &str| cell.starts_with(['(', '[']) || cell.chars().count() <= 5 || cell.contains('/');
    filled(row).all(is_unit) && !filled(row).any(|cell| cell.eq_ignore_ascii_case("x"))
}
