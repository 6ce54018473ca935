//! Inertial and linesearch forward–backward methods, raced on image deblurring.

mod error;
mod imaging;

pub use error::{Error, Result};
pub use imaging::file::Photo;
pub use imaging::picture::{Picture, Region};
