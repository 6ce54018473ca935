//! The kernels of a two-dimensional FFT, which transform one line in each lane.
//!
//! They work on two layouts. A *row* of real values is cut into groups of one cache line, whose halves pass for real
//! and imaginary parts, so that one complex transform down the rows serves two columns. A *line* holds one wave after
//! another: a register of real parts, then one of imaginary parts.

mod band;
mod line;
mod pass;
mod wave;

pub use band::{Band, Seats};
pub use line::{join_waves, multiply_waves, part_waves, scale_waves};
pub use pass::Pass;

/// How many values form a group. It is the same for either width, so the same columns share a transform.
pub const fn group<T>() -> usize {
    64 / size_of::<T>()
}
