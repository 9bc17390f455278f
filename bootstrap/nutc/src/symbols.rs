//! The symbol table: one entry for each name, with all that the name can mean.

use nut_vm::ncode::Op;
use std::collections::HashMap;

/// An index into the table.
pub type Name = usize;

/// A word of the language.
#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Def,
    Defm,
    Let,
    Enum,
    Sys,
    Cond,
    /// An operator that takes its operands as they come.
    Operator(Op),
    /// One whose first operand is a variable: the operator for a local, and for a global.
    Access(Op, Op),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Meaning {
    #[default]
    Nothing,
    Word(Word),
    Local(u32),
    Global(u32),
    Constant(i32),
    Function,
    Macro(usize),
}

#[derive(Default)]
pub struct Symbol<'a> {
    pub text: &'a str,
    pub word: Option<Word>,
    pub is_reserved: bool,
    /// What the program made of the name, and in which top-level form.
    pub meaning: Meaning,
    pub defined_in: usize,
    /// Its number in the function being compiled, or 0.
    pub local: u32,
    /// The arity of its last `def`, known before any code is translated.
    pub arity: Option<usize>,
    /// The `fun` cell of its latest `def`, and whether that one only declares it.
    pub address: u32,
    pub is_declaration: bool,
}

pub struct Symbols<'a> {
    pub table: Vec<Symbol<'a>>,
    names: HashMap<&'a str, Name>,
}

const RESERVED: [(&str, Word); 22] = [
    ("def", Word::Def),
    ("defm", Word::Defm),
    ("let", Word::Let),
    ("enum", Word::Enum),
    ("sys", Word::Sys),
    ("set", Word::Access(Op::Put, Op::St)),
    ("vec", Word::Access(Op::Ldx, Op::Ldy)),
    ("setv", Word::Access(Op::Stx, Op::Sty)),
    ("if", Word::Operator(Op::If)),
    ("while", Word::Operator(Op::While)),
    ("do", Word::Operator(Op::Do)),
    ("new", Word::Operator(Op::New)),
    ("+", Word::Operator(Op::Add)),
    ("-", Word::Operator(Op::Sub)),
    ("*", Word::Operator(Op::Mul)),
    ("/", Word::Operator(Op::Div)),
    ("=", Word::Operator(Op::Eq)),
    ("<", Word::Operator(Op::Lt)),
    (">", Word::Operator(Op::Gt)),
    ("&", Word::Operator(Op::Band)),
    ("<<", Word::Operator(Op::Shl)),
    (">>", Word::Operator(Op::Shr)),
];

/// The book lacks these, so its programs may use the names for something else.
const ADDED: [(&str, Word); 4] = [
    ("cond", Word::Cond),
    ("%", Word::Operator(Op::Mod)),
    ("|", Word::Operator(Op::Bor)),
    ("^", Word::Operator(Op::Bxor)),
];

impl<'a> Symbols<'a> {
    pub fn new() -> Self {
        let mut symbols = Symbols { table: Vec::new(), names: HashMap::new() };
        for (text, word) in RESERVED.into_iter().chain(ADDED) {
            let name = symbols.intern(text);
            symbols.table[name].word = Some(word);
            symbols.table[name].is_reserved = name < RESERVED.len();
        }
        symbols
    }

    pub fn intern(&mut self, text: &'a str) -> Name {
        *self.names.entry(text).or_insert_with(|| {
            self.table.push(Symbol { text, ..Symbol::default() });
            self.table.len() - 1
        })
    }
}
