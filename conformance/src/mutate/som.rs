//! The faults that can be planted in a Som source. Only its compiler can parse Som, so they are
//! found a token and a line at a time.

use super::mutant::{self, Mutant, Slip, Start};
use nut_chain::File;
use std::ops::Range;

/// The slips that are Som's own.
const SLIPS: [Slip; 4] = [("==", &["!="]), ("!=", &["=="]), ("!", &[""]), ("if", &["if !"])];
const ORDERED: [&str; 5] = ["-", "/", "%", "<<", ">>"];

/// A line that has tokens.
struct Line {
    indent: usize,
    tokens: Vec<Range<usize>>,
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_#".contains(&byte) || !byte.is_ascii()
}

fn token_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'"' | b'\'', ..] => super::nut::token_length(bytes),
        [b'<', b'<', ..] | [b'>', b'>', ..] | [b'=' | b'!' | b'<' | b'>', b'=', ..] => 2,
        _ => bytes.iter().take_while(|&&byte| is_word(byte)).count().max(1),
    }
}

fn lines(text: &str) -> Vec<Line> {
    let line = |line: &str| {
        let (start, bytes) = (line.as_ptr().addr() - text.as_ptr().addr(), line.as_bytes());
        let (mut tokens, mut at) = (Vec::new(), 0);
        while at < bytes.len() && !bytes[at..].starts_with(b"//") {
            let end = at + token_length(&bytes[at..]);
            tokens.extend((bytes[at] > b' ').then_some(start + at..start + end));
            at = end;
        }
        Some(Line { indent: tokens.first()?.start - start, tokens })
    };
    text.lines().filter_map(line).collect()
}

/// Each line at the top level, with the deeper ones that follow it.
fn definitions(lines: &[Line]) -> impl Iterator<Item = &[Line]> {
    lines.chunk_by(|_, next| next.indent > 0)
}

/// The names of each run of constants in `file`.
pub fn constants(file: &File) -> Vec<Vec<String>> {
    let (lines, mut runs) = (lines(&file.text), Vec::new());
    for definition in definitions(&lines) {
        let tokens = definition.iter().flat_map(|line| &line.tokens);
        let words = Vec::from_iter(tokens.map(|span| file.text[span.clone()].to_string()));
        if words[0] == "enum" {
            let names = words[1..].split(|word| !word.starts_with(char::is_alphabetic));
            runs.extend(names.filter(|names| names.len() > 1).map(<[String]>::to_vec));
        }
    }
    runs
}

/// For each `enum` in `file`, the numbers that its runs of several names start from.
pub fn starts(file: &File) -> Vec<Vec<Start>> {
    let (lines, text) = (lines(&file.text), |span: &Range<usize>| &file.text[span.clone()]);
    let is_name = |span: &Range<usize>| text(span).starts_with(char::is_alphabetic);
    let starts = |definition: &[Line]| {
        let tokens = definition.iter().flat_map(|line| &line.tokens);
        let tokens = Vec::from_iter(tokens.filter(|span| text(span) != "{"));
        let runs = tokens.windows(3).filter(|run| is_name(run[1]) && is_name(run[2]));
        let start = |run: &[&Range<usize>]| match text(run[0]) {
            "enum" => Some((run[1].start..run[1].start, 0)),
            number => Some((run[0].clone(), number.parse().ok()?)),
        };
        runs.filter_map(start).collect()
    };
    definitions(&lines).filter(|lines| text(&lines[0].tokens[0]) == "enum").map(starts).collect()
}

/// The same kinds of mutant as a Nut source has. Some will not compile.
pub fn mutants(file: &File, constants: &[Vec<String>]) -> Vec<Mutant> {
    let (lines, mut mutants) = (lines(&file.text), Vec::new());
    let text = |span: &Range<usize>| &file.text[span.clone()];
    for definition in definitions(&lines).filter(|lines| text(&lines[0].tokens[0]) != "enum") {
        let tokens = definition.iter().flat_map(|line| &line.tokens);
        let body = Vec::from_iter(tokens.skip_while(|span| text(span) != "="));
        for (index, &span) in body.iter().enumerate() {
            let slips = mistakes(text(span), constants).into_iter();
            mutants.extend(slips.map(|slip| Mutant::new(file, span.clone(), &slip)));
            if let [before, _, after, ..] = body[index.max(1) - 1..]
                && ORDERED.contains(&text(span))
                && [before, after].iter().all(|span| text(span).bytes().all(is_word))
            {
                mutants.extend(Mutant::swap(file, before, after));
            }
        }
        for (index, line) in definition.iter().enumerate().skip(1) {
            let (own, next) = statement(file, definition, index);
            if text(&line.tokens[0]) != "else" {
                mutants.push(Mutant::new(file, own.clone(), "0"));
                if definition.get(next).is_some_and(|next| next.indent == line.indent) {
                    mutants.extend(Mutant::swap(file, &own, &statement(file, definition, next).0));
                }
            }
        }
    }
    // The arms of a `case` may come in any order.
    let is_arm = |mutant: &Mutant| {
        let first = file.text[mutant.span.clone()].split_whitespace().next();
        first.is_some_and(|word| word.ends_with(':'))
    };
    mutants.retain(|mutant| !is_arm(mutant));
    mutants
}

/// The span of the statement that starts at line `index`, and the line after it.
fn statement(file: &File, lines: &[Line], index: usize) -> (Range<usize>, usize) {
    let indent = lines[index].indent;
    let goes_on = |line: &&Line| {
        line.indent > indent
            || line.indent == indent && &file.text[line.tokens[0].clone()] == "else"
    };
    let next = index + 1 + lines[index + 1..].iter().take_while(goes_on).count();
    let end = lines[next - 1].tokens.last().map_or(0, |token| token.end);
    (lines[index].tokens[0].start..end, next)
}

fn mistakes(token: &str, constants: &[Vec<String>]) -> Vec<String> {
    let number = token.strip_prefix('#').map_or(token.parse(), |hex| i64::from_str_radix(hex, 16));
    match (number, token.as_bytes(), mutant::neighbour(constants, token)) {
        (Ok(1), ..) => vec!["0".into()],
        (Ok(number), ..) => vec![(number + 1).to_string()],
        (_, &[b'\'', byte, b'\''], _) => vec![(byte + 1).to_string()],
        (.., Some(neighbour)) => vec![neighbour.into()],
        _ => mutant::slips(&SLIPS, token).map(String::from).collect(),
    }
}
