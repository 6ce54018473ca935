//! The list of problems.

use super::inputs::{Inputs, Reference};
use super::metric::Metric;
use super::prepared::Prepared;
use super::spec::{Kind, Spec, Traits, kinds};
use crate::error::Result;
use crate::parameter::fields::Field;
use crate::parameter::variant::Variant;
use crate::vector::Real;

kinds! {
    /// One of the problems that an experiment can name.
    pub enum ProblemSpec {
        Deblur(super::deblur::DeblurSpec),
        Regression(super::regression::RegressionSpec),
        Plane(super::plane::PlaneSpec),
        Lasso(super::lasso::LassoSpec),
        Classification(super::classification::ClassificationSpec),
    }
}

/// That of an experiment which names none.
impl Default for ProblemSpec {
    fn default() -> Self {
        Self::Deblur(Default::default())
    }
}

impl ProblemSpec {
    pub fn metrics(&self) -> Vec<Metric> {
        each!(self, spec => spec.metrics())
    }

    pub fn traits(&self) -> Traits {
        each!(self, spec => spec.traits())
    }

    pub fn files(&self) -> Vec<Reference<'_>> {
        each!(self, spec => spec.files())
    }

    pub fn prepare<T: Real>(&self, inputs: &Inputs) -> Result<Box<dyn Prepared<T>>> {
        each!(self, spec => spec.prepare(inputs))
    }
}
