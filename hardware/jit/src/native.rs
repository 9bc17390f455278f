//! Keeps the regions' machine code, and calls it.

use crate::code::Code;
use crate::context::{
    FUEL, FUEL_SHIFT, HOST, MISS, MOST_CYCLES, NO_EXIT, REGIONS, Return, SERVE, STACK_LIMIT,
};
use crate::emit::{self, Layout};
use crate::plan::{Exit, Region};
use nut_sx::Processor;
use nut_sx::datapath::Node;
use nut_vm::Console;

/// With this many exits there are tens of megabytes of code, and the rest is stepped.
const MOST_EXITS: usize = 1 << 19;

/// The translated part of one program.
pub struct Native {
    code: Code,
    gateway: u64,
    context: Vec<u64>,
    addresses: usize,
    /// The exits of every region so far, each with whether it is the one for running out of fuel.
    exits: Vec<(Exit, bool)>,
}

/// What translated code needs for its traps.
struct Host<'a, 'p> {
    processor: &'a mut Processor<'p>,
    console: &'a mut dyn Console,
}

extern "C" fn serve(host: &mut Host, word: i32, ts: i32) -> i64 {
    host.processor.serve(word, ts, host.console).map_or(-1, |result| i64::from(result as u32))
}

impl Native {
    /// No regions yet, for code of this length. `None` if the system refuses the memory.
    pub fn new(addresses: usize) -> Option<Native> {
        let (mut code, (bytes, places)) = (Code::default(), emit::gateway());
        let (gateway, mut context) = (code.add(&bytes)?, vec![0; REGIONS]);
        places.into_iter().for_each(|(cell, offset)| context[cell] = gateway + offset as u64);
        context.resize(REGIONS + addresses, context[MISS]);
        Some(Native { code, gateway, context, addresses, exits: Vec::new() })
    }

    pub fn is_full(&self) -> bool {
        self.exits.len() > MOST_EXITS
    }

    /// Makes `region` the one that starts at `entry`. If the system refuses, no code can be
    /// trusted to be there still, so the counts are settled and nothing is given back.
    pub fn install(
        mut self,
        entry: usize,
        region: Region,
        processor: &mut Processor,
    ) -> Option<Native> {
        let layout = Layout { addresses: self.addresses, first_exit: self.exits.len() };
        let Some(bytes) = emit::region(&region, layout) else { return Some(self) };
        let Some(code) = self.code.add(&bytes) else {
            self.settle(processor);
            return None;
        };
        self.context[REGIONS..][..self.addresses][entry] = code;
        self.exits.extend(region.exits.into_iter().map(|exit| (exit, false)));
        for arrival in region.blocks.iter().filter_map(|block| block.arrival) {
            self.exits[layout.first_exit + arrival].1 = true;
        }
        self.context.resize(REGIONS + self.addresses + self.exits.len(), 0);
        Some(self)
    }

    /// Runs regions from PC on, for fewer than `cycles` cycles, keeping the `live` nodes.
    pub fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        live: &[Node],
        cycles: u64,
    ) -> Return {
        let cycles = cycles.min(MOST_CYCLES);
        live.iter().for_each(|&node| self.context[node as usize] = processor[node] as u64);
        self.context[FUEL] = cycles << FUEL_SHIFT;
        self.context[STACK_LIMIT] = processor.stack_limit as u64;
        assert!((processor[Node::Pc] as usize) < self.addresses);
        let exit = self.call(Host { processor, console });

        live.iter().for_each(|&node| processor[node] = self.context[node as usize] as i32);
        processor.cycles += cycles - (self.context[FUEL] >> FUEL_SHIFT);
        processor.instructions += self.context[FUEL] & MOST_CYCLES;
        if exit == NO_EXIT {
            return Return::Miss;
        }
        self.context[REGIONS + self.addresses + exit as usize] += 1;
        let (Exit { pc, cost, .. }, is_for_fuel) = &self.exits[exit as usize];
        processor[Node::Pc] = pc.offset;
        processor.cycles += cost.cycles;
        processor.instructions += cost.instructions;
        if *is_for_fuel { Return::Fuel } else { Return::Instruction }
    }

    #[allow(unsafe_code)]
    fn call(&mut self, mut host: Host) -> u32 {
        type Gateway = unsafe extern "C" fn(*mut u64, *mut i32) -> u32;
        let gateway = std::ptr::with_exposed_provenance::<u8>(self.gateway as usize);
        let memory = host.processor.memory.words_mut().as_mut_ptr();
        self.context[SERVE] = (serve as *const u8).expose_provenance() as u64;
        self.context[HOST] = (&raw mut host).expose_provenance() as u64;
        // SAFETY: `gateway` and every region in the context are code from `emit`, in executable chunks
        // that `self` keeps, and PC in the context is the address of one. The gateway keeps C's
        // convention, and bounds what regions take of the host's stack.
        // They touch only the context, which has a cell for each address and exit, and `memory`,
        // at addresses that they have checked. Both are borrowed exclusively for the call, and
        // so is `host`, which they only hand to `serve`. That never moves the memory.
        unsafe {
            let gateway = std::mem::transmute::<*const u8, Gateway>(gateway);
            gateway(self.context.as_mut_ptr(), memory)
        }
    }

    pub fn forget_counts(&mut self) {
        self.context[REGIONS + self.addresses..].fill(0);
    }

    /// Turns the exits' counters into counts of opcodes.
    pub fn settle(&mut self, processor: &mut Processor) {
        let counters = &mut self.context[REGIONS + self.addresses..];
        for (counter, (exit, _)) in counters.iter_mut().zip(&self.exits).filter(|pair| *pair.0 > 0)
        {
            let count = std::mem::take(counter);
            exit.cost
                .opcodes
                .iter()
                .for_each(|&code| processor.opcodes[usize::from(code)] += count);
        }
    }
}
