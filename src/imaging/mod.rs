//! Pictures and their files, blur operators, regularisers and quality metrics.

pub mod blur;
pub mod camera;
pub mod file;
pub mod filter;
pub mod haar;
pub mod kernel;
pub mod matrix_file;
pub mod metrics;
pub mod picture;
pub mod random;
pub mod raster;
pub mod screen;
pub mod tv;
