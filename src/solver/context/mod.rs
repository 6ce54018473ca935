//! The iterates of one run, and the bookkeeping under a method's arithmetic.
//!
//! Every operation returns a new [`Point`] from a fixed pool. A point lasts until its iteration ends, or
//! its trial is rejected. `F` is evaluated at most once at each point, and counted then, which makes the
//! reported cost the number of distinct points at which the method needs it.

mod arithmetic;

use web_time::Instant;

use super::anatomy::{Anatomy, Move};
use super::inspection::Inspection;
use super::space::{Slot, Space, Term};
use crate::problem::Metric;

/// The most terms in one sum of vectors.
pub const MOST_TERMS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point(Slot);

/// What a run has spent and seen so far.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub gradients: u64,
    pub values: u64,
    pub rejected: u64,
    /// How often an adaptive rule chose less than its cap.
    pub shrinks: u64,
}

impl Tally {
    pub fn cost(&self) -> f64 {
        self.gradients as f64 + self.values as f64 / 2.0
    }
}

/// A place in an iteration to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    points: usize,
    moves: usize,
    values: usize,
}

/// What is known of `f` at a point.
#[derive(Clone, Copy, PartialEq)]
enum Smooth {
    Unknown,
    /// It was needed within a difference, and never by itself.
    Counted,
    Known(f64),
}

pub struct Context {
    space: Box<dyn Space>,
    lipschitz: f64,
    /// The iterates, newest first. At the start they are all the same slot.
    history: Vec<Slot>,
    /// For each slot, the slot that holds `F` of it.
    gradient: Vec<Option<Slot>>,
    /// For each slot, `f` of it.
    smooth: Vec<Smooth>,
    /// The slots at which this iteration has first needed `f`, in order.
    valued: Vec<Slot>,
    /// Room for the terms of one sum.
    terms: Vec<Term>,
    free: Vec<Slot>,
    /// The slots taken during this iteration, in order.
    taken: Vec<Slot>,
    kept: Vec<Slot>,
    iteration: u64,
    committed: Tally,
    anatomy: Option<Anatomy>,
    pub(super) tally: Tally,
    /// A forward–backward step returned the very point that it was given.
    pub(super) at_fixed_point: bool,
    /// When a linesearch must pause.
    pub deadline: Option<Instant>,
    /// While this is set, a linesearch fills it in and halts.
    pub inspection: Option<Inspection>,
}

impl Context {
    /// `vectors` is the size of the pool, and `memory` the number of iterates to keep.
    pub fn new(mut space: Box<dyn Space>, lipschitz: Option<f64>, vectors: usize, memory: usize) -> Self {
        space.grow(vectors);
        let mut free = Vec::with_capacity(vectors);
        free.extend((1..vectors).rev());
        Self {
            anatomy: (space.dimension() == 2).then(Anatomy::new),
            space,
            lipschitz: lipschitz.unwrap_or(f64::NAN),
            history: vec![0; memory],
            gradient: vec![None; vectors],
            smooth: vec![Smooth::Unknown; vectors],
            valued: Vec::with_capacity(vectors),
            terms: Vec::with_capacity(MOST_TERMS),
            free,
            taken: Vec::with_capacity(vectors),
            kept: Vec::with_capacity(vectors),
            iteration: 0,
            committed: Tally::default(),
            tally: Tally::default(),
            at_fixed_point: false,
            deadline: None,
            inspection: None,
        }
    }

    /// The number of the iteration being made, from 1.
    pub fn n(&self) -> u64 {
        self.iteration + 1
    }

    pub fn x(&self) -> Point {
        self.past(0)
    }

    /// The iterate of `back` iterations ago.
    pub fn past(&self, back: usize) -> Point {
        Point(self.history[back])
    }

    /// `L`. Only methods whose catalogue entry needs it may ask.
    pub fn lipschitz(&self) -> f64 {
        self.lipschitz
    }

    /// Lets `point`, and `F` of it, last through the next iteration too.
    pub fn keep(&mut self, point: Point) -> Point {
        if !self.kept.contains(&point.0) {
            self.kept.push(point.0);
        }
        point
    }

    pub fn dimension(&self) -> usize {
        self.space.dimension()
    }

    pub fn tally(&self) -> Tally {
        self.tally
    }

    pub fn values(&self) -> Vec<f64> {
        self.space.values(self.history[0])
    }

