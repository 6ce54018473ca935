//! The identity.

use super::*;

pub fn entry() -> Variant {
    Variant::new("none", "None", "", vec![])
}

pub fn read(_: &mut Object, _: &Settings) -> Result<Blur> {
    Ok(Blur::None {})
}

pub fn kernel() -> Kernel {
    Kernel { width: 1, height: 1, weights: vec![1.0] }
}
