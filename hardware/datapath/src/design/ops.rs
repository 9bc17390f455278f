//! The operations on numbered slots that microwords are turned into.

use crate::description::expression::Operator;
use crate::description::{MOST_NODES, MOST_TOKENS};

/// Where a value is kept. A node's slot is its index. Above the nodes come a microword's
/// temporaries, then an operation's, and the constants from the top down.
pub(crate) type Slot = u16;
pub(crate) const SLOTS: usize = 1 << Slot::BITS;
pub(super) const WORD_TEMPORARIES: Slot = MOST_NODES as Slot;
pub(super) const OPERATION_TEMPORARIES: Slot = WORD_TEMPORARIES + 2 * MOST_TOKENS as Slot;

/// The most words in a [`Block`].
pub(crate) const LONGEST_BLOCK: u64 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// `to = a`
    Move,
    /// The two commonest operators, which are spared a second dispatch.
    Add,
    Subtract,
    /// `to = a op b`
    Binary(Operator),
    /// `to` = `a` shifted left by the first number, then right by the second.
    Unsigned(u8, u8),
    Signed(u8, u8),
    /// `to = M[a]`
    Read,
    /// `M[a] = b`
    Write,
    /// `to` = register number `a` of this file.
    ReadFile(u16),
    /// Register number `a` of this file `= b`.
    WriteFile(u16),
    /// `to` = the operation of opcode `a`.
    Operate,
    /// Skips this many operations if `a` is 0.
    SkipUnless(u16),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Op {
    pub action: Action,
    pub to: Slot,
    pub a: Slot,
    pub b: Slot,
    /// The words of the block after this one's, which a fault here cancels.
    pub later: u16,
}

/// How the last word of a block chooses the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Go,
    Branch(Slot),
    /// By this many words, and at most that.
    Skip(Slot, i32),
    /// On the opcode, and the field that splits some opcodes.
    Decode(Slot, Slot),
}

/// Words that execute one after another, of which only the last may choose or trap.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub ops: Vec<Op>,
    pub cycles: u64,
    pub exit: Exit,
    pub traps: bool,
    /// The address of the last word, and its target.
    pub last: usize,
    pub next: usize,
}

/// The operations that leave a value in a slot.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub ops: Vec<Op>,
    pub result: Slot,
}
