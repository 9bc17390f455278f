//! Finds each instruction's cycles by executing it in several situations.

use super::{Simulator, Timing};
use crate::program::Mark;
use crate::sets::{ecode, s2};
use crate::{Binary, Design, Family, Program};
use nut_sx::{RUNAWAY_CYCLES, Settings};
use nut_vm::memory::STACK_BASE;
use nut_vm::scode::{Argument, Op};
use nut_vm::{Buffers, SObject, Stop, system};
use std::collections::BTreeSet;

/// Two places in the data segment that hold the same non-zero word, and one that holds 0.
const POINTERS: [i32; 3] = [2000, 2001, 2002];
const FRAME: i32 = STACK_BASE + 64;

/// An instruction at address 1, and the state that it starts in.
#[derive(Default)]
struct Trial {
    words: Vec<i32>,
    registers: Vec<(&'static str, i32)>,
    memory: Vec<(i32, i32)>,
}

impl Design {
    /// Every instruction that has a routine, with the cycle counts that it took when it was
    /// executed, fetch included: with each kind of operand, with true and false conditions, and so
    /// on. The counts are none if it never ended.
    pub fn cycles(&self) -> Vec<(String, BTreeSet<u64>)> {
        let family = self.description.family;
        let object = SObject { code: vec![0; 4], data_start: 1000, data: vec![], symbols: vec![] };
        let binary = Binary::new(family, (vec![0; 4], vec![Mark::Other; 4]), 1, Vec::new());
        let program = family.model().map_or(Program::Binary(&binary), |_| Program::Scode(&object));
        let idle = || {
            Simulator::new(self, program, Settings::default(), Timing::default()).expect("it suits")
        };
        let (mut simulator, mut rows) = (idle(), Vec::<(String, BTreeSet<u64>)>::new());
        for code in (0..self.description.opcode_count()).filter(|&it| !self.entries(it).is_empty())
        {
            let name = self.row_name(code);
            let row = rows.iter().position(|row| row.0 == name).unwrap_or(rows.len());
            rows.extend((row == rows.len()).then(|| (name, BTreeSet::new())));
            for trial in self.trials(code) {
                let before = simulator.cycles();
                trial.set_up(&mut simulator);
                let result = simulator.advance(&mut Buffers::default(), 0);
                let taken = simulator.cycles() - before;
                rows[row].1.extend(matches!(result, Ok(_) | Err(Stop::Exit(_))).then_some(taken));
                if result.is_err() {
                    simulator = idle();
                }
                // One that has run away once would only take as long again.
                if taken >= RUNAWAY_CYCLES {
                    break;
                }
            }
        }
        rows
    }

    /// The forms of one of S2's instructions are told apart by their routines.
    fn row_name(&self, code: usize) -> String {
        let (name, opcode) =
            (self.description.opcode_name(code), self.description.opcodes.get(&code));
        match opcode.and_then(|opcode| opcode.routine.as_ref()) {
            Some(routine) if self.description.family == Family::S2 => format!("{name} ({routine})"),
            _ => name,
        }
    }

    fn trials(&self, code: usize) -> Vec<Trial> {
        let (family, [data, ..]) = (self.description.family, POINTERS);
        match family {
            Family::Sx | Family::Sx2 => {
                let most_cached = if family == Family::Sx2 { 4 } else { 0 };
                let words = self.scode_words(code).into_iter();
                let all =
                    words.flat_map(|word| (0..=most_cached).map(move |cached| (word, cached)));
                all.flat_map(|(word, cached)| scode_trials(family, word, cached)).collect()
            }
            Family::S2 => {
                // As a condition, a trap and a register, 1 is `eq`, `print` and r1.
                let trial = |zero| Trial {
                    words: vec![s2::encode(code, [1, 2, 2], data)],
                    registers: vec![("r1", data), ("r2", data), ("Z", zero)],
                    memory: Vec::new(),
                };
                vec![trial(0), trial(1)]
            }
            Family::Ecode1 | Family::Ecode2 => {
                let trial = |words: &Vec<i32>, (a, b)| Trial {
                    words: words.clone(),
                    registers: vec![("FP", FRAME), ("FF", a), ("NX", b)],
                    memory: vec![(data, data), (FRAME + data, data)],
                };
                let forms = ecode::forms(family, code, data);
                forms
                    .iter()
                    .flat_map(|it| [(1, 2), (2, 1), (1, 1)].map(|ab| trial(it, ab)))
                    .collect()
            }
            Family::Words => {
                let mut words = (0..32).map(|shift| (code as i32) << shift);
                let word = words.find(|&word| self.description.opcode_of(word) == code);
                Vec::from_iter(word.map(|word| Trial { words: vec![word], ..Trial::default() }))
            }
        }
    }

