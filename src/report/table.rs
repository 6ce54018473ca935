//! A table, and the formats that it can be written in.

use super::{Format, escape};

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Number(f64, Format),
    /// A mean with its standard deviation, marked if it is the best of its column.
    Spread {
        mean: f64,
        deviation: Option<f64>,
        format: Format,
        best: bool,
    },
    Missing,
}

impl Cell {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    pub fn number(value: Option<f64>, format: Format) -> Self {
        value.filter(|value| !value.is_nan()).map_or(Self::Missing, |value| Self::Number(value, format))
    }
}

/// Every row has a cell for each header.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub headers: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

/// How a format writes each kind of cell.
struct Dialect {
    text: fn(&str) -> String,
    number: fn(f64, Format) -> String,
    missing: &'static str,
    /// Given a mean, its deviation and whether it is the best.
    spread: fn(&str, Option<&str>, bool) -> String,
}

/// A table's cells as text, for the page to lay out.
#[cfg(target_arch = "wasm32")]
#[derive(serde::Serialize, tsify::Tsify)]
pub struct ShownTable {
    headers: Vec<String>,
    rows: Vec<Vec<ShownCell>>,
}

#[cfg(target_arch = "wasm32")]
#[derive(serde::Serialize, tsify::Tsify)]
pub struct ShownCell {
    text: String,
    best: bool,
}

impl Table {
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "for the command line"))]
    pub fn to_text(&self) -> String {
        let spread = |mean: &str, deviation: Option<&str>, best| marked(["*", ""], mean, deviation, best);
        let dialect = Dialect { text: escape::one_line, number: rounded, missing: "-", spread };
        self.aligned(&dialect).iter().map(|line| line.join("  ").trim_end().to_owned() + "\n").collect()
    }

    pub fn to_markdown(&self) -> String {
        let spread = |mean: &str, deviation: Option<&str>, best| marked(["**"; 2], mean, deviation, best);
        let mut lines =
            self.aligned(&Dialect { text: escape::markdown, number: rounded, missing: "–", spread });
        let rule = |(column, header): (usize, &String)| {
            "-".repeat(header.chars().count().max(3) - 1) + if self.is_text(column) { "-" } else { ":" }
        };
        lines.insert(1, lines[0].iter().enumerate().map(rule).collect());
        lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect()
    }

    /// A `tabular` that needs no package.
    pub fn to_latex(&self) -> String {
        let lines = self.aligned(&Dialect {
            text: escape::latex,
            number: latex_number,
            missing: "--",
            spread: latex_spread,
        });
        let lines: Vec<String> = lines.iter().map(|line| line.join(" & ") + " \\\\\n").collect();
        let columns: String =
            (0..self.headers.len()).map(|column| if self.is_text(column) { 'l' } else { 'r' }).collect();
        let (head, body) = (&lines[0], lines[1..].concat());
        format!("\\begin{{tabular}}{{{columns}}}\n\\hline\n{head}\\hline\n{body}\\hline\n\\end{{tabular}}\n")
    }

    pub fn to_csv(&self) -> String {
        let dialect = Dialect {
            text: escape::csv,
            number: |value, _| Format::Exact.apply(value),
            missing: "",
            spread: unmarked,
        };
        self.lines(&dialect).iter().map(|line| line.join(",") + "\n").collect()
    }

    #[cfg(target_arch = "wasm32")]
    pub fn shown(&self) -> ShownTable {
        let number = |value, format: Format| format.apply(value).replace('-', "−");
        let mut lines =
            self.lines(&Dialect { text: str::to_owned, number, missing: "–", spread: unmarked });
        let shown = |(text, cell): (String, &Cell)| ShownCell {
            text,
            best: matches!(cell, Cell::Spread { best: true, .. }),
        };
        let headers = lines.remove(0);
        let rows = lines
            .into_iter()
            .zip(&self.rows)
            .map(|(line, row)| line.into_iter().zip(row).map(shown).collect());
        ShownTable { headers, rows: rows.collect() }
    }

    fn is_text(&self, column: usize) -> bool {
        self.rows.iter().all(|row| matches!(row[column], Cell::Text(_)))
    }

    /// The headers and then the rows.
    fn lines(&self, dialect: &Dialect) -> Vec<Vec<String>> {
        let write = |cell: &Cell| match cell {
            Cell::Text(text) => (dialect.text)(text),
            Cell::Number(value, format) => (dialect.number)(*value, *format),
            Cell::Spread { mean, deviation, format, best } => {
                let coarse =
                    if let Format::Significant(_) = format { Format::Significant(2) } else { *format };
                let deviation = deviation.map(|deviation| (dialect.number)(deviation, coarse));
                (dialect.spread)(&(dialect.number)(*mean, *format), deviation.as_deref(), *best)
            }
            Cell::Missing => dialect.missing.to_owned(),
        };
        let mut lines = vec![self.headers.iter().map(|header| (dialect.text)(header)).collect()];
        lines.extend(self.rows.iter().map(|row| row.iter().map(write).collect()));
        lines
    }

    fn aligned(&self, dialect: &Dialect) -> Vec<Vec<String>> {
        let mut lines = self.lines(dialect);
        for column in 0..self.headers.len() {
            let width = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
            let is_text = self.is_text(column);
            for cell in lines.iter_mut().map(|line| &mut line[column]) {
                *cell = if is_text { format!("{cell:<width$}") } else { format!("{cell:>width$}") };
            }
        }
        lines
    }
}

fn rounded(value: f64, format: Format) -> String {
    format.apply(value)
}

fn unmarked(mean: &str, deviation: Option<&str>, _best: bool) -> String {
    deviation.map_or_else(|| mean.to_owned(), |deviation| format!("{mean} ± {deviation}"))
}

fn marked([open, close]: [&str; 2], mean: &str, deviation: Option<&str>, best: bool) -> String {
    let text = unmarked(mean, deviation, best);
    if best { format!("{open}{text}{close}") } else { text }
}

fn latex_spread(mean: &str, deviation: Option<&str>, best: bool) -> String {
    let formula = unmarked(mean, deviation, best).replace('$', "").replace('±', r"\pm");
    if best { format!(r"{{\boldmath${formula}$}}") } else { format!("${formula}$") }
}

fn latex_number(value: f64, format: Format) -> String {
    let text = format.apply(value).replace("inf", r"\infty");
    match text.split_once('e') {
        Some((mantissa, exponent)) => format!(r"${mantissa} \times 10^{{{exponent}}}$"),
        None if value.is_sign_negative() || value.is_infinite() => format!("${text}$"),
        None => text,
    }
}
