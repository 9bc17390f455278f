//! A design made quick to simulate: each microword as a few operations on numbered slots, and the
//! words that always follow one another strung together.

use super::Design;
use super::ops::{Block, Exit, Formula, LONGEST_BLOCK, Op, Slot};
use super::settle::{Constants, Settler};
use crate::description::Kind;
use crate::description::expression::{Expression, Operator};

#[derive(Clone, Debug)]
pub(crate) struct Opcode {
    pub routine: Option<usize>,
    /// The routines for the values of the splitting field, from [`Plan::first_split`] on.
    pub split: Vec<Option<usize>>,
    pub operation: Option<Formula>,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// Each word as one cycle that drives all its wires.
    pub alone: Vec<Block>,
    /// Each word with those that always follow it, and without the wires that only pass a value on.
    pub blocks: Vec<Block>,
    pub opcodes: Vec<Opcode>,
    /// For each opcode, its operation if that is just one operator between two nodes, as most are.
    pub operators: Vec<Option<(Operator, Slot, Slot)>>,
    pub first_split: i32,
    /// For each register file: the number of its first register, its first slot, and its size.
    pub files: Vec<(i32, usize, usize)>,
    pub constants: Vec<(Slot, i32)>,
}

impl Plan {
    pub(super) fn new(design: &Design) -> Plan {
        let (description, constants) = (&design.description, &mut Constants::default());
        let every_wire = Vec::from_iter(description.nodes.iter().map(|it| it.kind == Kind::Wire));
        let mut compile = |kept: &[bool]| -> Vec<Block> {
            let word = |address| Settler::word(design, address, kept, constants);
            (0..design.words.len()).map(word).collect()
        };
        let (alone, short) = (compile(&every_wire), compile(&design.held_wires()));
        let opcode = |code| Opcode {
            routine: design.routine(code),
            split: design.split_routines(code).into_iter().map(|(_, routine)| routine).collect(),
            operation: (description.opcodes.get(&code).and_then(|it| it.operation.as_ref()))
                .map(|operation| Settler::operation(description, operation, constants)),
        };
        let opcodes = (0..description.opcode_count()).map(opcode).collect();
        let operator = |code| match description.opcodes.get(&code)?.operation.as_ref()? {
            Expression::Binary(operator, a, b) => match (&**a, &**b) {
                (&Expression::Node(a), &Expression::Node(b)) => {
                    Some((*operator, a as Slot, b as Slot))
                }
                _ => None,
            },
            _ => None,
        };
        let files = description.files.iter();
        Plan {
            alone,
            blocks: (0..short.len()).map(|first| string_together(&short, first)).collect(),
            opcodes,
            operators: (0..description.opcode_count()).map(operator).collect(),
            first_split: description.split.as_ref().map_or(0, |split| *split.values.start()),
            files: files.map(|file| (file.first, file.nodes.start, file.nodes.len())).collect(),
            constants: constants.iter().map(|(&value, &slot)| (slot, value)).collect(),
        }
    }
}

/// The word `first`, and the words that are sure to follow it within an instruction.
fn string_together(words: &[Block], first: usize) -> Block {
    let mut block = words[first].clone();
    while block.exit == Exit::Go
        && !block.traps
        && (1..words.len()).contains(&block.next)
        && block.cycles < LONGEST_BLOCK
        && block.ops.len() < 256
    {
        let following = &words[block.next];
        let earlier = block.ops.iter().map(|&op| Op { later: op.later + 1, ..op });
        let ops = earlier.chain(following.ops.iter().copied()).collect();
        block = Block { ops, cycles: block.cycles + 1, ..*following };
    }
    block
}

impl Design {
    /// For each node, whether it is a wire that some word reads without driving it, and which so
    /// carries a value from one cycle to another.
    pub(crate) fn held_wires(&self) -> Vec<bool> {
        let description = &self.description;
        let reads = Vec::from_iter((0..description.signals.len()).map(|it| description.reads(it)));
        let mut held = vec![false; description.nodes.len()];
        for word in &self.words {
            let mut is_settled = vec![false; held.len()];
            self.transfers(word)
                .filter_map(|it| it.destination())
                .for_each(|to| is_settled[to] = true);
            let mut waiting = Vec::from_iter(word.signals.iter().flat_map(|&it| reads[it].clone()));
            while let Some(index) = waiting.pop() {
                let node = &description.nodes[index];
                if node.kind == Kind::Wire && !std::mem::replace(&mut is_settled[index], true) {
                    held[index] |= node.value.is_none();
                    waiting.extend(node.value.iter().flat_map(|value| value.nodes()));
                }
            }
        }
        held
    }
}
