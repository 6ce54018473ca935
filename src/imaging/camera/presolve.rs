//! Deblurring with total variation and free borders, nearly solved in a few rounds.
//!
//! A gradient step is slow to bring back the frequencies that the blur has weakened. This is the primal–dual
//! method of Chambolle and Pock with each step divided by `ρ|K|² + ρ₁|D|² + ρ₂|D|⁴ + ρ₀` in the frequency domain,
//! which makes it ADMM and treats all frequencies alike.
//!
//! It only comes near the camera's own objective. In linear light its unknown is the light, and the tone curve's
//! slope weighs the misfit and the variation. And above white the variation is that of the logarithm, since a
//! clipped lamp would otherwise come out wide and dim.

use std::f32::consts::SQRT_2;

use super::tone::ToneCurve;
use crate::imaging::filter::Grid;
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::{Raster, mean};
use crate::vector::clamp;

const RELAXATION: f32 = 1.7;
/// `ρ₀`, the step of the bounds' dual.
const BOX_STEP: f32 = 1.5e-3;
/// `ρ`, and the differences that count as edges, in units of the picture's contrast.
const USUAL_STEPS: (f32, f64) = (0.08, 2.0);
/// A clipped lamp has far to rise, and gets there sooner with these.
const LAMP_STEPS: (f32, f64) = (0.04, 5.0);
/// What the weights of the variation catch up in a round. All the way at once, dark pixels would swing.
const CATCH_UP: f32 = 0.15;

/// The problem, but for its picture.
#[derive(Clone, Copy)]
pub struct Presolve<'a> {
    pub kernel: &'a Kernel,
    /// Where the blur acts on linear light.
    pub tone: Option<ToneCurve>,
    /// A pixel at or above this says only that the light was at least that bright.
    pub clip: f32,
    pub bounds: [f32; 2],
    pub lambda: f64,
    pub curvature: f64,
}

pub struct Presolved {
    /// Larger than the picture by the kernel's size.
    pub scene: Raster,
    /// The scene as the camera would record it, before clipping.
    pub blurred: Raster,
    /// The dual fields of the gradient and the Hessian, within unit balls.
    pub duals: [Raster; 5],
}

/// A difference, as the row, column and weight of each tap in a 3×3 neighbourhood.
type Stencil = &'static [(usize, usize, f32)];
const GRADIENT: [Stencil; 2] = [&[(1, 1, -1.0), (1, 2, 1.0)], &[(1, 1, -1.0), (2, 1, 1.0)]];
const HESSIAN: [Stencil; 3] = [
    &[(1, 0, 1.0), (1, 1, -2.0), (1, 2, 1.0)],
    &[(0, 1, 1.0), (1, 1, -2.0), (2, 1, 1.0)],
    &[(1, 1, SQRT_2), (1, 2, -SQRT_2), (2, 1, -SQRT_2), (2, 2, SQRT_2)],
];

/// One order of total variation, with its dual field.
struct Variation<const N: usize> {
    stencils: [Stencil; N],
    /// Pixels this near the border have no such differences.
    inset: usize,
    weight: f32,
    step: f32,
    duals: [Raster; N],
}

