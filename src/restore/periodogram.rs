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
use crate::vector::{absolute_sum, dot};

/// The window spreads each frequency over its neighbours on each axis. It keeps this many times what either gets.
const SPREAD: f32 = 4.0;

/// The cells: half a turn has this many sectors, and each ring is this much larger than the last.
const SECTORS: usize = 6;
const RING_RATIO: f64 = 1.5;

/// Straight lines in a scene put a ridge through its spectrum, as a long blur along them would. So each of this many
/// directions in half a turn may have a factor of its own.
const DIRECTIONS: usize = 60;

/// A patch with less data than this is mostly the rims of its holes.
const LEAST_KNOWN: f64 = 0.4;

#[derive(Clone)]
struct Bin {
    /// Where a spectrum holds this frequency and its eight neighbours.
    places: [u32; 9],
    /// `1/f²`.
    shape: f32,
}

/// The mean squared error of a model's logarithm.
pub struct Misfit {
    pub whole: f64,
    /// What is left when each direction has the factor that suits it.
    pub but_for_ridges: f64,
}

pub struct Periodogram {
    grid: Grid,
    scratch: Spectrum,
    /// Cell by cell.
    bins: Vec<Bin>,
    powers: Vec<f32>,
    /// For each cell, the directions in it, each with its number of bins.
    cells: Vec<Vec<(usize, usize)>>,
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

        let (mut rays, reach) = (Vec::<Vec<Bin>>::new(), (highest * grid.width as f64) as isize);
        let lowest = lowest.max(3.0 / side as f64);
        for (across, down) in (0..=reach).flat_map(|down| (-reach..=reach).map(move |across| (across, down)))
        {
            let frequency = ((across * across + down * down) as f64).sqrt() / grid.width as f64;
            if (down > 0 || across > 0) && (lowest..highest).contains(&frequency) {
                let ring = (libm::log(highest / frequency) / libm::log(RING_RATIO)) as usize;
                // Each axis lies in the middle of a direction, and that nearly in the middle of its sector.
                let turn = libm::atan2(down as f64, across as f64) / PI;
                let direction =
                    ((turn * DIRECTIONS as f64).round() as usize + DIRECTIONS / SECTORS / 2) % DIRECTIONS;
                let ray = ring * DIRECTIONS + direction;
                rays.resize(rays.len().max(ray + 1), Vec::new());
                rays[ray].push(Bin {
                    places: std::array::from_fn(|i| {
                        grid.place(across + i as isize % 3 - 1, down + i as isize / 3 - 1) as u32
                    }),
                    shape: (1.0 / (frequency * frequency)) as f32,
                });
            }
        }
        let bins = rays.concat();
        let powers = bins.iter().map(|bin| total[bin.places[4] as usize].max(1e-20)).collect();
        let counts: Vec<_> =
            rays.iter().enumerate().map(|(ray, bins)| (ray % DIRECTIONS, bins.len())).collect();
        let cells = counts.chunks(DIRECTIONS / SECTORS).map(<[_]>::to_vec).collect();
        (!bins.is_empty() && energy > 0.0).then_some(Self { grid, scratch, bins, powers, cells })
    }

    /// `|K|²/f²` at each frequency.
    pub fn signal(&mut self, kernel: &Kernel) -> Vec<f32> {
        let [width, height] = [kernel.width, kernel.height].map(|side| side.min(self.grid.width));
        self.grid.forward(&Raster::from_fn(width, height, |x, y| kernel.at(y, x) as f32), &mut self.scratch);
        let power = self.scratch.power();
        let seen = |bin: &Bin| {
            let at = |i: usize| power[bin.places[i] as usize];
            let (corners, sides) = ((at(0) + at(2)) + (at(6) + at(8)), (at(1) + at(3)) + (at(5) + at(7)));
            bin.shape
                * ((corners + SPREAD * (sides + SPREAD * at(4))) * (1.0 / ((2.0 + SPREAD) * (2.0 + SPREAD)))
                    + 1e-9)
        };
        self.bins.iter().map(seen).collect()
    }

    /// For a kernel's [`signal`](Self::signal).
    pub fn misfit(&self, signal: &[f32], noise: f64) -> Misfit {
        let (floor, mut rest, mut total) = ((noise * noise) as f32, [&self.powers[..], signal], 0.0);
        let [mut errors, mut shares] = [(); 2].map(|()| vec![0.0; signal.len()]);
        let mut ridges = [[0.0_f32, 1e-6]; DIRECTIONS];
        for rays in &self.cells {
            let count = rays.iter().map(|(_, count)| count).sum();
            if count == 0 {
                continue;
            }
            let [powers, signal] = rest.each_mut().map(|rest| rest.split_off(..count).unwrap_or_default());
            let (errors, shares, noise_power) =
                (&mut errors[..count], &mut shares[..count], floor * count as f32);
            let above = (absolute_sum(powers) as f32 - noise_power).max(0.05 * noise_power);
            let (mut amplitude, mut least) = (above / absolute_sum(signal) as f32, f64::INFINITY);
            for _ in 0..3 {
                for ((error, share), (power, signal)) in
                    errors.iter_mut().zip(shares.iter_mut()).zip(powers.iter().zip(signal))
                {
                    let inverse = 1.0 / (amplitude * signal + floor);
                    (*error, *share) = (quick_log(power * inverse), 1.0 - floor * inverse);
                }
                least = least.min(dot(errors, errors));
                let newton = dot(errors, shares) / (dot(shares, shares) + 1e-6);
                amplitude *= libm::expf((newton as f32).clamp(-2.0, 2.0));
            }
            total += least;
            let mut start = 0;
            for &(direction, count) in rays {
                let bins = errors[start..][..count].iter().zip(&shares[start..]);
                ridges[direction] = bins.fold(ridges[direction], |[slope, curvature], (error, share)| {
                    [slope + error * share, curvature + share * share]
                });
                start += count;
            }
        }
        let explained: f64 =
            ridges.iter().map(|[slope, curvature]| f64::from(slope * slope / curvature)).sum();
        let count = self.bins.len() as f64;
        Misfit { whole: total / count, but_for_ridges: (total - explained).max(0.0) / count }
    }
}

