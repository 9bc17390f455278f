//! What stays the same throughout a run: the code, the microprogram and the bounds of memory.

use crate::live::live_nodes;
use crate::plan::Bounds;
use nut_sx::datapath::Node;
use nut_sx::{Microprogram, Microword, Processor};
use nut_vm::memory::{SIZE, STACK_BASE, STACK_LIMIT};

pub struct Program {
    pub microprogram: Microprogram,
    /// The words up to the end of the code. A store there is a fault, so they never change.
    pub code: Vec<i32>,
    /// The nodes whose values matter between instructions.
    pub live: Vec<Node>,
    /// A supervised program keeps its stacks anywhere. Any other is expected to keep to the
    /// stack's own part of memory, where stores to the heap cannot touch it.
    pub is_supervised: bool,
    data_start: i32,
}

impl Program {
    pub fn of(processor: &Processor) -> Program {
        Program {
            microprogram: processor.microprogram.clone(),
            code: processor.memory.words()[..processor.code_end as usize].to_vec(),
            live: live_nodes(processor.microprogram),
            is_supervised: processor.is_supervised(),
            data_start: processor.memory.data_start(),
        }
    }

    /// Whether `processor` has the same.
    pub fn is_that_of(&self, processor: &Processor) -> bool {
        let (own, other) = (&self.microprogram, processor.microprogram);
        let is_same = |(a, b): (&Microword, &Microword)| {
            a.next == b.next
                && a.signals.iter().map(|it| it.name).eq(b.signals.iter().map(|it| it.name))
        };
        (self.is_supervised, self.data_start)
            == (processor.is_supervised(), processor.memory.data_start())
            && self.code == processor.memory.words()[..processor.code_end as usize]
            && (own.model, &own.labels, own.words.len())
                == (other.model, &other.labels, other.words.len())
            && own.words.iter().zip(&other.words).all(is_same)
    }

    /// The word at `address`, if no store can change it.
    pub fn fixed_word(&self, address: i32) -> Option<i32> {
        self.code.get(address as usize).copied().filter(|_| address < self.data_start)
    }

    pub fn instructions(&self) -> Bounds {
        Bounds::between(1, self.code.len() as i32)
    }

    /// Where translated code may load, if it expects the heap or if it does not.
    pub fn readable(&self, is_heap: bool) -> Bounds {
        Bounds::between(0, if is_heap && !self.is_supervised { STACK_BASE } else { SIZE as i32 })
    }

    /// Where translated code may store, other than through FP and SP.
    pub fn writable(&self) -> Bounds {
        Bounds::between(self.data_start, if self.is_supervised { SIZE as i32 } else { STACK_BASE })
    }

    /// Where translated code expects FP, SP and the words around them.
    pub fn stack(&self) -> Bounds {
        let floor = if self.is_supervised { 0 } else { STACK_BASE };
        Bounds::between(floor.max(self.data_start), STACK_LIMIT + 1)
    }
}
