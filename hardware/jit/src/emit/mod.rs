//! Writes a region as x86-64 code. The explorer has done all the optimising, so this goes straight
//! through its blocks, and takes a few microseconds for each.

#![allow(clippy::useless_conversion, reason = "dynasm converts every register's number")]

mod alu;
mod gateway;
mod homes;
mod host;
mod values;

pub use gateway::gateway;

use crate::context::{
    CALL_HOST, DISPATCH, FUEL_SHIFT, HOST_STACK_LIMIT, MISS, REGIONS, STACK_LIMIT, WAY_OUT, cell,
};
use crate::plan::{Base, End, Passage, Region, Step, Value, Window, opposite};
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};
use host::{FP, RAX, RDX, SP, TS, x64};
use nut_sx::datapath::Node;
use nut_vm::scode::Op;
use values::Writer;

/// Where a region finds its cells in the context.
#[derive(Clone, Copy)]
pub struct Layout {
    /// The number of addresses that have a cell for a region.
    pub addresses: usize,
    /// The number of the region's first exit.
    pub first_exit: usize,
}

struct Emitter<'a> {
    out: Writer<'a>,
    region: &'a Region,
    layout: Layout,
    labels: Vec<DynamicLabel>,
    /// The exits for checks that fail. Their code comes last, out of the way.
    rare: Vec<(DynamicLabel, usize)>,
}

/// The region's code, which may be put anywhere. `None` if it has too many values at once.
pub fn region(region: &Region, layout: Layout) -> Option<Vec<u8>> {
    let mut out = Writer::new(region, homes::assign(region)?);
    let labels = region.blocks.iter().map(|_| out.code.new_dynamic_label()).collect();
    let mut emitter = Emitter { out, region, layout, labels, rare: Vec::new() };
    let (miss, needs, order) = (emitter.entry(), region.fuel_needs(), region.order());
    for (index, &block) in order.iter().enumerate() {
        emitter.block(block, needs[block], order.get(index + 1).copied());
    }
    x64!(emitter.out.code; =>miss; jmp QWORD [context + cell(MISS)]);
    for (label, exit) in std::mem::take(&mut emitter.rare) {
        x64!(emitter.out.code; =>label);
        emitter.hand_back(exit);
    }
    emitter.out.code.finalize().ok()
}

