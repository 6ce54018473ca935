//! The spellings of a name. `α`, `\alpha` and `alpha` are one name, and so are `μ₁` and `mu1`.

/// The letters that have a name, which is also their command in TeX.
pub const LETTERS: [(&str, char); 34] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Pi", 'Π'),
    ("Sigma", 'Σ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
    ("ell", 'ℓ'),
];

pub const SUBSCRIPTS: [(char, char); 12] = [
    ('0', '₀'),
    ('1', '₁'),
    ('2', '₂'),
    ('3', '₃'),
    ('4', '₄'),
    ('5', '₅'),
    ('6', '₆'),
    ('7', '₇'),
    ('8', '₈'),
    ('9', '₉'),
    ('n', 'ₙ'),
    ('k', 'ₖ'),
];

/// The plain spelling. A letter that has none stays as it is.
pub fn plain(name: &str) -> String {
    let mut out = String::new();
    for character in name.trim_start_matches('\\').chars().map(upright) {
        if let Some((word, _)) = LETTERS.iter().find(|(_, letter)| *letter == character) {
            out.push_str(word);
        } else if let Some(&(raised, _)) = SUBSCRIPTS.iter().find(|(_, lowered)| *lowered == character) {
            out.extend(raised.is_ascii_alphabetic().then_some('_').into_iter().chain([raised]));
        } else {
            out.push(character);
        }
    }
    out
}

/// PDFs and word processors set formulas in Unicode's mathematical alphabets, and have variant letters.
fn upright(character: char) -> char {
    let shifted = |first: char, by: u32| char::from_u32(u32::from(first) + by).unwrap_or(character);
    match u32::from(character) {
        code @ 0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
            capital @ 0..26 => shifted('A', capital),
            small => shifted('a', small - 26),
        },
        code @ 0x1d6a8..=0x1d7c9 => match (code - 0x1d6a8) % 58 {
            capital @ 0..=24 => shifted('Α', capital),
            small @ 26..=50 => shifted('α', small - 26),
            variant @ 52.. => ['ε', 'θ', 'κ', 'φ', 'ρ', 'π'][variant as usize - 52],
            _ => character,
        },
        _ => match character {
            'ϵ' => 'ε',
            'ϑ' => 'θ',
            'ϕ' => 'φ',
            'ϱ' => 'ρ',
            '\u{b5}' => 'μ',
            '\u{2206}' => 'Δ',
            'ℎ' => 'h',
            _ => character,
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_name_is_one_name() {
        for (spellings, name) in [
            (["α", "\\alpha", "𝛼"], "alpha"),
            (["μ₁", "\u{b5}1", "𝜇₁"], "mu1"),
            (["θₙ", "ϑ_n", "𝜗_𝑛"], "theta_n"),
            (["𝑥", "𝐱", "x"], "x"),
        ] {
            assert_eq!(spellings.map(plain), [name; 3]);
        }
    }
}
