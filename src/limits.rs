//! The limits on an experiment. They lie well above real use, and docs/experiment.md lists them.

pub const ITERATIONS: u64 = 10_000_000;
pub const SOLVERS: usize = 64;
pub const CHECKPOINTS: usize = 1000;
pub const LABEL_CHARACTERS: usize = 200;
/// Switches within switches.
pub const SCHEDULE_DEPTH: usize = 8;
/// The most weights or schedules in a list for multi-step inertia.
pub const MOST_WEIGHTS: usize = 8;
/// A kernel's width or height.
pub const KERNEL_SIDE: usize = 255;
/// Of a picture in a race, where every solver holds about ten copies. `proxlab deblur` takes larger ones.
pub const PIXELS: usize = 4096 * 4096;
/// In all the strokes of a painted mask, and the width of one, in pixels.
pub const STROKE_POINTS: usize = 5000;
pub const STROKE_WIDTH: f64 = 256.0;
pub const NODES: usize = 2000;
pub const POINTS: usize = 10_000;
/// Of a dense matrix, which every worker holds: 128 MB in `f64`.
pub const MATRIX_ENTRIES: usize = 1 << 24;
/// The rows or the columns of a matrix or a table.
pub const MATRIX_SIDE: usize = 100_000;
pub const CLASSES: usize = 100;
/// Rows times weights, in a classification. It is the work of one gradient, which cannot be paused.
pub const CLASSIFIER_WORK: usize = 1 << 25;
/// Cells along one axis of a sweep.
pub const SWEEP_SIDE: usize = 128;
pub const CASES: usize = 4096;
pub const VARIED_PATHS: usize = 16;
/// Of an experiment's JSON, times its cases, each of which holds a copy.
pub const VARIED_CHARACTERS: usize = 100_000_000;
/// Of one solver.
pub const TUNING_RUNS: usize = 2000;
/// The largest integer that JavaScript holds exactly.
pub const SEED: u64 = (1 << 53) - 1;
