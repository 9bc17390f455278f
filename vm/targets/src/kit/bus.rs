//! What a machine reaches outside its registers: memory, whose accesses are counted, and the host.

use nut_vm::memory::{Memory, SIZE};
use nut_vm::system::System;
use nut_vm::{Cause, Console, Stop};

pub(crate) struct Bus {
    pub memory: Memory,
    system: System,
    pub reads: u64,
    pub writes: u64,
}

impl Bus {
    pub fn new(memory: Memory) -> Bus {
        Bus { memory, system: System::default(), reads: 0, writes: 0 }
    }

    #[inline(always)]
    pub fn load(&mut self, address: i32) -> Result<i32, Cause> {
        self.reads += 1;
        self.memory.load(address)
    }

    #[inline(always)]
    pub fn store(&mut self, address: i32, value: i32) -> Result<(), Cause> {
        self.writes += 1;
        self.memory.store(address, value)
    }

    /// Adds `step` to the word at `address`, and gives the sum.
    #[inline(always)]
    pub fn step(&mut self, address: i32, step: i32) -> Result<i32, Cause> {
        let sum = self.load(address)?.wrapping_add(step);
        self.store(address, sum).map(|()| sum)
    }

    /// As `load`, for an address that the loader has checked.
    #[inline(always)]
    pub fn read(&mut self, address: i32) -> i32 {
        self.reads += 1;
        self.memory.words()[address as usize % SIZE]
    }

    /// As `store`, for an address that the loader has checked. It may lie below the data.
    #[inline(always)]
    pub fn write(&mut self, address: i32, value: i32) {
        self.writes += 1;
        self.memory.words_mut()[address as usize % SIZE] = value;
    }

    /// The word at `address`, for a backtrace or a trace.
    pub fn peek(&self, address: i32) -> i32 {
        self.memory.load(address).unwrap_or(0)
    }

    /// Makes a system call, and gives its value in the language.
    pub fn call(
        &mut self,
        number: i32,
        argument: i32,
        console: &mut dyn Console,
    ) -> Result<i32, Stop> {
        self.system.call(number, argument, &mut self.memory, console)
    }
}
