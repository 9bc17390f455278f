//! One path through a region: what its registers and its part of the stack hold, as far as is known.
//!
//! A translation never faults. Where it might, it checks first, and otherwise hands the whole
//! instruction to the stepping engine. Stores to the stack are put off, since most are overwritten
//! at once, but all are made before the path can be left.

use crate::live;
use crate::plan::{Base, Bounds, Cost, End, Exit, PASSED, Passage, Place, Region, Step, Value};
use crate::program::Program;
use nut_sx::datapath::Node;
use nut_vm::scode::Op;

/// A node's value, or `None` if it is only in the context.
type Nodes = [Option<Value>; Node::COUNT];

/// A word of the stack whose value is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Slot {
    address: Value,
    value: Value,
    is_unwritten: bool,
}

/// What paths must agree on to join: their static values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Knowledge {
    nodes: Nodes,
    slots: Vec<Slot>,
}

#[derive(Clone)]
pub struct Path<'a> {
    pub program: &'a Program,
    /// The block that the path is adding to.
    pub block: usize,
    pub cost: Cost,
    nodes: Nodes,
    /// What the context is known to hold.
    saved: Nodes,
    slots: Vec<Slot>,
    /// The windows checked since the last fork, which later accesses may widen.
    windows: Vec<usize>,
    /// The window that holds PC, unless that is a constant.
    pc_window: Option<usize>,
    start: Start,
}

/// The state in which the current instruction started.
#[derive(Clone)]
struct Start {
    nodes: Nodes,
    cycles: u64,
    opcodes: usize,
    has_loaded: bool,
    /// Stepping can start the instruction again until it has stored after loading. A store before
    /// any load is only made twice, and to the same effect.
    is_repeatable: bool,
}

impl Start {
    fn new(nodes: Nodes, cost: &Cost) -> Start {
        let (cycles, opcodes) = (cost.cycles, cost.opcodes.len());
        Start { nodes, cycles, opcodes, has_loaded: false, is_repeatable: true }
    }
}

impl Knowledge {
    pub fn of_registers(registers: impl IntoIterator<Item = (Node, Value)>) -> Knowledge {
        let mut nodes = [None; Node::COUNT];
        registers.into_iter().for_each(|(node, value)| nodes[node as usize] = Some(value));
        Knowledge { nodes, slots: Vec::new() }
    }

    /// Whether it has the word at `address`.
    pub fn has_slot(&self, address: Value) -> bool {
        self.slots.iter().any(|slot| slot.address == address)
    }

    /// Whether the two are at one instruction of one call, and differ in SP.
    pub fn has_leaked_from(&self, other: &Knowledge) -> bool {
        let same = |node: Node| self.nodes[node as usize] == other.nodes[node as usize];
        same(Node::Pc) && same(Node::Fp) && !same(Node::Sp)
    }
}

impl<'a> Path<'a> {
    /// A path from a new block, where those with this knowledge can join. They bring the words at
    /// the `carried` addresses with them, and leave the storing of those to this path.
    pub fn from_join(
        program: &'a Program,
        region: &mut Region,
        known: &Knowledge,
        carried: &[Value],
    ) -> Self {
        let (mut nodes, cost) = (known.nodes, Cost::default());
        nodes[Node::Ts as usize]
            .get_or_insert_with(|| Base::Temporary(region.new_temporary()).plus(0));
        let values =
            Vec::from_iter(carried.iter().map(|_| Base::Temporary(region.new_temporary()).plus(0)));
        let brought = carried.iter().zip(&values).map(|(&address, &value)| Slot {
            address,
            value,
            is_unwritten: true,
        });
        let path = Path {
            program,
            block: region.new_block(),
            nodes,
            saved: known.nodes,
            slots: known.slots.iter().copied().chain(brought).collect(),
            windows: Vec::new(),
            pc_window: None,
            start: Start::new(nodes, &cost),
            cost,
        };
        let arrival = path.exit(region);
        (region.blocks[path.block].arrival, region.exits[arrival].carried) =
            (Some(arrival), values);
        path
    }

    /// Ends the path at the join `block`, which takes the words at `carried` in registers.
    pub fn join(mut self, region: &mut Region, block: usize, carried: &[Value]) {
        let load = |&address: &Value| self.load(region, address).expect("it is in the stack");
        let values = carried.iter().map(load).collect();
        self.slots.retain(|slot| !carried.contains(&slot.address));
        let exit = self.exit(region);
        region.exits[exit].carried = values;
        self.end(region, End::Join { block, exit });
    }

