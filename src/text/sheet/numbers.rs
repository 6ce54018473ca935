//! A column of numbers, with either decimal mark, grouped thousands, and one unit or currency.

use super::layout::{Kind, Sheet, spread};
use super::{Decimal, Fault, Outcome, Reading};
use crate::text::lines::Separator;
use crate::text::number::{parse, thousands_among_hundreds};
use crate::text::table::quoted;

const CURRENCIES: [char; 7] = ['$', '€', '£', '¥', '₹', '₩', '₽'];
const CURRENCY_CODES: [&str; 4] = ["EUR", "USD", "GBP", "CHF"];
/// These group thousands under either decimal mark.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const LONGEST_UNIT: usize = 8;

/// A number taken apart: `-$1,200` or `(3.5 kg)`.
struct Amount<'a> {
    negative: bool,
    digits: &'a str,
    unit: &'a str,
}

impl<'a> Amount<'a> {
    fn new(cell: &'a str) -> Self {
        let minus = ['-', '−', '–'];
        let bracketed = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let signed = bracketed.or(cell.strip_prefix(minus)).or(cell.strip_suffix(minus));
        let text = signed.or(cell.strip_prefix('+')).unwrap_or(cell);
        // `US$` and `R$` name their country first.
        let symbol =
            text.trim_start_matches(|letter: char| letter.is_ascii_uppercase()).strip_prefix(CURRENCIES);
        if let Some(rest) =
            symbol.or(CURRENCY_CODES.iter().find_map(|code| text.strip_prefix(code)?.strip_prefix(' ')))
        {
            let (unit, rest) = (&text[..text.len() - rest.len()], rest.trim_start());
            let inner = rest.strip_prefix(minus).filter(|_| signed.is_none());
            return Self { negative: signed.or(inner).is_some(), digits: inner.unwrap_or(rest), unit };
        }
        let is_unit =
            |mark: char| mark.is_alphabetic() || "%‰°/²³".contains(mark) || CURRENCIES.contains(&mark);
        let digits = text.trim_end_matches(is_unit);
        let unit = &text[digits.len()..];
        // `2e` is a number cut short.
        if unit.chars().count() > LONGEST_UNIT
            || ["e", "E", "/"].contains(&unit)
            || digits.trim_end().ends_with(',') && !unit.is_empty()
        {
            return Self { negative: false, digits: cell, unit: "" };
        }
        Self { negative: signed.is_some(), digits: digits.trim_end(), unit }
    }

    fn value(&self, decimal: Decimal) -> Option<f64> {
        let size = match self.digits.split_once('/') {
            Some((above, below)) => unsigned(above, decimal)? / unsigned(below, decimal)?,
            None => unsigned(self.digits, decimal)?,
        };
        Some(if self.negative { -size } else { size })
    }

    /// The decimal mark, if only one gives a number.
    fn shows(&self) -> Option<Decimal> {
        match (self.value(Decimal::Point), self.value(Decimal::Comma)) {
            (Some(_), None) => Some(Decimal::Point),
            (None, Some(_)) => Some(Decimal::Comma),
            _ => None,
        }
    }
}

impl Decimal {
    fn mark(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }
}

fn unsigned(text: &str, decimal: Decimal) -> Option<f64> {
    if !text.starts_with(|first: char| first.is_ascii_digit() || first == decimal.mark()) {
        return None;
    }
    if let Some(plain) = text.parse().ok().filter(|_| decimal == Decimal::Point || !text.contains('.')) {
        return Some(plain);
    }
    let (whole, rest) = text.split_at(text.find([decimal.mark(), 'e', 'E', 'D']).unwrap_or(text.len()));
    let groups = |mark: char| mark == decimal.other().mark() || SPACERS.contains(&mark);
    if let Some((first, later)) = whole.split_once(groups) {
        let lengths = || later.split(groups).map(str::len);
        // India groups by twos above the thousands.
        let sound = lengths().next_back() == Some(3) && lengths().all(|length| length == 3 || length == 2);
        if !sound || first.len() > 3 || first.starts_with('0') || rest.contains(['e', 'E', 'D']) {
            return None;
        }
    }
    if rest.contains(groups) {
        return None;
    }
    // Fortran writes its exponents as `D+03`.
    let rest = rest.replace(',', ".").replace("D+", "e").replace("D-", "e-").replace('−', "-");
    (whole.replace(groups, "") + &rest).parse().ok()
}

pub(super) fn is_number(cell: &str) -> bool {
    let amount = Amount::new(cell);
    amount.value(Decimal::Point).or_else(|| amount.value(Decimal::Comma)).is_some()
}

