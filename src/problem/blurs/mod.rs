//! One file for each kind of blur: its entry, its reader and its kernel. The three families equal those of
//! MATLAB's `fspecial`.

mod disk;
mod gaussian;
mod matrix;
mod motion;
mod none;

use std::sync::OnceLock;

// The blurs' files take all of these through `use super::*`.
use super::vocabulary::{angle, up_to};
use crate::error::Result;
use crate::imaging::kernel::Kernel;
use crate::limits::KERNEL_SIDE;
use crate::parameter::fields::{Field, Object};
use crate::parameter::variant::Variant;
use crate::parameter::{Domain, Parameter, Settings};

/// As `kinds!` does, but with the fields in the variants, where the crate's users write them.
macro_rules! blurs {
    ($($(#[$doc:meta])* $variant:ident { $($field:ident: $type:ty),* } in $module:ident,)*) => {
        /// A blur, as an experiment describes it.
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[serde(tag = "kind", rename_all = "kebab-case")]
        #[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[non_exhaustive]
        pub enum Blur {
            $($(#[$doc])* $variant { $($field: $type),* },)*
        }

        const READERS: &[fn(&mut Object, &Settings) -> Result<Blur>] = &[$($module::read),*];

        impl Blur {
            pub(crate) fn entries() -> &'static [Variant] {
                static ENTRIES: OnceLock<Vec<Variant>> = OnceLock::new();
                ENTRIES.get_or_init(|| vec![$($module::entry()),*])
            }

            fn unscaled(self) -> Kernel {
                match self {
                    $(Self::$variant { $($field),* } => $module::kernel($($field),*),)*
                }
            }
        }
    };
}

blurs! {
    /// A Gaussian of width `sigma` on a square of side `size`.
    Gaussian { size: usize, sigma: f64 } in gaussian,
    /// A uniform disc, as from a lens out of focus.
    Disk { radius: f64 } in disk,
    /// A straight streak, at `angle` degrees anticlockwise from the horizontal.
    Motion { length: f64, angle: f64 } in motion,
    /// Any weights, row by row from the top.
    Matrix { rows: Vec<Vec<f64>> } in matrix,
    /// No blur, as in plain inpainting or denoising.
    None {} in none,
}

impl Blur {
    pub(crate) fn from_field(field: Field) -> Result<Self> {
        field.object(|object| {
            let (index, settings) = object.variant(Self::entries())?;
            READERS[index](object, &settings)
        })
    }

    /// A program can write any numbers into a blur, so this holds them to the ranges of a file.
    pub(crate) fn check(&self) -> Result<()> {
        Self::from_field(Field::new(&serde_json::json!(self), "blur")).map(drop)
    }

    /// The kernel, scaled to sum 1. The blur must have passed validation.
    pub(crate) fn kernel(&self) -> Kernel {
        let mut kernel = self.clone().unscaled();
        let total: f64 = kernel.weights.iter().sum();
        kernel.weights.iter_mut().for_each(|weight| *weight /= total);
        kernel
    }
}
