//! Blur kernels, equal to those of MATLAB's `fspecial`.

use serde::Serialize;

/// A blur, as an experiment describes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Blur {
    /// A Gaussian of width `sigma` on a square of side `size`.
    Gaussian { size: usize, sigma: f64 },
    /// A uniform disc, as from a lens out of focus.
    Disk { radius: f64 },
    /// A straight streak, at `angle` degrees anticlockwise from the horizontal.
    Motion { length: f64, angle: f64 },
    /// Any weights, row by row from the top.
    Matrix { rows: Vec<Vec<f64>> },
}

/// The weights of a convolution, row by row. The centre is at `⌊size/2⌋` on each axis.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Kernel {
    pub width: usize,
    pub height: usize,
    pub weights: Vec<f64>,
}

/// Differences below this share of the largest weight are rounding.
const ROUNDING: f64 = 1e-14;

impl Blur {
    /// The kernel, scaled to sum 1. The blur must have passed validation.
    pub(crate) fn kernel(&self) -> Kernel {
        let mut kernel = match *self {
            Self::Gaussian { size, sigma } => gaussian(size, sigma),
            Self::Disk { radius } => disk(radius),
            Self::Motion { length, angle } => motion(length, angle),
            Self::Matrix { ref rows } => {
                Kernel { width: rows[0].len(), height: rows.len(), weights: rows.concat() }
            }
        };
        let total: f64 = kernel.weights.iter().sum();
        kernel.weights.iter_mut().for_each(|weight| *weight /= total);
        kernel
    }
}

impl Kernel {
    /// Samples `weight(x, y)` about the middle, with `y` pointing up.
    fn sampled(width: usize, height: usize, weight: impl Fn(f64, f64) -> f64) -> Self {
        let (left, top) = ((width - 1) as f64 / 2.0, (height - 1) as f64 / 2.0);
        let weights =
            (0..width * height).map(|i| weight((i % width) as f64 - left, top - (i / width) as f64));
        Self { width, height, weights: weights.collect() }
    }

    pub fn at(&self, row: usize, column: usize) -> f64 {
        self.weights[row * self.width + column]
    }

    /// Every weight with its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.weights.iter().enumerate().map(|(i, &weight)| (i / self.width, i % self.width, weight))
    }

    /// The entries that are more than rounding.
    pub fn support(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let floor = ROUNDING * self.peak().2.abs();
        self.entries().filter(move |(_, _, weight)| weight.abs() > floor)
    }

    /// Turned by 180°.
    pub fn flipped(&self) -> Self {
        Self { weights: self.weights.iter().rev().copied().collect(), ..*self }
    }

    /// Whether mirroring about the centre changes nothing, on either axis.
    pub fn is_symmetric(&self) -> bool {
        let floor = ROUNDING * self.peak().2.abs();
        let odd = self.width % 2 == 1 && self.height % 2 == 1;
        odd && self.entries().all(|(row, column, weight)| {
            (weight - self.at(self.height - 1 - row, column)).abs() <= floor
                && (weight - self.at(row, self.width - 1 - column)).abs() <= floor
        })
    }

    /// The column and the row whose outer product this is, if there are any.
    pub fn factors(&self) -> Option<(Vec<f64>, Vec<f64>)> {
        let (peak_row, peak_column, peak) = self.peak();
        let down: Vec<f64> = (0..self.height).map(|row| self.at(row, peak_column)).collect();
        let across: Vec<f64> = (0..self.width).map(|column| self.at(peak_row, column) / peak).collect();
        self.entries()
            .all(|(row, column, weight)| (weight - down[row] * across[column]).abs() <= ROUNDING * peak.abs())
            .then_some((down, across))
    }

    fn peak(&self) -> (usize, usize, f64) {
        self.entries()
            .fold((0, 0, 0.0), |best, entry| if entry.2.abs() > best.2.abs() { entry } else { best })
    }
}

fn gaussian(size: usize, sigma: f64) -> Kernel {
    // Measured from the nearest sample, so that a narrow bell on an even grid does not underflow to zero.
    let nearest = if size % 2 == 1 { 0.0 } else { 0.5 };
    Kernel::sampled(size, size, |x, y| libm::exp(-(x * x + y * y - nearest) / (2.0 * sigma * sigma)))
}

fn disk(radius: f64) -> Kernel {
    // The signed area of the disc inside the rectangle from the origin to (x, y).
    let corner = |x: f64, y: f64| {
        let (width, height) = (x.abs().min(radius), y.abs().min(radius));
        let arc = |t: f64| (radius * radius - t * t).sqrt();
        let under_arc = |t: f64| (t * arc(t) + radius * radius * libm::atan2(t, arc(t))) / 2.0;
        let flat = arc(height).min(width);
        (flat * height + under_arc(width) - under_arc(flat)) * x.signum() * y.signum()
    };
    let side = 2 * (radius - 0.5).ceil() as usize + 1;
    Kernel::sampled(side, side, |x, y| {
        // One octant serves for all, which keeps the symmetry exact.
        let (x, y) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
        if libm::hypot((x - 0.5).max(0.0), (y - 0.5).max(0.0)) >= radius {
            return 0.0;
        }
        let strip = |y: f64| corner(x + 0.5, y) - corner(x - 0.5, y);
        (strip(y + 0.5) - strip(y - 0.5)).max(0.0)
    })
}

fn motion(length: f64, angle: f64) -> Kernel {
    let half = (length - 1.0) / 2.0;
    let (sin, cos) = libm::sincos(angle.rem_euclid(180.0) / 180.0 * std::f64::consts::PI);
    let side = |extent: f64| 2 * (extent + 1.0 - length * f64::EPSILON).floor() as usize + 1;
    Kernel::sampled(side(half * cos.abs()), side(half * sin), |x, y| {
        if x * y * cos.signum() < 0.0 {
            return 0.0;
        }
        let mut distance = y * cos - x * sin;
        if (x * x + y * y).sqrt() >= half && distance.abs() <= 1.0 {
            distance = libm::hypot(distance, half - (x * cos + y * sin).abs());
        }
        (1.0 + f64::EPSILON - distance.abs()).max(0.0)
    })
}