    /// The forms of an S-code instruction that may differ in cost.
    fn scode_words(&self, code: usize) -> Vec<i32> {
        let pair = |first: i32, second: i32| second << 8 | first;
        let argument = self.description.opcodes.get(&code).map(|opcode| opcode.argument);
        let arguments = match (Op::from_code(code as u8), argument) {
            (Some(Op::Sys), _) => vec![system::HEAP],
            (Some(Op::Call), _) | (_, Some(Argument::Function)) => vec![2],
            (Some(Op::Ld | Op::St), _) => vec![POINTERS[0]],
            // From the top: arity, cached locals, k.
            (Some(Op::Fun), _) => (0..=4).map(|u: i32| u.min(1) << 16 | u << 8 | 1).collect(),
            (_, Some(Argument::LocalAndNumber)) => [1, 5]
                .into_iter()
                .flat_map(|local| [0, 2000, 2001].map(|c| pair(local, c)))
                .collect(),
            (_, Some(Argument::TwoLocals)) => vec![pair(1, 2), pair(1, 6), pair(5, 2), pair(5, 6)],
            (None, None | Some(Argument::Number)) => vec![1, 5, POINTERS[0]],
            _ => vec![1, 5],
        };
        arguments.into_iter().map(|argument| argument << 8 | code as i32).collect()
    }
}

/// `word` with various words on top and in the locals, and if it is `ret`, with an empty stack too.
fn scode_trials(family: Family, word: i32, cached: i32) -> Vec<Trial> {
    let ([a, b, zero], link) = (POINTERS, i32::from(family == Family::Sx2));
    let values = [(0, a, b), (1, a, zero), (a, zero, zero), (1, b, a), (1, a, a), (2 * a, a, b)];
    let depths = if Op::of(word) == Some(Op::Ret) { vec![link, 4] } else { vec![4] };
    let trial = |(top, odd, even), depth| {
        let mut memory = vec![(a, 7), (b, 7), (zero, 0)];
        // The old FP, then on Sx2 the old U, then words that serve as operands and addresses.
        memory.extend((1..5).map(|offset| (FRAME + offset, a)));
        memory.extend([(FRAME + link, cached), (FRAME, FRAME - 32)]);
        memory
            .extend((1..=6).map(|local| (FRAME - local, if local % 2 == 1 { odd } else { even })));
        let mut registers = vec![("TS", top), ("FP", FRAME), ("SP", FRAME + depth), ("U", cached)];
        registers.extend([("v1", odd), ("v2", even), ("v3", odd), ("v4", even)]);
        Trial { words: vec![word, Op::Fun.with(1)], registers, memory }
    };
    depths.into_iter().flat_map(|depth| values.map(|values| trial(values, depth))).collect()
}

impl Trial {
    fn set_up(&self, simulator: &mut Simulator) {
        let description = &simulator.design().description;
        if description.family == Family::Words {
            (0..description.nodes.len()).for_each(|node| simulator.set(node, 0));
        }
        for (address, value) in (1..).zip(self.words.clone()).chain(self.memory.clone()) {
            simulator.memory_mut().words_mut()[address as usize] = value;
        }
        for &(name, value) in self.registers.iter().chain(&[("PC", 1)]) {
            description.exact_node(name).into_iter().for_each(|node| simulator.set(node, value));
        }
    }
}
