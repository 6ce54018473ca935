//! A matrix from a file of any kind: text, an array or a grey picture.

use std::borrow::Cow;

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
    let name = path.display().to_string();
    let bytes =
        super::file::disk::read_numbers(path, text::MAX_BYTES).map_err(|cause| Error::file(&name, cause))?;
    read_matrix(&bytes, &name)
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

/// Reads x and y from a table, in any form that [`read_matrix`] understands, or with dates, grouped thousands
/// and columns of labels. Columns that a header names `x` and `y` may stand in any order and among others.
pub fn read_points(bytes: &[u8], name: &str) -> Result<Vec<[f64; 2]>> {
    text::read_points(&as_table(bytes, name, Photo::decode)?, name)
}

/// Text as it is, and an array written out as text, so that its columns are chosen as any table's are.
pub(crate) fn as_table<'a>(bytes: &'a [u8], name: &str, decode: Decode) -> Result<Cow<'a, [u8]>> {
    if !Photo::recognises(bytes) || bytes.starts_with(b"P") {
        return Ok(Cow::Borrowed(bytes));
    }
    // An exponent keeps 1.046 from looking like grouped thousands.
    let cell = |value: &f64| {
        if value.fract() == 0.0 && value.abs() < 1e15 { format!("{value}") } else { format!("{value:e}") }
    };
    let line = |row: &Vec<f64>| row.iter().map(cell).collect::<Vec<_>>().join("\t") + "\n";
    Ok(Cow::Owned(read_with(bytes, name, decode)?.iter().map(line).collect::<String>().into_bytes()))
}

/// Reads a file as [`as_table`] does.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn open_table(path: &std::path::Path, name: &str) -> Result<Vec<u8>> {
    let bytes = super::file::disk::read_numbers(path, text::MAX_BYTES)
        .map_err(|cause| Error::file(name, format!("cannot be read: {cause}")))?;
    Ok(as_table(&bytes, name, Photo::decode)?.into_owned())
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
