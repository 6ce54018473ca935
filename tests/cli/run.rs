use proxlab::{Experiment, Photo};
use serde_json::{Value, json};

use crate::{Desk, parse, printed, untimed};

fn race() -> Value {
    json!({
        "problem": { "kind": "deblur", "crop": { "x": 90, "y": 40, "width": 32, "height": 24 } },
        "stop": { "iterations": 60, "checkpoints": [10] },
        "solvers": [{ "method": "imfbs" }, { "method": "fista", "label": "=../a_b" }, { "method": "fb", "step": 9 }]
    })
}

fn swept() -> Value {
    let mut experiment = race();
    experiment["sweep"] = json!({
        "solver": 1,
        "x": { "parameter": "step", "from": 0.5, "to": 3.5, "count": 4 },
        "y": { "parameter": "inertia.p", "from": 0.1, "to": 1, "count": 3, "log": true }
    });
    experiment
}

#[test]
fn json_is_the_librarys_summary_on_any_number_of_threads_and_writes_nothing() {
    let desk = Desk::with(&swept());
    let expected = Experiment::from_json(&swept().to_string()).unwrap().run().unwrap().to_json();
    for threads in ["1", "5"] {
        let output = desk.command("run race.json --json").env("RAYON_NUM_THREADS", threads).output().unwrap();
        assert!(output.stderr.is_empty(), "a progress bar belongs on a terminal");
        assert_eq!(untimed(&printed(output)), untimed(&expected));
    }
    assert_eq!(desk.files(""), ["race.json"]);
}

#[test]
fn the_table_shows_each_solver_even_if_it_diverged() {
    let desk = Desk::with(&race());
    let (table, summary) = (desk.run("run race.json"), parse(&desk.run("run race.json --json")));
    let lines: Vec<&str> = table.lines().collect();
    assert!(lines[1].contains(&format!("{:.3}", summary["solvers"][0]["psnr"].as_f64().unwrap())), "{table}");
    assert!(lines[3].starts_with("FB ") && lines[3].contains("diverged"), "{table}");
    assert!(table.contains("Checkpoints"));
    assert!(table.contains("\nFB: Outside its theorem, which needs 0 < αL < 2.\n"), "{table}");
    assert!(table.contains("\nIMFBS: Covered only from iteration 1,500 on"), "{table}");
    let coverage: Vec<_> =
        summary["solvers"].as_array().unwrap().iter().map(|row| &row["coverage"]).collect();
    assert_eq!(coverage, ["eventually", "covered", "outside"]);
}

#[test]
fn out_holds_pictures_a_trace_charts_and_tables() {
    let desk = Desk::with(&race());
    let summary = desk.run("run race.json --json --out new/folder");
    assert_eq!(untimed(&summary), untimed(&desk.run("run race.json --json")));
    assert_eq!(desk.read("new/folder/summary.json"), summary);
    assert_eq!(desk.files("new"), ["folder"]);
    for name in ["1-imfbs.png", "2-a-b.png", "3-fb.png", "blurred.png"] {
        let photo = Photo::open(desk.path("new/folder").join(name)).unwrap();
        assert_eq!((photo.width(), photo.height()), (32, 24));
    }
    let trace = desk.read("new/folder/trace.csv");
    let rows: Vec<&str> = trace.lines().filter(|line| line.starts_with("'=../a_b,fista,")).collect();
    assert_eq!(rows.len(), 61);
    assert!(rows[60].contains(&parse(&summary)["solvers"][1]["psnr"].to_string()));
    assert!(desk.read("new/folder/psnr-cost.svg").contains(">FB (diverged)<"));
    assert!(desk.read("new/folder/results.tex").contains(r"=../a\_b"));
}

#[test]
fn a_result_never_replaces_an_input() {
    let desk = Desk::with(&race());
    desk.run("run race.json --out .");
    let before = std::fs::read(desk.path("1-imfbs.png")).unwrap();
    let again = json!({ "problem": { "kind": "deblur", "observed": "1-imfbs.png" }, "solvers": [{ "method": "imfbs" }] });
    std::fs::write(desk.path("race.json"), again.to_string()).unwrap();
    desk.run("run race.json --out .");
    assert_eq!(std::fs::read(desk.path("1-imfbs.png")).unwrap(), before);
    assert!(desk.path("new-1-imfbs.png").exists());
}

