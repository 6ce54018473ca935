use serde_json::json;

use crate::{Desk, parse};

fn desk(solvers: serde_json::Value) -> Desk {
    let desk = Desk::new();
    let experiment =
        json!({ "problem": { "kind": "plane" }, "stop": { "iterations": 20 }, "solvers": solvers });
    std::fs::create_dir(desk.path("work")).unwrap();
    std::fs::write(desk.path("work/race.json"), experiment.to_string()).unwrap();
    desk
}

#[test]
fn a_file_beside_the_experiment_runs_however_it_was_saved() {
    let typed = json!({ "method": "script", "file": "mine.prox", "parameters": { "sigma": 5 } });
    let desk = desk(json!([{ "method": "imfbs", "sigma": 5 }, typed]));
    let text =
        format!("\u{feff}{}", desk.run("methods imfbs --source").replace("alpha", "α").replace('\n', "\r\n"));
    for bytes in [text.clone().into_bytes(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        std::fs::write(desk.path("work/mine.prox"), bytes).unwrap();
        let rows = &parse(&desk.run("run work/race.json --json"))["solvers"];
        for field in ["point", "cost", "rejected", "step"] {
            assert_eq!(rows[0][field], rows[1][field]);
        }
        assert_eq!(json!([rows[1]["method"], rows[1]["label"]]), json!(["script", "IMFBS 2"]));
    }
}

#[test]
fn a_wrong_text_is_refused_with_its_line() {
    let desk = desk(json!([{ "method": "script", "file": "mine.prox" }]));
    let (status, message) = desk.refusal("run work/race.json");
    assert!(status == 1 && message.contains("mine.prox: cannot be read"), "{message}");
    for (text, expected) in [
        ("# Mine\n\nnext x = x - Fx".to_owned(), "line 3: `Fx` is not known; did you mean `F(x)`?"),
        ("\nnext x = prev(x, 99)".to_owned(), "line 2: `99` is past the limit of 32"),
        ("α".repeat(1 << 20), "line 1: the text is longer than the limit"),
    ] {
        std::fs::write(desk.path("work/mine.prox"), text).unwrap();
        for command in ["run work/race.json", "methods work/mine.prox"] {
            let (status, message) = desk.refusal(command);
            assert!(status == 2 && message.contains(expected), "{message}");
        }
    }
}

#[test]
fn methods_typesets_a_text_and_tries_to_break_it() {
    let desk = Desk::new();
    std::fs::write(desk.path("mine.prox"), "# 100% \\mine\nparam a = 2.1 in (0, 3]\nnext x = T(a/L, x)")
        .unwrap();
    let latex = desk.run("methods mine.prox --latex");
    assert!(
        latex.contains(r"\caption{100\% \textbackslash{}mine}") && latex.contains(r"$a \in (0, 3]$"),
        "{latex}"
    );

    let attempts = desk.run("methods mine.prox --break");
    let mut lines = attempts.lines();
    assert_eq!(lines.next(), Some("A wide valley: diverged"));
    std::fs::write(desk.path("race.json"), lines.next().unwrap()).unwrap();
    assert_eq!(parse(&desk.run("run race.json --json"))["solvers"][0]["status"], "diverged");
}
