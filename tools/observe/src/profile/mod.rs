//! The profiler: where every cycle of a run went. It counts, and does not sample.
//!
//! A `call` is its caller's cost; `fun` and `ret` are the callee's. Inlined code counts for the
//! function and the line in which it was written, as if the function that holds it had called it.

mod count;
mod report;
mod tree;

use crate::atlas::{Atlas, Line};
use count::Counter;
use nut_chain::{Program, Result, Toolchain};
use nut_sx::Settings;
use nut_vm::{Console, Outcome, scode};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The costs of one run. Each list holds what ran, dearest first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Profile {
    /// How the run ended, and its totals.
    pub outcome: Outcome,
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
    names: Vec<String>,
    tree: tree::Tree,
}

/// What some code cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Instructions executed.
    pub instructions: u64,
    /// Cycles taken.
    pub cycles: u64,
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
}

/// What one opcode cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OpcodeCost {
    /// Its name.
    pub name: String,
    /// What it cost.
    pub cost: Cost,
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
    /// How often the second was also the next word, so that one instruction could replace the two.
    pub straight: u64,
}

impl Profile {
    /// Runs `program`, which must be for Sx or Sx2, to its end, whatever that is.
    pub fn run(
        toolchain: &Toolchain,
        program: &Program,
        settings: Settings,
        console: &mut dyn Console,
    ) -> Result<Profile> {
        let mut computer = crate::computer_for("profiling", toolchain, program, settings)?;
        let (atlas, code) = (Atlas::new(program, computer.object), &computer.object.code);
        let mut counter = Counter::new(&atlas, code);
        let stop = counter.run_to_end(&mut computer, console);
        Ok(Profile {
            outcome: atlas.outcome(&computer, stop),
            functions: functions(&atlas, &counter),
            lines: lines(&atlas, &counter.addresses),
            opcodes: opcodes(code, &counter.addresses),
            pairs: pairs(&counter.pairs),
            addresses: counter.addresses,
            tree: counter.tree,
            names: atlas.names,
        })
    }

    /// The cycles of the whole run.
    pub fn cycles(&self) -> u64 {
        self.outcome.stats.cycles.unwrap_or_default()
    }
}

fn functions(atlas: &Atlas, counter: &Counter) -> Vec<FunctionCost> {
    let named = atlas.names.iter().zip(&counter.functions);
    let ran = named.filter(|(_, cost)| cost.total_cycles + cost.calls > 0);
    let mut all =
        Vec::from_iter(ran.map(|(name, cost)| FunctionCost { name: name.clone(), ..*cost }));
    all.sort_by_key(|function| Reverse((function.self_cycles, function.total_cycles)));
    all
}

/// Adds up the costs that have the same key, and sorts the sums.
fn sum_by<Key: Ord>(keys: impl Iterator<Item = Option<Key>>, costs: &[Cost]) -> Vec<(Key, Cost)> {
    let mut sums = BTreeMap::<Key, Cost>::new();
    for (key, cost) in keys.zip(costs).filter(|(_, cost)| cost.instructions > 0) {
        if let Some(sum) = key.map(|key| sums.entry(key).or_default()) {
            sum.instructions += cost.instructions;
            sum.cycles += cost.cycles;
        }
    }
    let mut sums = Vec::from_iter(sums);
    sums.sort_by_key(|(_, cost)| Reverse(cost.cycles));
    sums
}

fn lines(atlas: &Atlas, addresses: &[Cost]) -> Vec<LineCost> {
    let describe = |(line, cost): (Line, Cost)| LineCost {
        file: atlas.file_name(line).into(),
        line: line.number,
        text: atlas.text(line).into(),
        cost,
    };
    sum_by(atlas.spots.iter().map(|spot| spot.line), addresses).into_iter().map(describe).collect()
}

fn opcodes(code: &[i32], addresses: &[Cost]) -> Vec<OpcodeCost> {
    let sums = sum_by(code.iter().map(|&word| Some(word as u8)), addresses).into_iter();
    sums.map(|(opcode, cost)| OpcodeCost { name: scode::name(opcode), cost }).collect()
}

fn pairs(counts: &[[u64; 2]]) -> Vec<PairCount> {
    let describe = |(index, &[jumped, straight]): (usize, &[u64; 2])| PairCount {
        first: scode::name((index >> 8) as u8),
        second: scode::name(index as u8),
        count: jumped + straight,
        straight,
    };
    let seen = counts.iter().enumerate().filter(|(_, counts)| **counts != [0, 0]);
    let mut all = Vec::from_iter(seen.map(describe));
    all.sort_by_key(|pair| Reverse(pair.count));
    all
}
