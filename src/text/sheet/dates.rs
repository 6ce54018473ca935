//! A column of dates or times. Months become years, dates days since the first, and times of day hours.

use std::mem::discriminant;

use super::{DateOrder, Fault, Outcome, Reading};

/// In English, German, French and Spanish. Three letters or more may stand for a name.
const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
const ZONES: [(&str, &str); 7] = [
    ("bst", "+1"),
    ("cet", "+1"),
    ("cest", "+2"),
    ("est", "-5"),
    ("edt", "-4"),
    ("pst", "-8"),
    ("pdt", "-7"),
];
const YEARS: std::ops::RangeInclusive<i64> = 1500..=2200;
const LONGEST: usize = 48;
const DAY: f64 = 86_400.0;
/// So many rows of bare digits are not all dates by chance. Eight digits need half as many.
const CONVINCING_ROWS: usize = 6;

#[derive(Clone, Copy)]
enum Part {
    /// A number and its count of digits.
    Digits(i64, usize),
    Month(i64),
    Quarter(i64),
    Week(i64),
}
use Part::{Digits, Month, Quarter, Week};

/// A cell taken apart, before it is known which number is the day.
struct Stamp {
    parts: Vec<Part>,
    /// Since midnight, in UTC if a zone is given.
    seconds: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Moment {
    /// Counted from the year 0.
    Month(i64),
    MonthOfAnyYear(i64),
    /// The year, month and day, and the seconds into it.
    Day([i64; 3], f64),
    Time(f64),
}

impl Stamp {
    fn new(cell: &str) -> Option<Self> {
        if cell.len() > LONGEST || !cell.starts_with(char::is_alphanumeric) {
            return None;
        }
        let Some(colon) = cell.find(':') else { return Some(Self { parts: parts(cell)?, seconds: None }) };
        let date = cell[..colon].trim_end_matches(|digit: char| digit.is_ascii_digit());
        let seconds = clock(&cell[date.len()..], !date.is_empty())?;
        Some(Self { parts: parts(date.trim_end_matches('T'))?, seconds: Some(seconds) })
    }

    fn moment(&self, order: DateOrder) -> Option<Moment> {
        let year = |value: i64, digits| match digits {
            2 => Some(value + if value < 69 { 2000 } else { 1900 }),
            _ => (digits == 4 && YEARS.contains(&value)).then_some(value),
        };
        let month = |year: i64, month: i64| {
            ((1..=12).contains(&month) && self.seconds.is_none())
                .then(|| Moment::Month(12 * year + month - 1))
        };
        let day = |year: i64, month: i64, day: i64| {
            let exists = (1..=12).contains(&month)
                && day >= 1
                && days([year, month, day]) < days([year, month + 1, 1]);
            exists.then(|| Moment::Day([year, month, day], self.seconds.unwrap_or(0.0)))
        };
        match (&self.parts[..], order) {
            ([], _) => self.seconds.map(Moment::Time),
            (&[Month(m)], _) if self.seconds.is_none() => Some(Moment::MonthOfAnyYear(m)),
            (&[Digits(y, 4), Week(week @ 1..=53)], _) => {
                // The first week holds 4 January, and 2024 began on a Monday.
                let weekday = (days([y, 1, 4]) - days([2024, 1, 1])).rem_euclid(7);
                Some(Moment::Day([year(y, 4)?, 1, 1], (3 - weekday + 7 * (week - 1)) as f64 * DAY))
            }
            (&[Digits(all, 8)], _) => day(year(all / 10_000, 4)?, all / 100 % 100, all % 100),
            (&[Digits(all, 6)], _) => month(year(all / 100, 4)?, all % 100),
            (&[Digits(y, 4), Quarter(q)] | &[Quarter(q), Digits(y, 4)], _) => month(year(y, 4)?, 3 * q - 2),
            (&[Digits(y, 4), Digits(m, 1 | 2) | Month(m)] | &[Digits(m, 1 | 2), Digits(y, 4)], _) => {
                month(year(y, 4)?, m)
            }
            (&[Month(m), Digits(y, n)], _) => month(year(y, n)?, m),
            (&[Digits(y, 4), Digits(m, 1 | 2) | Month(m), Digits(d, 1 | 2)], _) => day(year(y, 4)?, m, d),
            (
                &[Digits(d, 1 | 2), Month(m), Digits(y, n)] | &[Month(m), Digits(d, 1 | 2), Digits(y, n)],
                _,
            )
            | (&[Digits(d, 1 | 2), Digits(m, 1 | 2), Digits(y, n)], DateOrder::Dmy)
            | (&[Digits(m, 1 | 2), Digits(d, 1 | 2), Digits(y, n)], DateOrder::Mdy)
            | (&[Digits(y, n), Digits(m, 1 | 2), Digits(d, 1 | 2)], DateOrder::Ymd) => day(year(y, n)?, m, d),
            _ => None,
        }
    }
}

fn parts(text: &str) -> Option<Vec<Part>> {
    let (mut parts, lower) = (Vec::new(), text.to_lowercase());
    let mut rest = lower.as_str();
    let mut before = "";
    loop {
        rest = rest.trim_start_matches([' ', '\u{a0}', '-', '/', '.', ',', '年', '月', '日']);
        let Some(first) = rest.chars().next() else { return Some(parts) };
        let alike =
            |next: char| if first.is_ascii_digit() { next.is_ascii_digit() } else { next.is_alphabetic() };
        let (word, after) = rest.split_at(rest.find(|next| !alike(next)).unwrap_or(rest.len()));
        rest = after;
        let starts = |names: &&str| word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word));
        if let Ok(value) = word.parse() {
            parts.push(match (before, word.len()) {
                ("q", 1) => Quarter(value),
                ("w", 1 | 2) => Week(value),
                ("q" | "w", _) => return None,
                (_, digits) => Digits(value, digits),
            });
        } else if let Some(month) = MONTHS.iter().position(starts) {
            parts.push(Month(month as i64 + 1));
        } else if !["q", "w"].contains(&word)
            && !starts(&WEEKDAYS)
            && (parts.is_empty() || !["m", "st", "nd", "rd", "th"].contains(&word))
        {
            return None;
        }
        before = word;
    }
}

