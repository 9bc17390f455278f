//! A design: a data path together with the microprogram that drives it.

mod advice;
mod assemble;
mod operations;
pub(crate) mod ops;
pub(crate) mod plan;
mod seed;
mod settle;

pub use seed::assemble_for_seed;

use crate::Description;
use crate::description::expression::Transfer;
use plan::Plan;
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// One word of the control store.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Word {
    /// The line on which its signals start.
    pub line: usize,
    /// Its signals, by their index in the description, in rising order.
    pub signals: Vec<usize>,
    /// The word that follows it, unless a branch is not taken.
    pub next: usize,
}

/// A data path and its assembled microprogram.
#[derive(Clone, Debug)]
pub struct Design {
    /// The data path.
    pub description: Description,
    /// The declared signals, by their index in the description, in the ROM's bit order.
    pub signals: Vec<usize>,
    /// The control store. Word 0 is `fetch`.
    pub words: Vec<Word>,
    /// The address of each label.
    pub labels: BTreeMap<String, usize>,
    plan: OnceLock<Plan>,
}

impl Design {
    fn empty(description: Description) -> Design {
        let (signals, words, labels, plan) = Default::default();
        Design { description, signals, words, labels, plan }
    }

    /// The routine of opcode `code`: the label of its name, of its family, or of its number.
    pub fn routine(&self, code: usize) -> Option<usize> {
        let label = |name: &String| self.labels.get(name).copied();
        let opcode = self.description.opcodes.get(&code);
        let named = opcode.and_then(|it| label(&it.name).or_else(|| label(it.routine.as_ref()?)));
        named.or_else(|| label(&format!("op{code}")))
    }

    /// Where `decode` sends the instruction `word`.
    pub fn routine_of(&self, word: i32) -> Option<usize> {
        let (description, code) = (&self.description, self.description.opcode_of(word));
        let value = description.split.as_ref().map(|split| description.field_of(split.field, word));
        let special = self.split_routines(code).into_iter().find(|it| Some(it.0) == value);
        special.map_or_else(|| self.routine(code), |(_, routine)| routine)
    }

    /// The addresses that may follow the word at `address`: none if it decodes.
    pub fn successors(&self, address: usize) -> Vec<usize> {
        let word = &self.words[address];
        match self.transfers(word).find(|transfer| transfer.chooses_next()) {
            Some(Transfer::Branch(_)) if word.next != address + 1 => vec![word.next, address + 1],
            Some(&Transfer::Skip(_, most)) => (address + 1..=address + 1 + most as usize).collect(),
            Some(Transfer::Decode) => Vec::new(),
            _ => vec![word.next],
        }
    }

    /// If `code` is split by a field: each value that has a routine of its own, with that routine.
    pub(crate) fn split_routines(&self, code: usize) -> Vec<(i32, Option<usize>)> {
        let name = self.description.opcode_name(code);
        let split = self.description.split.iter().filter(|split| split.names.contains(&name));
        let values = split.flat_map(|split| split.values.clone());
        values.map(|value| (value, self.labels.get(&format!("{name}{value}")).copied())).collect()
    }

    /// Every word at which `decode` may start opcode `code`.
    pub(crate) fn entries(&self, code: usize) -> Vec<usize> {
        let split = self.split_routines(code).into_iter().filter_map(|(_, routine)| routine);
        self.routine(code).into_iter().chain(split).collect()
    }

    /// The opcodes that the description names, and the microprogram has no routine for.
    pub fn missing_routines(&self) -> Vec<usize> {
        let named = self.description.opcodes.keys().copied();
        named.filter(|&code| self.entries(code).is_empty()).collect()
    }

    /// The labels of the word at `address`.
    pub fn labels_at(&self, address: usize) -> impl Iterator<Item = &str> {
        self.labels.iter().filter(move |&(_, &at)| at == address).map(|(label, _)| label.as_str())
    }

    /// The bits that a word needs for its next address.
    pub fn address_bits(&self) -> usize {
        (usize::BITS - self.words.len().saturating_sub(1).leading_zeros()).max(1) as usize
    }

    /// The size of the control store in bits.
    pub fn size_in_bits(&self) -> usize {
        self.words.len() * (self.signals.len() + self.address_bits())
    }

    /// What the signals of `word` do.
    pub(crate) fn transfers(&self, word: &Word) -> impl Iterator<Item = &Transfer> {
        word.signals.iter().flat_map(|&signal| &self.description.signals[signal].transfers)
    }

    pub(crate) fn plan(&self) -> &Plan {
        self.plan.get_or_init(|| Plan::new(self))
    }
}
