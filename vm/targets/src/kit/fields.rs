//! Reads the blank-separated fields of an object, and knows which line it is on.

use nut_vm::{LoadError, Symbol, SymbolKind};
use std::ops::RangeInclusive;

/// The fields of a text that are still unread. In each method, `what` names the field for an error.
#[derive(Clone, Debug)]
pub struct Fields<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Iterator for Fields<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let (blanks, rest) = self.rest.split_at(self.rest.bytes().position(|byte| byte > b' ')?);
        self.line += blanks.matches('\n').count();
        let field;
        (field, self.rest) = rest.split_at(rest.bytes().take_while(|&byte| byte > b' ').count());
        Some(field)
    }
}

impl<'a> Fields<'a> {
    /// All the fields of `text`.
    pub fn new(text: &'a str) -> Self {
        Fields { rest: text, line: 1 }
    }

    /// The line of the last field that was read.
    pub fn line(&self) -> usize {
        self.line
    }

    /// An error on that line.
    pub fn error(&self, message: String) -> LoadError {
        LoadError { line: self.line, message }
    }

    /// A field that must be there.
    pub fn text(&mut self, what: &str) -> Result<&'a str, LoadError> {
        self.next().ok_or_else(|| self.error(format!("the object is truncated: {what} is missing")))
    }

    /// A number within `range`.
    pub fn number(&mut self, what: &str, range: RangeInclusive<i64>) -> Result<i64, LoadError> {
        let field = self.text(what)?;
        field.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
            let wanted = match range.into_inner() {
                (low, high) if low == high => low.to_string(),
                (low, high) => format!("a number from {low} to {high}"),
            };
            self.error(format!("{what} must be {wanted}, not `{field:.40}`"))
        })
    }

    /// A 32-bit word, written signed or unsigned.
    pub fn word(&mut self, what: &str) -> Result<i32, LoadError> {
        Ok(self.number(what, i32::MIN.into()..=u32::MAX.into())? as i32)
    }

    /// `first last word...`, where `first` is given and the words lie below `end`.
    pub fn segment(&mut self, what: &str, first: usize, end: usize) -> Result<Vec<i32>, LoadError> {
        let (first, end, word) = (first as i64, end as i64, format!("a word of the {what}"));
        self.number(&format!("the first address of the {what}"), first..=first)?;
        let last = self.number(&format!("the last address of the {what}"), first - 1..=end - 1)?;
        (first..=last).map(|_| self.word(&word)).collect()
    }

    /// The symbol table that ends an object, as the S-object has it. It may be missing.
    pub fn symbols(&mut self) -> Result<Vec<Symbol>, LoadError> {
        let is_there = self.clone().next().is_some();
        let count = if is_there { self.number("the symbol count", 0..=1 << 24)? } else { 0 };
        let mut symbols = Vec::new();
        for _ in 0..count {
            let name = self.text("a symbol's name")?.to_owned();
            let mut field = |what| self.word(what).map(|word| word as u32);
            let (kind, value) = (field("a symbol's type")?, field("a symbol's value")?);
            let (arity, frame) = (field("a symbol's arity")?, field("a symbol's frame size")?);
            let mut kinds = [SymbolKind::Function, SymbolKind::Global].into_iter();
            let kind = kinds.find(|&known| known as u32 == kind);
            symbols.extend(kind.map(|kind| Symbol { name, kind, value, arity, frame }));
        }
        match self.next() {
            Some(field) => Err(self.error(format!("`{field:.40}` follows the end of the object"))),
            None => Ok(symbols),
        }
    }
}
