//! How a name looks in print: `mu1` is μ₁, and a schedule `beta` is βₙ.

use crate::syntax::names::{LETTERS, SUBSCRIPTS};
use crate::syntax::tree::{Declaration, Declared, Form, Statement};

/// The letters by which the built-in methods' parameters go, unless a text has another use for them.
const CUSTOMARY: [(&str, &str); 7] = [
    ("inertia", "theta_n"),
    ("inertias", "theta_n"),
    ("growth", "beta"),
    ("relaxation", "gamma"),
    ("weights", "w"),
    ("gradient_weights", "v"),
    ("cap", "C"),
];

/// A letter or a word, and what stands below it.
pub struct Symbol {
    base: String,
    below: Vec<String>,
}

pub struct Symbols<'a>(pub &'a [Statement]);

impl Symbols<'_> {
    pub fn is_taken(&self, name: &str) -> bool {
        self.0.iter().filter_map(Statement::gives).any(|given| given.text == name)
    }

    pub fn is_schedule(&self, name: &str) -> bool {
        self.declaration(name).is_some_and(|declaration| declaration.kind == Declared::Schedule)
    }

    pub fn is_list(&self, name: &str) -> bool {
        self.declaration(name).is_some_and(|declaration| matches!(declaration.value.form, Form::List(_)))
    }

    /// As it stands alone.
    pub fn of(&self, name: &str) -> Symbol {
        self.indexed(name, "k", "n")
    }

    /// With the `entry` of a list, and the iteration of a schedule, each in TeX.
    pub fn indexed(&self, name: &str, entry: &str, iteration: &str) -> Symbol {
        let is_free =
            |letter: &str| !self.is_taken(letter) && !self.is_schedule(letter.trim_end_matches("_n"));
        let custom = CUSTOMARY.iter().find(|(known, letter)| *known == name && is_free(letter));
        let mut symbol =
            Symbol::read(custom.filter(|_| self.declaration(name).is_some()).map_or(name, |custom| custom.1));
        if self.is_schedule(name) {
            symbol.below.pop_if(|last| last == "n");
        }
        symbol.below.extend(self.is_list(name).then(|| entry.to_owned()));
        symbol.below.extend(self.is_schedule(name).then(|| iteration.to_owned()));
        symbol
    }

    fn declaration(&self, name: &str) -> Option<&Declaration> {
        self.0.iter().find_map(|statement| match statement {
            Statement::Declare(declaration) if declaration.name.text == name => Some(declaration),
            _ => None,
        })
    }
}

impl Symbol {
    fn read(name: &str) -> Self {
        let mut parts = name.split('_').filter(|part| !part.is_empty());
        let first = parts.next().unwrap_or_default();
        let (base, digits) = first.split_at(first.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        if !is_letter(base) {
            return Self { base: name.replace('_', " "), below: Vec::new() };
        }
        let below = [digits].into_iter().filter(|digits| !digits.is_empty()).chain(parts);
        let tex = |part: &str| {
            if part.bytes().all(|c| c.is_ascii_digit()) { part.to_owned() } else { word_tex(part) }
        };
        Self { base: base.to_owned(), below: below.map(tex).collect() }
    }

    pub fn is_letter(&self) -> bool {
        is_letter(&self.base)
    }

    pub fn tex(&self) -> String {
        match self.below.join(",") {
            below if below.is_empty() => word_tex(&self.base),
            below if below.len() == 1 => format!("{}_{below}", word_tex(&self.base)),
            below => format!("{}_{{{below}}}", word_tex(&self.base)),
        }
    }

    /// Without a typesetter, if there are characters for it.
    pub fn text(&self) -> Option<String> {
        let letter = LETTERS.iter().find(|(word, _)| *word == self.base);
        let lowered = |c: char| SUBSCRIPTS.iter().find(|(plain, _)| *plain == c).map(|(_, lowered)| *lowered);
        let below: String = self.below.concat().chars().map(lowered).collect::<Option<_>>()?;
        Some(letter.map_or(self.base.clone(), |(_, letter)| letter.to_string()) + &below)
    }
}

fn is_letter(word: &str) -> bool {
    word.len() == 1 || LETTERS.iter().any(|(known, _)| *known == word)
}

/// The checker lets only letters, digits and `_` into a name, so no command can come of one.
fn word_tex(word: &str) -> String {
    match word {
        "epsilon" | "phi" => format!(r"\var{word}"),
        _ if word.len() == 1 => word.to_owned(),
        _ if is_letter(word) => format!(r"\{word}"),
        _ => format!(r"\text{{{word}}}"),
    }
}
