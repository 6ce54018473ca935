//! The level and the spread of y, and what they do to a fit that starts at 0 and is penalised for size.

/// Beyond so many deviations from 0, a solver spends its iterations on the level and not on the shape.
const FARTHEST_LEVEL: f64 = 20.0;
/// The share of the data's pull on a weight that λ may take before it visibly flattens the fit.
const MOST_SHRINKAGE: f64 = 1e-4;

#[derive(Clone, Copy)]
pub struct Units {
    pub level: f64,
    pub spread: f64,
}

impl Units {
    pub const UNCHANGED: Self = Self { level: 0.0, spread: 1.0 };

    /// The mean and the deviation. Values that are all the same get their own size as a spread.
    pub fn of(values: &[f64]) -> Self {
        let count = values.len() as f64;
        let level = values[0] + values.iter().map(|value| value - values[0]).sum::<f64>() / count;
        // Squares of tiny values would vanish.
        let reach = values.iter().map(|value| (value - level).abs()).fold(0.0, f64::max);
        let squares = values.iter().map(|value| (value - level) / reach).map(|share| share * share);
        let spread = reach * (squares.sum::<f64>() / count).sqrt();
        Self {
            level,
            spread: if spread > 0.0 {
                spread
            } else if level == 0.0 {
                1.0
            } else {
                level.abs()
            },
        }
    }

    /// Why `count` values in these units will be fitted badly as they stand.
    pub fn warning(self, count: usize, lambda: f64) -> Option<String> {
        let Self { level, spread } = self;
        let cause = if spread < 0.1 && lambda > MOST_SHRINKAGE * spread * count as f64 {
            format!("y varies by only {spread:.1e}, so λ = {lambda:e} flattens the fit")
        } else if level.abs() > FARTHEST_LEVEL * spread {
            format!(
                "y lies {:.0} deviations from 0, so the fit finds its shape only slowly",
                level.abs() / spread
            )
        } else {
            return None;
        };
        Some(format!("{cause}; turn on `standardize`."))
    }
}
