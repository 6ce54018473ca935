//! Between rows that have been transformed downwards and a line that can be transformed across.

use super::group;
use crate::vector::lanes::{Lanes, MOST_LANES, in_registers};
use crate::vector::{Real, Width};

/// For each lane, where the row of a frequency starts, and where that of its negative does.
#[derive(Clone, Copy)]
pub struct Band([[usize; 2]; MOST_LANES]);

impl Band {
    /// Lanes that are left over repeat the last frequency.
    pub fn new(starts: &[[usize; 2]]) -> Self {
        Self(std::array::from_fn(|lane| starts[lane.min(starts.len() - 1)]))
    }

    /// Untangles the two columns of each transform, which doubles them, and gives `line` a wave at every column's seat.
    #[inline(never)]
    pub fn open<T: Real>(self, width: Width, rows: &[T], seats: &Seats, line: &mut [T]) {
        self.check(width, rows, seats, line);
        in_registers!(width, open::<T, _>(self, rows, &seats.0, line))
    }

    /// Undoes [`open`](Self::open), but for its doubling.
    #[inline(never)]
    pub fn close<T: Real>(self, width: Width, rows: &mut [T], seats: &Seats, line: &[T]) {
        self.check(width, rows, seats, line);
        in_registers!(width, close::<T, _>(self, rows, &seats.0, line))
    }

    /// The line must have room for every seat, and each row a column for it.
    fn check<T: Real>(self, width: Width, rows: &[T], Seats(seats): &Seats, line: &[T]) {
        assert!(line.len() >= 2 * width.lanes::<T>() * seats.len());
        assert!(self.0.as_flattened().iter().all(|&start| rows[start..].len() >= seats.len()));
    }
}

/// For each column, which wave of a line it becomes.
pub struct Seats(Vec<usize>);

impl Seats {
    /// Columns past those that are given fill up the last group, and keep their order.
    pub fn new<T>(given: &[usize]) -> Self {
        assert!(given.iter().all(|&seat| seat < given.len()));
        Self(given.iter().copied().chain(given.len()..given.len().next_multiple_of(group::<T>())).collect())
    }
}

#[inline(always)]
fn open<T: Real, L: Lanes<T>>(Band(starts): Band, rows: &[T], seats: &[usize], line: &mut [T]) {
    let half = group::<T>() / 2;
    for index in 0..seats.len() / group::<T>() {
        for register in 0..half / L::COUNT {
            let column = 2 * half * index + register * L::COUNT;
            // SAFETY: `Band::check` has seen that the rows and the line hold this group.
            unsafe {
                let (from, re) = (rows.as_ptr().add(column), line.as_mut_ptr());
                let (left, right) =
                    (starts_of::<T, L>(seats, column), starts_of::<T, L>(seats, column + half));
                let [mut sums, mut falls] = [[L::splat(T::zero()); MOST_LANES]; 2];
                for lane in 0..L::COUNT {
                    let (plus, minus) =
                        (L::read(from.add(starts[lane][0])), L::read(from.add(starts[lane][1])));
                    (sums[lane], falls[lane]) = (plus + minus, minus - plus);
                }
                scatter(sums, re, left);
                scatter(falls, re.add(L::COUNT), right);
                for lane in 0..L::COUNT {
                    let (plus, minus) = (from.add(starts[lane][0]), from.add(starts[lane][1]));
                    let (plus, minus) = (L::read(plus.add(half)), L::read(minus.add(half)));
                    (sums[lane], falls[lane]) = (plus + minus, plus - minus);
                }
                scatter(falls, re.add(L::COUNT), left);
                scatter(sums, re, right);
            }
        }
    }
}

#[inline(always)]
fn close<T: Real, L: Lanes<T>>(Band(starts): Band, rows: &mut [T], seats: &[usize], line: &[T]) {
    let half = group::<T>() / 2;
    for index in 0..seats.len() / group::<T>() {
        for register in 0..half / L::COUNT {
            let column = 2 * half * index + register * L::COUNT;
            // SAFETY: as in `open`.
            unsafe {
                let (to, re) = (rows.as_mut_ptr().add(column), line.as_ptr());
                let (left, right) =
                    (starts_of::<T, L>(seats, column), starts_of::<T, L>(seats, column + half));
                let (means, gaps) = (gather::<T, L>(re, left), gather::<T, L>(re.add(L::COUNT), right));
                for lane in 0..L::COUNT {
                    (means[lane] + gaps[lane]).write(to.add(starts[lane][1]));
                    (means[lane] - gaps[lane]).write(to.add(starts[lane][0]));
                }
                let (means, gaps) = (gather::<T, L>(re, right), gather::<T, L>(re.add(L::COUNT), left));
                for lane in 0..L::COUNT {
                    (means[lane] - gaps[lane]).write(to.add(starts[lane][1]).add(half));
                    (means[lane] + gaps[lane]).write(to.add(starts[lane][0]).add(half));
                }
            }
        }
    }
}

/// Where in the line the waves of `COUNT` columns start. They must all have seats.
#[inline(always)]
unsafe fn starts_of<T, L: Lanes<T>>(seats: &[usize], first: usize) -> [usize; MOST_LANES] {
    let mut starts = [0; MOST_LANES];
    for index in 0..L::COUNT {
        starts[index] = 2 * L::COUNT * unsafe { *seats.as_ptr().add(first).add(index) };
    }
    starts
}

/// Transposes a square into the same part of `COUNT` waves, which must be there.
#[inline(always)]
unsafe fn scatter<T, L: Lanes<T>>(mut square: [L; MOST_LANES], to: *mut T, waves: [usize; MOST_LANES]) {
    L::transpose(&mut square);
    for index in 0..L::COUNT {
        unsafe { square[index].write(to.add(waves[index])) };
    }
}

/// Undoes [`scatter`].
#[inline(always)]
unsafe fn gather<T: Real, L: Lanes<T>>(from: *const T, waves: [usize; MOST_LANES]) -> [L; MOST_LANES] {
    let mut square = [L::splat(T::zero()); MOST_LANES];
    for index in 0..L::COUNT {
        square[index] = unsafe { L::read(from.add(waves[index])) };
    }
    L::transpose(&mut square);
    square
}
