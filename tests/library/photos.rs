//! Photos as cameras make them, with their kernel and without.

use std::ops::ControlFlow;
use std::path::PathBuf;

use proxlab::{Blur, Experiment, Photo, Recipe};
use serde_json::json;

fn fixture(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/fixtures/photos", name].iter().collect()
}

fn open(name: &str) -> Photo {
    Photo::open(fixture(&format!("{name}.png"))).unwrap()
}

fn kernel(name: &str) -> Blur {
    Blur::open(fixture(&format!("{name}.csv"))).unwrap()
}

fn values(photo: &Photo) -> Vec<f64> {
    photo.picture(None).unwrap().data().to_vec()
}

fn restored(photo: &Photo, blur: &Blur) -> Vec<f64> {
    let recipe = Recipe::suggest(photo, blur, None).unwrap();
    values(&recipe.restore(photo, |_| ControlFlow::Continue(())).unwrap().unwrap())
}

fn psnr(pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (sum, count) = pairs.fold((0.0, 0.0), |(sum, count), (a, b)| (sum + (a - b) * (a - b), count + 1.0));
    -10.0 * (sum / count).log10()
}

fn score(restored: Vec<f64>, truth: &Photo) -> f64 {
    psnr(restored.into_iter().zip(values(truth)))
}

/// A square of doubles, through a NumPy file.
fn floats(values: &[f64]) -> Photo {
    let side = values.len().isqrt();
    let header = format!(
        "{:117}\n",
        format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({side}, {side}), }}")
    );
    let data: Vec<u8> = values.iter().flat_map(|value| value.to_le_bytes()).collect();
    Photo::decode(&[b"\x93NUMPY\x01\x00\x76\x00", header.as_bytes(), &data].concat(), "floats.npy").unwrap()
}

/// Part of a sample and its blurred version, which is rounded to 8 bits.
fn blurred(sample: &str, blur: &Blur, noise: f64) -> Photo {
    let crop = json!({ "x": 20, "y": 10, "width": 200, "height": 200 });
    let truth = format!("sample:{sample}");
    let problem = json!({ "kind": "deblur", "truth": truth, "crop": crop, "blur": blur, "boundary": "free", "noise": { "sigma": noise } });
    let experiment = json!({ "problem": problem, "solvers": [{ "method": "fb" }] });
    let experiment = Experiment::from_json(&experiment.to_string()).unwrap();
    let scene = experiment.scene().unwrap();
    let start = scene.restored(&scene.start(&experiment.solvers()[0], experiment.stop()).unwrap()).unwrap();
    let plane = &start.data()[..start.width() * start.height()];
    let bytes: Vec<u8> = plane.iter().map(|value| (255.0 * value).round() as u8).collect();
    let header = format!("P5 {} {} 255\n", start.width(), start.height());
    Photo::decode(&[header.as_bytes(), &bytes].concat(), "blurred.pgm").unwrap()
}

#[test]
fn a_camera_s_faults_cost_little() {
    let cases = [
        ("shaken", "grey", 31.5),
        ("linear-light", "colour", 29.8),
        ("lamps2", "lamps", 34.8),
        ("lamps", "lamps", 34.0),
        ("night", "lamps", 26.9),
        ("hot", "grey", 31.0),
        ("demosaiced", "colour", 25.7),
        ("q75", "colour", 28.0),
    ];
    for (name, truth, least) in cases {
        let score = score(restored(&open(name), &kernel("shake")), &open(&format!("truth-{truth}")));
        assert!(score >= least, "{name}: {score}");
    }
}

#[test]
fn transparent_pixels_carry_no_data() {
    let photo = open("cut-out");
    let triples =
        restored(&photo, &kernel("shake")).into_iter().zip(values(&open("truth-grey"))).zip(values(&photo));
    // Laid over white, the surround is exactly 1.
    let inside = psnr(triples.filter(|(_, shown)| *shown < 1.0).map(|(pair, _)| pair));
    assert!(inside > 28.0, "{inside}");
}

#[test]
fn floats_are_restored_alike_at_any_scale_and_around_holes() {
    let (soft, truth) = (values(&open("soft")), open("truth-grey"));
    let scaled = |scale: f64| {
        let photo = floats(&soft.iter().map(|value| value * scale).collect::<Vec<_>>());
        // Values beyond 1 are read with the largest as white.
        let unit = values(&photo)[0] / soft[0];
        score(restored(&photo, &kernel("gauss")).iter().map(|value| value / unit).collect(), &truth)
    };
    let usual = scaled(1.0);
    assert!(usual > 27.8, "{usual}");
    for scale in [1e-20, 3e7] {
        assert!((scaled(scale) - usual).abs() < 0.01, "at {scale}");
    }

    let is_hole = |i: usize| i.is_multiple_of(97);
    let holed: Vec<f64> =
        soft.iter().enumerate().map(|(i, &value)| if is_hole(i) { f64::NAN } else { value }).collect();
    let pairs = restored(&floats(&holed), &kernel("gauss")).into_iter().zip(values(&truth));
    let elsewhere = psnr(pairs.enumerate().filter(|(i, _)| !is_hole(*i)).map(|(_, pair)| pair));
    assert!(elsewhere > usual - 0.2, "{elsewhere}");
}

#[test]
fn flat_and_tiny_photos_come_through() {
    for (side, value) in [(1, 0.3), (3, 0.0), (70, 0.5)] {
        let photo = floats(&vec![value; side * side]);
        assert_eq!(Blur::estimate(&photo), None);
        let mut pairs = restored(&photo, &kernel("gauss")).into_iter().zip(values(&photo));
        assert!(pairs.all(|(after, before)| (after - before).abs() < 1e-4), "{side}×{side} of {value}");
    }
}

#[test]
fn a_shake_is_found_among_clipped_lamps_too() {
    for (name, truth, least) in [("shaken", "grey", 25.0), ("lamps", "lamps", 25.0)] {
        let (photo, truth) = (open(name), values(&open(&format!("truth-{truth}"))));
        let sharp = restored(&photo, &Blur::estimate(&photo).expect(name));
        // No estimate can know where its kernel's middle is.
        let inner = || (20..172).flat_map(|y| (20..172).map(move |x| 192 * y + x));
        let at_shift = |shift: usize| {
            psnr(inner().map(|i| (sharp[i + shift / 9 * 192 + shift % 9 - 4 * 193], truth[i])))
        };
        let best = (0..81).map(at_shift).fold(0.0, f64::max);
        assert!(best >= least, "{name}: {best}");
    }
}

#[test]
fn defocus_and_a_streak_are_found_by_their_numbers() {
    let found = Blur::estimate(&blurred("astronaut", &Blur::Disk { radius: 4.5 }, 0.005));
    assert!(matches!(found, Some(Blur::Disk { radius: 4.3..4.7 })), "{found:?}");
    let found = Blur::estimate(&blurred("coffee", &Blur::Motion { length: 17.0, angle: 120.0 }, 0.005));
    assert!(matches!(found, Some(Blur::Motion { length: 16.0..18.0, angle: 118.0..122.0 })), "{found:?}");
}

#[test]
fn no_blur_is_found_in_a_sharp_photo_or_in_noise() {
    assert_eq!(Blur::estimate(&open("truth-grey")), None);
    assert_eq!(Blur::estimate(&blurred("retina", &Blur::None {}, 0.1)), None);
}
