//! From a picture or an array to one plane of weights.

use super::{Tidying, background, colour_map, framing, largest, quantile};
use crate::imaging::kernel::Kernel;
use crate::imaging::matrix_file::check_finite;
use crate::limits;
use crate::{Error, Photo, Result};

pub(super) fn kernel(photo: &Photo, name: &str, tidying: Tidying, notes: &mut Vec<String>) -> Result<Kernel> {
    let (width, height, pages) = (photo.width(), photo.height(), photo.pages());
    if width * height > limits::PIXELS {
        let most = limits::PIXELS / 1_000_000;
        return Err(Error::file(
            name,
            format!("{width}×{height} is too large for a kernel: the limit is {most} megapixels"),
        ));
    }
    check_finite(photo, name)?;
    notes.extend_from_slice(photo.notes());
    let read = |page, notes: &mut Vec<String>| {
        weights(photo, page, tidying, notes).map_err(|why| Error::file(name, why))
    };
    let mut page = 0;
    if pages > 1 && tidying == Tidying::None {
        notes.push(format!("the first of its {pages} pages is taken"));
    } else if pages > 1 {
        let all: Result<Vec<_>> = (0..pages).map(|page| read(page, &mut Vec::new()).map(focus)).collect();
        page = sharpest(&all?);
        notes.push(format!("page {} of {pages} is taken, being the sharpest", page + 1));
    }
    read(page, notes)
}

/// How high a page's spot stands, and how concentrated it is.
fn focus(mut kernel: Kernel) -> [f64; 2] {
    framing::unwrap(&mut kernel);
    background::remove(&mut kernel);
    let Kernel { weights, .. } = &mut kernel;
    let height = largest(weights) - quantile(weights, 0.0).max(0.0);
    let total: f64 = weights.iter().map(|weight| weight.abs()).sum();
    [height, weights.iter().map(|weight| (weight / total) * (weight / total)).sum()]
}

/// Height alone fails where each page was scaled by itself, and concentration alone where a page is mostly noise.
fn sharpest(pages: &[[f64; 2]]) -> usize {
    let highest = pages.iter().fold(0.0, |highest, [height, _]| height.max(highest));
    let bright = (0..pages.len()).filter(|&page| pages[page][0] > 0.0 && pages[page][0] >= highest / 2.0);
    bright.rev().max_by(|&a, &b| pages[a][1].total_cmp(&pages[b][1])).unwrap_or(0)
}

fn weights(
    photo: &Photo,
    page: usize,
    tidying: Tidying,
    notes: &mut Vec<String>,
) -> std::result::Result<Kernel, String> {
    let (width, height, channels) = (photo.width(), photo.height(), photo.channels());
    let pixels = || (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let kernel = |weights| Kernel { width, height, weights };
    let (first, tidy) = (page * channels, tidying == Tidying::Automatic);
    if photo.is_array() && channels == 1 {
        return Ok(kernel(pixels().map(|(x, y)| photo.stored(x, y, first)).collect()));
    }
    let colour = |(x, y)| [0, 1, 2].map(|channel| photo.shown(x, y, first + channel % channels));
    let mut weights: Vec<f64> =
        pixels().map(colour).map(|[r, g, b]| if channels == 1 { r } else { (r + g + b) / 3.0 }).collect();
    if pixels().map(colour).any(|[red, green, blue]| red != green || green != blue) {
        let colours: Vec<_> = pixels().map(colour).collect();
        if let Some((map, levels)) = tidy.then(|| colour_map::undo(&colours)).flatten() {
            notes.push(format!("its colours are turned back into weights, by the colour map {map}"));
            weights = levels;
        } else if !tidy || colour_map::is_plain(&colours) {
            notes.push("its red, green and blue are averaged".into());
        } else {
            return Err(
                "the kernel seems to be drawn through a colour map that is not known here, or to be a plot; \
                        save its numbers, or a grey picture with one pixel for each"
                    .into(),
            );
        }
    }
    let lightest = largest(&weights);
    if photo.has_alpha() && weights.iter().all(|&weight| lightest - weight < 1e-9) {
        notes.push("it is white throughout, so its opacity gives the weights".into());
        weights = pixels().map(|(x, y)| lightest * photo.opacity(x, y, first)).collect();
    } else if tidy && is_dark_on_light(&weights, width, height) {
        notes.push("it is dark on light, and is inverted".into());
        weights.iter_mut().for_each(|weight| *weight = lightest - *weight);
    }
    Ok(kernel(weights))
}

/// Whether the corners are the lightest part, or would be but for noise.
fn is_dark_on_light(weights: &[f64], width: usize, height: usize) -> bool {
    let mut sorted = weights.to_vec();
    let (lightest, middle, darkest) =
        (largest(weights), quantile(&mut sorted, 0.5), quantile(&mut sorted, 0.0));
    let slack = if lightest - middle < (middle - darkest) / 4.0 { 2.0 * (lightest - middle) } else { 0.0 };
    let corners = [0, width - 1, weights.len() - width, weights.len() - 1];
    width.min(height) > 2
        && darkest < lightest
        && corners.iter().all(|&corner| weights[corner] >= lightest - slack)
}
