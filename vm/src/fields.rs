//! Reads the whitespace-separated fields of an object file, and knows which line it is on.

use std::fmt;
use std::ops::RangeInclusive;

/// Why an object or a microprogram cannot be loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError {
    /// The line at fault, from 1.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for LoadError {}

#[derive(Clone)]
pub(crate) struct Fields<'a> {
    rest: &'a str,
    /// The line of the last field.
    pub line: usize,
}

impl<'a> Iterator for Fields<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let bytes = self.rest.as_bytes();
        let start = bytes.iter().position(|&byte| byte > b' ')?;
        let length = bytes[start..].iter().take_while(|&&byte| byte > b' ').count();
        self.line += bytes[..start].iter().filter(|&&byte| byte == b'\n').count();
        let field;
        (field, self.rest) = self.rest[start..].split_at(length);
        Some(field)
    }
}

impl<'a> Fields<'a> {
    pub fn new(text: &'a str) -> Self {
        Fields { rest: text, line: 1 }
    }

    pub fn error(&self, message: String) -> LoadError {
        LoadError { line: self.line, message }
    }

    pub fn at_end(&self) -> bool {
        self.clone().next().is_none()
    }

    pub fn text(&mut self, what: &str) -> Result<&'a str, LoadError> {
        self.next().ok_or_else(|| self.error(format!("the object is truncated: {what} is missing")))
    }

    pub fn number(&mut self, what: &str, range: RangeInclusive<i64>) -> Result<i64, LoadError> {
        let field = self.text(what)?;
        field.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
            let (low, high) = range.into_inner();
            self.error(format!("{what} must be a number from {low} to {high}, not `{field:.40}`"))
        })
    }

    pub fn size(&mut self, what: &str, most: usize) -> Result<usize, LoadError> {
        Ok(self.number(what, 0..=most as i64)? as usize)
    }

    /// A 32-bit word, written signed or unsigned.
    pub fn word(&mut self, what: &str) -> Result<i32, LoadError> {
        Ok(self.number(what, i32::MIN.into()..=u32::MAX.into())? as i32)
    }
}

/// Writes `words` eight to a line.
pub(crate) fn write_words(f: &mut fmt::Formatter, words: &[i32]) -> fmt::Result {
    for (index, word) in words.iter().enumerate() {
        let ends_line = index % 8 == 7 || index + 1 == words.len();
        write!(f, "{word}{}", if ends_line { '\n' } else { ' ' })?;
    }
    Ok(())
}
