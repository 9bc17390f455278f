//! Moves values between their homes and memory. Every access to memory is at a constant address or
//! through a window that has been checked, and this file holds both to memory's size.

use super::homes::Home;
use super::host::{Assembler, FP, RAX, RCX, Register, SP, x64};
use crate::context::cell;
use crate::plan::{Base, Place, Region, Value, Window};
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};
use nut_vm::memory::SIZE;

/// Code under way, and where the region's values are.
pub struct Writer<'a> {
    pub code: Assembler,
    pub region: &'a Region,
    homes: Vec<Option<Home>>,
    is_checked: Vec<bool>,
}

/// Where the host finds a word: so many bytes into the context, into memory, or past memory's word
/// whose number is in a register.
#[derive(Clone, Copy)]
enum Address {
    Context(i32),
    Memory(i32),
    Indexed(Register, i32),
}

impl<'a> Writer<'a> {
    pub fn new(region: &'a Region, homes: Vec<Option<Home>>) -> Self {
        Writer {
            code: Assembler::new(0),
            region,
            homes,
            is_checked: vec![false; region.windows.len()],
        }
    }

    /// The home of what is known of `base` only at run time, if anything is.
    fn home(&self, base: Base) -> Option<Home> {
        match base {
            Base::Number | Base::Control => None,
            Base::Frame => Some(Home::Register(FP)),
            Base::Stack => Some(Home::Register(SP)),
            Base::Temporary(temporary) => {
                Some(self.homes[temporary as usize].expect("it is wanted"))
            }
        }
    }

    pub fn load(&mut self, to: Register, value: Value) {
        self.copy(to, self.home(value.base), value.offset);
    }

    /// Loads several registers at once, though each may hold what another needs.
    pub fn load_all(&mut self, loads: impl Iterator<Item = (Register, Value)>) {
        let mut waiting =
            Vec::from_iter(loads.map(|(to, value)| (to, self.home(value.base), value.offset)));
        while let Some(&(first, ..)) = waiting.first() {
            let is_needed = |register| {
                waiting
                    .iter()
                    .any(|&(to, from, _)| to != register && from == Some(Home::Register(register)))
            };
            if let Some(free) = waiting.iter().position(|load| !is_needed(load.0)) {
                let (to, from, offset) = waiting.swap_remove(free);
                self.copy(to, from, offset);
                continue;
            }
            // They wait in a circle.
            self.copy(RAX, Some(Home::Register(first)), 0);
            let moved = waiting.iter_mut().filter(|load| load.1 == Some(Home::Register(first)));
            moved.for_each(|load| load.1 = Some(Home::Register(RAX)));
        }
    }

    fn copy(&mut self, to: Register, from: Option<Home>, offset: i32) {
        match from {
            None => x64!(self.code; mov Rd(to), offset),
            Some(Home::Register(from)) if offset != 0 => {
                x64!(self.code; lea Rd(to), [Rq(from) + offset])
            }
            Some(Home::Register(from)) if from != to => x64!(self.code; mov Rd(to), Rd(from)),
            Some(Home::Register(_)) => {}
            Some(Home::Cell(index)) => {
                x64!(self.code; mov Rd(to), [context + cell(index)]; add Rd(to), offset)
            }
        }
    }

    /// A register that has `value`: its home, or else `spare`.
    pub fn register(&mut self, value: Value, spare: Register) -> Register {
        match self.home(value.base) {
            Some(Home::Register(home)) if value.offset == 0 => home,
            _ => {
                self.load(spare, value);
                spare
            }
        }
    }

    /// Unless nothing wants `temporary`, has `make` compute it. That is given the best register for
    /// the result, and says which it used.
    pub fn define(&mut self, temporary: u32, make: impl FnOnce(&mut Self, Register) -> Register) {
        match self.homes[temporary as usize] {
            Some(Home::Register(home)) => match make(self, home) {
                result if result != home => x64!(self.code; mov Rd(home), Rd(result)),
                _ => {}
            },
            Some(Home::Cell(index)) => {
                let result = make(self, RAX);
                x64!(self.code; mov [context + cell(index)], Rd(result));
            }
            None => {}
        }
    }

    /// Jumps to `failure` unless `window` holds. It changes only rax.
    pub fn check(&mut self, window: usize, failure: DynamicLabel) {
        let Window { base, low, high, bounds } = self.region.windows[window];
        let height = self.register(base.plus(low.wrapping_sub(bounds.floor)), RAX);
        let room = bounds.size.saturating_sub(high.abs_diff(low));
        x64!(self.code; cmp Rd(height), room as i32; jae =>failure);
        self.is_checked[window] = true;
    }

    /// The value at `offset` in `window`, which must be an index into an array of `length`.
    pub fn index(&self, window: usize, offset: i32, length: usize) -> Value {
        let Window { base, low, high, bounds } = self.region.windows[window];
        assert!(self.is_checked[window] && (low..=high).contains(&offset));
        assert!(bounds.floor >= 0 && bounds.floor as usize + bounds.size as usize <= length);
        base.plus(offset)
    }

    fn address(&mut self, place: Place) -> Address {
        match place {
            Place::Register(node) => Address::Context(cell(node as usize)),
            Place::Fixed(address) => {
                assert!((address as usize) < SIZE);
                Address::Memory(address * 4)
            }
            Place::Within { window, offset } => match self.index(window, offset, SIZE) {
                // A region widens these with their signs, so a small offset can go into the address.
                index if index.is_in_stack() => {
                    Address::Indexed(if index.base == Base::Frame { FP } else { SP }, offset * 4)
                }
                index => Address::Indexed(self.register(index, RAX), 0),
            },
        }
    }

    pub fn read(&mut self, to: Register, place: Place) {
        match self.address(place) {
            Address::Context(bytes) => x64!(self.code; mov Rd(to), [context + bytes]),
            Address::Memory(bytes) => x64!(self.code; mov Rd(to), [memory + bytes]),
            Address::Indexed(index, bytes) => {
                x64!(self.code; mov Rd(to), [memory + Rq(index) * 4 + bytes])
            }
        }
    }

    pub fn write(&mut self, place: Place, value: Value) {
        let address = self.address(place);
        if let (Address::Indexed(index, bytes), Some(number)) = (address, value.constant()) {
            return x64!(self.code; mov DWORD [memory + Rq(index) * 4 + bytes], number);
        }
        let from = self.register(value, RCX);
        match address {
            Address::Context(bytes) => x64!(self.code; mov [context + bytes], Rd(from)),
            Address::Memory(bytes) => x64!(self.code; mov [memory + bytes], Rd(from)),
            Address::Indexed(index, bytes) => {
                x64!(self.code; mov [memory + Rq(index) * 4 + bytes], Rd(from))
            }
        }
    }
}
