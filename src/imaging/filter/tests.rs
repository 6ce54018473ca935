use proptest::prelude::*;

use super::{Axis, Correlation, Edge, Filter, Strategy as Way};
use crate::imaging::kernel::Kernel;
use crate::problem::blurs::Blur;
use crate::testing::{assert_close, noise, seeded};
use crate::vector::{Real, Width, convert};

fn naive(correlation: &Correlation, input: &[f64]) -> Vec<f64> {
    let Correlation { kernel, down, across, .. } = correlation;
    let pixel = |y: usize, x: usize| -> f64 {
        let term = |(j, i, weight): (usize, usize, f64)| {
            Some(weight * input[down.padded_source(y + j)? * across.input + across.padded_source(x + i)?])
        };
        kernel.entries().filter_map(term).sum()
    };
    (0..down.output * across.output).map(|i| pixel(i / across.output, i % across.output)).collect()
}

fn check_every_strategy<T: Real>(correlation: &Correlation, tolerance: f64) {
    let input = noise(correlation.down.input * correlation.across.input, 1);
    let minus = noise(correlation.down.output * correlation.across.output, 2);
    let expected: Vec<f64> = naive(correlation, &input).iter().zip(&minus).map(|(a, b)| a - b).collect();
    for (strategy, _) in correlation.options() {
        let [narrow, wide] = [Width::NARROW, Width::widest()].map(|width| {
            let mut filter = Filter::<T>::with(correlation, strategy, width);
            let mut out = vec![T::nan(); expected.len()];
            // A first pass leaves the scratch space as dirty as can be.
            filter.apply(&vec![T::nan(); input.len()], &mut out, None);
            filter.apply(&convert(&input), &mut out, Some(&convert(&minus)));
            out
        });
        assert_close(&convert(&narrow), &expected, tolerance);
        assert!(narrow == wide, "{strategy:?} depends on the width of the registers");
    }
}

fn any_axis(longest: usize) -> impl Strategy<Value = Axis> {
    let edge = prop::sample::select(vec![Edge::Wrap, Edge::Mirror, Edge::Zero]);
    (1..longest, 1..9usize, 0..9usize, edge).prop_map(|(input, taps, lead, edge)| Axis {
        input,
        output: input,
        taps,
        lead: lead % taps,
        edge,
    })
}

fn random_kernel(down: &Axis, across: &Axis, separable: bool) -> Kernel {
    let (width, height) = (across.taps, down.taps);
    let values = noise(width * height + width + height, 3);
    let weight =
        |i: usize| if separable { values[i / width] * values[height + i % width] } else { values[i] };
    Kernel { width, height, weights: (0..width * height).map(weight).collect() }
}

proptest! {
    #![proptest_config(seeded(150))]
    #[test]
    fn every_strategy_matches_the_naive_sum(down in any_axis(30), across in any_axis(150), separable: bool) {
        let correlation = Correlation { kernel: random_kernel(&down, &across, separable), down, across, squared: false };
        check_every_strategy::<f64>(&correlation, 1e-12);
        check_every_strategy::<f32>(&correlation, 1e-4);
    }
}

#[test]
fn tiles_join_without_seams() {
    for edge in [Edge::Wrap, Edge::Mirror, Edge::Zero] {
        let down = Axis { input: 523, output: 523, taps: 4, lead: 1, edge };
        let across = Axis { input: 601, output: 601, taps: 3, lead: 2, edge };
        let kernel = random_kernel(&down, &across, false);
        check_every_strategy::<f64>(&Correlation { kernel, down, across, squared: false }, 1e-12);
    }
}

#[test]
fn the_planner_suits_the_kernel() {
    let planned = |blur: Blur| {
        let kernel = blur.kernel();
        let axis = |input, taps| Axis { input, output: input, taps, lead: taps / 2, edge: Edge::Wrap };
        Correlation {
            down: axis(298, kernel.height),
            across: axis(448, kernel.width),
            kernel,
            squared: false,
        }
        .cheapest()
        .0
    };
    assert_eq!(planned(Blur::Gaussian { size: 9, sigma: 4.0 }), Way::Separable);
    assert_eq!(planned(Blur::Motion { length: 11.0, angle: 23.0 }), Way::Sparse);
    assert_eq!(planned(Blur::Disk { radius: 10.0 }), Way::Fourier);
}
