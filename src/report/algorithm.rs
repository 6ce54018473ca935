//! A method as an algorithm for a paper.

use super::escape;
use crate::solver::catalogue::Solver;

pub fn latex(solver: &Solver) -> String {
    let algorithm = solver.entry.text().algorithm();
    let formulas = |all: &[String]| all.iter().map(|tex| format!("${tex}$")).collect::<Vec<_>>().join(", ");
    let given = [&["x".to_owned()], &algorithm.given[..]].concat();
    let mut lines = vec![
        r"% Needs \usepackage{amsmath, algorithm, algpseudocode}".to_owned(),
        r"\begin{algorithm}".to_owned(),
        format!(r"\caption{{{}}}", escape::latex(solver.label())),
        r"\begin{algorithmic}[1]".to_owned(),
        format!(r"\Require {}", formulas(&given)),
    ];
    lines.extend((!algorithm.first.is_empty()).then(|| format!(r"\State {}", formulas(&algorithm.first))));
    lines.push(r"\For{$n = 1, 2, \dots$}".to_owned());
    lines.extend(algorithm.iteration.iter().map(|tex| format!(r"  \State ${tex}$")));
    lines.extend([r"\EndFor", r"\end{algorithmic}", r"\end{algorithm}"].map(str::to_owned));
    lines.join("\n") + "\n"
}
