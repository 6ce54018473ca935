//! Inertial and linesearch forward–backward methods, raced on image deblurring.
//!
//! An [`Experiment`] names a problem and the solvers to race on it, in the JSON that the page and the
//! command line also read:
//!
//! ```
//! let experiment = proxlab::Experiment::from_json(r#"{
//!     "problem": { "kind": "deblur", "truth": "sample:camera", "blur": { "kind": "disk", "radius": 3 } },
//!     "stop": { "iterations": 50 },
//!     "solvers": [{ "method": "fb" }, { "method": "fista" }]
//! }"#)?;
//! let rows = experiment.run()?.solvers;
//! assert!(rows[1].sample.psnr > rows[0].sample.psnr);
//! # Ok::<(), proxlab::Error>(())
//! ```
//!
//! To step a solver yourself, start a [`Run`] from the experiment's [`Scene`]. To solve a problem of your
//! own, implement [`Problem`] and pass it to [`Run::new`].

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod cli;
mod error;
mod experiment;
mod imaging;
mod limits;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod papers;
mod parameter;
mod problem;
mod report;
mod restore;
mod solver;
#[cfg(any(test, feature = "cli", target_arch = "wasm32"))]
mod stress;
mod syntax;
#[cfg(test)]
mod testing;
mod text;
mod vector;
#[cfg(target_arch = "wasm32")]
mod wasm;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub use cli::command_line;
pub use error::{Error, Result};
pub use experiment::run::{Cadence, Run};
pub use experiment::scene::Scene;
pub use experiment::summary::{Case, Row, Sample, Status, Summary};
pub use experiment::tuning::{Change, TuneOptions, Tuned, Tuning};
pub use experiment::{Experiment, Stop, Target};
pub use imaging::file::Photo;
pub use imaging::matrix_file::{read_matrix, read_points};
pub use imaging::picture::{Picture, Region};
pub use problem::blurs::Blur;
pub use problem::{Metric, Problem};
pub use restore::kernel_file::{KernelFile, Tidying};
pub use restore::recipe::Recipe;
pub use solver::catalogue::Solver;
pub use solver::condition::Coverage;
pub use vector::Real;
