//! The traps of Som's syntax. The compiler says what is wrong; this says what probably caused it.

use super::tokens::{is_name_character, tokens};
use crate::Source;
use nutc::{Diagnostic, Position};
use std::collections::BTreeSet;

/// What to tell, and perhaps a second place to show.
type Hint = (String, Option<Position>);

const WORDS: [&str; 10] =
    ["to", "if", "else", "while", "for", "case", "break", "enum", "array", "syscall"];
const CURLY_QUOTES: [char; 6] = ['“', '”', '„', '‘', '’', '″'];
const DASHES: [char; 6] = ['‐', '‑', '‒', '–', '—', '−'];

/// The lines of a source, and the place of a diagnostic in them.
struct Scene<'a> {
    lines: Vec<&'a str>,
    at: Position,
}

pub(crate) fn hint(source: &Source, diagnostic: &Diagnostic) -> Option<Hint> {
    let scene = Scene { lines: source.text().lines().collect(), at: diagnostic.position };
    let message = diagnostic.message.as_str();
    let name = message.split('`').nth(1).unwrap_or_default();
    let has = |part| message.contains(part);
    let plain = |text: &str| Some((text.into(), None));
    scene.typography().or_else(|| scene.line_numbers()).or_else(|| match message {
        _ if has("indent") => scene.mixed_tabs().or_else(|| scene.stray_indent(has("is indented"))),
        _ if has("` takes ") => scene.short_call(),
        _ if has("is not defined") => scene.unknown_name(name),
        _ if has("was used before") => scene.early_use(name),
        _ if has("can be assigned") || has("not `=`") => scene.stray_equal_sign(),
        _ if has("after this sign") => plain("`-` is a sign only before a number; write `0 - x`"),
        _ if has("has no `if`") => {
            scene.mixed_tabs().or_else(|| scene.unknown_call()).or_else(|| {
                plain("a body without braces is one statement, and `else` must follow it directly")
            })
        }
        _ if has("not `&`") || has("not `|`") => {
            plain("write `&` or `|` once; to stop early, use `and a b` or `or a b`")
        }
        _ if has("expected `)`") || has("expected `]`") => scene.unknown_call().or_else(|| {
            plain("the expression is complete before this; has a call too many arguments?")
        }),
        _ if message.starts_with("more than") => plain("docs/limits.md lists the limits"),
        _ => None,
    })
}

