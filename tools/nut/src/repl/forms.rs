//! Splits an entry in Nut into its definitions and its expressions.

use nut_chain::File;

/// Neighbouring top-level forms of one kind.
pub struct Run {
    pub is_expression: bool,
    /// The entry with all else blanked out, so that places in it are still right.
    pub file: File,
}

/// The runs of `entry`, and whether it ends inside a list or a string. If it does, or has a stray
/// `)`, it is one run of definitions, for the compiler to refuse.
pub fn split(entry: &File) -> (Vec<Run>, bool) {
    let whole = |is_open| (vec![Run { is_expression: false, file: entry.clone() }], is_open);
    let text = &*entry.text;
    let (mut starts, mut depth, mut at) = (Vec::<(usize, bool)>::new(), 0_usize, 0);
    while let Some(start) = skip_blanks(text, at) {
        let Some(end) = token_end(text, start) else { return whole(true) };
        if depth == 0 {
            let head =
                skip_blanks(text, end).and_then(|head| Some(&text[head..token_end(text, head)?]));
            let defines =
                &text[start..end] == "(" && matches!(head, Some("def" | "defm" | "let" | "enum"));
            if starts.last().is_none_or(|&(_, is_expression)| is_expression == defines) {
                starts.push((start, !defines));
            }
        }
        match &text[start..end] {
            "(" => depth += 1,
            ")" if depth == 0 => return whole(false),
            ")" => depth -= 1,
            _ => {}
        }
        at = end;
    }
    if depth > 0 {
        return whole(true);
    }
    let ends = starts.iter().skip(1).map(|&(start, _)| start).chain([text.len()]);
    let run = |(&(start, is_expression), end): (&(usize, bool), usize)| {
        let blanks =
            text[..start].chars().map(|it| if it.is_ascii_whitespace() { it } else { ' ' });
        let kept = if start == starts[0].0 {
            text[..end].into()
        } else {
            String::from_iter(blanks) + &text[start..end]
        };
        Run { is_expression, file: File::new(&entry.name, &kept) }
    };
    (starts.iter().zip(ends).map(run).collect(), false)
}

/// Where the next token starts, at or after `at`.
fn skip_blanks(text: &str, mut at: usize) -> Option<usize> {
    loop {
        at += text[at..].find(|character| character > ' ')?;
        if !text[at..].starts_with(';') {
            return Some(at);
        }
        at += text[at..].find('\n')?;
    }
}

/// Where the token at `start` ends, unless it is a string that does not.
fn token_end(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let after = |at: usize| at + 1 + usize::from(bytes.get(at) == Some(&b'\\'));
    match bytes[start] {
        b'(' | b')' => Some(start + 1),
        b'"' => {
            let mut at = start + 1;
            while *bytes.get(at)? != b'"' {
                at = after(at);
            }
            Some(at + 1)
        }
        b'\'' if bytes.get(after(start + 1)) == Some(&b'\'') => Some(after(start + 1) + 1),
        _ => {
            let length = text[start..].find(|it| it <= ' ' || "();\"".contains(it));
            Some(length.map_or(text.len(), |length| start + length))
        }
    }
}
