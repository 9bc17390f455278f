//! A data path: its registers, wires and fields, what each signal does, and its opcodes.

mod check;
pub(crate) mod derive;
mod evaluate;
pub(crate) mod expression;
mod family;
mod read;
mod syntax;

pub use family::Family;

use expression::{Expression, Transfer};
use nut_vm::scode::{self, Argument};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};

/// The most registers, wires and fields that a description may have.
pub(crate) const MOST_NODES: usize = 1024;
/// The most names, numbers and operators in all its expressions.
pub(crate) const MOST_TOKENS: usize = 10_000;

/// How a node gets its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// It is loaded at the end of a cycle.
    Register,
    /// A signal drives it within a cycle.
    Wire,
    /// It follows from the registers.
    Field,
}

/// A place that holds a word.
#[derive(Clone, Debug)]
pub struct Node {
    /// Its name.
    pub name: String,
    /// How it gets its value.
    pub kind: Kind,
    /// Its width. A narrow register keeps the low bits, without a sign.
    pub bits: u32,
    pub(crate) line: usize,
    /// A field's value, or that of a wire which no signal drives.
    pub(crate) value: Option<Expression>,
}

/// Registers that can be chosen by number.
#[derive(Clone, Debug)]
pub(crate) struct RegisterFile {
    pub name: String,
    /// The number of its first register.
    pub first: i32,
    pub nodes: Range<usize>,
}

/// A control line.
#[derive(Clone, Debug)]
pub struct Signal {
    /// Its name in a microprogram.
    pub name: String,
    /// What it does, as the description puts it.
    pub text: String,
    pub(crate) line: usize,
    pub(crate) transfers: Vec<Transfer>,
}

impl Signal {
    /// Whether it reads a word of memory.
    pub fn reads_memory(&self) -> bool {
        self.transfers.iter().any(|transfer| matches!(transfer, Transfer::Read(..)))
    }

    /// Whether it writes one.
    pub fn writes_memory(&self) -> bool {
        self.transfers.iter().any(|transfer| matches!(transfer, Transfer::Write(..)))
    }

    /// Whether it has a say in which microword comes next.
    pub fn chooses_next(&self) -> bool {
        self.transfers.iter().any(Transfer::chooses_next)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Opcode {
    pub name: String,
    pub line: usize,
    pub argument: Argument,
    /// The label that it binds to if there is none of its name.
    pub routine: Option<String>,
    pub operation: Option<Expression>,
}

/// Opcodes that have a routine of their own for each of some values of a field.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    pub line: usize,
    pub names: Vec<String>,
    pub field: usize,
    pub values: RangeInclusive<i32>,
}

/// A checked description of a data path.
#[derive(Clone, Debug)]
pub struct Description {
    /// The processor's name in prose.
    pub name: String,
    /// Whose programs it runs.
    pub family: Family,
    /// Its registers, wires and fields. A register file is here as its registers.
    pub nodes: Vec<Node>,
    /// Its signals.
    pub signals: Vec<Signal>,
    pub(crate) files: Vec<RegisterFile>,
    pub(crate) opcodes: BTreeMap<usize, Opcode>,
    pub(crate) split: Option<Split>,
    /// The field that ends a run of bare words when it is not 0.
    pub(crate) halt: Option<usize>,
    /// The wires and fields, each after all that it depends on.
    pub(crate) order: Vec<usize>,
}

impl Description {
    /// The index of the node called `name`, in any case if none is spelt just so.
    pub fn node(&self, name: &str) -> Option<usize> {
        let alike = || self.nodes.iter().position(|node| node.name.eq_ignore_ascii_case(name));
        self.exact_node(name).or_else(alike)
    }

    pub(crate) fn exact_node(&self, name: &str) -> Option<usize> {
        self.nodes.iter().position(|node| node.name == name)
    }

    /// A node that every description of this family has been checked to have.
    pub(crate) fn required(&self, name: &str) -> usize {
        self.exact_node(name).expect("the description was checked")
    }

