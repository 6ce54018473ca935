//! The problems beyond plain deblurring, and which methods suit them.

use proptest::prelude::*;
use proxlab::Status;
use serde_json::{Value, json};

use crate::support::{calm, deblurring, finish, methods, seeded, start, steps, try_start, with};

fn refusal(problem: &Value, method: &str) -> Option<String> {
    try_start(&json!({ "problem": problem, "solvers": [{ "method": method }] }))
        .err()
        .map(|error| error.to_string())
}

#[test]
fn on_a_rotation_forward_backward_spirals_out_and_tseng_converges() {
    let rotation = json!({ "kind": "plane", "shape": "rotation", "damping": 0, "lambda": 0 });
    assert_eq!(finish(&rotation, json!({ "method": "fb", "step": 0.5 }), 1000).status, Status::Diverged);
    let gentle = json!([{ "kind": "power", "exponent": 2 }]);
    for solver in [
        json!({ "method": "fbfs", "step": 0.7 }),
        json!({ "method": "fbfs-ls" }),
        json!({ "method": "mifbf", "mu": 0.7, "inertias": gentle }),
    ] {
        assert!(finish(&rotation, solver.clone(), 1000).sample.distance.unwrap() < 1e-8, "{solver}");
    }
    assert!(refusal(&rotation, "fista-backtracking").unwrap().contains("needs values of f"));
}

#[test]
fn without_a_lipschitz_constant_a_method_converges_or_says_that_it_needs_one() {
    let quartic = json!({ "kind": "plane", "shape": "quartic", "start": [30, -20] });
    assert!(refusal(&quartic, "fista").unwrap().contains("needs a Lipschitz constant"));
    for method in
        ["fb-ls", "fbfs-ls", "fista-cn", "fista-backtracking", "nmfbs", "dfb-ls2", "dfb-ls3", "idfb"]
    {
        let row = finish(&quartic, json!({ "method": method }), 10_000);
        assert!(row.sample.distance.unwrap() < 1e-6, "{row:?}");
    }
}

#[test]
fn projections_keep_an_extrapolation_inside_the_box() {
    let boxed = deblurring(json!({ "box": [0.3, 0.6] }));
    for method in ["fista-cn", "idfb"] {
        for (x, _) in steps(start(&boxed, json!({ "method": method }), 20)) {
            assert!(x.iter().all(|x| (0.3..=0.6).contains(x)) && x.contains(&0.6), "{method}");
        }
    }
}

#[test]
fn every_method_improves_a_picture_under_total_variation_free_borders_and_a_box() {
    let problem = deblurring(json!({
        "boundary": "free", "box": [0, 1], "noise": { "sigma": 0.005 }, "regularizer": { "kind": "tv", "lambda": 3e-4 },
    }));
    let psnr = |method, iterations| finish(&problem, calm(method), iterations).sample.psnr.unwrap();
    for method in methods() {
        assert!(psnr(method, 100) > psnr(method, 0) + 0.5, "{method}");
    }
}

#[test]
fn a_seed_fixes_the_noise() {
    let psnr = |seed| {
        let problem = deblurring(
            json!({ "blur": { "kind": "matrix", "rows": [[1]] }, "noise": { "sigma": 0.01, "seed": seed } }),
        );
        finish(&problem, json!({ "method": "fb" }), 0).sample.psnr.unwrap()
    };
    assert!((psnr(1) - 40.0).abs() < 0.5 && psnr(1) != psnr(2));
    // Stored experiments rely on these very draws.
    assert!((psnr(1) - 40.031_343_218_016).abs() < 1e-9);
}

/// The expected values are from NumPy and scikit-image, on the same blurred picture.
#[test]
fn snr_and_ssim_in_another_range_match_an_independent_implementation() {
    for precision in ["f64", "f32"] {
        let experiment = json!({
            "problem": deblurring(json!({ "ssim_range": 1.0 / 255.0 })),
            "precision": precision,
            "stop": { "target": { "metric": "snr", "value": 14.0 } },
            "solvers": [{ "method": "fista" }],
        });
        let mut run = try_start(&experiment).unwrap();
        let blurred = run.row().sample;
        assert!((blurred.snr.unwrap() - 11.95937).abs() < 1e-5, "{blurred:?}");
        assert!((blurred.ssim.unwrap() - 0.60771).abs() < 1e-5, "{blurred:?}");
        let row = run.finish();
        assert!(row.status == Status::Converged && row.sample.snr.unwrap() >= 14.0, "{row:?}");
    }
}

#[test]
fn a_regression_fits_the_sine_and_points_of_any_scale() {
    let restart = json!({ "method": "fista-restart" });
    let sine = json!({ "kind": "regression", "count": 40 });
    assert!(finish(&sine, restart.clone(), 10_000).sample.mse.unwrap() < 1e-3);
    let points: Vec<[f64; 2]> = (0..20).map(|i| [2000.0 + f64::from(i), f64::from(i * i) / 100.0]).collect();
    assert!(
        finish(&json!({ "kind": "regression", "points": points }), restart, 5000).sample.mse.unwrap() < 1e-3
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    /// The solution comes from bisection, so the two check each other.
    #[test]
    fn tseng_reaches_the_solution_of_any_plane(
        shape in prop::sample::select(vec!["quadratic", "quartic", "rotation"]),
        condition in 1.0..20.0, angle in 0.0..180.0, damping in 0.05..1.0, lambda in 0.0..1.0,
        centre in [-3.0..3.0, -3.0..3.0], boxed: bool,
    ) {
        let plane = json!({
            "kind": "plane", "shape": shape, "condition": condition, "angle": angle,
            "damping": damping, "lambda": lambda, "centre": centre,
        });
        let plane = if boxed { with(plane, json!({ "box": [-1, 0.5] })) } else { plane };
        let row = finish(&plane, json!({ "method": "fbfs-ls" }), 5000);
        prop_assert!(row.sample.distance.unwrap() < 1e-6, "{row:?}");
    }
}
