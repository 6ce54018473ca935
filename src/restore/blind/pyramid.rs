//! A kernel of any shape, from coarse to fine: predict sharp edges, fit the kernel to them, and again.
//!
//! The idea is that of Xu, Zheng and Jia (CVPR 2013) and of Anger, Facciolo and Delbracio (IPOL 2019).

use std::f64::consts::SQRT_2;
use std::ops::ControlFlow;

use super::level::Level;
use super::weights;
use crate::imaging::raster::{Raster, mean};

/// The root mean square of the slopes for which the other constants were chosen.
const SLOPE: f64 = 0.13;
/// The widest kernel is this many pixels wide at the coarsest scale.
const FIRST_WINDOW: f64 = 6.0;
/// `‖k‖²` costs this much, at the coarser scales and at full size.
const RIDGES: [f64; 2] = [20.0, 6.0];
/// Weights below this share of the peak are dropped, at the coarser scales and at full size.
const FAINT: [f32; 2] = [0.015, 0.01];
/// How strongly the weights are drawn to the middle.
const GATHERING: f64 = 2e-6;

/// Sees each round's kernel, and the share of the work that is done.
type Watch<'a> = &'a mut dyn FnMut(&Raster, f64) -> ControlFlow<()>;

/// A grey picture, scaled so that edges are about as strong in every photo.
pub struct Edges {
    picture: Raster,
    /// 1 where the picture was filled in.
    holes: Raster,
    noise: f64,
}

/// How much an edge costs. A high price keeps only the main edges, which leads away from "no blur", and a low one
/// brings in the detail that a precise kernel needs.
#[derive(Clone, Copy)]
pub struct Prices {
    first: f64,
    last: f64,
    /// Over this many of the finest scales it falls from the first to the last.
    scales: f64,
    /// The rounds at each coarse scale, which are cheap and decide the most, and at each of the finest three.
    rounds: [u32; 2],
}

impl Prices {
    pub const MILD: Self = Self { first: 0.02, last: 4e-4, scales: 4.0, rounds: [10, 6] };
    pub const BOLD: Self = Self { first: 0.04, last: 8e-4, scales: 3.0, rounds: [10, 6] };
    /// A long shake's tail grows slowly.
    pub const PATIENT: Self = Self { rounds: [16, 14], ..Self::BOLD };
    /// Enough to tell whether another light is the right one.
    pub const BRIEF: Self = Self { rounds: [10, 4], ..Self::MILD };
}

impl Edges {
    pub fn new(grey: &Raster, noise: f64) -> Self {
        let scale =
            SLOPE / mean(grey.slopes().known().map(|slope| f64::from(slope * slope))).sqrt().max(noise);
        Self {
            picture: grey.filled().map(|value| value * scale as f32),
            holes: grey.map(|value| if value.is_nan() { 1.0 } else { 0.0 }),
            noise: noise * scale,
        }
    }

    /// The window follows the kernel as it forms, up to `largest` pixels.
    pub fn kernel(&self, largest: usize, prices: Prices, watch: Watch) -> ControlFlow<(), Raster> {
        let coarsest = (2.0 * libm::log2(largest as f64 / FIRST_WINDOW)).round().max(1.0) as u32;
        let mut kernel = self.improved(weights::point(), coarsest, largest, prices, watch)?;
        for depth in (0..coarsest).rev() {
            kernel =
                self.improved(weights::enlarged(&kernel, SQRT_2 as f32), depth, largest, prices, watch)?;
        }
        ControlFlow::Continue(kernel)
    }

    /// Takes a kernel that was estimated elsewhere through the rounds at full size.
    pub fn refined(&self, kernel: &Raster, largest: usize, watch: Watch) -> ControlFlow<(), Raster> {
        self.improved(kernel.clone(), 0, largest, Prices::BOLD, watch)
    }

    /// The rounds at one scale, which is `depth` steps of √2 below full size.
    fn improved(
        &self,
        mut kernel: Raster,
        depth: u32,
        largest: usize,
        prices: Prices,
        watch: Watch,
    ) -> ControlFlow<(), Raster> {
        let (zoom, variance) = (libm::exp2(-f64::from(depth) / 2.0), self.noise * self.noise);
        let furthest = ((largest as f64 * zoom / 2.0) as usize).max(2);
        let window = |kernel: &Raster| weights::reach(kernel).map(|reach| (reach * 6 / 5 + 3).min(furthest));
        let ([across, down], small) = (window(&kernel), shrunk(&self.picture, zoom));
        let mut level = Level::new(&small, &shrunk(&self.holes, zoom), 2 * across.max(down) + 1);

        let (whole, noise_energy) = (usize::from(depth == 0), variance * small.values.len() as f64);
        let ridge = RIDGES[whole] + whole as f64 * 2.5 * noise_energy;
        let (smoothness, gathering) = (noise_energy * zoom * zoom, GATHERING / (zoom * zoom * zoom));
        let last = prices.last.max(6.0 * variance);
        let rounds = prices.rounds[usize::from(depth <= 2)];
        for round in 1..=rounds {
            let along = f64::from(round) / f64::from(rounds);
            let left = ((f64::from(depth) + 1.0 - along) / prices.scales).min(1.0);
            let price = last * libm::pow((prices.first / last).max(1.0), left);
            level.predict_edges(&weights::to_kernel(&kernel), price as f32);
            let start = weights::framed(&kernel, window(&kernel), [0, 0]);
            let fit = level.kernel_fit(start.width, start.height);
            let fitted = fit.solve(&start, ridge as f32, smoothness as f32, gathering as f32);
            kernel = weights::centred(&weights::pruned(&fitted, FAINT[whole]));
            watch(&kernel, zoom * zoom * (1.0 + along) / 2.0)?;
        }
        ControlFlow::Continue(kernel)
    }
}

/// The picture at `zoom` times its size, through a Catmull–Rom filter as wide as the new pixels.
fn shrunk(picture: &Raster, zoom: f64) -> Raster {
    if zoom == 1.0 {
        return picture.clone();
    }
    let filter =
        |t: f64| if t < 1.0 { (1.5 * t - 2.5) * t * t + 1.0 } else { ((2.5 - 0.5 * t) * t - 4.0) * t + 2.0 };
    let transposed_rows = |picture: &Raster| {
        let mut rows = Raster::zeros(picture.width, ((picture.height as f64 * zoom) as usize).max(1));
        for y in 0..rows.height {
            let middle = (y as f64 + 0.5) / zoom - 0.5;
            let near =
                (middle - 2.0 / zoom).ceil() as usize..picture.height.min((middle + 2.0 / zoom) as usize + 1);
            let weight = |from: usize| filter((from as f64 - middle).abs() * zoom);
            let total: f64 = near.clone().map(weight).sum();
            for from in near {
                let share = (weight(from) / total) as f32;
                rows.row_mut(y)
                    .iter_mut()
                    .zip(picture.row(from))
                    .for_each(|(sum, value)| *sum += share * value);
            }
        }
        Raster::from_fn(rows.height, rows.width, |x, y| rows.at(y, x))
    };
    transposed_rows(&transposed_rows(picture))
}
