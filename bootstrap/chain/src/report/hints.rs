//! Guesses at what lies behind a compile error. The compilers say what is wrong; this says why.

use crate::Source;
use nutc::{Diagnostic, Position};

pub(crate) struct Hint {
    pub text: String,
    pub position: Option<Position>,
}

const WORDS: &str = "def defm let enum if while do cond else set setv vec new sys";
const CURLY_QUOTES: [char; 6] = ['“', '”', '„', '‘', '’', '″'];
const DASHES: [char; 6] = ['‐', '‑', '‒', '–', '—', '−'];

/// The token at the start of `text`, which is the rest of a line.
pub(crate) fn token_at(text: &str) -> &str {
    let mut characters = text.char_indices().peekable();
    let end = match characters.next() {
        Some((_, '(' | ')')) => Some(1),
        Some((_, quote @ ('"' | '\''))) => {
            let mut is_escaped = false;
            let closes = |&(_, c): &(usize, char)| {
                let closes = c == quote && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                closes
            };
            characters.find(closes).map(|(at, _)| at + 1)
        }
        _ => characters.find(|&(_, c)| c <= ' ' || "();\"".contains(c)).map(|(at, _)| at),
    };
    &text[..end.unwrap_or(text.len())]
}

/// The tokens of `text`, scanned a line at a time so that one bad quote does not spoil the rest.
fn tokens(text: &str) -> impl Iterator<Item = (Position, &str)> {
    (1..).zip(text.lines()).flat_map(|(line, mut rest)| {
        let mut column = 1;
        std::iter::from_fn(move || {
            let trimmed = rest.trim_start_matches(|c| c <= ' ');
            let start = column + (rest.len() - trimmed.len()) as u32;
            let token = Some(token_at(trimmed)).filter(|t| !t.is_empty() && !t.starts_with(';'))?;
            (column, rest) = (start + token.chars().count() as u32, &trimmed[token.len()..]);
            Some((Position { line, column: start }, token))
        })
    })
}

