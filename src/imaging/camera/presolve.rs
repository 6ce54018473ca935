//! Deblurring with total variation and free borders, nearly solved in a few rounds.
//!
//! A gradient step is slow to bring back the frequencies that the blur has weakened. This is the primal–dual
//! method of Chambolle and Pock with each step divided by `ρ|K|² + ρ₁|D|² + ρ₂|D|⁴ + ρ₀` in the frequency domain,
//! which makes it ADMM and treats all frequencies alike.
//!
//! It only comes near the camera's own objective. In linear light its unknown is the light, and the tone curve's
//! slope weighs the misfit and the variation. And above white the variation is that of the logarithm, since a
//! clipped lamp would otherwise come out wide and dim.

use super::tone::ToneCurve;
use crate::imaging::filter::{Division, Grid};
use crate::imaging::kernel::Kernel;
use crate::imaging::raster::{Raster, mean};
use crate::imaging::tv::dual::{Bends, Dual, Slopes, bend_rows, slope_rows};
use crate::vector::variation::{Relaxed, add_divergence, ascend_bends, ascend_slopes, subtract_bends};
use crate::vector::{accumulate, at_full_width, clamp};

const RELAXATION: f32 = 1.7;
/// `ρ₀`, the step of the bounds' dual.
const BOX_STEP: f32 = 1.5e-3;
/// `ρ`, and the differences that count as edges, in units of the picture's contrast.
const USUAL_STEPS: (f32, f64) = (0.08, 2.0);
/// A clipped lamp has far to rise, and gets there sooner with these.
const LAMP_STEPS: (f32, f64) = (0.04, 5.0);
/// What the weights of the variation catch up in every second round. All the way at once, dark pixels would swing.
const CATCH_UP: f32 = 0.28;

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
    pub duals: (Slopes<f32>, Bends<f32>),
}

/// The misfit, pixel by pixel, with its dual.
struct Misfit {
    step: f32,
    target: Raster,
    /// The share of a dual step that the prox keeps. It is 0 where there is no data.
    trust: Raster,
    /// The dual's upper bound, which is 0 where the pixel is clipped.
    ceiling: Raster,
    dual: Raster,
}

impl Misfit {
    /// Steps a row of the dual, and gives its extrapolation.
    fn pull(&mut self, blurred: &[f32], y: usize, out: &mut [f32]) {
        let (step, duals) = (self.step, out.iter_mut().zip(self.dual.row_mut(y)));
        let data =
            blurred.iter().zip(self.target.row(y)).zip(self.trust.row(y).iter().zip(self.ceiling.row(y)));
        at_full_width(
            #[inline(always)]
            move || {
                for ((out, dual), ((blurred, target), (trust, &ceiling))) in duals.zip(data) {
                    let next = trust * (*dual + step * (blurred - target));
                    let change = if next < ceiling { next } else { ceiling } - *dual;
                    (*out, *dual) = (*dual + 2.0 * change, *dual + RELAXATION * change);
                }
            },
        );
    }
}

/// Both orders of total variation and the bounds, with their duals.
struct Prior {
    /// Of the first and the second order.
    weights: [f32; 2],
    steps: [f32; 2],
    box_step: f32,
    bounds: [f32; 2],
    /// The factor of the weights at each pixel.
    radii: Raster,
    slopes: Slopes<f32>,
    bends: Bends<f32>,
    box_dual: Raster,
    /// The sum of the duals' adjoints, as of the last round.
    force: Raster,
    row: Vec<f32>,
}

impl Prior {
    fn ascend(&mut self, scene: &Raster) {
        let (&Raster { width, height, ref values }, step) = (scene, self.box_step);
        let [low, high] = self.bounds.map(|bound| step * bound);
        for y in 0..height {
            let ball = |order: usize| Relaxed {
                weight: self.weights[order],
                radii: &self.radii.row(y)[order..],
                relaxation: RELAXATION,
            };
            ascend_slopes(
                self.slopes.rows_mut(y..y + 1),
                slope_rows(values, width, y),
                self.steps[0],
                ball(0),
            );
            if let Some(rows) = bend_rows(values, width, y) {
                ascend_bends(self.bends.rows_mut(y..y + 1), rows, self.steps[1], ball(1));
            }
            let pixels = self.box_dual.row_mut(y).iter_mut().zip(scene.row(y));
            at_full_width(
                #[inline(always)]
                move || {
                    for (dual, light) in pixels {
                        let push = step * light;
                        *dual += RELAXATION * (push - clamp(*dual + push, low, high));
                    }
                },
            );
        }
    }

