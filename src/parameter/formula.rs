//! Arithmetic in `n`, for a typed schedule.

use crate::syntax::functions::{Operator, UNARY, Unary, constant, unary};
use crate::syntax::mistake::quoted;
use crate::syntax::parse;
use crate::syntax::tree::{Expr, Form};

/// The longest formula, in characters.
const LONGEST: usize = 500;

#[derive(Clone, Debug)]
pub enum Formula {
    Number(f64),
    N,
    Unary(Unary, Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    If(Box<[Self; 3]>),
}

impl Formula {
    /// The error says what was expected, and where.
    pub fn parse(text: &str) -> Result<Self, String> {
        if text.chars().count() > LONGEST {
            return Err(format!("is longer than {LONGEST} characters"));
        }
        Self::of(&parse::formula(text)?, text)
    }

    pub fn at(&self, n: f64) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::N => n,
            Self::Unary(apply, argument) => apply(argument.at(n)),
            Self::Binary(operator, arguments) => operator.apply(arguments[0].at(n), arguments[1].at(n)),
            Self::If(parts) => parts[if parts[0].at(n) == 0.0 { 2 } else { 1 }].at(n),
        }
    }

    pub fn uses_n(&self) -> bool {
        match self {
            Self::Number(_) => false,
            Self::N => true,
            Self::Unary(_, argument) => argument.uses_n(),
            Self::Binary(_, parts) => parts.iter().any(Self::uses_n),
            Self::If(parts) => parts.iter().any(Self::uses_n),
        }
    }

    fn of(expr: &Expr, text: &str) -> Result<Self, String> {
        let of = |part: &Expr| Self::of(part, text);
        let fold = |parts: &mut dyn Iterator<Item = (Operator, &Expr)>| {
            let first = parts.next().map_or(Ok(Self::N), |(_, first)| of(first));
            parts.fold(first, |left, (how, right)| Ok(Self::Binary(how, Box::new([left?, of(right)?]))))
        };
        let join = |how: Operator, parts: &[Expr]| fold(&mut parts.iter().map(|part| (how, part)));
        let unknown = |name: &str| format!("uses the unknown name {}; the variable is n", quoted(name));
        Ok(match &expr.form {
            Form::Number(value) => Self::Number(*value),
            Form::Name(name) if name == "n" => Self::N,
            Form::Name(name) if unary(name).is_some() || Operator::extreme(name).is_some() => {
                return Err(format!("needs `(` after `{name}`"));
            }
            Form::Name(name) => Self::Number(constant(name).ok_or_else(|| unknown(name))?),
            Form::Bracketed(inner) => of(inner)?,
            Form::Negative(inner) => Self::Unary(|value| -value, Box::new(of(inner)?)),
            Form::Sum(parts) | Form::Product(parts) => {
                fold(&mut parts.iter().map(|(how, part)| (*how, part)))?
            }
            Form::Power(parts) => join(Operator::Power, &**parts)?,
            Form::Compare(how, sides) => join(*how, &**sides)?,
            Form::And(tests) => join(Operator::Min, tests)?,
            Form::Or(tests) => join(Operator::Max, tests)?,
            Form::Not(test) => Self::Unary(|value| (value == 0.0).into(), Box::new(of(test)?)),
            Form::If(parts) => Self::If(Box::new([of(&parts[0])?, of(&parts[1])?, of(&parts[2])?])),
            Form::Call(name, arguments) => {
                match (unary(&name.text), Operator::extreme(&name.text), &arguments[..]) {
                    (Some(function), _, [argument]) => {
                        Self::Unary(UNARY[function].1, Box::new(of(argument)?))
                    }
                    (Some(_), ..) => return Err(format!("needs one argument for `{}`", name.text)),
                    (_, Some(how), [_, _, ..]) => join(how, arguments)?,
                    (_, Some(_), _) => {
                        return Err(format!("needs two or more arguments for `{}`", name.text));
                    }
                    _ if name.text == "n" || constant(&name.text).is_some() => {
                        return Err(format!("needs an operator such as * after `{}`", name.text));
                    }
                    _ => return Err(unknown(&name.text)),
                }
            }
            _ => return Err(format!("uses {}, which is not arithmetic in n", quoted(expr.span.of(text)))),
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn follows_the_usual_precedence() {
        let cases = [
            ("1/(10*n^3+n)^2", 1.0 / 6724.0),
            ("-n^2", -4.0),
            ("n^-1", 0.5),
            ("n^3^2", 512.0),
            (" 8 - n - 1 ", 5.0),
            ("12/n/3", 2.0),
            ("2*n**3", 16.0),
            ("min(1e-1, sqrt(n*8)) + 1.5E+1", 15.1),
            ("1.e1 − .5·sqrt\n(n + 2.)", 9.0),
            ("if n < 2 or not n ≤ 3 then 0 else n⁻²", 0.25),
        ];
        for (text, expected) in cases {
            assert_eq!(Formula::parse(text).unwrap().at(2.0), expected, "{text}");
        }
    }

    #[test]
    fn errors_give_the_place() {
        let error = |text: &str| Formula::parse(text).unwrap_err();
        assert_eq!(error("2n"), "needs an operator such as * at character 2");
        assert_eq!(error("1/(n+1"), "needs `)` at its end");
        assert_eq!(error("1/k"), "uses the unknown name `k`; the variable is n");
        assert_eq!(error(&"(".repeat(400)), "is nested more than 40 deep");
        assert!(Formula::parse(&format!("{}n{}", "(".repeat(39), ")".repeat(39))).is_ok());
    }

    proptest! {
        #![proptest_config(seeded(3000))]
        #[test]
        fn any_text_parses_or_is_refused(text in "([n()^*/+,. −·é²e0-9-]|min|sqrt){0,24}") {
            match Formula::parse(&text) {
                Ok(formula) => {
                    let bracketed = Formula::parse(&format!("({text})")).unwrap();
                    prop_assert_eq!(formula.at(3.0).to_bits(), bracketed.at(3.0).to_bits());
                }
                Err(reason) => prop_assert!(reason.starts_with("needs") || reason.starts_with("uses"), "{reason}"),
            }
        }
    }
}