    pub fn knowledge(&self) -> Knowledge {
        let sp = self.register(Node::Sp);
        let is_popped = |address: Value| address.base == sp.base && address.offset > sp.offset;
        let kept =
            self.slots.iter().filter(|slot| slot.value.is_static() && !is_popped(slot.address));
        let mut slots: Vec<_> = kept.map(|&slot| Slot { is_unwritten: false, ..slot }).collect();
        slots.sort_by_key(|slot| (slot.address.base == Base::Frame, slot.address.offset));
        Knowledge { nodes: self.nodes.map(|value| value.filter(|value| value.is_static())), slots }
    }

    fn add(&self, region: &mut Region, step: Step) {
        region.blocks[self.block].steps.push(step);
    }

    fn add_load(&self, region: &mut Region, place: Place) -> Value {
        let temporary = region.new_temporary();
        self.add(region, Step::Load { temporary, place });
        Base::Temporary(temporary).plus(0)
    }

    pub fn add_compute(&self, region: &mut Region, op: Op, left: Value, right: Value) -> u32 {
        let temporary = region.new_temporary();
        self.add(region, Step::Compute { temporary, op, left, right });
        temporary
    }

    /// TS, FP, SP or PC, which always have a value.
    pub fn register(&self, node: Node) -> Value {
        self.nodes[node as usize].expect("the register is passed from region to region")
    }

    pub fn get(&mut self, region: &mut Region, node: Node) -> Value {
        let known = self.nodes[node as usize].or(live::constant(node).map(Value::number));
        known.unwrap_or_else(|| {
            let value = self.add_load(region, Place::Register(node));
            (self.nodes[node as usize], self.saved[node as usize]) = (Some(value), Some(value));
            value
        })
    }

    pub fn set(&mut self, region: &mut Region, node: Node, mut value: Value) -> Option<()> {
        match (node, value.constant()) {
            (Node::Pc | Node::U, Some(constant)) => value = Base::Control.plus(constant),
            (Node::Pc, None) => {
                self.pc_window = Some(self.check(region, value, self.program.instructions())?)
            }
            _ => {}
        }
        self.nodes[node as usize] = Some(value);
        Some(())
    }

    pub fn load(&mut self, region: &mut Region, address: Value) -> Option<Value> {
        if let Some(word) = address.constant().and_then(|address| self.program.fixed_word(address))
        {
            return Some(Value::number(word));
        }
        self.start.has_loaded = true;
        if let Some(slot) = self.slots.iter().find(|slot| slot.address == address) {
            return Some(slot.value);
        }
        // After a return FP is a computed value, but other such addresses are not of the stack.
        let is_heap = matches!(address.base, Base::Temporary(_))
            && address.base != self.register(Node::Fp).base;
        let place = self.place(region, address, self.program.readable(is_heap))?;
        let value = self.add_load(region, place);
        if address.is_in_stack() {
            self.slots.push(Slot { address, value, is_unwritten: false });
        }
        Some(value)
    }

    pub fn store(&mut self, region: &mut Region, address: Value, value: Value) -> Option<()> {
        let place = self.place(region, address, self.program.writable())?;
        self.start.is_repeatable &= !self.start.has_loaded;
        if !address.is_in_stack() {
            self.forget_stack_in_heap(region);
            self.add(region, Step::Store { place, value });
        } else if !self.slots.iter().any(|slot| (slot.address, slot.value) == (address, value)) {
            self.slots.retain(|slot| slot.address.base == address.base && slot.address != address);
            self.slots.push(Slot { address, value, is_unwritten: true });
        }
        Some(())
    }

    /// What the host gives for the `array` or `sys` in `word`.
    pub fn serve(&mut self, region: &mut Region, word: i32) -> Option<Value> {
        self.write_slots(region, |_| true);
        // `array` clears part of the heap.
        self.forget_stack_in_heap(region);
        let (exit, temporary) = (self.retreat(region)?, region.new_temporary());
        self.add(region, Step::Serve { temporary, word, ts: self.register(Node::Ts), exit });
        self.start.is_repeatable = false;
        Some(Base::Temporary(temporary).plus(0))
    }

    /// The place of `address`, once it is known to be within bounds and no store that has been put
    /// off can be to the same word under another name.
    fn place(&mut self, region: &mut Region, address: Value, bounds: Bounds) -> Option<Place> {
        if address.is_in_stack() {
            self.write_slots(region, |slot| slot.base != address.base);
            return Some(region.stack_place(address));
        }
        let stack = region.stack;
        let Some(fixed) = address.constant() else {
            self.write_slots(region, |_| bounds.overlaps(stack));
            let window = self.check(region, address, bounds)?;
            return Some(Place::Within { window, offset: address.offset });
        };
        self.write_slots(region, |_| stack.contains(fixed));
        bounds.contains(fixed).then_some(Place::Fixed(fixed))
    }

