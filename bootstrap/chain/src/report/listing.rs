//! Objects made readable, and the first place at which two of them differ.

use crate::Object;
use nut_targets::Section;
use nut_targets::kit::{data_lines, data_section};
use nut_vm::scode::{self, Argument, Op};
use nut_vm::{NObject, SObject, Symbol, SymbolKind, limits, ncode};
use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

/// Whether a listing gives addresses. One without them changes only where the code does.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Addresses,
    Names,
}

/// The listing that `nut list` prints.
pub fn list(object: &Object) -> String {
    join(sections_of(object))
}

/// The same, with `added` showing each instruction that S-code does not have.
pub(crate) fn list_with(object: &Object, added: &dyn Fn(i32) -> String) -> String {
    let show = |word| if Op::of(word).is_some() { instruction(word) } else { added(word) };
    join(sections(object, Style::Addresses, &show))
}

pub(crate) fn sections_of(object: &Object) -> Vec<Section> {
    sections(object, Style::Addresses, &instruction)
}

pub(crate) fn join(sections: Vec<Section>) -> String {
    let sections = sections.into_iter();
    sections.map(|Section { name, text }| format!("{name}\n{text}")).collect::<Vec<_>>().join("\n")
}

/// Says which function first differs between two objects, each given with its name, and how.
pub fn first_difference(old: (&str, &Object), new: (&str, &Object)) -> Option<String> {
    [Style::Names, Style::Addresses].into_iter().find_map(|style| {
        let [before, after] = [old.1, new.1].map(|object| sections(object, style, &instruction));
        first_differing_section((old.0, &before), (new.0, &after))
    })
}

/// The same, between two listings of any instruction set.
pub(crate) fn first_differing_section(
    old: (&str, &[Section]),
    new: (&str, &[Section]),
) -> Option<String> {
    let index = old.1.iter().zip(new.1).take_while(|(a, b)| a == b).count();
    let name = &old.1.get(index).or(new.1.get(index))?.name;
    let text = |all: &[Section]| {
        all.get(index).map_or(String::new(), |one| format!("{}\n{}", one.name, one.text))
    };
    let place = if name == DATA { "the data".into() } else { format!("function `{name}`") };
    let diff = diff((old.0, &text(old.1)), (new.0, &text(new.1)));
    Some(format!("the first difference is in {place}:\n{diff}"))
}

/// The start of a unified diff between two named texts.
pub fn diff(old: (&str, &str), new: (&str, &str)) -> String {
    let mut config = similar::TextDiff::configure();
    let diff = config.timeout(std::time::Duration::from_secs(1)).diff_lines(old.1, new.1);
    let text = diff.unified_diff().header(old.0, new.0).to_string();
    let mut lines: Vec<_> = text.lines().take(41).map(|line| format!("{line:.200}")).collect();
    if let Some(last) = lines.get_mut(40) {
        *last = "...".into();
    }
    lines.join("\n")
}

const DATA: &str = "(data)";

type Names<'a> = HashMap<u32, &'a str>;

fn names(symbols: &[Symbol], kind: SymbolKind) -> Names<'_> {
    symbols
        .iter()
        .filter(|symbol| symbol.kind == kind)
        .map(|symbol| (symbol.value, symbol.name.as_str()))
        .collect()
}

fn function_name(functions: &Names, address: u32) -> String {
    functions.get(&address).map_or_else(|| format!("fun@{address}"), |&name| name.into())
}

/// `show` gives the text of an S-code word.
fn sections(object: &Object, style: Style, show: &dyn Fn(i32) -> String) -> Vec<Section> {
    let (mut sections, data) = match object {
        Object::N(object) => (
            limits::with_deep_stack(|| n_sections(object, style)),
            data_section(&object.data, 0, &object.symbols),
        ),
        Object::S(object) => (
            s_sections(object, style, show),
            data_section(&object.data, object.data_start, &object.symbols),
        ),
    };
    sections.extend(data);
    sections
}

struct NLister<'a> {
    object: &'a NObject,
    style: Style,
    functions: Names<'a>,
    globals: Names<'a>,
    /// What the addresses in the function stand for.
    legend: BTreeSet<String>,
    text: String,
}

fn n_sections(object: &NObject, style: Style) -> Vec<Section> {
    let (functions, globals) =
        (names(&object.symbols, SymbolKind::Function), names(&object.symbols, SymbolKind::Global));
    let mut lister =
        NLister { object, style, functions, globals, legend: BTreeSet::new(), text: String::new() };
    let section = |function| {
        lister.expression(function as i32, 0);
        let legend: String = std::mem::take(&mut lister.legend)
            .into_iter()
            .map(|line| format!("  ; {line}\n"))
            .collect();
        Section {
            name: function_name(&lister.functions, function),
            text: std::mem::take(&mut lister.text) + "\n" + &legend,
        }
    };
    object.functions().map(section).collect()
}

