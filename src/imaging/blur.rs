//! The blur operator `A` on one plane, with its adjoint, `AᵀA` and a bound on its norm.

use serde::Serialize;

use super::filter::{Axis, Correlation, Edge, Filter};
use super::kernel::Kernel;
use crate::vector::{Aligned, Real, accumulate, crew};

/// What the blur sees outside the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Boundary {
    /// The picture repeats.
    Periodic,
    /// The picture is mirrored.
    Reflect,
    /// Black.
    Zero,
    /// The scene goes on, and is solved for.
    Free,
}

/// True convolution from a plane of unknowns to a frame. With free borders the plane is the larger.
#[derive(Clone)]
pub struct BlurOperator<T: Real> {
    down: Axis,
    across: Axis,
    forward: Filter<T>,
    adjoint: Adjoint<T>,
    /// `AᵀA` as one filter, where the border allows it and it is cheaper than two.
    normal: Option<Filter<T>>,
    frame: Aligned<T>,
}

#[derive(Clone)]
enum Adjoint<T: Real> {
    Direct(Filter<T>),
    /// Spreads onto the padded plane, whose margins then go back to the pixels that they mirror.
    Folded(Filter<T>, Vec<T>),
}

impl<T: Real> BlurOperator<T> {
    /// The operator for a frame of `width`×`height`.
    pub fn new(kernel: &Kernel, boundary: Boundary, width: usize, height: usize) -> Self {
        let (down, across) = (axis(kernel.height, boundary, height), axis(kernel.width, boundary, width));
        let correlation = |kernel: Kernel, squared: bool, change: &dyn Fn(Axis) -> Axis| Correlation {
            kernel,
            down: change(down),
            across: change(across),
            squared,
        };
        let forward = correlation(kernel.flipped(), false, &|axis| axis);

        let shift_invariant = is_shift_invariant(kernel, boundary);
        let adjoint = if boundary == Boundary::Reflect && !shift_invariant {
            let spread =
                |axis: Axis| Axis { output: axis.padded(), lead: axis.taps - 1, edge: Edge::Zero, ..axis };
            let padded = vec![T::zero(); down.padded() * across.padded()];
            Adjoint::Folded(Filter::plan(&correlation(kernel.clone(), false, &spread)), padded)
        } else {
            let reverse = |axis: Axis| Axis {
                input: axis.output,
                output: axis.input,
                lead: axis.taps - 1 - axis.lead,
                ..axis
            };
            Adjoint::Direct(Filter::plan(&correlation(kernel.clone(), false, &reverse)))
        };

        let doubled = |axis: Axis| Axis { taps: 2 * axis.taps - 1, lead: axis.taps - 1, ..axis };
        let normal = correlation(kernel.clone(), true, &doubled);
        let pays = shift_invariant && normal.cheapest().1 < 2.0 * forward.cheapest().1;
        Self {
            down,
            across,
            forward: Filter::plan(&forward),
            adjoint,
            normal: pays.then(|| Filter::plan(&normal)),
            frame: Aligned::zeros(width * height),
        }
    }

    /// The width and height of the plane of unknowns.
    pub fn plane(&self) -> (usize, usize) {
        (self.across.input, self.down.input)
    }

    /// `Ax`, valid until the next call.
    pub fn blur(&mut self, x: &[T]) -> &[T] {
        self.forward.apply(x, &mut self.frame, None);
        &self.frame
    }

    /// `out = Aᵀy`.
    pub fn adjoint(&mut self, y: &[T], out: &mut [T]) {
        self.adjoint.apply([self.down, self.across], y, out, None);
    }

    /// `out = Aᵀy`, where `change` makes `y` of `Ax`.
    pub fn there_and_back(&mut self, x: &[T], out: &mut [T], change: impl FnOnce(&mut [T])) {
        self.blur(x);
        change(&mut self.frame);
        self.adjoint.apply([self.down, self.across], &self.frame, out, None);
    }

