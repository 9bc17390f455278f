//! A check makes thousands of short runs of each tool, so those go through the JIT. A case's own code does not.

use nut_chain::Toolchain;
use nut_jit::Jit;
use nut_sx::{Budget, Engine, Processor};
use nut_vm::{Console, Stop};
use std::cell::RefCell;

thread_local! {
    static JIT: RefCell<Jit> = RefCell::default();
}

/// The thread's own JIT, which has most likely translated this tool already.
struct Kept;

impl Engine for Kept {
    fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> Result<(), Stop> {
        JIT.with_borrow_mut(|jit| jit.run(processor, console, budget))
    }

    fn settle(&mut self, processor: &mut Processor) {
        JIT.with_borrow_mut(|jit| jit.settle(processor));
    }
}

pub fn hastened(toolchain: Toolchain) -> Toolchain {
    toolchain.with_flattener(nut_jit::flatten).with_engine(|| Box::new(Kept))
}
