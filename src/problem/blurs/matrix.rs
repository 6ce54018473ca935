//! Weights that the user gives.

use super::*;

/// A kernel whose sum is a smaller share than this of its weights' sizes counts as summing to zero.
const LEAST_SUM: f64 = 1e-9;

pub fn entry() -> Variant {
    Variant::new("matrix", "Matrix", "", vec![])
}

pub fn read(object: &mut Object, _: &Settings) -> Result<Blur> {
    let field = object.required("rows")?;
    let rows = field.rows(KERNEL_SIDE)?;
    let weights = rows.concat();
    let (sum, size) = (weights.iter().sum::<f64>(), weights.iter().map(|weight| weight.abs()).sum::<f64>());
    if weights.is_empty() {
        Err(field.error("is empty"))
    } else if sum.abs() <= LEAST_SUM * size {
        Err(field.error("sums to zero, so it cannot be scaled to sum 1"))
    } else {
        Ok(Blur::Matrix { rows })
    }
}

pub fn kernel(rows: Vec<Vec<f64>>) -> Kernel {
    Kernel { width: rows[0].len(), height: rows.len(), weights: rows.concat() }
}
