//! The picture at one scale, where sharp edges are predicted and a kernel is fitted to them.

use super::fit::KernelFit;
use crate::imaging::filter::{Grid, Spectrum};
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::Raster;

/// The splitting's weight starts at twice `μ`, and triples until it reaches this.
const STIFFEST: f32 = 8.0;
/// The kernel is not fitted to slopes whose square is below this, which the splitting has not quite flattened.
const FAINT_EDGE: f32 = 1.5e-4;

pub struct Level {
    grid: Grid,
    /// `|D|²`.
    roughness: Vec<f32>,
    /// The blurred picture in the grid's corner. The rest is a guess, which each round renews.
    blurred: Raster,
    /// Where `blurred` is data.
    known: Vec<bool>,
    sharp: Raster,
    /// Room for two gradients.
    scratch: [[Raster; 2]; 2],
}

impl Level {
    /// `holes` is the share of each pixel that is only a guess. The kernel is about `window` pixels wide.
    pub fn new(picture: &Raster, holes: &Raster, window: usize) -> Self {
        let mut grid = Grid::new(picture.width + window + 4, picture.height + window + 4);
        let (width, height) = (grid.width, grid.height);
        let wide = Raster::from_fn(width, picture.height, |x, y| {
            faded(x, picture.width, width, |x| picture.at(x, y))
        });
        let blurred =
            Raster::from_fn(width, height, |x, y| faded(y, picture.height, height, |y| wide.at(x, y)));
        let is_known = |x: usize, y: usize| x < picture.width && y < picture.height && holes.at(x, y) < 0.5;
        let known = (0..width * height).map(|i| is_known(i % width, i / width)).collect();
        let scratch = [(); 2].map(|()| [(); 2].map(|()| Raster::zeros(width, height)));
        Self { roughness: grid.roughness(), grid, sharp: blurred.clone(), blurred, known, scratch }
    }

    /// Minimises `‖k∗x − y‖² + μ‖∇x‖₀` by half-quadratic splitting, from the last `x`. `μ` is the `sparsity`.
    pub fn predict_edges(&mut self, kernel: &Kernel, sparsity: f32) {
        let Self { grid, roughness, blurred, known, sharp, scratch: [edges, [pull, _]] } = self;
        let transfer = grid.transfer(kernel, [kernel.width / 2, kernel.height / 2]);
        let (power, mut data) = (transfer.power(), grid.spectrum(blurred));
        data.correlate(&transfer);
        let mut spectrum = grid.zeros();
        let mut stiffness = (2.0 * sparsity).min(STIFFEST / 2.0);
        while stiffness < STIFFEST {
            gradient(sharp, sparsity / stiffness, edges);
            gradient_adjoint(edges, pull);
            grid.forward(pull, &mut spectrum);
            for (part, data) in [(&mut spectrum.re, &data.re), (&mut spectrum.im, &data.im)] {
                for ((value, data), (power, rough)) in
                    part.iter_mut().zip(data).zip(power.iter().zip(&*roughness))
                {
                    *value = (data + stiffness * *value) / (power + stiffness * rough);
                }
            }
            grid.inverse(&spectrum, sharp);
            stiffness *= 3.0;
        }
        spectrum.convolve(&transfer);
        grid.inverse(&spectrum, pull);
        for ((value, known), guess) in blurred.values.iter_mut().zip(&*known).zip(&pull.values) {
            *value = if *known { *value } else { *guess };
        }
    }

    /// The least squares problem `‖k∗∇x − ∇y‖²` for a kernel of this size.
    pub fn kernel_fit(&mut self, width: usize, height: usize) -> KernelFit {
        let Self { grid, blurred, sharp, scratch: [edges, slopes], .. } = self;
        gradient(sharp, FAINT_EDGE, edges);
        gradient(blurred, 0.0, slopes);
        let (mut own, mut mixed) = (grid.zeros(), grid.zeros());
        for (edges, slopes) in edges.iter().zip(&*slopes) {
            let (edges, mut slopes) = (grid.spectrum(edges), grid.spectrum(slopes));
            slopes.correlate(&edges);
            mixed.add(&slopes);
            own.re.iter_mut().zip(edges.power()).for_each(|(sum, power)| *sum += power);
        }
        let [whole, _] = edges;
        let mut lags = |spectrum: &Spectrum, across: usize, down: usize| {
            grid.inverse(spectrum, whole);
            let wrap = |at: usize, reach: usize, length: usize| (at + length - reach % length) % length;
            Raster::from_fn(2 * across + 1, 2 * down + 1, |x, y| {
                whole.at(wrap(x, across, whole.width), wrap(y, down, whole.height))
            })
        };
        KernelFit { own: lags(&own, width - 1, height - 1), mixed: lags(&mixed, width / 2, height / 2) }
    }
}

/// A line continued past its end by a ramp back to its start.
fn faded(at: usize, length: usize, period: usize, line: impl Fn(usize) -> f32) -> f32 {
    let Some(past) = at.checked_sub(length) else { return line(at) };
    let along = (past + 1) as f32 / (period - length + 1) as f32;
    (1.0 - along) * line(length - 1) + along * line(0)
}

/// Forward differences on a periodic grid, and zero where their squared length is no more than `least`.
fn gradient(raster: &Raster, least: f32, [across, down]: &mut [Raster; 2]) {
    let keep = |here: f32, right: f32, below: f32| {
        let (across, down) = (right - here, below - here);
        if across * across + down * down > least { (across, down) } else { (0.0, 0.0) }
    };
    let last = raster.width - 1;
    for y in 0..raster.height {
        let (row, below) = (raster.row(y), raster.row((y + 1) % raster.height));
        let (across, down) = (across.row_mut(y), down.row_mut(y));
        for ((across, down), ((&here, &right), &below)) in
            across.iter_mut().zip(down.iter_mut()).zip(row.iter().zip(&row[1..]).zip(below))
        {
            (*across, *down) = keep(here, right, below);
        }
        (across[last], down[last]) = keep(row[last], row[0], below[last]);
    }
}

fn gradient_adjoint([across, down]: &[Raster; 2], out: &mut Raster) {
    for y in 0..out.height {
        let (across, above, down) = (across.row(y), down.row((y + out.height - 1) % out.height), down.row(y));
        let out = out.row_mut(y);
        out[0] = across[across.len() - 1] - across[0] + above[0] - down[0];
        let (sideways, upright) = (across.iter().zip(&across[1..]), above[1..].iter().zip(&down[1..]));
        for (out, ((left, here), (above, down))) in out[1..].iter_mut().zip(sideways.zip(upright)) {
            *out = left - here + above - down;
        }
    }
}
