//! The Gaussian, disk and streak that best explain a picture's spectrum.

use super::weights;
use crate::Blur;
use crate::imaging::raster::Raster;

/// A blur, and its misfit.
pub type Scored = (Blur, f64);

fn best(blurs: impl Iterator<Item = Blur>, misfit: &mut dyn FnMut(&Blur) -> f64) -> Scored {
    let scored = blurs.map(|blur| (misfit(&blur), blur));
    let (misfit, blur) = scored.min_by(|a, b| a.0.total_cmp(&b.0)).expect("every scan has a blur");
    (blur, misfit)
}

/// From `first` up to `last`, each `ratio` times the one before.
fn geometric(first: f64, last: f64, ratio: f64) -> impl Iterator<Item = f64> + Clone {
    std::iter::successors(Some(first), move |value| Some(value * ratio).filter(|&next| next <= last))
}

/// So that the value shown is the value used.
fn rounded(value: f64, steps: f64) -> f64 {
    (value * steps).round() / steps
}

/// A smooth scene has the spectrum of a Gaussian blur, so this is what any other blur must beat.
pub fn gaussian(misfit: &mut dyn FnMut(&Blur) -> f64) -> Scored {
    let blur = |sigma| {
        let sigma = rounded(sigma, 20.0);
        Blur::Gaussian { size: 2 * (3.0 * sigma).ceil() as usize + 1, sigma }
    };
    best([0.1].into_iter().chain(geometric(0.5, 6.0, 1.12)).map(blur), misfit)
}

pub fn disk(largest: usize, misfit: &mut dyn FnMut(&Blur) -> f64) -> Scored {
    let disk = |radius| Blur::Disk { radius: rounded(radius, 20.0) };
    let (Blur::Disk { radius }, _) = best(geometric(1.5, largest as f64 / 2.0, 1.05).map(disk), misfit)
    else {
        unreachable!("only disks were tried")
    };
    best(geometric(radius / 1.04, radius * 1.04, 1.01).map(disk), misfit)
}

/// Searches about the direction and the length of a kernel that was estimated freely.
pub fn streak(free: &Raster, misfit: &mut dyn FnMut(&Blur) -> f64) -> Scored {
    let [xx, yy, xy] = weights::moments(free);
    let length = (12.0 * ((xx + yy) / 2.0 + libm::hypot((xx - yy) / 2.0, xy)) + 4.0).sqrt();
    let angle = (libm::atan2(-2.0 * xy, xx - yy) / 2.0).to_degrees();
    streak_near(length, angle, misfit)
}

/// Scans all directions, for a scene whose own edges have misled the free estimate.
pub fn any_streak(largest: usize, misfit: &mut dyn FnMut(&Blur) -> f64) -> Scored {
    let lengths = geometric(6.0, largest.max(6) as f64, 1.14);
    let all = lengths.flat_map(|length| (0..24).map(move |turn| motion(length, 7.5 * f64::from(turn))));
    let (Blur::Motion { length, angle }, _) = best(all, misfit) else {
        unreachable!("only streaks were tried")
    };
    streak_near(length, angle, misfit)
}

fn motion(length: f64, angle: f64) -> Blur {
    Blur::Motion {
        length: rounded(length.clamp(2.0, 250.0), 10.0),
        angle: rounded(angle.rem_euclid(180.0), 10.0),
    }
}

fn streak_near(length: f64, angle: f64, misfit: &mut dyn FnMut(&Blur) -> f64) -> Scored {
    let lengths = geometric(0.6 * length, 1.5 * length, 1.05);
    let mut found =
        best(lengths.flat_map(|length| [-4.0, 0.0, 4.0].map(|turn| motion(length, angle + turn))), misfit);
    for step in [2.0, 2.0, 1.0, 1.0, 0.5, 0.25] {
        let Blur::Motion { length, angle } = found.0 else { unreachable!("only streaks were tried") };
        let moves = [(0.0, 0.0), (0.0, step), (0.0, -step), (step, 0.0), (-step, 0.0)].into_iter();
        found =
            best(moves.map(|(longer, turn)| motion(length * (1.0 + longer / 100.0), angle + turn)), misfit);
    }
    found
}
