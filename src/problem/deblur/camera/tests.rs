use proptest::prelude::*;

use super::model::Recorded;
use super::{Camera, Light};
use crate::imaging::blur::Boundary;
use crate::imaging::picture::Picture;
use crate::problem::blurs::Blur;
use crate::problem::deblur::{DeblurSpec, OBSERVED};
use crate::problem::inputs::Inputs;
use crate::problem::prepared::Prepared;
use crate::testing::{noise, seeded};
use crate::vector::dot;

proptest! {
    #![proptest_config(seeded(30))]
    #[test]
    fn the_gradient_is_that_of_the_misfit(linear: bool, free: bool, white in 0.2..1.0, seed: u64) {
        let light = if linear { Light::Linear } else { Light::Stored };
        let camera = Camera { light, levels: [0.05, white], clip: Some(0.9), outlier: None, presolve: 0 };
        let spec = DeblurSpec {
            blur: Blur::Matrix { rows: vec![vec![1.0, 3.0, 0.0], vec![2.0, 0.5, 1.0]] },
            boundary: if free { Boundary::Free } else { Boundary::Reflect },
            ..DeblurSpec::default()
        };
        let mut data: Vec<f64> = noise(3 * 42, seed).iter().map(|value| white * value.abs()).collect();
        data[9] = f64::NAN;
        let inputs = Inputs::of_picture(OBSERVED, Picture { width: 7, height: 6, channels: 3, data });
        let mut problem = Recorded::<f64>::new(&spec, camera, &inputs).unwrap();
        prop_assert_eq!(problem.lipschitz().is_none(), linear);

        let length = problem.start().len();
        let x: Vec<f64> = noise(length, seed ^ 1).iter().map(|value| 1.0 + 0.8 * value).collect();
        let (direction, mut gradient) = (noise(length, seed ^ 2), x.clone());
        problem.operator(&x, &mut gradient);
        let mut along = |step: f64| {
            problem.smooth(&x.iter().zip(&direction).map(|(x, way)| x + step * way).collect::<Vec<_>>()).unwrap()
        };
        let slope = (along(1e-6) - along(-1e-6)) / 2e-6;
        prop_assert!((slope - dot(&gradient, &direction)).abs() < 1e-5, "{slope}");
    }
}
