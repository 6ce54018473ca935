//! A problem as an experiment describes it, before any file is read.

use super::inputs::{Inputs, Reference};
use super::metric::Metric;
use super::prepared::Prepared;
use crate::error::Result;
use crate::parameter::Settings;
use crate::parameter::fields::Object;
use crate::parameter::variant::Variant;
use crate::vector::Real;

/// One line of a [`kinds`] list.
pub trait Kind: Sized {
    fn entry() -> Variant;

    /// `settings` holds the entry's parameters, and `object` the other fields.
    fn read(object: &mut Object, settings: &Settings) -> Result<Self>;
}

/// A kind of problem.
pub trait Spec: Kind {
    /// What its runs measure, the most telling first.
    fn metrics(&self) -> Vec<Metric>;

    fn traits(&self) -> Traits {
        Traits::IDEAL
    }

    /// The files that it names. The caller reads them, since a page has no disk.
    fn files(&self) -> Vec<Reference<'_>> {
        Vec::new()
    }

    fn prepare<T: Real>(&self, inputs: &Inputs) -> Result<Box<dyn Prepared<T>>>;
}

/// What the theorems care about in a problem.
#[derive(Clone, Copy, Debug)]
pub struct Traits {
    pub gradient: bool,
    pub lipschitz: bool,
    pub exact_prox: bool,
    pub convex: bool,
    /// It is known to have a solution.
    pub solvable: bool,
}

impl Traits {
    /// A problem to which every theorem applies.
    pub const IDEAL: Self =
        Self { gradient: true, lipschitz: true, exact_prox: true, convex: true, solvable: true };
}

/// An enum with a variant for each [`Kind`], with their entries and their reader. `each!(value, kind => …)`
/// then does the same with whichever it holds.
macro_rules! kinds {
    ($(#[$attribute:meta])* pub enum $name:ident { $($variant:ident($kind:ty),)* }) => {
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[serde(tag = "kind", rename_all = "kebab-case")]
        #[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        $(#[$attribute])*
        pub enum $name {
            $($variant($kind),)*
        }

        impl $name {
            pub fn entries() -> &'static [Variant] {
                static ENTRIES: std::sync::OnceLock<Vec<Variant>> = std::sync::OnceLock::new();
                ENTRIES.get_or_init(|| vec![$(<$kind>::entry()),*])
            }

            pub fn read(field: Field) -> Result<Self> {
                field.object(|object| {
                    let (index, settings) = object.variant(Self::entries())?;
                    let readers: &[&dyn Fn(&mut _) -> Result<Self>] =
                        &[$(&|object| <$kind>::read(object, &settings).map(Self::$variant)),*];
                    readers[index](object)
                })
            }
        }

        macro_rules! each {
            ($value:expr, $held:ident => $action:expr) => {
                match $value {
                    $($name::$variant($held) => $action,)*
                }
            };
        }
    };
}
pub(in crate::problem) use kinds;