impl NLister<'_> {
    fn heads(&self, list: i32) -> impl Iterator<Item = i32> {
        let next =
            |&cell: &usize| Some(self.object.code[cell + 1] as usize).filter(|&link| link != 0);
        std::iter::successors(Some(list as usize), next).map(|cell| self.object.code[cell])
    }

    /// Whether `head` has no more atoms than `room`, which it uses up.
    fn fits(&self, head: i32, room: &mut i32) -> bool {
        *room -= 1;
        *room >= 0 && (head < 0 || self.heads(head).all(|head| self.fits(head, room)))
    }

    /// The book's listing, with a long list broken into a line for each operand.
    fn expression(&mut self, head: i32, depth: usize) {
        let Some((op, argument)) = ncode::as_atom(head) else {
            let is_short = self.fits(head, &mut 16);
            self.text.push('(');
            for (index, head) in self.heads(head).collect::<Vec<_>>().into_iter().enumerate() {
                if index > 0 && !is_short {
                    self.text.truncate(self.text.trim_end().len());
                    let _ = write!(self.text, "\n{:1$}", "", 2 * (depth + 1).min(40));
                }
                self.expression(head, depth + 1);
            }
            return self.text.push(')');
        };
        let meaning = match op.argument() {
            ncode::Argument::Function => Some(function_name(&self.functions, argument)),
            ncode::Argument::Data if op == ncode::Op::Str => {
                let words = &self.object.data[argument as usize..];
                let lines = data_lines(&words[..words.len().min(40)], 0, &[]);
                Some(lines.lines().next().unwrap_or_default().trim_start_matches([' ', '0']).into())
            }
            ncode::Argument::Data => self.globals.get(&argument).map(|&name| name.into()),
            _ => None,
        };
        let atom = ncode::listing(&[], head).unwrap_or_default();
        match meaning {
            Some(meaning) if self.style == Style::Names => {
                _ = write!(self.text, "{}.{meaning} ", op.name())
            }
            _ => {
                self.legend.extend(meaning.map(|meaning| format!("{atom}is {meaning}")));
                self.text += &atom;
            }
        }
    }
}

/// One S-code instruction, such as `get 1` or `ldxv 2 0`.
pub fn instruction(word: i32) -> String {
    let name = scode::name(word as u8);
    match Op::of(word).map_or(Argument::Number, Op::argument) {
        Argument::None => name,
        Argument::LocalAndNumber | Argument::TwoLocals => {
            format!("{name} {} {}", scode::first(word), scode::second(word))
        }
        _ => format!("{name} {}", scode::argument(word)),
    }
}

fn s_sections(object: &SObject, style: Style, show: &dyn Fn(i32) -> String) -> Vec<Section> {
    let (functions, globals) =
        (names(&object.symbols, SymbolKind::Function), names(&object.symbols, SymbolKind::Global));
    let line = |address: usize| {
        let (word, shown) = (object.code[address], show(object.code[address]));
        let argument = scode::argument(word);
        let meaning = match Op::of(word) {
            Some(Op::Call) => Some(function_name(&functions, argument as u32)),
            Some(Op::Ld | Op::St) => globals.get(&(argument as u32)).map(|&name| name.into()),
            Some(Op::Jf) if argument == 1 => Some("drop".into()),
            Some(op) if op.argument() == Argument::Offset && style == Style::Addresses => {
                Some(format!("to {}", address as i32 + argument))
            }
            _ => None,
        };
        match (style, meaning) {
            (Style::Addresses, Some(meaning)) => format!("{address:>6}  {shown:<14} ; {meaning}\n"),
            (Style::Addresses, None) => format!("{address:>6}  {shown}\n"),
            (Style::Names, Some(meaning)) => format!("  {} {meaning}\n", scode::name(word as u8)),
            (Style::Names, None) => format!("  {shown}\n"),
        }
    };
    let start_up = 1..object.functions().next().map_or(object.code.len(), |first| first.start);
    let named = object
        .functions()
        .map(|function| (function_name(&functions, function.start as u32), function));
    let all = [("(start)".into(), start_up)].into_iter().chain(named);
    all.map(|(name, words)| Section { name, text: words.map(line).collect() }).collect()
}
