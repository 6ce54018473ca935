//! The grammar.
//!
//! No two alternatives begin with the same expression, so nothing is parsed twice and the time stays linear.
//! `depth` counts the nesting, and every recursion passes a check of it.

use super::functions::Operator;
use super::names::plain;
use super::tree::{Declaration, Declared, Expr, Form, Name, Range, Span, Statement};
pub use language::{formula, script};

pub const DEEPEST: usize = 40;

/// What a failed parse may say that it expected, besides a literal.
pub const SHALLOWER: &str = "less nesting";
pub const OPERATOR: &str = "an operator";
pub const VALUE: &str = "a value";
pub const NAME: &str = "a name";
pub const STATEMENT: &str = "a statement";

pub const OPENERS: [&str; 8] = ["param", "schedule", "flag", "state", "next", "search", "until", "report"];
pub const RESERVED: [&str; 12] =
    ["if", "then", "else", "and", "or", "not", "from", "by", "until", "in", "for", "next"];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub fn is_in_name(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '0'..='9' | '_' | '₀'..='₉')
}

fn is_blank(character: char) -> bool {
    let invisible = matches!(character, '\u{feff}' | '\u{200b}' | '\u{2061}');
    invisible || character.is_whitespace() && !matches!(character, '\n' | '\r')
}

fn at(from: usize, to: usize, form: Form) -> Expr {
    Expr { form, span: Span { from, to } }
}

fn call(function: &str, span: Span, arguments: Vec<Expr>) -> Form {
    Form::Call(Name { text: function.to_owned(), span }, arguments)
}

/// `first` alone, or the form of it with the `rest`.
fn chain(
    first: (Operator, Expr),
    mut rest: Vec<(Operator, Expr)>,
    form: fn(Vec<(Operator, Expr)>) -> Form,
) -> Expr {
    let Some((_, last)) = rest.last() else { return first.1 };
    let span = first.1.span.through(last.span);
    rest.insert(0, first);
    Expr { form: form(rest), span }
}

fn joined(mut parts: Vec<Expr>, form: fn(Vec<Expr>) -> Form) -> Expr {
    let span = parts[0].span.through(parts[parts.len() - 1].span);
    if parts.len() == 1 { parts.remove(0) } else { Expr { form: form(parts), span } }
}

fn superscript(digits: &str) -> f64 {
    let digit = |raised: char| SUPERSCRIPTS.chars().position(|known| known == raised).unwrap_or(0) as f64;
    digits.chars().fold(0.0, |value, raised| 10.0 * value + digit(raised))
}

