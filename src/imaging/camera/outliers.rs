//! Hot and dead pixels: spots that are sharper than the blur lets any part of the scene be.

use crate::imaging::kernel::Kernel;
use crate::imaging::raster::Raster;

/// A pixel against the means of its four pairs of opposite neighbours, `reach` away. Slopes and edges leave it
/// among them. This gives how far it lies outside them, and how far they differ among themselves.
#[inline(always)]
fn prominence([above, row, below]: [&[f32]; 3], x: usize, reach: usize) -> (f32, f32) {
    let (left, right) = (x - reach, x + reach);
    let pairs = [above[x] + below[x], above[left] + below[right], above[right] + below[left]];
    let (mut least, mut most) = (row[left] + row[right], row[left] + row[right]);
    for pair in pairs {
        (least, most) = (if pair < least { pair } else { least }, if pair > most { pair } else { most });
    }
    let (higher, lower) = (row[x] - most / 2.0, least / 2.0 - row[x]);
    (if higher > lower { higher } else { lower }, (most - least) / 2.0)
}

/// The greatest prominence, as a multiple of the spread, that a point of light has under this blur.
fn sharpest(kernel: &Kernel, reach: usize) -> f32 {
    let inside = |at: usize, length: usize| at.checked_sub(reach).filter(|&at| at < length);
    let spot = Raster::from_fn(kernel.width + 2 * reach, kernel.height + 2 * reach, |x, y| {
        inside(y, kernel.height).zip(inside(x, kernel.width)).map_or(0.0, |(y, x)| kernel.at(y, x) as f32)
    });
    let faint = spot.known().fold(0.0, f32::max) / 20.0;
    let ratio = |(y, x, _)| {
        let (height, spread) = prominence([0, 1, 2].map(|step| spot.row(y + step * reach)), x + reach, reach);
        if height > faint { height / spread } else { 0.0 }
    };
    kernel.entries().map(ratio).fold(1.0, f32::max)
}

/// Marks as missing the spots that stand out by more than `threshold` and than `kernel` explains.
/// Demosaicing spreads a hot pixel over 3×3, so such spots are looked for too.
pub fn drop_outliers(raster: &mut Raster, kernel: &Kernel, threshold: f32) {
    for reach in [1, 2] {
        drop_spots(raster, reach, threshold, 1.5 * sharpest(kernel, reach) + 0.5);
    }
}

/// Drops the spots that stand out by more than `threshold` plus `allowed` times the spread of their neighbours.
pub fn drop_spots(raster: &mut Raster, reach: usize, threshold: f32, allowed: f32) {
    // Mirrored, a pixel on the border has pairs of neighbours too.
    let mirror =
        |at: usize, length: usize| (length - 1).saturating_sub((length - 1).abs_diff(at.abs_diff(reach)));
    let Raster { width, height, .. } = *raster;
    let wider = Raster::from_fn(width + 2 * reach, height + 2 * reach, |x, y| {
        raster.at(mirror(x, width), mirror(y, height))
    });
    let rim = reach - 1;
    for y in rim..height.saturating_sub(rim) {
        let rows = [0, 1, 2].map(|step| wider.row(y + step * reach));
        for x in rim..width.saturating_sub(rim) {
            let (height, spread) = prominence(rows, x + reach, reach);
            let whole = || {
                rows.iter()
                    .all(|row| row[x..=x + 2 * reach].iter().step_by(reach).all(|value| !value.is_nan()))
            };
            if height > threshold + allowed * spread && whole() {
                (y - rim..=y + rim).for_each(|y| raster.row_mut(y)[x - rim..=x + rim].fill(f32::NAN));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spots_go_but_edges_and_blurred_stars_stay() {
        let bell = |x: usize, y: usize, middle: usize| {
            (-((x.abs_diff(middle).pow(2) + y.abs_diff(middle).pow(2)) as f32) / 4.0).exp()
        };
        let kernel =
            Kernel { width: 9, height: 9, weights: (0..81).map(|i| bell(i % 9, i / 9, 4).into()).collect() };
        let mut raster = Raster::from_fn(40, 30, |x, y| bell(x, y, 8) + if x + y > 50 { 0.8 } else { 0.3 });
        raster.row_mut(0)[20] = 1.0;
        raster.row_mut(20)[5] = 0.0;
        (9..12).for_each(|y| raster.row_mut(y)[24..27].fill(0.9));
        let untouched = raster.clone();
        drop_outliers(&mut raster, &kernel, 0.03);
        assert!([(20, 0), (5, 20), (24, 9), (26, 11)].iter().all(|&(x, y)| raster.at(x, y).is_nan()));
        assert!(raster.crop(crate::Region { x: 1, y: 1, width: 15, height: 15 }).known_share() == 1.0);
        assert!(raster.known_share() > 0.97);

        // Without a blur, any spot may be the scene's.
        let mut raster = untouched;
        drop_outliers(&mut raster, &Kernel { width: 1, height: 1, weights: vec![1.0] }, 0.03);
        assert!(!raster.has_missing());
    }
}
