//! Guesses what was meant by a name that is not known.

use super::Checker;
use crate::solver::script::limits::NAME_CHARACTERS;
use crate::solver::script::words::{WordKind, names, usage};
use crate::syntax::mistake::{Mistake, line_at, nearest, quoted};
use crate::syntax::tree::{Name, Span, Statement};

/// What papers and other languages write, and what it is here.
const OTHER_VALUES: [(&[&str], &str); 4] = [
    (&["x_n", "x_k", "xn", "xk"], "x"),
    (&["x_prev", "xprev", "x_old", "xold", "prevx", "prev_x"], "prev(x)"),
    (&["k", "i", "iter", "iteration"], "n"),
    (&["Inf", "infinity"], "inf"),
];
const OTHER_FUNCTIONS: [(&[&str], &str); 5] = [
    (&["grad", "gradient", "gradf", "grad_f", "nabla", "df"], "F"),
    (&["proj", "project", "clip"], "P"),
    (&["inner", "ip"], "dot"),
    (&["prox_g", "proxg", "J", "soft", "shrink"], "prox"),
    (&["last", "old", "previous"], "prev"),
];

fn translate(table: &[(&[&str], &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|(others, _)| others.contains(&name)).map(|(_, ours)| *ours)
}

impl Checker<'_> {
    /// Where the text gives a name, whether or not the checker has come that far.
    pub(super) fn giver(&self, name: &str) -> Option<&Name> {
        self.statements.iter().filter_map(Statement::gives).find(|given| given.text == name)
    }

    pub(super) fn unknown_name(&self, name: &str, span: Span) -> Mistake {
        let shown = quoted(span.of(self.source));
        if let Some(given) = self.giver(name) {
            let reason = if given.span.from < span.from {
                format!(
                    "{shown} is given in terms of itself; begin it with `state`, and change it with `next`"
                )
            } else {
                format!("{shown} is used before line {} gives it", line_at(self.source, given.span.from))
            };
            return Mistake::new(span, reason);
        }
        if let Some(usage) = usage(name) {
            return Mistake::new(span, format!("{shown} is a function, written `{usage}`"));
        }
        let guess = translate(&OTHER_VALUES, name)
            .map(str::to_owned)
            .or_else(|| self.run_together(name).filter(|guess| guess.contains('(')))
            .or_else(|| nearest(name, self.values()).filter(|_| name.len() > 2).map(str::to_owned))
            .or_else(|| self.run_together(name))
            .or_else(|| nearest(name, self.values()).map(str::to_owned));
        match guess {
            Some(guess) => Mistake::new(span, format!("{shown} is not known")).suggesting(guess),
            None => Mistake::new(
                span,
                format!("{shown} is not known; give it above this line, with `param` or `=`"),
            ),
        }
    }

    pub(super) fn unknown_function(&self, name: &Name) -> Mistake {
        let written = name.span.of(self.source);
        if self.values().any(|known| known == name.text) {
            let reason = format!("{} is no function", quoted(written));
            return match name.text.as_str() {
                "x" => Mistake::new(name.span, reason + ": an earlier iterate is `prev(x)`"),
                _ => Mistake::new(name.span, reason).suggesting(format!("{written}*")),
            };
        }
        let functions = names(WordKind::Function);
        let product = self.values().find_map(|factor| {
            let function = name.text.strip_prefix(factor).filter(|rest| functions.contains(rest))?;
            Some(format!("{factor}*{function}"))
        });
        let near =
            || translate(&OTHER_FUNCTIONS, &name.text).or(nearest(&name.text, functions.iter().copied()));
        let guess = product.or_else(|| near().map(str::to_owned));
        Mistake::new(name.span, format!("{} is not a known function", quoted(written))).suggesting(guess)
    }

    fn values(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|(name, _)| name.text.as_str()).chain(["x", "n", "L"])
    }

    /// Reads `Fx` as `F(x)`, `alphax` as `alpha*x` and `alphaFx` as `alpha*F(x)`.
    fn run_together(&self, name: &str) -> Option<String> {
        if name.len() > 2 * NAME_CHARACTERS {
            return None;
        }
        let is_known = |part: &str| self.values().any(|known| known == part);
        let applied = |part: &str| {
            let argument = |function| part.strip_prefix(function).filter(|rest| is_known(rest));
            ["F", "f", "g", "P"]
                .into_iter()
                .find_map(|function| Some(format!("{function}({})", argument(function)?)))
        };
        applied(name).or_else(|| {
            self.values().find_map(|factor| {
                let rest = name.strip_prefix(factor)?;
                Some(format!("{factor}*{}", if is_known(rest) { rest.to_owned() } else { applied(rest)? }))
            })
        })
    }
}
