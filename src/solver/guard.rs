//! Whether a method's theorem covers the values that it was given.

use serde::{Serialize, Serializer};

use super::catalogue::Solver;
use crate::parameter::schedule::Schedule;
use crate::parameter::{Domain, Setting, Settings};
use crate::problem::Traits;

/// One hypothesis of a theorem.
#[derive(Clone, Debug)]
pub struct Condition {
    parameter: &'static str,
    pub text: &'static str,
    rule: Rule,
}

#[derive(Clone, Debug)]
enum Rule {
    Within(fn(&Settings) -> Domain),
    Summable,
    BelowOne,
    NoTheorem,
}

impl Serialize for Condition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.text)
    }
}

impl Condition {
    pub const SUMMABLE_INERTIA: Self = Self::summable("inertia", "Σθₙ < ∞");
    pub const INERTIA_BELOW_ONE: Self =
        Self { parameter: "inertia", text: "0 ≤ θₙ < 1", rule: Rule::BelowOne };
    pub const NO_THEOREM: Self =
        Self { parameter: "", text: "no theorem for this form", rule: Rule::NoTheorem };

    /// The range may depend on the other settings.
    pub const fn within(parameter: &'static str, text: &'static str, range: fn(&Settings) -> Domain) -> Self {
        Self { parameter, text, rule: Rule::Within(range) }
    }

    pub const fn summable(parameter: &'static str, text: &'static str) -> Self {
        Self { parameter, text, rule: Rule::Summable }
    }

    fn check(&self, settings: &Settings) -> Finding {
        let finding = |coverage| Finding {
            parameter: self.parameter,
            text: self.text,
            coverage,
            note: None,
            range: None,
        };
        let schedules = |holds: fn(&Schedule) -> Option<bool>| {
            let schedules = match settings.get(self.parameter) {
                Some(Setting::Schedules(list)) => list.clone(),
                _ => vec![settings.schedule(self.parameter)],
            };
            let coverage = worst(
                schedules.iter().map(|schedule| holds(schedule).map_or(Coverage::Unknown, Coverage::of)),
            );
            let note = (coverage == Coverage::Unknown).then_some("cannot tell for a typed formula");
            Finding { note, ..finding(coverage) }
        };
        match self.rule {
            Rule::Within(range) => {
                let range = range(settings);
                let coverage = Coverage::of(range.contains(settings.number(self.parameter)));
                Finding { range: Some(range.ends()), ..finding(coverage) }
            }
            Rule::Summable => schedules(Schedule::is_summable),
            Rule::BelowOne => schedules(Schedule::is_below_one),
            Rule::NoTheorem => Finding {
                note: Some("it is a reconstruction, so we cannot tell"),
                ..finding(Coverage::Unknown)
            },
        }
    }
}

/// Ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Coverage {
    Covered,
    Unknown,
    Outside,
}

impl Coverage {
    fn of(holds: bool) -> Self {
        if holds { Self::Covered } else { Self::Outside }
    }
}

fn worst(coverages: impl Iterator<Item = Coverage>) -> Coverage {
    coverages.max().unwrap_or(Coverage::Covered)
}

/// How one condition fares.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Finding {
    /// Empty when the condition is about the problem.
    pub parameter: &'static str,
    pub text: &'static str,
    pub coverage: Coverage,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<&'static str>,
    /// The parameter's covered range.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<[f64; 2]>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Verdict {
    pub coverage: Coverage,
    pub conditions: Vec<Finding>,
}

/// Lists every condition on the parameters, and those on the problem that it does not meet.
pub fn verdict(solver: &Solver, problem: Traits) -> Verdict {
    let theory = solver.entry.theory;
    let unmet = [
        (theory.gradient && !problem.gradient, "F is a gradient", Coverage::Outside, None),
        (theory.lipschitz && !problem.lipschitz, "F is Lipschitz", Coverage::Outside, None),
        (
            !problem.exact_prox,
            "the prox is exact",
            Coverage::Unknown,
            Some("an inner solver approximates this prox"),
        ),
    ];
    let about_problem = unmet
        .into_iter()
        .filter(|(unmet, ..)| *unmet)
        .map(|(_, text, coverage, note)| Finding { parameter: "", text, coverage, note, range: None });
    let conditions: Vec<_> = solver
        .entry
        .conditions
        .iter()
        .map(|condition| condition.check(&solver.settings))
        .chain(about_problem)
        .collect();
    Verdict { coverage: worst(conditions.iter().map(|finding| finding.coverage)), conditions }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The verdict, and the conditions that are not known to hold.
    fn judge(fields: &str, problem: Traits) -> (Coverage, Vec<&'static str>) {
        let verdict = verdict(&Solver::from_json(&format!("{{ {fields} }}")).unwrap(), problem);
        let unmet = verdict.conditions.iter().filter(|finding| finding.coverage != Coverage::Covered);
        (verdict.coverage, unmet.map(|finding| finding.text).collect())
    }

    #[test]
    fn no_default_lies_outside_its_theorem() {
        for method in Solver::methods() {
            let (coverage, unmet) = judge(&format!(r#""method": "{method}""#), Traits::IDEAL);
            assert_ne!(coverage, Coverage::Outside, "{method}: {unmet:?}");
        }
    }

    #[test]
    fn it_names_the_condition_that_fails() {
        for (fields, condition) in [
            (r#""method": "imfbs", "delta": 0.5"#, "δ < ½"),
            (r#""method": "imfbs", "inertia": { "kind": "fista" }"#, "Σθₙ < ∞"),
            (r#""method": "imfbs", "inertia": { "kind": "power", "exponent": 1 }"#, "Σθₙ < ∞"),
            (r#""method": "idfb", "mu": 0.4, "delta": 0.1"#, "δ < μ/4"),
            (r#""method": "fista", "step": 1.01"#, "αL ≤ 1"),
        ] {
            assert_eq!(judge(fields, Traits::IDEAL), (Coverage::Outside, vec![condition]));
        }
        let rotation = Traits { gradient: false, ..Traits::IDEAL };
        assert_eq!(judge(r#""method": "fb""#, rotation), (Coverage::Outside, vec!["F is a gradient"]));
        assert_eq!(judge(r#""method": "fbfs""#, rotation).0, Coverage::Covered);
    }

    #[test]
    fn it_cannot_tell_for_a_formula_or_an_inexact_prox() {
        let formula = r#""method": "imfbs", "inertia": { "kind": "formula", "expression": "1/n^2" }"#;
        assert_eq!(judge(formula, Traits::IDEAL).0, Coverage::Unknown);
        assert_eq!(
            judge(r#""method": "fb""#, Traits { exact_prox: false, ..Traits::IDEAL }).0,
            Coverage::Unknown
        );
    }
}