impl<'a> Scene<'a> {
    fn line(&self, number: u32) -> &'a str {
        let index = number.checked_sub(1).map(|index| index as usize);
        index.and_then(|index| self.lines.get(index)).unwrap_or(&"")
    }

    fn on_line(&self, line: u32) -> impl Iterator<Item = (Position, &'a str)> + Clone + use<'a> {
        tokens(self.line(line)).map(move |(column, token)| (Position { line, column }, token))
    }

    fn all(&self) -> impl Iterator<Item = (Position, &'a str)> + Clone {
        (1..=self.lines.len() as u32).flat_map(|line| self.on_line(line))
    }

    fn elsewhere(&self, text: &str, position: Position) -> Option<Hint> {
        Some((text.into(), Some(position).filter(|&position| position != self.at)))
    }

    /// A word processor's quotes and dashes are taken for parts of names.
    fn typography(&self) -> Option<Hint> {
        let mut code =
            self.on_line(self.at.line).filter(|(_, token)| !token.starts_with(['"', '\'']));
        code.find_map(|(position, token)| match token {
            _ if token.contains(CURLY_QUOTES) => self
                .elsewhere("this has a curly quote; strings need straight quotes (\")", position),
            _ if token.contains(DASHES) => {
                self.elsewhere("this has a dash; type a minus", position)
            }
            _ => None,
        })
    }

    fn line_numbers(&self) -> Option<Hint> {
        let number = |line| self.on_line(line).next()?.1.parse::<u32>().ok().map(i64::from);
        let is_label = self.on_line(self.at.line).nth(1).is_some_and(|(_, token)| token == ":");
        let (line, here) = (self.at.line, number(self.at.line).filter(|_| !is_label)?);
        (number(line + 1) == Some(here + 1) || number(line - 1) == Some(here - 1))
            .then(|| ("these look like line numbers from a listing; remove them".into(), None))
    }

    /// The nearest line above, in the same top-level item, that is indented with the other kind of blank.
    fn mixed_tabs(&self) -> Option<Hint> {
        let margin = |line| {
            let text: &str = self.line(line);
            &text[..text.len() - text.trim_start_matches([' ', '\t']).len()]
        };
        let own = margin(self.at.line);
        let above = (1..self.at.line).rev().filter(|&line| self.on_line(line).next().is_some());
        let line = above
            .take_while(|&line| !margin(line).is_empty())
            .find(|&line| !own.starts_with(margin(line)) && !margin(line).starts_with(own))?;
        let text = "tabs and spaces are mixed: this line is indented the other way, and a tab \
                    goes to the next multiple of 4";
        Some((text.into(), Some(self.on_line(line).next()?.0)))
    }

    fn stray_indent(&self, is_deeper: bool) -> Option<Hint> {
        let text = match self.on_line(self.at.line).next()?.1 {
            "else" => "`else` goes on the line of its `if`, or at that line's column",
            _ if is_deeper => {
                "line it up with the line above; a line runs on only after an operator, or inside \
                 ( ) or [ ]"
            }
            _ => return None,
        };
        Some((text.into(), None))
    }

    fn short_call(&self) -> Option<Hint> {
        let after = Vec::from_iter(self.on_line(self.at.line).filter(|&(at, _)| at > self.at));
        let sign = after.windows(3).find_map(|three| {
            let [(before, operand), (minus, "-"), (next, number)] = *three else { return None };
            let is_apart = before.column + (operand.chars().count() as u32) < minus.column;
            let ends_operand =
                operand.ends_with(|last| is_name_character(last) || ")]'".contains(last));
            (ends_operand && is_apart && next.column == minus.column + 1).then_some((minus, number))
        });
        Some(match sign {
            Some((at, number)) if number.starts_with(|first: char| first.is_ascii_digit()) => (
                format!("this `-` subtracts; for a negative argument, write `(-{number})`"),
                Some(at),
            ),
            _ => {
                let text = "a call takes one expression for each formal, and each runs on through \
                            every operator: `f a + b` has one argument";
                (text.into(), None)
            }
        })
    }

    /// The names that something defines or assigns: those before `=` on a line.
    fn known_names(&self) -> impl Iterator<Item = &'a str> {
        (1..=self.lines.len() as u32).flat_map(|line| {
            let all = Vec::from_iter(self.on_line(line).map(|(_, token)| token));
            let header = match all.first() {
                Some(&"to" | &":") => all.iter().position(|&token| token == "="),
                Some(&"enum") => Some(all.len()),
                _ => None,
            };
            let assigned = all.windows(2).filter(|two| two[1] == "=").map(|two| two[0]);
            Vec::from_iter(all[..header.unwrap_or(0)].iter().copied().chain(assigned))
        })
    }

    fn nearest(&self, name: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
        let is_candidate = |other: &&str| {
            let is_word = other.starts_with(|first: char| first.is_alphabetic());
            is_word && *other != name && name.len() < 100 && other.len().abs_diff(name.len()) < 5
        };
        let distance =
            |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
        let nearest = names.filter(is_candidate).min_by_key(|other| distance(other))?;
        (distance(nearest) <= name.chars().count() / 3).then_some(nearest)
    }

    fn unknown_name(&self, name: &str) -> Option<Hint> {
        let text = match name {
            "return" => {
                "a function's value is its body's; to leave early, write `{ value break }`".into()
            }
            "then" | "do" | "end" | "begin" => {
                format!("Som has no `{name}`: indent a block, or use braces")
            }
            _ => {
                let others =
                    self.all().map(|(_, token)| token).filter(|token| !token.starts_with('_'));
                let near = self.nearest(name, self.known_names().chain(WORDS));
                match near.or_else(|| self.nearest(name, others)) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => {
                        "any unknown name becomes a global, and a local is listed after `|`".into()
                    }
                }
            }
        };
        Some((text, None))
    }

    /// An unknown name takes no arguments, so what was meant for it ends the expression too soon.
    fn unknown_call(&self) -> Option<Hint> {
        let known = BTreeSet::from_iter(self.known_names().chain(WORDS));
        let before = self.on_line(self.at.line).take_while(|&(at, _)| at < self.at);
        let unknown =
            before.filter(|(_, it)| it.starts_with(char::is_alphabetic) && !known.contains(it));
        unknown.take(10).find_map(|(at, name)| {
            let near = self.nearest(name, known.iter().copied())?;
            Some((
                format!("`{name}` is not defined, so it is a global; did you mean `{near}`?"),
                Some(at),
            ))
        })
    }

    fn early_use(&self, name: &str) -> Option<Hint> {
        let uses =
            self.all().take_while(|&(at, _)| at < self.at).filter(|&(_, token)| token == name);
        let (last, _) = uses.last()?;
        let header = Vec::from_iter(self.on_line(self.at.line).map(|(_, token)| token));
        let text = match header.iter().position(|token| ["=", "|"].contains(token)) {
            Some(end) if header[0] == "to" => {
                format!("to call it here, declare it ahead: `{} = {{}}`", header[..end].join(" "))
            }
            _ => "it is used here; define it first, or rename one of them".into(),
        };
        Some((text, Some(last)))
    }

    fn stray_equal_sign(&self) -> Option<Hint> {
        let mut before = self.on_line(self.at.line).take_while(|&(at, _)| at < self.at);
        let text = match before.any(|(_, token)| ["if", "while"].contains(&token)) {
            true => "to compare, write `==`",
            false => {
                "what stands before `=` is part of an expression; is a call one argument short?"
            }
        };
        Some((text.into(), None))
    }
}
