//! Files from other programs' writers, which tests/fixtures/files/generate.py makes and lists.

use proptest::prelude::*;
use serde::Deserialize;

use crate::imaging::file::about::{Resolution, Unit};
use crate::imaging::file::tone::Tone;
use crate::testing::{foreign_file, seeded};
use crate::{Photo, read_matrix};

#[derive(Deserialize)]
struct Case {
    name: String,
    /// The file of the right values, by page, row, column and channel.
    values: Option<String>,
    shape: Option<[usize; 4]>,
    tolerance: Option<f64>,
    note: Option<String>,
    refusal: Option<String>,
    /// In a refusal or in a note.
    complaint: Option<String>,
}

static CASES: std::sync::LazyLock<Vec<Case>> =
    std::sync::LazyLock::new(|| serde_json::from_slice(foreign_file("cases.json")).unwrap());

fn photo(name: &str) -> Photo {
    Photo::decode(foreign_file(name), name).unwrap_or_else(|error| panic!("{error}"))
}

fn sound_photos() -> impl Iterator<Item = (&'static Case, Photo)> {
    CASES.iter().filter(|case| case.values.is_some()).map(|case| (case, photo(&case.name)))
}

fn saved(photo: &Photo, name: &str) -> Photo {
    let path = tempfile::tempdir().unwrap();
    photo.save(path.path().join(name)).unwrap();
    Photo::open(path.path().join(name)).unwrap()
}

/// As the page saves it.
fn written(photo: &Photo) -> Photo {
    let mut bytes = Vec::new();
    photo.write(&mut bytes).unwrap();
    Photo::decode(&bytes, "copy").unwrap()
}

#[test]
fn each_file_gives_the_values_that_its_writer_was_given() {
    assert!(sound_photos().count() > 200);
    for (Case { name, values, shape, tolerance, note, .. }, photo) in sound_photos() {
        assert_eq!(Some([photo.pages(), photo.height, photo.width, photo.stride]), *shape, "{name}");
        for (index, &right) in foreign_file(values.as_ref().unwrap()).as_chunks().0.iter().enumerate() {
            let (value, right) = (photo.samples.stored(index), f64::from_le_bytes(right));
            let close = (value - right).abs() <= tolerance.unwrap() || (value.is_nan() && right.is_nan());
            assert!(close, "{name} has {value} at {index}, not {right}");
        }
        let notes = photo.notes().join("\n");
        assert!(
            notes.contains(note.as_deref().unwrap_or_default()) && !notes.contains("damaged"),
            "{name}: {notes}"
        );
    }
}

#[test]
fn the_others_are_refused_or_reported_by_their_true_cause() {
    for Case { name, refusal, complaint, .. } in CASES.iter() {
        let Some(cause) = refusal.as_ref().or(complaint.as_ref()) else { continue };
        let said = match Photo::decode(foreign_file(name), "file") {
            Ok(photo) if refusal.is_none() => photo.notes().join("\n"),
            outcome => outcome.expect_err(name).to_string(),
        };
        assert!(said.contains(cause), "{name}: {said}");
    }
}

#[test]
fn nothing_is_lost_between_the_wasm_modules_or_in_the_page_s_file() {
    for (Case { name, .. }, photo) in sound_photos() {
        let packed = photo.pack();
        let read = |from: usize, out: &mut [u8]| out.copy_from_slice(&packed[from..][..out.len()]);
        assert_eq!(format!("{:?}", Photo::unpack(packed.len(), read)), format!("{photo:?}"), "{name}");
        let copy = written(&photo);
        assert!(copy.samples == photo.samples && copy.about.shape == photo.about.shape, "{name}");
    }
}

#[test]
fn a_stack_keeps_its_pages_and_its_description() {
    for name in ["imagej.tif", "ome.tif", "cube.fits"] {
        let stack = photo(name);
        assert!(
            !stack.about.header.is_empty() && written(&stack).about.header == stack.about.header,
            "{name}"
        );
        for output in ["a.tif", "a.npy", "a.fits"] {
            assert!(saved(&stack, output) == stack, "{name} as {output}");
        }
    }
    assert!(String::from_utf8_lossy(&photo("cube.fits").about.header).contains("'M31"));

    let folder = tempfile::tempdir().unwrap();
    let (first, lines) = photo("imagej.tif").bound_for(&folder.path().join("a.png")).unwrap();
    assert!(first.pages() == 1 && lines[0].contains("cannot hold the pages after the first"), "{lines:?}");
    let (bands, colour) = (photo("bands.tif"), saved(&photo("bands.tif"), "a.png"));
    assert!(
        colour.channels() == 3 && (0..3).all(|plane| colour.stored(4, 5, plane) == bands.stored(4, 5, plane))
    );
    assert_eq!(saved(&colour, "a.fits"), bands);
}

