//! Pictures and their files, blur operators, regularisers and quality metrics.

pub mod file;
pub mod picture;
