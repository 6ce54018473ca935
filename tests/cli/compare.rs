//! Many cases, and `proxlab tune`.

use proxlab::{Experiment, TuneOptions};
use serde_json::{Value, json};

use crate::{Desk, parse, printed, untimed};

fn starts() -> Value {
    json!({
        "problem": { "kind": "plane" },
        "stop": { "cost": 60 },
        "solvers": [{ "method": "fb" }, { "method": "fista" }, { "method": "fb-ls", "label": "LS_1" }],
        "vary": { "problem.start": [[-3, 0.5], [2, 2], [1, -2]], "solvers.0.step": [1, 9] },
    })
}

#[test]
fn cases_are_those_of_the_library_on_any_number_of_threads() {
    let desk = Desk::with(&starts());
    let expected = Experiment::from_file(desk.path("race.json")).unwrap().run().unwrap().to_json();
    for (threads, out) in [("1", ""), ("5", "--out out")] {
        let mut command = desk.command(&format!("run race.json --json {out}"));
        assert_eq!(
            untimed(&printed(command.env("RAYON_NUM_THREADS", threads).output().unwrap())),
            untimed(&expected)
        );
    }
    let text = desk.run("run race.json");
    assert!(text.contains("over 6 cases") && text.contains("3/6") && text.contains(" ± "), "{text}");
    assert!(desk.read("out/means.tex").contains(r"LS\_1") && desk.read("out/means.md").contains("**"));
    assert!(desk.read("out/profile.svg").contains("99% of the best gain in Distance"));

    // The cost in the file is that of a run which stops at the target in the file.
    let runs = desk.read("out/cases.csv");
    assert_eq!(runs.lines().count(), 1 + 6 * 3);
    let fista: Vec<f64> =
        runs.lines().nth(2).unwrap().rsplit(',').take(2).map(|n| n.parse().unwrap()).collect();
    let stop = json!({ "target": { "metric": "distance", "value": fista[1] } });
    let alone = json!({ "problem": { "kind": "plane" }, "stop": stop, "solvers": [{ "method": "fista" }] });
    assert_eq!(parse(&Desk::with(&alone).run("run race.json --json"))["solvers"][0]["cost"], fista[0]);
}

#[test]
fn at_equal_iterations_the_profile_still_gives_each_solver_the_same_cost() {
    // The second takes the steps of the first two at a time.
    let double = json!({ "method": "script", "source": "next x = T(1, T(1, x))" });
    let desk = Desk::with(&json!({
        "problem": { "kind": "plane" },
        "stop": { "iterations": 20 },
        "solvers": [{ "method": "fb" }, double],
        "vary": { "problem.condition": [20] },
    }));
    assert!(desk.run("run race.json --out out").contains("did not spend equal costs"));
    assert!(desk.read("out/profile.csv").contains("FB,1,1\n"));
}

#[test]
fn a_case_that_cannot_run_is_refused_before_any_does() {
    let endless = |vary| {
        let problem = json!({ "kind": "deblur", "crop": { "x": 0, "y": 0, "width": 16, "height": 16 } });
        json!({ "problem": problem, "stop": { "iterations": 1e7 }, "solvers": [{ "method": "fb" }], "vary": vary })
    };
    let desk = Desk::with(&endless(json!({ "problem.truth": ["sample:text", "lost.png"] })));
    let (status, message) = desk.refusal("run race.json");
    assert!(status == 1 && message.contains("vary: where problem.truth = lost.png: "), "{message}");
    let desk = Desk::with(&endless(json!({ "problem": [{ "kind": "plane", "shape": "quartic" }] })));
    let (status, message) = desk.refusal("run race.json");
    assert!(
        status == 2 && message.contains("quartic") && message.contains("solvers[0]: fb needs"),
        "{message}"
    );
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_the_cases_that_have_ended() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    let experiment = json!({
        "problem": { "kind": "deblur", "crop": { "x": 0, "y": 0, "width": 32, "height": 32 } },
        "stop": { "iterations": 1 },
        "solvers": [{ "method": "fb" }],
        "vary": { "stop.iterations": [1, 2, 1e7, 3] },
    });
    // On a busy machine the signal can come too early, so the wait grows.
    for milliseconds in [300, 2000, 10_000] {
        let desk = Desk::with(&experiment);
        let mut command = desk.command("run race.json --json --out out");
        let mut child = command.env("RAYON_NUM_THREADS", "1").stdout(Stdio::piped()).spawn().unwrap();
        while !desk.path("out").exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(10));
        }
        std::thread::sleep(Duration::from_millis(milliseconds));
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        let output = child.wait_with_output().unwrap();
        let summary: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        if summary["cases"][1].is_object() {
            assert_eq!((output.status.code(), summary["cases"].as_array().unwrap().len()), (Some(130), 2));
            return assert!(desk.read("out/means.md").contains("2 of 4 cases"));
        }
    }
    panic!("nothing was kept");
}

#[test]
fn tune_finds_what_the_library_does() {
    let desk = Desk::with(&starts());
    let mut options = TuneOptions::default();
    (options.runs, options.seed) = (11, 3);
    let expected = Experiment::from_file(desk.path("race.json")).unwrap().tune(&options).unwrap();
    let output =
        desk.command("tune race.json --runs 11 --seed 3 --json").env("RAYON_NUM_THREADS", "5").output();
    assert_eq!(untimed(&printed(output.unwrap())), untimed(&expected.to_json()));
    assert!(desk.run("tune race.json --runs 11 --seed 3 --out tuned.json").contains("step 1 → "));
    assert_eq!(desk.read("tuned.json").trim(), expected.experiment.to_json());

    for (flag, value) in [("--runs", "0"), ("--runs", "2001"), ("--metric", "psnr"), ("--metric", "pnsr")] {
        let (status, message) = desk.refusal(&format!("tune race.json {flag} {value}"));
        assert!(status == 2 && message.contains(flag), "{message}");
    }
}

#[test]
fn a_tuned_experiment_finds_its_pictures_from_another_folder() {
    let problem = json!({ "kind": "deblur", "truth": "own.png" });
    let desk =
        Desk::with(&json!({ "problem": problem, "stop": { "cost": 1 }, "solvers": [{ "method": "fb" }] }));
    std::fs::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/grey.png"), desk.path("own.png"))
        .unwrap();
    desk.run("tune race.json --runs 2 --out elsewhere/tuned.json");
    desk.run("run elsewhere/tuned.json");
    desk.run("tune race.json --runs 2 --out race.json");
    assert!(desk.read("new-race.json").contains(r#""own.png""#));
}
