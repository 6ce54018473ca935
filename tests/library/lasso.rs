//! A dense LASSO that is built around its solution, and every method's way there.

use proxlab::{Problem, Run, Status, Stop};
use serde_json::{Value, json};

use crate::support::{calm, distance, methods, solver, steps};

const SIZE: usize = 12;
const LAMBDA: f64 = 0.05;

/// `f = ½⟨x, Qx⟩ − ⟨c, x⟩`, where `Q` is diagonal in a reflected basis, so its spectrum is known.
#[derive(Clone)]
pub struct Lasso {
    pub solution: Vec<f64>,
    pub lipschitz: f64,
    mirror: Vec<f64>,
    c: Vec<f64>,
}

impl Lasso {
    /// The curvature runs from `lipschitz/20` to `lipschitz`.
    pub fn new(seed: u32, lipschitz: f64) -> Self {
        let wave = |i: usize| (f64::from(seed) + (i * i) as f64).sin();
        let length = (0..SIZE).map(|i| wave(i).powi(2)).sum::<f64>().sqrt();
        let solution: Vec<f64> =
            (0..SIZE).map(|i: usize| if i.is_multiple_of(3) { 2.0 * wave(i + SIZE) } else { 0.0 }).collect();
        let mirror = (0..SIZE).map(|i| wave(i) / length).collect();
        let mut lasso = Self { solution, lipschitz, mirror, c: Vec::new() };
        let subgradient = |i: usize| {
            if i.is_multiple_of(3) { lasso.solution[i].signum() } else { 0.8 * wave(i + 2 * SIZE) }
        };
        let curved = lasso.curve(&lasso.solution);
        lasso.c = (0..SIZE).map(|i| curved[i] + LAMBDA * subgradient(i)).collect();
        lasso
    }

    pub fn start_with(&self, fields: Value, iterations: u64) -> Run {
        Run::new(self.clone(), &solver(fields), &Stop::after(iterations)).unwrap()
    }

    pub fn optimum(&self) -> f64 {
        self.clone().smooth(&self.solution).unwrap() + self.clone().penalty(&self.solution)
    }

    fn curve(&self, x: &[f64]) -> [f64; SIZE] {
        let reflect = |x: &[f64]| -> [f64; SIZE] {
            let along: f64 = x.iter().zip(&self.mirror).map(|(x, u)| x * u).sum();
            std::array::from_fn(|i| x[i] - 2.0 * along * self.mirror[i])
        };
        let reflected = reflect(x);
        let eigenvalue = |i: usize| self.lipschitz * 0.05_f64.powf(i as f64 / (SIZE - 1) as f64);
        reflect(&std::array::from_fn::<_, SIZE, _>(|i| eigenvalue(i) * reflected[i]))
    }
}

impl Problem for Lasso {
    fn start(&self) -> Vec<f64> {
        vec![1.0; SIZE]
    }

    fn operator(&mut self, x: &[f64], out: &mut [f64]) {
        let curved = self.curve(x);
        (0..SIZE).for_each(|i| out[i] = curved[i] - self.c[i]);
    }

    fn resolvent(&mut self, alpha: f64, x: &mut [f64]) {
        x.iter_mut().for_each(|x| *x -= x.clamp(-alpha * LAMBDA, alpha * LAMBDA));
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.lipschitz)
    }

    fn smooth(&mut self, x: &[f64]) -> Option<f64> {
        let curved = self.curve(x);
        Some((0..SIZE).map(|i| x[i] * (curved[i] / 2.0 - self.c[i])).sum())
    }

    fn penalty(&mut self, x: &[f64]) -> f64 {
        LAMBDA * x.iter().map(|x| x.abs()).sum::<f64>()
    }
}

/// About half as many again as each needs.
fn ceiling(method: &str) -> usize {
    match method {
        "adapgm" | "fista-restart" | "greedy-fista" => 60,
        "fb-ls" | "fista" | "fista-cn" | "fista-backtracking" | "naga" | "imfbs" | "dfb-ls2" | "dfb-ls3" => {
            120
        }
        "fb" | "nmfbs" | "idfb" | "zdcl" | "zdc" | "pogm" => 200,
        "fbfs" | "fbfs-ls" | "ifbas" | "mifbf" => 270,
        "fbs-cw" => 400,
        "zzt" => 650,
        "dhlcr" => 150_000,
        _ => panic!("give {method} a ceiling"),
    }
}

#[test]
fn every_method_reaches_the_solution_within_its_ceiling() {
    let lasso = Lasso::new(1, 1.0);
    for method in methods() {
        let run = lasso.start_with(json!({ "method": method }), ceiling(method) as u64);
        let reached = steps(run).position(|(x, _)| distance(&x, &lasso.solution) < 1e-6);
        assert!(reached.is_some(), "{method} needs over {} iterations", ceiling(method));
    }
}

#[test]
fn every_method_stays_at_the_solution_far_past_convergence() {
    // Seed 0 puts the stiffest direction on the solution's support, where POGM converges only as 1/n.
    for seed in 1..4 {
        let lasso = Lasso::new(seed, 3.0);
        for method in methods() {
            let mut run = lasso.start_with(calm(method), 20_000);
            let status = run.finish().status;
            assert!(
                matches!(status, Status::Finished | Status::Converged),
                "{method}, seed {seed}: {status:?}"
            );
            assert!(distance(&run.iterate(), &lasso.solution) < 1e-6, "{method}, seed {seed}");
        }
    }
}
