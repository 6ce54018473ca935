//! What the parser makes. Sums and products are lists, so a tree is only as deep as its text is nested.

use super::functions::Operator;

/// A stretch of the text, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub from: usize,
    pub to: usize,
}

impl Span {
    pub fn of(self, text: &str) -> &str {
        &text[self.from..self.to]
    }

    pub fn through(self, last: Self) -> Self {
        Self { from: self.from, to: last.to }
    }
}

/// A name in its plain spelling: `α` is `alpha`.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub form: Form,
    pub span: Span,
}

/// `‖v‖`, `x⁻` and the like are calls of the functions that they stand for.
#[derive(Clone, Debug)]
pub enum Form {
    Number(f64),
    Name(String),
    Text(String),
    /// Each term with `Add` or `Subtract`.
    Sum(Vec<(Operator, Expr)>),
    /// Each factor with `Multiply` or `Divide`.
    Product(Vec<(Operator, Expr)>),
    Negative(Box<Expr>),
    Power(Box<[Expr; 2]>),
    Compare(Operator, Box<[Expr; 2]>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    Not(Box<Expr>),
    If(Box<[Expr; 3]>),
    Call(Name, Vec<Expr>),
    /// `function(body for index in lists)`.
    Each {
        function: Name,
        body: Box<Expr>,
        index: Name,
        lists: Vec<Name>,
    },
    Entry(Name, Box<Expr>),
    /// `name = value`, as an argument.
    Labelled(Name, Box<Expr>),
    List(Vec<Expr>),
    Bracketed(Box<Expr>),
}

impl Expr {
    /// Without the brackets around it.
    pub fn bare(&self) -> &Self {
        match &self.form {
            Form::Bracketed(inner) => inner.bare(),
            _ => self,
        }
    }

    pub fn name(&self) -> Option<&str> {
        match &self.bare().form {
            Form::Name(name) => Some(name),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Statement {
    Declare(Declaration),
    State(Name, Expr),
    Let(Name, Expr),
    Next(Name, Expr),
    Report(Name, Expr),
    Search { name: Name, from: Expr, by: Expr },
    Until(Expr),
}

/// Something that a user can set.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub kind: Declared,
    pub name: Name,
    pub value: Expr,
    pub range: Option<Range>,
    pub meaning: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declared {
    Param,
    Flag,
    Schedule,
}

#[derive(Clone, Debug)]
pub struct Range {
    pub ends: [Expr; 2],
    pub closed: [bool; 2],
}

impl Statement {
    /// The expression that ends it, or nearly does.
    pub fn value(&self) -> &Expr {
        match self {
            Self::Declare(Declaration { value, .. })
            | Self::State(_, value)
            | Self::Let(_, value)
            | Self::Next(_, value)
            | Self::Report(_, value)
            | Self::Search { by: value, .. }
            | Self::Until(value) => value,
        }
    }

    /// The name that it brings in.
    pub fn gives(&self) -> Option<&Name> {
        match self {
            Self::Declare(Declaration { name, .. })
            | Self::State(name, _)
            | Self::Let(name, _)
            | Self::Search { name, .. } => Some(name),
            Self::Next(..) | Self::Report(..) | Self::Until(_) => None,
        }
    }
}
