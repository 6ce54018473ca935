//! Any text is refused with its line, or is a method that steps and is written back as it was.
#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use proxlab::{Cadence, Problem, Run, Solver, Stop};

/// Minimises ½‖x − 3‖² + ‖x‖₁.
struct Shrunk;

impl Problem for Shrunk {
    fn start(&self) -> Vec<f64> {
        vec![-1.0, 7.0]
    }
    fn operator(&mut self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&[x[0] - 3.0, x[1] - 3.0]);
    }
    fn resolvent(&mut self, alpha: f64, x: &mut [f64]) {
        x.iter_mut().for_each(|x| *x -= x.clamp(-alpha, alpha));
    }
    fn lipschitz(&self) -> Option<f64> {
        Some(1.0)
    }
    fn smooth(&mut self, x: &[f64]) -> Option<f64> {
        Some(x.iter().map(|x| (x - 3.0).powi(2) / 2.0).sum())
    }
}

fuzz_target!(|text: &str| {
    match Solver::from_source(text) {
        Err(error) => assert!(error.to_string().starts_with("source: line ")),
        Ok(solver) => {
            assert_eq!(solver.source(), text);
            let mut run = Run::new(Shrunk, &solver, &Stop::after(4)).unwrap();
            for _ in 0..20 {
                run.advance(1, Duration::ZERO, Cadence::None);
            }
        }
    }
});
