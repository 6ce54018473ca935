//! What the papers prove, as properties over random problems and parameters.

use proptest::prelude::*;
use proxlab::Problem;
use serde_json::json;

use crate::lasso::Lasso;
use crate::support::{distance, seeded, steps, with};

/// Closer to the solution than this, rounding decides a linesearch's test.
const ROUNDING: f64 = 1e-7;

prop_compose! {
    fn lasso()(seed in 0..1000u32, exponent in -1.0..2.0) -> (u32, f64) {
        (seed, 10f64.powf(exponent))
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn mu_never_grows_and_stays_above_its_floor((seed, lipschitz) in lasso(), mu1 in 0.01..10.0, rho in 0.05..0.99) {
        let lasso = Lasso::new(seed, lipschitz);
        let run = lasso.start_with(json!({ "method": "imfbs", "mu1": mu1, "rho": rho }), 100);
        let mut last: f64 = mu1;
        for (_, sample) in steps(run).take_while(|(x, _)| distance(x, &lasso.solution) > ROUNDING) {
            let mu = sample.second_step.unwrap();
            prop_assert!(mu <= last && mu >= f64::min(mu1, rho / lipschitz) * (1.0 - 1e-6));
            last = mu;
        }
    }

    #[test]
    fn a_linesearch_never_goes_below_its_floor(
        (seed, lipschitz) in lasso(), sigma in 0.01..50.0, theta in 0.1..0.9, delta in 0.02..0.49,
    ) {
        let lasso = Lasso::new(seed, lipschitz);
        for method in ["fb-ls", "fbfs-ls", "fista-cn", "imfbs", "nmfbs", "dfb-ls2", "dfb-ls3", "idfb", "zdc"] {
            let run = lasso.start_with(json!({ "method": method, "sigma": sigma, "theta": theta, "delta": delta }), 30);
            for (_, sample) in steps(run).take_while(|(x, _)| distance(x, &lasso.solution) > ROUNDING) {
                let step = sample.step.unwrap();
                prop_assert!(step <= sigma && step >= f64::min(sigma, delta * theta / lipschitz), "{method}: {step}");
            }
        }
    }

    #[test]
    fn without_inertia_no_step_moves_away_from_the_solution(
        (seed, lipschitz) in lasso(), sigma in 0.01..50.0, theta in 0.1..0.9, share in 0.05..0.999, mu in 0.05..0.5,
    ) {
        let lasso = Lasso::new(seed, lipschitz);
        let none = json!({ "kind": "none" });
        for method in [
            json!({ "method": "fb-ls", "delta": share / 2.0 }),
            json!({ "method": "nmfbs", "delta": share, "inertia": none }),
            json!({ "method": "idfb", "delta": share * mu / 4.0, "mu": mu, "inertia": none }),
        ] {
            let mut last = distance(&lasso.start(), &lasso.solution);
            for (x, _) in steps(lasso.start_with(with(method.clone(), json!({ "sigma": sigma, "theta": theta })), 60)) {
                let now = distance(&x, &lasso.solution);
                prop_assert!(now <= last + 1e-13, "{method}: from {last} to {now}");
                last = now;
            }
        }
    }

    /// `(f + g)(xₙ) − min ≤ ‖x₀ − x*‖²/(2αn)`, for the least step `α` so far.
    #[test]
    fn dfb_ls3_descends_at_the_rate_one_over_n(
        (seed, lipschitz) in lasso(), sigma in 0.01..50.0, theta in 0.1..0.9, share in 0.05..0.999, mu in 0.05..0.5,
    ) {
        let lasso = Lasso::new(seed, lipschitz);
        let fields = json!({ "method": "dfb-ls3", "sigma": sigma, "theta": theta, "mu": mu, "delta": share * mu / 8.0 });
        let (optimum, radius) = (lasso.optimum(), distance(&lasso.start(), &lasso.solution));
        let (mut last, mut least_step) = (f64::INFINITY, f64::INFINITY);
        for (_, sample) in steps(lasso.start_with(fields, 200)) {
            let gap = sample.objective.unwrap() - optimum;
            least_step = least_step.min(sample.step.unwrap());
            prop_assert!(gap <= last + 1e-12 * lipschitz);
            prop_assert!(gap <= radius * radius / (2.0 * least_step * sample.iteration as f64));
            last = gap;
        }
    }
}