    /// The iterate, if the problem has two variables.
    pub fn position(&self) -> Option<[f64; 2]> {
        self.anatomy.as_ref().map(|_| self.space.corner(self.history[0]))
    }

    pub fn moves(&self) -> &[Move] {
        self.anatomy.as_ref().map_or(&[], Anatomy::last)
    }

    pub fn measure(&mut self, metric: Metric) -> Option<f64> {
        self.space.measure(metric, self.history[0]).filter(|value| value.is_finite())
    }

    pub fn norm(&self, x: Point) -> f64 {
        self.dot(x, x).sqrt()
    }

    fn take(&mut self) -> Slot {
        // A degenerate iteration can leave one more gradient behind than the method's entry allows for.
        let slot = self.free.pop().unwrap_or_else(|| {
            self.gradient.push(None);
            self.smooth.push(Smooth::Unknown);
            self.space.grow(self.gradient.len());
            self.gradient.len() - 1
        });
        self.taken.push(slot);
        self.smooth[slot] = Smooth::Unknown;
        slot
    }

    pub(super) fn mark(&self) -> Mark {
        let moves = self.anatomy.as_ref().map_or(0, Anatomy::len);
        Mark { points: self.taken.len(), moves, values: self.valued.len() }
    }

    /// Gives back every point made since `mark`.
    pub(super) fn reject(&mut self, mark: Mark) {
        self.valued.drain(mark.values..).for_each(|slot| self.smooth[slot] = Smooth::Unknown);
        for slot in self.taken.drain(mark.points..).rev() {
            self.gradient[slot] = None;
            self.gradient.iter_mut().filter(|link| **link == Some(slot)).for_each(|link| *link = None);
            self.free.push(slot);
        }
        if let Some(anatomy) = &mut self.anatomy {
            anatomy.reject_from(mark.moves);
        }
    }

    /// Forgets the unfinished iteration, and what it cost.
    pub fn discard(&mut self) {
        self.reject(Mark { points: 0, moves: 0, values: 0 });
        self.kept.clear();
        self.tally = self.committed;
        self.at_fixed_point = false;
        if let Some(anatomy) = &mut self.anatomy {
            anatomy.discard();
        }
    }

    /// Makes `next` the current iterate, and says whether the iteration met a fixed point.
    pub fn commit(&mut self, next: Point) -> bool {
        self.history.rotate_right(1);
        self.history[0] = next.0;
        self.free.clear();
        for (slot, gradient) in self.gradient.iter_mut().enumerate() {
            if slot != next.0 && !self.kept.contains(&slot) {
                *gradient = None;
            }
        }
        let lasts = |slot: &Slot| {
            self.history.contains(slot) || self.kept.contains(slot) || self.gradient.contains(&Some(*slot))
        };
        self.free.extend((0..self.gradient.len()).rev().filter(|slot| !lasts(slot)));
        self.taken.clear();
        self.valued.clear();
        self.kept.clear();
        self.iteration += 1;
        self.committed = self.tally;
        self.space.end_iteration();
        if let Some(anatomy) = &mut self.anatomy {
            anatomy.commit();
        }
        std::mem::take(&mut self.at_fixed_point)
    }

    /// The fixed-point residual `‖x − T_α(x)‖`, which is zero only at a solution. `α` is the longer of `step`
    /// and one of ordinary length, because a short step moves no point far. It is not part of any method, so it
    /// is not counted.
    pub fn residual(&mut self, step: f64) -> f64 {
        let ordinary = if self.lipschitz > 0.0 { self.lipschitz.recip() } else { 1.0 };
        let moved =
            self.forward_backward(if step.is_finite() { step.max(ordinary) } else { ordinary }, self.x());
        let residual = self.distance(moved, self.x());
        self.discard();
        residual
    }

    pub fn epsilon(&self) -> f64 {
        self.space.epsilon()
    }

    /// The size of one rounding of the iterate.
    pub fn rounding(&self) -> f64 {
        self.epsilon() * self.norm(self.x()).max(1e-12)
    }

    /// A metric at the point of the domain that is nearest to the iterate.
    pub fn measure_inside(&mut self, metric: Metric) -> Option<f64> {
        let inside = self.projection(self.x());
        let value = self.space.measure(metric, inside.0);
        self.discard();
        value
    }
}
