//! Arithmetic in `n`, for a typed schedule.
//!
//! It is parsed here because the maintained expression crates bring a regex engine that is a third
//! of the page's download budget, and none of them bounds its recursion.

/// The longest formula, in characters, and the deepest nesting in one.
pub const LONGEST: usize = 500;
pub const DEEPEST: usize = 40;
const LONGEST_NUMBER: usize = 32;

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

const UNARY: [(&str, Unary); 10] = [
    ("sqrt", f64::sqrt),
    ("exp", libm::exp),
    ("ln", libm::log),
    ("log", libm::log),
    ("log10", libm::log10),
    ("sin", libm::sin),
    ("cos", libm::cos),
    ("tanh", libm::tanh),
    ("abs", f64::abs),
    ("floor", f64::floor),
];
const BINARY: [(&str, Binary); 2] = [("min", f64::min), ("max", f64::max)];

#[derive(Clone, Debug)]
pub enum Formula {
    Number(f64),
    N,
    Unary(Unary, Box<Self>),
    Binary(Binary, Box<[Self; 2]>),
}

impl Formula {
    /// The error says what was expected, and where.
    pub fn parse(text: &str) -> Result<Self, String> {
        if text.chars().count() > LONGEST {
            return Err(format!("is longer than {LONGEST} characters"));
        }
        let mut parser = Parser { text, rest: text.trim_start(), depth: 0 };
        let formula = parser.sum()?;
        if parser.rest.is_empty() { Ok(formula) } else { Err(parser.expected("an operator such as *")) }
    }

    pub fn at(&self, n: f64) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::N => n,
            Self::Unary(apply, argument) => apply(argument.at(n)),
            Self::Binary(apply, arguments) => apply(arguments[0].at(n), arguments[1].at(n)),
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

type Parsed = Result<Formula, String>;

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Parsed {
        self.chain(Self::product, &[("+", |a, b| a + b), ("-", |a, b| a - b), ("−", |a, b| a - b)])
    }

    fn product(&mut self) -> Parsed {
        self.chain(Self::signed, &[("*", |a, b| a * b), ("·", |a, b| a * b), ("/", |a, b| a / b)])
    }

    fn chain(&mut self, operand: fn(&mut Self) -> Parsed, operators: &[(&str, Binary)]) -> Parsed {
        let mut left = operand(self)?;
        while let Some((_, apply)) = operators.iter().find(|(symbol, _)| self.eat(symbol)) {
            left = Formula::Binary(*apply, Box::new([left, operand(self)?]));
        }
        Ok(left)
    }

    /// Every recursion passes through here. A power binds tighter than a sign, and to the right.
    fn signed(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(format!("is nested more than {DEEPEST} deep"));
        }
        let formula = if self.eat("-") || self.eat("−") {
            Formula::Unary(|value| -value, Box::new(self.signed()?))
        } else {
            let base = self.atom()?;
            let raised = self.eat("^") || self.eat("**");
            if raised { Formula::Binary(libm::pow, Box::new([base, self.signed()?])) } else { base }
        };
        self.depth -= 1;
        Ok(formula)
    }

    fn atom(&mut self) -> Parsed {
        if self.rest.starts_with('(') {
            return self.arguments().map(|[inner]| inner);
        }
        if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            let number = |length: usize| Some((length, self.rest.get(..length)?.parse().ok()?));
            let longest = (1..=self.rest.len().min(LONGEST_NUMBER)).rev().find_map(number);
            let (length, value) = longest.ok_or_else(|| self.expected("a number"))?;
            self.advance(length);
            return Ok(Formula::Number(value));
        }
        let length = self.rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(self.rest.len());
        if length == 0 {
            return Err(self.expected("a number, n or ("));
        }
        let name = self.advance(length);
        if let Some((_, apply)) = UNARY.iter().find(|(known, _)| *known == name) {
            return self.arguments().map(|[argument]| Formula::Unary(*apply, Box::new(argument)));
        }
        if let Some((_, apply)) = BINARY.iter().find(|(known, _)| *known == name) {
            return self.arguments().map(|arguments| Formula::Binary(*apply, Box::new(arguments)));
        }
        match name {
            "n" => Ok(Formula::N),
            "pi" => Ok(Formula::Number(std::f64::consts::PI)),
            "e" => Ok(Formula::Number(std::f64::consts::E)),
            _ => Err(format!("uses the unknown name `{name}`; the variable is n")),
        }
    }

    fn arguments<const COUNT: usize>(&mut self) -> Result<[Formula; COUNT], String> {
        let mut arguments = [const { Formula::N }; COUNT];
        for (index, argument) in arguments.iter_mut().enumerate() {
            self.require(if index == 0 { "(" } else { "," })?;
            *argument = self.sum()?;
        }
        self.require(")").map(|()| arguments)
    }

    fn require(&mut self, symbol: &str) -> Result<(), String> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.starts_with(symbol) && !self.advance(symbol.len()).is_empty()
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        token
    }

    fn expected(&self, what: &str) -> String {
        match self.text[..self.text.len() - self.rest.len()].chars().count() + 1 {
            _ if self.rest.is_empty() => format!("needs {what} at its end"),
            position => format!("needs {what} at character {position}"),
        }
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
                Err(reason) => prop_assert!(reason.starts_with("needs") || reason.starts_with("uses")),
            }
        }
    }
}
