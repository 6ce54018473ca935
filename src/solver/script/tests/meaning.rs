//! What texts compute, and what that costs.

use serde_json::{Value, json};

use super::{interrupted, outcome, script, start, try_start, valley};
use crate::solver::script::library::{EXAMPLES, library};
use crate::{Coverage, Experiment, Sample, Solver, Status};

const IMFBS: &str = r#"# IMFBS, by Kankam, Cholamjiak and Cholamjiak
param sigma = 0.2 in (0, inf) "first step to try"
param theta = 0.4 in (0, 1)
param delta = 0.4
param rho = 0.4
param mu1 = 0.4
schedule inertia = fista
state mu = mu1

z = x + inertia*(x - prev(x))
search alpha from sigma by theta
    p = prox(alpha, z - alpha*F(z))
until alpha*norm(F(p) - F(z)) <= delta*norm(p - z)
r = T(mu, p)
next x = r + mu*(F(p) - F(r))
next mu = min(mu, rho*norm(p - r)/norm(F(p) - F(r)))
"#;

const PASTED: &str = "\u{feff}param σ = 0.2 ∈ (0, ∞) “first step”\r
param 𝜃 = 2/5; param δ = .4; param \\rho = 4e-1\r
param μ₁ = 0.4\r
schedule θₙ = fista(r = 4)\r
state μ = mu1\r
𝑧 := x\u{a0}+ θₙ·(x − x⁻)\r
search α from σ by θ\r
\tp = prox(alpha,  # a comment\r
\t\tz − α⋅∇f(z))\r
until δ×||z − p|| ≥ α·‖∇f(p) – ∇f(z)‖\r
r = T(μ, p)\r
x⁺ = r\r
   + μ·(F(p) − F(r))\r
μ⁺ = min(μ, ρ·‖p − r‖/‖F(p) − F(r)‖)";

fn run(source: &str, iterations: u64) -> (Status, Sample, Vec<f64>) {
    outcome(start(&valley(), &script(source), iterations))
}

fn number(expression: &str) -> f64 {
    let header = "param w = [3, -4]\nschedule s = ratio\nschedule two = [constant(2), n^2]\nstate t = 5\nnext t = t + 1";
    run(&format!("{header}\nnext x = x\nreport step = {expression}"), 3).1.step.unwrap()
}

#[test]
fn a_method_as_its_paper_prints_it_is_that_method() {
    let parameters = json!({ "σ": 5, "inertia": { "kind": "ratio" } });
    let typed = json!({ "method": "script", "source": IMFBS, "parameters": parameters });
    let built_in =
        json!({ "method": "imfbs", "sigma": 5, "theta": 0.4, "mu1": 0.4, "inertia": { "kind": "ratio" } });
    assert_eq!(outcome(start(&valley(), &typed, 30)), outcome(start(&valley(), &built_in, 30)));
    assert_eq!(run(PASTED, 30), run(IMFBS, 30));
    let row = start(&valley(), &typed, 1).finish();
    assert_eq!((row.method, row.label.as_str(), row.coverage), ("script", "IMFBS", Coverage::Unknown));
    assert!(row.caveat.unwrap().contains("no theorem is known"));
}

#[test]
fn numbers_are_worked_out_as_written() {
    for (expression, expected) in [
        ("-n^2 + 2^-1 + √4 + n⁻¹*3 + |-1|", -4.5),
        ("min(2, 0/0) + max(0/0, 1, 3)", 5.0),
        ("if n > 2 and not (n == 4 or false) then 1 else 0", 1.0),
        ("t*100 + prev(t)*10 + prev(t, 5) + t⁺*1000", 8765.0),
        ("s + s(n - 2) + s(0)", 1.25),
        ("sum(w[k]*two[k] for k in w) + w[8]", -30.0),
        ("max(abs(w[k]) for k in w, two)", 4.0),
        ("dot(x, x)/‖x‖² + ⟨x - x, x⟩ + norm(2*x - x - x)", 1.0),
    ] {
        assert!((number(expression) - expected).abs() < 1e-12, "{expression}: {}", number(expression));
    }
}