    /// Goes on only if `value` is within bounds. Gives the window that says so.
    pub fn check(&mut self, region: &mut Region, value: Value, bounds: Bounds) -> Option<usize> {
        // The fields of a record share one check.
        let is_record = bounds.floor == 0 || bounds == self.program.writable();
        let is_near = |&window: &usize| {
            let other = region.windows[window];
            is_record
                && (other.base, other.bounds) == (value.base, bounds)
                && other.low.abs_diff(value.offset) < 32
        };
        if let Some(window) = self.windows.iter().copied().find(is_near) {
            region.widen(window, value.offset);
            return Some(window);
        }
        let (exit, window) = (self.retreat(region)?, region.new_window(value, bounds));
        self.add(region, Step::Check { window, exit });
        self.windows.push(window);
        Some(window)
    }

    /// Makes those of the stores to the stack that have been put off and are now due.
    fn write_slots(&mut self, region: &mut Region, is_due: impl Fn(Value) -> bool) {
        for slot in self.slots.iter_mut().filter(|slot| slot.is_unwritten && is_due(slot.address)) {
            let place = region.stack_place(slot.address);
            region.blocks[self.block].steps.push(Step::Store { place, value: slot.value });
            slot.is_unwritten = false;
        }
    }

    /// A store to the heap may change a supervised program's stack.
    fn forget_stack_in_heap(&mut self, region: &mut Region) {
        if self.program.is_supervised {
            self.write_slots(region, |_| true);
            self.slots.clear();
        }
    }

    /// The stores that bring the stack up to date, and put in the context the registers as they
    /// were when the instruction started.
    fn pending_stores(&self, region: &mut Region) -> Vec<(Place, Value)> {
        let slots = self.slots.iter().filter(|slot| slot.is_unwritten);
        let registers = self.program.live.iter().filter_map(|&node| {
            let value = self.start.nodes[node as usize]?;
            let is_kept = node == Node::Pc
                || PASSED.contains(&node)
                || self.saved[node as usize] == Some(value);
            (!is_kept).then_some((Place::Register(node), value))
        });
        slots.map(|slot| (region.stack_place(slot.address), slot.value)).chain(registers).collect()
    }

    /// Makes the pending stores before the path splits, unless the region is lazy.
    fn write_back(&mut self, region: &mut Region) {
        if region.is_lazy {
            return;
        }
        for (place, value) in self.pending_stores(region) {
            self.add(region, Step::Store { place, value });
            if let Place::Register(node) = place {
                self.saved[node as usize] = Some(value);
            }
        }
        self.slots.iter_mut().for_each(|slot| slot.is_unwritten = false);
    }

    /// An exit to the start of the current instruction, if it is not too late for that.
    pub fn retreat(&mut self, region: &mut Region) -> Option<usize> {
        self.write_back(region);
        self.start.is_repeatable.then(|| self.exit(region))
    }

    /// An exit from here, which is between instructions.
    pub fn exit(&self, region: &mut Region) -> usize {
        let stores = self.pending_stores(region);
        let Start { nodes, cycles, opcodes, .. } = self.start;
        let value = |node: Node| nodes[node as usize].expect("the register is always known");
        let cost = Cost { cycles, opcodes: self.cost.opcodes[..opcodes].to_vec(), ..self.cost };
        region.exits.push(Exit {
            pc: value(Node::Pc),
            passed: PASSED.map(value),
            stores,
            carried: Vec::new(),
            cost,
        });
        region.exits.len() - 1
    }

    pub fn end(self, region: &mut Region, end: End) {
        region.blocks[self.block].end = Some(end);
    }

    pub fn leave(self, region: &mut Region, passage: Passage) {
        let end = End::Leave { exit: self.exit(region), window: self.pc_window, passage };
        self.end(region, end);
    }

    /// Splits the path. This one goes on where `condition` is 0, and the result where it is not.
    pub fn fork(&mut self, region: &mut Region, condition: Value) -> Self {
        self.write_back(region);
        self.windows.clear();
        let [yes, no] = [region.new_block(), region.new_block()];
        region.blocks[self.block].end = Some(End::Fork(condition, [yes, no]));
        self.block = no;
        Path { block: yes, ..self.clone() }
    }

    /// Ends an instruction, and forgets what does not outlive it.
    pub fn finish_instruction(&mut self) {
        let nodes = std::mem::replace(&mut self.nodes, [None; Node::COUNT]);
        for &node in &self.program.live {
            self.nodes[node as usize] = nodes[node as usize];
        }
        self.cost.instructions += 1;
        self.start = Start::new(self.nodes, &self.cost);
    }
}
