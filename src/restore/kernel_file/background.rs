//! Takes a measured kernel off its background. An offset or noise is small in each pixel, but there are so many
//! pixels that it can outweigh the kernel.

use super::{centroid, largest, quantile};
use crate::imaging::kernel::Kernel;

/// A smaller frame has too few pixels to tell a background from the kernel's own edge.
const LEAST_SIDE: usize = 7;
/// A background that adds up to less than this share of the kernel does no harm.
const HARMLESS: f64 = 0.002;
/// An island with less than this share of the heaviest one's weight is noise or a hot pixel.
const LEAST_ISLAND: f64 = 0.05;

/// The level of some pixels and their scatter, without the few that the kernel reaches.
struct Ground {
    level: f64,
    noise: f64,
    count: f64,
}

impl Ground {
    fn of(mut values: Vec<f64>) -> Self {
        let [low, middle, high] = [0.25, 0.5, 0.75].map(|share| quantile(&mut values, share));
        // The wider side, since noise may have been clipped at 0. Six such quartiles are four standard deviations.
        let reach = 6.0 * (high - middle).max(middle - low);
        values.retain(|value| (value - middle).abs() <= reach);
        let count = values.len() as f64;
        let level = middle + values.iter().map(|value| value - middle).sum::<f64>() / count;
        let squares: f64 = values.iter().map(|value| (value - level) * (value - level)).sum();
        Self { level, noise: (squares / count).sqrt(), count }
    }
}

/// The background, if the pixels far from the kernel are flat. A clean kernel's tails go on falling.
fn find(kernel: &Kernel, peak: f64, [y, x]: [f64; 2]) -> Option<Ground> {
    let distance = |(row, column, _): (usize, usize, f64)| {
        let (down, right) =
            ((row as f64 - y) / kernel.height as f64, (column as f64 - x) / kernel.width as f64);
        down * down + right * right
    };
    let mut distances: Vec<f64> = kernel.entries().map(distance).collect();
    let [inner, outer] = [0.5, 0.75].map(|share| quantile(&mut distances, share));
    let ring = |inside: &dyn Fn(f64) -> bool| {
        let values: Vec<f64> =
            kernel.entries().filter(|&entry| inside(distance(entry))).map(|entry| entry.2).collect();
        (!values.is_empty()).then(|| Ground::of(values))
    };
    let (near, far) = (ring(&|far| far >= inner && far < outer)?, ring(&|far| far >= outer)?);

    let (height, slope) = (peak - far.level, (near.level - far.level).abs());
    let chance = 3.0 * far.noise * (1.0 / near.count + 1.0 / far.count).sqrt();
    let offset_dominates = slope <= far.level.abs() / 4.0 && slope <= height / 50.0;
    // Only noise goes below 0.
    let straddles_zero =
        far.level.abs() < far.noise / 2.0 && kernel.weights.iter().any(|&weight| weight < 0.0);
    // The rings and speckles of a computed kernel are smooth, or equal their own mirror image. No noise does.
    let is_far = |index: &usize| distance((index / kernel.width, index % kernel.width, 0.0)) >= outer;
    let is_rough = roughness(kernel, &is_far, far.noise) > 0.4 * far.noise * far.noise;
    let is_flat = slope <= chance.max(far.noise / 2.0);
    // Nor does it have the deep lobes of a filter that sharpens or interpolates.
    let deepest_noise = (3.0 + libm::log10(kernel.weights.len() as f64)) * far.noise;
    let has_lobes = kernel.weights.iter().any(|&weight| weight < far.level - deepest_noise);
    let computed = is_computed(kernel, far.noise);
    let is_noise = ((is_flat && is_rough) || straddles_zero) && !has_lobes && !computed;
    let weight: f64 = kernel.weights.iter().map(|weight| weight - far.level).sum();
    let matters = (far.level.abs() + far.noise) * kernel.weights.len() as f64 > HARMLESS * weight;
    // The crest of a computed ring is nearly flat too.
    let is_offset = offset_dominates && far.level.abs() > far.noise * if computed { 10.0 } else { 2.0 };
    // Equal weights that add up to nothing, or less, are a filter's own.
    let stands_out = height > 6.0 * far.noise && weight > 0.0;
    ((is_offset || is_noise) && matters && stands_out).then_some(far)
}

/// The variance of noise that second differences along the rows give at the chosen pixels. A slope adds nothing.
fn roughness(kernel: &Kernel, chosen: &dyn Fn(&usize) -> bool, noise: f64) -> f64 {
    let Kernel { width, weights, .. } = kernel;
    let inner = (0..weights.len()).filter(|index| (1..width - 1).contains(&(index % width))).filter(chosen);
    let bends =
        inner.map(|at| (weights[at - 1] - 2.0 * weights[at] + weights[at + 1]).abs().min(7.0 * noise));
    let (squares, count) =
        bends.fold((0.0, 0.0), |(squares, count), bend| (squares + bend * bend, count + 1.0));
    squares / count / 6.0
}

