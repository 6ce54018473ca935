//! Which columns are the inputs, and which is the target.

use super::layout::{Kind, Sheet, counts};
use super::{Choice, Column};
use crate::text::number::parse;
use crate::text::table::quoted;

const MOST_LISTED: usize = 8;
const LABELS: [&str; 8] = ["index", "idx", "row", "no", "no.", "nr", "#", "unnamed: 0"];
const IDS: [&str; 5] = ["id", "sample", "subject", "patient", "participant"];
const UNCERTAINTIES: [&str; 5] = ["sd", "std", "stdev", "se", "sem"];

type Chosen = Result<(Vec<usize>, usize), String>;

pub(super) fn for_measurements(sheet: &Sheet, choice: &Choice) -> Chosen {
    choose(sheet, choice, |free| {
        let usable = usable(sheet, free);
        let numbers = usable.iter().rfind(|&&column| sheet.kinds[column] == Kind::Numbers);
        let last = numbers.or(usable.last()).copied();
        // Beside a single column of values, the other is the one to complain of.
        let after = free.iter().rfind(|&&column| Some(column) > last && sheet.kinds[column] != Kind::Empty);
        let values = free.iter().filter(|&&column| sheet.holds_values(column) && !is_sparse(sheet, column));
        let unreadable = after.filter(|_| values.count() < 2 && choice.inputs.is_none()).copied();
        named(sheet, free, "y").or(unreadable).or(last)
    })
}

pub(super) fn for_classes(sheet: &Sheet, choice: &Choice) -> Chosen {
    let could_be_classes = |&column: &usize| {
        let mut cells = sheet.column(column);
        let fractional = |cell: &&str| parse(cell).is_some_and(|value| value.fract().abs() > 0.0);
        let whole = !cells.iter().any(fractional);
        cells.sort_unstable();
        cells.dedup();
        cells.len() > 1 && cells.len() < sheet.rows.len() && (whole || cells.len() * 10 <= sheet.rows.len())
    };
    choose(sheet, choice, |free| {
        let mut filled = free.iter().copied().filter(|&column| !is_sparse(sheet, column));
        // A last column of remarks or of measurements gives way to one that sorts the rows.
        let words =
            filled.clone().filter(|&column| sheet.kinds[column] == Kind::Words).rfind(could_be_classes);
        let last = filled.next_back()?;
        let constant = sheet.column(last).windows(2).all(|pair| pair[0] == pair[1]);
        let before = filled.next_back().filter(|column| constant && could_be_classes(column));
        Some(last).filter(could_be_classes).or(before).or(words).or(Some(last))
    })
}

/// `usual_target` picks among the columns that are not asked for as inputs.
fn choose(sheet: &Sheet, choice: &Choice, usual_target: impl Fn(&[usize]) -> Option<usize>) -> Chosen {
    let inputs = choice.inputs.iter().flatten().map(|column| find(sheet, column, "inputs"));
    let mut inputs = inputs.collect::<Result<Vec<_>, _>>()?;
    let mut free: Vec<usize> = (0..sheet.width()).filter(|column| !inputs.contains(column)).collect();
    let too_few = || format!("line {}: a table needs two columns, an input and a target", sheet.rows[0].line);
    let target = match &choice.target {
        Some(column) => find(sheet, column, "target")?,
        None => usual_target(&free).ok_or_else(too_few)?,
    };
    if inputs.contains(&target) {
        return Err(format!("{} cannot be both an input and the target", sheet.title(target)));
    }
    free.retain(|&column| column != target);
    if inputs.is_empty() {
        let x = named(sheet, &free, "x").filter(|_| sheet.heading(target).eq_ignore_ascii_case("y"));
        inputs = x.map_or_else(|| usable(sheet, &free), |x| vec![x]);
    }
    if inputs.is_empty() {
        let has_content =
            |&&column: &&usize| sheet.kinds[column] != Kind::Empty || !sheet.heading(column).is_empty();
        inputs.push(*free.iter().find(has_content).ok_or_else(too_few)?);
    }
    Ok((inputs, target))
}