impl Emitter<'_> {
    /// Checks the region's shape and its part of the stack, once for all its instructions. Gives the
    /// label that a failure jumps to.
    fn entry(&mut self) -> DynamicLabel {
        let out = &mut self.out;
        let miss = out.code.new_dynamic_label();
        x64!(out.code; movsxd r12, r12d);
        match self.region.shape.depth {
            Some(depth) => {
                out.jump_if((Op::Ne, Base::Frame.plus(depth), Base::Stack.plus(0)), miss)
            }
            None => x64!(out.code; movsxd rbp, ebp),
        }
        if let Some(u) = self.region.shape.u {
            x64!(out.code; cmp DWORD [context + cell(Node::U as usize)], u; jne =>miss);
        }
        for &window in &self.region.entry_windows {
            out.check(window, miss);
            if self.region.has_moving_limit {
                let Window { base, high, .. } = self.region.windows[window];
                let top = out.register(base.plus(high), RAX);
                x64!(out.code; cmp Rd(top), [context + cell(STACK_LIMIT)]; jg =>miss);
            }
        }
        miss
    }

    /// A label whose code returns to the engine by `exit`.
    fn rarely(&mut self, exit: usize) -> DynamicLabel {
        self.rare.push((self.out.code.new_dynamic_label(), exit));
        self.rare[self.rare.len() - 1].0
    }

    fn block(&mut self, here: usize, fuel_need: Option<u64>, next: Option<usize>) {
        let block = &self.region.blocks[here];
        x64!(self.out.code; =>self.labels[here]);
        if let Some((arrival, need)) = block.arrival.zip(fuel_need) {
            let (least, failure) = (((need + 1) << FUEL_SHIFT) as i64, self.rarely(arrival));
            match i32::try_from(least) {
                Ok(least) => x64!(self.out.code; cmp fuel, least; jb =>failure),
                Err(_) => x64!(self.out.code; mov rax, QWORD least; cmp fuel, rax; jb =>failure),
            }
        }
        block.steps.iter().for_each(|&step| self.step(step));
        match block.end.expect("every path has an end") {
            End::Fork(condition, [yes, no]) => {
                let (op, left, right) = homes::comparison(self.region, condition);
                match opposite(op).filter(|_| next == Some(yes)) {
                    Some(opposite) => self.out.jump_if((opposite, left, right), self.labels[no]),
                    None => {
                        self.out.jump_if((op, left, right), self.labels[yes]);
                        self.go_to(no, next);
                    }
                }
            }
            End::Join { block, exit } => {
                self.pay(exit);
                self.make_stores(exit);
                self.out.load_all(homes::brought(&self.region.exits[exit]));
                self.go_to(block, next);
            }
            End::Leave { exit, window, passage } => self.leave(exit, window, passage),
            End::Step { exit } => self.hand_back(exit),
        }
    }

    fn go_to(&mut self, block: usize, next: Option<usize>) {
        if next != Some(block) {
            x64!(self.out.code; jmp =>self.labels[block]);
        }
    }

    fn step(&mut self, step: Step) {
        match step {
            Step::Compute { temporary, op, left, right } => {
                self.out.define(temporary, |out, best| out.compute(best, op, left, right));
            }
            Step::Load { temporary, place } => self.out.define(temporary, |out, to| {
                out.read(to, place);
                to
            }),
            Step::Store { place, value } => self.out.write(place, value),
            Step::Check { window, exit } => {
                let failure = self.rarely(exit);
                self.out.check(window, failure);
            }
            Step::Serve { temporary, word, ts, exit } => {
                let failure = self.rarely(exit);
                self.out.load(RDX, ts);
                x64!(self.out.code
                    ; mov eax, word
                    ; call QWORD [context + cell(CALL_HOST)]
                    ; test rax, rax
                    ; js =>failure
                );
                self.out.define(temporary, |_, _| RAX);
            }
        }
    }

    /// Counts a passage through `exit`, and takes its cost from the fuel.
    fn pay(&mut self, exit: usize) {
        let cost = &self.region.exits[exit].cost;
        let counter = cell(REGIONS + self.layout.addresses + self.layout.first_exit + exit);
        let change = cost.instructions as i64 - (cost.cycles << FUEL_SHIFT) as i64;
        x64!(self.out.code; add QWORD [context + counter], 1);
        match i32::try_from(change) {
            Ok(change) => x64!(self.out.code; add fuel, change),
            Err(_) => x64!(self.out.code; mov rax, QWORD change; add fuel, rax),
        }
    }

    fn make_stores(&mut self, exit: usize) {
        self.region.exits[exit]
            .stores
            .iter()
            .for_each(|&(place, value)| self.out.write(place, value));
    }

    /// Puts TS, FP and SP where the next region or the gateway expects them.
    fn pass_on(&mut self, exit: usize) {
        let [ts, fp, sp] = self.region.exits[exit].passed;
        self.out.load_all([(TS, ts), (FP, fp), (SP, sp)].into_iter());
    }

    fn hand_back(&mut self, exit: usize) {
        self.make_stores(exit);
        self.pass_on(exit);
        let number = (self.layout.first_exit + exit) as i32;
        x64!(self.out.code; mov eax, number; jmp QWORD [context + cell(WAY_OUT)]);
    }

    fn leave(&mut self, exit: usize, window: Option<usize>, passage: Passage) {
        let pc: Value = self.region.exits[exit].pc;
        let pc = match (pc.constant(), window) {
            (Some(address), _) if (address as usize) < self.layout.addresses => pc,
            (None, Some(window)) => self.out.index(window, pc.offset, self.layout.addresses),
            _ => unreachable!("PC is within the code"),
        };
        self.pay(exit);
        self.make_stores(exit);
        self.out.load(RDX, pc);
        self.pass_on(exit);
        let code = &mut self.out.code;
        let Passage::Into(calls) = passage else { return x64!(code; ret) };
        if calls > 0 {
            x64!(code
                ; cmp rsp, [context + cell(HOST_STACK_LIMIT)]
                ; jae >has_room
                ; jmp QWORD [context + cell(DISPATCH)]
                ; has_room:
            );
        }
        // Each comes back when the guest returns, with the PC that it returns to.
        (0..calls).for_each(|_| x64!(code; call QWORD [context + rdx * 8 + cell(REGIONS)]));
        x64!(code; jmp QWORD [context + rdx * 8 + cell(REGIONS)]);
    }
}
