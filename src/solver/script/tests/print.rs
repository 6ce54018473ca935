//! How texts are typeset.

use crate::solver::catalogue::METHODS;
use crate::solver::script::Script;

#[test]
fn imfbs_reads_as_its_paper() {
    let entry = METHODS.iter().find(|entry| entry.id == "imfbs").unwrap();
    let expected = [
        r"z = x + [[theta_n]]\,(x - x^-)",
        r"\text{try } \alpha = [[sigma]] \cdot [[theta]]^{\,k} \text{ for } k = 0, 1, 2, \dots",
        r"\quad p = \operatorname{prox}_{\alpha g}(z - \alpha\,Fz)",
        r"\text{until } \alpha\,\|Fp - Fz\| \le [[delta]]\,\|p - z\|",
        r"r = \operatorname{prox}_{\mu g}(p - [[mu_n]]\,Fp)",
        r"x^+ = r + [[mu_n]]\,(Fp - Fr)",
        r"\mu^+ = \min([[mu_n]],\ [[rho]]\,\|p - r\| / \|Fp - Fr\|)",
        r"\text{at first } \mu = [[mu1]]",
    ];
    assert_eq!(entry.text().listing.pseudocode, expected);
    assert_eq!(
        entry.text().listing.linesearch.as_ref().unwrap(),
        &[r"\alpha\,\|Fp - Fz\|", r"\delta\,\|p - z\|"]
    );
}

#[test]
fn print_says_what_the_text_computes() {
    for (expression, expected) in [
        ("n/2*n", r"n / 2 \cdot n"),
        ("2*3*-n", r"2 \cdot 3\,(-n)"),
        ("n - -1", "n - (-1)"),
        ("prev(t)^2", "(t^-)^{2}"),
        ("1e9^(n + 1)", "(10^{9})^{n + 1}"),
        ("2*if n > 1 then 1 else 0", r"2\,(1 \text{ if } n > 1 \text{, else } 0)"),
        ("sum(w[k] + 1 for k in w)*n", r"({\textstyle\sum_{k}} (w_k + 1))\,n"),
        ("inertia(n - 1) + relaxation*gamma", r"\theta_{n - 1} + \text{relaxation}\,\gamma"),
    ] {
        let header =
            "param w = [1]\nschedule inertia = fista\nstate t = 1\nstate relaxation = 1\nstate gamma = 1";
        let script = Script::parse(&format!("{header}\ns = {expression}\nnext x = x")).unwrap();
        assert_eq!(script.listing.pseudocode[0], format!("s = {expected}"));
    }
}

#[test]
fn each_parameter_has_a_symbol() {
    let source =
        "param mu1 = 1; param alpha_max = 1; schedule beta = none; flag warm_start = true; next x = x";
    let parameters = Script::parse(source).unwrap().parameters;
    let symbols: Vec<_> = parameters.iter().map(|parameter| (&*parameter.symbol, &*parameter.tex)).collect();
    let expected = [
        ("μ₁", r"\mu_1"),
        ("alpha_max", r"\alpha_{\text{max}}"),
        ("βₙ", r"\beta_n"),
        ("warm start", r"\text{warm start}"),
    ];
    assert_eq!(symbols, expected);
}
