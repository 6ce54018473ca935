//! No text panics, and a text that passes runs.

use proptest::prelude::*;
use proptest::sample::select;

use super::{interrupted, outcome, script, start, valley};
use crate::parameter::Control;
use crate::solver::catalogue::METHODS;
use crate::solver::script::Script;
use crate::testing::seeded;

const PIECES: &str = "x z p n L t alpha 0 1e308 .5 ( ) [ ] , + - * / ^ = <= == ‖ ⁻ ⁺ ² √ ⟨ \" # ; \\ é 𝛼 F( T( f( P( \
    prev( norm( if then else and not next state param search until from by for in <b> \\href{";

fn check(source: &str) -> Result<(), TestCaseError> {
    match Script::parse(source) {
        Err(error) => {
            prop_assert!(error.from <= error.to && error.to <= source.encode_utf16().count());
            let beginning = format!("line {}: ", error.line);
            prop_assert!(error.message.starts_with(&beginning) && !error.message.contains('\n'));
        }
        Ok(parsed) => {
            for line in &parsed.listing.pseudocode {
                prop_assert!(line.is_ascii() && !line.contains(r"\href") && !line.contains("<b>"), "{line}");
                let [opened, closed] = ['{', '}'].map(|brace| line.matches(brace).count());
                prop_assert_eq!(opened, closed);
            }
            for parameter in &parsed.parameters {
                if let Control::Number { min, max, log, .. } = parameter.control {
                    prop_assert!(min < max && [min, max].iter().all(|end| parameter.domain.contains(*end)));
                    prop_assert!(!log || min > 0.0);
                }
            }
            let run = || start(&valley(), &script(source), 6);
            // NaN is not equal to itself, though its text is.
            prop_assert_eq!(format!("{:?}", outcome(run())), format!("{:?}", outcome(interrupted(run()))));
        }
    }
    Ok(())
}

/// Expressions of the right kinds, in the names that are given.
fn expression(is_vector: bool, names: [&'static [&'static str]; 2], depth: u32) -> BoxedStrategy<String> {
    const FORMS: [&[&str]; 2] = [
        &[
            "(N + N)",
            "N*N",
            "N/N",
            "min(N, N)",
            "norm(V)",
            "dot(V, V)",
            "f(V)",
            "g(V)",
            "(if N < N then N else N)",
        ],
        &[
            "(V + V)",
            "(V - V)",
            "N*V",
            "F(V)",
            "T(N, V)",
            "prox(N, V)",
            "P(V)",
            "(if N < N and N > N then V else V)",
        ],
    ];
    let leaf = select(names[usize::from(is_vector)]).prop_map(str::to_owned);
    if depth == 0 {
        return leaf.boxed();
    }
    let filled = select(FORMS[usize::from(is_vector)]).prop_flat_map(move |form| {
        let part = |c: char| match c {
            'N' | 'V' => expression(c == 'V', names, depth - 1),
            _ => Just(c.to_string()).boxed(),
        };
        form.chars().map(part).collect::<Vec<_>>().prop_map(|parts| parts.concat())
    });
    prop_oneof![1 => leaf, 3 => filled].boxed()
}

const BEFORE: [&[&str]; 2] = [&["0", "0.3", "1", "n", "t"], &["x", "prev(x)", "prev(x, 3)", "y", "prev(y)"]];
const WITHIN: [&[&str]; 2] = [&["a", "0.5", "t"], &["x", "z", "y"]];
const AFTER: [&[&str]; 2] = [&["a", "0.5", "t"], &["x", "z", "p", "prev(x)"]];

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_text_is_refused_or_runs(
        method in 0..METHODS.len(),
        edits in prop::collection::vec((0.0..1.0, 0..6usize, select(PIECES.split(' ').collect::<Vec<_>>())), 1..3),
    ) {
        let mut text: Vec<char> = METHODS[method].text().source().chars().collect();
        for (share, removed, piece) in edits {
            let at = (f64::sqrt(share) * text.len() as f64) as usize;
            text.splice(at..text.len().min(at + removed), piece.chars());
        }
        check(&text.into_iter().collect::<String>())?;
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_sound_text_runs_within_its_vectors(
        z in expression(true, BEFORE, 2), p in expression(true, WITHIN, 2), side in expression(false, AFTER, 2),
        x in expression(true, AFTER, 2), y in expression(true, AFTER, 1), t in expression(false, AFTER, 1),
    ) {
        let source = format!(
            "state t = 1\nstate y = x\nz = {z}\nsearch a from 2 by 0.01\np = {p}\nuntil a*{side} <= 0.1 and a < 1\n\
            next x = {x}\nnext y = {y}\nnext t = {t}"
        );
        prop_assert!(Script::parse(&source).is_ok(), "{source}");
        check(&source)?;
        let mut run = start(&valley(), &script(&source), 6);
        let made = allocation_counter::measure(|| _ = run.advance(5, std::time::Duration::MAX, crate::Cadence::None));
        // Only a run that ends takes a sample.
        prop_assert!(made.count_total == 0 || run.row().status != crate::Status::Running, "{source}");
    }

    #[test]
    fn any_range_has_a_slider(low in -3.0..3.0, width in -6.0..6.0, share in 0.01..0.99, ends in 0..8usize) {
        let (low, width): (f64, f64) = (if ends == 7 { 0.0 } else { low }, 10f64.powf(width));
        let high = if ends >= 4 { "inf".to_owned() } else { (low + width).to_string() };
        let (opening, closing) = (["(", "["][ends % 2], [")", "]"][ends / 2 % 2]);
        let source = format!("param a = {} in {opening}{low}, {high}{closing}\nnext x = x", low + share * width);
        prop_assert!(Script::parse(&source).is_ok(), "{source}");
        check(&source)?;
    }
}
