//! The lines of S2's assembly text, and the ways in which operands are written.

use super::table::{Form, TABLE, register_number};

/// One line, taken apart.
#[derive(Default)]
pub(super) struct Line<'a> {
    pub labels: Vec<&'a str>,
    /// Names, numbers, and each of `( ) + # @` on its own.
    pub tokens: Vec<&'a str>,
    pub comment: &'a str,
}

const PUNCTUATION: [char; 5] = ['(', ')', '+', '#', '@'];

pub(super) fn split(text: &str) -> Line<'_> {
    let (code, comment) = text.split_once(';').unwrap_or((text, ""));
    let mut line = Line { comment, ..Line::default() };
    for mut word in code.split(|it: char| it.is_whitespace() || it == ',') {
        if line.tokens.is_empty()
            && let Some((before, after)) = word.split_once(':')
        {
            let label;
            (label, word) = if before.is_empty() { (after, "") } else { (before, after) };
            line.labels.push(label);
        }
        while !word.is_empty() {
            let (token, rest) = word.split_at(word.find(PUNCTUATION).unwrap_or(word.len()).max(1));
            line.tokens.push(token);
            word = rest;
        }
    }
    line
}

pub(super) fn is_operand(token: &str) -> bool {
    !token.starts_with(PUNCTUATION)
}

/// Whether `text` starts with one of S2's directives or instructions, or soon has one that cannot be
/// anything else. So a mistake on the first line is still the assembler's to report.
pub(super) fn is_assembly(text: &str) -> bool {
    let lines = text.lines().map(split).filter(|line| !line.tokens.is_empty());
    let lines = Vec::from_iter(lines.take(20));
    let is_source = |line: &Line| {
        let is_sign = |word: &&str| word.contains(['=', '/', '"', '{']);
        line.tokens[0] == "(" || line.labels.iter().chain(&line.tokens).any(is_sign)
    };
    let is_known = |word: &str| {
        let names = TABLE.iter().map(|row| row.1).chain([".s", ".c", ".w", ".a"]);
        names.into_iter().any(|name| name.eq_ignore_ascii_case(word))
    };
    let is_plain = |(index, line): (usize, &Line)| {
        let has_register = line.tokens.iter().any(|token| register_number(token).is_some());
        // SLIM has `LD` too, in capitals.
        let is_small =
            !line.tokens[0].contains(char::is_uppercase) || line.tokens[0].starts_with('.');
        is_known(line.tokens[0]) && (has_register || index == 0 && is_small)
    };
    lines.iter().take_while(|line| !is_source(line)).enumerate().any(is_plain)
}

/// The operands that follow an instruction's first: their form, r2, r3, and the number or address.
pub(super) fn operands<'a>(tokens: &[&'a str]) -> Option<(Form, [&'a str; 3])> {
    let (form, parts) = match *tokens {
        [] => (Form::One, ["0"; 3]),
        [address] => (Form::Absolute, ["0", "0", address]),
        ["#", number] | ["#", "+", number] => (Form::Constant, ["0", "0", number]),
        ["(", r2, ")"] => (Form::Displaced, [r2, "0", "0"]),
        [offset, "(", r2, ")"] | ["@", offset, r2] => (Form::Displaced, [r2, "0", offset]),
        ["(", r2, "+", r3, ")"] | ["+", r2, r3] => (Form::Indexed, [r2, r3, "0"]),
        [r2, "#", number] | [r2, "#", "+", number] => (Form::Immediate, [r2, "0", number]),
        [r2, r3] => (Form::Three, [r2, r3, "0"]),
        _ => return None,
    };
    parts.into_iter().all(is_operand).then_some((form, parts))
}

/// The ways to write the instruction `name`, for an error.
pub(super) fn forms(name: &str) -> String {
    let example = |&(_, _, form): &(usize, &str, Form)| {
        let rest = match form {
            Form::Absolute => " address",
            Form::Displaced => " d(r2)",
            Form::Indexed => " (r2+r3)",
            Form::Constant => " #n",
            Form::Immediate => " r2 #n",
            Form::Three => " r2 r3",
            Form::Two => " r2",
            Form::One => "",
        };
        match name {
            "st" => format!("`st{rest} r1`"),
            "jmp" => format!("`jmp condition{rest}`"),
            "trap" => format!("`trap n{rest}`"),
            _ => format!("`{name} r1{rest}`"),
        }
    };
    Vec::from_iter(TABLE.iter().filter(|row| row.1 == name).map(example)).join(" or ")
}
