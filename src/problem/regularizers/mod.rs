//! One file for each regulariser of a picture: its entry, its value and its prox.

mod haar;
mod l1;
mod none;
mod tv;

pub use none::Unregularized;
pub use tv::Tv;

// The regularisers' files take all of these through `use super::*`.
use super::penalty::{Norm, Penalty};
use super::spec::{Kind, kinds};
use super::vocabulary::{lambda, up_to};
use crate::error::Result;
use crate::imaging::metrics::Layout;
use crate::parameter::fields::{Field, Object};
use crate::parameter::variant::Variant;
use crate::parameter::{Domain, Parameter, Settings};
use crate::vector::Real;

kinds! {
    /// A regulariser, as an experiment describes it.
    pub enum Regularizer {
        None(Unregularized),
        L1(l1::L1),
        Haar(haar::Wavelets),
        Tv(Tv),
    }
}

trait Regularize: Kind {
    fn penalty<T: Real>(&self, layout: Layout, bounds: Option<[f64; 2]>) -> Penalty<T>;

    /// Whether its prox is a closed form, as the theorems assume.
    fn is_exact(&self, _boxed: bool) -> bool {
        true
    }
}

impl Regularizer {
    pub fn penalty<T: Real>(&self, layout: Layout, bounds: Option<[f64; 2]>) -> Penalty<T> {
        each!(self, kind => kind.penalty(layout, bounds))
    }

    pub fn is_exact(&self, boxed: bool) -> bool {
        each!(self, kind => kind.is_exact(boxed))
    }
}
