//! Serves the runs of one program: steps it, notices what is hot, and has that translated.

use crate::context::{MOST_CYCLES, Return};
use crate::explore::{Effort, Explorer};
use crate::native::Native;
use crate::plan::{Base, Shape};
use crate::profile::{self, Site};
use crate::program::Program;
use nut_sx::datapath::Node;
use nut_sx::{Budget, Model, Processor};
use nut_vm::memory::STACK_LIMIT;
use nut_vm::scode::Op;
use nut_vm::{Console, Stop};

/// An address where this many samples have found the run gets a thorough translation.
const THOROUGH_SAMPLES: u32 = 8;

pub struct Session {
    /// That of the processor.
    pub identity: u64,
    /// How many instructions have run as translated code.
    pub translated_instructions: u64,
    program: Program,
    sites: Vec<Site>,
    /// `None` if the system refuses memory for code.
    native: Option<Native>,
    threshold: u32,
    /// The cycle at which to note next where the run is.
    next_sample: u64,
}

impl Session {
    pub fn new(processor: &Processor, threshold: u32) -> Session {
        let program = Program::of(processor);
        Session {
            identity: processor.identity(),
            translated_instructions: 0,
            sites: profile::sites(&program.code, warm_visits(threshold)),
            native: Native::new(program.code.len()),
            program,
            threshold,
            next_sample: 0,
        }
    }

    /// Itself, for the new run of `processor`, if that has the same program.
    pub fn resumed(mut self, processor: &Processor) -> Option<Session> {
        self.program.is_that_of(processor).then_some(())?;
        (self.identity, self.translated_instructions, self.next_sample) =
            (processor.identity(), 0, 0);
        self.native.iter_mut().for_each(Native::forget_counts);
        Some(self)
    }

    pub fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> Result<(), Stop> {
        // Regions start where control has jumped to, and after what translated code hands back.
        let mut may_enter = processor.is_between_instructions();
        while !processor.must_pause(budget) {
            let is_handed_back =
                may_enter && self.enter(processor, console, budget) == Return::Instruction;
            // Translated code always leaves some budget, so the instruction before a pause or a
            // fault is a stepped one, and the processor has its address.
            let at = processor[Node::Pc] as usize;
            processor.instruction(console)?;
            if let Some(site) = self.sites.get_mut(at) {
                site.visits = site.visits.saturating_add(1);
                site.u_values |= 1 << (processor[Node::U] & 7);
                let is_header = Op::of(self.program.code[at]) == Some(Op::Fun);
                may_enter = is_handed_back || is_header || processor[Node::Pc] as usize != at + 1;
                if site.visits == warm_visits(self.threshold) && !is_header {
                    let function = site.function as usize;
                    self.sites[function].warm_size += 1;
                }
            }
        }
        Ok(())
    }

    pub fn settle(&mut self, processor: &mut Processor) {
        self.native.iter_mut().for_each(|native| native.settle(processor));
    }

    /// Runs translated code from PC, if there is any or should be.
    fn enter(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> Return {
        let at = processor[Node::Pc] as usize;
        let Some(site) = self.sites.get(at).filter(|_| at > 0) else { return Return::Miss };
        if site.shape.is_none() && !self.miss(processor) {
            return Return::Miss;
        }
        let has_usual_limit = self.program.is_supervised || processor.stack_limit == STACK_LIMIT;
        let slice = self.slice();
        let Some(native) = self.native.as_mut().filter(|_| has_usual_limit) else {
            return Return::Miss;
        };
        let before = processor.instructions;
        // An instruction takes at least a cycle, so cycles can stand in for both budgets.
        let cycles = u64::min(budget.cycles - processor.cycles, budget.instructions - before);
        let until_sample = self.next_sample.saturating_sub(processor.cycles).max(slice / 4);
        let reason = native.run(processor, console, &self.program.live, cycles.min(until_sample));
        self.translated_instructions += processor.instructions - before;
        match reason {
            Return::Miss => _ = self.miss(processor),
            Return::Fuel if until_sample < cycles => self.sample(processor),
            Return::Fuel | Return::Instruction => {}
        }
        reason
    }

    /// The cycles between samples.
    fn slice(&self) -> u64 {
        if self.threshold == 0 {
            MOST_CYCLES
        } else {
            MOST_CYCLES.min(u64::from(self.threshold) << 14)
        }
    }

    /// Notes that no region could run at PC, and makes one if that happens often. Says whether it did.
    fn miss(&mut self, processor: &mut Processor) -> bool {
        let at = processor[Node::Pc] as usize;
        let site = &mut self.sites[at];
        site.misses = site.misses.saturating_add(1);
        let is_due = site.misses > self.threshold
            && site.shape != Some(shape(processor, site.shape))
            && Op::of(self.program.code[at]) != Some(Op::Fun);
        if is_due {
            let effort = if self.threshold == 0 { Effort::THOROUGH } else { Effort::QUICK };
            self.translate(processor, effort);
        }
        is_due
    }

    /// Notes that a long run is at PC, and makes a larger region there once that pays.
    fn sample(&mut self, processor: &mut Processor) {
        self.next_sample = processor.cycles + self.slice();
        let site = &mut self.sites[processor[Node::Pc] as usize];
        site.samples = site.samples.saturating_add(1);
        if site.samples == THOROUGH_SAMPLES {
            self.translate(processor, Effort::THOROUGH);
        }
    }

    #[cold]
    fn translate(&mut self, processor: &mut Processor, effort: Effort) {
        let Some(native) = self.native.take_if(|native| !native.is_full()) else { return };
        let entry = processor[Node::Pc] as usize;
        let shape = shape(processor, self.sites[entry].shape);
        self.sites[entry].shape = Some(shape);
        let reach = (effort, warm_visits(self.threshold));
        let region = Explorer::region(&self.program, &mut self.sites, (entry, shape), reach);
        self.native = native.install(entry, region, processor);
    }
}

/// The visits after which an instruction is worth a place in a region.
fn warm_visits(threshold: u32) -> u32 {
    threshold.div_ceil(16)
}

/// The shape of the processor's state, less whatever differs from an `earlier` one.
fn shape(processor: &Processor, earlier: Option<Shape>) -> Shape {
    let depth = processor[Node::Sp].wrapping_sub(processor[Node::Fp]);
    let shape = Shape {
        depth: Some(depth).filter(|&depth| Base::Frame.plus(depth).is_in_stack()),
        u: Some(processor[Node::U]).filter(|_| processor.microprogram.model == Model::Sx2),
    };
    earlier.map_or(shape, |earlier| earlier.shared_with(shape))
}
