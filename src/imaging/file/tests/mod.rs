mod foreign;

use super::Photo;
use super::samples::Samples;
use crate::Region;
use crate::testing::data_files;

/// A photo whose values all differ, at a depth of 8, 16 or 32 bits.
fn varied(stride: usize, bits: u16) -> Photo {
    let values = (0..5 * 3 * stride).map(|index| (index * 1009 + 7) % 65536);
    let samples = match bits {
        8 => Samples::Byte(values.map(|value| value as u8).collect()),
        16 => Samples::Word(values.map(|value| value as u16).collect()),
        _ => Samples::Float(values.map(|value| value as f32 / 65537.0).collect()),
    };
    let mut profile = vec![1; 131];
    profile[16..20].copy_from_slice(if stride < 3 { b"GRAY" } else { b"RGB " });
    let mut photo = Photo::new(5, 3, stride, samples);
    photo.about.profile = Some(profile);
    photo
}

fn message(bytes: &[u8]) -> String {
    Photo::decode(bytes, "in.png").unwrap_err().to_string()
}

#[test]
fn depth_alpha_and_profile_survive_a_round_trip() {
    let folder = tempfile::tempdir().unwrap();
    for stride in 1..=4 {
        for bits in [8, 16, 32] {
            let photo = varied(stride, bits);
            assert_eq!(Photo::decode(&photo.encode(), "a").as_ref(), Ok(&photo));
            let path = folder.path().join("a.TIF");
            photo.save(&path).unwrap();
            assert_eq!(Photo::open(&path), Ok(photo));
        }
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 1, "no temporary file stays behind");
}

#[test]
fn poorer_formats_say_what_they_lose_and_keep_the_look() {
    let folder = tempfile::tempdir().unwrap();
    let photo = varied(4, 16);
    let cases: [(_, &[_]); 4] = [
        ("a.png", &[]),
        ("a.webp", &["16-bit values"]),
        ("a.ppm", &["transparency", "a colour profile"]),
        ("a.bmp", &["16-bit values", "transparency", "a colour profile"]),
    ];
    for (name, losses) in cases {
        let path = folder.path().join(name);
        assert_eq!(photo.losses_in(&path).unwrap(), losses);
        photo.save(&path).unwrap();
        let (before, after) =
            (photo.picture(None).unwrap(), Photo::open(&path).unwrap().picture(None).unwrap());
        assert!(before.data.iter().zip(&after.data).all(|(a, b)| (a - b).abs() <= 1.0 / 255.0), "{name}");
    }
    assert!(photo.losses_in(folder.path().join("a.gif")).is_err());
    assert!(photo.losses_in(folder.path().join("missing/a.png")).is_err());
}

#[test]
fn a_region_gives_planes_and_must_lie_inside() {
    let photo = Photo::decode(b"P3 2 1 255 1 2 3 4 5 6\n", "a.ppm").unwrap();
    let region = Region { x: 1, y: 0, width: 1, height: 1 };
    assert_eq!(photo.picture(Some(region)).unwrap().data, [4.0 / 255.0, 5.0 / 255.0, 6.0 / 255.0]);
    for outside in
        [Region { width: 2, ..region }, Region { height: 0, ..region }, Region { y: usize::MAX, ..region }]
    {
        assert!(photo.picture(Some(outside)).unwrap_err().to_string().starts_with("problem.crop: "));
    }
    assert_eq!(Photo::decode(&photo.picture(None).unwrap().to_png(), "a.png"), Ok(photo));
}

