//! A kernel from a picture or a text matrix.

use serde_json::json;

use crate::experiment::read;
use crate::limits;
use crate::problem::blurs::Blur;
use crate::{Error, Photo, Result, text};

impl Blur {
    /// Reads a kernel from a text matrix, in any form that [`read_matrix`](crate::read_matrix) takes, or from a
    /// picture of it, light on dark or dark on light. `name` appears in errors.
    pub fn read(bytes: &[u8], name: &str) -> Result<Self> {
        Self::read_with(bytes, name, Photo::decode)
    }

    pub(crate) fn read_with(
        bytes: &[u8],
        name: &str,
        decode: fn(&[u8], &str) -> Result<Photo>,
    ) -> Result<Self> {
        if bytes.len() > text::MAX_BYTES {
            return Err(Error::file(
                name,
                format!("is too large for a kernel: the limit is {} MB", text::MAX_BYTES >> 20),
            ));
        }
        let (rows, place) = if Photo::recognises(bytes) {
            (picture_rows(&decode(bytes, name)?, name)?, String::new())
        } else {
            let table = text::read_table(bytes, &[]).map_err(|reason| Error::file(name, reason))?;
            check_size(table.rows[0].len(), table.rows.len(), name)?;
            let place = format!("{}: ", table.place());
            (table.rows, place)
        };
        read::blur(&json!({ "kind": "matrix", "rows": rows })).map_err(|error| match error {
            Error::Field { reason, .. } => Error::file(name, format!("{place}the kernel {reason}")),
            other => other,
        })
    }

    /// Reads a file as [`read`](Self::read) does.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn open(path: impl AsRef<std::path::Path>) -> Result<Self> {
        use std::io::Read;

        let (name, mut bytes) = (path.as_ref().display().to_string(), Vec::new());
        // Enough to be refused for its size, and no more: the path may name a video, or a device.
        let read = |file: std::fs::File| file.take(text::MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
        std::fs::File::open(&path).and_then(read).map_err(|cause| Error::file(&name, cause))?;
        Self::read(&bytes, &name)
    }
}

fn check_size(width: usize, height: usize, name: &str) -> Result<()> {
    let most = limits::KERNEL_SIDE;
    if width.max(height) > most {
        return Err(Error::file(
            name,
            format!("the kernel is {width}×{height}, and the limit is {most}×{most}"),
        ));
    }
    Ok(())
}

fn picture_rows(photo: &Photo, name: &str) -> Result<Vec<Vec<f64>>> {
    let (width, height, channels) = (photo.width(), photo.height(), photo.channels());
    check_size(width, height, name)?;
    let pixels = || (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let brightness =
        |(x, y)| (0..channels).map(|channel| photo.shown(x, y, channel)).sum::<f64>() / channels as f64;
    let mut weights: Vec<f64> = pixels().map(brightness).collect();

    let lightest = weights.iter().copied().fold(f64::MIN, f64::max);
    let corners = [0, width - 1, weights.len() - width, weights.len() - 1];
    if weights.iter().all(|&weight| lightest - weight < 1e-9) {
        // White on a transparent ground has its shape in the transparency.
        weights = pixels().map(|(x, y)| lightest * photo.opacity(x, y)).collect();
    } else if corners.iter().all(|&corner| weights[corner] == lightest) && width.min(height) > 2 {
        weights.iter_mut().for_each(|weight| *weight = lightest - *weight);
    }
    Ok(weights.chunks_exact(width).map(<[f64]>::to_vec).collect())
}