pub(crate) fn hint(source: &Source, error: &Diagnostic) -> Option<Hint> {
    let (text, message) = (source.text(), error.message.as_str());
    let name = message.strip_suffix("` is not defined").and_then(|name| name.strip_prefix('`'));
    let plain = |text: String| Hint { text, position: None };
    curly_quotes(text, error.position)
        .or_else(|| line_numbers(text, error.position).map(plain))
        .or_else(|| match message {
            "`(` is not closed" => missing_parenthesis(text, error.position),
            "`)` closes nothing" => extra_parenthesis(text, error.position),
            "string is not closed" => first_open_string(text, error.position),
            "unknown escape" => Some(plain(r#"the escapes are \n \t \\ \" and \'"#.into())),
            "there is no function `main`" => {
                Some(plain("a program starts at (def main () () ...)".into()))
            }
            _ if message.starts_with("only `def`") => extra_parenthesis(text, error.position),
            _ if message.starts_with("more than") => {
                Some(plain("docs/limits.md lists the limits".into()))
            }
            _ if message.ends_with("is already defined") => defined_before(source, message),
            _ => unknown_name(source, name?, error.position).map(plain),
        })
}

/// Curly quotes make no string, so what is between them is taken for code, with odd results.
fn curly_quotes(text: &str, error: Position) -> Option<Hint> {
    let is_curly =
        |(at, token): &(Position, &str)| at.line >= error.line && token.starts_with(CURLY_QUOTES);
    let (position, _) = tokens(text).find(is_curly)?;
    let text =
        "this is a curly quote; strings need straight quotes (\"), and characters (')".into();
    Some(Hint { text, position: Some(position).filter(|&position| position != error) })
}

fn line_numbers(text: &str, error: Position) -> Option<String> {
    let number = |line: u32| {
        let first = text.lines().nth(line.checked_sub(1)? as usize)?.split_whitespace().next()?;
        first.trim_end_matches([':', '.', '|', ')']).parse::<u64>().ok()
    };
    let here = number(error.line)?;
    let counts_on = number(error.line + 1).is_some_and(|next| next.checked_sub(1) == Some(here));
    let starts_line =
        tokens(text).find(|(at, _)| at.line == error.line).is_some_and(|(at, _)| at == error);
    (counts_on || starts_line)
        .then(|| "these look like line numbers from a listing; remove them".into())
}

/// The first line that starts under a `(` that is still open, or no further right than the line
/// that opened it.
fn missing_parenthesis(text: &str, error: Position) -> Option<Hint> {
    let (mut open, mut last, mut indent) = (Vec::<(u32, u32)>::new(), error, 1);
    for (at, token) in tokens(text).skip_while(|(at, _)| at.line < error.line) {
        if at.line > last.line || open.is_empty() {
            indent = at.column;
            let is_outdented = open.last().is_some_and(|&(indent, _)| at.column <= indent)
                || open.iter().any(|&(_, column)| at.column == column);
            if is_outdented && token != ")" {
                break;
            }
        }
        match token {
            "(" if at >= error => open.push((indent, at.column)),
            ")" => _ = open.pop(),
            _ => {}
        }
        last = at;
    }
    let text = "going by the indentation, a `)` is missing after this".into();
    Some(Hint { text, position: Some(last) })
}

/// The `)` that ended a top-level form although the lines after it are still indented.
fn extra_parenthesis(text: &str, error: Position) -> Option<Hint> {
    let (mut depth, mut closed) = (0, None::<Position>);
    for (at, token) in tokens(text).take_while(|&(at, _)| at <= error) {
        if let Some(close) = closed.take().filter(|close| at.line > close.line && at.column > 1) {
            let text = "going by the indentation, this `)` ends the definition too soon".into();
            return Some(Hint { text, position: Some(close) });
        }
        depth += i32::from(token == "(") - i32::from(token == ")");
        closed = (token == ")" && depth == 0).then_some(at);
    }
    None
}

/// Strings may span lines, so a lost quote is only noticed at the last one in the file.
fn first_open_string(text: &str, error: Position) -> Option<Hint> {
    let is_open =
        |token: &str| token.starts_with('"') && (token.len() == 1 || !token.ends_with('"'));
    let (position, _) = tokens(text).find(|&(at, token)| at.line < error.line && is_open(token))?;
    Some(Hint {
        text: "this earlier string does not end on its line".into(),
        position: Some(position),
    })
}

/// Each name that `text` defines at the top level.
fn definitions(text: &str) -> impl Iterator<Item = (Position, &str)> {
    let (mut previous, mut in_list) = ("", false);
    tokens(text).filter(move |&(_, token)| {
        in_list = matches!(previous, "let" | "enum") || in_list && token != ")";
        matches!(std::mem::replace(&mut previous, token), "def" | "defm") || in_list
    })
}

fn defined_before(source: &Source, message: &str) -> Option<Hint> {
    let name = message.strip_suffix("` is already defined")?.strip_prefix('`')?;
    let (position, _) = definitions(source.text()).find(|&(_, token)| token == name)?;
    let file = &source.place(position).file.text;
    let text = match source.preludes.iter().find(|(_, prelude)| prelude.contains(&**file)) {
        Some((option, _)) => format!("it comes with {option}, so remove yours or rename it"),
        None => "the first definition is here".into(),
    };
    Some(Hint { text, position: Some(position) })
}

fn unknown_name(source: &Source, name: &str, error: Position) -> Option<String> {
    let defines = |text: &str| definitions(text).any(|(_, token)| token == name);
    if name.contains(DASHES) {
        return Some(format!(
            "this has a dash where a minus belongs; type `{}`",
            name.replace(DASHES, "-")
        ));
    } else if definitions(source.text()).any(|(at, token)| token == name && at > error) {
        return Some(
            "it is defined further down, but only a function may be used before that".into(),
        );
    } else if let Some((option, _)) = source.preludes.iter().find(|(_, text)| defines(text)) {
        return Some(format!("`{name}` comes with {option}"));
    }
    // The names that could be meant: those of the whole program, and any in the same definition.
    let before: Vec<_> = tokens(source.text()).take_while(|&(at, _)| at < error).collect();
    let local =
        before.iter().rev().take_while(|(_, token)| !matches!(*token, "def" | "defm")).take(2000);
    let names =
        local.map(|&(_, token)| token).chain(definitions(source.text()).map(|(_, token)| token));
    let is_name =
        |token: &&str| !token.starts_with(|c: char| c.is_ascii_digit() || "()\"'".contains(c));
    let (lower, length) = (name.to_lowercase(), name.chars().count());
    let near = names.chain(WORDS.split(' ')).filter(is_name).filter(|&other| other != name);
    let distances = near
        .filter(|other| name.len() < 100 && other.len().abs_diff(name.len()) < 5)
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    let (distance, nearest) = distances.min_by_key(|&(distance, _)| distance)?;
    (distance <= length / 3).then(|| format!("did you mean `{nearest}`?"))
}
