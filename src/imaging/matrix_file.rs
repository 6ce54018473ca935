//! A matrix from a file of any kind: text, an array or a grey picture.

use super::file::{Decode, Photo};
use crate::{Error, Result, text};

/// A row costs as much memory as three values, and a problem takes far fewer than this.
const MOST_VALUES: usize = 1 << 24;

/// Reads a matrix of finite numbers, with at least one row and one column. `name` appears in errors.
///
/// In text, cells may be separated by commas, semicolons, tabs or spaces, or stand in MATLAB's or NumPy's brackets.
/// Decimal commas, UTF-16, titles, header rows, comments and blank rows are understood. A `.npy`, `.mat` or FITS
/// file, or a grey picture, gives the numbers that it stores, and an array of one dimension gives one row. A name
/// such as `data.mat:A` chooses a MATLAB variable.
///
/// ```
/// let rows = proxlab::read_matrix(b"weights\r\n0,5;1\r\n2;4\r\n", "kernel.csv");
/// assert_eq!(rows, Ok(vec![vec![0.5, 1.0], vec![2.0, 4.0]]));
/// ```
pub fn read_matrix(bytes: &[u8], name: &str) -> Result<Vec<Vec<f64>>> {
    read_with(bytes, name, Photo::decode)
}

/// Reads a file as [`read_matrix`] does.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn open(path: &std::path::Path) -> Result<Vec<Vec<f64>>> {
    read_matrix(&super::file::disk::read_numbers(path, text::MAX_BYTES)?, &path.display().to_string())
}

pub(crate) fn read_with(bytes: &[u8], name: &str, decode: Decode) -> Result<Vec<Vec<f64>>> {
    if !Photo::recognises(bytes) {
        return text::read_matrix(bytes, name);
    }
    // A row that is labelled “P2” starts as a PNM file does.
    let photo = match decode(bytes, name) {
        Err(refusal) if bytes.starts_with(b"P") => {
            return text::read_matrix(bytes, name).map_err(|_| refusal);
        }
        photo => photo?,
    };
    let (width, height) = (photo.width(), photo.height());
    if photo.planes() > 1 {
        let reason = format!("a matrix has two dimensions, but this holds {} planes", photo.planes());
        return Err(Error::file(name, reason));
    }
    if width * height > MOST_VALUES {
        let reason = format!("{height}×{width} is too large for a matrix: the limit is {MOST_VALUES} values");
        return Err(Error::file(name, reason));
    }
    check_finite(&photo, name)?;
    Ok((0..height).map(|y| (0..width).map(|x| photo.stored(x, y, 0)).collect()).collect())
}

/// Names the first value that is NaN or infinite.
pub(crate) fn check_finite(photo: &Photo, name: &str) -> Result<()> {
    let (width, height) = (photo.width(), photo.height());
    let places = if photo.has_missing() { 0..width * height * photo.planes() } else { 0..0 };
    let mut places = places.map(|index| (index % width, index / width % height, index / width / height));
    match places.find(|&(x, y, plane)| photo.value(x, y, plane).is_nan()) {
        Some((x, y, _)) => Err(Error::file(
            name,
            format!("row {}, column {} is NaN or infinite; fill it in first", y + 1, x + 1),
        )),
        None => Ok(()),
    }
}
