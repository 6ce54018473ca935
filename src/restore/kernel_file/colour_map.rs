//! Undoes the colour map through which a kernel was saved.

use std::collections::BTreeMap;

use super::{largest, quantile};

/// Every fifth of each map's 256 colours, as Matplotlib has them. assets/README.md gives their sources.
const COLOURS: &[u8; NAMES.len() * KNOTS * 3] = include_bytes!("../../../assets/colour-maps.bin");
const NAMES: [&str; 14] = [
    "viridis",
    "plasma",
    "inferno",
    "magma",
    "cividis",
    "turbo",
    "jet",
    "hot",
    "afmhot",
    "gist_heat",
    "bone",
    "copper",
    "coolwarm",
    "cubehelix",
];
const KNOTS: usize = 52;

/// The mean distance from a map, out of 255, that rounding explains, and that another program's version of it does.
const ROUNDING: f64 = 4.0;
const IMITATION: f64 = 10.0;
/// A map has 256 colours. Smoothing adds some, and a photograph has far more.
const MOST_COLOURS: usize = 4096;

fn colour_at(map: usize, level: usize) -> [f64; 3] {
    let (knot, share) = (level / 5, (level % 5) as f64 / 5.0);
    [0, 1, 2].map(|channel| {
        let value = |knot: usize| f64::from(COLOURS[(map * KNOTS + knot.min(KNOTS - 1)) * 3 + channel]);
        (1.0 - share) * value(knot) + share * value(knot + 1)
    })
}

/// The name of the map that has these colours, and the level of each.
pub(super) fn undo(colours: &[[f64; 3]]) -> Option<(&'static str, Vec<f64>)> {
    let key = |colour: &[f64; 3]| {
        colour.iter().fold(0, |key, value| key << 8 | u32::from((value * 255.0).round() as u8))
    };
    let mut distinct = BTreeMap::new();
    for colour in colours {
        let count = distinct.len();
        distinct.entry(key(colour)).or_insert((count, colour));
        if count > MOST_COLOURS {
            return None;
        }
    }
    let tolerance = if is_plain(colours) { ROUNDING } else { IMITATION };
    let fit = |map: usize| {
        let entries: Vec<_> = (0..256).map(|level| colour_at(map, level)).collect();
        let (mut levels, mut error) = (vec![0.0; distinct.len()], 0.0);
        for &(index, colour) in distinct.values() {
            let squares =
                |entry: &[f64; 3]| (0..3).map(|c| entry[c] - 255.0 * colour[c]).map(|d| d * d).sum::<f64>();
            let (least, level) =
                entries.iter().map(squares).zip(0_u8..=255).min_by(|a, b| a.0.total_cmp(&b.0))?;
            levels[index] = level.into();
            error += least.sqrt() / levels.len() as f64;
        }
        // A plot uses most of its map. A kernel that is merely red fits the start of several.
        (error <= tolerance && largest(&levels) >= 192.0).then_some((error, map, levels))
    };
    let (_, map, levels) = (0..NAMES.len()).filter_map(fit).min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some((NAMES[map], colours.iter().map(|colour| levels[distinct[&key(colour)].0]).collect()))
}

/// Whether all colours are shades of one.
fn is_tinted(colours: &[[f64; 3]]) -> bool {
    let sum = |colour: &[f64; 3]| colour.iter().sum::<f64>();
    let Some(hue) = colours.iter().max_by(|a, b| sum(a).total_cmp(&sum(b))) else { return true };
    colours.iter().all(|colour| (0..3).all(|c| (colour[c] - hue[c] * sum(colour) / sum(hue)).abs() < 0.01))
}

/// Whether the channels show much the same shape, as in a tinted drawing or the photograph of a star on a ground
/// that is nearly grey.
pub(super) fn is_plain(colours: &[[f64; 3]]) -> bool {
    if is_tinted(colours) {
        return true;
    }
    let channel = |index: usize| colours.iter().map(move |colour| colour[index]);
    let ground = [0, 1, 2].map(|index| quantile(&mut channel(index).collect::<Vec<_>>(), 0.25));
    let product = |a: usize, b: usize| {
        channel(a).zip(channel(b)).map(|(x, y)| (x - ground[a]) * (y - ground[b])).sum::<f64>()
    };
    let squares = [0, 1, 2].map(|index| product(index, index));
    // Ink on a light ground follows one line exactly. A lens gives each colour a blur of its own.
    let likeness = if largest(&ground) > 0.5 { 0.999 } else { 0.9 };
    let agree = |a: usize, b: usize| {
        squares[a].min(squares[b]) < largest(&squares) / 50.0
            || product(a, b) >= likeness * (squares[a] * squares[b]).sqrt()
    };
    ground.iter().all(|level| largest(&ground) - level < 0.15) && agree(0, 1) && agree(1, 2) && agree(0, 2)
}