#[test]
fn states_change_together() {
    let swap = "state a = 1\nstate b = 2\nnext a = b\nnext b = a\nnext x = x\nreport step = 10*a + b";
    assert_eq!([run(swap, 2).1.step, run(swap, 3).1.step], [Some(21.0), Some(12.0)]);
}

#[test]
fn each_distinct_point_is_paid_for_once() {
    for (source, gradients, values) in [
        ("next x = x - 0.1*F(x) - 0.1*F(x) + 0*T(1, x)", 10, 0),
        ("next x = x - 0.1*F(x/2 + x/3) - 0.1*F(x/2 + x/3)", 10, 0),
        ("next x = x - 0.2*F(x) + 0.1*F(prev(x, 3))", 10, 0),
        ("p = T(1, x)\nd = norm(F(p))\nnext x = p", 11, 0),
        ("state y = x\np = x - F(y)/4\nnext y = p\nnext x = x - F(p)/4", 11, 0),
        ("state d = F(x)\nnext x = x - d/4\nnext d = F(next x)", 11, 0),
        ("next x = if n > 7 then T(1, x/2) else x/2", 3, 0),
        ("a = f(x) + g(x)\nnext x = T(1, x)", 10, 0),
        ("next x = x/2\na = f(x) + f(x⁺) + f(x⁺)", 0, 11),
        ("search a from 8 by 0.5\np = T(a, x/2)\nuntil a <= 1\nnext x = p", 10, 0),
        ("search a from 8 by 0.5\nuntil a < 5 and a*norm(F(x)) <= norm(F(x))\nnext x = T(a, x)", 10, 0),
    ] {
        let sample = run(source, 10).1;
        assert_eq!((sample.gradients, sample.values), (gradients, values), "{source}");
    }
}

#[test]
fn searches_follow_one_another_and_may_pause_anywhere() {
    let source = "search a from 40 by 0.5
            p = T(a, x)
        until a < 9 and a*norm(F(p) - F(x/2)) < 9*norm(p - x/2) and f(p/2) > -1
        search K from 0.01 by 3
            next x = T(1/K, p)
        until f(x⁺) <= f(p) + dot(F(p), x⁺ - p) + K/2*norm(x⁺ - p)^2";
    let steady = run(source, 12);
    assert!(steady.1.rejected > 48 && steady.1.step == Some(5.0) && steady.1.second_step.is_some());
    assert_eq!(outcome(interrupted(start(&valley(), &script(source), 12))), steady);
}

#[test]
fn the_descent_test_does_not_cancel() {
    let source = "search a from 2 by 0.5
            p = T(a, x)
        until f(p) <= f(x) + dot(p - x, F(x)) + norm(p - x)^2/(2*a)
        next x = p";
    let problem = json!({ "kind": "regression", "nodes": 3, "count": 12, "lambda": 0.5 });
    let built_in = json!({ "method": "fista-backtracking", "inertia": { "kind": "none" } });
    let (typed, built_in) =
        (outcome(start(&problem, &script(source), 3000)), outcome(start(&problem, &built_in, 3000)));
    assert_eq!((typed.0, typed.1.cost, typed.2), (built_in.0, built_in.1.cost, built_in.2));
}

