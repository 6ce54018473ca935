//! Tidying a kernel while it is being estimated. Its sides are odd, and its weights are not negative.

use crate::Blur;
use crate::imaging::filter::Grid;
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::Raster;
use crate::vector::convert;

/// The share of the mass below which an island of weights counts as noise.
const LIGHT_ISLAND: f32 = 0.02;

pub fn point() -> Raster {
    Raster { width: 1, height: 1, values: vec![1.0] }
}

pub fn to_kernel(weights: &Raster) -> Kernel {
    Kernel { width: weights.width, height: weights.height, weights: convert(&weights.values) }
}

fn normalised(weights: &Raster) -> Raster {
    let total: f32 = weights.values.iter().sum();
    if total > 0.0 { weights.map(|weight| weight / total) } else { point() }
}

/// Each weight above zero, with its place from the middle.
fn entries(weights: &Raster) -> impl Iterator<Item = ([isize; 2], f32)> {
    let Raster { width, height, .. } = *weights;
    let place = move |i: usize| {
        [(i % width) as isize - width as isize / 2, (i / width) as isize - height as isize / 2]
    };
    weights
        .values
        .iter()
        .enumerate()
        .filter(|(_, weight)| **weight > 0.0)
        .map(move |(i, &weight)| (place(i), weight))
}

/// The weight at a place from the middle, which may lie outside.
fn weight_at(weights: &Raster, x: isize, y: isize) -> f32 {
    let inside =
        |at: isize, length: usize| usize::try_from(at + length as isize / 2).ok().filter(|&at| at < length);
    inside(x, weights.width).zip(inside(y, weights.height)).map_or(0.0, |(x, y)| weights.at(x, y))
}

/// How far the weights reach from the middle, across and down.
pub fn reach(weights: &Raster) -> [usize; 2] {
    entries(weights).fold([0, 0], |[across, down], ([x, y], _)| {
        [across.max(x.unsigned_abs()), down.max(y.unsigned_abs())]
    })
}

/// The same weights in a window that reaches this far from the place `[x, y]`.
pub fn framed(weights: &Raster, [across, down]: [usize; 2], [x, y]: [isize; 2]) -> Raster {
    Raster::from_fn(2 * across + 1, 2 * down + 1, |column, row| {
        weight_at(weights, x + column as isize - across as isize, y + row as isize - down as isize)
    })
}

/// The centre of mass.
fn centre(weights: &Raster) -> [f32; 2] {
    entries(weights).fold([0.0; 2], |[across, down], ([x, y], weight)| {
        [across + weight * x as f32, down + weight * y as f32]
    })
}

/// The variances across and down, and the covariance.
pub fn moments(weights: &Raster) -> [f64; 3] {
    let [across, down] = centre(weights);
    entries(weights).fold([0.0; 3], |[xx, yy, xy], ([x, y], weight)| {
        let [x, y, weight] = [x as f32 - across, y as f32 - down, weight].map(f64::from);
        [xx + weight * x * x, yy + weight * y * y, xy + weight * x * y]
    })
}

/// In the smallest window whose middle is the centre of mass, so that restoring moves nothing.
pub fn centred(weights: &Raster) -> Raster {
    let wide =
        framed(weights, [weights.width, weights.height], centre(weights).map(|at| at.round() as isize));
    framed(&wide, reach(&wide), [0, 0])
}

/// The kernel for a picture that is `factor` times as large.
pub fn enlarged(weights: &Raster, factor: f32) -> Raster {
    let [across, down] = reach(weights).map(|reach| ((reach + 1) as f32 * factor) as usize);
    normalised(&Raster::from_fn(2 * across + 1, 2 * down + 1, |x, y| {
        let (x, y) = ((x as f32 - across as f32) / factor, (y as f32 - down as f32) / factor);
        let (left, top) = (x.floor(), y.floor());
        let row = |y: isize| {
            (1.0 + left - x) * weight_at(weights, left as isize, y)
                + (x - left) * weight_at(weights, left as isize + 1, y)
        };
        (1.0 + top - y) * row(top as isize) + (y - top) * row(top as isize + 1)
    }))
}

/// Without faint weights and light islands, which are noise, and scaled to sum 1.
pub fn pruned(weights: &Raster, faint: f32) -> Raster {
    let least = faint * weights.known().fold(0.0, f32::max);
    let mut left = normalised(&weights.map(|weight| if weight > least { weight } else { 0.0 }));
    let Raster { width, height, .. } = left;
    let mut kept = Raster::zeros(width, height);
    for start in 0..left.values.len() {
        let (mut island, mut waiting) = (Vec::new(), vec![start]);
        while let Some(i) = waiting.pop() {
            if left.values[i] > 0.0 {
                island.push((i, std::mem::take(&mut left.values[i])));
                let around = |at: usize, length: usize| at.saturating_sub(1)..(at + 2).min(length);
                waiting.extend(
                    around(i / width, height)
                        .flat_map(|y| around(i % width, width).map(move |x| y * width + x)),
                );
            }
        }
        if island.iter().map(|(_, weight)| weight).sum::<f32>() >= LIGHT_ISLAND {
            island.into_iter().for_each(|(i, weight)| kept.values[i] = weight);
        }
    }
    normalised(&kept)
}

/// The correlation of two kernels at their best shift, from 0 to 1. Both are softened first, so that half a pixel
/// does not matter.
pub fn agreement(first: &Kernel, second: &Kernel) -> f32 {
    let mut grid = Grid::new(first.width + second.width + 8, first.height + second.height + 8);
    let softening: Vec<f32> = grid.roughness().iter().map(|rough| libm::expf(-0.4 * rough)).collect();
    let [first, second] = [first, second].map(|kernel| {
        let mut spectrum = grid.transfer(kernel, [0, 0]);
        spectrum.scale(&softening);
        spectrum
    });
    let mut lags = Raster::zeros(grid.width, grid.height);
    let [mixed, own, other] = [(&first, &second), (&first, &first), (&second, &second)].map(|(a, b)| {
        let mut product = a.clone();
        product.correlate(b);
        grid.inverse(&product, &mut lags);
        lags.known().fold(0.0, f32::max)
    });
    mixed / (own * other).sqrt()
}

/// Five decimals are more than the estimate knows, and keep a link short.
pub fn to_blur(weights: &Raster) -> Blur {
    let row = |y| weights.row(y).iter().map(|&weight| (f64::from(weight) * 1e5).round() / 1e5).collect();
    Blur::Matrix { rows: (0..weights.height).map(row).collect() }
}