impl<const N: usize> Variation<N> {
    /// Steps the dual field, and adds the adjoint of its extrapolation to `force`.
    fn pull(&mut self, scene: &Raster, slopes: &Raster, force: &mut Raster) {
        let (inset, step, weight) = (self.inset, self.step, self.weight);
        let length = scene.width.saturating_sub(2 * inset);
        if weight == 0.0 || length == 0 {
            return;
        }
        // How many pixels of row `y` have all of a stencil's taps inside the scene.
        let extent = |stencil: Stencil, y: usize| {
            let room = |&(down, across, _): &(usize, usize, f32)| {
                if y + down > scene.height { 0 } else { scene.width + 1 - inset - across }
            };
            stencil.iter().map(room).fold(length, usize::min)
        };
        let mut rows: [Vec<f32>; N] = std::array::from_fn(|_| vec![0.0; length]);
        let mut shrink = vec![0.0; length];
        for y in inset..scene.height - inset {
            shrink.fill(f32::MIN_POSITIVE);
            for ((row, dual), stencil) in rows.iter_mut().zip(&self.duals).zip(self.stencils) {
                row.copy_from_slice(&dual.row(y)[inset..][..length]);
                let extent = extent(stencil, y);
                for &(down, across, tap) in stencil.iter().filter(|_| extent > 0) {
                    accumulate(
                        &mut row[..extent],
                        step * tap,
                        &scene.row(y + down - 1)[inset + across - 1..],
                    );
                }
                shrink.iter_mut().zip(&*row).for_each(|(sum, value)| *sum += value * value);
            }
            for (shrink, slope) in shrink.iter_mut().zip(&slopes.row(y)[inset..]) {
                *shrink = clamp(weight * slope / shrink.sqrt(), 0.0, 1.0);
            }
            for ((row, dual), stencil) in rows.iter_mut().zip(&mut self.duals).zip(self.stencils) {
                for ((value, dual), shrink) in row.iter_mut().zip(&mut dual.row_mut(y)[inset..]).zip(&shrink)
                {
                    *value = relax(dual, *value * shrink);
                }
                let extent = extent(stencil, y);
                for &(down, across, tap) in stencil.iter().filter(|_| extent > 0) {
                    accumulate(&mut force.row_mut(y + down - 1)[inset + across - 1..], tap, &row[..extent]);
                }
            }
        }
    }

    fn unit_duals(mut self, slopes: &Raster) -> [Raster; N] {
        for (i, slope) in slopes.values.iter().enumerate() {
            let length = self.duals.iter().map(|dual| dual.values[i] * dual.values[i]).sum::<f32>().sqrt();
            let scale = length.max(self.weight * slope).max(f32::MIN_POSITIVE).recip();
            self.duals.iter_mut().for_each(|dual| dual.values[i] *= scale);
        }
        self.duals
    }
}

#[inline(always)]
fn accumulate(sums: &mut [f32], weight: f32, values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += weight * value);
}

/// Moves a dual variable towards `next`, and gives its extrapolation.
#[inline(always)]
fn relax(dual: &mut f32, next: f32) -> f32 {
    let change = next - *dual;
    *dual += RELAXATION * change;
    next + change
}

