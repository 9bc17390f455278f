//! The expressions that commands take: the program's own language, without effects.

use super::reply::Reply;
use nut_chain::Language;
use nut_vm::scode::Op;
use std::iter::Peekable;

const MOST_NESTING: usize = 100;
const TOO_DEEP: &str = "the expression nests too deeply";

/// Each operation as Nut and as Som write it.
#[rustfmt::skip]
const OPERATORS: [(&str, &str, Op); 16] = [
    ("+", "+", Op::Add), ("-", "-", Op::Sub), ("*", "*", Op::Mul), ("/", "/", Op::Div),
    ("%", "%", Op::Mod), ("=", "==", Op::Eq), ("!=", "!=", Op::Ne), ("<", "<", Op::Lt),
    ("<=", "<=", Op::Le), (">", ">", Op::Gt), (">=", ">=", Op::Ge), ("&", "&", Op::Band),
    ("|", "|", Op::Bor), ("^", "^", Op::Bxor), ("<<", "<<", Op::Shl), (">>", ">>", Op::Shr),
];

pub enum Expression {
    Number(i32),
    Name(String),
    /// `(vec a i)` or `a[i]`: the word at the address that this gives.
    Word(Box<Expression>),
    Operation(Op, Box<[Expression; 2]>),
}

/// How `language` writes an element.
pub fn element(language: Language) -> &'static str {
    if language == Language::Som { "a[1]" } else { "(vec a 1)" }
}

impl Expression {
    pub fn parse(text: &str, language: Language) -> Reply<Expression> {
        let is_som = language == Language::Som;
        let mut tokens = tokens(text, if is_som { som_token } else { nut_token }).peekable();
        let expression = if is_som { infix(&mut tokens, 0)? } else { prefix(&mut tokens, 0)? };
        match tokens.next() {
            None => Ok(expression),
            Some("=") if is_som => Err("the debugger cannot assign; `==` compares".into()),
            Some(extra) if is_som => {
                Err(format!("`{extra}` needs an operator before it; nothing can be called here"))
            }
            Some(extra) => Err(format!("`{extra}` is one too many; write Nut, as in (+ n 1)")),
        }
    }

    /// Every name in it.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Expression::Number(_) => Vec::new(),
            Expression::Name(name) => vec![name],
            Expression::Word(address) => address.names(),
            Expression::Operation(_, operands) => operands.iter().flat_map(Self::names).collect(),
        }
    }

    fn of(op: Op, left: Expression, right: Expression) -> Expression {
        Expression::Operation(op, [left, right].into())
    }

    fn at(self, index: Expression) -> Expression {
        Expression::Word(Expression::of(Op::Add, self, index).into())
    }
}

/// Splits `text`. `length` measures a token that is not a character.
fn tokens(text: &str, length: fn(&str) -> usize) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let token;
        (token, rest) = rest.split_at(match rest.as_bytes() {
            [] => return None,
            [b'\'', b'\\', _, b'\'', ..] => 4,
            [b'\'', _, b'\'', ..] => 3,
            _ => length(rest),
        });
        Some(token)
    })
}

fn nut_token(text: &str) -> usize {
    text.find(|at: char| at.is_whitespace() || "()".contains(at)).unwrap_or(text.len()).max(1)
}

fn is_in_som_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || !character.is_ascii() || "_$#".contains(character)
}

fn som_token(text: &str) -> usize {
    let operators = OPERATORS.iter().filter(|operator| text.starts_with(operator.1));
    let word = || text.find(|at| !is_in_som_word(at)).unwrap_or(text.len()).max(1);
    operators.map(|operator| operator.1.len()).max().unwrap_or_else(word)
}

fn number(token: &str) -> Option<i32> {
    let wide = match token.as_bytes() {
        br"'\n'" => 10,
        br"'\t'" => 9,
        [b'\'', byte, b'\''] | [b'\'', b'\\', byte @ (b'\\' | b'\'' | b'"'), b'\''] => {
            i64::from(*byte)
        }
        [b'0', b'x', ..] => i64::from_str_radix(&token[2..], 16).ok()?,
        _ => token.parse().ok()?,
    };
    (-(1 << 31)..1 << 32).contains(&wide).then_some(wide as i32)
}

fn atom(token: &str) -> Expression {
    number(token).map_or(Expression::Name(token.into()), Expression::Number)
}

fn missing(language: Language) -> String {
    format!("an expression is missing, such as n or {}", element(language))
}

/// prefix = number | name | "(" ("vec" | operator) prefix prefix ")"
fn prefix<'t>(
    tokens: &mut Peekable<impl Iterator<Item = &'t str>>,
    depth: usize,
) -> Reply<Expression> {
    match tokens.next() {
        None | Some(")") => Err(missing(Language::Nut)),
        Some("(") if depth == MOST_NESTING => Err(TOO_DEEP.into()),
        Some("(") => {
            let head = tokens.next().unwrap_or_default();
            let op = OPERATORS.iter().find(|operator| operator.0 == head);
            if op.is_none() && head != "vec" {
                let known = OPERATORS.map(|operator| operator.0).join(" ");
                return Err(format!("a list must start with one of: vec {known}"));
            }
            let (left, right) = (prefix(tokens, depth + 1)?, prefix(tokens, depth + 1)?);
            tokens.next_if_eq(&")").ok_or(format!("`{head}` takes two operands, then `)`"))?;
            Ok(match op {
                Some(&(_, _, op)) => Expression::of(op, left, right),
                None => left.at(right),
            })
        }
        Some(token) => Ok(atom(token)),
    }
}

/// infix = term (operator term)*, with one level of precedence
fn infix<'t>(
    tokens: &mut Peekable<impl Iterator<Item = &'t str>>,
    mut depth: usize,
) -> Reply<Expression> {
    let mut left = term(tokens, depth)?;
    while let Some(&(_, _, op)) = OPERATORS.iter().find(|at| tokens.peek() == Some(&at.1)) {
        tokens.next();
        depth += 1;
        left = Expression::of(op, left, term(tokens, depth)?);
    }
    Ok(left)
}

/// term = "!" infix | "-" number | (number | name | "(" infix ")") ("[" infix "]")*
fn term<'t>(
    tokens: &mut Peekable<impl Iterator<Item = &'t str>>,
    mut depth: usize,
) -> Reply<Expression> {
    let enclosed = |tokens: &mut Peekable<_>, depth: usize, close: &str| {
        let inside = infix(tokens, depth + 1)?;
        tokens.next_if_eq(&close).map(|_| inside).ok_or(format!("a `{close}` is missing"))
    };
    let mut term = match tokens.next() {
        _ if depth >= MOST_NESTING => return Err(TOO_DEEP.into()),
        Some("!") => Expression::of(Op::Eq, infix(tokens, depth + 1)?, Expression::Number(0)),
        Some("-") => match tokens.next().and_then(number) {
            Some(number) => Expression::Number(number.wrapping_neg()),
            None => return Err("only a number can have a sign; write 0 - n".into()),
        },
        Some("(") => enclosed(tokens, depth, ")")?,
        Some(token) if token.starts_with('#') => atom(&token.replacen('#', "0x", 1)),
        Some(token) if token.starts_with(is_in_som_word) || number(token).is_some() => atom(token),
        _ => return Err(missing(Language::Som)),
    };
    while tokens.next_if_eq(&"[").is_some() {
        depth += 1;
        term = term.at(enclosed(tokens, depth, "]")?);
    }
    Ok(term)
}
