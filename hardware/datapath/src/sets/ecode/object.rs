//! Ecode's object, which is laid out as the S-object is, and its listing.

use super::table::{Instruction, Shape, displacement, instructions, kind};
use crate::program::Mark;
use crate::text::fail;
use crate::{Binary, Family};
use nut_targets::kit::Fields;
use nut_vm::LoadError;
use nut_vm::memory::STACK_BASE;
use std::sync::OnceLock;

/// The instruction whose first word is `word`.
fn instruction(family: Family, word: i32) -> Option<Instruction> {
    static BOTH: [OnceLock<[Option<Instruction>; 256]>; 2] = [const { OnceLock::new() }; 2];
    let by_code = BOTH[usize::from(family == Family::Ecode2)].get_or_init(|| {
        let mut by_code = [None; 256];
        instructions(family).into_iter().for_each(|one| by_code[one.code] = Some(one));
        by_code
    });
    by_code[usize::from(word as u8)]
}

/// object = name "1" last word* first last word* symbols
pub(super) fn parse(family: Family, text: &str) -> Result<Binary, LoadError> {
    let fields = &mut Fields::new(text);
    if fields.text("its name")? != family.name() {
        return Err(fields.error(format!("the object must start with `{}`", family.name())));
    }
    fields.number("the first address of the code", 1..=1)?;
    let (mut words, mut lines) = (vec![0], vec![0]);
    for _ in 0..fields.number("the last address of the code", 1..=(1 << 21) - 1)? {
        words.push(fields.word("a word of the code")?);
        lines.push(fields.line());
    }
    let marks = match mark(family, &words) {
        Ok(marks) => marks,
        Err((address, what)) => return fail(lines[address], format!("word {address} {what}")),
    };
    words.extend(fields.segment("data", words.len(), STACK_BASE as usize)?);
    Ok(Binary::new(family, (words, marks), 1, fields.symbols()?))
}

/// What each word of `code` is; or the address of one that is wrong, and how.
fn mark(family: Family, code: &[i32]) -> Result<Vec<Mark>, (usize, String)> {
    let (mut marks, mut jumps) = (vec![Mark::Null], Vec::new());
    while let Some(&word) = code.get(marks.len()) {
        let address = marks.len();
        let unknown = || (address, format!("has the unknown opcode {}", word as u8));
        let one = instruction(family, word).ok_or_else(unknown)?;
        for (index, kinds) in one.shape.kinds().iter().enumerate() {
            let wrong = |what| {
                Err((address, format!("is `{}`, whose operand {} {what}", one.name, index + 1)))
            };
            let stated = one.pair.and_then(|(a, b)| [a, b].get(index).copied());
            match code.get(address + index).filter(|&&later| index == 0 || later as u8 == 0) {
                None => return wrong("is missing".into()),
                Some(&operand)
                    if kinds.contains(&kind(operand))
                        && stated.is_none_or(|it| it == kind(operand)) => {}
                Some(&operand) => return wrong(format!("cannot have kind {}", kind(operand))),
            }
        }
        jumps.extend((one.shape == Shape::Target).then_some((address, displacement(word))));
        marks.push(one.mark());
        marks.resize(address + one.shape.kinds().len().max(1), Mark::Operand);
    }
    let is_astray =
        |&(_, to): &(usize, i32)| !marks.get(to as usize).is_some_and(|it| it.can_start());
    match jumps.into_iter().find(is_astray) {
        Some((address, to)) => Err((address, format!("goes to {to}, where no instruction starts"))),
        None => Ok(marks),
    }
}

/// The instruction at the start of `words`, and the addresses that it names.
pub(crate) fn show(family: Family, words: &[i32]) -> (String, Vec<u32>) {
    let Some(one) = instruction(family, words[0]) else { return (words[0].to_string(), vec![]) };
    let (mut text, mut addresses) = (one.name.to_string(), Vec::new());
    for &word in words.iter().take(one.shape.kinds().len()) {
        let d = displacement(word);
        text += &match kind(word) {
            0 => format!(" {d}"),
            1 => format!(" [fp{d:+}]"),
            2 => format!(" [{d}]"),
            _ => format!(" [[fp{d:+}]]"),
        };
        addresses.extend((kind(word) == 2 || one.mark() == Mark::Call).then_some(d as u32));
    }
    (text, addresses)
}
