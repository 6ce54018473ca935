//! A blur in a few characters, as `--blur` takes it.

use std::str::FromStr;

use serde_json::{Map, Value, json};

use crate::experiment::read;
use crate::problem::blurs::Blur;
use crate::{Error, Result};

const FORMS: &str = "write gaussian:SIGMA, gaussian:SIZE,SIGMA, disk:RADIUS, motion:LENGTH,ANGLE or a matrix \
                     such as \"[1 2 1; 2 4 2; 1 2 1]\"";

/// Reads `gaussian:SIGMA`, `gaussian:SIZE,SIGMA`, `disk:RADIUS`, `motion:LENGTH` or `motion:LENGTH,ANGLE`; the
/// same with names, as in `motion:length=15,angle=30`; a matrix; or the JSON of an experiment's `blur`.
impl FromStr for Blur {
    type Err = Error;

    fn from_str(spec: &str) -> Result<Self> {
        let spec = spec.trim();
        if spec.starts_with('{') {
            return read::blur(&read::json(spec, "blur")?);
        }
        if spec.starts_with(|first: char| first.is_ascii_digit() || "[.+-".contains(first)) {
            return Self::typed(spec, "blur");
        }
        let fields = fields(&spec.to_lowercase())
            .map_err(|reason| Error::field("blur", format!("{reason}; {FORMS}")))?;
        read::blur(&Value::Object(fields))
    }
}

fn fields(spec: &str) -> std::result::Result<Map<String, Value>, String> {
    let mut parts = spec.split([':', ',', ' ', '(', ')']).filter(|part| !part.is_empty());
    let kind = parts.next().unwrap_or_default();
    let values: Vec<&str> = parts.collect();
    let names: &[&str] = match kind {
        "gaussian" if values.len() == 1 => &["sigma"],
        "gaussian" => &["size", "sigma"],
        "disk" => &["radius"],
        "motion" => &["length", "angle"],
        _ => return Err(format!("“{kind}” is not a kind of blur")),
    };
    if values.len() > names.len() {
        return Err(format!("{kind} has too many numbers (decimals take a point)"));
    }

    let mut fields = Map::from_iter([("kind".to_owned(), json!(kind))]);
    for (value, name) in values.iter().zip(names) {
        let (name, text) = value.split_once('=').unwrap_or((name, value));
        let number = text.parse::<f64>().ok().filter(|number| number.is_finite());
        let number = number.ok_or_else(|| format!("“{text}” is not a number"))?;
        if fields.insert(name.to_owned(), json!(number)).is_some() {
            return Err(format!("{name} is given twice"));
        }
    }
    let needed = if kind == "gaussian" { "sigma" } else { names[0] };
    let size =
        fields.get(needed).and_then(Value::as_f64).ok_or_else(|| format!("{kind} needs its {needed}"))?;
    match kind {
        // Three standard deviations on each side hold all but 0.5% of the bell.
        "gaussian" => drop(fields.entry("size").or_insert(json!(2.0 * (3.0 * size.abs()).ceil() + 1.0))),
        "motion" => drop(fields.entry("angle").or_insert(json!(0))),
        _ => {}
    }
    Ok(fields)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn every_form_is_read() {
        let cases = [
            ("gaussian:1.5", Blur::Gaussian { size: 11, sigma: 1.5 }),
            ("Gaussian:9,4", Blur::Gaussian { size: 9, sigma: 4.0 }),
            ("gaussian:sigma=4,size=9", Blur::Gaussian { size: 9, sigma: 4.0 }),
            ("disk(2.5)", Blur::Disk { radius: 2.5 }),
            (r#"{"kind": "disk", "radius": 3}"#, Blur::Disk { radius: 3.0 }),
            ("motion:15", Blur::Motion { length: 15.0, angle: 0.0 }),
            ("motion:15:-30", Blur::Motion { length: 15.0, angle: -30.0 }),
            ("[1 2; 3 4]", Blur::Matrix { rows: vec![vec![1.0, 2.0], vec![3.0, 4.0]] }),
            ("1", Blur::Matrix { rows: vec![vec![1.0]] }),
        ];
        for (spec, blur) in cases {
            assert_eq!(spec.parse(), Ok(blur), "{spec}");
        }
    }

    #[test]
    fn mistakes_are_named() {
        let cases = [
            ("box:3", "“box” is not a kind of blur"),
            ("disk", "disk needs its radius"),
            ("disk:2,5", "decimals take a point"),
            ("disk:nan", "“nan” is not a number"),
            ("disk:-1", "radius"),
            ("gaussian:50", "at most 255"),
            ("1e308 1e308", "at most"),
            ("motion:kind=3", "kind is given twice"),
            ("motion:1e9", "length"),
            ("motion:9,length=3", "length is given twice"),
            ("motion:9,angel=3", "angel"),
            ("[1 -1]", "line 1: the kernel sums to zero"),
        ];
        for (spec, expected) in cases {
            let message = spec.parse::<Blur>().expect_err(spec).to_string();
            assert!(message.contains(expected), "{spec} gave {message}");
        }
    }

    proptest! {
        #![proptest_config(seeded(3000))]
        #[test]
        fn any_spec_gives_a_usable_kernel_or_an_error(
            spec in "(gaussian|disk|motion|\\[|\\{|é)([:, ;](size=|sigma=|kind=)?-?[0-9.]{0,2}(e-?[0-9]{1,3})?){0,3}\\]?",
        ) {
            if let Ok(blur) = spec.parse::<Blur>() {
                let total: f64 = blur.kernel().weights.iter().sum();
                prop_assert!((total - 1.0).abs() < 1e-6, "{blur:?} sums to {total}");
            }
        }
    }
}
