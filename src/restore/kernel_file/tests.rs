use std::ops::ControlFlow;

use proptest::prelude::*;

use super::*;
use crate::Recipe;
use crate::testing::{foreign_file, noise, seeded};

fn rows(kernel: &Kernel) -> Vec<Vec<f64>> {
    kernel.weights.chunks(kernel.width).map(<[f64]>::to_vec).collect()
}

fn read_as(kernel: &Kernel, tidying: Tidying) -> KernelFile {
    KernelFile::read(json!(rows(kernel)).to_string().as_bytes(), "k.json", tidying).unwrap()
}

fn sampled(side: usize, weight: impl Fn(f64, f64) -> f64) -> Kernel {
    let from_centre = |at: usize| at as f64 - (side / 2) as f64;
    let weights = (0..side * side).map(|i| weight(from_centre(i % side), from_centre(i / side))).collect();
    Kernel { width: side, height: side, weights }
}

/// The kernel in the middle of a larger frame, and then moved down and to the right, wrapping round.
fn framed(kernel: &Kernel, side: usize, [down, right]: [usize; 2]) -> Kernel {
    let mut frame = sampled(side, |_, _| 0.0);
    for (row, column, weight) in kernel.entries() {
        let [y, x] =
            [row + down + side / 2 - kernel.height / 2, column + right + side / 2 - kernel.width / 2];
        frame.weights[y % side * side + x % side] = weight;
    }
    frame
}

/// On an offset and with nearly normal noise, both as shares of the peak.
fn measured(kernel: &Kernel, offset: f64, sigma: f64) -> Kernel {
    let (peak, draws) = (largest(&kernel.weights), noise(3 * kernel.weights.len(), 7));
    let noisy =
        |(weight, draws): (&f64, &[f64])| weight + peak * (offset + sigma * draws.iter().sum::<f64>());
    Kernel { weights: kernel.weights.iter().zip(draws.chunks(3)).map(noisy).collect(), ..*kernel }
}

/// A `.npy` file of these pages.
fn stack(pages: &[Kernel]) -> Vec<u8> {
    let Kernel { width, height, .. } = pages[0];
    let header =
        format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({}, {height}, {width})}}", pages.len());
    let values = pages.iter().flat_map(|page| &page.weights).flat_map(|weight| weight.to_le_bytes());
    [b"\x93NUMPY\x01\0".as_slice(), &[header.len() as u8, 0], header.as_bytes(), &values.collect::<Vec<_>>()]
        .concat()
}

fn bell(sigma: f64) -> Kernel {
    Blur::Gaussian { size: 25, sigma }.kernel()
}

/// The PSNR with which `blur` restores a part of a sample that `truth` has blurred.
fn score(truth: &Kernel, blur: &Blur) -> f64 {
    const SIDE: usize = 48;
    let camera = Photo::decode(include_bytes!("../../../assets/samples/camera.png"), "camera").unwrap();
    let sharp =
        |i: usize, down: usize, right: usize| camera.shown(80 + i % SIDE - right, 60 + i / SIDE - down, 0);
    let total: f64 = truth.weights.iter().sum();
    let blurred = |(i, noise): (usize, &f64)| {
        let value: f64 = truth.support().map(|(row, column, weight)| weight * sharp(i, row, column)).sum();
        ((value / total + 0.01 * noise) * 255.0).round() as u8
    };
    let pixels: Vec<u8> = noise(SIDE * SIDE, 1).iter().enumerate().map(blurred).collect();
    let photo =
        Photo::decode(&[format!("P5 {SIDE} {SIDE} 255\n").as_bytes(), &pixels].concat(), "blurred").unwrap();
    let recipe = Recipe::suggest(&photo, blur, None).unwrap().with_iterations(40);
    let restored =
        recipe.restore(&photo, |_| ControlFlow::Continue(())).unwrap().unwrap().picture(None).unwrap();
    let error = |(i, value): (usize, &f64)| (value - sharp(i, truth.height / 2, truth.width / 2)).powi(2);
    -10.0 * (restored.data.iter().enumerate().map(error).sum::<f64>() / (SIDE * SIDE) as f64).log10()
}

#[track_caller]
fn assert_as_good(clean: &Kernel, files: Vec<(KernelFile, &str)>) {
    let best = score(clean, &Blur::Matrix { rows: rows(clean) });
    for (KernelFile { blur, notes }, said) in files {
        let reached = score(clean, &blur);
        assert!(
            reached > best - 0.5 && notes.join("\n").contains(said),
            "{reached} of {best} dB, with {notes:?}"
        );
    }
}

#[test]
fn a_kernel_as_people_save_it_restores_within_half_a_decibel() {
    let streak = Blur::Motion { length: 11.0, angle: 30.0 }.kernel();
    for clean in
        [bell(1.8), framed(&streak, 25, [0, 0]), framed(&Blur::Disk { radius: 3.5 }.kernel(), 25, [0, 0])]
    {
        let mut hot = measured(&framed(&clean, 48, [0, 0]), 0.1, 0.003);
        hot.weights[100] += largest(&clean.weights) / 3.0;
        let forms = [
            (measured(&clean, 0.03, 0.001), "background is removed"),
            (measured(&clean, 0.0, 0.01), "background is removed"),
            (measured(&clean, 0.5, 0.0), "background is removed"),
            (hot, "background is removed"),
            (framed(&clean, 25, [13, 13]), "corner"),
            (measured(&framed(&clean, 64, [32, 32]), 0.05, 0.002), "corner"),
            (framed(&clean, 300, [0, 0]), "300×300 is cut"),
            (framed(&clean, 90, [20, 60]), "would move 20 pixels up and 30 pixels right"),
        ];
        assert_as_good(
            &clean,
            forms.iter().map(|(form, said)| (read_as(form, Tidying::Automatic), *said)).collect(),
        );
    }
}

