//! A cursor over JSON whose errors name the field.
//!
//! serde's tagged enums lose the path to an error and know nothing of ranges, so experiments are read
//! through this instead.

use std::fmt::Display;
use std::path::Path;

use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::parameter::{Domain, LARGEST};

/// A value, and the path that leads to it.
#[derive(Clone)]
pub struct Field<'a> {
    pub value: &'a Value,
    pub path: String,
    /// Where a file that it names is looked for.
    pub folder: &'a Path,
}

/// An object, which remembers the names that were asked of it.
pub struct Object<'a> {
    map: &'a Map<String, Value>,
    path: String,
    folder: &'a Path,
    known: Vec<String>,
}

impl<'a> Field<'a> {
    pub fn new(value: &'a Value, path: &str) -> Self {
        Self { value, path: path.to_owned(), folder: Path::new("") }
    }

    pub fn error(&self, reason: impl Display) -> Error {
        Error::field(if self.path.is_empty() { "experiment" } else { &self.path }, reason)
    }

    fn expected(&self, what: impl Display) -> Error {
        let found = match self.value {
            Value::Array(_) => "a list".to_owned(),
            Value::Object(_) => "an object".to_owned(),
            other => shortened(&other.to_string()),
        };
        self.error(format!("must be {what}, not {found}"))
    }

    pub fn number(&self, domain: Domain) -> Result<f64> {
        let value = self.value.as_f64().ok_or_else(|| self.expected("a number"))?;
        if domain.contains(value) { Ok(value) } else { Err(self.expected(describe(domain, value))) }
    }

    pub fn whole(&self, domain: Domain) -> Result<f64> {
        let value = self.number(domain)?;
        if value.fract() == 0.0 { Ok(value) } else { Err(self.expected("a whole number")) }
    }

    pub fn count(&self, least: u64, most: u64) -> Result<u64> {
        Ok(self.whole(Domain::Closed(least as f64, most as f64))? as u64)
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub fn text(&self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.expected("text"))
    }

    pub fn list<T>(&self, most: usize, mut read: impl FnMut(Field<'a>) -> Result<T>) -> Result<Vec<T>> {
        let items = self.value.as_array().ok_or_else(|| self.expected("a list"))?;
        if items.len() > most {
            return Err(self.error(format!("has {} entries, and the limit is {most}", items.len())));
        }
        let item = |(index, value)| read(Field { value, path: format!("{}[{index}]", self.path), ..*self });
        items.iter().enumerate().map(item).collect()
    }

    /// Lists of numbers, all of one length. Neither that nor their count may pass `most`.
    pub fn rows(&self, most: usize) -> Result<Vec<Vec<f64>>> {
        let mut width = None;
        self.list(most, |row| {
            let numbers = row.list(most, |number| number.number(Domain::ANY))?;
            match *width.get_or_insert(numbers.len()) {
                width if width == numbers.len() => Ok(numbers),
                width => {
                    Err(row.error(format!("has {} numbers, but the first row has {width}", numbers.len())))
                }
            }
        })
    }

    pub fn pair(&self) -> Result<[f64; 2]> {
        if self.value.as_array().is_none_or(|items| items.len() != 2) {
            return Err(self.error("must be a list of two numbers"));
        }
        self.list(2, |item| item.number(Domain::ANY)).map(|pair| [pair[0], pair[1]])
    }

    /// The position of this text among `names`.
    pub fn position(&self, names: &[&str]) -> Result<usize> {
        let text = self.text()?;
        let unknown =
            || self.error(format!("`{}` is not known; {}", shortened(text), suggestion(text, names)));
        names.iter().position(|name| *name == text).ok_or_else(unknown)
    }

    pub fn choice<T: Copy>(&self, options: &[(&str, T)]) -> Result<T> {
        let names: Vec<&str> = options.iter().map(|(name, _)| *name).collect();
        Ok(options[self.position(&names)?].1)
    }

    /// Reads an object, and refuses any field that `read` did not ask for.
    pub fn object<T>(&self, read: impl FnOnce(&mut Object<'a>) -> Result<T>) -> Result<T> {
        let map = self.value.as_object().ok_or_else(|| self.expected("an object"))?;
        let mut object = Object { map, path: self.path.clone(), folder: self.folder, known: Vec::new() };
        let value = read(&mut object)?;
        object.refuse_unknown().map(|()| value)
    }
}

impl<'a> Object<'a> {
    fn path_to(&self, name: &str) -> String {
        if self.path.is_empty() { name.to_owned() } else { format!("{}.{name}", self.path) }
    }

    pub fn get(&mut self, name: &str) -> Option<Field<'a>> {
        self.known.push(name.to_owned());
        self.peek(name)
    }

    /// Looks at a field without making it a known one.
    pub fn peek(&self, name: &str) -> Option<Field<'a>> {
        self.map.get(name).map(|value| Field { value, path: self.path_to(name), folder: self.folder })
    }

    /// A field that has no default. `null` means the same as leaving it out.
    pub fn optional<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(Field<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(name).filter(|field| !field.value.is_null()).map(read).transpose()
    }

    /// A field with a default. `null` is refused, because that is what a NaN becomes in JSON.
    pub fn or<T>(&mut self, name: &str, default: T, read: impl FnOnce(Field<'a>) -> Result<T>) -> Result<T> {
        self.get(name).map_or(Ok(default), read)
    }

    /// An object whose own fields all have defaults.
    pub fn section<T>(&mut self, name: &'static str, read: impl FnOnce(Field) -> Result<T>) -> Result<T> {
        let empty = Value::Object(Map::new());
        read(self.get(name).unwrap_or_else(|| Field {
            value: &empty,
            path: self.path_to(name),
            folder: self.folder,
        }))
    }

    pub fn required(&mut self, name: &'static str) -> Result<Field<'a>> {
        self.get(name).ok_or_else(|| match self.map.keys().find(|key| distance(key, name) <= 2) {
            Some(key) => {
                Error::field(self.path_to(key), format!("is not a known field; did you mean `{name}`?"))
            }
            None => Error::field(self.path_to(name), "is missing"),
        })
    }

    fn refuse_unknown(&self) -> Result<()> {
        let Some(name) = self.map.keys().find(|name| !self.known.contains(name)) else {
            return Ok(());
        };
        let known: Vec<&str> = self.known.iter().map(String::as_str).collect();
        let advice =
            if known.is_empty() { "there are none here".to_owned() } else { suggestion(name, &known) };
        let reason = format!("is not a known field; {advice}");
        Err(Error::field(self.path_to(&shortened(name)), reason))
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

fn distance(text: &str, name: &str) -> usize {
    strsim::osa_distance(&shortened(text).to_lowercase(), name)
}

fn suggestion(text: &str, names: &[&str]) -> String {
    let nearest = names.iter().min_by_key(|name| distance(text, name)).copied().unwrap_or_default();
    format!("did you mean `{nearest}`? The choices are {}", names.join(", "))
}

/// The part of `domain` that `value` breaks.
fn describe(domain: Domain, value: f64) -> String {
    let show = |bound: f64| if bound.abs() == LARGEST { format!("{bound:e}") } else { bound.to_string() };
    let [low, high] = domain.ends();
    match domain {
        Domain::Open(..) => format!("strictly between {} and {}", show(low), show(high)),
        Domain::Below(..) if value >= high => format!("below {}", show(high)),
        _ if value > high => format!("at most {}", show(high)),
        Domain::Above(..) => format!("above {}", show(low)),
        Domain::Closed(..) | Domain::Below(..) => format!("at least {}", show(low)),
    }
}