#[test]
fn the_resolution_passes_between_all_formats_that_have_one() {
    let extensions = ["tif", "png", "jpg", "bmp"];
    for (from, to) in extensions.iter().flat_map(|from| extensions.map(|to| (from, to))) {
        let copy = saved(&photo(&format!("600-by-300.{from}")), &format!("a.{to}"));
        assert_eq!(
            copy.about.resolution,
            Some(Resolution { pixels: [600.0, 300.0], unit: Unit::Inch }),
            "{from}, {to}"
        );
    }
    assert_eq!(
        written(&photo("imagej.tif")).about.resolution,
        Some(Resolution { pixels: [2.5; 2], unit: Unit::None })
    );
}

#[test]
fn the_tone_curve_and_the_camera_are_known() {
    for (name, tone) in
        [("linear.png", Tone::Linear), ("gamma.png", Tone::Gamma(2.0)), ("cicp.png", Tone::Srgb)]
    {
        assert_eq!([photo(name).tone(), written(&photo(name)).tone()], [tone; 2], "{name}");
    }
    let plain = photo("600-by-300.jpg");
    assert!(photo("camera.jpg").is_from_camera() && !plain.is_from_camera() && plain.tone() == Tone::Unknown);

    let mut profiled = plain;
    let curves: [(&[u8], _); 4] = [
        (b"curv\0\0\0\0\0\0\0\0", Tone::Linear),
        (b"curv\0\0\0\0\0\0\0\x01\x02\x80", Tone::Gamma(2.5)),
        (b"curv\0\0\0\0\0\0\0\x03\0\0\x36\xcb\xff\xff", Tone::Srgb),
        (b"para\0\0\0\0\0\x03\0\0\0\x02\x66\x66", Tone::Srgb),
    ];
    for (curve, tone) in curves {
        profiled.about.profile =
            Some([&[0; 128], b"\0\0\0\x01gTRC\0\0\0\x90\0\0\0\x20".as_slice(), curve].concat());
        assert_eq!(profiled.tone(), tone);
    }
}

#[test]
fn a_matrix_comes_exactly_from_any_kind_of_file() {
    let matrix = |name: &str| read_matrix(foreign_file(name.split(':').next().unwrap()), name);
    let rows = matrix("f8.npy").unwrap();
    assert_eq!((rows.len(), rows[0].len(), rows[0][0]), (5, 7, -7.0 / 3.3));
    assert!(matrix("f8.mat") == Ok(rows.clone()) && matrix("f8.fits") == Ok(rows));
    assert_eq!(matrix("u1.npy").unwrap()[0][..3], [0.0, 11.0, 99.0]);
    assert_eq!(matrix("two.mat:A").unwrap()[0], matrix("vector.npy").unwrap()[0]);
    assert_ne!(matrix("two.mat:A"), matrix("two.mat:B"));
    let refusals =
        [("two.mat:C", "no array “C”"), ("stack.npy", "2 planes"), ("scaled.fits", "row 1, column 1 is NaN")];
    for (name, cause) in refusals {
        assert!(matrix(name).unwrap_err().to_string().contains(cause), "{name}");
    }
    let table = crate::imaging::matrix_file::as_table(foreign_file("f8.npy"), "a", Photo::decode).unwrap();
    assert_eq!(read_matrix(&table, "a"), matrix("f8.npy"));
    for table in ["BMI,age\n1,2", "P1,P2\n1,2", "P1 P2\n1 2"] {
        assert_eq!(read_matrix(table.as_bytes(), "a.csv"), Ok(vec![vec![1.0, 2.0]]));
    }
}

proptest! {
    #![proptest_config(seeded(1500))]
    #[test]
    fn a_truncated_file_never_gives_other_values_silently(case: prop::sample::Index, end: prop::sample::Index) {
        let name = &case.get(&CASES).name;
        let bytes = foreign_file(name);
        if let (Ok(cut), Ok(whole)) = (Photo::decode(&bytes[..end.index(bytes.len())], name), Photo::decode(bytes, name)) {
            prop_assert!(cut.samples == whole.samples || cut.notes().join("").contains("truncated"), "{name}");
        }
    }

    #[test]
    fn no_reader_of_ours_panics_on_a_changed_byte(case: prop::sample::Index, at: prop::sample::Index, byte: u8) {
        let name = &case.get(&CASES).name;
        let mut bytes = foreign_file(name).to_vec();
        let at = at.index(bytes.len().min(400));
        bytes[at] = byte;
        if let Err(error) = Photo::decode(&bytes, name) {
            prop_assert!(!error.to_string().contains("gave up"), "{error}");
        }
    }
}