    /// A row of the adjoints of the duals' extrapolations. Those are linear, so they follow from the last round's.
    fn pull(&mut self, y: usize, out: &mut [f32]) {
        let unbounded = [f32::NEG_INFINITY, f32::INFINITY];
        add_divergence(&mut self.row, self.box_dual.row(y), -1.0, self.slopes.around(y), unbounded);
        subtract_bends(out, &self.row, -1.0, self.bends.around(y));
        let pixels = out.iter_mut().zip(self.force.row_mut(y));
        at_full_width(
            #[inline(always)]
            move || {
                pixels.for_each(|(new, old)| (*new, *old) = (*old + 2.0 / RELAXATION * (*new - *old), *new))
            },
        );
    }

    /// Moves the radii towards the `slope` at the pixels that each gradient joins.
    #[inline(always)]
    fn follow(&mut self, scene: &Raster, slope: impl Fn(f32) -> f32 + Copy) {
        for y in 0..scene.height - 1 {
            let pixels = scene.row(y).iter().zip(&scene.row(y)[1..]).zip(scene.row(y + 1));
            let pixels = self.radii.row_mut(y).iter_mut().zip(pixels);
            at_full_width(
                #[inline(always)]
                move || {
                    for (radius, ((here, right), below)) in pixels {
                        *radius += CATCH_UP * (slope((here + right + below) * (1.0 / 3.0)) - *radius);
                    }
                },
            );
        }
    }

    fn unit_duals(mut self) -> (Slopes<f32>, Bends<f32>) {
        normalise(&mut self.slopes, self.weights[0], &self.radii);
        normalise(&mut self.bends, self.weights[1], &self.radii);
        (self.slopes, self.bends)
    }
}

fn normalise<const PARTS: usize>(dual: &mut Dual<f32, PARTS>, weight: f32, radii: &Raster) {
    let mut scales = vec![0.0; radii.width];
    for y in 0..radii.height {
        let row = dual.rows_mut(y..y + 1);
        scales.fill(0.0);
        for part in row.chunks_exact(radii.width) {
            scales.iter_mut().zip(part).for_each(|(sum, value)| *sum += value * value);
        }
        for (scale, radius) in scales.iter_mut().zip(radii.row(y)) {
            *scale = clamp(scale.sqrt(), weight * radius + f32::MIN_POSITIVE, f32::INFINITY).recip();
        }
        for part in row.chunks_exact_mut(radii.width) {
            part.iter_mut().zip(&scales).for_each(|(value, scale)| *value *= scale);
        }
    }
}

/// Has `fill` make the part of a grid's row that lies within `raster`. The rest is zero.
fn within(raster: &Raster, y: usize, row: &mut [f32], fill: impl FnOnce(&mut [f32])) {
    let (inside, outside) = row.split_at_mut(if y < raster.height { raster.width } else { 0 });
    outside.fill(0.0);
    if !inside.is_empty() {
        fill(inside);
    }
}

fn relax_towards(raster: &mut Raster, y: usize, change: &[f32]) {
    if y < raster.height {
        accumulate(raster.row_mut(y), RELAXATION, change);
    }
}