/// Whether the cells are like `1A`, `1B` and `2 mice`: most have letters after their number, and these differ.
pub(super) fn are_labels(cells: &[&str]) -> bool {
    let units = cells.iter().filter(|cell| is_number(cell)).map(|cell| Amount::new(cell).unit);
    let units: Vec<&str> = units.filter(|unit| !unit.is_empty()).collect();
    units.len() * 2 > cells.len() && units.iter().any(|unit| *unit != units[0])
}

/// What is known of a table's decimal mark, for a column that does not show its own.
pub(super) struct Marks {
    chosen: Option<Decimal>,
    /// That of the other columns, if they agree.
    shown: Option<Decimal>,
    separator: Separator,
}

impl Marks {
    pub fn of(sheet: &Sheet, chosen: Option<Decimal>) -> Self {
        let cells = spread(&sheet.rows).flat_map(|row| row.cells.iter().zip(&sheet.kinds));
        let numbers = cells.filter(|(_, kind)| **kind == Kind::Numbers);
        let mut marks = numbers.filter_map(|(cell, _)| Amount::new(cell).shows());
        let shown = marks.next().filter(|&first| marks.all(|mark| mark == first));
        Self { chosen, shown, separator: sheet.separator }
    }

    /// The decimal mark of a column in which every `mark` could group thousands too, if the rest settles it.
    fn settle(&self, mark: Decimal, among_hundreds: bool) -> Option<Decimal> {
        // Semicolons separate cells where the comma is decimal.
        let usual = if self.separator == Separator::Mark(';') { Decimal::Comma } else { Decimal::Point };
        let telling = matches!(self.separator, Separator::Mark(';' | ','));
        match self.shown {
            Some(shown) if shown != mark => Some(shown),
            Some(_) => (!among_hundreds).then_some(mark),
            None if mark == usual => (!among_hundreds).then_some(mark),
            None => (among_hundreds && telling).then_some(usual),
        }
    }
}

pub(super) fn read(cells: &[&str], marks: &Marks) -> Outcome<f64> {
    let amounts: Vec<Amount> = cells.iter().map(|cell| Amount::new(cell)).collect();
    if let Some(row) = cells.iter().position(|cell| !is_number(cell)) {
        let reason =
            if parse(cells[row]).is_some() { "is not a finite number" } else { "is not a number or a date" };
        return Err(Fault::new(cells, row, reason));
    }
    let unit = amounts[0].unit;
    if let Some(row) = amounts.iter().position(|amount| amount.unit != unit) {
        return Err(Fault::new(cells, row, &format!("and {} differ in their unit", quoted(cells[0]))));
    }
    let decimal = decimal_mark(cells, &amounts, marks)?;
    let value = |(row, amount): (usize, &Amount)| match amount.value(decimal) {
        Some(value) if value.is_finite() => Ok(value),
        Some(_) => Err(Fault::new(cells, row, "is not a finite number")),
        None => {
            let reason =
                format!("does not fit the decimal {} of its column; use one decimal mark", decimal.name());
            Err(Fault::new(cells, row, &reason))
        }
    };
    let values = amounts.iter().enumerate().map(value).collect::<Result<Vec<f64>, Fault>>()?;
    let converted =
        |amount: &Amount| amount.digits.contains([decimal.other().mark(), '/']) || !unit.is_empty();
    let example =
        amounts.iter().position(converted).or(cells.iter().position(|cell| cell.ends_with([')', '-'])));
    let remark = example.map(|row| format!("with {} as {}", quoted(cells[row]), values[row]));
    Ok(Reading { values, remark })
}

fn decimal_mark(cells: &[&str], amounts: &[Amount], marks: &Marks) -> Result<Decimal, Fault> {
    if let Some(decimal) = marks.chosen.or_else(|| amounts.iter().find_map(Amount::shows)) {
        return Ok(decimal);
    }
    let Some(row) = amounts.iter().position(|amount| amount.digits.contains(['.', ','])) else {
        return Ok(Decimal::Point);
    };
    let mark = if amounts[row].digits.contains('.') { Decimal::Point } else { Decimal::Comma };
    let both = amounts.iter().any(|amount| amount.digits.contains(mark.other().mark()));
    let among_hundreds = thousands_among_hundreds(amounts.iter().map(|amount| amount.digits));
    marks.settle(mark, among_hundreds).filter(|_| !both).ok_or_else(|| {
        let (decimal, grouped) = (mark.name(), mark.other().name());
        let advice = format!("set `decimal` to \"{decimal}\" for the first, or \"{grouped}\" for the second");
        Fault::new(cells, row, &format!("may have a decimal {decimal} or grouped thousands; {advice}"))
    })
}
