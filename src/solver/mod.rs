//! The methods, the parts that they are built from, the language of typed ones, and the catalogue.

pub mod anatomy;
mod backtracking;
pub mod catalogue;
pub mod condition;
pub mod context;
pub mod entry;
pub mod guard;
pub mod inspection;
pub mod method;
mod methods;
pub mod script;
pub mod space;
mod vocabulary;