    /// `out = AᵀAx − minus`.
    pub fn normal(&mut self, x: &[T], out: &mut [T], minus: Option<&[T]>) {
        if let Some(normal) = &mut self.normal {
            return normal.apply(x, out, minus);
        }
        self.blur(x);
        self.adjoint.apply([self.down, self.across], &self.frame, out, minus);
    }
}

impl<T: Real> Adjoint<T> {
    fn apply(&mut self, [down, across]: [Axis; 2], frame: &[T], out: &mut [T], minus: Option<&[T]>) {
        match self {
            Self::Direct(filter) => filter.apply(frame, out, minus),
            Self::Folded(filter, padded) => {
                filter.apply(frame, padded, None);
                fold(padded, &down, &across, out);
                if let Some(minus) = minus {
                    crew::in_pieces(out, |at, out| accumulate(out, -T::one(), &minus[at]));
                }
            }
        }
    }
}

fn axis(taps: usize, boundary: Boundary, output: usize) -> Axis {
    let within = |edge| Axis { input: output, output, taps, lead: taps - 1 - taps / 2, edge };
    match boundary {
        Boundary::Periodic => within(Edge::Wrap),
        Boundary::Reflect => within(Edge::Mirror),
        Boundary::Zero => within(Edge::Zero),
        Boundary::Free => Axis { input: output + taps - 1, lead: 0, ..within(Edge::Zero) },
    }
}

/// Whether blurring commutes with the border rule, which makes `Aᵀ` and `AᵀA` convolutions of the same kind.
fn is_shift_invariant(kernel: &Kernel, boundary: Boundary) -> bool {
    boundary == Boundary::Periodic || (boundary == Boundary::Reflect && kernel.is_symmetric())
}

/// The adjoint of padding.
fn fold<T: Real>(padded: &[T], down: &Axis, across: &Axis, out: &mut [T]) {
    let margins = |axis: &Axis| [0..axis.lead, axis.lead + axis.input..axis.padded()];
    crew::in_rows(out, across.input, &|y, row| {
        row.fill(T::zero());
        let [before, after] = margins(down);
        let lines = before.chain([down.lead + y]).chain(after);
        for index in lines.filter(|&index| down.padded_source(index) == Some(y)) {
            let line = &padded[index * across.padded()..][..across.padded()];
            row.iter_mut().zip(&line[across.lead..]).for_each(|(sum, &value)| *sum += value);
            for outside in margins(across).into_iter().flatten() {
                if let Some(x) = across.padded_source(outside) {
                    row[x] += line[outside];
                }
            }
        }
    });
}

/// `‖A‖²`, or a bound on it from above.
pub fn squared_norm(kernel: &Kernel, boundary: Boundary, width: usize, height: usize) -> f64 {
    let magnitudes =
        Kernel { weights: kernel.weights.iter().map(|weight| weight.abs()).collect(), ..*kernel };
    if boundary != Boundary::Reflect || kernel.is_symmetric() {
        let has_negative = kernel.weights.iter().any(|&weight| weight < 0.0);
        return if has_negative { magnitudes.weights.iter().sum::<f64>().powi(2) } else { 1.0 };
    }
    // Mirroring counts some pixels twice. For a non-negative matrix H and any positive v, the largest
    // (Hv)ᵢ/vᵢ bounds the norm (Collatz–Wielandt), and power iterations tighten the bound.
    let mut operator = BlurOperator::<f64>::new(&magnitudes, boundary, width, height);
    let (mut v, mut image) = (vec![1.0; width * height], vec![0.0; width * height]);
    let mut bound = f64::INFINITY;
    for _ in 0..12 {
        operator.normal(&v, &mut image, None);
        bound = bound.min(image.iter().zip(&v).map(|(image, v)| image / v).fold(0.0, f64::max));
        let largest = image.iter().copied().fold(0.0, f64::max);
        v.iter_mut().zip(&image).for_each(|(v, image)| *v = (image / largest).max(1e-4));
    }
    bound * (1.0 + 1e-9)
}

#[cfg(test)]
mod tests;
