//! The kernel's own step: least squares over `k ≥ 0`, by projected forward–backward steps.

use crate::imaging::filter::{Grid, Spectrum};
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::Raster;
use crate::vector::convert;
use crate::{Problem, Run, Solver, Stop};

const STEPS: u64 = 25;

/// The normal equations of `‖k∗∇x − ∇y‖²`, whose size is the kernel's and not the picture's.
pub struct KernelFit {
    /// The autocorrelation of `∇x`, at every distance between two of the kernel's weights.
    pub own: Raster,
    /// The correlation of `∇y` with `∇x`, at each weight.
    pub mixed: Raster,
}

struct Projected {
    grid: Grid,
    /// The Hessian is a convolution, with these gains.
    gains: Vec<f32>,
    mixed: Vec<f32>,
    start: Vec<f32>,
    scratch: (Raster, Spectrum),
}

impl KernelFit {
    /// Minimises the misfit plus `ridge·‖k‖² + smoothness·‖∇k‖²`, from `start`. Along a scene's edges nothing holds
    /// the kernel together, so a weight also pays `gathering` times its squared distance from the middle.
    pub fn solve(self, start: &Raster, ridge: f32, smoothness: f32, gathering: f32) -> Raster {
        let Self { own, mixed } = self;
        let toll = gathering * own.at(own.width / 2, own.height / 2);
        let mixed = Raster::from_fn(start.width, start.height, |x, y| {
            mixed.at(x, y)
                - toll * (x.abs_diff(start.width / 2).pow(2) + y.abs_diff(start.height / 2).pow(2)) as f32
        });
        let mut grid = Grid::new(own.width, own.height);
        let lags = Kernel { width: own.width, height: own.height, weights: convert(&own.values) };
        let gains = grid.transfer(&lags, [own.width / 2, own.height / 2]).re;
        let gains = gains.iter().zip(grid.roughness()).map(|(gain, rough)| gain + ridge + smoothness * rough);
        let (gains, scratch) = (gains.collect(), (start.clone(), grid.zeros()));
        let problem = Projected { grid, gains, mixed: mixed.values, start: start.values.clone(), scratch };
        let mut run =
            Run::new(problem, &Solver::named("fista"), &Stop::after(STEPS)).expect("the ridge gives an L");
        run.finish();
        Raster { values: convert(&run.iterate()), ..*start }
    }
}

impl Problem<f32> for Projected {
    fn start(&self) -> Vec<f32> {
        self.start.clone()
    }

    fn operator(&mut self, kernel: &[f32], out: &mut [f32]) {
        let (raster, spectrum) = &mut self.scratch;
        raster.values.copy_from_slice(kernel);
        self.grid.forward(raster, spectrum);
        spectrum.scale(&self.gains);
        self.grid.inverse(spectrum, raster);
        for ((out, value), mixed) in out.iter_mut().zip(&raster.values).zip(&self.mixed) {
            *out = value - mixed;
        }
    }

    fn resolvent(&mut self, _alpha: f64, kernel: &mut [f32]) {
        kernel.iter_mut().for_each(|weight| *weight = weight.max(0.0));
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.gains.iter().copied().fold(0.0, f32::max).into())
    }
}
