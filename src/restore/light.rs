//! Whether a photo was blurred in linear light or as it is stored. Taking one for the other can cost 10 dB.

use super::advice::Advice;
use crate::imaging::file::tone::Tone;
use crate::problem::deblur::camera::Light;
use crate::{Photo, Picture, Recipe};

/// Linear light wins while its objective is below this many times the other's. A tie costs little either way, and
/// stored values are quicker. A camera does blur light, though.
const HANDICAP: f64 = 0.997;
const CAMERA_HANDICAP: f64 = 1.08;
/// Sixteen bits without a tone curve most likely come straight from a sensor, and are linear as they are stored.
const SENSOR_HANDICAP: f64 = 0.97;
/// A start whose objective is this many times the other's will not catch up.
const HOPELESS: f64 = 2.0;
const ITERATIONS: u64 = 40;

/// Floats, and files that say so, hold the light itself.
pub fn could_be_linear(photo: &Photo) -> bool {
    photo.bits() < 32 && photo.tone() != Tone::Linear
}

/// Restores `sample` both ways, and takes the one with the lower misfit plus variation. It also says why.
pub(super) fn choose(photo: &Photo, sample: &Picture, advice: &Advice) -> (Light, &'static str) {
    let start = |light| Recipe::following(&advice.in_light(light)).and_then(|recipe| recipe.start(sample));
    let (Ok((_, mut stored)), Ok((_, mut linear))) = (start(Light::Stored), start(Light::Linear)) else {
        return (Light::Stored, "nothing speaks for linear light");
    };
    let handicap = match (photo.is_from_camera(), photo.bits(), photo.tone()) {
        (true, ..) => CAMERA_HANDICAP,
        (_, 16, Tone::Unknown) => SENSOR_HANDICAP,
        _ => HANDICAP,
    };
    let reference = stored.finish().sample.objective.unwrap_or(0.0);
    let mut ratio = f64::INFINITY;
    for iterations in [ITERATIONS / 4, ITERATIONS * 3 / 4] {
        linear.advance(iterations, std::time::Duration::MAX, crate::Cadence::None);
        ratio = linear.row().sample.objective.map_or(f64::INFINITY, |objective| objective / reference);
        if !(handicap..HOPELESS).contains(&ratio) {
            break;
        }
    }
    if ratio < handicap.min(HANDICAP) {
        (Light::Linear, "it explains the photo better")
    } else if ratio < handicap {
        (Light::Linear, "the photo comes from a camera")
    } else {
        (Light::Stored, "linear light explains the photo no better")
    }
}