#[test]
fn a_sweep_gives_a_grid_a_csv_and_a_heat_map() {
    let desk = Desk::with(&swept());
    let text = desk.run("run race.json --out out");
    assert!(text.contains("inertia.p \\ step") && text.contains("Best: "), "{text}");
    let csv = desk.read("out/sweep.csv");
    assert!(csv.starts_with("step,inertia.p,psnr,status,coverage\n0.5,0.1,"), "{csv}");
    assert_eq!(csv.lines().count(), 13);
    assert!(csv.contains("\n3.5,1,,diverged,outside"), "{csv}");
    let map = desk.read("out/sweep.svg");
    assert!(map.contains("Diverged or stalled") && map.contains("Covered by the theorem"));
}

#[test]
fn a_regression_reads_points_beside_its_file_and_draws_the_fits() {
    let desk = Desk::new();
    let experiment =
        json!({ "problem": { "kind": "regression", "points": "p.csv" }, "solvers": [{ "method": "fista" }] });
    std::fs::create_dir(desk.path("in")).unwrap();
    std::fs::write(desk.path("in/race.json"), experiment.to_string()).unwrap();
    std::fs::write(desk.path("in/p.csv"), "x,y\n0,1\n1,3\n2,2\n").unwrap();
    assert!(desk.run("run in/race.json --out out").contains("MSE"));
    // The three points, and one in the legend.
    assert_eq!(desk.read("out/fits.svg").matches("<circle").count(), 4);
}

#[test]
fn a_refusal_names_the_file_or_the_field_and_leaves_nothing_behind() {
    let fista = json!([{ "method": "fista" }]);
    let cases = [
        (
            json!({ "solvers": [{ "method": "fb", "stpe": 1 }] }),
            2,
            "race.json: solvers[0].stpe: is not a known",
        ),
        (json!({ "version": 2, "solvers": fista }), 2, "race.json: version"),
        (json!({ "problem": { "kind": "deblur", "truth": "lost.png" }, "solvers": fista }), 1, "lost.png"),
        (
            json!({ "problem": { "kind": "plane", "shape": "quartic" }, "solvers": fista }),
            2,
            "solvers[0]: fista needs",
        ),
    ];
    for (experiment, status, named) in cases {
        let desk = Desk::with(&experiment);
        let refusal = desk.refusal("run race.json --out out");
        assert!(refusal.0 == status && refusal.1.contains(named), "{refusal:?}");
        assert_eq!(desk.files(""), ["race.json"]);
    }
    let desk = Desk::with(&race());
    for (arguments, named) in
        [("run absent.json", "absent.json"), ("run race.json --out race.json", "is a file")]
    {
        let refusal = desk.refusal(arguments);
        assert!(refusal.0 == 1 && refusal.1.contains(named), "{refusal:?}");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_what_has_been_computed() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    let endless = json!({ "stop": { "iterations": 10_000_000 }, "solvers": [{ "method": "fb" }] });
    // On a busy machine the signal can come before the first iteration, so the wait grows.
    for milliseconds in [300, 2000, 10_000] {
        let desk = Desk::with(&endless);
        let mut child =
            desk.command("run race.json --json --out out").stdout(Stdio::piped()).spawn().unwrap();
        while !desk.path("out").exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(10));
        }
        std::thread::sleep(Duration::from_millis(milliseconds));
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        let output = child.wait_with_output().unwrap();
        let summary: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let Some(iteration @ 1..) = summary["solvers"][0]["iteration"].as_u64() else { continue };

        assert_eq!(output.status.code(), Some(130));
        assert_eq!(summary["solvers"][0]["status"], "running");
        assert!(
            desk.read("out/trace.csv").lines().last().unwrap().starts_with(&format!("FB,fb,{iteration},"))
        );
        assert_eq!(Photo::open(desk.path("out/1-fb.png")).unwrap().width(), 256);
        return;
    }
    panic!("nothing was kept");
}
