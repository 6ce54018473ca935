//! The dual field of one order of total variation, on one plane.

use std::ops::Range;

use crate::vector::Real;

/// Row by row, each with its `PARTS` one after another. There is a row of zeros before the first and after the last.
#[derive(Clone)]
pub struct Dual<T, const PARTS: usize> {
    pitch: usize,
    values: Vec<T>,
}

/// That of the gradient: across and down.
pub type Slopes<T> = Dual<T, 2>;
/// That of the Hessian: across, down and mixed. It is zero on the border.
pub type Bends<T> = Dual<T, 3>;

impl<T: Real, const PARTS: usize> Dual<T, PARTS> {
    pub fn zeros(width: usize, height: usize) -> Self {
        Self { pitch: PARTS * width, values: vec![T::zero(); PARTS * width * (height + 2)] }
    }

    pub fn rows(&self, rows: Range<usize>) -> &[T] {
        &self.values[(rows.start + 1) * self.pitch..(rows.end + 1) * self.pitch]
    }

    pub fn rows_mut(&mut self, rows: Range<usize>) -> &mut [T] {
        &mut self.values[(rows.start + 1) * self.pitch..(rows.end + 1) * self.pitch]
    }

    /// Row `y` with the one before it and the one after it.
    pub fn around(&self, y: usize) -> &[T] {
        &self.values[y * self.pitch..][..3 * self.pitch]
    }

    pub fn with_margins(&mut self) -> &mut [T] {
        &mut self.values
    }

    pub fn set(&mut self, other: &Dual<f32, PARTS>) {
        self.values.iter_mut().zip(&other.values).for_each(|(value, &other)| *value = T::of(other.into()));
    }
}

/// Row `y` of a plane and the one under it, which for the last is itself.
pub fn slope_rows<T>(plane: &[T], width: usize, y: usize) -> [&[T]; 2] {
    let (row, rest) = plane[y * width..].split_at(width);
    [row, rest.get(..width).unwrap_or(row)]
}

/// Row `y` of a plane between its neighbours, if it has any inner pixel.
pub fn bend_rows<T>(plane: &[T], width: usize, y: usize) -> Option<[&[T]; 3]> {
    let rows = plane.get(y.checked_sub(1)? * width..(y + 2) * width).filter(|_| width >= 3)?;
    Some([&rows[..width], &rows[width..2 * width], &rows[2 * width..]])
}
