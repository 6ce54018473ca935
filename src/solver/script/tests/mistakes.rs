//! What is refused, and in which words.

use serde_json::json;

use super::{script, try_start};
use crate::solver::script::Script;
use crate::{Experiment, Solver};

const HEADER: &str = "param alpha = 0.5\nstate t = 1\n";

fn refusal(source: &str) -> String {
    Script::parse(source).err().unwrap_or_else(|| panic!("it passed: {source}")).message
}

#[test]
fn a_suggestion_mends_the_text() {
    for (wrong, right) in [
        ("next x = x - alpha*Fx", "next x = x - alpha*F(x)"),
        ("next x = x - αFx", "next x = x - alpha*F(x)"),
        ("next x = x - αF(x)", "next x = x - alpha*F(x)"),
        ("next x = x - alpha F(x)", "next x = x - alpha *F(x)"),
        ("next x = x + α(x − x⁻)", "next x = x + α*(x − x⁻)"),
        ("next x = 2x", "next x = 2*x"),
        ("next x = T(alhpa, x)", "next x = T(alpha, x)"),
        ("next x = x - grad(x)", "next x = x - F(x)"),
        ("next x = x/nrom(x)", "next x = x/norm(x)"),
        ("next x = x/k", "next x = x/n"),
        ("next x = x/(x - prev(x))", "next x = x/norm(x - prev(x))"),
        ("next x = |x|*x", "next x = norm(x)*x"),
        ("s = x*F(x); next x = s*x", "s = dot(x, F(x)); next x = s*x"),
        ("x = T(alpha, x)", "next x = T(alpha, x)"),
        ("t = t + 1; next x = x", "next t = t + 1; next x = x"),
        ("next X = x", "next x = x"),
        ("nxet x = x", "next x = x"),
        ("next x = if n = 1 then x else -x", "next x = if n == 1 then x else -x"),
        ("schedule s = fisat\nnext x = x", "schedule s = fista\nnext x = x"),
    ] {
        let source = format!("# 𝛼 takes two units\r\n{HEADER}{wrong}");
        let error = Script::parse(&source).err().unwrap_or_else(|| panic!("it passed: {wrong}"));
        let mut units: Vec<u16> = source.encode_utf16().collect();
        units.splice(error.from..error.to, error.suggestion.as_deref().unwrap_or("?").encode_utf16());
        let mended = String::from_utf16(&units).unwrap();
        assert!(error.line == 4 && mended.ends_with(&format!("\n{right}")), "{}: {mended}", error.message);
        Script::parse(&mended).unwrap();
    }
}

#[test]
fn errors_name_their_line_and_their_cause() {
    let mut unexpected = Vec::new();
    for (lines, expected) in [
        ("next x = x - alpha*Fx", "line 3: `Fx` is not known; did you mean `F(x)`?"),
        ("next x = x + alpha", "line 3: `x` is a vector and `alpha` is a number, so they cannot be added"),
        ("next x = alpha", "line 3: `x` is a vector, and this is a number"),
        ("z = T(alpha, x\n\nnext x = z", "line 3: this needs `)` at its end"),
        ("z = x + # more\nnext x = z", "line 3: this needs a value at its end"),
        ("next x = x)", "line 3: `)` closes nothing"),
        ("next x = x @ x", "line 3: `@` has no meaning here"),
        ("next x = if n > 1 then x", "line 3: this needs `else` at its end"),
        ("next x = ‖x*x", "line 3: this needs `‖` at its end"),
        ("z = x\n", "line 3: the method needs a line `next x = …`"),
        ("z = x\nz = x", "line 4: `z` was given on line 3, and a name is given once"),
        ("z = y\ny = x", "line 3: `y` is used before line 4 gives it"),
        ("s = s + 1", "line 3: `s` is given in terms of itself"),
        ("next x = x\nx⁺ = x", "line 4: `next x` is given twice"),
        ("next alpha = 1", "line 3: only `x` and states have a `next`"),
        ("next x = x⁺", "line 3: `next x` is used before a line has given it"),
        ("next x = T(x, alpha)", "line 3: `x` is a vector, and `T` takes its step size first"),
        ("next x = prox(x)", "line 3: `prox` is written `prox(a, v)`"),
        ("next x = prev(x, n)", "line 3: this must be a fixed whole number"),
        ("search a from 1 by 0.5\nnext x = x", "line 3: this search needs an `until`"),
        ("search a from 1\nuntil a < 1", "line 3: this needs `by` at its end"),
        ("search a from 1 by 0.5\nsearch b from 1 by 0.5", "line 4: the search of line 3 needs its `until`"),
        ("search a from 1 by 0.5\nuntil a", "line 4: `a` is a number, where a test"),
        ("until n > 1", "line 3: this `until` has no `search` above it"),
        ("while n < 3", "line 3: `while` begins no statement: the text is one iteration"),
        ("for k = 1:10", "line 3: `for` begins no statement"),
        ("s = 0 < n < 1", "line 3: a test compares two numbers"),
        ("n = 1", "line 3: `n` has a meaning of its own"),
        ("é = 1", "line 3: `é` cannot be a name"),
        ("param b = 1 in (0, 1)", "line 3: `1` lies outside its own range"),
        ("param b = alpha/2", "line 3: `alpha/2` is not a plain number"),
        ("param b = 1 \"open", "line 3: this needs `\"` at its end"),
        ("schedule s = fista(p = -1)", "line 3: `p` must be above 0"),
        ("schedule s = 1/(n - 1)", "line 3: this schedule is not a finite number at n = 1"),
        ("schedule s = alpha/n", "line 3: this schedule uses the unknown name `alpha`"),
    ] {
        let message = refusal(&format!("{HEADER}{lines}"));
        unexpected.extend((!message.starts_with(expected)).then(|| format!("{lines:?} gives {message}")));
    }
    assert!(unexpected.is_empty(), "{}", unexpected.join("\n"));
    assert!(refusal("").starts_with("line 1: the method needs"));
}

