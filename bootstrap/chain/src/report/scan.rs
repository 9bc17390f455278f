//! A forgiving reader of Nut, for advice about sources that may not compile.

use nutc::Position;

/// A token and where it starts.
pub(super) type Token<'a> = (Position, &'a str);

/// The token at the start of `text`.
pub(super) fn token_at(text: &str) -> &str {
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

/// The tokens of `text`, as a compiler sees them.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    tokens_from(1, text)
}

/// The same, but scanned a line at a time, so that one bad quote does not spoil the rest.
pub(super) fn tokens_by_line(text: &str) -> impl Iterator<Item = Token<'_>> {
    (1..).zip(text.lines()).flat_map(|(line, text)| tokens_from(line, text))
}

fn tokens_from(line: u32, mut rest: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = Position { line, column: 1 };
    std::iter::from_fn(move || {
        loop {
            let (start, first) = (at, *rest.as_bytes().first()?);
            let piece = match first {
                b';' => rest.split_inclusive('\n').next()?,
                ..=b' ' => &rest[..1],
                _ => token_at(rest),
            };
            rest = &rest[piece.len()..];
            for character in piece.chars() {
                at = match character {
                    '\n' => Position { line: at.line + 1, column: 1 },
                    _ => Position { column: at.column + 1, ..at },
                };
            }
            if first > b' ' && first != b';' {
                return Some((start, piece));
            }
        }
    })
}

/// The tokens of `text`, parted wherever a definition starts, balanced or not.
pub(super) fn definitions(text: &str) -> impl Iterator<Item = Definition<'_>> {
    let (mut tokens, mut next) = (tokens(text), Vec::new());
    std::iter::from_fn(move || {
        let mut part: Vec<Token> = std::mem::take(&mut next);
        for token in tokens.by_ref() {
            part.push(token);
            if let [_, .., (_, "("), (_, "def" | "defm" | "let" | "enum")] = part[..] {
                next = part.split_off(part.len() - 2);
                break;
            }
        }
        (!part.is_empty()).then_some(Definition(part))
    })
}

/// The one of [`definitions`] in which `at` lies.
pub(super) fn definition_at(text: &str, at: Position) -> Option<Definition<'_>> {
    definitions(text).take_while(|definition| definition.0[0].0 <= at).last()
}

/// Each name that `text` defines at the top level.
pub(super) fn defined_names(text: &str) -> impl Iterator<Item = Token<'_>> {
    definitions(text).flat_map(|definition| definition.names())
}

/// The tokens from the start of one definition up to that of the next. There is at least one.
pub(super) struct Definition<'a>(pub Vec<Token<'a>>);

/// The parts of a `def` or `defm`, without their parentheses.
pub(super) struct Function<'a, 'text> {
    pub name: Token<'text>,
    pub formals: &'a [Token<'text>],
    pub locals: &'a [Token<'text>],
    pub body: &'a [Token<'text>],
}

impl<'text> Definition<'text> {
    /// The names that it defines.
    pub fn names(&self) -> Vec<Token<'text>> {
        match &self.0[..] {
            [_, (_, "def" | "defm"), name, ..] => vec![*name],
            [_, (_, "let"), names @ ..] | [_, (_, "enum"), _, names @ ..] => {
                names.iter().copied().take_while(|name| name.1 != ")").collect()
            }
            _ => Vec::new(),
        }
    }

    /// Its parts, if it is a function or a macro.
    pub fn function(&self) -> Option<Function<'_, 'text>> {
        let [_, (_, "def" | "defm"), name, rest @ ..] = &self.0[..] else { return None };
        let (formals, rest) = first_item(rest)?;
        let has_locals = first_item(rest).filter(|(_, body)| first_item(body).is_some());
        let (locals, body) = has_locals.unwrap_or((&[], rest));
        Some(Function { name: *name, formals, locals, body })
    }
}

/// The first name or list in `tokens`, without its parentheses, and what follows it.
fn first_item<'a, 'text>(
    tokens: &'a [Token<'text>],
) -> Option<(&'a [Token<'text>], &'a [Token<'text>])> {
    let mut depth = 0;
    let end = tokens.iter().position(|&(_, token)| {
        depth += i32::from(token == "(") - i32::from(token == ")");
        depth <= 0
    })?;
    let item = if end == 0 { &tokens[..1] } else { &tokens[1..end] };
    (depth == 0).then(|| (item, &tokens[end + 1..]))
}

/// Where `token`, which is a slice of `text`, starts in it.
pub(super) fn offset(text: &str, token: &str) -> usize {
    token.as_ptr().addr() - text.as_ptr().addr()
}
