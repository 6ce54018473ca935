//! A problem of your own: recovering a sparse vector from a few dense measurements.
//!
//! Run it with `cargo run --example lasso`.

use proxlab::{Problem, Run, Solver, Stop};

/// Minimises `½‖Ax − b‖² + λ‖x‖₁`.
#[derive(Clone)]
struct Lasso {
    rows: Vec<Vec<f64>>,
    b: Vec<f64>,
    lambda: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Problem for Lasso {
    fn start(&self) -> Vec<f64> {
        vec![0.0; self.rows[0].len()]
    }

    /// `Aᵀ(Ax − b)`.
    fn operator(&mut self, x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        for (row, b) in self.rows.iter().zip(&self.b) {
            let residual = dot(row, x) - b;
            out.iter_mut().zip(row).for_each(|(out, a)| *out += residual * a);
        }
    }

    /// Soft thresholding.
    fn resolvent(&mut self, alpha: f64, x: &mut [f64]) {
        let threshold = alpha * self.lambda;
        x.iter_mut().for_each(|x| *x -= x.clamp(-threshold, threshold));
    }

    // The rest is optional. Without `lipschitz`, only methods that find their own step size will start.

    fn smooth(&mut self, x: &[f64]) -> Option<f64> {
        Some(self.rows.iter().zip(&self.b).map(|(row, b)| (dot(row, x) - b).powi(2)).sum::<f64>() / 2.0)
    }

    fn penalty(&mut self, x: &[f64]) -> f64 {
        self.lambda * x.iter().map(|x| x.abs()).sum::<f64>()
    }
}

fn main() -> proxlab::Result<()> {
    let mut truth = vec![0.0; 200];
    (truth[7], truth[42], truth[150]) = (1.0, -2.0, 1.5);
    // Fast enough waves serve as random numbers.
    let entry = |i: usize, j: usize| (((200 * i + j) as f64).powi(2)).sin() / 5.0;
    let rows: Vec<Vec<f64>> = (0..50).map(|i| (0..200).map(|j| entry(i, j)).collect()).collect();
    let lasso = Lasso { b: rows.iter().map(|row| dot(row, &truth)).collect(), rows, lambda: 0.01 };

    let mut stop = Stop::after(20_000);
    stop.tolerance = Some(1e-10);
    println!("{:10}{:>12}{:>10}{:>12}  support", "method", "iterations", "cost", "objective");
    for method in ["fb-ls", "fista-cn", "imfbs", "adapgm"] {
        let solver = Solver::from_json(&format!(r#"{{ "method": "{method}" }}"#))?;
        let mut run = Run::new(lasso.clone(), &solver, &stop)?;
        let last = run.finish().sample;
        let x = run.iterate();
        let support: Vec<usize> = (0..x.len()).filter(|&j| x[j].abs() > 0.1).collect();
        let objective = last.objective.unwrap_or(f64::NAN);
        println!("{method:10}{:12}{:10}{objective:12.6}  {support:?}", last.iteration, last.cost);
    }
    Ok(())
}