impl Presolve<'_> {
    /// Where pixels are clipped or missing, it makes twice as many `rounds`.
    pub fn solve(&self, observed: &Raster, rounds: usize) -> Presolved {
        let clipped = observed.known().any(|value| value >= self.clip);
        let rounds = if clipped || observed.has_missing() { 2 * rounds } else { rounds };
        let Self { kernel, tone, .. } = *self;
        let (more_x, more_y) = (kernel.width - 1, kernel.height - 1);
        let (width, height) = (observed.width + more_x, observed.height + more_y);
        let to_light = |value: f32| tone.map_or(value, |tone| tone.light(value).0);
        let slope = |light: f32| tone.map_or(1.0, |tone| tone.stored(light).1);
        let target = observed.filled().map(to_light);
        let [low, high] = self.bounds.map(|bound| if bound.is_finite() { to_light(bound) } else { bound });

        // The steps suit a pixel of middling brightness.
        let typical = mean(target.values.iter().step_by(7).map(|&light| slope(light).into())).powi(2) as f32;
        let (data_step, edge) =
            if clipped && tone.is_none() && high > 1.0 { LAMP_STEPS } else { USUAL_STEPS };
        let (data_step, box_step) = (data_step * typical, BOX_STEP * typical);
        let contrast = observed.contrast().max(self.lambda).max(1e-30);
        let variation = |share: f64| {
            let weight = self.lambda * share;
            (weight as f32, typical * (weight / (edge * contrast)) as f32)
        };
        let blank = Raster::zeros(width, height);
        let (weight, step) = variation(1.0 - self.curvature);
        let mut first =
            Variation { stencils: GRADIENT, inset: 0, weight, step, duals: [(); 2].map(|()| blank.clone()) };
        let (weight, step) = variation(self.curvature);
        let mut second =
            Variation { stencils: HESSIAN, inset: 1, weight, step, duals: [(); 3].map(|()| blank.clone()) };

        let mut grid = Grid::new(width + 2, height + 2);
        let transfer = grid.transfer(kernel, [more_x, more_y]);
        let gain = |(power, rough): (&f32, f32)| {
            -1.0 / (data_step * power + (first.step + second.step * rough) * rough + box_step)
        };
        let gains: Vec<f32> = transfer.power().iter().zip(grid.roughness()).map(gain).collect();

        let mut trust = target.map(|light| slope(light) * slope(light));
        for (trust, value) in trust.values.iter_mut().zip(&observed.values) {
            *trust = if value.is_nan() { 0.0 } else { *trust / (*trust + data_step) };
        }
        let ceiling = observed.map(|value| if value >= self.clip { 0.0 } else { f32::INFINITY });

        let mut scene = Raster::from_fn(width, height, |x, y| {
            let inside = |at: usize, more: usize, length: usize| at.saturating_sub(more / 2).min(length - 1);
            target.at(inside(x, more_x, target.width), inside(y, more_y, target.height))
        });
        let (mut blurred, mut misfit) = (target.clone(), target.clone());
        let mut data_dual = Raster::zeros(target.width, target.height);
        let (mut slopes, mut force, mut box_dual) = (scene.map(slope), blank.clone(), blank);
        let (mut change, mut data_change) = (grid.spectrum(&scene), grid.zeros());
        change.convolve(&transfer);
        grid.inverse(&change, &mut blurred);

        for _ in 0..rounds {
            let data =
                blurred.values.iter().zip(&target.values).zip(trust.values.iter().zip(&ceiling.values));
            for ((out, dual), ((blurred, target), (trust, &ceiling))) in
                misfit.values.iter_mut().zip(&mut data_dual.values).zip(data)
            {
                let next = trust * (*dual + data_step * (blurred - target));
                *out = relax(dual, if next < ceiling { next } else { ceiling });
            }
            for ((out, dual), light) in force.values.iter_mut().zip(&mut box_dual.values).zip(&scene.values) {
                let pushed = *dual + box_step * light;
                *out = relax(dual, pushed - clamp(pushed, box_step * low, box_step * high));
            }
            first.pull(&scene, &slopes, &mut force);
            second.pull(&scene, &slopes, &mut force);

            grid.forward(&misfit, &mut data_change);
            data_change.correlate(&transfer);
            grid.forward(&force, &mut change);
            change.add(&data_change);
            change.scale(&gains);
            grid.inverse(&change, &mut force);
            accumulate(&mut scene.values, RELAXATION, &force.values);
            change.convolve(&transfer);
            grid.inverse(&change, &mut misfit);
            accumulate(&mut blurred.values, RELAXATION, &misfit.values);
            match tone {
                Some(tone) => follow(|light| tone.stored(light).1, &scene, &mut slopes),
                None if clipped => follow(|light| clamp(light, 1.0, f32::MAX).recip(), &scene, &mut slopes),
                None => {}
            }
        }

        let to_stored = |light: f32| tone.map_or(light, |tone| tone.stored(light).0);
        let ([across, down], [a, b, c]) = (first.unit_duals(&slopes), second.unit_duals(&slopes));
        Presolved {
            scene: scene.map(|light| to_stored(clamp(light, low, high))),
            blurred: blurred.map(to_stored),
            duals: [across, down, a, b, c],
        }
    }
}

/// Moves the weights of the variation towards the `slope` at the pixels that each gradient joins.
fn follow(slope: impl Fn(f32) -> f32, scene: &Raster, slopes: &mut Raster) {
    for y in 0..scene.height - 1 {
        let pixels = scene.row(y).iter().zip(&scene.row(y)[1..]).zip(scene.row(y + 1));
        for (weight, ((here, right), below)) in slopes.row_mut(y).iter_mut().zip(pixels) {
            *weight += CATCH_UP * (slope((here + right + below) / 3.0) - *weight);
        }
    }
}
