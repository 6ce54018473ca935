//! The solvers and experiments, through the crate's public interface. One binary keeps linking short.

mod any_experiment;
mod cases;
mod endings;
mod golden;
mod guarantees;
mod guard;
mod lasso;
mod layers;
mod memory;
mod optima;
mod photos;
mod problems;
mod reading;
mod special_cases;
mod support;
mod threads;
mod tuning;
