//! A disc, where each weight is the area that it covers of a pixel.

use super::*;

pub fn entry() -> Variant {
    let radius = Parameter::letter("radius", "r", "radius of the disc, in pixels", 4.0)
        .linear(0.5, 15.0)
        .within(Domain::Closed(1e-6, KERNEL_SIDE as f64 / 2.0));
    Variant::new("disk", "Out of focus", "", vec![radius])
}

pub fn read(_: &mut Object, settings: &Settings) -> Result<Blur> {
    Ok(Blur::Disk { radius: settings.number("radius") })
}

pub fn kernel(radius: f64) -> Kernel {
    // The signed area of the disc inside the rectangle from the origin to (x, y).
    let corner = |x: f64, y: f64| {
        let (width, height) = (x.abs().min(radius), y.abs().min(radius));
        let arc = |t: f64| (radius * radius - t * t).sqrt();
        let under_arc = |t: f64| (t * arc(t) + radius * radius * libm::atan2(t, arc(t))) / 2.0;
        let flat = arc(height).min(width);
        (flat * height + under_arc(width) - under_arc(flat)) * x.signum() * y.signum()
    };
    let side = 2 * (radius - 0.5).ceil() as usize + 1;
    Kernel::sampled(side, side, |x, y| {
        // One octant serves for all, which keeps the symmetry exact.
        let (x, y) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
        if libm::hypot((x - 0.5).max(0.0), (y - 0.5).max(0.0)) >= radius {
            return 0.0;
        }
        let strip = |y: f64| corner(x + 0.5, y) - corner(x - 0.5, y);
        (strip(y + 0.5) - strip(y - 0.5)).max(0.0)
    })
}
