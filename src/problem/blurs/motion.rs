//! A straight streak, one pixel wide.

use super::*;

pub fn entry() -> Variant {
    let length = Parameter::letter("length", "l", "length of the streak, in pixels", 11.0)
        .linear(1.0, 60.0)
        .within(up_to(KERNEL_SIDE));
    Variant::new("motion", "Motion", "", vec![length, angle("its direction, in degrees", 0.0)])
}

pub fn read(_: &mut Object, settings: &Settings) -> Result<Blur> {
    Ok(Blur::Motion { length: settings.number("length"), angle: settings.number("angle") })
}

pub fn kernel(length: f64, angle: f64) -> Kernel {
    let half = (length - 1.0) / 2.0;
    let (sin, cos) = libm::sincos(angle.rem_euclid(180.0) / 180.0 * std::f64::consts::PI);
    let side = |extent: f64| 2 * (extent + 1.0 - length * f64::EPSILON).floor() as usize + 1;
    Kernel::sampled(side(half * cos.abs()), side(half * sin), |x, y| {
        if x * y * cos.signum() < 0.0 {
            return 0.0;
        }
        let mut distance = y * cos - x * sin;
        if (x * x + y * y).sqrt() >= half && distance.abs() <= 1.0 {
            distance = libm::hypot(distance, half - (x * cos + y * sin).abs());
        }
        (1.0 + f64::EPSILON - distance.abs()).max(0.0)
    })
}
