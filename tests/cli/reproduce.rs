use std::path::Path;

use crate::{Desk, parse, untimed};

const GREY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/grey.png");

#[test]
fn it_writes_each_blurs_tables_charts_and_pictures() {
    let desk = Desk::new();
    std::fs::copy(GREY, desk.path("mine.png")).unwrap();
    let text = desk.run("reproduce IFBAS --image mine.png");
    assert_eq!(desk.files("reproduced/ifbas"), ["README.md", "disk", "gaussian", "motion"]);
    for account in [text, desk.read("reproduced/ifbas/README.md")] {
        for part in ["40.1099", "mine.png. The paper used a colour photo", "At equal cost", " ours "] {
            assert!(account.contains(part), "{part} is not in {account}");
        }
    }
    let files = desk.files("reproduced/ifbas/disk");
    for name in ["4-ifbas.png", "comparison.tex", "equal-cost.md", "psnr-iteration.svg", "trace.csv"] {
        assert!(files.contains(&name.into()), "{name}");
    }
    let again = desk.run("run reproduced/ifbas/disk/experiment.json --json");
    assert_eq!(untimed(&again), untimed(&desk.read("reproduced/ifbas/disk/summary.json")));
    let budgeted = parse(&desk.read("reproduced/ifbas/disk/equal-cost.json"));
    assert_eq!(
        (&budgeted["solvers"][2]["iteration"], &budgeted["solvers"][2]["gradients"]),
        (&450.into(), &900.into())
    );
}

#[test]
fn it_refuses_what_it_does_not_know_before_writing() {
    let desk = Desk::new();
    let cases = [
        ("reproduce fista", 2, "imfbs"),
        ("reproduce idfb --only disk", 2, "table1"),
        ("reproduce --image lost.png", 1, "lost.png"),
    ];
    for (arguments, status, named) in cases {
        let refusal = desk.refusal(arguments);
        assert!(refusal.0 == status && refusal.1.contains(named), "{refusal:?}");
    }
    assert!(desk.files("").is_empty());
}

#[test]
fn the_classic_cameraman_gives_the_idfb_papers_table_1() {
    let Some(data) = std::env::var_os("PROXLAB_DATA") else {
        return eprintln!("skipped: PROXLAB_DATA does not name the folder with classic/cameraman.png");
    };
    let desk = Desk::new();
    std::fs::copy(Path::new(&data).join("classic/cameraman.png"), desk.path("cameraman.png")).unwrap();
    desk.run("reproduce idfb --only table1 --image cameraman.png");
    let summary = parse(&desk.read("reproduced/idfb/table1/summary.json"));
    // The last is the first row, with the θ that we infer.
    let published = [
        (1, 31.096, 0.05, 0.6081),
        (2, 28.721, 0.05, 0.5717),
        (3, 33.051, 0.25, 0.6708),
        (4, 31.554, 0.05, 0.6193),
    ];
    for (row, psnr, tolerance, ssim) in published {
        let row = &summary["solvers"][row];
        assert!((row["psnr"].as_f64().unwrap() - psnr).abs() <= tolerance, "{row} against {psnr}");
        assert!((row["ssim"].as_f64().unwrap() - ssim).abs() <= 0.007, "{row} against {ssim}");
    }
}
