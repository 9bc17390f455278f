//! The frames of a thread, and where their variables are.

use super::state::{State, ThreadId, local_bit};
use crate::atlas::Atlas;
use nut_vm::scode::{self, Op};
use std::fmt;

/// One call that is under way, or the code that starts a thread.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The instruction that it has reached: in an outer frame, its `call`.
    pub address: usize,
    pub thread: ThreadId,
    /// How many calls are under way, up to and including this one.
    pub depth: usize,
    /// When the call was made.
    born: u64,
}

/// The frames of the process at `descriptor`, or else of the running thread, innermost first. They
/// are the calls that the thread was seen to make, so they end where it began.
pub fn frames<'s>(
    atlas: &Atlas,
    state: &'s State,
    descriptor: Option<i32>,
) -> impl Iterator<Item = Frame> + use<'s> {
    let thread = descriptor.map_or(Some(&state.thread), |at| state.suspended.get(&at));
    let (thread, calls) =
        thread.map_or((ThreadId { descriptor, born: 0 }, &[][..]), |at| (at.id, &at.calls));
    let pc = state.registers_of(descriptor).pc as usize;
    let innermost =
        if atlas.is_start(pc) { pc } else { state.simulator.instruction_address() as usize };
    (calls.len().min(1)..=calls.len()).rev().map(move |depth| Frame {
        address: calls.get(depth).map_or(innermost, |inner| inner.site as usize),
        thread,
        depth,
        born: depth.checked_sub(1).map_or(0, |own| calls[own].born),
    })
}

/// Something that has a value.
#[derive(Clone, Copy, Debug)]
pub enum Variable {
    Memory(i32),
    Local {
        frame: Frame,
        slot: i32,
        /// For a formal, where the caller left it. The optimiser may move it from there to `slot`.
        home: Option<i32>,
    },
    OptimisedOut,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Word(i32),
    /// The generator zeroes only the locals that may be read first; the others hold junk until set.
    Unset,
    OptimisedOut,
    /// Its call is not under way.
    Gone,
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Word(word) => word.fmt(f),
            Value::Unset => f.write_str("<not set yet>"),
            Value::OptimisedOut => f.write_str("<optimised out>"),
            Value::Gone => f.write_str("<out of scope>"),
        }
    }
}

impl Variable {
    pub fn value(&self, state: &State) -> Value {
        match *self {
            Variable::Memory(address) => Value::Word(state.peek(address)),
            Variable::OptimisedOut => Value::OptimisedOut,
            Variable::Local { frame, slot, home } => {
                frame.local(state, slot, home).unwrap_or(Value::Gone)
            }
        }
    }
}

/// A formal or a local.
pub struct Named {
    pub name: String,
    pub variable: Variable,
    pub is_formal: bool,
}

impl Frame {
    fn local(&self, state: &State, slot: i32, home: Option<i32>) -> Option<Value> {
        let thread = state.find(self.thread)?;
        let call =
            thread.calls.get(self.depth.checked_sub(1)?).filter(|at| at.born == self.born)?;
        let Some(slot) = (if !call.set & local_bit(slot) == 0 { Some(slot) } else { home }) else {
            return Some(Value::Unset);
        };
        // `call` writes Sx2's cache back and `fun` fills it, so it serves only the innermost frame.
        let registers = state.registers_of(self.thread.descriptor);
        let is_cached = thread.calls.len() == self.depth
            && state.simulator.computer()?.object.op_at(registers.pc as usize) != Some(Op::Fun)
            && (1..=registers.cache[0].min(4)).contains(&slot);
        Some(Value::Word(match is_cached {
            true => registers.cache[slot as usize],
            false => state.peek(call.fp.wrapping_sub(slot)),
        }))
    }

    /// Its formals and locals in source order. Without source they are `$n` to `$1`. Only
    /// S-code's generator tells where they are.
    pub fn variables(&self, atlas: &Atlas) -> Vec<Named> {
        let Some((header, object)) = atlas.spots[self.address].header.zip(atlas.scode) else {
            return Vec::new();
        };
        let (header, code) = (header as usize, &object.code);
        let end = (header + 1..code.len()).find(|&at| Op::of(code[at]) == Some(Op::Fun));
        let size = object.frame(header..end.unwrap_or(code.len()));
        let arity = size + 1 - scode::argument(code[header]);
        let known = atlas.debug.locals(header as u32).into_iter();
        let mut slots = Vec::from_iter(known.map(|(name, slot)| (name.into(), slot)));
        if atlas.spots[header].line.is_none() {
            slots = (1..=size as u32).rev().map(|slot| (format!("${slot}"), Some(slot))).collect();
        }
        let named = |(index, (name, slot)): (i32, (String, Option<u32>))| {
            let home = (index < arity).then_some(size - index);
            let local = |slot| Variable::Local { frame: *self, slot: slot as i32, home };
            let variable = slot.map_or(Variable::OptimisedOut, local);
            Named { name, variable, is_formal: home.is_some() }
        };
        (0..).zip(slots).map(named).collect()
    }

    /// Such as `fib (n=3) at fib.nut:2`.
    pub fn describe(&self, atlas: &Atlas, state: &State) -> String {
        let spot = atlas.spots[self.address];
        let mut text = atlas.name(spot.function).to_owned();
        if spot.header.is_some() && atlas.scode.is_some() {
            let formals = self.variables(atlas).into_iter().filter(|named| named.is_formal);
            let formals = formals.map(|at| format!("{}={}", at.name, at.variable.value(state)));
            text += &format!(" ({})", Vec::from_iter(formals).join(", "));
        }
        if spot.written_in != spot.function {
            text += &format!(", in inlined {}", atlas.name(spot.written_in));
        }
        match spot.line {
            Some(line) => format!("{text} at {}", atlas.place(line)),
            None => format!("{text} at word {}", self.address),
        }
    }
}
