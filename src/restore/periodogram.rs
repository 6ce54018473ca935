//! A blurred picture's power at each frequency, and how well a kernel and a level of noise explain it.
//!
//! The model is `a·|K|²/f² + σ²`. A scene's power is smooth in the frequency `f` but otherwise unknown, so `a` is
//! fitted anew in each cell of a coarse polar grid. What is left to explain is the kernel's pattern of ripples.

use std::f64::consts::{PI, TAU};

use crate::Region;
use crate::imaging::camera::tone::ToneCurve;
use crate::imaging::filter::{Grid, Spectrum};
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::{Raster, mean};

/// The window spreads each frequency over its neighbours on each axis, by these shares.
const SPREAD: [f32; 3] = [1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0];

/// The cells: half a turn has this many sectors, and each ring is this much larger than the last.
const SECTORS: f64 = 6.0;
const RING_RATIO: f64 = 1.5;

/// A patch with less data than this is mostly the rims of its holes.
const LEAST_KNOWN: f64 = 0.4;

struct Bin {
    cell: usize,
    /// Where a spectrum holds this frequency and its eight neighbours.
    places: [u32; 9],
    /// `1/f²`.
    shape: f32,
    power: f32,
}

pub struct Periodogram {
    grid: Grid,
    scratch: Spectrum,
    /// Cell by cell.
    bins: Vec<Bin>,
}

impl Periodogram {
    /// The mean over square `patches` of one size, between two frequencies in cycles a pixel. With a `tone` curve it
    /// is that of their light, scaled so that the noise stays as large as it is in the stored values.
    pub fn new(
        patches: impl Iterator<Item = Raster>,
        tone: Option<ToneCurve>,
        [lowest, highest]: [f64; 2],
    ) -> Option<Self> {
        let usable = patches.filter(|patch| patch.known_share() > LEAST_KNOWN);
        let patches: Vec<_> = usable.map(|patch| in_light(&patch, tone)).collect();
        let side = patches.first()?.0.width;
        let mut grid = Grid::new(side, side);
        let window: Vec<f32> =
            (0..side).map(|i| (1.0 - libm::cos(TAU * (i as f64 + 0.5) / side as f64)) as f32).collect();
        let (mut scratch, mut total, mut energy) = (grid.zeros(), grid.zeros().re, 0.0);
        // Differences have a flat spectrum, which leaks least through the window and through holes.
        for ((patch, noise), [right, down]) in
            patches.iter().flat_map(|patch| [(patch, [1, 0]), (patch, [0, 1])])
        {
            let tapered = Raster::from_fn(side - 1, side - 1, |x, y| {
                let (difference, weight) =
                    (patch.at(x + right, y + down) - patch.at(x, y), window[x] * window[y]);
                if difference.is_nan() {
                    return 0.0;
                }
                energy += f64::from(weight * weight) / 2.0;
                difference * weight / noise
            });
            grid.forward(&tapered, &mut scratch);
            total.iter_mut().zip(scratch.power()).for_each(|(total, power)| *total += power);
        }
        total.iter_mut().zip(grid.roughness()).for_each(|(total, rough)| *total /= rough * energy as f32);

        let (mut bins, reach) = (Vec::new(), (highest * grid.width as f64) as isize);
        let lowest = lowest.max(3.0 / side as f64);
        for (across, down) in (0..=reach).flat_map(|down| (-reach..=reach).map(move |across| (across, down)))
        {
            let frequency = ((across * across + down * down) as f64).sqrt() / grid.width as f64;
            if (down > 0 || across > 0) && (lowest..highest).contains(&frequency) {
                let ring = (libm::log(highest / frequency) / libm::log(RING_RATIO)) as usize;
                let sector = (libm::atan2(down as f64, across as f64) / PI * SECTORS + 0.5) % SECTORS;
                bins.push(Bin {
                    cell: ring * SECTORS as usize + sector as usize,
                    places: std::array::from_fn(|i| {
                        grid.place(across + i as isize % 3 - 1, down + i as isize / 3 - 1) as u32
                    }),
                    shape: (1.0 / (frequency * frequency)) as f32,
                    power: total[grid.place(across, down)].max(1e-20),
                });
            }
        }
        bins.sort_by_key(|bin| bin.cell);
        (!bins.is_empty() && energy > 0.0).then_some(Self { grid, scratch, bins })
    }

