use serde_json::json;

use super::*;
use crate::{Case, Coverage, Metric, Sample, Status, Target};

/// A case in which each solver ends on a PSNR at a cost. A PSNR of 99 stands for a run that stalled.
fn case(ends: [(f64, f64); 3], target: Option<f64>) -> Measured {
    let row = |(label, (psnr, cost)): (&str, (f64, f64))| Row {
        label: label.into(),
        method: "fb",
        status: if psnr == 99.0 { Status::Stalled } else { Status::Finished },
        coverage: Coverage::Covered,
        caveat: None,
        sample: Sample { psnr: Some(psnr), cost, ..Sample::default() },
        checkpoints: Vec::new(),
    };
    let solvers = ["A", "=B_1", "C"].into_iter().zip(ends).map(row).collect();
    let values = [("problem.truth".to_owned(), json!("a,b.png"))].into_iter().collect();
    let target = target.map(|value| Target { metric: Metric::Psnr, value });
    Measured { case: Case { values, solvers }, metric: Metric::Psnr, target, chased: None }
}

fn lines(text: &str) -> Vec<String> {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn a_solver_that_fails_is_never_the_best() {
    let cases = [
        case([(20.0, 8.0), (21.0, 8.0), (99.0, 8.0)], None),
        case([(22.0, 8.0), (23.0, 8.0), (40.0, 8.0)], None),
        case([(27.0, 8.0), (28.0, 8.0), (28.0, 8.0)], None),
    ];
    let report = CaseReport::new(&cases, 5).unwrap();
    assert_eq!(
        lines(&report.means().to_text())[1..],
        [
            "A 0/3 0/3 23.000 ± 3.606 0.0 ± 0.0 8.0 ± 0.0",
            "=B_1 2/3 0/3 *24.000 ± 3.606 0.0 ± 0.0 8.0 ± 0.0",
            "C 2/3 1/3 34.000 ± 8.485 0.0 ± 0.0 8.0 ± 0.0",
        ]
    );
    assert!(report.caption().contains("3 of 5 cases") && report.caption().contains("left out of the means"));

    let [runs, statistics, markdown, latex, ..] = report.files().map(|(_, text)| text);
    assert_eq!(lines(&runs)[3], r#""a,b.png",C,fb,stalled,covered,0,99,0,8,0,,"#);
    assert!(statistics.contains(&format!("'=B_1,psnr,3,3,24,{},21,28,true\n", 13f64.sqrt())), "{statistics}");
    assert!(markdown.contains("**24.000 ± 3.606**") && markdown.contains(r"=B\_1"), "{markdown}");
    assert!(
        latex.contains(r"{\boldmath$24.000 \pm 3.606$}") && latex.contains(r" $23.000 \pm 3.606$"),
        "{latex}"
    );
}

#[test]
fn the_profile_counts_a_missed_target_as_never() {
    let cases = [
        [(30.0, 10.0), (30.0, 20.0), (29.0, 1.0)],
        [(31.0, 40.0), (30.0, 10.0), (30.0, 10.0)],
        [(30.0, 6.0), (30.0, 12.0), (99.0, 1.0)],
        [(30.0, 4.0), (30.0, 4.0), (10.0, 1.0)],
    ]
    .map(|ends| case(ends, Some(30.0)));
    let report = CaseReport::new(&cases, 4).unwrap();
    assert_eq!(
        lines(&report.profile_steps().to_csv())[1..],
        ["A,1,0.75", "A,4,1", "'=B_1,1,0.5", "'=B_1,2,1", "C,1,0.25"]
    );
    let means = lines(&report.means().to_text());
    assert!(means[2].starts_with("=B_1 2/4 4/4 0/4 *11.5 ± 6.6 30.000"), "{means:?}");
    assert!(means[3].starts_with("C 1/4 1/4 1/4 10.0 23.000"), "{means:?}");
    assert!(report.profile().contains("Cost to reach PSNR (dB) ≥ 30"));
}
