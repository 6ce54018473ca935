//! Numbers as people read them.

/// How a number is rounded for a table. CSV is never rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Decimals(usize),
    Significant(usize),
    /// As it would be typed.
    Exact,
}

impl Format {
    /// In ASCII, with an exponent such as `e-7` when the number is very large or small.
    pub fn apply(self, value: f64) -> String {
        let moderate = |least: f64, most: f64| value == 0.0 || (least..most).contains(&value.abs());
        match self {
            Self::Exact if moderate(1e-4, 1e15) => value.to_string(),
            Self::Exact => format!("{value:e}"),
            Self::Decimals(decimals) if moderate(0.0, 1e6) => format!("{value:.decimals$}"),
            Self::Decimals(_) => format!("{value:.3e}"),
            Self::Significant(digits) => {
                let rounded = format!("{value:.*e}", digits - 1);
                match rounded.parse::<f64>() {
                    Ok(plain) if moderate(1e-3, 1e6) => plain.to_string(),
                    _ => rounded,
                }
            }
        }
    }
}