#[test]
fn a_stack_gives_its_sharpest_page() {
    let pages = [4.0, 3.0, 2.2, 1.8, 2.4, 3.5].map(bell);
    let alone = |page: &Kernel| {
        let peak = largest(&page.weights);
        Kernel { weights: page.weights.iter().map(|weight| weight / peak).collect(), ..*page }
    };
    let noisy = pages.each_ref().map(|page| measured(page, 0.1, 0.005));
    let read = |pages: &[Kernel]| KernelFile::read(&stack(pages), "k.npy", Tidying::Automatic).unwrap();
    let files = [&pages, &pages.each_ref().map(alone), &noisy].map(|pages| (read(pages), "page 4 of 6"));
    assert_as_good(&pages[3], files.into());
}

#[test]
fn a_colour_map_is_undone_or_named() {
    let read = |name: &str| KernelFile::read(foreign_file(name), name, Tidying::Automatic);
    let known = ["viridis", "viridis_r", "inferno", "jet", "hot", "turbo", "bone"]
        .map(|map| (map, map.trim_end_matches("_r")));
    let files = known.into_iter().chain([("gray", ""), ("gray_r", "inverted")]);
    let files = files.map(|(map, said)| (read(&format!("bell-{map}.png")).unwrap(), said));
    assert_as_good(&read("bell.npy").unwrap().blur.kernel(), files.collect());
    for unknown in ["bell-gnuplot.png", "bell-Spectral.png"] {
        assert!(read(unknown).unwrap_err().to_string().contains("colour map"), "{unknown}");
    }
    let red = KernelFile::read(b"P3 3 1 255 40 0 0 200 0 0 40 0 0\n", "red.ppm", Tidying::Automatic).unwrap();
    assert_eq!(red.notes, ["its red, green and blue are averaged"]);
}

#[test]
fn an_off_centre_kernel_says_where_the_picture_will_move() {
    let (clean, moved) = (bell(1.5), framed(&Blur::Gaussian { size: 13, sigma: 1.5 }.kernel(), 25, [2, 22]));
    let file = read_as(&moved, Tidying::Automatic);
    assert_eq!(file.blur, Blur::Matrix { rows: rows(&moved) });
    assert_eq!(file.notes, ["it is off centre, so the picture will move 2 pixels up and 3 pixels right"]);
    // The blur that `score` applies moves the picture with the kernel, and restoring moves it back.
    assert!(score(&moved, &file.blur) > score(&clean, &file.blur) + 5.0);
}

#[test]
fn without_tidying_and_when_typed_a_matrix_stays_as_it_is() {
    let untidy = measured(&framed(&bell(1.5), 40, [20, 20]), 0.1, 0.01);
    let written = Blur::Matrix { rows: rows(&untidy) };
    assert_eq!(read_as(&untidy, Tidying::None).blur, written);
    assert_eq!(json!(rows(&untidy)).to_string().parse(), Ok(written));
    let dark = KernelFile::read(b"P2 3 3 1 1 1 1 1 0 1 1 1 1\n", "k.pgm", Tidying::None).unwrap();
    assert_eq!(dark.blur.kernel().at(1, 1), 0.0);
}

proptest! {
    #![proptest_config(seeded(600))]
    #[test]
    fn a_clean_kernel_is_left_alone(kind in 0..9, side in 1_usize..33, size in 0.5..6.0_f64, turn in 0.0..1.0_f64) {
        let radius = |x: f64, y: f64| libm::hypot(x - turn / 2.0, y * (1.0 + turn)) / size;
        let kernel = match kind {
            0 => Blur::Gaussian { size: side, sigma: size }.kernel(),
            1 => Blur::Disk { radius: 2.0 * size }.kernel(),
            2 => Blur::Motion { length: 4.0 * size + 1.0, angle: 180.0 * turn }.kernel(),
            3 => sampled(side, |_, _| 1.0),
            4 => sampled(side, |x, y| libm::exp(-radius(x, y).powi(2))),
            // Moffat's star, and Airy's rings.
            5 => sampled(side, |x, y| libm::pow(1.0 + radius(x, y).powi(2), -2.5)),
            6 => sampled(side, |x, y| (libm::j1(libm::hypot(x, y) * 3.0 / size + 1e-9) / (libm::hypot(x, y) * 3.0 / size + 1e-9)).powi(2)),
            // A sinc that shifts by part of a pixel.
            8 => sampled(side, |x, y| [x, y].map(|at| 3.0 * (at - turn / 2.0) + 1e-9).map(|t| libm::sin(t) / t).iter().product()),
            // A mirror lens out of focus.
            _ => sampled(side, |x, y| libm::exp(-(libm::hypot(x, y) - (side / 2) as f64 + turn).powi(2))),
        };
        let file = read_as(&kernel, Tidying::Automatic);
        prop_assert!(file.blur == Blur::Matrix { rows: rows(&kernel) }, "{:?}", file.notes);
    }

    #[test]
    fn any_matrix_gives_a_usable_kernel_or_an_error(width in 1_usize..40, height in 1_usize..12, seed: u64, power in 0..40) {
        let weights = noise(width * height, seed).iter().map(|value| (value.powi(power) * 20.0).round()).collect();
        if let Ok(file) = KernelFile::read(&stack(&[Kernel { width, height, weights }]), "k", Tidying::Automatic) {
            prop_assert!((file.blur.kernel().weights.iter().sum::<f64>() - 1.0).abs() < 1e-6);
        }
    }
}