/// The natural logarithm within 0.004, from a float's bits.
#[inline(always)]
fn quick_log(value: f32) -> f32 {
    let bits = value.to_bits();
    let fraction = f32::from_bits(bits & 0x007f_ffff | 0x3f80_0000) - 1.0;
    ((bits >> 23) as i32 as f32 - 127.0 + fraction * (1.3466 - 0.3466 * fraction)) * std::f32::consts::LN_2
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Blur;
    use crate::testing::noise;

    #[test]
    fn upright_lines_pass_for_a_streak_only_until_ridges_are_left_out() {
        let (bars, grain) = (noise(180, 1), noise(180 * 180, 2));
        let scenes = (0..8).map(|shift| {
            Raster::from_fn(128, 128, |x, y| {
                (bars[x + 6 * shift] + 0.1 * grain[180 * (y + 6 * shift) + x]) as f32
            })
        });
        let mut spectrum = Periodogram::new(scenes, None, [0.0, 0.35]).unwrap();
        let [sharp, streaked] = [Blur::None {}, Blur::Motion { length: 60.0, angle: 90.0 }].map(|blur| {
            let signal = spectrum.signal(&blur.kernel());
            spectrum.misfit(&signal, 0.05)
        });
        assert!(streaked.whole < 0.6 * sharp.whole, "{} against {}", streaked.whole, sharp.whole);
        let shares = [streaked.whole / sharp.whole, streaked.but_for_ridges / sharp.but_for_ridges];
        assert!(shares[1] > 1.5 * shares[0], "{shares:?}");
    }
}
