//! Parameters: what they mean, how a page offers them, and which values make sense at all.

pub mod fields;
pub mod formula;
mod outlook;
pub mod read;
pub mod schedule;
pub mod variant;

use std::borrow::Cow;

use serde::{Serialize, Serializer};

use schedule::{Schedule, Sequence};

/// A value that a user can set.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Parameter {
    /// Its field in the experiment file.
    pub name: Cow<'static, str>,
    pub symbol: Cow<'static, str>,
    pub tex: Cow<'static, str>,
    pub meaning: Cow<'static, str>,
    pub control: Control,
    pub default: Setting,
    #[serde(skip)]
    pub domain: Domain,
    #[serde(skip)]
    pub acts: Acts,
}

/// How a page offers a parameter. A typed number may lie past the ends of its slider.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Control {
    Number { min: f64, max: f64, log: bool, integer: bool },
    Flag,
    Text,
    Schedule,
    Schedules,
    Weights,
}

/// The numbers that are meaningful, whether or not a theorem covers them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    /// Both ends included.
    Closed(f64, f64),
    /// Both ends left out.
    Open(f64, f64),
    /// Above the first, up to the second.
    Above(f64, f64),
    /// From the first, to below the second.
    Below(f64, f64),
}

/// No number in an experiment is larger than this, which keeps products of a few of them finite in `f32`.
pub const LARGEST: f64 = 1e12;

impl Domain {
    pub const ANY: Self = Self::Closed(-LARGEST, LARGEST);
    pub const POSITIVE: Self = Self::Above(0.0, LARGEST);
    pub const NON_NEGATIVE: Self = Self::Closed(0.0, LARGEST);

    pub fn contains(self, value: f64) -> bool {
        match self {
            Self::Closed(low, high) => low <= value && value <= high,
            Self::Open(low, high) => low < value && value < high,
            Self::Above(low, high) => low < value && value <= high,
            Self::Below(low, high) => low <= value && value < high,
        }
    }

    pub fn ends(self) -> [f64; 2] {
        let (Self::Closed(low, high)
        | Self::Open(low, high)
        | Self::Above(low, high)
        | Self::Below(low, high)) = self;
        [low, high]
    }
}

/// When a parameter has any effect on a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Acts {
    Always,
    /// Only once the linesearch rejects a trial.
    OnRejection,
    /// Only once the adaptive rule shrinks the step.
    OnShrink,
}

/// A parameter's value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Setting {
    Number(f64),
    Flag(bool),
    Text(String),
    Schedule(Schedule),
    Schedules(Vec<Schedule>),
    Weights(Vec<f64>),
}

impl Parameter {
    /// `names` is the field, the symbol as text and the symbol in TeX. A number starts with a linear
    /// slider over [0, 1], and may take any value.
    pub fn new(names: [&'static str; 3], meaning: &'static str, default: Setting) -> Self {
        let control = match default {
            Setting::Number(_) => Control::Number { min: 0.0, max: 1.0, log: false, integer: false },
            Setting::Flag(_) => Control::Flag,
            Setting::Text(_) => Control::Text,
            Setting::Schedule(_) => Control::Schedule,
            Setting::Schedules(_) => Control::Schedules,
            Setting::Weights(_) => Control::Weights,
        };
        let ([name, symbol, tex], meaning) = (names.map(Cow::Borrowed), meaning.into());
        Self { name, symbol, tex, meaning, control, default, domain: Domain::ANY, acts: Acts::Always }
    }

    pub fn number(names: [&'static str; 3], meaning: &'static str, default: f64) -> Self {
        Self::new(names, meaning, Setting::Number(default))
    }

    /// A number whose symbol is one letter, the same in TeX.
    pub fn letter(name: &'static str, symbol: &'static str, meaning: &'static str, default: f64) -> Self {
        Self::number([name, symbol, symbol], meaning, default)
    }

    pub fn linear(self, min: f64, max: f64) -> Self {
        Self { control: Control::Number { min, max, log: false, integer: false }, ..self }
    }

    pub fn log(self, min: f64, max: f64) -> Self {
        Self { control: Control::Number { min, max, log: true, integer: false }, ..self }
    }

    pub fn integer(self, min: f64, max: f64) -> Self {
        Self {
            control: Control::Number { min, max, log: min > 0.0 && max > 100.0 * min, integer: true },
            ..self
        }
    }

    pub fn within(self, domain: Domain) -> Self {
        Self { domain, ..self }
    }

    pub fn acting(self, acts: Acts) -> Self {
        Self { acts, ..self }
    }
}

/// A value for each of a list of parameters. Asking for one that is not in that list is a bug.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings(pub Vec<(Cow<'static, str>, Setting)>);

impl Serialize for Settings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, setting)| (name, setting)))
    }
}

macro_rules! getter {
    ($name:ident, $variant:ident, $type:ty) => {
        pub fn $name(&self, name: &str) -> $type {
            match self.get(name) {
                Some(Setting::$variant(value)) => value.clone(),
                _ => unreachable!("`{name}` is not declared as a {}", stringify!($name)),
            }
        }
    };
}

impl Settings {
    pub fn get(&self, name: &str) -> Option<&Setting> {
        self.0.iter().find(|(known, _)| *known == name).map(|(_, setting)| setting)
    }

    getter!(number, Number, f64);
    getter!(flag, Flag, bool);
    getter!(text, Text, String);
    getter!(schedule, Schedule, Schedule);
    getter!(schedules, Schedules, Vec<Schedule>);
    getter!(weights, Weights, Vec<f64>);

    pub fn sequence(&self, name: &str) -> Sequence {
        self.schedule(name).sequence()
    }
}
