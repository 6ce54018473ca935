//! Tries to refute the guard: no setting that it calls covered may blow up or stall.

use serde_json::{Value, json};

use super::{Case, Course, Fate, cases};
use crate::imaging::random::{Random, Stream};
use crate::parameter::{Control, Parameter};
use crate::solver::catalogue::METHODS;
use crate::solver::entry::MethodEntry;
use crate::{Coverage, Experiment, Solver, Stop};

const COST: f64 = 100_000.0;
/// Covered settings that are run, for each method that has a theorem. `PROXLAB_REFUTATIONS` asks for more.
const RUNS: usize = 60;

fn course(problem: &Value) -> Course {
    let experiment = json!({ "problem": problem, "solvers": [{ "method": "fb-ls" }] });
    Course::new(Experiment::from_json(&experiment.to_string()).unwrap().scene().unwrap()).unwrap()
}

fn solver(fields: &Value) -> Solver {
    Solver::from_json(&fields.to_string()).unwrap()
}

struct Dice(Random);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0.uniform(low, high)
    }

    fn log(&mut self, low: f64, high: f64) -> f64 {
        self.between(low.ln(), high.ln()).exp()
    }

    fn below(&mut self, count: usize) -> usize {
        self.between(0.0, count as f64) as usize
    }

    fn point(&mut self) -> [f64; 2] {
        [self.between(-4.0, 4.0), self.between(-4.0, 4.0)]
    }

    fn problem(&mut self) -> Value {
        let kind = self.below(6);
        if kind == 0 {
            let (nodes, seed) = (3 + self.below(5), self.below(1000));
            let lambda = self.log(0.03, 1.0);
            if seed % 2 == 0 {
                return json!({ "kind": "lasso", "rows": 6, "columns": 2 * nodes, "spikes": 2, "lambda": lambda, "seed": seed });
            }
            return json!({ "kind": "regression", "nodes": nodes, "count": 12, "lambda": lambda, "seed": seed });
        }
        let shape = ["quartic", "rotation"].get(kind - 1).unwrap_or(&"quadratic");
        let mut problem = json!({
            "kind": "plane", "shape": shape, "condition": self.log(1.0, 1000.0), "angle": self.between(0.0, 180.0),
            "centre": self.point(), "start": self.point(),
        });
        // Without damping, a rotation that is pinned to a wall or an axis can have many solutions.
        let mut damped = self.below(2) == 0;
        if self.below(3) == 0 {
            (problem["lambda"], damped) = (self.log(0.001, 1.0).into(), true);
        }
        if self.below(3) == 0 {
            (problem["box"], damped) = (json!([self.between(-4.0, 0.5), self.between(1.0, 4.0)]), true);
        }
        problem["damping"] = if damped { self.log(0.02, 1.0) } else { 0.0 }.into();
        problem
    }

    /// Good and bad ones alike: telling them apart is the guard's job.
    fn schedule(&mut self) -> Value {
        match self.below(10) {
            0 => json!({ "kind": "none" }),
            1 => json!({ "kind": "constant", "value": self.between(-0.6, 1.2) }),
            2 => json!({ "kind": "fista" }),
            3 => {
                let r = if self.below(2) == 0 { 4.0 } else { self.between(0.0, 5.0) };
                json!({ "kind": "fista", "p": self.log(0.01, 2.0), "q": self.between(0.0, 2.0), "r": r })
            }
            4 => json!({ "kind": "chambolle-dossal", "a": self.log(0.1, 50.0) }),
            5 => json!({ "kind": "ratio" }),
            6 | 7 => json!({
                "kind": "power", "exponent": self.between(0.0, 4.0), "scale": self.log(0.05, 10.0),
                "shift": self.between(-1.0, 5.0),
            }),
            8 => json!({ "kind": "geometric", "base": 1.0 - self.log(0.001, 2.0) }),
            _ => {
                let after = self.log(1.0, 3000.0).round();
                json!({ "kind": "switch", "after": after, "first": self.schedule(), "then": self.schedule() })
            }
        }
    }

    /// Anywhere on its slider.
    fn value(&mut self, parameter: &Parameter) -> Value {
        match parameter.control {
            Control::Number { min, max, log: true, .. } => self.log(min, max).into(),
            Control::Number { min, max, .. } => self.between(min, max).into(),
            Control::Flag => (self.below(2) == 0).into(),
            Control::Schedule => self.schedule(),
            Control::Schedules => (0..=self.below(3)).map(|_| self.schedule()).collect(),
            _ => json!(parameter.default),
        }
    }

    fn solver(&mut self, entry: &MethodEntry) -> Value {
        let mut fields = json!({ "method": entry.id });
        for parameter in &entry.parameters {
            fields[parameter.name.to_string()] = self.value(parameter);
        }
        fields
    }
}

