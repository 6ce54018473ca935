//! What can be said of all of a schedule's weights at once, which is what theorems ask about.

use super::schedule::Schedule;

/// Stands for "in the limit". Every closed form is still exact enough here.
const FAR: u64 = 1 << 50;
/// A typed formula is searched this far for a weight that breaks a bound.
const SEARCHED: u64 = 1000;

/// Summable inertia lets the error grow by `Π(1 + 2θₙ)` at most. Up to this factor that is no blow-up.
const HARMLESS_GROWTH: f64 = 1000.0;

/// Weights at the two ends of a schedule's range. They tell whether any is below 0, or as large as 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub least: f64,
    pub greatest: f64,
    /// False for a typed formula, which may go further than was seen.
    pub certain: bool,
}

impl Extent {
    /// A weight that is not a number breaks every bound.
    fn of(weights: impl IntoIterator<Item = f64>, certain: bool) -> Self {
        let empty = Self { least: f64::INFINITY, greatest: f64::NEG_INFINITY, certain };
        weights.into_iter().fold(empty, |extent, weight| {
            let [least, greatest] = if weight.is_nan() { [-f64::MAX, f64::MAX] } else { [weight; 2] };
            extent.join(Self { least, greatest, certain })
        })
    }

    fn join(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            greatest: self.greatest.max(other.greatest),
            certain: self.certain && other.certain,
        }
    }
}

impl Schedule {
    /// Of the weights from iteration `first` on.
    pub fn extent(&self, first: u64) -> Extent {
        self.extent_between(first, FAR)
    }

    fn extent_between(&self, first: u64, last: u64) -> Extent {
        let mut sequence = self.sequence();
        match *self {
            _ if first > last => Extent::of([], true),
            Self::Switch { after, first: ref early, ref then } => early
                .extent_between(first, last.min(after))
                .join(then.extent_between(first.max(after + 1), last)),
            Self::Formula { .. } => {
                Extent::of((first..=last.min(first + SEARCHED)).map(|n| sequence.at(n)), false)
            }
            // tₙ is monotone. So every weight has the sign of θ₂, and lies below 1.
            Self::Fista { .. } => Extent::of([0.0, sequence.at(2)], true),
            // A base below zero puts a pole among the weights.
            Self::Power { scale, shift, .. } if scale * first as f64 + shift < 0.0 => {
                Extent::of([f64::NAN], true)
            }
            // The others are monotone, unless their signs alternate.
            _ => Extent::of([first, last.min(first + 1), last].map(|n| sequence.at(n)), true),
        }
    }

    /// Whether `Σθₙ < ∞`. `None` if that cannot be told.
    pub fn is_summable(&self) -> Option<bool> {
        match *self {
            Self::None => Some(true),
            Self::Constant { value } => Some(value == 0.0),
            // tₙ is monotone, so θₙ tends to zero only if tₙ never leaves 1.
            Self::Fista { p, q, r } => Some(p + (q + r).sqrt() == 2.0),
            Self::ChambolleDossal { .. } | Self::Ratio => Some(false),
            Self::Power { exponent, .. } => Some(exponent > 1.0),
            Self::Geometric { base } => Some(base.abs() < 1.0),
            Self::Switch { ref then, .. } => then.is_summable(),
            Self::Formula { .. } => None,
        }
    }

    /// Whether the weights end up below some bound under 1. `None` if that cannot be told.
    pub fn stays_short_of_one(&self) -> Option<bool> {
        match *self {
            Self::Fista { r, .. } => Some(r < 4.0),
            Self::ChambolleDossal { .. } | Self::Ratio => Some(false),
            Self::Switch { ref then, .. } => then.stays_short_of_one(),
            Self::Formula { .. } => None,
            _ => Some(self.sequence().at(FAR) < 1.0),
        }
    }

    /// Whether `θₙ = (tₙ − 1)/tₙ₊₁` for a `tₙ → ∞` with `t²ₙ₊₁ − tₙ₊₁ ≤ tₙ²`, which is all that Beck and
    /// Teboulle's proof uses.
    pub fn is_accelerating(&self) -> bool {
        match *self {
            Self::Fista { p, q, r } => r == 4.0 && p <= 1.0 && q <= (2.0 - p) * (2.0 - p),
            Self::ChambolleDossal { a } => a >= 2.0,
            _ => false,
        }
    }

