//! Stacks, arrays and untidy kernels, from the command line.

use proxlab::{Photo, read_matrix};
use serde_json::json;

use crate::Desk;

/// A `.npy` file of 32-bit floats.
fn npy(shape: &str, values: impl IntoIterator<Item = f32>) -> Vec<u8> {
    let header = format!("{{'descr': '<f4', 'fortran_order': False, 'shape': ({shape})}}\n");
    let values: Vec<u8> = values.into_iter().flat_map(f32::to_le_bytes).collect();
    [b"\x93NUMPY\x01\0".as_slice(), &[header.len() as u8, 0], header.as_bytes(), &values].concat()
}

/// An edge that is smeared over three pixels, as a row.
const EDGE: [f32; 8] = [0.1, 0.1, 0.1, 0.3, 0.5, 0.7, 0.7, 0.7];

/// What a command that succeeds says on standard error.
fn remarks(desk: &Desk, arguments: &str) -> String {
    let output = desk.command(arguments).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{said}");
    said
}

#[test]
fn every_page_of_a_stack_is_restored_or_its_loss_is_named() {
    let desk = Desk::new();
    let pages = [EDGE, EDGE, EDGE.map(|value| 0.8 - value), EDGE.map(|value| 0.8 - value)];
    std::fs::write(desk.path("in.npy"), npy("2, 2, 8", pages.concat())).unwrap();
    let restore = |out: &str| remarks(&desk, &format!("deblur in.npy --blur [1,1,1] --lambda 1e-3 -o {out}"));
    assert!(restore("out.npy").contains("note: in.npy: its 2×2×8 array is read as 2 pages"));
    let bytes = std::fs::read(desk.path("out.npy")).unwrap();
    let values: Vec<f32> =
        bytes[bytes.len() - 128..].as_chunks().0.iter().map(|&b| f32::from_le_bytes(b)).collect();
    assert!(values[4] - values[3] > 0.5 && values[27] - values[28] > 0.5, "{values:?}");

    restore("out.fits");
    assert_eq!(Photo::open(desk.path("out.fits")), Photo::open(desk.path("out.npy")));
    assert!(restore("out.png").contains("out.png cannot hold the pages after the first"));
}

#[test]
fn a_kernel_is_tidied_with_a_note_unless_it_is_to_be_exact() {
    let desk = Desk::new();
    std::fs::write(desk.path("in.npy"), npy("8,", EDGE)).unwrap();
    let wrapped = (0..25).map(|index| if index == 0 { 1.0 } else { 0.0 });
    std::fs::write(desk.path("k.npy"), npy("5, 5", wrapped)).unwrap();
    let said = remarks(&desk, "deblur in.npy --kernel k.npy --lambda 0 -o out.npy");
    assert_eq!(said, "note: k.npy: its origin is in a corner, and is moved to the centre\n");
    let row = &read_matrix(&std::fs::read(desk.path("out.npy")).unwrap(), "out").unwrap()[0];
    assert!(row.iter().zip(EDGE).all(|(ours, theirs)| (ours - f64::from(theirs)).abs() < 1e-6), "{row:?}");

    let said = remarks(&desk, "deblur in.npy --kernel k.npy --exact-kernel --lambda 0 -o out.npy");
    assert!(said.contains("the picture will move 2 pixels down and 2 pixels right"), "{said}");
}

#[test]
fn a_race_takes_arrays_and_says_what_it_leaves_out() {
    let race =
        |problem| json!({ "problem": problem, "stop": { "iterations": 1 }, "solvers": [{ "method": "fb" }] });
    let desk = Desk::with(&race(json!({ "kind": "deblur", "truth": "in.npy" })));
    std::fs::write(desk.path("in.npy"), npy("2, 2, 8", [EDGE; 4].concat())).unwrap();
    assert!(remarks(&desk, "run race.json").contains("problem.truth: only the first of its 2 pages"));

    let desk = Desk::with(&race(json!({ "kind": "regression", "points": "in.npy" })));
    std::fs::write(desk.path("in.npy"), npy("4, 2", EDGE)).unwrap();
    desk.run("run race.json");
}
