//! Where a kernel lies in its frame.

use super::{centroid, largest, quantile};
use crate::imaging::kernel::Kernel;
use crate::limits::KERNEL_SIDE;

/// A smaller frame costs too little to be worth cutting.
const LARGE_SIDE: usize = 33;
/// The share of the weight that an empty frame may hold, and the share that may be lost to come within the limit.
const NEGLIGIBLE: f64 = 1e-5;
const AFFORDABLE: f64 = 0.02;
/// A kernel this many pixels off centre was put there to fill a frame, if it also misses the centre.
const FAR: f64 = 5.0;

/// Moves every weight down and to the right, wrapping round.
fn roll(kernel: &mut Kernel, [down, right]: [usize; 2]) {
    kernel.weights.rotate_right(down * kernel.width);
    kernel.weights.chunks_exact_mut(kernel.width).for_each(|row| row.rotate_right(right));
}

/// Brings an origin at [0, 0] to the centre, as `fftshift` does, if the frame's edges cut through the kernel.
pub(super) fn unwrap(kernel: &mut Kernel) -> Option<String> {
    let Kernel { width, height, .. } = *kernel;
    if width.min(height) < 5 {
        return None;
    }
    let mut sorted = kernel.weights.clone();
    let [lowest, ground, peak] = [0.0, 0.5, 1.0].map(|share| quantile(&mut sorted, share));
    // Noise reaches about as far above the ground as below it.
    let floor = ground + (2.0 * (ground - lowest)).max((peak - ground) / 20.0).min((peak - ground) / 3.0);
    // The weight in the first and last rows and columns, and the spread about the centre, after a roll.
    let measure = |[down, right]: [usize; 2]| {
        let (mut edges, mut spread) = ([0.0; 4], 0.0);
        for (row, column, weight) in kernel.entries().filter(|entry| entry.2 > floor) {
            let (row, column, weight) = ((row + down) % height, (column + right) % width, weight - floor);
            let on_edge = [row == 0, column == 0, row == height - 1, column == width - 1];
            edges.iter_mut().zip(on_edge).filter(|(_, on)| *on).for_each(|(edge, _)| *edge += weight);
            let [y, x] = [row.abs_diff(height / 2), column.abs_diff(width / 2)].map(|far| far as f64);
            spread += weight * (x * x + y * y);
        }
        (edges, spread)
    };
    let half = [height / 2, width / 2];
    let (([top, left, bottom, right], spread), (new_edges, new_spread)) = (measure([0, 0]), measure(half));
    let straddles = top.min(bottom) > 0.0 || left.min(right) > 0.0 || kernel.at(0, 0) == peak;
    let cut = top + left + bottom + right;
    (straddles && new_edges.iter().sum::<f64>() < cut / 10.0 && new_spread < spread).then(|| {
        roll(kernel, half);
        "its origin is in a corner, and is moved to the centre".into()
    })
}

/// How far down and to the right of the frame's centre the kernel's own lies. A sharpening kernel has none.
fn offset(kernel: &Kernel) -> Option<[f64; 2]> {
    let sum = |of: fn(f64) -> f64| kernel.weights.iter().copied().map(of).sum::<f64>();
    let [row, column] = centroid(kernel.entries());
    (sum(|weight| weight) > sum(f64::abs) / 2.0)
        .then_some([row - (kernel.height / 2) as f64, column - (kernel.width / 2) as f64])
}

/// Such as “3 pixels up and 1 pixel left”.
fn directions([down, right]: [f64; 2]) -> String {
    let part = |far: f64, ways: [&str; 2]| {
        let pixels = far.abs().round() as usize;
        let plural = if pixels == 1 { "" } else { "s" };
        (pixels > 0).then(|| format!("{pixels} pixel{plural} {}", ways[usize::from(far > 0.0)]))
    };
    [part(down, ["up", "down"]), part(right, ["left", "right"])]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" and ")
}

/// Centres a kernel that lies wholly to one side, where it would push much of the picture out of its frame.
pub(super) fn fetch(kernel: &mut Kernel) -> Option<String> {
    let (offset, floor) = (offset(kernel)?, largest(&kernel.weights) / 100.0);
    let sides = [kernel.height, kernel.width];
    let misses = |axis: usize| {
        let mut body =
            kernel.entries().filter(|entry| entry.2 > floor).map(|(row, column, _)| [row, column][axis]);
        offset[axis].abs() >= FAR
            && body.all(|at| (at as f64 - (sides[axis] / 2) as f64) * offset[axis] > 0.0)
    };
    (misses(0) || misses(1)).then(|| {
        roll(
            kernel,
            [0, 1].map(|axis| (-offset[axis].round() as isize).rem_euclid(sides[axis] as isize) as usize),
        );
        format!("it is centred, or the picture would move {}", directions(offset.map(|far| -far)))
    })
}

/// Cuts away an empty frame, evenly about the centre.
pub(super) fn trim(kernel: &mut Kernel) -> Option<String> {
    let Kernel { width, height, .. } = *kernel;
    let sides = [height, width];
    let total: f64 = kernel.weights.iter().map(|weight| weight.abs()).sum();
    if width.max(height) < LARGE_SIDE || total == 0.0 {
        return None;
    }
    let [rows, columns] = [0, 1].map(|axis| {
        let centre = sides[axis] / 2;
        let mut by_distance = vec![0.0; centre + 1];
        for (row, column, weight) in kernel.entries() {
            by_distance[[row, column][axis].abs_diff(centre)] += weight.abs() / total;
        }
        let mut outside = 0.0;
        let reach = by_distance.iter().rposition(|share| {
            outside += share;
            outside > NEGLIGIBLE
        });
        let reach = reach.unwrap_or(0).min(KERNEL_SIDE / 2);
        centre - reach..sides[axis].min(centre + reach + 1)
    });
    let lines = rows.clone().flat_map(|row| &kernel.weights[row * width..][columns.clone()]);
    let cut = Kernel { width: columns.len(), height: rows.len(), weights: lines.copied().collect() };
    let lost = 1.0 - cut.weights.iter().map(|weight| weight.abs()).sum::<f64>() / total;
    let worthwhile = width.max(height) > KERNEL_SIDE || 2 * cut.weights.len() <= width * height;
    (worthwhile && lost <= AFFORDABLE).then(|| {
        *kernel = cut;
        let loss =
            if lost < 5e-4 { String::new() } else { format!(", which loses {:.1}% of it", 100.0 * lost) };
        format!("its frame of {width}×{height} is cut to {}×{}{loss}", kernel.width, kernel.height)
    })
}

/// What a kernel that is off centre does to the restored picture.
pub(super) fn movement(kernel: &Kernel) -> Option<String> {
    let offset = offset(kernel).filter(|offset| offset.iter().any(|far| far.abs() >= 0.75))?;
    Some(format!("it is off centre, so the picture will move {}", directions(offset.map(|far| -far))))
}
