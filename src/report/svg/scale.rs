//! From values to places along an axis, and the round values to mark on it.

use crate::report::Format;

/// About how many steps lie between an axis's ticks.
const STEPS: f64 = 7.0;
/// Past this, the width of a range would overflow.
const LARGEST: f64 = 1e300;

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// Its ends, as logarithms if `log`.
    low: f64,
    high: f64,
    log: bool,
}

#[derive(Debug, PartialEq)]
pub enum Label {
    Plain(String),
    PowerOfTen(i32),
}

/// The least and the greatest. Of nothing, both are NaN.
pub fn extent(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::NAN; 2], |[low, high], value| [low.min(value), high.max(value)])
}

impl Scale {
    pub fn can_show(value: f64, log: bool) -> bool {
        value.abs() < LARGEST && (!log || value > 1.0 / LARGEST)
    }

    /// A range that is empty or a single value is widened.
    pub fn new(range: [f64; 2], log: bool) -> Self {
        let [low, high] = range.map(|end| if log { libm::log10(end) } else { end });
        if !(low.is_finite() && high.is_finite()) {
            return Self { low: 0.0, high: 1.0, log };
        }
        let size = if log || low == 0.0 { 1.0 } else { low.abs() };
        let room = if high - low > 1e-9 * size { 0.0 } else { size / 2.0 };
        Self { low: low - room, high: high + room, log }
    }

    pub fn padded(self) -> Self {
        self.widened(0.04)
    }

    /// Longer at each end by `share` of its length.
    pub fn widened(self, share: f64) -> Self {
        let room = share * (self.high - self.low);
        Self { low: self.low - room, high: self.high + room, ..self }
    }

    /// 0 at the low end and 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        (if self.log { libm::log10(value) } else { value } - self.low) / (self.high - self.low)
    }

    pub fn ticks(&self) -> Vec<(f64, Label)> {
        let plain = |value: f64| (value, Label::Plain(tick_text(value)));
        let decades = self.high - self.low;
        let ticks: Vec<(f64, Label)> = if !self.log {
            round_values(self.low, self.high).map(plain).collect()
        } else if decades < 1.0 {
            round_values(libm::exp10(self.low), libm::exp10(self.high)).map(plain).collect()
        } else if decades < 2.5 {
            let powers = multiples(1.0, self.low.floor(), self.high).map(libm::exp10);
            powers.flat_map(|power| [power, 2.0 * power, 5.0 * power]).map(plain).collect()
        } else {
            let power = |exponent: f64| (libm::exp10(exponent), Label::PowerOfTen(exponent as i32));
            multiples((decades / STEPS).ceil(), self.low, self.high).map(power).collect()
        };
        let placed = ticks.into_iter().map(|(value, label)| (self.share(value), label));
        placed.filter(|(share, _)| (-1e-6..1.0 + 1e-6).contains(share)).collect()
    }
}

fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - 1e-6).ceil();
    (0..=2 * STEPS as u8)
        .map(move |k| (first + f64::from(k)) * step)
        .filter(move |v| *v <= high + 1e-6 * step)
}

fn round_values(low: f64, high: f64) -> impl Iterator<Item = f64> {
    let rough = (high - low) / STEPS;
    let unit = libm::exp10(libm::log10(rough).floor());
    let factor = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * unit >= rough).unwrap_or(10.0);
    multiples(factor * unit, low, high)
}

fn tick_text(value: f64) -> String {
    // Twelve digits drop the rounding noise.
    let round: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    let text = if round.abs() >= 1e6 { format!("{round:e}") } else { Format::Exact.apply(round) };
    text.replace('-', "−")
}
