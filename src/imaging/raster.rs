//! One channel in single precision, for work that need not be exact: estimates and first guesses.

use super::picture::Region;

/// Values row by row from the top. NaN marks a pixel that carries no data.
#[derive(Clone, Debug, PartialEq)]
pub struct Raster {
    pub width: usize,
    pub height: usize,
    pub values: Vec<f32>,
}

impl Raster {
    pub fn from_fn(width: usize, height: usize, mut value: impl FnMut(usize, usize) -> f32) -> Self {
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            values.extend((0..width).map(|x| value(x, y)));
        }
        Self { width, height, values }
    }

    pub fn zeros(width: usize, height: usize) -> Self {
        Self { width, height, values: vec![0.0; width * height] }
    }

    #[inline]
    pub fn at(&self, x: usize, y: usize) -> f32 {
        self.values[y * self.width + x]
    }

    #[inline]
    pub fn row(&self, y: usize) -> &[f32] {
        &self.values[y * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, y: usize) -> &mut [f32] {
        &mut self.values[y * self.width..][..self.width]
    }

    pub fn map(&self, change: impl Fn(f32) -> f32) -> Self {
        Self { values: self.values.iter().map(|&value| change(value)).collect(), ..*self }
    }

    pub fn crop(&self, region: Region) -> Self {
        Self::from_fn(region.width, region.height, |x, y| self.at(region.x + x, region.y + y))
    }

    /// The values that are not missing.
    pub fn known(&self) -> impl Iterator<Item = f32> {
        self.values.iter().copied().filter(|value| !value.is_nan())
    }

    pub fn has_missing(&self) -> bool {
        self.values.iter().any(|value| value.is_nan())
    }

    /// Without the pixels that lie within `reach` of one that is at or above `clip`.
    pub fn unclipped(&self, clip: f32, reach: usize) -> Self {
        let mut left = self.clone();
        let around = |at: usize, length: usize| at.saturating_sub(reach)..(at + reach + 1).min(length);
        for (i, _) in self.values.iter().enumerate().filter(|(_, value)| **value >= clip) {
            for y in around(i / self.width, self.height) {
                left.row_mut(y)[around(i % self.width, self.width)].fill(f32::NAN);
            }
        }
        left
    }

    /// The share of the pixels that are not missing.
    pub fn known_share(&self) -> f64 {
        self.known().count() as f64 / self.values.len() as f64
    }

    /// The means of blocks of `side`×`side`, without their missing pixels.
    pub fn blocks(&self, side: usize) -> Self {
        Self::from_fn(self.width.div_ceil(side), self.height.div_ceil(side), |x, y| {
            let rows = (y * side..self.height).take(side).map(|y| self.row(y)[x * side..].iter().take(side));
            let known = rows.flatten().filter(|value| !value.is_nan());
            let (sum, count) = known.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
            sum / count
        })
    }

    /// Each missing pixel takes the mean of the smallest block around it that has data.
    pub fn filled(&self) -> Self {
        if !self.has_missing() {
            return self.clone();
        }
        let coarse = if self.values.len() > 1 { self.blocks(2).filled() } else { Self::zeros(1, 1) };
        Self::from_fn(self.width, self.height, |x, y| {
            if self.at(x, y).is_nan() { coarse.at(x / 2, y / 2) } else { self.at(x, y) }
        })
    }

    /// The length of the gradient between blocks of 4×4, which average most of the noise away.
    pub fn slopes(&self) -> Self {
        let blocks = self.blocks(4);
        let (right, bottom) = (blocks.width - 1, blocks.height - 1);
        Self::from_fn(right.max(1), bottom.max(1), |x, y| {
            let across = blocks.at((x + 1).min(right), y) - blocks.at(x, y);
            let down = blocks.at(x, (y + 1).min(bottom)) - blocks.at(x, y);
            (across * across + down * down).sqrt()
        })
    }

    pub fn contrast(&self) -> f64 {
        mean(self.slopes().known().map(f64::from))
    }
}

/// Zero when there are no values.
pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0_u32), |(sum, count), value| (sum + value, count + 1));
    sum / f64::from(count.max(1))
}

/// The value below which this `share` of the values lie, if there are any.
pub fn quantile(mut values: Vec<f32>, share: f64) -> Option<f32> {
    let place = (share * values.len().checked_sub(1)? as f64).round() as usize;
    Some(*values.select_nth_unstable_by(place, f32::total_cmp).1)
}
