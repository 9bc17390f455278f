//! Som's tokens, roughly: enough to tell strings and comments from code, and to draw a caret.

pub(super) fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_' || !character.is_ascii()
}

/// The token, comment or blank at the start of `text`, which is the rest of a line.
pub(crate) fn token_at(text: &str) -> &str {
    let line = text.strip_suffix('\n').filter(|line| !line.is_empty()).unwrap_or(text);
    let mut characters = line.char_indices();
    let end = match characters.next() {
        _ if line.starts_with("//") => None,
        Some((_, quote @ ('"' | '\''))) => loop {
            match characters.next() {
                Some((_, '\\')) => _ = characters.next(),
                Some((at, character)) if character == quote => break Some(at + 1),
                Some(_) => {}
                None => break None,
            }
        },
        Some((_, first)) if first == '#' || is_name_character(first) => {
            characters.find(|&(_, character)| !is_name_character(character)).map(|(at, _)| at)
        }
        _ if ["==", "!=", "<=", ">=", "<<", ">>"].iter().any(|it| line.starts_with(it)) => Some(2),
        first => first.map(|_| 1),
    };
    &line[..end.unwrap_or(line.len())]
}

/// The tokens of `line`, each with its column.
pub(super) fn tokens(mut line: &str) -> impl Iterator<Item = (u32, &str)> + Clone {
    let mut next_column = 1;
    let all = std::iter::from_fn(move || {
        let (column, token) = (next_column, token_at(line));
        (next_column, line) = (column + token.chars().count() as u32, &line[token.len()..]);
        (!token.is_empty() && !token.starts_with("//")).then_some((column, token))
    });
    all.filter(|(_, token)| {
        !token.starts_with(|first| first <= ' ' || first == ',' || first == ';')
    })
}
