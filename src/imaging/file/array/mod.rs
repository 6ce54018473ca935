//! Arrays of numbers, from NumPy, MATLAB and FITS, as photos.

pub(super) mod fits;
pub(super) mod mat;
pub(super) mod npy;
pub(super) mod write;

use super::Photo;
use super::fault::{Fault, check_pages, check_size};
use super::format::Format;
use super::number::{Kind, Number};

/// True and false become 1 and 0, with 1 as white.
const LOGICAL: Number = Number { kind: Kind::Float, bits: 32 };

/// As in NumPy 1.
const MOST_DIMENSIONS: usize = 32;

/// Which of an array's dimensions are a picture's.
struct Axes {
    /// As NumPy lists them: the rows come before the columns.
    shape: Vec<usize>,
    width: usize,
    height: usize,
    stride: usize,
    pages: usize,
    pages_last: bool,
}

impl Axes {
    /// Follows each format's custom, and refuses what is too large.
    fn new(shape: &[u64], format: Format, number: Number) -> Result<Self, Fault> {
        if shape.len() > MOST_DIMENSIONS {
            return Err(Fault::unsupported(format!("it has {} dimensions", shape.len())));
        }
        let mut sides = shape.to_vec();
        while let Some(index) = sides.iter().position(|&side| side == 1).filter(|_| sides.len() > 2) {
            sides.remove(index);
        }
        let has_colour = match (format, &sides[..]) {
            (Format::Mat, [_, _, 3]) | (Format::Npy, [.., _, _, 3]) => true,
            (Format::Npy, [.., _, _, 4]) => number.is_shade() && number.bits == 8,
            _ => false,
        };
        let stride = if has_colour { sides.pop().unwrap_or(1) } else { 1 };
        let pages_last = match (format, &sides[..]) {
            (Format::Mat, [_, _, _, ..]) => true,
            (Format::Npy, &[first, second, last]) if !has_colour => {
                (first == second && last != second && last / 2 < second) || last < first.min(second) / 2
            }
            _ => false,
        };
        let (height, width, pages) = match sides[..] {
            [] => (1, 1, &[][..]),
            [width] => (1, width, &[][..]),
            [height, width, ref pages @ ..] if pages_last => (height, width, pages),
            [ref pages @ .., height, width] => (height, width, pages),
        };
        let pages = pages.iter().fold(1_u64, |all, &side| all.saturating_mul(side));
        if shape.contains(&0) {
            return Err(Fault::Refused("the array is empty".into()));
        }
        let (width, height) = check_size(width, height)?;
        let pages = check_pages(width, height, pages)?;
        let shape = shape.iter().map(|&side| side as usize).collect();
        Ok(Self { shape, width, height, stride: stride as usize, pages, pages_last })
    }

    fn len(&self) -> usize {
        self.width * self.height * self.stride * self.pages
    }

    /// `value` gives the numbers in the file's order, where the first dimension runs fastest if `by_columns`.
    fn photo(self, number: Number, by_columns: bool, value: &dyn Fn(usize) -> f64) -> Result<Photo, Fault> {
        let (length, pixels) = (self.len(), self.width * self.height);
        let mut samples = number.room(length)?;
        for stored in 0..length {
            let by_rows = match by_columns {
                true => {
                    self.shape
                        .iter()
                        .fold((0, stored), |(index, rest), side| (index * side + rest % side, rest / side))
                        .0
                }
                false => stored,
            };
            let index =
                if self.pages_last { by_rows % self.pages * pixels + by_rows / self.pages } else { by_rows };
            samples.store(index, value(stored));
        }
        if number.kind != Kind::Float {
            samples.narrow();
        }
        let mut photo = Photo::new(self.width, self.height, self.stride, samples);
        let about = &mut photo.about;
        about.notes.extend(number.note());
        if self.stride * self.pages > 1 {
            let kind = ["", "", "RGB ", "RGBA "][self.stride - 1];
            let pictures = if self.pages > 1 {
                format!("{} {kind}pages", self.pages)
            } else {
                format!("one {kind}picture")
            };
            let (shape, width, height) = (dimensions(&self.shape), self.width, self.height);
            about.note(format!("its {shape} array is read as {pictures}, {width} wide and {height} high"));
        }
        (about.shape, about.pages_last) = (self.shape, self.pages_last);
        Ok(photo)
    }
}

/// Such as `25×25×9`.
fn dimensions(shape: &[impl ToString]) -> String {
    shape.iter().map(ToString::to_string).collect::<Vec<_>>().join("×")
}