/// The seconds of `9:30`, `09:30:15.5 PM` or `09:30+01:00`. Without a date, the hours may run on past a day.
fn clock(text: &str, dated: bool) -> Option<f64> {
    let (time, rest) = text.split_at(
        text.find(|mark: char| !mark.is_ascii_digit() && !":.,".contains(mark)).unwrap_or(text.len()),
    );
    let fields =
        time.split(':').map(|field| field.replace(',', ".").parse().ok()).collect::<Option<Vec<f64>>>()?;
    let (mut hours, minutes, seconds) = match fields[..] {
        [hours, minutes] => (hours, minutes, 0.0),
        [hours, minutes, seconds] => (hours, minutes, seconds),
        _ => return None,
    };
    let rest = rest.trim().to_lowercase();
    let mut zone = rest.as_str();
    if let Some(after) = zone.strip_prefix("am").or(zone.strip_prefix("pm")) {
        hours = hours % 12.0 + if zone.starts_with('p') { 12.0 } else { 0.0 };
        zone = after.trim_start();
    }
    let zone = ZONES.iter().find(|(name, _)| *name == zone).map_or(zone, |(_, offset)| offset);
    let zone = ["z", "utc", "gmt"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    let ahead = match (zone.replace(':', "").parse::<i32>(), zone.len()) {
        (_, 0) => 0,
        (Ok(hours), 2 | 3) if zone.starts_with(['+', '-']) => 60 * hours,
        (Ok(both), 5 | 6) if zone.starts_with(['+', '-']) => both / 100 * 60 + both % 100,
        _ => return None,
    };
    let sound = minutes < 60.0 && seconds < 61.0 && (hours <= 24.0 || !dated);
    sound.then(|| 3600.0 * hours + 60.0 * (minutes - f64::from(ahead)) + seconds)
}

/// Counts from a year that starts in March, so that the leap day comes last.
fn days([year, month, day]: [i64; 3]) -> i64 {
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day
}

const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];

pub(super) fn is_date(cell: &str) -> bool {
    Stamp::new(cell).is_some_and(|stamp| ORDERS.iter().any(|&order| stamp.moment(order).is_some()))
}

/// Whether a column holds dates rather than numbers.
pub(super) fn fill(cells: &[&str]) -> bool {
    let also_number = |cell: &str| !cell.contains(['/', '年', '月']) && super::numbers::is_number(cell);
    let plain_dates = cells.iter().filter(|cell| !also_number(cell) && is_date(cell)).count();
    if plain_dates > 0 && plain_dates * 2 >= cells.len()
        || cells.len() > 1 && cells.iter().all(|cell| is_half_a_date(cell))
    {
        return true;
    }
    // `20240102`, `01.2021` and `2021.01` are dates only if every row is one, and both of their parts change.
    let changes = |part: fn(&str) -> Option<&str>| cells.iter().any(|cell| part(cell) != part(cells[0]));
    !cells.is_empty()
        && cells.iter().all(|cell| is_date(cell) && !cell.contains([',', ' ']))
        && (cells.iter().any(|cell| cell.starts_with('0'))
            || cells.len() >= if cells[0].len() == 8 { CONVINCING_ROWS / 2 } else { CONVINCING_ROWS }
                && changes(|cell| cell.split('.').next())
                && changes(|cell| cell.rsplit('.').next())
                && cells.iter().all(|cell| cell.len() == cells[0].len() || cell.find('.') < Some(3)))
}