#[test]
fn no_covered_setting_blows_up_or_stalls() {
    let wanted = std::env::var("PROXLAB_REFUTATIONS").map_or(RUNS, |runs| runs.parse().unwrap());
    let mut dice = Dice(Random::new(1, Stream::Noise));
    let mut cases = cases();
    cases.extend((0..wanted).map(|_| Case { title: "A drawn problem", problem: dice.problem() }));
    let courses: Vec<Course> = cases.iter().map(|case| course(&case.problem)).collect();

    let (mut refuted, mut never_covered) = (Vec::new(), Vec::new());
    for entry in METHODS.iter() {
        let mut runs = 0;
        for attempt in 0..200 * wanted {
            if runs == wanted || (runs == 0 && attempt == 2000) {
                break;
            }
            let (fields, index) = (dice.solver(entry), dice.below(courses.len()));
            let Ok(solver) = Solver::from_json(&fields.to_string()) else { continue };
            // The verdict before the run, which no mishap has yet made more careful.
            let unstarted = courses[index].scene.start(&solver, &Stop::after(0));
            if unstarted.is_ok_and(|mut run| run.row().coverage == Coverage::Covered) {
                runs += 1;
                let fate = courses[index].judge(&solver, COST).unwrap();
                if fate != Fate::Solved {
                    let Case { title, problem } = &cases[index];
                    refuted.push(format!("{fate:?}: {fields}. {title}: {problem}"));
                }
            }
        }
        match runs {
            0 => never_covered.push(entry.id),
            _ => assert_eq!(runs, wanted, "{} was seldom covered", entry.id),
        }
    }
    assert!(refuted.is_empty(), "{}", refuted.join("\n"));
    assert_eq!(never_covered, ["zdcl", "zdc", "zzt", "dhlcr", "fista-restart", "greedy-fista", "pogm"]);
}

#[test]
fn the_judge_tells_failures_from_slow_runs() {
    let (valley, rotation) =
        (json!({ "kind": "plane", "condition": 100 }), json!({ "kind": "plane", "shape": "rotation" }));
    for (problem, fields, fate) in [
        (&valley, json!({ "method": "fb", "step": 0.001 }), Fate::Solved),
        (&valley, json!({ "method": "fb", "step": 2 }), Fate::Stalled),
        (&valley, json!({ "method": "fb", "step": 2.001 }), Fate::Diverged),
        (&valley, json!({ "method": "naga", "step": 1.7 }), Fate::Diverged),
        (&valley, json!({ "method": "fista-backtracking", "sigma": 50 }), Fate::Diverged),
        (&valley, json!({ "method": "fista-backtracking", "sigma": 50, "warm_start": true }), Fate::Solved),
        (&valley, json!({ "method": "fista-cn", "sigma": 10, "theta": 0.2 }), Fate::Diverged),
        (&rotation, json!({ "method": "fbfs", "step": 1 }), Fate::Stalled),
        (&rotation, json!({ "method": "zdcl" }), Fate::Diverged),
        (&rotation, json!({ "method": "mifbf" }), Fate::Diverged),
    ] {
        assert_eq!(course(problem).judge(&solver(&fields), COST).unwrap(), fate, "{fields}");
    }
}
