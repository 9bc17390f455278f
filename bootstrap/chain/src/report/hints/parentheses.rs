//! Where a `)` is missing, or is one too many. There are two witnesses: the indentation, if it agrees
//! with all the other parentheses, and the seed, if it compiles the program after just one repair.

use super::hint::Hint;
use crate::report::scan::{Token, definition_at, definitions, offset};
use nutc::Position;

/// The most source that is compiled in trying repairs, which takes about a quarter of a second.
const MOST_TRIED_BYTES: usize = 2 << 20;

pub(super) fn missing(text: &str, error: Position) -> Option<Hint> {
    let tokens = definition_at(text, error)?.0;
    let mended = |&(_, token): &Token| {
        let (before, after) = text.split_at(offset(text, token) + token.len());
        format!("{before}){after}")
    };
    let indented = first_outdent(&tokens);
    let is_sure = |token: &Token| text.len() > MOST_TRIED_BYTES || compiles(&mended(token));
    let by_indentation =
        |(at, _): Token| Hint::at(at, "going by the indentation, a `)` is missing after this");
    if let Some(token) = indented.filter(is_sure) {
        return Some(by_indentation(token));
    }
    if let Some((at, _)) = only_repair(text, &tokens, |token| Some(mended(token))) {
        return Some(Hint::at(
            at,
            "the program compiles with a `)` after this, and with one nowhere else",
        ));
    }
    indented.map(by_indentation).or_else(|| {
        let next = definitions(text).map(|next| next.0[0].0).find(|&start| start > error)?;
        Some(Hint::at(
            next,
            "the next definition starts here, so a `)` is missing somewhere before it",
        ))
    })
}

/// The last token before the first line that is not indented within a list that is still open.
/// There is none unless closing each such list there would leave every `)` a list to close.
fn first_outdent<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    struct Open {
        line_indent: u32,
        column: u32,
        index: usize,
    }
    let (mut open, mut first, mut line_indent) = (Vec::<Open>::new(), None, 0);
    for (index, &(at, token)) in tokens.iter().enumerate() {
        if index == 0 || at.line > tokens[index - 1].0.line {
            line_indent = at.column;
            let is_outside =
                |list: &Open| at.column <= list.line_indent || at.column == list.column;
            if let Some(outside) = open.iter().position(is_outside).filter(|_| token != ")") {
                // Text that has lost its indentation would end a definition, or a bare `(do`.
                let is_bare = matches!(tokens[open.last()?.index + 1..index], [(_, "do" | "cond")]);
                if outside == 0 || is_bare {
                    return None;
                }
                first = first.or(Some(tokens[index - 1]));
                open.truncate(outside);
            }
        }
        match token {
            "(" => open.push(Open { line_indent, column: at.column, index }),
            ")" => _ = open.pop()?,
            _ if open.is_empty() => return None,
            _ => {}
        }
    }
    first.or(tokens.last().copied())
}

pub(super) fn extra(text: &str, error: Position) -> Option<Hint> {
    let tokens = definition_at(text, error)?.0;
    let tokens = &tokens[..tokens.partition_point(|&(at, _)| at <= error)];
    let without = |&(_, token): &Token| {
        let start = offset(text, token);
        (token == ")").then(|| format!("{} {}", &text[..start], &text[start + 1..]))
    };
    let last_run = tokens.iter().rev().take_while(|(_, token)| *token == ")").last()?.0;
    early_close(tokens).or_else(|| match only_repair(text, tokens, without) {
        Some((at, _)) if at < last_run => Some(Hint::at(
            at,
            "this `)` closes its list too soon: without it, the program compiles",
        )),
        _ => {
            let mut depth = 0;
            let &(end, _) = tokens.iter().find(|&&(_, token)| {
                depth += i32::from(token == "(") - i32::from(token == ")");
                depth <= 0
            })?;
            let line = (tokens[0].1 == "(").then_some(end)?;
            Some(Hint::at(line, "the definition has already ended here"))
        }
    })
}

/// For an expression at the top level, which may be the rest of the definition before it.
pub(super) fn closed_early(text: &str, error: Position) -> Option<Hint> {
    let tokens = definition_at(text, error)?.0;
    early_close(&tokens[..tokens.partition_point(|&(at, _)| at <= error)])
}

/// The first `)` that ends a line and closes a list, although the next line is indented within that.
fn early_close(tokens: &[Token]) -> Option<Hint> {
    let mut open = Vec::new();
    for pair in tokens.windows(2) {
        let [(at, token), (next, next_token)] = [pair[0], pair[1]];
        if token == "(" {
            open.push(at.column);
        } else if token == ")"
            && open.pop()? < next.column
            && next.line > at.line
            && next_token != ")"
        {
            let what = if open.is_empty() { "ends the definition" } else { "closes its list" };
            return Some(Hint::at(
                at,
                format!("going by the indentation, this `)` {what} too soon"),
            ));
        }
    }
    None
}

/// The one of `tokens` at which `mend` gives a program that compiles. A run of `)` is one place.
fn only_repair<'a>(
    text: &str,
    tokens: &[Token<'a>],
    mend: impl Fn(&Token) -> Option<String>,
) -> Option<Token<'a>> {
    if tokens.len() * text.len() > MOST_TRIED_BYTES {
        return None;
    }
    let ends_run = |index: &usize| tokens.get(index + 1).is_none_or(|next| next.1 != ")");
    let places = (0..tokens.len()).filter(ends_run).map(|index| tokens[index]);
    let mut repairs = places.filter(|token| mend(token).is_some_and(|text| compiles(&text)));
    repairs.next().filter(|_| repairs.next().is_none())
}

fn compiles(text: &str) -> bool {
    nutc::compile(text).is_ok()
}