/// `03/21` and `2020/21` may be fractions, or dates without their year or their century.
fn is_half_a_date(cell: &str) -> bool {
    let numbers = cell.split_once('/').and_then(|(a, b)| a.parse::<i64>().ok().zip(b.parse::<i64>().ok()));
    numbers.is_some_and(|(a, b)| {
        let month = |value| (1..=12).contains(&value);
        month(a) && (0..100).contains(&b)
            || month(b) && (1..100).contains(&a)
            || YEARS.contains(&a) && [a + 1, (a + 1) % 100].contains(&b)
    })
}

pub(super) fn read(cells: &[&str], order: Option<DateOrder>) -> Outcome<f64> {
    let moments = match order {
        Some(order) => moments(cells, order)?,
        None => only_reading(cells)?,
    };
    // Excel writes January 2021 as `Jan-21`, and others write the 21st of January so.
    let short_year = |cell: &str| {
        Stamp::new(cell).is_some_and(|stamp| matches!(stamp.parts[..], [Month(_), Digits(_, 2)]))
    };
    let same_month =
        |row: &usize| cells[*row] != cells[row - 1] && cells[*row].get(..3) == cells[row - 1].get(..3);
    if let Some(row) = (1..cells.len()).find(|row| same_month(row) && short_year(cells[*row])) {
        return Err(Fault::new(cells, row, "may end in a day or a year; write the year in four digits"));
    }
    let dates = moments
        .iter()
        .filter_map(|moment| if let Moment::Day(date, _) = moment { Some(*date) } else { None });
    let first @ [year, month, day] = dates.min().unwrap_or([1, 1, 1]);
    let value = |moment: &Moment| match *moment {
        Moment::Month(months) => months as f64 / 12.0,
        Moment::MonthOfAnyYear(month) => month as f64,
        Moment::Day(date, seconds) => (days(date) - days(first)) as f64 + seconds / DAY,
        Moment::Time(seconds) => seconds / 3600.0,
    };
    let remark = match moments[0] {
        Moment::Month(_) => "as months, in years".into(),
        Moment::MonthOfAnyYear(_) => "as months, from 1 to 12".into(),
        Moment::Day(..) => format!("as dates, in days since {year}-{month:02}-{day:02}"),
        Moment::Time(_) => "as times, with 1:30 as 1.5".into(),
    };
    Ok(Reading { values: moments.iter().map(value).collect(), remark: Some(remark) })
}

fn moments(cells: &[&str], order: DateOrder) -> Result<Vec<Moment>, Fault> {
    let mut kind = None;
    let moment = |(row, cell): (usize, &&str)| match Stamp::new(cell).and_then(|stamp| stamp.moment(order)) {
        Some(moment) if *kind.get_or_insert(discriminant(&moment)) == discriminant(&moment) => Ok(moment),
        None if is_half_a_date(cell) => Err(Fault::new(
            cells,
            row,
            "may be a fraction or a date; write a decimal, or the year in four digits",
        )),
        _ => Err(Fault::new(cells, row, "is not a date like the others in its column")),
    };
    cells.iter().enumerate().map(moment).collect()
}

/// The dates, if the column itself shows which number is the day.
fn only_reading(cells: &[&str]) -> Result<Vec<Moment>, Fault> {
    let [day_first, month_first, year_first] = ORDERS.map(|order| moments(cells, order));
    let (usual, other) = match (day_first, month_first) {
        // Nobody puts the month first between points.
        (Ok(dates), _) if cells[0].split(' ').next().is_some_and(|date| date.contains('.')) => {
            return Ok(dates);
        }
        (Ok(one), Ok(other)) if one != other => (one, Some(other)),
        (Ok(dates), _) | (_, Ok(dates)) => (dates, None),
        (Err(one), Err(other)) => {
            return year_first.map_err(|_| if one.row >= other.row { one } else { other });
        }
    };
    // Most dates with short years could start with the year. That counts only where it brings them closer.
    let years = |moments: &[Moment]| {
        let years =
            || moments.iter().map(|moment| if let Moment::Day([year, ..], _) = moment { *year } else { 0 });
        years().max().unwrap_or(0) - years().min().unwrap_or(0)
    };
    let other = other.or(year_first.ok().filter(|other| years(other) < years(&usual)));
    match other.and_then(|other| usual.iter().zip(other).position(|(one, other)| *one != other)) {
        None => Ok(usual),
        Some(row) => {
            let reason = "does not show which number is the day; set `dates` to \"dmy\", \"mdy\" or \"ymd\"";
            Err(Fault::new(cells, row, reason))
        }
    }
}
