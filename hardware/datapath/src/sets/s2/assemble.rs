//! S2's assembler. One pass gives everything its address, and a second makes the words.

use super::lines::{self, Line};
use super::table::{
    self, ADDRESS_BITS, CONDITIONS, DISPLACEMENT_BITS, Form, TABLE, TRAPS, register_number,
};
use crate::program::{Mark, symbol};
use crate::text::{fail, first_word, number, suggestion};
use crate::{Binary, Family};
use nut_vm::memory::STACK_BASE;
use nut_vm::{LoadError, Symbol, SymbolKind};
use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

type Parsed<T = ()> = Result<T, String>;

#[derive(Clone, Copy, Default, PartialEq)]
enum Part {
    #[default]
    Code,
    Names,
    Words,
}

/// An instruction, or a word of data.
struct Item<'a> {
    line: usize,
    address: usize,
    is_code: bool,
    tokens: Vec<&'a str>,
}

#[derive(Default)]
struct Assembler<'a> {
    part: Part,
    address: usize,
    items: Vec<Item<'a>>,
    /// The names of `.s`, and the labels, each with its value and its line.
    names: HashMap<&'a str, (i32, usize)>,
    labels: HashMap<&'a str, (i32, usize)>,
    /// A name of `.s` that waits for its number, with its line.
    unpaired: Option<(&'a str, usize)>,
    /// What the comments `; function NAME` and `; global NAME` say.
    symbols: Vec<Symbol>,
}

pub(super) fn assemble(text: &str) -> Result<Binary, LoadError> {
    let mut assembler = Assembler::default();
    for (line, text) in (1..).zip(text.lines()) {
        let goes_on = assembler.place(line, lines::split(text));
        if !goes_on.map_err(|message| LoadError { line, message })? {
            break;
        }
    }
    if let Some((name, line)) = assembler.unpaired {
        return fail(line, format!("the name `{name:.40}` has no number"));
    }
    let Some(entry) = assembler.items.iter().find(|item| item.is_code).map(|item| item.address)
    else {
        return fail(text.lines().count().max(1), "there is no instruction to start at".into());
    };
    let (words, marks) = assembler.make_words()?;
    let symbols = assembler.symbols(&words, &marks);
    Ok(Binary::new(Family::S2, (words, marks), entry as i32, symbols))
}

impl<'a> Assembler<'a> {
    /// Takes in a line, and says whether the text goes on.
    fn place(&mut self, line: usize, Line { labels, tokens, comment }: Line<'a>) -> Parsed<bool> {
        let mut tokens = &tokens[..];
        while let Some(directive) = tokens.first().filter(|token| token.starts_with('.')) {
            tokens = &tokens[1..];
            match &*directive.to_lowercase() {
                ".s" => self.part = Part::Names,
                ".c" => self.part = Part::Code,
                ".w" => self.part = Part::Words,
                ".e" => return self.label(line, &labels).and(Ok(false)),
                ".a" => {
                    let address = tokens.split_off_first().ok_or("`.a` needs an address")?;
                    self.address = self.ranged(address, "an address", 0..=STACK_BASE - 1)? as usize;
                }
                _ => {
                    return Err(format!(
                        "the directives are .s .c .w .a .e, not `{directive:.40}`"
                    ));
                }
            }
        }
        self.label(line, &labels)?;
        self.note(comment);
        match self.part {
            Part::Code if tokens.is_empty() => {}
            Part::Code => self.add(line, tokens)?,
            Part::Names => tokens.iter().try_for_each(|token| self.pair(line, token))?,
            Part::Words => tokens.iter().try_for_each(|&token| match token.contains(':') {
                true => self.label(line, &[token.trim_matches(':')]),
                false => self.add(line, &[token]),
            })?,
        }
        Ok(true)
    }

    fn check_new(&self, name: &str) -> Parsed {
        match self.names.get(name).or(self.labels.get(name)) {
            Some((_, line)) => Err(format!("`{name:.40}` is defined on line {line} already")),
            None if name.is_empty() || number(name).is_some() || !lines::is_operand(name) => {
                Err(format!("expected a name, not `{name:.40}`"))
            }
            None => Ok(()),
        }
    }

