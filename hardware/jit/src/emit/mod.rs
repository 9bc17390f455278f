//! Writes a region as a Cranelift function. Every access to memory is at a constant address or
//! through a window, and this file holds both to memory's size, whatever the region says.

mod alu;
mod calling;

pub use calling::{gateway, missing_region};

use crate::context::{FUEL_SHIFT, HOST, NO_EXIT, REGIONS, SERVE, STACK_LIMIT};
use crate::plan::{Base, End, Place, Region, Step, Value, Window};
use calling::{REGION_PARAMETERS, State, TRUSTED, begin, cell, hand_back, new_block, signature};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, AbiParam, BlockArg, Function, InstBuilder};
use cranelift_codegen::isa::CallConv;
use nut_sx::datapath::Node;
use nut_vm::memory::SIZE;

/// Where a region finds its cells in the context.
#[derive(Clone, Copy)]
pub struct Layout {
    /// The number of addresses that have a cell for a region.
    pub addresses: usize,
    /// The number of the region's first exit.
    pub first_exit: usize,
}

struct Emitter<'a> {
    cursor: FuncCursor<'a>,
    region: &'a Region,
    layout: Layout,
    context: ir::Value,
    memory: ir::Value,
    on_entry: State,
    region_signature: ir::SigRef,
    blocks: Vec<ir::Block>,
    /// The fuel at the join that each block descends from.
    fuels: Vec<ir::Value>,
    temporaries: Vec<Option<ir::Value>>,
    /// For each window that has been checked, how far its low end is above its floor.
    heights: Vec<Option<ir::Value>>,
    /// The block that returns to the engine, given the state and the exit's number.
    way_out: ir::Block,
}

pub fn region(function: &mut Function, region: &Region, layout: Layout) {
    let (mut cursor, [context, memory, on_entry @ ..]) =
        begin(function, CallConv::Tail, REGION_PARAMETERS);
    let (way_out, [state @ .., exit]) = new_block(&mut cursor, [I64, I32, I32, I32, I32]);
    let mut emitter = Emitter {
        region,
        layout,
        context,
        memory,
        on_entry,
        region_signature: cursor
            .func
            .import_signature(signature(CallConv::Tail, &REGION_PARAMETERS)),
        blocks: region.blocks.iter().map(|_| cursor.func.dfg.make_block()).collect(),
        fuels: vec![on_entry[0]; region.blocks.len()],
        temporaries: vec![None; region.temporaries.len()],
        heights: vec![None; region.windows.len()],
        way_out,
        cursor,
    };
    emitter.entry();
    for (block, need) in region.fuel_needs().into_iter().enumerate() {
        emitter.block(block, need);
    }
    emitter.start_cold(way_out);
    hand_back(&mut emitter.cursor, context, state, exit);
}