/// The columns of values among `columns`, without labels and error bars if any others remain.
fn usable(sheet: &Sheet, columns: &[usize]) -> Vec<usize> {
    let values =
        columns.iter().copied().filter(|&column| sheet.holds_values(column) && !is_sparse(sheet, column));
    let measured: Vec<usize> = values
        .clone()
        .filter(|&column| !labels_rows(sheet, column) && !is_uncertainty(sheet, column))
        .collect();
    if measured.is_empty() { values.collect() } else { measured }
}

fn is_sparse(sheet: &Sheet, column: usize) -> bool {
    sheet.kinds[column] == Kind::Empty
        || sheet.column(column).iter().filter(|cell| cell.is_empty()).count() * 2 > sheet.rows.len()
}

fn is_uncertainty(sheet: &Sheet, column: usize) -> bool {
    UNCERTAINTIES.contains(&sheet.heading(column).to_lowercase().as_str())
        && (0..column).filter(|&before| sheet.holds_values(before)).count() > 1
}

fn labels_rows(sheet: &Sheet, column: usize) -> bool {
    let (heading, cells) = (sheet.heading(column), sheet.column(column));
    let name = heading.to_lowercase();
    let id = IDS.contains(&name.as_str())
        || name.ends_with("_id")
        || name.ends_with(" id")
        || heading.ends_with("Id")
        || heading.ends_with("ID");
    let whole = cells.iter().all(|cell| cell.parse::<u64>().is_ok());
    let unnamed = name.is_empty() && !sheet.header.is_empty();
    whole && (id || unnamed && column == 0)
        || LABELS.contains(&name.as_str()) && (counts(&cells, 0) || counts(&cells, 1))
}

fn named(sheet: &Sheet, columns: &[usize], name: &str) -> Option<usize> {
    columns.iter().copied().find(|&column| sheet.heading(column).eq_ignore_ascii_case(name))
}

/// `field` is where the user asked for the column.
fn find(sheet: &Sheet, column: &Column, field: &str) -> Result<usize, String> {
    let all: Vec<usize> = (0..sheet.width()).collect();
    let name = match column {
        Column::Number(number) if (1..=all.len()).contains(number) => return Ok(number - 1),
        Column::Number(number) => {
            return Err(format!("`{field}` asks for column {number}, but they run from 1 to {}", all.len()));
        }
        Column::Name(name) => name.trim(),
    };
    let matching = |spell: fn(&str) -> String| -> Vec<usize> {
        all.iter().copied().filter(|&column| spell(&sheet.name(column)) == spell(name)).collect()
    };
    let loosely = |name: &str| name.to_lowercase().replace(['_', '\u{a0}'], " ");
    let exact = matching(str::to_owned);
    match if exact.is_empty() { matching(loosely) } else { exact }[..] {
        [column] => Ok(column),
        [] => {
            Err(format!("`{field}` asks for {}, but the columns are {}", quoted(name), listed(sheet, &all)))
        }
        _ => Err(format!("several columns are named {}; give `{field}` a number", quoted(name))),
    }
}

/// The line that says which columns were used.
pub(super) fn account(sheet: &Sheet, inputs: &[usize], target: usize) -> String {
    let unused = |column: &usize| {
        let exists = sheet.kinds[*column] != Kind::Empty || !sheet.heading(*column).is_empty();
        exists && *column != target && !inputs.contains(column)
    };
    let used = format!("{} is predicted from {}", sheet.title(target), listed(sheet, inputs));
    match &(0..sheet.width()).filter(unused).collect::<Vec<_>>()[..] {
        [] => used,
        rest => format!("{used}, without {}", listed(sheet, rest)),
    }
}

fn listed(sheet: &Sheet, columns: &[usize]) -> String {
    let mut titles: Vec<String> =
        columns.iter().take(MOST_LISTED).map(|&column| sheet.title(column)).collect();
    if columns.len() > MOST_LISTED {
        titles.push(format!("{} more", columns.len() - MOST_LISTED));
    }
    match titles.pop() {
        Some(last) if !titles.is_empty() => format!("{} and {last}", titles.join(", ")),
        last => last.unwrap_or_default(),
    }
}
