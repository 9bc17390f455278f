//! Programs for `target words`: a word a line, in binary.

use crate::program::Mark;
use crate::text::fail;
use crate::{Binary, Family};
use nut_vm::LoadError;

const MOST_WORDS: usize = 1 << 20;

impl Binary {
    /// Reads words from address 0 on. Blanks are ignored, `-` is 0, and `..` or `;` starts a
    /// comment. No word may be wider than `bits`.
    pub fn of_words(text: &str, bits: u32) -> Result<Binary, LoadError> {
        let mut words = Vec::new();
        for (line, text) in (1..).zip(text.lines()) {
            let code = text.split("..").next().and_then(|code| code.split(';').next());
            let digits =
                code.unwrap_or_default().replace(char::is_whitespace, "").replace('-', "0");
            if let Some(other) = digits.chars().find(|digit| !"01".contains(*digit)) {
                return fail(line, format!("a word is written with 0, 1 and -, not `{other}`"));
            } else if digits.is_empty() {
                continue;
            } else if digits.len() != bits as usize {
                let count = digits.len();
                return fail(line, format!("this word has {count} bits, and IR has {bits}"));
            } else if words.len() == MOST_WORDS {
                return fail(line, format!("more than {MOST_WORDS} words"));
            }
            words.push(digits.bytes().fold(0, |word, digit| word << 1 | i32::from(digit & 1)));
        }
        if words.is_empty() {
            return fail(1, "there are no words".into());
        }
        let marks = vec![Mark::Data; words.len()];
        Ok(Binary::new(Family::Words, (words, marks), 0, Vec::new()))
    }
}
