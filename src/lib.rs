//! Inertial and linesearch forward–backward methods, raced on image deblurring.

mod error;
mod imaging;
mod text;

pub use error::{Error, Result};
pub use imaging::file::Photo;
pub use imaging::picture::{Picture, Region};
pub use text::{read_matrix, read_points};
