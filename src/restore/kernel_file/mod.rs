//! A kernel from a file, as people save them: a text matrix, an array or a picture, seldom clean.

mod background;
mod colour_map;
mod framing;
mod pages;

use serde::Serialize;
use serde_json::json;

use crate::experiment::read;
use crate::imaging::file::Decode;
use crate::imaging::kernel::Kernel;
use crate::problem::blurs::Blur;
use crate::{Error, Photo, Result, limits, text};

/// A kernel that was read from a file, and what was done to it.
///
/// ```
/// use proxlab::{Blur, KernelFile, Tidying};
///
/// // The origin is in a corner, as FFT code keeps it.
/// let file = b"4 1 0 0 1\n1 0 0 0 0\n0 0 0 0 0\n0 0 0 0 0\n1 0 0 0 0";
/// let KernelFile { blur, notes, .. } = KernelFile::read(file, "psf.txt", Tidying::Automatic)?;
/// assert!(matches!(blur, Blur::Matrix { rows } if rows[2] == [0.0, 1.0, 4.0, 1.0, 0.0]));
/// assert!(notes[0].contains("corner"));
/// # Ok::<(), proxlab::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct KernelFile {
    /// Always a [`Blur::Matrix`].
    pub blur: Blur,
    /// A line on each change, and on what the kernel will do unasked, written to follow the file's name.
    pub notes: Vec<String>,
}

/// Whether a kernel's file is taken as a measurement or as the weights themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tidying {
    /// Takes a stack's sharpest page, undoes a colour map, dark on light and an origin in the corner, removes a
    /// background and its noise, and cuts away an empty frame. A clean kernel stays as it is.
    Automatic,
    /// Takes the numbers of the first page as they are.
    None,
}

impl KernelFile {
    /// Reads a text matrix, an array or a picture, in any form that [`read_matrix`](crate::read_matrix) or
    /// [`Photo::decode`] takes. `name` appears in errors.
    pub fn read(bytes: &[u8], name: &str, tidying: Tidying) -> Result<Self> {
        Self::read_with(bytes, name, tidying, Photo::decode)
    }

    /// Reads a file as [`read`](Self::read) does.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn open(path: impl AsRef<std::path::Path>, tidying: Tidying) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let bytes = crate::imaging::file::disk::read_numbers(path.as_ref(), text::MAX_BYTES);
        Self::read(&bytes.map_err(|cause| Error::file(&name, cause))?, &name, tidying)
    }

    pub(crate) fn read_with(bytes: &[u8], name: &str, tidying: Tidying, decode: Decode) -> Result<Self> {
        let mut notes = Vec::new();
        let (mut kernel, place) = match Photo::recognises(bytes) {
            true => (pages::kernel(&decode(bytes, name)?, name, tidying, &mut notes)?, String::new()),
            false => from_text(bytes, name)?,
        };
        if tidying == Tidying::Automatic {
            notes.extend(framing::unwrap(&mut kernel));
            notes.extend(background::remove(&mut kernel));
            notes.extend(framing::fetch(&mut kernel));
            notes.extend(framing::trim(&mut kernel));
        }
        let blur = checked(&kernel, name, &place)?;
        notes.extend(framing::movement(&kernel));
        Ok(Self { blur, notes })
    }
}

impl Blur {
    /// The kernel that [`KernelFile::read`] makes of a file when it tidies. That also tells what it changed.
    pub fn read(bytes: &[u8], name: &str) -> Result<Self> {
        Ok(KernelFile::read(bytes, name, Tidying::Automatic)?.blur)
    }

    /// Reads a file as [`read`](Self::read) does.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn open(path: impl AsRef<std::path::Path>) -> Result<Self> {
        Ok(KernelFile::open(path, Tidying::Automatic)?.blur)
    }

    /// A matrix that someone has typed, which stays as it is written.
    pub(crate) fn typed(matrix: &str, name: &str) -> Result<Self> {
        let (kernel, place) = from_text(matrix.as_bytes(), name)?;
        checked(&kernel, name, &place)
    }
}

/// With its lines, for an error to start with.
fn from_text(bytes: &[u8], name: &str) -> Result<(Kernel, String)> {
    let table = text::read_table(bytes).map_err(|reason| Error::file(name, reason))?;
    let kernel =
        Kernel { width: table.rows[0].len(), height: table.rows.len(), weights: table.rows.concat() };
    Ok((kernel, format!("{}: ", table.place())))
}

fn checked(Kernel { width, height, weights }: &Kernel, name: &str, place: &str) -> Result<Blur> {
    let most = limits::KERNEL_SIDE;
    if *width.max(height) > most {
        return Err(Error::file(
            name,
            format!("the kernel is {width}×{height}, and the limit is {most}×{most}"),
        ));
    }
    let rows: Vec<_> = weights.chunks_exact(*width).collect();
    read::blur(&json!({ "kind": "matrix", "rows": rows })).map_err(|error| match error {
        Error::Field { reason, .. } => Error::file(name, format!("{place}the kernel {reason}")),
        other => other,
    })
}

/// The value below which lies this share of the others. Their order changes.
fn quantile(values: &mut [f64], share: f64) -> f64 {
    *values.select_nth_unstable_by((share * (values.len() - 1) as f64) as usize, f64::total_cmp).1
}

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MIN, f64::max)
}

/// The centre of these weights, as a row and a column.
fn centroid(entries: impl Iterator<Item = (usize, usize, f64)>) -> [f64; 2] {
    let add = |[rows, columns, all]: [f64; 3], (row, column, weight): (usize, usize, f64)| {
        [rows + weight * row as f64, columns + weight * column as f64, all + weight]
    };
    let [rows, columns, all] = entries.fold([0.0; 3], add);
    [rows / all, columns / all]
}

#[cfg(test)]
mod tests;