impl Presolve<'_> {
    /// Where pixels are clipped or missing, it makes twice as many `rounds`.
    pub fn solve(&self, observed: &Raster, rounds: usize) -> Presolved {
        let clipped = observed.known().any(|value| value >= self.clip);
        let rounds = if clipped || observed.has_missing() { 2 * rounds } else { rounds };
        let Self { kernel, tone, .. } = *self;
        let (more_x, more_y) = (kernel.width - 1, kernel.height - 1);
        let (width, height) = (observed.width + more_x, observed.height + more_y);
        let slopes_at = |light: &Raster| match tone {
            Some(tone) => light.map(|light| tone.stored(light).1),
            None => light.map(|_| 1.0),
        };
        let (mut target, mut bounds) = (observed.filled(), self.bounds);
        if let Some(tone) = tone {
            target = target.map(|value| tone.light(value).0);
            bounds = bounds.map(|bound| if bound.is_finite() { tone.light(bound).0 } else { bound });
        }

        // The steps suit a pixel of middling brightness.
        let mut trust = slopes_at(&target);
        let typical = mean(trust.values.iter().step_by(7).map(|&slope| slope.into())).powi(2) as f32;
        let (data_step, edge) =
            if clipped && tone.is_none() && bounds[1] > 1.0 { LAMP_STEPS } else { USUAL_STEPS };
        let (data_step, box_step) = (data_step * typical, BOX_STEP * typical);
        let contrast = observed.contrast().max(self.lambda).max(1e-30);
        let weights = [1.0 - self.curvature, self.curvature].map(|share| self.lambda * share);
        let steps = weights.map(|weight| typical * (weight / (edge * contrast)) as f32);
        for (trust, value) in trust.values.iter_mut().zip(&observed.values) {
            *trust = if value.is_nan() { 0.0 } else { *trust * *trust / (*trust * *trust + data_step) };
        }

        let mut scene = Raster::from_fn(width, height, |x, y| {
            let inside = |at: usize, more: usize, length: usize| at.saturating_sub(more / 2).min(length - 1);
            target.at(inside(x, more_x, target.width), inside(y, more_y, target.height))
        });
        let mut grid = Grid::new(width + 2, height + 2);
        let transfer = grid.transfer(kernel, [more_x, more_y]);
        let (mut blurred, mut spectrum) = (Raster::zeros(target.width, target.height), grid.spectrum(&scene));
        spectrum.convolve(&transfer);
        grid.inverse(&spectrum, &mut blurred);
        drop(spectrum);
        let gain = |(power, rough): (f32, f32)| {
            -1.0 / (data_step * power + (steps[0] + steps[1] * rough) * rough + box_step)
        };
        let gains = transfer.power().into_iter().zip(grid.roughness()).map(gain).collect();
        let mut division = Division::new(grid, &transfer, gains);
        drop(transfer);

        let mut misfit = Misfit {
            step: data_step,
            trust,
            ceiling: observed.map(|value| if value >= self.clip { 0.0 } else { f32::INFINITY }),
            dual: Raster::zeros(target.width, target.height),
            target,
        };
        let mut prior = Prior {
            weights: weights.map(|weight| weight as f32),
            steps,
            box_step,
            bounds,
            radii: slopes_at(&scene),
            slopes: Slopes::zeros(width, height),
            bends: Bends::zeros(width, height),
            box_dual: Raster::zeros(width, height),
            force: Raster::zeros(width, height),
            row: vec![0.0; width],
        };
        for round in 0..rounds {
            division
                .read_a(&mut |y, row| within(&blurred, y, row, |row| misfit.pull(blurred.row(y), y, row)));
            prior.ascend(&scene);
            division.read_b(&mut |y, row| within(&scene, y, row, |row| prior.pull(y, row)));
            division.write(&mut |y, change| relax_towards(&mut scene, y, change), &mut |y, change| {
                relax_towards(&mut blurred, y, change)
            });
            match tone {
                _ if round % 2 == 0 => {}
                Some(tone) => prior.follow(
                    &scene,
                    #[inline(always)]
                    move |light| tone.stored(light).1,
                ),
                None if clipped => prior.follow(&scene, |light| clamp(light, 1.0, f32::MAX).recip()),
                None => {}
            }
        }

        let to_stored =
            |light: Raster| tone.map(|tone| light.map(|light| tone.stored(light).0)).unwrap_or(light);
        Presolved {
            scene: to_stored(scene.map(|light| clamp(light, bounds[0], bounds[1]))),
            blurred: to_stored(blurred),
            duals: prior.unit_duals(),
        }
    }
}
