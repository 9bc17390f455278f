//! Runs a program under the counter, and sums what that counted.

use super::costs::{Cost, FunctionCost, LineCost, MemoryCost, OpcodeCost, PairCount, Profile};
use super::count::Counter;
use crate::atlas::{Atlas, Line};
use crate::subject::Subject;
use nut_chain::{Prepared, Program, Result, Toolchain};
use nut_sx::Settings;
use nut_vm::Console;
use std::cmp::Reverse;
use std::collections::BTreeMap;

type Costs = (Cost, MemoryCost);

impl Profile {
    /// Runs `program`, which must be for Sx or Sx2, to its end, whatever that is.
    pub fn run(
        toolchain: &Toolchain,
        program: &Program,
        settings: Settings,
        console: &mut dyn Console,
    ) -> Result<Profile> {
        Ok(gather(Subject::new("profiling", toolchain, program, settings)?, console))
    }

    /// The same, on any processor that has a description.
    pub fn of(
        toolchain: &Toolchain,
        program: &Prepared,
        settings: Settings,
        console: &mut dyn Console,
    ) -> Result<Profile> {
        Ok(gather(Subject::of("profiling", toolchain, program, settings)?, console))
    }
}

fn gather(Subject { mut simulator, atlas }: Subject, console: &mut dyn Console) -> Profile {
    let mut counter = Counter::new(&atlas);
    let stop = counter.run_to_end(&mut simulator, console);
    let report = atlas.located(simulator.report(stop));
    Profile {
        outcome: report.outcome,
        counts: report.counts,
        functions: functions(&atlas, &counter),
        lines: lines(&atlas, &counter.addresses),
        opcodes: opcodes(&atlas, &counter.addresses),
        pairs: pairs(&atlas, &counter.pairs),
        addresses: counter.addresses.iter().map(|(cost, _)| *cost).collect(),
        tree: counter.tree,
        names: atlas.names,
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
fn sum_by<Key: Ord>(keys: impl Iterator<Item = Option<Key>>, costs: &[Costs]) -> Vec<(Key, Costs)> {
    let mut sums = BTreeMap::<Key, Costs>::new();
    for (key, (cost, memory)) in keys.zip(costs).filter(|(_, (cost, _))| cost.instructions > 0) {
        if let Some((sum, memory_sum)) = key.map(|key| sums.entry(key).or_default()) {
            sum.instructions += cost.instructions;
            sum.cycles += cost.cycles;
            *memory_sum += *memory;
        }
    }
    let mut sums = Vec::from_iter(sums);
    sums.sort_by_key(|(_, (cost, _))| Reverse(cost.cycles));
    sums
}

fn lines(atlas: &Atlas, addresses: &[Costs]) -> Vec<LineCost> {
    let describe = |(line, (cost, memory)): (Line, Costs)| LineCost {
        file: atlas.file_name(line).into(),
        line: line.number,
        text: atlas.text(line).into(),
        cost,
        memory,
    };
    sum_by(atlas.spots.iter().map(|spot| spot.line), addresses).into_iter().map(describe).collect()
}

fn opcodes(atlas: &Atlas, addresses: &[Costs]) -> Vec<OpcodeCost> {
    let describe = |(opcode, (cost, memory)): (u16, Costs)| OpcodeCost {
        name: atlas.opcodes[usize::from(opcode)].clone(),
        cost,
        memory,
    };
    let opcodes = atlas.spots.iter().map(|spot| Some(spot.opcode));
    sum_by(opcodes, addresses).into_iter().map(describe).collect()
}

fn pairs(atlas: &Atlas, counts: &[Vec<[u64; 2]>]) -> Vec<PairCount> {
    let mut all = Vec::new();
    for (first, row) in atlas.opcodes.iter().zip(counts) {
        let seen = atlas.opcodes.iter().zip(row).filter(|(_, counts)| **counts != [0, 0]);
        all.extend(seen.map(|(second, &[jumped, straight])| PairCount {
            first: first.clone(),
            second: second.clone(),
            count: jumped + straight,
            straight,
        }));
    }
    all.sort_by_key(|pair| Reverse(pair.count));
    all
}
