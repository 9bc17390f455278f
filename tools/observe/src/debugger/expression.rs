//! The expressions that `print`, `x`, `watch` and a breakpoint's condition take: Nut without effects.

use super::Reply;
use super::frames::{Frame, Value, Variable};
use super::state::State;
use crate::atlas::Atlas;
use crate::describe;
use nut_vm::scode::Op;
use std::iter::Peekable;

const MOST_NESTING: usize = 100;

#[rustfmt::skip]
const OPERATORS: [(&str, Op); 16] = [
    ("+", Op::Add), ("-", Op::Sub), ("*", Op::Mul), ("/", Op::Div), ("%", Op::Mod),
    ("=", Op::Eq), ("!=", Op::Ne), ("<", Op::Lt), ("<=", Op::Le), (">", Op::Gt), (">=", Op::Ge),
    ("&", Op::Band), ("|", Op::Bor), ("^", Op::Bxor), ("<<", Op::Shl), (">>", Op::Shr),
];

pub enum Expression {
    Number(i32),
    Name(String),
    /// `(vec a i)`: the word at the address that this gives.
    Word(Box<Expression>),
    Operation(Op, Box<[Expression; 2]>),
}

/// What gives names their meaning.
pub struct Scope<'s> {
    pub atlas: &'s Atlas<'s>,
    pub state: &'s State<'s>,
    pub frame: Frame,
}

fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let length = match rest.as_bytes() {
            [] => return None,
            [b'(' | b')', ..] => 1,
            [b'\'', _, b'\'', ..] => 3,
            _ => {
                rest.find(|at: char| at.is_whitespace() || "()".contains(at)).unwrap_or(rest.len())
            }
        };
        let token;
        (token, rest) = rest.split_at(length);
        Some(token)
    })
}

fn number(token: &str) -> Option<i32> {
    let wide = match token.as_bytes() {
        [b'\'', byte, b'\''] => i64::from(*byte),
        br"'\n'" => 10,
        br"'\t'" => 9,
        [b'0', b'x', ..] => i64::from_str_radix(&token[2..], 16).ok()?,
        _ => token.parse().ok()?,
    };
    (-(1 << 31)..1 << 32).contains(&wide).then_some(wide as i32)
}

impl Expression {
    pub fn parse(text: &str) -> Reply<Expression> {
        let mut tokens = tokens(text).peekable();
        let expression = Expression::read(&mut tokens, 0)?;
        match tokens.next() {
            Some(extra) => Err(format!("`{extra}` is one too many; write Nut, as in (+ n 1)")),
            None => Ok(expression),
        }
    }

    /// expression = number | name | "(" ("vec" | operator) expression expression ")"
    fn read<'t>(
        tokens: &mut Peekable<impl Iterator<Item = &'t str>>,
        depth: usize,
    ) -> Reply<Expression> {
        match tokens.next() {
            None | Some(")") => Err("an expression is missing, such as n or (vec a 1)".into()),
            Some("(") if depth == MOST_NESTING => Err("the expression nests too deeply".into()),
            Some("(") => {
                let head = tokens.next().unwrap_or_default();
                let name = if head == "vec" { "+" } else { head };
                let Some(&(_, op)) = OPERATORS.iter().find(|operator| operator.0 == name) else {
                    let known = OPERATORS.map(|operator| operator.0).join(" ");
                    return Err(format!("a list must start with one of: vec {known}"));
                };
                let operands = [Self::read(tokens, depth + 1)?, Self::read(tokens, depth + 1)?];
                tokens.next_if_eq(&")").ok_or(format!("`{head}` takes two operands, then `)`"))?;
                let operation = Expression::Operation(op, operands.into());
                Ok(if head == "vec" { Expression::Word(operation.into()) } else { operation })
            }
            Some(token) => {
                Ok(number(token).map_or(Expression::Name(token.into()), Expression::Number))
            }
        }
    }

    /// The variable or the word of memory that it names, if it names one.
    pub fn variable(&self, scope: &Scope) -> Reply<Option<Variable>> {
        match self {
            Expression::Name(name) if scope.register(name).is_none() => scope.find(name).map(Some),
            Expression::Word(address) => {
                let address = address.word(scope)?;
                let loaded = scope.state.computer.processor.memory.load(address);
                loaded.map_err(|_| format!("address {address} is outside memory"))?;
                Ok(Some(Variable::Memory(address)))
            }
            _ => Ok(None),
        }
    }

    pub fn value(&self, scope: &Scope) -> Reply<Value> {
        if let Some(variable) = self.variable(scope)? {
            return Ok(variable.value(scope.state));
        }
        Ok(Value::Word(match self {
            Expression::Number(number) => *number,
            Expression::Operation(op, operands) => {
                let (left, right) = (operands[0].word(scope)?, operands[1].word(scope)?);
                nut_sx::operate(op.with(0), left, right).map_err(|cause| cause.to_string())?
            }
            Expression::Name(name) => scope.register(name).unwrap_or_default(),
            Expression::Word(_) => unreachable!("a word of memory is a variable"),
        }))
    }

    /// Its value, to compute with. A local starts at 0.
    pub fn word(&self, scope: &Scope) -> Reply<i32> {
        match self.value(scope)? {
            Value::Word(word) => Ok(word),
            Value::Unset => Ok(0),
            other => Err(format!("a variable that is {other} has no value to compute with")),
        }
    }
}

impl Scope<'_> {
    /// The value of `$ts` and the like.
    fn register(&self, name: &str) -> Option<i32> {
        let (name, processor) = (name.strip_prefix('$')?, &self.state.computer.processor);
        let mut registers = describe::registers(processor.microprogram.model);
        registers
            .find(|&node| describe::node(node).eq_ignore_ascii_case(name))
            .map(|node| processor[node])
    }

    fn find(&self, name: &str) -> Reply<Variable> {
        let locals = self.frame.variables(self.atlas);
        let local = locals.iter().find(|local| local.name == name).map(|local| local.variable);
        local.or_else(|| self.atlas.object.global(name).map(Variable::Memory)).ok_or_else(|| {
            let spot = self.atlas.spots[self.frame.address];
            let hint = if name.contains('[') {
                "; an element is written (vec a i)".into()
            } else if spot.written_in != spot.function {
                "; inlined code loses the names of its variables, which -O1 keeps".into()
            } else {
                let names = locals
                    .iter()
                    .map(|local| &local.name)
                    .chain(self.atlas.globals().map(|global| &global.name));
                super::commands::suggestion(name, names.map(String::as_str))
            };
            format!("there is no variable `{name}` in {}{hint}", self.atlas.name(spot.function))
        })
    }
}
