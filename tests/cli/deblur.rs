use proxlab::{Blur, Photo};

use crate::Desk;

/// A 16-bit edge, smeared over three pixels.
const EDGE: &str = "P2 8 1 65535 9000 9000 9000 24001 39000 54000 54000 54000\n";

fn desk() -> Desk {
    let desk = Desk::new();
    std::fs::write(desk.path("in.pgm"), EDGE).unwrap();
    std::fs::write(desk.path("k.csv"), "1;1;1\r\n").unwrap();
    desk
}

#[test]
fn an_edge_comes_back_by_any_kind_of_method_at_its_own_depth() {
    let desk = desk();
    for options in [
        "--kernel k.csv",
        "--blur motion:3 --method imfbs",
        r#"--blur [1,1,1] --method {"method":"fb-ls"} --iterations 900"#,
    ] {
        desk.run(&format!("deblur in.pgm {options} --lambda 1e-3 -o out.png"));
        let restored = Photo::open(desk.path("out.png")).unwrap();
        let values = restored.picture(None).unwrap().data().to_vec();
        assert!(restored.bits() == 16 && values[4] - values[3] > 0.6, "{options}: {values:?}");
    }
}

#[test]
fn the_kernel_one_without_a_regulariser_copies_the_picture() {
    let desk = desk();
    desk.run("deblur in.pgm --blur 1 --lambda 0 -o out.tif");
    assert_eq!(Photo::open(desk.path("out.tif")), Photo::open(desk.path("in.pgm")));
}

#[test]
fn a_found_kernel_is_saved_and_a_sharp_photo_is_left_alone() {
    let desk = desk();
    for name in ["linear-light.png", "truth-grey.png"] {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/photos/");
        std::fs::copy(format!("{folder}{name}"), desk.path(name)).unwrap();
    }
    let printed = desk.run("deblur linear-light.png --save-kernel found.csv --iterations 5 -o out.png");
    assert!(printed.contains("found a shake") && printed.contains("light: linear (auto"), "{printed}");
    assert!(matches!(Blur::open(desk.path("found.csv")), Ok(Blur::Matrix { rows }) if rows[0].len() > 9));

    assert!(desk.run("deblur truth-grey.png --blur auto -o out.png").contains("sharp already"));
    assert_eq!(Photo::open(desk.path("out.png")), Photo::open(desk.path("truth-grey.png")));
}

#[test]
fn a_refusal_names_its_cause_and_writes_nothing() {
    let desk = desk();
    std::fs::write(desk.path("cut.pgm"), "P5 10 10 255 abc").unwrap();
    let cases = [
        ("in.pgm --blur 1 -o ./in.pgm", 1, "would be replaced"),
        ("cut.pgm --blur 1 -o out.png", 1, "cut.pgm: this PNM file is truncated"),
        ("in.pgm --kernel none.csv -o out.png", 1, "none.csv"),
        ("in.pgm --blur 1 -o out.doc", 1, "must end in .png"),
        ("in.pgm --blur 1 -o nowhere/out.png", 1, "nowhere/out.png"),
        ("in.pgm --blur box:3 -o out.png", 2, "“box” is not a kind of blur"),
        ("in.pgm --blur 1 --lambda -1 -o out.png", 2, "lambda: must be 0 or more"),
        ("in.pgm --blur 1 --method fister -o out.png", 2, "fista"),
        ("in.pgm --region 0,0,9,1 -o out.png", 2, "must lie inside the 8×1 photo"),
        ("in.pgm --blur 1 --kernel-size 9 -o out.png", 2, "nothing to look for"),
        ("in.pgm --save-kernel in.pgm -o out.png", 1, "would be replaced"),
        ("in.pgm --save-kernel out.png -o out.png", 1, "also where the photo goes"),
        ("in.pgm --blur 1 --light linear --method fista -o out.png", 2, "linear light has none"),
        ("in.pgm --blur 1 --kernel k.csv -o out.png", 2, "cannot be used with"),
    ];
    for (arguments, status, cause) in cases {
        let (actual, message) = desk.refusal(&format!("deblur {arguments}"));
        assert!(actual == status && message.contains(cause), "{arguments}: {actual}, {message}");
    }
    assert_eq!(desk.files("."), ["cut.pgm", "in.pgm", "k.csv"]);
    assert_eq!(desk.read("in.pgm"), EDGE);
}
