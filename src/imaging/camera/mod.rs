//! What a camera does besides blurring, and a quick way to undo all of it.

pub mod outliers;
pub mod presolve;
pub mod tone;
