//! The hypotheses of convergence theorems, and how a solver's values fare against each.

use serde::{Serialize, Serializer};

use crate::parameter::schedule::Schedule;
use crate::parameter::{Domain, Setting, Settings};

/// Whether a theorem promises that a run converges. Ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Coverage {
    /// Every condition of the method's theorem is met.
    Covered,
    /// They are met, but the theorem speaks only of the limit, and the run may blow up first or has done so.
    Eventually,
    /// No theorem is known, or a condition cannot be checked.
    Unknown,
    /// A condition fails.
    Outside,
}

/// How one condition fares.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Finding {
    /// Empty when the condition is not about one parameter.
    pub parameter: &'static str,
    pub text: &'static str,
    pub coverage: Coverage,
    /// Why it cannot be told, or how to meet it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<&'static str>,
    /// The parameter's covered range.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<[f64; 2]>,
    /// The iteration after which a summable schedule has faded, if that is late.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<u64>,
}

impl Finding {
    pub fn new(parameter: &'static str, text: &'static str, coverage: Coverage) -> Self {
        Self { parameter, text, coverage, note: None, range: None, from: None }
    }

    pub fn doubt(self, note: &'static str) -> Self {
        Self { coverage: Coverage::Unknown, note: Some(note), ..self }
    }

    fn requiring(self, holds: bool) -> Self {
        if holds { self } else { Self { coverage: Coverage::Outside, ..self } }
    }
}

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
    /// The fixed step `α = step/L` is at most 1.
    StepBelowOne,
    /// A search starts from its last step, or never rejects because `σL` is at most this.
    StepsNeverGrow(fn(&Settings) -> f64),
    /// Of every schedule of the parameter.
    Schedules(fn(&Schedule, Finding) -> Finding),
    NoTheorem(&'static str),
}

impl Serialize for Condition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.text)
    }
}

const TYPED_FORMULA: &str = "cannot tell for a typed formula";

impl Condition {
    pub const SUMMABLE_INERTIA: Self = Self::summable("inertia", "Σθₙ < ∞");
    pub const INERTIA_BELOW_ONE: Self = Self::on_schedules("inertia", "0 ≤ θₙ < 1", below_one);
    /// For a step of `fista`, which lowers `f + g + ‖x − x⁻‖²/(2α)` under any weights below 1.
    pub const FISTA_INERTIA: Self = Self::on_schedules("inertia", "0 ≤ θₙ < 1", fista_like);
    /// For a method whose step is known to bring no point further from a solution, and no more.
    pub const INERTIA_THAT_FADES: Self = Self::on_schedules("inertia", "0 ≤ θₙ < 1", fading);
    pub const STEP_BELOW_ONE: Self = Self { parameter: "step", text: "α ≤ 1", rule: Rule::StepBelowOne };
    pub const RECONSTRUCTED: Self = Self::no_theorem("it is a reconstruction, with no theorem to cite");

    /// The range may depend on the other settings.
    pub const fn within(parameter: &'static str, text: &'static str, range: fn(&Settings) -> Domain) -> Self {
        Self { parameter, text, rule: Rule::Within(range) }
    }

    /// The weights are not negative, and have a finite sum.
    pub const fn summable(parameter: &'static str, text: &'static str) -> Self {
        Self::on_schedules(parameter, text, summable)
    }

    /// `always_passes` is the `αL` up to which the method's test cannot fail.
    pub const fn steps_never_grow(always_passes: fn(&Settings) -> f64) -> Self {
        Self {
            parameter: "warm_start",
            text: "steps that never grow",
            rule: Rule::StepsNeverGrow(always_passes),
        }
    }

    pub const fn no_theorem(why: &'static str) -> Self {
        Self { parameter: "", text: "no theorem is known", rule: Rule::NoTheorem(why) }
    }

    const fn on_schedules(
        parameter: &'static str,
        text: &'static str,
        check: fn(&Schedule, Finding) -> Finding,
    ) -> Self {
        Self { parameter, text, rule: Rule::Schedules(check) }
    }

    /// `lipschitz` is the problem's `L`, where that is known.
    pub fn check(&self, settings: &Settings, lipschitz: Option<f64>) -> Finding {
        let met = Finding::new(self.parameter, self.text, Coverage::Covered);
        match self.rule {
            Rule::Within(range) => {
                let range = range(settings);
                Finding { range: Some(range.ends()), ..met }
                    .requiring(range.contains(settings.number(self.parameter)))
            }
            Rule::StepBelowOne => match lipschitz {
                // An L of 1 is seldom computed to the last bit.
                Some(lipschitz) => met.requiring(settings.number("step") <= lipschitz * (1.0 + 1e-9)),
                None => met.doubt("whether α ≤ 1 depends on L"),
            },
            Rule::StepsNeverGrow(always_passes) => {
                let never_rejects = lipschitz
                    .is_some_and(|lipschitz| settings.number("sigma") * lipschitz <= always_passes(settings));
                // Only inertia carries one step's size over into the next.
                let inertia = settings.schedule("inertia").extent(1);
                let no_inertia = inertia.certain && inertia.least == 0.0 && inertia.greatest == 0.0;
                let holds = settings.flag("warm_start") || never_rejects || no_inertia;
                Finding { note: (!holds).then_some("turn on the warm start"), ..met }.requiring(holds)
            }
            Rule::Schedules(check) => {
                let schedules = match settings.get(self.parameter) {
                    Some(Setting::Schedules(list)) => list.clone(),
                    _ => vec![settings.schedule(self.parameter)],
                };
                let findings = schedules.iter().map(|schedule| check(schedule, met.clone()));
                findings.max_by_key(|finding| (finding.coverage, finding.from)).unwrap_or(met)
            }
            Rule::NoTheorem(why) => met.doubt(why),
        }
    }
}

fn summable(schedule: &Schedule, met: Finding) -> Finding {
    let extent = schedule.extent(1);
    let has_pole = extent.greatest.is_infinite() && schedule.is_summable() != Some(false);
    if extent.least < 0.0 || has_pole {
        return Finding { note: Some("with every term a number, and none below 0"), ..met }.requiring(false);
    }
    match schedule.is_summable() {
        Some(false) => met.requiring(false),
        Some(true) if extent.certain => match schedule.late_fade() {
            Some(from) => Finding { coverage: Coverage::Eventually, from: Some(from), ..met },
            None => met,
        },
        _ => met.doubt(TYPED_FORMULA),
    }
}

fn below_one(schedule: &Schedule, met: Finding) -> Finding {
    // θ₁ has no move to multiply.
    let (all, later) = (schedule.extent(1), schedule.extent(2));
    if all.least < 0.0 || later.greatest >= 1.0 {
        met.requiring(false)
    } else if later.certain {
        met
    } else {
        met.doubt(TYPED_FORMULA)
    }
}

fn fista_like(schedule: &Schedule, met: Finding) -> Finding {
    let finding = below_one(schedule, met);
    let proved = schedule.is_accelerating() || schedule.stays_short_of_one() == Some(true);
    if finding.coverage != Coverage::Covered || proved {
        return finding;
    }
    finding.doubt("its theorem is for FISTA’s weights, and these near 1 in another way")
}

fn fading(schedule: &Schedule, met: Finding) -> Finding {
    match below_one(schedule, met) {
        finding if finding.coverage != Coverage::Covered => finding,
        finding if schedule.is_summable() == Some(true) => summable(schedule, finding),
        finding => finding.doubt("we can confirm convergence only for Σθₙ < ∞"),
    }
}
