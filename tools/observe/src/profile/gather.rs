//! Runs a program under the counter, and sums what that counted.

use super::costs::{Cost, FunctionCost, LineCost, OpcodeCost, PairCount, Profile};
use super::count::Counter;
use crate::atlas::{Atlas, Line};
use crate::computer::computer_for;
use nut_chain::{Program, Result, Toolchain};
use nut_sx::Settings;
use nut_vm::{Console, scode};
use std::cmp::Reverse;
use std::collections::BTreeMap;

impl Profile {
    /// Runs `program`, which must be for Sx or Sx2, to its end, whatever that is.
    pub fn run(
        toolchain: &Toolchain,
        program: &Program,
        settings: Settings,
        console: &mut dyn Console,
    ) -> Result<Profile> {
        let mut computer = computer_for("profiling", toolchain, program, settings)?;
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
