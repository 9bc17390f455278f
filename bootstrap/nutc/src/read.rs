//! Read: tokens to a tree.

use crate::error::{Position, Result, check_limit, fail};
use crate::scan::{Scanner, Token};
use crate::symbols::{Name, Symbols};
use nut_vm::limits;

pub struct Node {
    pub kind: Kind,
    pub at: Position,
}

pub enum Kind {
    Number(i32),
    String(Vec<u8>),
    Name(Name),
    List(Vec<Node>),
}

impl Node {
    /// A list's items. Anything else is taken as a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.kind {
            Kind::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }
}

struct Reader<'a, 'b> {
    scanner: Scanner<'a>,
    symbols: &'b mut Symbols<'a>,
    nodes: usize,
}

/// program = node*. Also gives the position of its end.
pub fn program<'a>(source: &'a str, symbols: &mut Symbols<'a>) -> Result<(Vec<Node>, Position)> {
    Reader { scanner: Scanner::new(source), symbols, nodes: 0 }.nodes(None, 0)
}

impl Reader<'_, '_> {
    /// node = number | string | name | "(" node* ")". Reads up to the match of `open`.
    fn nodes(&mut self, open: Option<Position>, depth: usize) -> Result<(Vec<Node>, Position)> {
        let mut nodes = Vec::new();
        loop {
            let (token, at) = self.scanner.token()?;
            self.nodes += usize::from(!matches!(token, Token::Close | Token::End));
            check_limit(at, self.nodes, limits::NODES, "names, numbers, strings and lists")?;
            let kind = match (token, open) {
                (Token::End, None) | (Token::Close, Some(_)) => return Ok((nodes, at)),
                (Token::End, Some(open)) => return fail(open, "`(` is not closed"),
                (Token::Close, None) => return fail(at, "`)` closes nothing"),
                (Token::Number(value), _) => Kind::Number(value),
                (Token::String(bytes), _) => Kind::String(bytes),
                (Token::Name(text), _) => Kind::Name(self.symbols.intern(text)),
                (Token::Open, _) => {
                    check_limit(at, depth + 1, limits::NESTING, "levels of nesting")?;
                    Kind::List(self.nodes(Some(at), depth + 1)?.0)
                }
            };
            nodes.push(Node { kind, at });
        }
    }
}
