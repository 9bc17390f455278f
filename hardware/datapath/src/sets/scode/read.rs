//! Assembles S-code's text. The words are laid out as an S-object, each on the line that it came
//! from, so the seed's loader makes its checks and its errors name the right line.

use super::{ESCAPES, LOCAL};
use crate::Description;
use crate::program::symbol;
use crate::text::{fail, number, suggestion};
use nut_vm::scode::{self, Argument, Op};
use nut_vm::{LoadError, SObject, SymbolKind};
use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::RangeInclusive;

type Parsed<T = ()> = Result<T, String>;

/// Whether `text` starts with `.scode`, or with an instruction that only S-code has.
pub fn is_assembly(text: &str) -> bool {
    let mut words = text.lines().flat_map(|line| tokens(line).unwrap_or(vec!["\""]));
    let first = words.find(|word| !word.ends_with(':') || word.starts_with('('));
    let is_assigned = words.next().is_some_and(|second| second.starts_with(['=', '(', '[']));
    first.is_some_and(|first| [".scode", "call", "lit", "fun"].contains(&first)) && !is_assigned
}

/// The words and strings of a line.
fn tokens(line: &str) -> Parsed<Vec<&str>> {
    let (mut tokens, mut rest) = (Vec::new(), line.trim_ascii_start());
    while !rest.is_empty() && !rest.starts_with(';') {
        let mut is_escaped = false;
        let closes = |character| {
            let is_plain = !is_escaped;
            is_escaped = is_plain && character == '\\';
            is_plain && character == '"'
        };
        let length = match rest.strip_prefix('"') {
            Some(string) => string.find(closes).ok_or("this string has no closing quote")? + 2,
            None => {
                rest.find(|it: char| it.is_ascii_whitespace() || it == ';').unwrap_or(rest.len())
            }
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_ascii_start();
    }
    Ok(tokens)
}

enum Datum<'a> {
    Byte(u8),
    Word(&'a str),
}

#[derive(Default)]
struct Text<'a> {
    /// Each with its line.
    code: Vec<(usize, Vec<&'a str>)>,
    data: Vec<(usize, Datum<'a>)>,
    /// The line of `.data`, and the address that it gives.
    data_start: Option<(usize, Option<i32>)>,
    /// Each label's line, whether it is in the data, and its index there or in the code.
    labels: BTreeMap<&'a str, (usize, bool, usize)>,
}

/// The object for the assembly `text`, whose opcodes are called as in `names`.
pub fn assemble(text: &str, names: &Description) -> Result<SObject, LoadError> {
    let mut read = Text::default();
    for (line, text) in (1..).zip(text.lines()) {
        read.line(line, text).map_err(|message| LoadError { line, message })?;
    }
    if read.code.is_empty() {
        return fail(1, "there are no instructions".into());
    }
    let (mut image, mut at) = (format!("{} 1 {}", SObject::MAGIC, read.code.len()), 1);
    let mut put = |line: usize, word: Parsed<i32>| {
        let word = word.map_err(|message| LoadError { line, message })?;
        image.extend(std::iter::repeat_n('\n', line.saturating_sub(at)));
        at = at.max(line);
        let _ = write!(image, " {word}");
        Ok::<(), LoadError>(())
    };
    for (address, (line, tokens)) in (1..).zip(&read.code) {
        put(*line, read.instruction(address, tokens, names))?;
    }
    let (line, first) = (read.data_start.map_or(1, |it| it.0), read.first_datum());
    put(line, Ok(first))?;
    put(line, Ok(first + read.data.len() as i32 - 1))?;
    for (line, datum) in &read.data {
        put(
            *line,
            match *datum {
                Datum::Byte(byte) => Ok(byte.into()),
                Datum::Word(token) => read.value(token),
            },
        )?;
    }
    let mut object = SObject::parse(&image, &|_| true)?;
    read.add_symbols(&mut object);
    Ok(object)
}

impl<'a> Text<'a> {
    /// line = (label ":")* (".scode" | ".data" number? | instruction | datum*)
    fn line(&mut self, line: usize, text: &'a str) -> Parsed {
        let (all, in_data) = (tokens(text)?, self.data_start.is_some());
        let mut tokens = &all[..];
        while let Some(label) = tokens.first().and_then(|token| token.strip_suffix(':')) {
            let index = if in_data { self.data.len() } else { self.code.len() };
            if label.is_empty() || number(label).is_some() {
                return Err(format!("`{label}` cannot be a label"));
            } else if let Some((line, ..)) = self.labels.insert(label, (line, in_data, index)) {
                return Err(format!("the label `{label:.40}` is defined on line {line} already"));
            }
            tokens = &tokens[1..];
        }
        match *tokens {
            [] | [".scode"] => {}
            [".data", ..] if in_data => return Err("there is a `.data` already".into()),
            [".data"] => self.data_start = Some((line, None)),
            [".data", address] => {
                let address =
                    number(address).filter(|it| (1..nut_vm::memory::STACK_BASE).contains(it));
                self.data_start = Some((line, Some(address.ok_or("`.data` takes an address")?)));
            }
            _ if in_data => return tokens.iter().try_for_each(|token| self.datum(line, token)),
            _ => self.code.push((line, tokens.into())),
        }
        Ok(())
    }

    fn datum(&mut self, line: usize, token: &'a str) -> Parsed {
        if !token.starts_with('"') {
            self.data.push((line, Datum::Word(token)));
            return Ok(());
        }
        let mut bytes = token[1..token.len() - 1].bytes().chain([0]);
        while let Some(mut byte) = bytes.next() {
            if byte == b'\\' {
                let letter = bytes.next().map(char::from);
                let escape = ESCAPES.iter().find(|escape| Some(escape.0) == letter);
                byte = escape.ok_or(r#"a string's escapes are \n \t \\ and \""#)?.1;
            }
            self.data.push((line, Datum::Byte(byte)));
        }
        Ok(())
    }

    fn first_datum(&self) -> i32 {
        self.data_start.and_then(|it| it.1).unwrap_or(1000.max(self.code.len() as i32 + 1))
    }

    fn address(&self, label: &str) -> Option<i32> {
        let &(_, in_data, index) = self.labels.get(label)?;
        Some(index as i32 + if in_data { self.first_datum() } else { 1 })
    }

    fn value(&self, token: &str) -> Parsed<i32> {
        self.address(token).or(number(token.trim_end_matches(','))).ok_or_else(|| {
            let hint = suggestion(token, self.labels.keys().copied());
            format!("`{token:.40}` is neither a number nor a label{hint}")
        })
    }

    fn instruction(&self, address: i32, tokens: &[&str], names: &Description) -> Parsed<i32> {
        let (name, operands) = (tokens[0], &tokens[1..]);
        let named = names.opcodes.iter().find(|(_, opcode)| opcode.name == name);
        let numbered = name.strip_prefix("op").and_then(|code| code.parse::<u8>().ok());
        let (code, argument) = match (named, numbered) {
            (Some((&code, opcode)), _) => (code as i32, opcode.argument),
            (None, Some(code)) => (code.into(), Argument::None),
            (None, None) => {
                let hint = suggestion(name, names.opcodes.values().map(|opcode| &*opcode.name));
                let advice = "; a new one needs its description, after --datapath";
                let hint = if hint.is_empty() { advice } else { &hint };
                return Err(format!("there is no instruction `{name:.40}`{hint}"));
            }
        };
        let within = |value: i32, range: RangeInclusive<i32>| match range.contains(&value) {
            true => Ok(value),
            false => Err(format!(
                "`{name}` has room for {} to {}, not {value}",
                range.start(),
                range.end()
            )),
        };
        let has_two = matches!(argument, Argument::LocalAndNumber | Argument::TwoLocals);
        let value = match *operands {
            [] if argument == Argument::None => 0,
            [first, second] if has_two => {
                within(self.value(first)?, 0..=255)?
                    | within(self.value(second)?, -32768..=32767)? << 8
            }
            [label] if argument == Argument::Offset && self.address(label).is_some() => {
                self.value(label)? - address
            }
            [one]
                if !has_two
                    && (argument != Argument::None || Op::from_code(code as u8).is_none()) =>
            {
                self.value(one)?
            }
            _ => {
                let count = if has_two { "two operands" } else { "one operand" };
                let count = if argument == Argument::None { "no operand" } else { count };
                return Err(format!("`{name}` takes {count}"));
            }
        };
        let word = within(value, -1 << 23..=(1 << 23) - 1)? << 8 | code;
        match Op::of(word) == Some(Op::Seqi) && scode::first(word) == scode::second(word) {
            true => Err("`seqi` needs two different locals".into()),
            false => Ok(word),
        }
    }

    /// A label on `fun` names a function, and one in the data a global.
    fn add_symbols(&self, object: &mut SObject) {
        let frames = object.functions().map(|function| (function.start, object.frame(function)));
        let frames = BTreeMap::from_iter(frames);
        for (name, &(_, in_data, _)) in self.labels.iter().filter(|it| !it.0.starts_with(LOCAL)) {
            let address = self.address(name).unwrap_or(0) as u32;
            if in_data {
                object.symbols.push(symbol(name, SymbolKind::Global, address));
            } else if let Some(&frame) = frames.get(&(address as usize)) {
                let mut function = symbol(name, SymbolKind::Function, address);
                let arity = frame + 1 - scode::argument(object.code[address as usize]);
                (function.arity, function.frame) = (arity as u32, frame as u32);
                object.symbols.push(function);
            }
        }
        object.symbols.sort_by_key(|symbol| symbol.value);
    }
}