    /// The index of the signal called `name`.
    pub fn signal(&self, name: &str) -> Option<usize> {
        self.signals.iter().position(|signal| signal.name == name)
    }

    /// The nodes that signal number `signal` reads.
    pub fn reads(&self, signal: usize) -> Vec<usize> {
        let mut nodes = BTreeSet::new();
        for transfer in &self.signals[signal].transfers {
            nodes.extend((*transfer == Transfer::Decode).then(|| self.required("opcode")));
            for expression in transfer.expressions() {
                nodes.extend(self.inputs(expression));
                for part in expression.parts() {
                    if let Expression::Element(file, _) = part {
                        nodes.extend(self.files[*file].nodes.clone());
                    }
                }
            }
        }
        nodes.into_iter().collect()
    }

    /// The nodes that signal number `signal` drives or may load.
    pub fn drives(&self, signal: usize) -> Vec<usize> {
        let driven = |transfer: &Transfer| match transfer {
            Transfer::SetElement(file, ..) => self.files[*file].nodes.clone().collect(),
            _ => Vec::from_iter(transfer.destination()),
        };
        self.signals[signal].transfers.iter().flat_map(driven).collect()
    }

    /// The nodes that `node` follows from, if it is a field or a wire with a value of its own.
    pub fn sources(&self, node: usize) -> Option<Vec<usize>> {
        Some(self.inputs(self.nodes[node].value.as_ref()?).into_iter().collect())
    }

    /// The nodes that `expression` names, and those that any operation in it does.
    pub(crate) fn inputs(&self, expression: &Expression) -> BTreeSet<usize> {
        let mut nodes = BTreeSet::from_iter(expression.nodes());
        if expression.operates() {
            nodes.extend(self.operations().flat_map(|(_, operation)| operation.nodes()));
            nodes.insert(self.required("opcode"));
        }
        nodes
    }

    /// Each opcode that has an operation, with it.
    pub(crate) fn operations(&self) -> impl Iterator<Item = (usize, &Expression)> {
        self.opcodes.iter().filter_map(|(&code, opcode)| Some((code, opcode.operation.as_ref()?)))
    }

    /// One more than the highest opcode that can have a routine.
    pub(crate) fn opcode_count(&self) -> usize {
        self.opcodes.keys().next_back().map_or(0, |highest| highest + 1).max(256)
    }

    /// The name of opcode `code`; `op70` and the like for one that it does not name.
    pub fn opcode_name(&self, code: usize) -> String {
        self.opcodes.get(&code).map_or_else(|| format!("op{code}"), |opcode| opcode.name.clone())
    }

    /// Whether it gives opcode `code` a name.
    pub fn has_opcode(&self, code: usize) -> bool {
        self.opcodes.contains_key(&code)
    }

    /// This description, also naming the opcodes that only `other` does. It is for listings.
    pub fn with_names_of(mut self, other: &Description) -> Description {
        for (&code, opcode) in &other.opcodes {
            if self.opcodes.values().all(|own| own.name != opcode.name) {
                self.opcodes.entry(code).or_insert(Opcode { operation: None, ..opcode.clone() });
            }
        }
        self
    }

    /// The S-code instruction `word`, such as `get 1` or `min`.
    pub fn instruction(&self, word: i32) -> String {
        let code = usize::from(word as u8);
        let name = self.opcode_name(code);
        match self.opcodes.get(&code).map_or(Argument::Number, |opcode| opcode.argument) {
            Argument::None if scode::argument(word) == 0 => name,
            Argument::LocalAndNumber | Argument::TwoLocals => {
                format!("{name} {} {}", scode::first(word), scode::second(word))
            }
            _ => format!("{name} {}", scode::argument(word)),
        }
    }
}

/// The words after `takes`.
pub(crate) const ARGUMENTS: [(&str, Argument); 7] = [
    ("nothing", Argument::None),
    ("number", Argument::Number),
    ("local", Argument::Local),
    ("offset", Argument::Offset),
    ("function", Argument::Function),
    ("local-number", Argument::LocalAndNumber),
    ("two-locals", Argument::TwoLocals),
];