/// What follows a value: `²`, `⁻` or `⁺`.
enum Mark {
    Power(f64),
    Call(&'static str),
}

/// What follows a name.
enum Tail {
    Arguments(Vec<Expr>, Option<(Name, Vec<Name>)>),
    Entry(Expr),
}

fn named(name: Name, tail: Option<Tail>) -> Form {
    match tail {
        None => Form::Name(name.text),
        Some(Tail::Entry(index)) => Form::Entry(name, Box::new(index)),
        Some(Tail::Arguments(arguments, None)) => Form::Call(name, arguments),
        Some(Tail::Arguments(mut arguments, Some((index, lists)))) => {
            Form::Each { function: name, body: Box::new(arguments.remove(0)), index, lists }
        }
    }
}

peg::parser! {
    grammar language() for str {
        pub rule formula() -> Expr = space() value:expression(0) space() ![_] { value }

        pub rule script() -> Vec<Statement> = between() all:(one:statement() end() { one })* ![_] { all }

        rule statement() -> Statement
            = kind:opener() name:name() equals() value:expression(0) range:(_ r:range() { r })?
                meaning:(_ t:text() { t })?
                { Statement::Declare(Declaration { kind, name, value, range, meaning }) }
            / opens("state") name:name() equals() value:expression(0) { Statement::State(name, value) }
            / opens("next") name:name() equals() value:expression(0) { Statement::Next(name, value) }
            / opens("report") name:name() equals() value:expression(0) { Statement::Report(name, value) }
            / opens("search") name:name() _ keyword("from") _ from:expression(0) _ keyword("by") _
                by:expression(0) { Statement::Search { name, from, by } }
            / keyword("until") _ test:expression(0) { Statement::Until(test) }
            / name:name() next:"⁺"? equals() value:expression(0) {
                if next.is_some() { Statement::Next(name, value) } else { Statement::Let(name, value) }
            }
            / expected!(STATEMENT)

        rule opener() -> Declared
            = opens("param") { Declared::Param }
            / opens("flag") { Declared::Flag }
            / opens("schedule") { Declared::Schedule }

        /// Most words that open a statement may also be names, as in `state = 1`.
        rule opens(word: &'static str) = quiet!{ keyword(word) gap() !"=" }

        rule equals() = gap() (quiet!{ equals_sign() } / expected!("=")) _

        rule range() -> Range
            = (keyword("in") / "∈") _ opening:$("(" / "[") _ low:expression(0) _ "," _ high:expression(0) _
                closing:$(")" / quiet!{ "]" })
                { Range { ends: [low, high], closed: [opening == "[", closing == "]"] } }

        rule expression(depth: usize) -> Expr
            = parts:(conjunction(depth) ++ (_ quiet!{ keyword("or") } _)) { joined(parts, Form::Or) }

        rule conjunction(depth: usize) -> Expr
            = parts:(negation(depth) ++ (_ quiet!{ keyword("and") } _)) { joined(parts, Form::And) }

        rule negation(depth: usize) -> Expr
            = from:position!() quiet!{ keyword("not") } _ within(depth) test:negation((depth + 1)) {
                at(from, test.span.to, Form::Not(Box::new(test)))
            }
            / left:sum(depth) rest:(_ how:comparison() _ right:sum(depth) { (how, right) })? {
                let Some((how, right)) = rest else { return left };
                Expr { span: left.span.through(right.span), form: Form::Compare(how, Box::new([left, right])) }
            }

        rule comparison() -> Operator = quiet!{
            ("<=" / "≤" / "⩽") { Operator::AtMost }
            / (">=" / "≥" / "⩾") { Operator::AtLeast }
            / "==" { Operator::Equal }
            / ("!=" / "≠") { Operator::Unequal }
            / "<" { Operator::Less }
            / ">" { Operator::Greater }
        }

        rule sum(depth: usize) -> Expr
            = first:product(depth) rest:(_ how:sign() _ term:product(depth) { (how, term) })* {
                chain((Operator::Add, first), rest, Form::Sum)
            }

        rule sign() -> Operator = quiet!{ "+" { Operator::Add } / ['-' | '−' | '–'] { Operator::Subtract } }

        rule product(depth: usize) -> Expr
            = first:signed(depth) rest:(_ how:times() _ factor:signed(depth) { (how, factor) })* {
                chain((Operator::Multiply, first), rest, Form::Product)
            }

        rule times() -> Operator
            = quiet!{ ['*' | '·' | '⋅' | '×' | '∗'] { Operator::Multiply }
                / ['/' | '∕'] { Operator::Divide } }
            / expected!(OPERATOR)

        /// A power binds tighter than a sign, and to the right.
        rule signed(depth: usize) -> Expr = within(depth) value:(
            from:position!() how:sign() _ value:signed((depth + 1)) {
                let to = value.span.to;
                at(from, to, if how == Operator::Add { value.form } else { Form::Negative(Box::new(value)) })
            }
            / base:marked((depth + 1)) exponent:(_ quiet!{ "^" / "**" } _ e:signed((depth + 1)) { e })? {
                let Some(exponent) = exponent else { return base };
                Expr { span: base.span.through(exponent.span), form: Form::Power(Box::new([base, exponent])) }
            }
        ) { value }

        rule marked(depth: usize) -> Expr
            = from:position!() form:atom(depth) middle:position!() mark:mark()? to:position!() {
                let (value, span) = (at(from, middle, form), Span { from: middle, to });
                match mark {
                    None => value,
                    Some(Mark::Call(function)) => at(from, to, call(function, span, vec![value])),
                    Some(Mark::Power(exponent)) => {
                        at(from, to, Form::Power(Box::new([value, at(middle, to, Form::Number(exponent))])))
                    }
                }
            }

        rule mark() -> Mark = quiet!{
            minus:"⁻"? digits:$([c if SUPERSCRIPTS.contains(c)]+) {
                Mark::Power(if minus.is_some() { -superscript(digits) } else { superscript(digits) })
            }
            / "⁻" { Mark::Call("prev") }
            / "⁺" { Mark::Call("next") }
        }

        rule atom(depth: usize) -> Form
            = value:number() { Form::Number(value) }
            / "(" _ inner:expression(depth) _ ")" { Form::Bracketed(Box::new(inner)) }
            / "[" _ entries:(expression(depth) ** (_ "," _)) _ "]" { Form::List(entries) }
            / sign:span(<bars() {}>) _ vector:expression(depth) _ (bars() / expected!("‖")) {
                call("norm", sign, vec![vector])
            }
            / sign:span(<quiet!{ "|" !"|" }>) _ number:expression(depth) _ "|" { call("abs", sign, vec![number]) }
            / sign:span(<quiet!{ ['⟨' | '\u{2329}' | '〈'] }>) _ a:expression(depth) _ "," _
                b:expression(depth) _ ("⟩" / quiet!{ ['\u{232a}' | '〉'] {} }) { call("dot", sign, vec![a, b]) }
            / sign:span(<quiet!{ "√" }>) _ within(depth) number:marked((depth + 1)) {
                call("sqrt", sign, vec![number])
            }
            / quiet!{ keyword("if") } _ test:expression(depth) _ keyword("then") _ yes:expression(depth) _
                keyword("else") _ no:expression(depth) { Form::If(Box::new([test, yes, no])) }
            / word:span(<quiet!{ keyword("next") } {}>) gap() state:("(" _ n:name() _ ")" { n } / name()) {
                call("next", word, vec![Expr { form: Form::Name(state.text), span: state.span }])
            }
            / text:text() { Form::Text(text) }
            / name:name() tail:(_ t:tail(depth) { t })? { named(name, tail) }
            / expected!(VALUE)

        rule bars() = quiet!{ "‖" / "∥" / "||" }

        rule tail(depth: usize) -> Tail
            = "(" opening() arguments:(argument(depth) ** (_ "," opening())) each:(
                    _ quiet!{ keyword("for") {? if arguments.len() == 1 { Ok(()) } else { Err("") } } }
                    _ index:name() _ keyword("in") _ lists:(name() ++ (_ "," _)) { (index, lists) }
                )? _ ")" { Tail::Arguments(arguments, each) }
            / "[" _ index:expression(depth) _ "]" { Tail::Entry(index) }

        rule argument(depth: usize) -> Expr = label:(l:label() _ { l })? value:expression(depth) {
            let Some(label) = label else { return value };
            Expr { span: label.span.through(value.span), form: Form::Labelled(label, Box::new(value)) }
        }

        rule label() -> Name = quiet!{ word:word() gap() "=" !"=" { word } }

        /// A schedule's labelled argument may begin a line, though it looks like a statement.
        rule opening() = quiet!{ space() &label() } / _

        rule number() -> f64 = quiet!{
            text:$((digit()+ ("." digit()*)? / "." digit()+) (['e' | 'E'] ['+' | '-']? digit()+)?) {?
                text.parse().or(Err(""))
            }
        }

        rule digit() = ['0'..='9']

        rule text() -> String = quiet!{ ['"' | '“'] } text:$(quiet!{ [^ '"' | '”' | '\n' | '\r']* })
            (quiet!{ ['"' | '”'] {} } / expected!("\"")) { text.to_owned() }

        rule name() -> Name
            = quiet!{ word:word() {? if RESERVED.contains(&word.text.as_str()) { Err("") } else { Ok(word) } } }
            / expected!(NAME)

        rule word() -> Name
            = from:position!() text:spelling() to:position!() { Name { text, span: Span { from, to } } }

        rule spelling() -> String
            = ("chambolle-dossal" / "chambolle–dossal") { "chambolle-dossal".to_owned() }
            / ("∇" / "𝛻") gap() ['f' | '𝑓'] { "F".to_owned() }
            / "∞" { "inf".to_owned() }
            / text:$("\\"? [c if c.is_alphabetic() || c == '\u{2206}'] [c if is_in_name(c)]*) { plain(text) }

        rule keyword(word: &'static str)
            = quiet!{ text:$([c if is_in_name(c)]+) {? if text == word { Ok(()) } else { Err("") } } }
            / expected!(word)

        rule span<T>(inner: rule<T>) -> Span = from:position!() inner() to:position!() { Span { from, to } }

        rule within(depth: usize) = {? if depth < DEEPEST { Ok(()) } else { Err(SHALLOWER) } }

        /// A statement goes on past the end of its line, unless another begins there.
        rule _ = quiet!{ gap() (&['#' | '\n' | '\r'] space() &[_] !beginning())? }
        rule beginning()
            = word:word() {? if OPENERS.contains(&word.text.as_str()) { Ok(()) } else { Err("") } }
            / word() "⁺"? gap() equals_sign()
        rule equals_sign() = ("=" !"=" / ":=" / "←")

        rule end() = gap() quiet!{ &[';' | '#' | '\n' | '\r'] {} / ![_] / &keyword("until") } between()
        rule between() = quiet!{ space() (";" space())* }
        rule space() = quiet!{ ([c if is_blank(c)] {} / newline() / "#" (!newline() [_])* {})* }
        rule gap() = quiet!{ [c if is_blank(c)]* }
        rule newline() = ['\n' | '\r']
    }
}