    /// `|K|²/f²` at each frequency.
    pub fn signal(&mut self, kernel: &Kernel) -> Vec<f32> {
        let [width, height] = [kernel.width, kernel.height].map(|side| side.min(self.grid.width));
        self.grid.forward(&Raster::from_fn(width, height, |x, y| kernel.at(y, x) as f32), &mut self.scratch);
        let power = self.scratch.power();
        let seen = |bin: &Bin| {
            let shares = (0..9).map(|i| SPREAD[i % 3] * SPREAD[i / 3] * power[bin.places[i] as usize]);
            bin.shape * (shares.sum::<f32>() + 1e-9)
        };
        self.bins.iter().map(seen).collect()
    }

    /// The mean squared error of the model's logarithm, for a kernel's [`signal`](Self::signal).
    pub fn misfit(&self, signal: &[f32], noise: f64) -> f64 {
        let (floor, mut rest, mut total) = ((noise * noise) as f32, signal, 0.0);
        for cell in self.bins.chunk_by(|a, b| a.cell == b.cell) {
            let signal = rest.split_off(..cell.len()).unwrap_or_default();
            let above: f32 = cell.iter().map(|bin| bin.power - floor).sum();
            let mut amplitude = above.max(0.05 * floor * cell.len() as f32) / signal.iter().sum::<f32>();
            let mut least = f32::INFINITY;
            for _ in 0..3 {
                let (mut squares, mut slope, mut curvature) = (0.0, 0.0, 1e-6);
                for (bin, signal) in cell.iter().zip(signal) {
                    let inverse = 1.0 / (amplitude * signal + floor);
                    let (error, share) = (quick_log(bin.power * inverse), 1.0 - floor * inverse);
                    squares += error * error;
                    slope += error * share;
                    curvature += share * share;
                }
                least = least.min(squares);
                amplitude *= libm::expf((slope / curvature).clamp(-2.0, 2.0));
            }
            total += f64::from(least);
        }
        total / self.bins.len() as f64
    }
}

/// The natural logarithm within 0.004, from a float's bits.
#[inline(always)]
fn quick_log(value: f32) -> f32 {
    let bits = value.to_bits();
    let fraction = f32::from_bits(bits & 0x007f_ffff | 0x3f80_0000) - 1.0;
    ((bits >> 23) as f32 - 127.0 + fraction * (1.3466 - 0.3466 * fraction)) * std::f32::consts::LN_2
}

/// The light that a picture stands for, and the factor by which its noise is larger than that of the picture.
pub fn in_light(picture: &Raster, tone: Option<ToneCurve>) -> (Raster, f32) {
    let Some(tone) = tone else { return (picture.clone(), 1.0) };
    let gain = mean(picture.known().step_by(5).map(|value| f64::from(tone.light(value).1).powi(2))).sqrt();
    (picture.map(|value| if value.is_nan() { value } else { tone.light(value).0 }), gain.max(1e-9) as f32)
}

/// Squares spread over a picture: at most `most` along each axis, overlapping by two thirds or less.
pub fn patches(width: usize, height: usize, side: usize, most: usize) -> impl Iterator<Item = Region> {
    let corners = move |length: usize| {
        let gaps = (3 * (length - side)).div_ceil(side).min(most - 1);
        (0..=gaps).map(move |i| i * (length - side) / gaps.max(1))
    };
    corners(height).flat_map(move |y| corners(width).map(move |x| Region { x, y, width: side, height: side }))
}
