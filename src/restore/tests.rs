use std::ops::ControlFlow;

use image::codecs::jpeg::JpegEncoder;

use super::estimate::Estimate;
use super::exposure::Exposure;
use super::recipe::Recipe;
use super::restoration::Tiling;
use super::wiener::wiener;
use crate::problem::blurs::Blur;
use crate::{Experiment, Photo, Picture, Solver};

/// A hook-shaped shake, which has no symmetry to hide a flipped kernel.
const SHAKE: &str = "[[1,0,0,0,0,0,0],[2,0,0,0,0,0,0],[2,1,0,0,0,0,0],[0,3,1,0,0,0,0],[0,0,2,3,2,2,4]]";

fn shake() -> Blur {
    SHAKE.parse().unwrap()
}

/// The sharp and the shaken version of part of a sample.
fn shaken(sample: &str, boundary: &str, noise: f64) -> (Picture, Picture) {
    let experiment = format!(
        r#"{{ "version": 1, "solvers": [{{ "method": "fb" }}], "problem": {{
            "kind": "deblur", "truth": "sample:{sample}", "crop": {{ "x": 50, "y": 20, "width": 180, "height": 150 }},
            "blur": {{ "kind": "matrix", "rows": {SHAKE} }}, "boundary": "{boundary}", "noise": {{ "sigma": {noise} }}
        }} }}"#
    );
    let scene = Experiment::from_json(&experiment).unwrap().scene().unwrap();
    let pictures = scene.pictures().unwrap();
    (pictures.truth().unwrap(), pictures.observed())
}

fn photo_of(picture: &Picture) -> Photo {
    Photo::decode(&picture.to_png(), "photo").unwrap()
}

fn psnr(a: &Picture, b: &Picture) -> f64 {
    -10.0 * (crate::vector::squared_distance(&a.data, &b.data) / a.data.len() as f64).log10()
}

fn restore(recipe: &Recipe, photo: &Photo) -> Photo {
    recipe.restore(photo, |_| ControlFlow::Continue(())).unwrap().unwrap()
}

#[test]
fn added_noise_is_estimated_within_a_tenth() {
    let estimate = |noise| Estimate::of_picture(&shaken("chelsea", "free", noise).1).noise;
    // Fur as fine as a pixel survives this thin a streak, and cannot be told from noise.
    let fur = estimate(0.0);
    assert!(fur < 0.004, "{fur}");
    for noise in [0.005, 0.02, 0.05] {
        let added = (estimate(noise).powi(2) - fur * fur).sqrt();
        assert!((added / noise - 1.0).abs() < 0.1, "{added} for {noise}");
    }
}

#[test]
fn the_defaults_beat_the_wiener_filter_which_beats_the_blur() {
    let (truth, observed) = shaken("camera", "free", 0.01);
    let photo = photo_of(&observed);
    let restored = restore(&Recipe::suggest(&photo, &shake(), None).unwrap(), &photo).picture(None).unwrap();
    let filtered = wiener(&observed, &shake().kernel(), false, None);
    let [blurred, filtered, restored] = [observed, filtered, restored].map(|picture| psnr(&picture, &truth));
    assert!(filtered > blurred + 4.0 && restored > filtered + 2.0, "{blurred}, {filtered}, {restored}");
}

#[test]
fn the_wiener_filter_undoes_a_periodic_blur_without_noise() {
    let (truth, observed) = shaken("chelsea", "periodic", 0.0);
    let score = psnr(&wiener(&observed, &shake().kernel(), true, Some(0.0)), &truth);
    assert!(score > 60.0, "{score}");
}

#[test]
fn tiles_leave_no_seams_on_any_number_of_threads() {
    let photo = photo_of(&shaken("coffee", "free", 0.01).1);
    let recipe = Recipe::suggest(&photo, &shake(), None).unwrap();
    let small = Tiling::with_side(&photo, &recipe, 1);
    assert_eq!((Tiling::new(&photo, &recipe).count(), small.count()), (3, 2 * 2 * 3));

    let [one, three] = [1, 3].map(|threads| {
        recipe.restore_tiles(&photo, &small, threads, |_| ControlFlow::Continue(())).unwrap().unwrap()
    });
    assert!(one == three);
    let (tiled, whole) = (one.picture(None).unwrap(), restore(&recipe, &photo).picture(None).unwrap());
    let worst = tiled.data.iter().zip(&whole.data).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    assert!(worst * 255.0 < 2.5, "tiles change a pixel by {} levels", worst * 255.0);
}

