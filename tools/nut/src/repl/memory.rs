//! The memory that a session's entries share.
//!
//! An object's data lies right after its code, so it would move as definitions are added. Here each
//! word of data has one address for good, above any code, and each new object is pointed at those.

use nut_chain::{Error, Result};
use nut_vm::memory::Memory;
use nut_vm::ncode::{self, Argument, Op};
use nut_vm::{Console, Ending, NObject, limits, nvm};
use std::sync::atomic::AtomicU64;

const DATA_START: usize = 2 * limits::CELLS + 64;
const DATA_WORDS: usize = 1 << 20;
/// The first two words of data: the value of the entry, and whether it ran to its end.
const VALUE: usize = DATA_START;
const HAS_RETURNED: usize = DATA_START + 1;

/// How an entry ended.
pub enum Ended {
    Value(i32),
    Early(Ending),
}

pub struct SharedMemory {
    memory: Memory,
    /// The address of each word of the latest object's data.
    addresses: Vec<usize>,
    free: usize,
}

impl SharedMemory {
    pub fn new() -> SharedMemory {
        let mut memory = Memory::new(&[], DATA_START, &[]);
        memory.allocate(DATA_WORDS as i32).expect("the heap is larger than this");
        SharedMemory { memory, addresses: Vec::new(), free: HAS_RETURNED + 1 }
    }

    /// How many words of data have an address.
    pub fn placed(&self) -> usize {
        self.addresses.len()
    }

    /// Gives up the offsets from `count` on. The words stay, since something may point at them.
    pub fn keep_only(&mut self, count: usize) {
        self.addresses.truncate(count);
    }

    /// Gives an address and its first value to each word that `object` has beyond those placed.
    pub fn place(&mut self, object: &NObject) -> Result<()> {
        let fresh = &object.data[self.placed().min(object.data.len())..];
        let end = self.free + fresh.len();
        if end > DATA_START + DATA_WORDS {
            let message =
                format!("a session has room for {DATA_WORDS} words of globals and strings");
            return Err(Error::Failed(message));
        }
        self.memory.words_mut()[self.free..end].copy_from_slice(fresh);
        self.addresses.extend(self.free..end);
        self.free = end;
        Ok(())
    }

    /// Runs the function at `start` in `object`, whose data is placed.
    pub fn run(
        &mut self,
        object: &NObject,
        start: u32,
        console: &mut dyn Console,
        limit: &AtomicU64,
    ) -> Ended {
        let linked = self.link(object, start);
        self.memory.words_mut()[HAS_RETURNED] = 0;
        let outcome =
            nvm::run_in::<false>(&nvm::flatten(&linked), &linked, &mut self.memory, console, limit);
        match outcome.ending {
            _ if self.memory.words()[HAS_RETURNED] == 1 => Ended::Value(self.memory.words()[VALUE]),
            Ending::Fault(mut fault) => {
                fault.omitted = fault.omitted.saturating_sub(1);
                fault.frames.retain(|frame| (frame.address as usize) < object.code.len());
                Ended::Early(Ending::Fault(fault))
            }
            ending => Ended::Early(ending),
        }
    }

    /// `object` with its data at the session's addresses, and a new `main` after its cells:
    /// `(do (set value (start)) (set has-returned 1))`. That tells a return from an exit.
    fn link(&self, object: &NObject, start: u32) -> NObject {
        const NEW_CELLS: usize = 10;
        let size = object.code.len() + 2 * NEW_CELLS;
        let at = |op, address: usize| ncode::atom(op, (address - size) as u32);
        let moved = |&word: &i32| match ncode::as_atom(word) {
            Some((op, offset)) if op.argument() == Argument::Data => {
                at(op, self.addresses[offset as usize])
            }
            _ => word,
        };
        let mut code = Vec::from_iter(object.code.iter().map(moved));
        let mut list = |heads: &[i32]| {
            heads.iter().rev().fold(0, |link, &head| {
                code.extend([head, link]);
                code.len() as i32 - 2
            })
        };
        let call = list(&[ncode::atom(Op::Call, start)]);
        let steps = [
            list(&[at(Op::St, VALUE), call]),
            list(&[at(Op::St, HAS_RETURNED), ncode::atom(Op::Lit, 1)]),
        ];
        let body = list(&[ncode::atom(Op::Do, 0), steps[0], steps[1]]);
        let main = list(&[ncode::atom(Op::Fun, 0), body]) as u32;
        debug_assert_eq!(code.len(), size);
        NObject { main, code, data: Vec::new(), symbols: object.symbols.clone() }
    }
}
