//! Finds what separates the cells of a table whose words and dates may hold any mark themselves.

use super::{dates, is_text, is_value};
use crate::text::lines::{Line, Separator};
use crate::text::table::Row;

/// The rarer a mark is inside a cell, the earlier it comes.
const MARKS: [char; 4] = ['\t', ';', '|', ','];

pub(super) fn find(lines: &[Line]) -> Separator {
    let sample = || super::layout::spread(lines);
    // The lines that this separator makes rows of data.
    let rows = |separator| -> Vec<Row> {
        let rows = sample().map(|line| split(line, separator));
        rows.filter(|row| row.cells.len() > 1 && row.cells.iter().any(|cell| is_value(cell))).collect()
    };
    let is_tidy = |rows: &[Row]| {
        let width = rows.last().map_or(0, |row| row.cells.len());
        // A title may hold a number too.
        let body = || rows.iter().skip_while(|row| row.cells.iter().any(|cell| is_text(cell)));
        body().count() * 2 > rows.len()
            && body().all(|row| row.cells.len() == width && !row.cells.iter().any(|cell| is_text(cell)))
    };
    let by_blanks = rows(Separator::Blanks);
    let by_marks = MARKS.map(|mark| (mark, rows(Separator::Mark(mark))));
    let most = by_marks.iter().map(|(_, rows)| rows.len()).fold(by_blanks.len(), usize::max);
    let pads_commas =
        |mark| mark == '\t' && sample().filter(|line| line.text.contains(",\t")).count() * 2 > most;
    match by_marks.iter().find(|(mark, rows)| rows.len() * 2 > most && !pads_commas(*mark)) {
        // Tabs may only align the columns, and in `0,1 0,2` the commas are decimal.
        Some(('\t' | ',', rows)) if !is_tidy(rows) && is_tidy(&by_blanks) => Separator::Blanks,
        Some((mark, _)) => Separator::Mark(*mark),
        None if most > 0 => Separator::Blanks,
        None => {
            let mark = MARKS.into_iter().find(|&mark| sample().all(|line| line.text.contains(mark)));
            mark.map_or(Separator::Blanks, Separator::Mark)
        }
    }
}

/// Between blanks, a time stays with its date and a unit in brackets with its name.
pub(super) fn split<'a>(line: &Line<'a>, separator: Separator) -> Row<'a> {
    let mut row = line.split(separator);
    if separator == Separator::Blanks {
        let offset = |cell: &str| cell.as_ptr().addr() - line.text.as_ptr().addr();
        row.cells.dedup_by(|next, cell| {
            let both = &line.text[offset(cell)..offset(next) + next.len()];
            let unit = next.starts_with(['(', '[']) && is_text(next) && !cell.starts_with(['(', '[']);
            let joins =
                unit || *next == "%" || next.contains(':') && !cell.contains(':') && dates::is_date(both);
            if joins {
                *cell = both;
            }
            joins
        });
    }
    row
}