#[test]
fn progress_rises_to_one_and_can_cancel() {
    let photo = photo_of(&shaken("coffee", "free", 0.02).1);
    let recipe = Recipe::suggest(&photo, &shake(), None).unwrap();
    let mut shares = Vec::new();
    let record = |share| {
        shares.push(share);
        ControlFlow::Continue(())
    };
    assert!(recipe.restore(&photo, record).unwrap().is_some());
    assert!(shares.is_sorted() && shares[shares.len() - 1] > 0.999_999);
    assert_eq!(recipe.with_iterations(10_000_000).restore(&photo, |_| ControlFlow::Break(())), Ok(None));
}

#[test]
fn a_diverging_solver_is_an_error() {
    let photo = photo_of(&shaken("camera", "free", 0.01).1);
    let reckless = Solver::from_json(r#"{ "method": "fbfs", "step": 50 }"#).unwrap();
    let recipe = Recipe::suggest(&photo, &shake(), None).unwrap().with_solver(reckless);
    assert!(
        recipe.restore(&photo, |_| ControlFlow::Continue(())).unwrap_err().to_string().contains("diverged")
    );
}

#[test]
fn a_kernel_may_be_larger_than_the_picture() {
    let photo = Photo::decode(b"P3 1 1 255 10 200 90\n", "dot.ppm").unwrap();
    for spec in ["disk:9", "motion:40,30", "gaussian:4,1"] {
        let blur: Blur = spec.parse().unwrap();
        assert_eq!(restore(&Recipe::suggest(&photo, &blur, None).unwrap(), &photo), photo, "{spec}");
        let picture = photo.picture(None).unwrap();
        assert!(psnr(&wiener(&picture, &blur.kernel(), false, None), &picture) > 100.0);
    }
}

#[test]
fn the_kernel_one_without_a_regulariser_changes_no_file() {
    let own = Photo::decode(b"P2 3 1 65535 1 40000 65535\n", "deep.pgm").unwrap();
    let files =
        [crate::testing::data_files("formats/png"), crate::testing::data_files("formats/misc")].concat();
    for photo in files.iter().filter_map(|path| Photo::open(path).ok()).chain([own]) {
        let recipe = Recipe::suggest(&photo, &"1".parse().unwrap(), Some(0.0)).unwrap();
        assert!(restore(&recipe, &photo) == photo, "{} bits, {} wide", photo.bits(), photo.width());
    }
}

#[test]
fn a_kernel_picture_may_be_light_or_dark() {
    let streak = Blur::Matrix { rows: vec![vec![0.0; 3], vec![1.0, 1.0, 0.0], vec![0.0; 3]] };
    assert_eq!(Blur::read(b"P2 3 3 1 0 0 0 1 1 0 0 0 0\n", "k.pgm").as_ref(), Ok(&streak));
    assert_eq!(Blur::read(b"P2 3 3 1 1 1 1 0 0 1 1 1 1\n", "k.pgm"), Ok(streak));
    let refusal = |bytes: &[u8]| Blur::read(bytes, "k").unwrap_err().to_string();
    assert!(refusal(b"P2 2 1 1 0 0\n").starts_with("k: the kernel sums to zero"));
    assert!(refusal(b"edges\n1 -1\n2 -2").starts_with("k: lines 2 to 3: the kernel sums to zero"));
    assert!(refusal("1 ".repeat(300).as_bytes()).contains("300×1"));
}

#[test]
fn a_strong_regulariser_does_not_set_the_iterates_swinging() {
    let photo = photo_of(&shaken("camera", "free", 0.01).1);
    let recipe = Recipe::suggest(&photo, &shake(), Some(0.02)).unwrap();
    let [even, odd] = [150, 151].map(|count| restore(&recipe.clone().with_iterations(count), &photo));
    let agreement = psnr(&even.picture(None).unwrap(), &odd.picture(None).unwrap());
    assert!(agreement > 55.0, "{agreement}");
}

#[test]
fn noise_that_jpeg_has_flattened_is_still_found() {
    let (observed, mut file) =
        (photo_of(&shaken("camera", "free", 0.02).1).picture(None).unwrap(), Vec::new());
    let bytes: Vec<u8> = observed.data.iter().map(|value| (value * 255.0).round() as u8).collect();
    JpegEncoder::new_with_quality(&mut file, 80)
        .encode(&bytes, observed.width as u32, observed.height as u32, image::ExtendedColorType::L8)
        .unwrap();
    let photo = Photo::decode(&file, "noisy.jpg").unwrap();
    assert!(Estimate::of_picture(&photo.picture(None).unwrap()).noise < 0.01);
    let noise = Estimate::of_photo(&photo, &Exposure::of(&photo)).noise;
    assert!((0.016..0.026).contains(&noise), "{noise}");
}
