//! What lies behind a compiler's error or warning. The compilers say what is wrong; this says why,
//! and only where the text bears it out.

mod hint;
mod names;
mod parentheses;
mod pasted;

pub(super) use hint::Hint;

use super::scan::tokens_by_line;
use crate::{Language, Source, som};
use nutc::{Diagnostic, Position, Severity};

pub(super) fn hint(source: &Source, diagnostic: &Diagnostic) -> Option<Hint> {
    if source.language() == Language::Som {
        return som::hint(source, diagnostic).map(|(text, position)| Hint { text, position });
    }
    let (text, message, at) = (source.text(), diagnostic.message.as_str(), diagnostic.position);
    if diagnostic.severity != Severity::Error {
        return names::explain(source, message, at);
    }
    pasted::explain(source, message, at).or_else(|| match message {
        "`(` is not closed" => parentheses::missing(text, at),
        "`)` closes nothing" => parentheses::extra(text, at),
        "string is not closed" => first_open_string(text, at),
        "unknown escape" => Some(Hint::plain(r#"the escapes are \n \t \\ \" and \'"#)),
        "there is no function `main`" => {
            Some(Hint::plain("a program starts at (def main () () ...)"))
        }
        _ if message.starts_with("only `def`") => parentheses::closed_early(text, at),
        _ if message.starts_with("more than") => {
            Some(Hint::plain("docs/limits.md lists the limits"))
        }
        _ => names::explain(source, message, at),
    })
}

/// Strings may span lines, so a lost quote is only noticed at the last one in the file.
fn first_open_string(text: &str, error: Position) -> Option<Hint> {
    let is_open =
        |token: &str| token.starts_with('"') && (token.len() == 1 || !token.ends_with('"'));
    let (at, _) =
        tokens_by_line(text).find(|&(at, token)| at.line < error.line && is_open(token))?;
    Some(Hint::at(at, "this earlier string does not end on its line"))
}