#[test]
fn refusals_name_the_file_and_the_cause() {
    assert_eq!(message(b""), "in.png: the file is empty");
    assert!(message(b"hello").contains("not a picture"));
    assert!(message(b"\0\0\0\x1cftypavif\0\0\0\0avifmif1").contains("AVIF"));
    assert!(message(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic").contains("HEIC"));
    assert!(message(b"P5 60000 60000 255 ").contains("60000×60000 pixels is too large"));
    assert!(message(b"P5 10 10 255 abc").contains("truncated"));
    let undefined = Photo::new(2, 1, 1, Samples::Float(vec![f32::INFINITY, f32::NAN]));
    assert!(message(&undefined.encode()).contains("every value is NaN"));
    let hdf5 = message(b"MATLAB 7.3 MAT-file, Platform: GLNXA64");
    assert!(hdf5.contains("MATLAB 7.3") && hdf5.contains("-v7"));
    for raw in [b"IIRO\x08\0\0\0".as_slice(), b"IIU\0\x18\0\0\0", b"FUJIFILMCCD-RAW ", b"\0\0\0\x18ftypcrx "]
    {
        assert!(message(raw).contains("raw file; develop it"));
    }
}

#[test]
fn a_missing_value_is_shown_as_its_neighbours_and_stays_missing() {
    let values = vec![0.25, f32::NAN, 0.75, f32::NAN, f32::INFINITY, f32::NAN];
    let photo = Photo::decode(&Photo::new(6, 1, 1, Samples::Float(values)).encode(), "a.tif").unwrap();
    assert_eq!(photo.notes(), ["4 values are NaN or infinite, and taken as missing"]);
    assert_eq!(photo.picture(None).unwrap().data, [0.25, 0.5, 0.75, 0.75, 0.5, 0.5]);
    let mut restored = photo.clone();
    (1..6).filter(|&x| x != 2).for_each(|x| restored.blend(&photo, [x, 0, 0], 0.1, 1.0));
    assert!(photo.has_missing() && photo.value(4, 0, 0).is_nan() && restored == photo);
}

#[test]
fn a_panic_in_a_decoder_becomes_a_fault() {
    let outcome = super::fault::without_panics::<()>(|| panic!("out of bounds"));
    assert!(matches!(outcome, Err(super::fault::Fault::Damaged(_))));
}

#[test]
fn floats_beyond_one_are_scaled_for_the_solvers() {
    let file = Photo::new(2, 1, 1, Samples::Float(vec![-50.0, 200.0])).encode();
    assert_eq!(Photo::decode(&file, "a.tif").unwrap().picture(None).unwrap().data, [-0.25, 1.0]);
}

#[test]
fn every_exif_orientation_comes_out_upright() {
    let corner = Region { x: 0, y: 0, width: 600, height: 400 };
    let mut upright = None;
    for path in data_files("formats/exif") {
        let photo = Photo::open(&path).unwrap();
        assert_eq!((photo.width, photo.height), (1800, 1200));
        let data = photo.picture(Some(corner)).unwrap().data;
        let first = upright.get_or_insert_with(|| data.clone());
        let error = data.iter().zip(first).map(|(a, b)| (a - *b).abs()).sum::<f64>() / data.len() as f64;
        assert!(error < 0.02, "{path:?} differs by {error}");
    }
}

#[test]
fn every_sample_file_opens_and_no_truncated_one_gives_other_pixels() {
    for path in [data_files("formats/png"), data_files("formats/misc")].concat() {
        let bytes = std::fs::read(&path).unwrap();
        if let Some(format @ ("avif" | "heic")) = path.extension().and_then(|extension| extension.to_str()) {
            assert!(message(&bytes).contains(&format.to_uppercase()));
            continue;
        }
        let whole = Photo::open(&path).unwrap();
        assert_eq!(whole.jpeg_step() > 0.0, path.extension().unwrap() == "jpg", "{path:?}");
        let copy = Photo::decode(&whole.encode(), "copy").unwrap();
        assert!((&copy.samples, &copy.about.profile) == (&whole.samples, &whole.about.profile), "{path:?}");
        for tenths in 1..10 {
            match Photo::decode(&bytes[..bytes.len() * tenths / 10], "cut") {
                Ok(photo) if photo.notes().iter().any(|note| note.contains("truncated")) => {}
                // Only metadata or later frames were cut off.
                Ok(photo) => assert!(photo.samples == whole.samples, "{path:?} cut at {tenths}/10"),
                Err(error) => assert!(error.to_string().contains("truncated"), "{path:?}: {error}"),
            }
        }
    }
}

#[test]
fn an_excerpt_shows_what_its_region_shows() {
    let region = Region { x: 1, y: 1, width: 3, height: 2 };
    for (stride, bits) in [(1, 8), (2, 16), (4, 8), (3, 32)] {
        let photo = varied(stride, bits);
        let excerpt = Photo::decode(&photo.excerpt(region).unwrap().unwrap(), "part").unwrap();
        assert_eq!(excerpt.picture(None), photo.picture(Some(region)));
    }
}

#[test]
fn pixels_from_a_browser_lose_the_channels_that_they_do_not_use() {
    let photo = Photo::from_rgba(2, 1, vec![9, 9, 9, 255, 51, 51, 51, 255], "a.avif");
    assert_eq!(photo, Photo::decode(b"P2 2 1 255 9 51\n", "a.pgm"));
}

#[test]
fn a_thumbnail_averages_and_never_enlarges() {
    let photo = Photo::decode(b"P2 4 2 4 0 2 4 4 2 0 4 4\n", "a.pgm").unwrap();
    let small = photo.thumbnail(2);
    assert_eq!((small.width, small.height), (2, 1));
    crate::testing::assert_close(&small.data, &[0.25, 1.0], 0.005);
    assert_eq!(Ok(photo.thumbnail(100)), photo.picture(None));
}
