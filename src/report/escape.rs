//! Keeps a user's text as text in each format.

const LONGEST_STEM: usize = 40;

/// Control characters would break a table's row, drive a terminal or make XML invalid.
pub fn one_line(text: &str) -> String {
    let breaks = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}');
    text.replace(breaks, " ")
}

/// A spreadsheet runs a cell that starts like a formula, even in quotes, unless an apostrophe leads it.
pub fn csv(text: &str) -> String {
    let mut text = one_line(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        text.insert(0, '\'');
    }
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub fn xml(text: &str) -> String {
    one_line(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub fn markdown(text: &str) -> String {
    let mut out = String::new();
    for c in one_line(text).chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out
}

/// Symbols that labels in this field use, and that pdfLaTeX refuses as text.
const TEX_SYMBOLS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa
    λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta
    Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₙ{}_n ₖ{}_k ⁺{}^+ ⁻{}^- ≤\le
    ≥\ge ≈\approx ≠\ne ∞\infty √\surd ∇\nabla ‖\| ℓ\ell −- ×\times";

pub fn latex(text: &str) -> String {
    let mut out = String::new();
    for c in one_line(text).chars() {
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out.push_str(r"\textbackslash{}"),
            '~' => out.push_str(r"\textasciitilde{}"),
            '^' => out.push_str(r"\textasciicircum{}"),
            '<' => out.push_str(r"\textless{}"),
            '>' => out.push_str(r"\textgreater{}"),
            '|' => out.push_str(r"\textbar{}"),
            '`' => out.push_str(r"\textasciigrave{}"),
            '"' => out.push_str(r"\texttt{\char34}"),
            // The `\\` that ends the row before would take these as its own.
            '[' | '*' if out.trim().is_empty() => out.extend(['{', c, '}']),
            '-' if out.ends_with('-') => out.push_str("{}-"),
            _ => match TEX_SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
                Some(symbol) => out.extend([r"\ensuremath{", symbol, "}"]),
                None => out.push(c),
            },
        }
    }
    out
}

/// A name for the file of the solver at `index`. Its number keeps it apart from the others, and from the
/// names that Windows reserves.
pub fn file_stem(index: usize, label: &str) -> String {
    let short: String = label.to_lowercase().chars().take(LONGEST_STEM).collect();
    let words = short.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.fold((index + 1).to_string(), |stem, word| stem + "-" + word)
}