    fn label(&mut self, line: usize, labels: &[&'a str]) -> Parsed {
        for label in labels {
            self.check_new(label)?;
            self.labels.insert(label, (self.address as i32, line));
        }
        Ok(())
    }

    fn note(&mut self, comment: &str) {
        let (kind, name) = match first_word(comment) {
            ("function", name) => (SymbolKind::Function, name),
            ("global", name) => (SymbolKind::Global, name),
            _ => return,
        };
        if !name.is_empty() && !name.contains(' ') {
            self.symbols.push(symbol(name, kind, self.address as u32));
        }
    }

    fn pair(&mut self, line: usize, token: &'a str) -> Parsed {
        match self.unpaired.take() {
            Some((name, line)) => _ = self.names.insert(name, (self.value(token)?, line)),
            None => self.unpaired = self.check_new(token).and(Ok(Some((token, line))))?,
        }
        Ok(())
    }

    fn add(&mut self, line: usize, tokens: &[&'a str]) -> Parsed {
        if self.address == STACK_BASE as usize {
            return Err("the program runs into the stack".into());
        }
        let (address, is_code) = (self.address, self.part == Part::Code);
        self.items.push(Item { line, address, is_code, tokens: tokens.into() });
        self.address += 1;
        Ok(())
    }

    fn make_words(&self) -> Result<(Vec<i32>, Vec<Mark>), LoadError> {
        let size = self.items.iter().map(|item| item.address + 1).max().unwrap_or(1);
        let (mut words, mut marks) = (vec![0; size], vec![Mark::Free; size]);
        for &Item { line, address, is_code, ref tokens } in &self.items {
            if marks[address] != Mark::Free {
                let other = self.items.iter().find(|other| other.address == address);
                let other = other.map_or(line, |other| other.line);
                return fail(line, format!("line {other} has filled address {address} already"));
            }
            let word = if is_code { self.instruction(tokens) } else { self.value(tokens[0]) };
            words[address] = word.map_err(|message| LoadError { line, message })?;
            marks[address] = if is_code { table::class(words[address]) } else { Mark::Data };
        }
        if marks[0].is_writable() {
            marks[0] = Mark::Null;
        }
        Ok((words, marks))
    }

    /// Without comments that name them, the functions are the labels that some `jal` goes to, and
    /// the globals are the labels of data.
    fn symbols(self, words: &[i32], marks: &[Mark]) -> Vec<Symbol> {
        let calls = words.iter().zip(marks).filter(|(_, mark)| **mark == Mark::Call);
        let called = BTreeSet::from_iter(calls.flat_map(|(&word, _)| table::show(word).1));
        let mut symbols = Vec::new();
        for (name, &(address, _)) in &self.labels {
            let is_data = marks.get(address as usize) == Some(&Mark::Data);
            if is_data || called.contains(&(address as u32)) {
                let kind = if is_data { SymbolKind::Global } else { SymbolKind::Function };
                symbols.push(symbol(name, kind, address as u32));
            }
        }
        let named = BTreeSet::from_iter(self.symbols.iter().map(|symbol| symbol.value));
        symbols.retain(|symbol| !named.contains(&symbol.value));
        symbols.extend(self.symbols);
        symbols.sort_by(|a, b| (a.value, &a.name).cmp(&(b.value, &b.name)));
        symbols
    }

    fn instruction(&self, tokens: &[&str]) -> Parsed<i32> {
        let name = &*tokens[0].to_lowercase();
        if TABLE.iter().all(|row| row.1 != name) {
            let hint = suggestion(name, TABLE.map(|row| row.1));
            return Err(format!("S2 has no instruction `{:.40}`{hint}", tokens[0]));
        }
        let misshapen = || format!("expected {}", lines::forms(name));
        let parts = if name == "st" { tokens[1..].split_last() } else { tokens[1..].split_first() };
        let (first, rest) = parts.filter(|it| lines::is_operand(it.0)).ok_or_else(misshapen)?;
        let is_two = TABLE.iter().any(|row| (row.1, row.2) == (name, Form::Two));
        let (form, [r2, r3, low]) = match lines::operands(rest).ok_or_else(misshapen)? {
            (Form::Absolute, [.., r2]) if is_two => (Form::Two, [r2, "0", "0"]),
            (Form::One, zeros) if name == "trap" => (Form::Two, zeros),
            other => other,
        };
        let row = TABLE.iter().find(|row| (row.1, row.2) == (name, form)).ok_or_else(misshapen)?;
        let first = match name {
            "jmp" => self.small(first, "a condition", 6, position(&CONDITIONS, first))?,
            "trap" => self.small(first, "a trap", 31, position(&TRAPS, first))?,
            _ => self.register(first)?,
        };
        let signed = |what, bits: u32| {
            let value = self.ranged(low, what, -1 << (bits - 1)..=(1 << (bits - 1)) - 1)?;
            Parsed::Ok(value & ((1 << bits) - 1))
        };
        let low = match form {
            Form::Absolute => self.ranged(low, "an address", 0..=(1 << ADDRESS_BITS) - 1)?,
            Form::Constant => signed("the constant of `ld`", ADDRESS_BITS)?,
            Form::Displaced => signed("a displacement", DISPLACEMENT_BITS)?,
            _ => signed("a constant", DISPLACEMENT_BITS)?,
        };
        Ok(table::encode(row.0, [first, self.register(r2)?, self.register(r3)?], low))
    }

    fn register(&self, token: &str) -> Parsed<i32> {
        self.small(token, "a register", 31, register_number(token))
    }

    /// A field of five bits. Its `predefined` meaning there hides a label, but not a name of `.s`.
    fn small(&self, token: &str, what: &str, most: i32, predefined: Option<i32>) -> Parsed<i32> {
        let predefined = predefined.filter(|_| !self.names.contains_key(token));
        predefined.map_or_else(|| self.ranged(token, what, 0..=most), Ok)
    }

    fn ranged(&self, token: &str, what: &str, range: RangeInclusive<i32>) -> Parsed<i32> {
        match self.value(token)? {
            value if range.contains(&value) => Ok(value),
            value => {
                let (low, high) = range.into_inner();
                Err(format!("{what} lies from {low} to {high}, and {value} does not"))
            }
        }
    }

    fn value(&self, token: &str) -> Parsed<i32> {
        let defined = |name: &str| {
            let own = self.names.get(name).or(self.labels.get(name)).map(|it| it.0);
            own.or(register_number(name)).or(position(&CONDITIONS, name)).or(position(&TRAPS, name))
        };
        let negated = || Some(defined(token.strip_prefix('-')?)?.wrapping_neg());
        number(token).or_else(|| defined(token)).or_else(negated).ok_or_else(|| {
            if token.trim_start_matches('-').starts_with(|it: char| it.is_ascii_digit()) {
                return format!("`{token:.40}` is not a number of 32 bits");
            }
            let known = BTreeSet::from_iter(self.names.keys().chain(self.labels.keys()).copied());
            let hint = suggestion(token, known.into_iter().chain(CONDITIONS).chain(TRAPS));
            format!("`{token:.40}` is not defined{hint}")
        })
    }
}

fn position(names: &[&str], token: &str) -> Option<i32> {
    names.iter().position(|name| name.eq_ignore_ascii_case(token)).map(|index| index as i32)
}
