use proptest::prelude::*;
use serde_json::Value;

use super::*;
use crate::problem::blurs::Blur;
use crate::testing::{assert_close, noise, seeded};
use crate::vector::dot;

fn any_blur() -> impl Strategy<Value = Blur> {
    let matrix = (1..7usize, 1..7usize, any::<u64>()).prop_map(|(width, height, seed)| {
        let weights = noise(width * height, seed).iter().map(|weight| weight + 0.9).collect::<Vec<_>>();
        Blur::Matrix { rows: weights.chunks(width).map(<[f64]>::to_vec).collect() }
    });
    prop_oneof![
        (1..12usize, 0.3..5.0).prop_map(|(size, sigma)| Blur::Gaussian { size, sigma }),
        (0.2..9.0).prop_map(|radius| Blur::Disk { radius }),
        (1.0..15.0, -360.0..360.0).prop_map(|(length, angle)| Blur::Motion { length, angle }),
        matrix,
    ]
}

fn any_boundary() -> impl Strategy<Value = Boundary> {
    prop::sample::select(vec![Boundary::Periodic, Boundary::Reflect, Boundary::Zero, Boundary::Free])
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn adjoint_normal_and_norm_agree_with_the_blur(
        blur in any_blur(), boundary in any_boundary(), width in 1..40usize, height in 1..40usize,
    ) {
        let kernel = blur.kernel();
        let mut operator = BlurOperator::<f64>::new(&kernel, boundary, width, height);
        let unknowns = operator.plane().0 * operator.plane().1;
        let (mut x, y) = (noise(unknowns, 1), noise(width * height, 2));
        let (mut adjoint, mut normal) = (vec![f64::NAN; unknowns], vec![f64::NAN; unknowns]);

        let blurred = operator.blur(&x).to_vec();
        operator.adjoint(&y, &mut adjoint);
        assert_close(&[dot(&blurred, &y)], &[dot(&x, &adjoint)], 1e-10);

        operator.adjoint(&blurred, &mut adjoint);
        operator.normal(&x, &mut normal, None);
        assert_close(&normal, &adjoint, 1e-11);

        let mut eigenvalue = 0.0;
        for _ in 0..30 {
            operator.normal(&x, &mut normal, None);
            eigenvalue = dot(&x, &normal) / dot(&x, &x);
            let length = dot(&normal, &normal).sqrt();
            x = normal.iter().map(|value| value / length).collect();
        }
        prop_assert!(eigenvalue <= squared_norm(&kernel, boundary, width, height) * (1.0 + 1e-12));
    }
}

#[test]
fn an_impulse_blurs_to_the_kernel_about_its_centre() {
    let kernel = Blur::Matrix { rows: vec![vec![1.0, 2.0], vec![3.0, 4.0]] }.kernel();
    let mut operator = BlurOperator::<f64>::new(&kernel, Boundary::Zero, 3, 3);
    let blurred = operator.blur(&[0.0, 0.0, 0.0, 0.0, 10.0, 0.0, 0.0, 0.0, 0.0]);
    assert_close(blurred, &[1.0, 2.0, 0.0, 3.0, 4.0, 0.0, 0.0, 0.0, 0.0], 1e-14);
}

#[test]
fn kernels_match_the_golden_ones() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../../tests/golden/kernels.json")).unwrap();
    assert_eq!(cases.len(), 11);
    for case in cases {
        let kernel = crate::experiment::read::blur(&case["blur"]).unwrap().kernel();
        let rows: Vec<Vec<f64>> = serde_json::from_value(case["rows"].clone()).unwrap();
        assert_eq!((kernel.width, kernel.height), (rows[0].len(), rows.len()), "{}", case["blur"]);
        assert_close(&kernel.weights, &rows.concat(), 1e-10);
    }
}
