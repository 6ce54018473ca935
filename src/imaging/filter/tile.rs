//! The two-dimensional FFT of a real tile.
//!
//! The rows are transformed downwards, in place. Each band of a register's worth of their frequencies is then turned
//! into a line and transformed across, and later taken back the same way. Real data needs only half of the frequencies.

use std::sync::Arc;

use super::route::{Route, Step};
use super::transform::Transform;
use crate::imaging::kernel::Kernel;
use crate::vector::fft::{Seats, group};
use crate::vector::{Aligned, Real, Width};

struct Plan<T: Real> {
    width: Width,
    downwards: Transform<T>,
    across: Transform<T>,
    route: Route,
    /// The sample that each row holds, and the wave that each column becomes.
    samples: Vec<usize>,
    seats: Seats,
    /// How far apart the rows lie, and how many groups each has.
    shape: [usize; 2],
}

/// Clones share the plan.
#[derive(Clone)]
pub struct Tile<T: Real> {
    plan: Arc<Plan<T>>,
    rows: Aligned<T>,
    /// A wave for each column of the rows, whose last group may stick out of the tile.
    line: Aligned<T>,
}

/// Makes the row of some index. Rows come in no particular order.
pub type Fill<'a, T> = &'a mut dyn FnMut(usize, &mut [T]);
pub type Take<'a, T> = &'a mut dyn FnMut(usize, &[T]);

/// What is done with the spectrum.
#[derive(Clone, Copy, PartialEq)]
pub enum Visit {
    /// It is only looked at. It comes doubled.
    Read,
    /// It was computed elsewhere.
    Write,
    Change,
}

impl<T: Real> Tile<T> {
    pub fn new(width: Width, rows: usize, columns: usize) -> Self {
        let groups = columns.div_ceil(group::<T>());
        // An odd number of cache lines keeps the rows from crowding into one set of the cache.
        let pitch = (groups | 1) * group::<T>();
        let (downwards, across) = (Transform::new(rows), Transform::new(columns));
        let route = Route::new(&downwards, width.lanes::<T>(), pitch);
        let (mut samples, seats) = (vec![0; rows], Seats::new::<T>(&across.seats));
        downwards.seats.iter().enumerate().for_each(|(sample, &row)| samples[row] = sample);
        Self {
            plan: Arc::new(Plan { width, downwards, across, route, samples, seats, shape: [pitch, groups] }),
            rows: Aligned::zeros(rows * pitch),
            line: Aligned::zeros(2 * width.lanes::<T>() * groups * group::<T>()),
        }
    }

    pub fn width(&self) -> Width {
        self.plan.width
    }

    /// How many complex values all the bands hold.
    pub fn frequencies(&self) -> usize {
        self.plan.route.bands * self.plan.across.length() * self.width().lanes::<T>()
    }

    /// Which of those is this frequency, or else its negative.
    pub fn place(&self, across: isize, down: isize) -> usize {
        let Plan { width, downwards, across: sideways, route, .. } = &*self.plan;
        let wrap = |frequency: isize, length: usize| frequency.rem_euclid(length as isize) as usize;
        let (slot, sign) = route.slots[wrap(down, downwards.length())];
        let (lanes, place) = (width.lanes::<T>(), sideways.places[wrap(sign * across, sideways.length())]);
        (slot / lanes * sideways.length() + place) * lanes + slot % lanes
    }

    /// Has `fill` make each row, and takes the first pass over them while they are in the cache.
    pub fn read(&mut self, fill: Fill<T>) {
        let Plan { width, downwards, across, samples, shape: shape @ [pitch, groups], .. } = &*self.plan;
        let pass = &downwards.passes[0];
        for place in 0..pass.places() {
            for row in (place..pass.length()).step_by(pass.places()) {
                let values = &mut self.rows[row * pitch..][..groups * group::<T>()];
                fill(samples[row], &mut values[..across.length()]);
                values[across.length()..].fill(T::zero());
            }
            pass.down::<true>(*width, &mut self.rows, *shape, place..place + 1);
        }
    }

    /// Reads a kernel, wrapped around so that its weight at `[column, row]` lies on the origin.
    pub fn read_kernel(&mut self, kernel: &Kernel, [left, top]: [usize; 2]) {
        let height = self.plan.downwards.length();
        self.read(&mut |y, values| {
            let width = values.len();
            values.fill(T::zero());
            for row in ((y + top) % height..kernel.height).step_by(height) {
                for column in 0..kernel.width {
                    values[(column + width - left % width) % width] += T::of(kernel.at(row, column));
                }
            }
        });
    }

    /// Shows `visitor` each band's index and line of waves, between a [`read`](Self::read) and a [`write`](Self::write).
    pub fn spectrum(&mut self, visit: Visit, visitor: &mut dyn FnMut(usize, &mut [T])) {
        let Plan { width, downwards, across, route, seats, shape, .. } = &*self.plan;
        let (width, rows, line) = (*width, &mut *self.rows, &mut *self.line);
        let used = 2 * width.lanes::<T>() * across.length();
        for step in &route.steps {
            match *step {
                Step::Split { pass, start } if visit != Visit::Write => {
                    let pass = &downwards.passes[pass];
                    pass.down::<true>(width, &mut rows[start..], *shape, 0..pass.places());
                }
                Step::Join { pass, start } if visit != Visit::Read => {
                    let pass = &downwards.passes[pass];
                    pass.down::<false>(width, &mut rows[start..], *shape, 0..pass.places());
                }
                Step::Across { index, band } => {
                    if visit != Visit::Write {
                        band.open(width, rows, seats, line);
                        across.forward(width, &mut line[..used]);
                    }
                    visitor(index, &mut line[..used]);
                    if visit != Visit::Read {
                        across.inverse(width, &mut line[..used]);
                        // No gain scales these, so they would swamp the columns that share their transform upwards.
                        line[used..].fill(T::zero());
                        band.close(width, rows, seats, line);
                    }
                }
                _ => {}
            }
        }
    }

    /// Takes the last pass back, and hands each row to `take`.
    pub fn write(&mut self, take: Take<T>) {
        let Plan { width, downwards, across, samples, shape: shape @ [pitch, _], .. } = &*self.plan;
        let pass = &downwards.passes[0];
        for place in 0..pass.places() {
            pass.down::<false>(*width, &mut self.rows, *shape, place..place + 1);
            for row in (place..pass.length()).step_by(pass.places()) {
                take(samples[row], &self.rows[row * pitch..][..across.length()]);
            }
        }
    }
}