/// Whether turning it about the centre, or about the middle of an even frame, changes far less than `noise`.
fn is_computed(kernel: &Kernel, noise: f64) -> bool {
    let Kernel { width, height, .. } = *kernel;
    [[height - 1, width - 1], [height / 2 * 2, width / 2 * 2]].iter().any(|[rows, columns]| {
        let turned = |row, column| kernel.at((rows - row) % height, (columns - column) % width);
        kernel.entries().all(|(row, column, weight)| (weight - turned(row, column)).abs() <= noise / 10.0)
    })
}

pub(super) fn remove(kernel: &mut Kernel) -> Option<String> {
    if kernel.width.min(kernel.height) < LEAST_SIDE {
        return None;
    }
    let (peak, middle) = (largest(&kernel.weights), quantile(&mut kernel.weights.clone(), 0.5));
    let centre = centroid(kernel.entries().filter(|entry| entry.2 >= middle + (peak - middle) / 2.0));
    let Ground { level, noise, .. } = find(kernel, peak, centre)?;
    kernel.weights.iter_mut().for_each(|weight| *weight -= level);
    let kept = body(kernel, noise);
    let wings = wings(kernel, &kept, centre, noise);
    for ((weight, kept), wing) in kernel.weights.iter_mut().zip(kept).zip(wings) {
        *weight = if kept { weight.max(0.0) } else { wing };
    }
    let [level, noise] = [level, noise].map(|value| 100.0 * value / peak.abs().max(peak - level));
    Some(format!("its background is removed: {level:.2}% of the peak, with noise of {noise:.2}%"))
}

/// For each pixel, the mean of its ring outside the body, as far out as that stands above the noise. A lens's wings
/// are too faint to be seen in one pixel, yet hold much of its light.
fn wings(kernel: &Kernel, body: &[bool], [y, x]: [f64; 2], noise: f64) -> Vec<f64> {
    // Rings widen outwards, as the wings fade.
    let ring = |(row, column, _): (usize, usize, f64)| {
        (1.5 * libm::hypot(row as f64 - y, column as f64 - x).sqrt()) as usize
    };
    let rings: Vec<usize> = kernel.entries().map(ring).collect();
    let mut sums = vec![(0.0, 0.0_f64); rings.iter().max().map_or(0, |last| last + 1)];
    for index in (0..rings.len()).filter(|&index| !body[index]) {
        let (sum, count) = &mut sums[rings[index]];
        (*sum, *count) = (*sum + kernel.weights[index].min(3.0 * noise), *count + 1.0);
    }
    // A ring that the body nearly fills tells nothing.
    let faded = |&(sum, count): &(f64, f64)| count >= 50.0 && sum <= noise * count.sqrt();
    let mut reached = &sums[..sums.iter().position(faded).unwrap_or(sums.len())];
    while reached.last().is_some_and(|(sum, count)| *sum <= 2.0 * noise * count.sqrt()) {
        reached = &reached[..reached.len() - 1];
    }
    rings.iter().map(|&ring| reached.get(ring).map_or(0.0, |(sum, count)| (sum / count).max(0.0))).collect()
}

/// The pixels that belong to the kernel: the larger islands of those that stand above the noise, by themselves or
/// with their neighbours.
fn body(kernel: &Kernel, noise: f64) -> Vec<bool> {
    let Kernel { width, height, ref weights } = *kernel;
    let around = move |index: usize, reach: usize| {
        let span = move |at: usize, length: usize| at.saturating_sub(reach)..length.min(at + reach + 1);
        span(index / width, height)
            .flat_map(move |row| span(index % width, width).map(move |column| row * width + column))
    };
    let stands = |index: usize, reach: usize| {
        // Capping the values keeps a bright pixel from carrying its dark neighbours in.
        let sum: f64 = around(index, reach).map(|near| weights[near].min(3.0 * noise)).sum();
        sum > 2.5 * noise * (2 * reach + 1) as f64
    };
    let mut open: Vec<bool> = (0..weights.len())
        .map(|index| weights[index] > 3.0 * noise || stands(index, 1) || stands(index, 2))
        .collect();

    let mut islands = Vec::new();
    for start in 0..weights.len() {
        if !std::mem::take(&mut open[start]) {
            continue;
        }
        let (mut island, mut done) = (vec![start], 0);
        while let Some(&index) = island.get(done) {
            island.extend(around(index, 1).filter(|&near| std::mem::take(&mut open[near])));
            done += 1;
        }
        islands.push((island.iter().map(|&index| weights[index]).sum::<f64>(), island));
    }
    let heaviest = islands.iter().fold(0.0, |heaviest, (weight, _)| weight.max(heaviest));
    for (_, island) in islands.iter().filter(|(weight, _)| *weight >= LEAST_ISLAND * heaviest) {
        island.iter().for_each(|&index| open[index] = true);
    }
    open
}
