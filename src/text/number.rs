//! One cell's number.

/// What spreadsheets and statistics packages write for a missing value.
const MISSING: [&str; 8] = ["NA", "N/A", "#N/A", "NULL", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!"];

/// A decimal number, with a point or a comma, or a fraction such as `1/9`. A missing value gives NaN.
pub(super) fn parse(cell: &str) -> Option<f64> {
    if MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell)) {
        return Some(f64::NAN);
    }
    let decimal = |text: &str| text.replace(',', ".").replace('−', "-").parse::<f64>().ok();
    match cell.split_once('/') {
        Some((above, below)) => Some(decimal(above)? / decimal(below)?),
        None => decimal(cell),
    }
}

/// Whether a cell is prose, rather than a number or a mistyped one.
pub(super) fn is_word(cell: &str) -> bool {
    let numeric_start = cell.starts_with(|first: char| first.is_ascii_digit() || "+-−.".contains(first));
    let letters = cell.chars().any(|letter| letter.is_alphabetic() && !letter.eq_ignore_ascii_case(&'e'));
    let ruler = !cell.contains(|digit: char| digit.is_ascii_digit());
    !cell.is_empty() && parse(cell).is_none() && (!numeric_start || letters || ruler)
}

/// Whether the mark in a cell such as `1,234` or `1.234` could just as well group thousands.
pub(super) fn could_group_thousands(cell: &str) -> bool {
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    cell.trim_start_matches(['+', '-', '−']).split_once([',', '.']).is_some_and(|(before, after)| {
        (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3 && digits(after)
    })
}

/// Whether the cells are like `970` and `1.046`: whole numbers, beside others that fit them better as thousands.
pub(super) fn thousands_among_hundreds<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let (mut largest_whole, mut least_marked, mut padded) = (0.0, f64::INFINITY, false);
    for cell in cells {
        let size = parse(cell).map_or(0.0, f64::abs);
        if could_group_thousands(cell) {
            least_marked = least_marked.min(size);
            // What writes the decimals of 1.300 in full would not write 30 without any.
            padded |= cell.ends_with('0');
        } else if cell.contains([',', '.']) {
            return false;
        } else {
            largest_whole = size.max(largest_whole);
        }
    }
    largest_whole > least_marked * if padded { 5.0 } else { 30.0 }
}
