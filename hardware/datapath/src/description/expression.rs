//! What a description computes: expressions over 32-bit words, and the transfers made of them.

/// An operator with two operands. Comparisons give 1 or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// `below(a, b)`: less, without signs.
    Below,
    /// `high(a, b)`: the upper word of the product.
    High,
}

use Operator::*;

/// The infix operators with their spelling and precedence, which are those of C and Verilog.
pub(crate) const INFIX: [(&str, u8, Operator); 16] = [
    ("|", 3, Or),
    ("^", 4, Xor),
    ("&", 5, And),
    ("==", 6, Equal),
    ("!=", 6, Unequal),
    ("<", 7, Less),
    ("<=", 7, AtMost),
    (">", 7, Greater),
    (">=", 7, AtLeast),
    ("<<", 8, ShiftLeft),
    (">>", 8, ShiftRight),
    ("+", 9, Add),
    ("-", 9, Subtract),
    ("*", 10, Multiply),
    ("/", 10, Divide),
    ("%", 10, Remainder),
];

impl Operator {
    /// `a` and `b` combined, unless that divides by zero.
    #[inline(always)]
    pub fn apply(self, a: i32, b: i32) -> Option<i32> {
        Some(match self {
            Add => a.wrapping_add(b),
            Subtract => a.wrapping_sub(b),
            Multiply => a.wrapping_mul(b),
            Divide | Remainder if b == 0 => return None,
            Divide => a.wrapping_div(b),
            Remainder => a.wrapping_rem(b),
            And => a & b,
            Or => a | b,
            Xor => a ^ b,
            ShiftLeft => a.wrapping_shl(b as u32),
            ShiftRight => a.wrapping_shr(b as u32),
            Equal => (a == b).into(),
            Unequal => (a != b).into(),
            Less => (a < b).into(),
            AtMost => (a <= b).into(),
            Greater => (a > b).into(),
            AtLeast => (a >= b).into(),
            Below => ((a as u32) < b as u32).into(),
            High => ((i64::from(a) * i64::from(b)) >> 32) as i32,
        })
    }

    pub fn divides(self) -> bool {
        matches!(self, Divide | Remainder)
    }

    pub fn compares(self) -> bool {
        matches!(self, Equal | Unequal | Less | AtMost | Greater | AtLeast | Below)
    }
}

/// A value. Nodes and files are named by their index in the description.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expression {
    Number(i32),
    Node(usize),
    /// A register of a file, or 0 if the file has none of that number.
    Element(usize, Box<Expression>),
    Bits {
        node: usize,
        high: u8,
        low: u8,
        is_signed: bool,
    },
    Binary(Operator, Box<Expression>, Box<Expression>),
    Choice(Box<[Expression; 3]>),
    /// What the opcode in IR `does`.
    Operation,
}

impl Expression {
    pub fn binary(operator: Operator, a: Expression, b: Expression) -> Expression {
        Expression::Binary(operator, a.into(), b.into())
    }

    /// This expression and all those within it.
    pub fn parts(&self) -> Vec<&Expression> {
        let (mut parts, mut done) = (vec![self], 0);
        while let Some(&part) = parts.get(done) {
            match part {
                Expression::Element(_, index) => parts.push(index),
                Expression::Binary(_, a, b) => parts.extend([&**a, &**b]),
                Expression::Choice(three) => parts.extend(three.iter()),
                _ => {}
            }
            done += 1;
        }
        parts
    }

    /// The nodes that it names.
    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        self.parts().into_iter().filter_map(|part| match *part {
            Expression::Node(node) | Expression::Bits { node, .. } => Some(node),
            _ => None,
        })
    }

    pub fn operates(&self) -> bool {
        self.parts().contains(&&Expression::Operation)
    }

    pub fn can_fault(&self) -> bool {
        let divides =
            |part| matches!(part, &Expression::Binary(operator, ..) if operator.divides());
        self.operates() || self.parts().into_iter().any(divides)
    }
}

/// One thing that a signal does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Transfer {
    /// Drives a wire, or loads a register.
    Set(usize, Expression),
    /// Loads the register of a file that the first expression numbers.
    SetElement(usize, Expression, Expression),
    /// Sets a node to the word at an address.
    Read(usize, Expression),
    /// Stores, at an address, a word.
    Write(Expression, Expression),
    /// Takes the microword's target only if this is not 0.
    Branch(Expression),
    /// Skips this many microwords, which must not exceed the bound.
    Skip(Expression, i32),
    Decode,
    Trap,
}

impl Transfer {
    /// The wire or register that it names as its destination.
    pub fn destination(&self) -> Option<usize> {
        match *self {
            Transfer::Set(node, _) | Transfer::Read(node, _) => Some(node),
            _ => None,
        }
    }

    pub fn expressions(&self) -> Vec<&Expression> {
        match self {
            Transfer::Set(_, one)
            | Transfer::Read(_, one)
            | Transfer::Branch(one)
            | Transfer::Skip(one, _) => vec![one],
            Transfer::SetElement(_, one, two) | Transfer::Write(one, two) => vec![one, two],
            Transfer::Decode | Transfer::Trap => Vec::new(),
        }
    }

    pub fn uses_memory(&self) -> bool {
        matches!(self, Transfer::Read(..) | Transfer::Write(..))
    }

    pub fn chooses_next(&self) -> bool {
        matches!(self, Transfer::Branch(_) | Transfer::Skip(..) | Transfer::Decode)
    }
}
