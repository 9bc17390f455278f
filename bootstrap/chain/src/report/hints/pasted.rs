//! What comes along when a program is pasted from a book: curly quotes, line numbers and tags.

use super::hint::Hint;
use crate::Source;
use crate::report::scan::{Token, definition_at, tokens_by_line};
use nutc::Position;

const CURLY_QUOTES: [char; 6] = ['“', '”', '„', '‘', '’', '″'];

pub(super) fn explain(source: &Source, message: &str, error: Position) -> Option<Hint> {
    let definition = definition_at(source.text(), error)?.0;
    let hint = curly_quotes(&definition, error)
        .or_else(|| line_numbers(source, message, error))
        .or_else(|| tag(&definition, error))?;
    Some(Hint { position: hint.position.filter(|&position| position != error), ..hint })
}

/// Curly quotes make no string, so what is between them is taken for code, with odd results.
fn curly_quotes(definition: &[Token], error: Position) -> Option<Hint> {
    let is_curly = |(at, token): &&Token| at.line >= error.line && token.starts_with(CURLY_QUOTES);
    let text = "this is a curly quote; strings need straight quotes (\"), and characters (')";
    Some(Hint::at(definition.iter().find(is_curly)?.0, text))
}

/// A line may rightly start with a number, but not most lines with rising ones, nor a definition.
fn line_numbers(source: &Source, message: &str, error: Position) -> Option<Hint> {
    let number = |line: &str| {
        line.split_whitespace().next()?.trim_end_matches([':', '.', '|', ')']).parse::<u64>().ok()
    };
    let place = source.place(error);
    number(place.line_text())?;
    let lines = place.file.text.lines().filter(|line| !line.trim().is_empty());
    let numbers = Vec::from_iter(lines.map(number));
    let rising = numbers.windows(2).filter(|pair| pair[0].is_some() && pair[0] < pair[1]).count();
    let second = tokens_by_line(place.line_text())
        .find(|&(_, token)| token != ")" && number(token).is_none());
    let leads_definition =
        message.starts_with("only `def`") && second.is_some_and(|(_, token)| token == "(");
    (leads_definition || 3 * rising >= 2 * numbers.len())
        .then(|| Hint::plain("these look like line numbers from a listing; remove them"))
}

/// The book follows a line of code with its place in the appendix, as in `[nos 270]`.
fn tag(definition: &[Token], error: Position) -> Option<Hint> {
    let is_tag = |pair: &&[Token]| {
        let (word, number) = (pair[0].1.strip_prefix('['), pair[1].1.strip_suffix(']'));
        word.is_some_and(|word| word.starts_with(char::is_alphabetic))
            && number.is_some_and(|number| number.starts_with(|c: char| c.is_ascii_digit()))
    };
    let mut tags = definition.windows(2).filter(is_tag);
    let tag = tags.clone().find(|tag| tag[0].0.line >= error.line).or(tags.next())?;
    let text = format!(
        "`{} {}` is the book's tag for a line of its listings, and no part of the program; remove it",
        tag[0].1, tag[1].1
    );
    Some(Hint::at(tag[0].0, text))
}
