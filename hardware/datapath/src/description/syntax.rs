//! The syntax of transfers and expressions, by recursive descent over one line.

use super::expression::{Expression, INFIX, Operator, Transfer};
use super::{Description, Kind};
use crate::text::{number, suggestion};

/// Words that cannot name a node.
pub(super) const RESERVED: [&str; 7] = ["M", "operation", "if", "skip", "upto", "decode", "trap"];

const DEEPEST: usize = 64;
const LONGEST: usize = 500;

type Parsed<T> = Result<T, String>;

pub(super) fn is_name(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_alphabetic())
        && token.chars().all(is_name_character)
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub(super) fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let pairs = ["==", "!=", "<=", ">=", "<<", ">>", "&&", "||"];
        let length = match rest.find(|character| !is_name_character(character)) {
            Some(0) if pairs.iter().any(|pair| rest.starts_with(pair)) => 2,
            Some(0) => first.len_utf8(),
            end => end.unwrap_or(rest.len()),
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    tokens
}

pub(super) struct Parser<'a> {
    description: &'a Description,
    /// What is left, last first.
    tokens: Vec<&'a str>,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// All of `text`, as what `rule` accepts.
    pub fn whole<T>(
        description: &'a Description,
        text: &'a str,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let tokens = Vec::from_iter(tokens(text).into_iter().rev());
        if tokens.len() > LONGEST {
            return Err(format!("a line may have at most {LONGEST} names, numbers and operators"));
        }
        let mut parser = Parser { description, tokens, depth: 0 };
        let parsed = rule(&mut parser)?;
        match parser.tokens.last() {
            Some(&";") => Err("a line ends without `;`, and a comment starts with `..`".into()),
            Some(_) => Err(parser.expected("an operator or the end of the line")),
            None => Ok(parsed),
        }
    }

    fn expected(&self, what: &str) -> String {
        match self.tokens.last() {
            Some(token) => format!("expected {what}, not `{token:.40}`"),
            None => format!("expected {what}, but the line ends"),
        }
    }

    fn accept(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| *next == token).is_some()
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.accept(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn small_number(&mut self, what: &str, most: i32) -> Parsed<i32> {
        let value = self.tokens.last().and_then(|token| number(token));
        let value = value.filter(|value| (0..=most).contains(value));
        let value = value.ok_or_else(|| self.expected(&format!("{what} from 0 to {most}")))?;
        self.tokens.pop();
        Ok(value)
    }

    /// transfers = transfer ("," transfer)*
    pub fn transfers(&mut self) -> Parsed<Vec<Transfer>> {
        let mut transfers = vec![self.transfer()?];
        while self.accept(",") {
            transfers.push(self.transfer()?);
        }
        Ok(transfers)
    }

    /// transfer = "decode" | "trap" | "if" expression | "skip" expression "upto" number
    ///          | ("M" | file) index "=" expression | node "=" ("M" index | expression)
    fn transfer(&mut self) -> Parsed<Transfer> {
        if self.accept("decode") {
            return Ok(Transfer::Decode);
        } else if self.accept("trap") {
            return Ok(Transfer::Trap);
        } else if self.accept("if") {
            return Ok(Transfer::Branch(self.expression()?));
        } else if self.accept("skip") {
            let count = self.expression()?;
            self.expect("upto")?;
            return Ok(Transfer::Skip(count, self.small_number("a count", 4095)?));
        } else if self.accept("M") {
            return Ok(Transfer::Write(self.index()?, self.assigned()?));
        } else if let Some(file) = self.file() {
            return Ok(Transfer::SetElement(file, self.index()?, self.assigned()?));
        }
        let node = self.node("a register, a wire, `M`, `if`, `skip`, `decode` or `trap`")?;
        if self.description.nodes[node].kind == Kind::Field {
            let name = &self.description.nodes[node].name;
            return Err(format!("`{name}` is a field, and only a register or a wire can be set"));
        }
        self.expect("=")?;
        if !self.accept("M") {
            return Ok(Transfer::Set(node, self.expression()?));
        }
        let address = self.index()?;
        match self.tokens.last() {
            None | Some(&",") => Ok(Transfer::Read(node, address)),
            Some(_) => Err(MEMORY_ALONE.into()),
        }
    }

    fn assigned(&mut self) -> Parsed<Expression> {
        self.expect("=")?;
        self.expression()
    }

    /// index = "[" expression "]"
    fn index(&mut self) -> Parsed<Expression> {
        self.expect("[")?;
        let index = self.expression()?;
        self.expect("]").map(|()| index)
    }

    fn file(&mut self) -> Option<usize> {
        let name = self.tokens.last()?;
        let file = self.description.files.iter().position(|file| file.name == *name)?;
        self.tokens.pop().and(Some(file))
    }

    fn node(&mut self, what: &str) -> Parsed<usize> {
        let Some(name) = self.tokens.pop_if(|token| is_name(token)) else {
            return Err(self.expected(what));
        };
        self.description.exact_node(name).ok_or_else(|| {
            let hint = suggestion(name, self.description.nodes.iter().map(|node| &*node.name));
            format!("no register, wire or field is called `{name:.40}`{hint}")
        })
    }

    /// expression = infix ("?" expression ":" expression)?
    pub fn expression(&mut self) -> Parsed<Expression> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(format!("an expression may nest at most {DEEPEST} deep"));
        }
        let mut value = self.infix(1)?;
        if self.accept("?") {
            let yes = self.expression()?;
            self.expect(":")?;
            value = choice(value, yes, self.expression()?);
        }
        self.depth -= 1;
        Ok(value)
    }

    /// infix = prefixed (operator prefixed)*, with no operator that binds less than `least`
    fn infix(&mut self, least: u8) -> Parsed<Expression> {
        let truth = |value| Expression::binary(Operator::Unequal, value, Expression::Number(0));
        let mut value = self.prefixed()?;
        loop {
            let next = self.tokens.last().copied();
            let found = INFIX.iter().find(|row| Some(row.0) == next && row.1 >= least);
            value = if let Some(&(_, precedence, operator)) = found {
                self.tokens.pop();
                Expression::binary(operator, value, self.infix(precedence + 1)?)
            } else if least <= 2 && self.accept("&&") {
                choice(value, truth(self.infix(3)?), Expression::Number(0))
            } else if least <= 1 && self.accept("||") {
                choice(value, Expression::Number(1), truth(self.infix(2)?))
            } else {
                return Ok(value);
            };
        }
    }

    /// prefixed = ("-" | "~" | "!")* primary
    fn prefixed(&mut self) -> Parsed<Expression> {
        let is_prefix = |token: &mut &str| ["-", "~", "!"].contains(token);
        let prefixes = Vec::from_iter(std::iter::from_fn(|| self.tokens.pop_if(is_prefix)));
        let apply = |value, prefix| match (prefix, value) {
            ("-", Expression::Number(number)) => Expression::Number(number.wrapping_neg()),
            ("-", value) => Expression::binary(Operator::Subtract, Expression::Number(0), value),
            ("~", value) => Expression::binary(Operator::Xor, value, Expression::Number(-1)),
            (_, value) => Expression::binary(Operator::Equal, value, Expression::Number(0)),
        };
        Ok(prefixes.into_iter().rev().fold(self.primary()?, apply))
    }

    /// primary = number | "(" expression ")" | "operation" | file index | call | bits
    fn primary(&mut self) -> Parsed<Expression> {
        if let Some(value) = self.tokens.last().and_then(|token| number(token)) {
            self.tokens.pop();
            Ok(Expression::Number(value))
        } else if self.accept("(") {
            let value = self.expression()?;
            self.expect(")").map(|()| value)
        } else if self.accept("operation") {
            Ok(Expression::Operation)
        } else if self.accept("M") {
            Err(MEMORY_ALONE.into())
        } else if let Some(file) = self.file() {
            Ok(Expression::Element(file, self.index()?.into()))
        } else if let [.., "(", function] = self.tokens[..]
            && is_name(function)
        {
            self.tokens.truncate(self.tokens.len() - 2);
            let value = self.call(function)?;
            self.expect(")").map(|()| value)
        } else {
            self.bits(false)
        }
    }

    /// call = "signed" "(" bits ")" | ("below" | "high") "(" expression "," expression ")"
    fn call(&mut self, function: &str) -> Parsed<Expression> {
        let operator = match function {
            "signed" => return self.bits(true),
            "below" => Operator::Below,
            "high" => Operator::High,
            _ => {
                return Err(format!(
                    "the only functions are `signed`, `below` and `high`, not `{function:.40}`; \
                     choose between values with `a < b ? a : b`"
                ));
            }
        };
        let a = self.expression()?;
        self.expect(",")?;
        Ok(Expression::binary(operator, a, self.expression()?))
    }

    /// bits = node ("[" number (":" number)? "]")?
    fn bits(&mut self, is_signed: bool) -> Parsed<Expression> {
        let node = self.node("a value")?;
        let top = self.description.nodes[node].bits as i32 - 1;
        if !self.accept("[") {
            let whole = Expression::Bits { node, high: top as u8, low: 0, is_signed };
            return Ok(if is_signed { whole } else { Expression::Node(node) });
        }
        let high = self.small_number("a bit", top)?;
        let low = if self.accept(":") { self.small_number("a lower bit", high)? } else { high };
        self.expect("]")?;
        Ok(Expression::Bits { node, high: high as u8, low: low as u8, is_signed })
    }
}

const MEMORY_ALONE: &str = "`M[...]` must be a whole side of a transfer; pass the word on a wire";

fn choice(test: Expression, yes: Expression, no: Expression) -> Expression {
    Expression::Choice([test, yes, no].into())
}
