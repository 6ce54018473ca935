//! The words of the language, for an editor to complete and for errors to suggest.

use serde::Serialize;

use crate::parameter::read::SCHEDULES;
use crate::syntax::functions::UNARY;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Word {
    pub name: &'static str,
    pub kind: WordKind,
    pub usage: String,
    pub meaning: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum WordKind {
    Keyword,
    Function,
    Value,
    Schedule,
}

const SEARCH: &str = "search alpha from sigma by theta … until TEST";
const CHOICE: &str = "if TEST then A else B";

const KEYWORDS: [[&str; 3]; 18] = [
    ["param", "param delta = 0.4 in (0, 1) \"meaning\"", "a number with a slider, or a list of weights"],
    ["schedule", "schedule inertia = fista", "a sequence in n, with a picker"],
    ["flag", "flag ramp = false", "a switch"],
    ["state", "state t = 1", "a value that lasts between iterations, and its first value"],
    ["next", "next x = p", "the new value of x or of a state"],
    ["search", SEARCH, "backtracking"],
    ["from", SEARCH, "the first step to try"],
    ["by", SEARCH, "the factor between one trial and the next"],
    ["until", SEARCH, "the test that accepts a trial"],
    ["report", "report step = alpha", "what charts show as step, second_step or inertia"],
    ["if", CHOICE, "evaluates only the chosen branch"],
    ["then", CHOICE, "the value if the test holds"],
    ["else", CHOICE, "the value if it does not"],
    ["and", "TEST and TEST", "both hold"],
    ["or", "TEST or TEST", "either holds"],
    ["not", "not TEST", "it does not hold"],
    ["for", "sum(w[k]*Delta(k) for k in w)", "over the entries of a list"],
    ["in", "param theta = 0.5 in (0, 1)", "a range, or the list of a sum"],
];

const FUNCTIONS: [[&str; 3]; 13] = [
    ["F", "F(v)", "the operator: the gradient of f"],
    ["f", "f(v)", "the value of the smooth part"],
    ["g", "g(v)", "the value of the regulariser"],
    ["prox", "prox(a, v)", "the prox of a·g at v"],
    ["T", "T(a, v)", "the forward–backward step prox(a, v - a*F(v))"],
    ["P", "P(v)", "the projection onto the box"],
    ["prev", "prev(x)", "the value an iteration ago, or with prev(x, 2) two"],
    ["Delta", "Delta(k)", "the k-th last move: Delta(1) is x - prev(x)"],
    ["norm", "norm(v)", "the Euclidean norm"],
    ["dot", "dot(u, v)", "the inner product"],
    ["min", "min(a, b)", "the least, passing over a NaN"],
    ["max", "max(a, b)", "the greatest, passing over a NaN"],
    ["sum", "sum(w[k]*Delta(k) for k in w)", "a sum over the entries of a list"],
];

const VALUES: [[&str; 3]; 8] = [
    ["x", "x", "the iterate"],
    ["n", "n", "the iteration, from 1"],
    ["L", "L", "the Lipschitz constant of F"],
    ["pi", "pi", "3.14159…"],
    ["e", "e", "2.71828…"],
    ["inf", "inf", "infinity"],
    ["true", "true", "a test that holds"],
    ["false", "false", "a test that does not hold"],
];

pub fn words() -> Vec<Word> {
    let listed = |kind, table: &'static [[&'static str; 3]]| {
        table.iter().map(move |&[name, usage, meaning]| Word { name, kind, usage: usage.to_owned(), meaning })
    };
    let arithmetic = UNARY.iter().map(|&(name, _)| Word {
        name,
        kind: WordKind::Function,
        usage: format!("{name}(a)"),
        meaning: "a function of one number",
    });
    let schedules = SCHEDULES.iter().map(|variant| {
        let fields: Vec<&str> = variant.parameters.iter().map(|parameter| &*parameter.name).collect();
        let usage = if fields.is_empty() { String::new() } else { format!("({})", fields.join(", ")) };
        Word {
            name: variant.kind,
            kind: WordKind::Schedule,
            usage: variant.kind.to_owned() + &usage,
            meaning: variant.name,
        }
    });
    listed(WordKind::Keyword, &KEYWORDS)
        .chain(listed(WordKind::Function, &FUNCTIONS))
        .chain(arithmetic)
        .chain(listed(WordKind::Value, &VALUES))
        .chain(schedules)
        .collect()
}

/// The names of one kind.
pub fn names(kind: WordKind) -> Vec<&'static str> {
    words().into_iter().filter(|word| word.kind == kind).map(|word| word.name).collect()
}

/// How a function is called.
pub fn usage(function: &str) -> Option<String> {
    words()
        .into_iter()
        .find(|word| word.kind == WordKind::Function && word.name == function)
        .map(|word| word.usage)
}