impl Emitter<'_> {
    fn start(&mut self, block: ir::Block) {
        self.cursor.func.layout.append_block(block);
        self.cursor.goto_bottom(block);
    }

    fn start_cold(&mut self, block: ir::Block) {
        self.start(block);
        self.cursor.func.layout.set_cold(block);
    }

    fn number(&mut self, number: i32) -> ir::Value {
        self.cursor.ins().iconst(I32, i64::from(number as u32))
    }

    fn value(&mut self, Value { base, offset }: Value) -> ir::Value {
        let base = match base {
            Base::Number | Base::Control => return self.number(offset),
            Base::Frame => self.on_entry[2],
            Base::Stack => self.on_entry[3],
            Base::Temporary(temporary) => {
                self.temporaries[temporary as usize].expect("it is defined before use")
            }
        };
        if offset == 0 {
            base
        } else {
            self.cursor.ins().iadd_imm_u(base, i64::from(offset as u32))
        }
    }

    /// Goes on if `condition` holds. Otherwise returns, by `exit` or as if there were no region.
    fn require(&mut self, condition: ir::Value, exit: Option<usize>, fuel: ir::Value) {
        let [next, failure] = [(); 2].map(|()| self.cursor.func.dfg.make_block());
        self.cursor.ins().brif(condition, next, &[], failure, &[]);
        self.start_cold(failure);
        self.hand_back(exit, fuel);
        self.start(next);
    }

    fn hand_back(&mut self, exit: Option<usize>, fuel: ir::Value) {
        let [_, on_entry @ ..] = self.on_entry;
        let [ts, fp, sp] = exit.map_or(on_entry, |exit| self.passed(exit));
        let number =
            self.number(exit.map_or(NO_EXIT as i32, |exit| (self.layout.first_exit + exit) as i32));
        self.cursor.ins().jump(self.way_out, &[fuel, ts, fp, sp, number].map(BlockArg::Value));
    }

    /// Makes the stores of `exit`, and gives the registers that it passes on.
    fn passed(&mut self, exit: usize) -> [ir::Value; 3] {
        for &(place, value) in &self.region.exits[exit].stores {
            self.store(place, value);
        }
        self.region.exits[exit].passed.map(|value| self.value(value))
    }

    /// Checks the region's shape and its part of the stack, once for all its instructions.
    fn entry(&mut self) {
        let [fuel, ts, _, sp] = self.on_entry;
        let mut conditions = Vec::new();
        if let Some(depth) = self.region.shape.depth {
            let expected = self.value(Base::Frame.plus(depth));
            conditions.push(self.cursor.ins().icmp(IntCC::Equal, sp, expected));
        }
        if let Some(expected) = self.region.shape.u {
            let u = self.cursor.ins().load(I32, TRUSTED, self.context, cell(Node::U as usize));
            conditions.push(self.cursor.ins().icmp_imm_u(
                IntCC::Equal,
                u,
                i64::from(expected as u32),
            ));
        }
        for &window in &self.region.entry_windows {
            conditions.push(self.holds(window));
            if self.region.has_moving_limit {
                let Window { base, high, .. } = self.region.windows[window];
                let top = self.value(base.plus(high));
                let limit = self.cursor.ins().load(I32, TRUSTED, self.context, cell(STACK_LIMIT));
                conditions.push(self.cursor.ins().icmp(IntCC::SignedLessThanOrEqual, top, limit));
            }
        }
        let failure = self.cursor.func.dfg.make_block();
        for condition in conditions {
            let next = self.cursor.func.dfg.make_block();
            self.cursor.ins().brif(condition, next, &[], failure, &[]);
            self.start(next);
        }
        self.cursor.ins().jump(self.blocks[0], &[fuel, ts].map(BlockArg::Value));
        self.start_cold(failure);
        self.hand_back(None, fuel);
    }

    /// The condition that a window holds.
    fn holds(&mut self, window: usize) -> ir::Value {
        let Window { base, low, high, bounds } = self.region.windows[window];
        let height = self.value(base.plus(low.wrapping_sub(bounds.floor)));
        self.heights[window] = Some(height);
        let room = bounds.size.saturating_sub(high.abs_diff(low));
        self.cursor.ins().icmp_imm_u(IntCC::UnsignedLessThan, height, i64::from(room))
    }

    /// Element `offset` of a window on an array, as a host address and a number of elements to add.
    /// The array is given by its start, the log of its elements' size, and its length.
    fn element(
        &mut self,
        array: (ir::Value, i64, usize),
        window: usize,
        offset: i32,
    ) -> (ir::Value, usize) {
        let ((start, size_log2, length), Window { low, high, bounds, .. }) =
            (array, self.region.windows[window]);
        assert!((low..=high).contains(&offset));
        assert!(bounds.floor >= 0 && bounds.floor as usize + bounds.size as usize <= length);
        let height =
            self.cursor.ins().uextend(I64, self.heights[window].expect("it is checked before use"));
        let bytes = self.cursor.ins().ishl_imm_u(height, size_log2);
        (
            self.cursor.ins().iadd(start, bytes),
            bounds.floor as usize + offset.abs_diff(low) as usize,
        )
    }

    fn address(&mut self, place: Place) -> (ir::Value, i32) {
        match place {
            Place::Register(node) => (self.context, cell(node as usize)),
            Place::Fixed(address) => {
                assert!((address as usize) < SIZE);
                (self.memory, address * 4)
            }
            Place::Within { window, offset } => {
                let (address, words) = self.element((self.memory, 2, SIZE), window, offset);
                (address, words as i32 * 4)
            }
        }
    }

    fn store(&mut self, place: Place, value: Value) {
        let ((address, offset), value) = (self.address(place), self.value(value));
        self.cursor.ins().store(TRUSTED, value, address, offset);
    }

    fn block(&mut self, here: usize, fuel_need: Option<u64>) {
        let (block, region) = (self.blocks[here], self.region);
        self.start(block);
        if let Some(arrival) = region.blocks[here].arrival {
            let [fuel, ts] =
                [I64, I32].map(|of| self.cursor.func.dfg.append_block_param(block, of));
            self.fuels[here] = fuel;
            if let Base::Temporary(temporary) = region.exits[arrival].passed[0].base {
                self.temporaries[temporary as usize] = Some(ts);
            }
            if let Some(need) = fuel_need {
                let least = ((need + 1) << FUEL_SHIFT) as i64;
                let is_enough =
                    self.cursor.ins().icmp_imm_u(IntCC::UnsignedGreaterThanOrEqual, fuel, least);
                self.require(is_enough, Some(arrival), fuel);
            }
        }
        for &step in &region.blocks[here].steps {
            self.step(step, self.fuels[here]);
        }
        self.end(region.blocks[here].end.expect("every path has an end"), self.fuels[here]);
    }

    fn step(&mut self, step: Step, fuel: ir::Value) {
        match step {
            Step::Compute { temporary, op, left, right } => {
                let operands = [self.value(left), self.value(right)];
                self.temporaries[temporary as usize] =
                    Some(alu::compute(&mut self.cursor, op, operands, right.constant()));
            }
            Step::Load { temporary, place } => {
                let (address, offset) = self.address(place);
                self.temporaries[temporary as usize] =
                    Some(self.cursor.ins().load(I32, TRUSTED, address, offset));
            }
            Step::Store { place, value } => self.store(place, value),
            Step::Check { window, exit } => {
                let holds = self.holds(window);
                self.require(holds, Some(exit), fuel);
            }
            Step::Serve { temporary, word, ts, exit } => {
                let result = self.serve(word, ts);
                let is_done =
                    self.cursor.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, result, 0);
                self.require(is_done, Some(exit), fuel);
                self.temporaries[temporary as usize] = Some(self.cursor.ins().ireduce(I32, result));
            }
        }
    }

    fn serve(&mut self, word: i32, ts: Value) -> ir::Value {
        let [serve, host] = [SERVE, HOST]
            .map(|index| self.cursor.ins().load(I64, TRUSTED, self.context, cell(index)));
        let arguments = [host, self.number(word), self.value(ts)];
        let mut signature = signature(CallConv::SystemV, &[I64, I32, I32]);
        signature.returns[0] = AbiParam::new(I64);
        let signature = self.cursor.func.import_signature(signature);
        let call = self.cursor.ins().call_indirect(signature, serve, &arguments);
        self.cursor.func.dfg.first_result(call)
    }

    fn end(&mut self, end: End, fuel: ir::Value) {
        match end {
            End::Fork(condition, [yes, no]) => {
                let condition = self.value(condition);
                (self.fuels[yes], self.fuels[no]) = (fuel, fuel);
                self.cursor.ins().brif(condition, self.blocks[yes], &[], self.blocks[no], &[]);
            }
            End::Join { block, exit } => {
                let ([ts, ..], fuel) = (self.passed(exit), self.pay(exit, fuel));
                self.cursor.ins().jump(self.blocks[block], &[fuel, ts].map(BlockArg::Value));
            }
            End::Leave { exit, window } => self.leave(exit, window, fuel),
            End::Step { exit } => self.hand_back(Some(exit), fuel),
        }
    }

    /// Counts a passage through `exit`, and gives the fuel that is left.
    fn pay(&mut self, exit: usize, fuel: ir::Value) -> ir::Value {
        let cost = &self.region.exits[exit].cost;
        let counter = cell(REGIONS + self.layout.addresses + self.layout.first_exit + exit);
        let count = self.cursor.ins().load(I64, TRUSTED, self.context, counter);
        let count = self.cursor.ins().iadd_imm_s(count, 1);
        self.cursor.ins().store(TRUSTED, count, self.context, counter);
        self.cursor
            .ins()
            .iadd_imm_s(fuel, cost.instructions as i64 - (cost.cycles << FUEL_SHIFT) as i64)
    }

    fn leave(&mut self, exit: usize, window: Option<usize>, fuel: ir::Value) {
        let (fuel, pc) = (self.pay(exit, fuel), self.region.exits[exit].pc);
        let [ts, fp, sp] = self.passed(exit);
        self.store(Place::Register(Node::Pc), pc);
        let (address, index) = match (pc.constant(), window) {
            (Some(pc), _) if (pc as usize) < self.layout.addresses => (self.context, pc as usize),
            (None, Some(window)) => {
                self.element((self.context, 3, self.layout.addresses), window, pc.offset)
            }
            _ => unreachable!("PC is within the code"),
        };
        let next = self.cursor.ins().load(I64, TRUSTED, address, cell(REGIONS + index));
        let arguments = [self.context, self.memory, fuel, ts, fp, sp];
        self.cursor.ins().return_call_indirect(self.region_signature, next, &arguments);
    }
}
