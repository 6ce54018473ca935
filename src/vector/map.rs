//! Loops that write one value for each value that they read.

use multiversion::multiversion;

use super::Real;

/// `value` moved into `[low, high]`. Plain comparisons vectorise where `f32::min` does not, and they
/// let a NaN through, so that divergence is noticed.
#[inline(always)]
pub fn clamp<T: Real>(value: T, low: T, high: T) -> T {
    let raised = if value < low { low } else { value };
    if high < raised { high } else { raised }
}

/// Soft thresholding: the prox of `threshold·|·|`.
#[inline(always)]
pub fn shrink<T: Real>(value: T, threshold: T) -> T {
    value - clamp(value, -threshold, threshold)
}

/// `out = base + weight·(a − b)`, where no `base` means `out` itself.
#[multiversion(targets("x86_64+avx2"))]
pub fn add_difference<T: Real>(out: &mut [T], base: Option<&[T]>, weight: T, a: &[T], b: &[T]) {
    match base {
        Some(base) => {
            for (((out, &base), &a), &b) in out.iter_mut().zip(base).zip(a).zip(b) {
                *out = base + weight * (a - b);
            }
        }
        None => {
            for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
                *out += weight * (a - b);
            }
        }
    }
}

/// `out = base + weight·direction`.
#[multiversion(targets("x86_64+avx2"))]
pub fn add_scaled<T: Real>(out: &mut [T], base: &[T], weight: T, direction: &[T]) {
    for ((out, &base), &direction) in out.iter_mut().zip(base).zip(direction) {
        *out = base + weight * direction;
    }
}

/// `out += weight·direction`.
#[multiversion(targets("x86_64+avx2"))]
pub fn accumulate<T: Real>(out: &mut [T], weight: T, direction: &[T]) {
    for (out, &direction) in out.iter_mut().zip(direction) {
        *out += weight * direction;
    }
}

/// `out += Σ weight·row`, added in order. Four rows at once spare most of the traffic to `out`.
#[multiversion(targets("x86_64+avx2"))]
pub fn add_rows<T: Real>(out: &mut [T], weights: &[T], rows: &[T]) {
    let (length, (fours, rest)) = (out.len(), weights.as_chunks::<4>());
    let row = |index: usize| &rows[index * length..][..length];
    for (block, &[w0, w1, w2, w3]) in fours.iter().enumerate() {
        let [a, b, c, d] = [0, 1, 2, 3].map(|index| row(4 * block + index));
        for ((((out, &a), &b), &c), &d) in out.iter_mut().zip(a).zip(b).zip(c).zip(d) {
            *out = *out + w0 * a + w1 * b + w2 * c + w3 * d;
        }
    }
    for (index, &weight) in rest.iter().enumerate() {
        accumulate(out, weight, row(4 * fours.len() + index));
    }
}

/// `values = shrink(values, threshold)`.
#[multiversion(targets("x86_64+avx2"))]
pub fn shrink_all<T: Real>(values: &mut [T], threshold: T) {
    values.iter_mut().for_each(|value| *value = shrink(*value, threshold));
}

/// `out = shrink(x − alpha·gradient, threshold)`: a whole forward–backward step for `l1`.
#[multiversion(targets("x86_64+avx2"))]
pub fn shrunk_step<T: Real>(out: &mut [T], x: &[T], alpha: T, gradient: &[T], threshold: T) {
    for ((out, &x), &gradient) in out.iter_mut().zip(x).zip(gradient) {
        *out = shrink(x - alpha * gradient, threshold);
    }
}
