//! A problem with a pool of vectors, behind an interface that hides their precision.
//!
//! The methods name vectors by slot, so each is compiled once and none of them borrows a buffer.

use crate::problem::{Metric, Problem};
use crate::vector::{
    Aligned, Real, accumulate, add_difference, add_scaled, convert, crew, difference_product, dot,
    squared_distance,
};

pub type Slot = usize;

/// `weight·(a − b)`, or `weight·a`.
#[derive(Clone, Copy)]
pub struct Term {
    pub weight: f64,
    pub a: Slot,
    pub b: Option<Slot>,
}

/// Every `out` must differ from the other slots of its call.
pub trait Space: Send {
    /// Makes room for `slots` vectors. Slot 0 begins as the starting point.
    fn grow(&mut self, slots: usize);
    fn dimension(&self) -> usize;
    fn epsilon(&self) -> f64;
    fn values(&self, x: Slot) -> Vec<f64>;
    /// The first two coordinates.
    fn corner(&self, x: Slot) -> [f64; 2];

    /// `out = base + Σ terms`.
    fn sum(&mut self, out: Slot, base: Option<Slot>, terms: &[Term]);
    fn dot(&self, a: Slot, b: Slot) -> f64;
    fn distance(&self, a: Slot, b: Slot) -> f64;
    /// `⟨a − b, c − d⟩`.
    fn difference_product(&self, slots: [Slot; 4]) -> f64;

    fn operator(&mut self, out: Slot, x: Slot);
    fn forward_backward(&mut self, out: Slot, alpha: f64, x: Slot, fx: Slot);
    fn resolvent(&mut self, alpha: f64, x: Slot);
    fn project(&mut self, x: Slot) -> bool;
    fn curvature_gap(&mut self, x: Slot, fx: Slot, p: Slot, scratch: Slot) -> Option<f64>;
    fn smooth(&mut self, x: Slot) -> Option<f64>;
    fn penalty(&mut self, x: Slot) -> f64;
    fn measure(&mut self, metric: Metric, x: Slot) -> Option<f64>;
    fn end_iteration(&mut self);
}

/// Sums of several terms go through the vectors in pieces of this length, which stay in the cache.
const PIECE: usize = 2048;

pub struct Vectors<T, P> {
    problem: P,
    pool: Vec<Aligned<T>>,
    dimension: usize,
}

impl<T: Real, P: Problem<T>> Vectors<T, P> {
    pub fn new(problem: P) -> Self {
        let start = problem.start();
        Self { problem, dimension: start.len(), pool: vec![Aligned::copy_of(&start)] }
    }

    fn write<R>(&mut self, out: Slot, compute: impl FnOnce(&mut P, &[Aligned<T>], &mut [T]) -> R) -> R {
        let mut target = std::mem::take(&mut self.pool[out]);
        let result = compute(&mut self.problem, &self.pool, &mut target);
        self.pool[out] = target;
        result
    }
}

impl<T: Real, P: Problem<T>> Space for Vectors<T, P> {
    fn grow(&mut self, slots: usize) {
        self.pool.resize_with(slots, || Aligned::zeros(self.dimension));
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn epsilon(&self) -> f64 {
        T::epsilon().wide()
    }

    fn values(&self, x: Slot) -> Vec<f64> {
        convert(&self.pool[x])
    }

    fn corner(&self, x: Slot) -> [f64; 2] {
        [self.pool[x][0].wide(), self.pool[x][1].wide()]
    }

    fn sum(&mut self, out: Slot, base: Option<Slot>, terms: &[Term]) {
        self.write(out, |_, pool, out| {
            crew::in_pieces(out, |range, out| {
                for (piece, from) in out.chunks_mut(PIECE).zip(range.step_by(PIECE)) {
                    sum_piece(piece, from, pool, base, terms);
                }
            });
        });
    }

    fn dot(&self, a: Slot, b: Slot) -> f64 {
        dot(&self.pool[a], &self.pool[b])
    }

    fn distance(&self, a: Slot, b: Slot) -> f64 {
        squared_distance(&self.pool[a], &self.pool[b]).sqrt()
    }

    fn difference_product(&self, slots: [Slot; 4]) -> f64 {
        let [a, b, c, d] = slots.map(|slot| &*self.pool[slot]);
        difference_product(a, b, c, d)
    }

    fn operator(&mut self, out: Slot, x: Slot) {
        self.write(out, |problem, pool, out| problem.operator(&pool[x], out));
    }

    fn forward_backward(&mut self, out: Slot, alpha: f64, x: Slot, fx: Slot) {
        self.write(out, |problem, pool, out| problem.forward_backward(alpha, &pool[x], &pool[fx], out));
    }

    fn resolvent(&mut self, alpha: f64, x: Slot) {
        self.problem.resolvent(alpha, &mut self.pool[x]);
    }

    fn project(&mut self, x: Slot) -> bool {
        self.problem.project(&mut self.pool[x])
    }

    fn curvature_gap(&mut self, x: Slot, fx: Slot, p: Slot, scratch: Slot) -> Option<f64> {
        self.write(scratch, |problem, pool, scratch| {
            problem.curvature_gap(&pool[x], &pool[fx], &pool[p], scratch)
        })
    }

    fn smooth(&mut self, x: Slot) -> Option<f64> {
        self.problem.smooth(&self.pool[x])
    }

    fn penalty(&mut self, x: Slot) -> f64 {
        self.problem.penalty(&self.pool[x])
    }

    fn measure(&mut self, metric: Metric, x: Slot) -> Option<f64> {
        let x = &self.pool[x];
        match metric {
            Metric::Objective => Some(self.problem.smooth(x)? + self.problem.penalty(x)),
            _ => self.problem.measure(metric, x),
        }
    }

    fn end_iteration(&mut self) {
        self.problem.end_iteration();
    }
}

/// The values of a sum from index `from` on.
fn sum_piece<T: Real>(piece: &mut [T], from: usize, pool: &[Aligned<T>], base: Option<Slot>, terms: &[Term]) {
    let end = from + piece.len();
    let part = |slot: Slot| &pool[slot][from..end];
    let mut base = base.map(part);
    match base {
        None => piece.fill(T::zero()),
        Some(base) if terms.is_empty() => piece.copy_from_slice(base),
        Some(_) => {}
    }
    for term in terms {
        let (weight, a) = (T::of(term.weight), part(term.a));
        match (term.b, base.take()) {
            (Some(b), base) => add_difference(piece, base, weight, a, part(b)),
            (None, Some(base)) => add_scaled(piece, base, weight, a),
            (None, None) => accumulate(piece, weight, a),
        }
    }
}