    /// For a summable schedule: the last iteration before it fades, if until then it could blow a run up.
    pub fn late_fade(&self) -> Option<u64> {
        let fade = self.fade();
        let mut growth = 1.0;
        let mut early = self.values().take(fade.min(SEARCHED) as usize);
        let blows_up = early.any(|weight| {
            growth *= 1.0 + 2.0 * weight;
            growth > HARMLESS_GROWTH
        });
        (blows_up || fade > SEARCHED).then_some(fade)
    }

    /// The last iteration with `θₙ > 1/n`. From there the error cannot grow geometrically.
    fn fade(&self) -> u64 {
        match *self {
            Self::Switch { after, ref first, ref then } => match then.fade() {
                late if late > after => late,
                _ => first.fade().min(after),
            },
            _ if self.is_summable() != Some(true) => FAR,
            Self::Power { .. } | Self::Geometric { .. } => {
                // n·θₙ rises at most once, and then falls for good.
                let mut sequence = self.sequence();
                let mut is_strong = |n: u64| n as f64 * sequence.at(n) > 1.0;
                let Some(mut last) = (0..=FAR.ilog2()).rev().map(|k| 1 << k).find(|&n| is_strong(n)) else {
                    return 0;
                };
                for k in (0..last.ilog2()).rev() {
                    if is_strong(last + (1 << k)) {
                        last += 1 << k;
                    }
                }
                last
            }
            _ => 0,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn switch(after: u64, first: Schedule, then: Schedule) -> Schedule {
        Schedule::Switch { after, first: Box::new(first), then: Box::new(then) }
    }

    #[test]
    fn only_inertia_that_lasts_fades_late() {
        let square = || Schedule::INVERSE_SQUARE;
        for (schedule, fade) in [
            (Schedule::None, None),
            (square(), None),
            (Schedule::Power { exponent: 1.1, scale: 1.0, shift: 0.0 }, None),
            (Schedule::Geometric { base: 0.5 }, None),
            (switch(5, Schedule::FISTA, square()), None),
            (switch(5000, Schedule::None, square()), None),
            (switch(1500, Schedule::FISTA, square()), Some(1500)),
            (switch(200, Schedule::None, switch(300, Schedule::Ratio, square())), Some(300)),
            // 643·0.99⁶⁴³ = 1.004 and 644·0.99⁶⁴⁴ = 0.995.
            (Schedule::Geometric { base: 0.99 }, Some(643)),
            (switch(10, Schedule::None, Schedule::Geometric { base: 0.99 }), Some(643)),
        ] {
            assert_eq!(schedule.late_fade(), fade, "{schedule:?}");
        }
    }

    fn any_schedule() -> impl Strategy<Value = Schedule> {
        let plain = prop_oneof![
            Just(Schedule::Ratio),
            (-0.5..1.5).prop_map(|value| Schedule::Constant { value }),
            (0.01..2.0, 0.0..2.0, 0.0..5.0).prop_map(|(p, q, r)| Schedule::Fista { p, q, r }),
            (0.0..9.0).prop_map(|a| Schedule::ChambolleDossal { a }),
            (-1.0..4.0, 0.01..3.0, -5.0..5.0).prop_map(|(exponent, scale, shift)| Schedule::Power {
                exponent,
                scale,
                shift
            }),
            (-1.1..1.1).prop_map(|base| Schedule::Geometric { base }),
        ];
        plain.prop_recursive(2, 4, 2, |part| {
            (0..300u64, part.clone(), part).prop_map(|(after, first, then)| switch(after, first, then))
        })
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn an_extent_within_the_unit_interval_holds_every_weight(schedule in any_schedule()) {
            let Extent { least, greatest, .. } = schedule.extent(1);
            for weight in schedule.values().take(400) {
                prop_assert!(least < 0.0 || weight >= 0.0, "{weight}");
                prop_assert!(greatest >= 1.0 || weight < 1.0, "{weight}");
            }
        }
    }
}
