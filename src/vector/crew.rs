//! Sharing one long loop among threads, with the same bits as one thread computes.
//!
//! A loop is shared only within [`Crew::run`]. Anywhere else, and always in wasm, these are plain loops.

use std::ops::Range;

/// A thread is not worth waking for fewer values than this.
const LEAST_SHARE: usize = 1 << 16;

#[cfg(not(target_arch = "wasm32"))]
mod threads {
    use std::cell::Cell;

    thread_local! {
        static SIZE: Cell<usize> = const { Cell::new(1) };
    }

    /// Threads of its own. In a shared pool, one that waits for its partner would take up some other long job.
    pub struct Crew(rayon::ThreadPool);

    impl Crew {
        /// There is none if loops over this many `values` are too short to share, or if no thread can be started.
        pub fn new(threads: usize, values: usize) -> Option<Self> {
            let size = Some(threads.min(values / super::LEAST_SHARE)).filter(|&size| size > 1)?;
            let pool =
                rayon::ThreadPoolBuilder::new().num_threads(size).start_handler(move |_| SIZE.set(size));
            pool.build().ok().map(Self)
        }

        pub fn run<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
            self.0.install(work)
        }
    }

    pub fn size() -> usize {
        SIZE.get()
    }

    pub fn both<A: Send, B: Send>(a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
        if size() > 1 { rayon::join(a, b) } else { (a(), b()) }
    }
}

#[cfg(target_arch = "wasm32")]
mod threads {
    pub enum Crew {}

    impl Crew {
        pub fn new(_threads: usize, _values: usize) -> Option<Self> {
            None
        }

        pub fn run<R>(&self, _work: impl FnOnce() -> R) -> R {
            match *self {}
        }
    }

    pub fn size() -> usize {
        1
    }

    pub fn both<A, B>(a: impl FnOnce() -> A, b: impl FnOnce() -> B) -> (A, B) {
        (a(), b())
    }
}

pub use threads::Crew;

/// Among how many threads to share a loop over this many values.
#[inline]
pub fn hands(values: usize) -> usize {
    if values < 2 * LEAST_SHARE { 1 } else { threads::size().min(values / LEAST_SHARE) }
}

/// How many values each hand takes, in whole `unit`s.
#[inline]
fn share(values: usize, unit: usize) -> usize {
    match hands(values) {
        1 => values.max(1),
        hands => values.div_ceil(hands).next_multiple_of(unit),
    }
}

/// Does the jobs, each on a thread of its own if there is a crew.
#[inline]
pub fn each<Job: Send>(jobs: impl ExactSizeIterator<Item = Job> + Send, work: impl Fn(Job) + Sync) {
    fn fork<Job: Send>(mut jobs: impl Iterator<Item = Job> + Send, work: &(impl Fn(Job) + Sync)) {
        if let Some(job) = jobs.next() {
            threads::both(|| work(job), || fork(jobs, work));
        }
    }
    if jobs.len() > 1 && threads::size() > 1 { fork(jobs, &work) } else { jobs.for_each(work) }
}

/// Gives each hand a piece of `out`, with the range that it covers.
#[inline]
pub fn in_pieces<T: Send>(out: &mut [T], work: impl Fn(Range<usize>, &mut [T]) + Sync) {
    let share = share(out.len(), 64);
    each(out.chunks_mut(share).enumerate(), |(index, piece)| {
        work(index * share..index * share + piece.len(), piece)
    });
}

/// The same for two outputs of one length.
#[inline]
pub fn in_paired_pieces<T: Send>(
    a: &mut [T],
    b: &mut [T],
    work: impl Fn(Range<usize>, &mut [T], &mut [T]) + Sync,
) {
    let share = share(a.len(), 64);
    each(a.chunks_mut(share).zip(b.chunks_mut(share)).enumerate(), |(index, (a, b))| {
        work(index * share..index * share + a.len(), a, b);
    });
}

/// Gives each hand some whole `unit`s of `out`, with the index of the first, and scratch space of its own.
pub fn in_units<T: Send, S: Clone + Send>(
    out: &mut [T],
    unit: usize,
    scratch: &mut Scratch<S>,
    work: impl Fn(&mut S, usize, &mut [T]) + Sync,
) {
    let (share, scratch) = (share(out.len(), unit), scratch.for_hands(hands(out.len())));
    each(out.chunks_mut(share).zip(scratch).enumerate(), |(index, (piece, scratch))| {
        work(scratch, index * share / unit, piece);
    });
}

/// Calls `work` with each row of `out` and its number.
pub fn in_rows<T: Send>(out: &mut [T], length: usize, work: &(dyn Fn(usize, &mut [T]) + Sync)) {
    let share = share(out.len(), length);
    each(out.chunks_mut(share).enumerate(), |(index, piece)| {
        piece.chunks_exact_mut(length).zip(index * share / length..).for_each(|(row, y)| work(y, row));
    });
}

pub fn copy<T: Copy + Send + Sync>(out: &mut [T], values: &[T]) {
    in_pieces(out, |range, piece| piece.copy_from_slice(&values[range]));
}

/// The sum of `term` over pieces of `0..length`. Neither the pieces nor the order of the sum depend on the crew.
#[inline]
pub fn total(length: usize, term: impl Fn(Range<usize>) -> f64 + Sync) -> f64 {
    if length <= LEAST_SHARE { term(0..length) } else { halves(0..length, LEAST_SHARE, 512, &term) }
}

/// The same over rows of some `length`.
pub fn total_of_rows(rows: usize, length: usize, term: &(dyn Fn(usize) -> f64 + Sync)) -> f64 {
    halves(0..rows, LEAST_SHARE.div_ceil(length), 1, &|rows| rows.map(term).sum())
}

fn halves(range: Range<usize>, most: usize, unit: usize, term: &(dyn Fn(Range<usize>) -> f64 + Sync)) -> f64 {
    if range.len() <= most {
        return term(range);
    }
    let middle = range.start + (range.len() / 2).next_multiple_of(unit);
    let half = |range| move || halves(range, most, unit, term);
    let (first, second) = threads::both(half(range.start..middle), half(middle..range.end));
    first + second
}

/// Scratch space for one hand, which is copied when more of them first come.
#[derive(Clone)]
pub struct Scratch<S>(Vec<S>);

impl<S: Clone> Scratch<S> {
    pub fn new(first: S) -> Self {
        Self(vec![first])
    }

    pub fn for_hands(&mut self, hands: usize) -> &mut [S] {
        while self.0.len() < hands {
            self.0.push(self.0[0].clone());
        }
        &mut self.0[..hands]
    }
}
