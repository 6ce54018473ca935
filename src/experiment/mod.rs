//! The experiment file, and running what it describes. It names no kind of problem.

mod cases;
#[cfg(any(test, target_arch = "wasm32"))]
mod comparison;
mod file;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub mod measured;
pub mod read;
pub mod run;
pub mod scene;
mod solvers;
#[cfg(not(target_arch = "wasm32"))]
pub mod sources;
pub mod stop;
pub mod summary;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod tuning;
pub mod typed;
pub mod vary;

pub use file::Experiment;
#[cfg(feature = "cli")]
pub use file::VERSION;
pub use stop::{Stop, Target};
