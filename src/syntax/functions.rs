//! The arithmetic on numbers. A test is 1 when it holds and 0 when it does not.

use std::f64::consts;

pub type Unary = fn(f64) -> f64;

pub const UNARY: [(&str, Unary); 10] = [
    ("sqrt", f64::sqrt),
    ("exp", libm::exp),
    ("ln", libm::log),
    ("log", libm::log),
    ("log10", libm::log10),
    ("sin", libm::sin),
    ("cos", libm::cos),
    ("tanh", libm::tanh),
    ("abs", f64::abs),
    ("floor", f64::floor),
];

pub const CONSTANTS: [(&str, f64); 3] = [("pi", consts::PI), ("e", consts::E), ("inf", f64::INFINITY)];

/// The position of a function in [`UNARY`].
pub fn unary(name: &str) -> Option<usize> {
    UNARY.iter().position(|(known, _)| *known == name)
}

pub fn constant(name: &str) -> Option<f64> {
    CONSTANTS.iter().find(|(known, _)| *known == name).map(|(_, value)| *value)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Operator {
    /// `min` or `max`, by name.
    pub fn extreme(name: &str) -> Option<Self> {
        match name {
            "min" => Some(Self::Min),
            "max" => Some(Self::Max),
            _ => None,
        }
    }

    pub fn compares(self) -> bool {
        matches!(
            self,
            Self::Less | Self::AtMost | Self::Greater | Self::AtLeast | Self::Equal | Self::Unequal
        )
    }

    /// Whether it holds when its first side is the larger.
    pub fn descends(self) -> bool {
        matches!(self, Self::Greater | Self::AtLeast)
    }

    /// `min` and `max` pass over a NaN.
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => libm::pow(a, b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Less => (a < b).into(),
            Self::AtMost => (a <= b).into(),
            Self::Greater => (a > b).into(),
            Self::AtLeast => (a >= b).into(),
            Self::Equal => (a == b).into(),
            Self::Unequal => (a != b).into(),
        }
    }
}