#[test]
fn a_method_that_cannot_go_on_ends() {
    for (source, status) in [
        ("search a from 1 by 0.9999999 until false\nnext x = x", Status::Stalled),
        ("search a from 1 by 1 until a < 0\nnext x = x", Status::Stalled),
        ("search a from 1 by 2 until a < 0\nnext x = x", Status::Stalled),
        ("search a from 0/0 by -1 until a > 0\nnext x = x", Status::Stalled),
        ("search a from 1 by 0.5 until 1/0 <= 1/0\nnext x = x", Status::Stalled),
        ("search a from 1 by 0.5 until a <= 1/0 and not 0/0 > a\nnext x = x", Status::Finished),
        ("next x = T(-1, x)", Status::Stalled),
        ("next x = prox(0/0, x)", Status::Diverged),
        ("next x = x/0", Status::Diverged),
        ("schedule s = fista\nnext x = s(1e15)*x", Status::Diverged),
        ("next x = T(0, x)", Status::Finished),
    ] {
        let (ended, _, x) = run(source, 5);
        assert!(ended == status && x.iter().all(|x| x.is_finite()), "{source}: {ended:?}");
    }
}

#[test]
fn a_method_needs_what_its_text_uses() {
    let refusal = |shape: &str, source| {
        try_start(&json!({ "kind": "plane", "shape": shape }), &script(source), 1).err().unwrap().to_string()
    };
    assert!(refusal("quartic", "next x = T(1/L, x)").contains("needs a Lipschitz constant"));
    assert!(refusal("rotation", "next x = f(x)*x").contains("needs values of f"));
}

#[test]
fn the_template_and_the_examples_converge() {
    let distance =
        |problem: &Value, source| start(problem, &script(source), 20_000).finish().sample.distance.unwrap();
    for source in EXAMPLES.map(|example| example.source).into_iter().chain([library().template]) {
        assert!(distance(&valley(), source) < 0.02, "{source}");
    }
    for example in EXAMPLES {
        assert_eq!(Solver::from_source(example.source).unwrap().label(), example.name);
    }
    let rotation = json!({ "kind": "plane", "shape": "rotation" });
    assert!(distance(&rotation, EXAMPLES[0].source) < 1e-9);
    assert_eq!(start(&rotation, &script(EXAMPLES[0].source), 50).finish().sample.cost, 50.0);
    let monotone = start(&valley(), &script(EXAMPLES[1].source), 1).finish().sample.objective;
    (2..80).fold(monotone, |last, iterations| {
        let now = run(EXAMPLES[1].source, iterations).1.objective;
        assert!(now <= last);
        now
    });
}

#[test]
fn a_sweep_reaches_a_parameter_and_an_experiment_reads_back() {
    let axis = |parameter| json!({ "parameter": parameter, "from": 0.5, "to": 1, "count": 2 });
    let sweep = json!({ "x": axis("parameters.sigma"), "y": axis("parameters.inertia.p") });
    let json = json!({ "problem": valley(), "solvers": [script(IMFBS), script(IMFBS)], "sweep": sweep });
    let experiment = Experiment::from_json(&json.to_string()).unwrap();
    assert_eq!(experiment.solvers()[1].label(), "IMFBS 2");
    assert_eq!(Experiment::from_json(&experiment.to_json()).unwrap(), experiment);
    let cell =
        experiment.sweep_cells().unwrap().into_iter().find(|cell| (cell.column, cell.row) == (1, 0)).unwrap();
    assert!(
        cell.solver.source().contains("param sigma = 1 in")
            && cell.solver.source().contains("= fista(p = 0.5)")
    );
}

#[test]
fn an_edit_keeps_the_values_whose_declarations_it_leaves() {
    let parameters = json!({ "sigma": 5, "theta": 0.9, "delta": 0.1, "rho": 0.7 });
    let solver = json!({ "method": "script", "source": IMFBS, "parameters": parameters });
    let edited =
        IMFBS.replace("delta = 0.4", "delta = 0.3").replace("rho", "tau").replace("(0, 1)", "(0, 0.5)");
    let solver = json!(Solver::from_json(&solver.to_string()).unwrap().with_source(&edited).unwrap());
    let values = ["sigma", "theta", "delta", "tau"].map(|name| solver["parameters"][name].as_f64().unwrap());
    assert_eq!(values, [5.0, 0.4, 0.3, 0.4]);
}
