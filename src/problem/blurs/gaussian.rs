//! A Gaussian bell, sampled on a square.

use super::*;

pub fn entry() -> Variant {
    let size = Parameter::letter("size", "k", "side of the kernel, in pixels", 9.0)
        .integer(1.0, 31.0)
        .within(up_to(KERNEL_SIDE));
    let sigma = Parameter::letter("sigma", "s", "width of the bell, in pixels", 4.0)
        .linear(0.3, 10.0)
        .within(Domain::Closed(1e-6, 1e6));
    Variant::new("gaussian", "Gaussian", "", vec![size, sigma])
}

pub fn read(_: &mut Object, settings: &Settings) -> Result<Blur> {
    Ok(Blur::Gaussian { size: settings.number("size") as usize, sigma: settings.number("sigma") })
}

pub fn kernel(size: usize, sigma: f64) -> Kernel {
    // Measured from the nearest sample, so that a narrow bell on an even grid does not underflow to zero.
    let nearest = if size % 2 == 1 { 0.0 } else { 0.5 };
    Kernel::sampled(size, size, |x, y| libm::exp(-(x * x + y * y - nearest) / (2.0 * sigma * sigma)))
}