#[test]
fn every_limit_refuses_at_once_with_its_line() {
    let lines =
        |count: usize, line: &dyn Fn(usize) -> String| (1..=count).map(line).collect::<Vec<_>>().join("\n");
    let nested = |opening: &str| format!("s = {}", opening.repeat(2000));
    let sums = (1..=9).fold("1".to_owned(), |body, k| format!("sum({body} for k{k} in w)"));
    let mut cases = vec![
        ("#".repeat(1_000_000), "longer than the limit of 20000"),
        (format!("{} = 1", "a".repeat(41)), "longer than the limit of 40"),
        ("next x = prev(x, 1e9)".to_owned(), "past the limit of 32"),
        ("next x = prev(prev(x, 30), 30)".to_owned(), "past the limit of 32"),
        (lines(100, &|i| format!("state v{i} = x")), "more than 64 vectors"),
        (lines(100, &|i| format!("v{i} = F({i}*x)")), "more than 64 vectors"),
        (lines(501, &|i| format!("a{i} = 1")), "line 501: the limit is 500 statements"),
        (lines(100, &|i| format!("param p{i} = 1")), "the limit is 64 parameters"),
        (lines(9, &|i| format!("search a{i} from 1 by 0.5 until true")), "the limit is 8 searches"),
        (format!("s = n{}", "+n".repeat(3000)), "a chain of more than 256"),
        (format!("next x = x{}", "+x".repeat(100)), "more than 100 vectors"),
        (format!("next x = x{}", "+x".repeat(9000)), "more than 4000 operations"),
        (format!("param w = [1]\ns = {sums}"), "more than 4000 operations"),
        (format!("param p = 1{}", "+1".repeat(9000)), "is not a plain number"),
    ];
    let openings = ["(", "-", "not ", "‖", "√", "[", "F(", "2^", "if ", "||", "⟨x,"];
    cases.extend(openings.map(|opening| (nested(opening), "nested more than 40 deep")));
    for (source, expected) in cases {
        let message = refusal(&source);
        assert!(
            message.starts_with("line ") && message.contains(expected) && message.len() < 250,
            "{message}"
        );
    }
}

/// Unoptimised, it takes up to 1.5 MB. The page's tests try it on wasm's smaller stack.
#[test]
fn the_deepest_text_fits_in_an_ordinary_stack() {
    let chain = format!("next x = {}(n{})*x{}", "P(".repeat(37), "+n".repeat(210), ")".repeat(37));
    let run = move || super::start(&super::valley(), &script(&chain), 2).finish().sample.iteration;
    assert_eq!(std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap(), 2);
}

#[test]
fn an_experiment_bounds_what_its_texts_hold() {
    let greedy = script("next x = x + 0*F(prev(x, 28))");
    let error = |experiment: serde_json::Value| {
        Experiment::from_json(&experiment.to_string()).unwrap_err().to_string()
    };
    assert!(error(json!({ "solvers": vec![&greedy; 20] })).contains("the limit is 1024"));

    let long = script(&format!("param a = 1\nparam b = 1\nnext x = x #{}", "-".repeat(19_000)));
    assert!(error(json!({ "solvers": vec![&long; 6] })).contains("more than 100000 characters"));
    let axis = |parameter| json!({ "parameter": parameter, "from": 0, "to": 1, "count": 128 });
    let sweep = json!({ "x": axis("parameters.a"), "y": axis("parameters.b") });
    assert!(error(json!({ "solvers": [long], "sweep": sweep })).starts_with("sweep: has too many cells"));

    struct Vast;
    impl crate::Problem for Vast {
        fn start(&self) -> Vec<f64> {
            vec![0.0; 4 << 20]
        }
        fn operator(&mut self, _: &[f64], _: &mut [f64]) {}
        fn resolvent(&mut self, _: f64, _: &mut [f64]) {}
    }
    let refused =
        crate::Run::new(Vast, &Solver::from_json(&greedy.to_string()).unwrap(), &crate::Stop::after(1));
    assert!(refused.err().unwrap().to_string().contains("the limit is 1024 MB"));
}

#[test]
fn the_fields_of_a_typed_solver_are_checked() {
    let source = "param sigma = 1 in (0, 2)\nnext x = T(sigma, x)";
    for (solver, expected) in [
        (json!({ "method": "script" }), "solvers[0].source: is missing"),
        (script("next x = y"), "solvers[0].source: line 1: `y` is not known"),
        (
            json!({ "method": "script", "source": source, "file": "a" }),
            "solvers[0].file: stands in for `source`",
        ),
        (
            json!({ "method": "script", "source": source, "sigma": 1 }),
            "solvers[0].sigma: belongs in `parameters`",
        ),
        (
            json!({ "method": "script", "source": source, "parameters": { "sigam": 1 } }),
            "did you mean `sigma`?",
        ),
        (
            json!({ "method": "script", "source": source, "parameters": { "sigma": 2 } }),
            "parameters.sigma: must be",
        ),
        (
            json!({ "method": "script", "source": "next x = x", "parameters": { "a": 1 } }),
            "a: is not a known field",
        ),
        (json!({ "method": "scirpt" }), "did you mean `script`?"),
    ] {
        let error = try_start(&super::valley(), &solver, 1).err().unwrap().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
