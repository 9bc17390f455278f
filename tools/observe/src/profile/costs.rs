//! What a profile holds.

use super::tree::Tree;
use nut_chain::Count;
use nut_vm::Outcome;
use std::collections::BTreeMap;
use std::ops::AddAssign;

/// The costs of one run. Each list holds what ran, dearest first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Profile {
    /// How the run ended, and its totals.
    pub outcome: Outcome,
    /// The further totals that the processor counts, such as its cache's hits.
    pub counts: BTreeMap<Count, u64>,
    /// By function. Code outside any is `(start)`, `(process)` or `(switcher)`.
    pub functions: Vec<FunctionCost>,
    /// By source line; empty if the source is not known.
    pub lines: Vec<LineCost>,
    /// By opcode.
    pub opcodes: Vec<OpcodeCost>,
    /// By pair of instructions that one process ran one after the other.
    pub pairs: Vec<PairCount>,
    /// For each code address, in order of address.
    pub addresses: Vec<Cost>,
    pub(super) names: Vec<String>,
    pub(super) tree: Tree,
}

/// What some code cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Instructions executed.
    pub instructions: u64,
    /// Cycles taken.
    pub cycles: u64,
}

/// How some code fared with memory, its own fetches included. Without a latency, all are 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemoryCost {
    /// Accesses that the cache answered.
    pub hits: u64,
    /// Accesses that it did not.
    pub misses: u64,
    /// The part of its cycles that it waited.
    pub stall_cycles: u64,
}

impl AddAssign for MemoryCost {
    fn add_assign(&mut self, other: MemoryCost) {
        self.hits += other.hits;
        self.misses += other.misses;
        self.stall_cycles += other.stall_cycles;
    }
}

/// What one function cost.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FunctionCost {
    /// Its name.
    pub name: String,
    /// How often a `call` entered it.
    pub calls: u64,
    /// The cycles of its own code.
    pub self_cycles: u64,
    /// The part of those that ran inlined in other functions.
    pub inlined_cycles: u64,
    /// The cycles during which it was on the running process's stack, each counted once.
    pub total_cycles: u64,
    /// How its own code fared with memory.
    pub memory: MemoryCost,
}

/// What one source line cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineCost {
    /// The file's name.
    pub file: String,
    /// The line in that file, from 1.
    pub line: u32,
    /// The line's text.
    pub text: String,
    /// What its code cost.
    pub cost: Cost,
    /// How it fared with memory.
    pub memory: MemoryCost,
}

/// What one opcode cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OpcodeCost {
    /// Its name.
    pub name: String,
    /// What it cost.
    pub cost: Cost,
    /// How it fared with memory.
    pub memory: MemoryCost,
}

/// How often one opcode followed another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairCount {
    /// The earlier opcode.
    pub first: String,
    /// The later one.
    pub second: String,
    /// How often.
    pub count: u64,
    /// How often the second was also the next in the code, so that one instruction could replace the two.
    pub straight: u64,
}

impl Profile {
    /// The cycles of the whole run.
    pub fn cycles(&self) -> u64 {
        self.outcome.stats.cycles.unwrap_or_default()
    }
}
