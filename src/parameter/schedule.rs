//! Inertial schedules: the sequences `θₙ`.

use serde::Serialize;

use super::formula::Formula;

/// A sequence of extrapolation weights, for `n` from 1.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Schedule {
    /// Zero.
    None,
    /// Always `value`.
    Constant { value: f64 },
    /// `(tₙ − 1)/tₙ₊₁`, with `t₁ = 1` and `tₙ₊₁ = (p + √(q + r·tₙ²))/2`.
    Fista { p: f64, q: f64, r: f64 },
    /// `(n − 1)/(n + a)`.
    ChambolleDossal { a: f64 },
    /// `n/(n + 1)`.
    Ratio,
    /// `(scale·n + shift)^(−exponent)`.
    Power { exponent: f64, scale: f64, shift: f64 },
    /// `baseⁿ`.
    Geometric { base: f64 },
    /// `first` while `n ≤ after`, and from there `then`. Both count from `n = 1`.
    Switch { after: u64, first: Box<Schedule>, then: Box<Schedule> },
    /// Arithmetic in `n`, such as `1/(n+1)^2`.
    Formula { expression: String },
}

impl Schedule {
    pub const FISTA: Self = Self::Fista { p: 1.0, q: 1.0, r: 4.0 };
    pub const INVERSE_SQUARE: Self = Self::Power { exponent: 2.0, scale: 1.0, shift: 0.0 };

    /// The papers' way to a summable schedule: `first` for as long as anyone looks, then `1/n²`.
    pub fn summable(first: Self) -> Self {
        Self::Switch { after: 1500, first: Box::new(first), then: Box::new(Self::INVERSE_SQUARE) }
    }

    /// Why `expression` is no formula, if it is not.
    pub fn formula_error(expression: &str) -> Option<String> {
        Formula::parse(expression).err()
    }

    pub fn sequence(&self) -> Sequence {
        let closed = |formula: Box<dyn Fn(f64) -> f64 + Send>| Sequence::Closed(formula);
        match *self {
            Self::None => closed(Box::new(|_| 0.0)),
            Self::Constant { value } => closed(Box::new(move |_| value)),
            Self::Fista { p, q, r } => Sequence::Recursive { coefficients: [p, q, r], n: 1, t: 1.0 },
            Self::ChambolleDossal { a } => closed(Box::new(move |n| (n - 1.0) / (n + a))),
            Self::Ratio => closed(Box::new(|n| n / (n + 1.0))),
            Self::Power { exponent, scale, shift } => {
                closed(Box::new(move |n| libm::pow(scale * n + shift, -exponent)))
            }
            Self::Geometric { base } => closed(Box::new(move |n| libm::pow(base, n))),
            Self::Switch { after, ref first, ref then } => {
                Sequence::Switch(after, Box::new([first.sequence(), then.sequence()]))
            }
            Self::Formula { ref expression } => {
                let formula = Formula::parse(expression).unwrap_or(Formula::Number(f64::NAN));
                closed(Box::new(move |n| formula.at(n)))
            }
        }
    }

    /// `θ₁`, `θ₂` and so on.
    pub fn values(&self) -> impl Iterator<Item = f64> + use<> {
        let mut sequence = self.sequence();
        (1..).map(move |n| sequence.at(n))
    }
}

/// Evaluates a [`Schedule`], in constant time while `n` rises one by one.
pub enum Sequence {
    Closed(Box<dyn Fn(f64) -> f64 + Send>),
    Recursive { coefficients: [f64; 3], n: u64, t: f64 },
    Switch(u64, Box<[Sequence; 2]>),
}

impl Sequence {
    pub fn at(&mut self, wanted: u64) -> f64 {
        match self {
            Self::Closed(formula) => formula(wanted as f64),
            Self::Switch(after, parts) => parts[usize::from(wanted > *after)].at(wanted),
            Self::Recursive { coefficients: [p, q, r], n, t } => {
                let next = |t: f64| (*p + (*q + *r * t * t).sqrt()) / 2.0;
                if wanted < *n {
                    (*n, *t) = (1, 1.0);
                }
                while *n < wanted {
                    (*n, *t) = (*n + 1, next(*t));
                }
                (*t - 1.0) / next(*t)
            }
        }
    }
}
