//! How methods and formulas are written: from text to a tree. What the tree means is for others to say.

pub mod functions;
mod grammar;
pub mod mistake;
pub mod names;
pub mod parse;
pub mod tree;
