//! Turns one microword into operations on slots: its wires settle, memory is used, every register
//! is loaded at once, and the choice of the next word sees the new values.

use super::Design;
use super::ops::{Action, Block, Exit, Formula, OPERATION_TEMPORARIES, Op, Slot, WORD_TEMPORARIES};
use crate::description::expression::{Expression, Operator, Transfer};
use crate::{Description, Kind};
use std::collections::{BTreeMap, HashMap};

/// The slot of each constant.
pub(super) type Constants = BTreeMap<i32, Slot>;

pub(super) struct Settler<'a> {
    description: &'a Description,
    constants: &'a mut Constants,
    transfers: Vec<&'a Transfer>,
    ops: Vec<Op>,
    /// Where the wires and fields that have been worked out are.
    known: HashMap<usize, Slot>,
    free: Slot,
}

impl<'a> Settler<'a> {
    fn new(description: &'a Description, constants: &'a mut Constants, free: Slot) -> Self {
        let (transfers, ops, known) = Default::default();
        Settler { description, constants, transfers, ops, known, free }
    }

    /// An opcode's `operation`. Whoever asks for it has left each node's value in its own slot.
    pub fn operation(
        description: &'a Description,
        operation: &Expression,
        constants: &'a mut Constants,
    ) -> Formula {
        let mut settler = Settler::new(description, constants, OPERATION_TEMPORARIES);
        settler.known.extend(operation.nodes().map(|node| (node, node as Slot)));
        Formula { result: settler.emit(operation), ops: settler.ops }
    }

    /// The word at `address`. The wires that are `kept` get their values in their own slots.
    pub fn word(
        design: &'a Design,
        address: usize,
        kept: &[bool],
        constants: &'a mut Constants,
    ) -> Block {
        let (description, word) = (&design.description, &design.words[address]);
        let mut settler = Settler::new(description, constants, WORD_TEMPORARIES);
        settler.transfers.extend(design.transfers(word));
        for &wire in &description.order {
            let can_fault = settler.driver(wire).is_some_and(|driver| {
                driver.uses_memory() || driver.expressions().into_iter().any(Expression::can_fault)
            });
            if kept[wire] {
                settler.store(wire);
            } else if can_fault {
                settler.node(wire);
            }
        }
        let loads = settler.load();
        let mut exit = settler.choose();
        for load in loads.into_iter().rev() {
            settler.load_directly(load, &mut exit);
        }
        let traps = settler.transfers.contains(&&Transfer::Trap);
        Block { ops: settler.ops, cycles: 1, exit, traps, last: address, next: word.next }
    }

    fn push(&mut self, action: Action, to: Slot, a: Slot, b: Slot) -> Slot {
        self.ops.push(Op { action, to, a, b, later: 0 });
        to
    }

    fn temporary(&mut self) -> Slot {
        self.free += 1;
        self.free - 1
    }

    fn compute(&mut self, action: Action, a: Slot, b: Slot) -> Slot {
        let to = self.temporary();
        self.push(action, to, a, b)
    }

    fn constant(&mut self, value: i32) -> Slot {
        let slot = Slot::MAX - self.constants.len() as Slot;
        *self.constants.entry(value).or_insert(slot)
    }

    fn driver(&self, node: usize) -> Option<&'a Transfer> {
        self.transfers.iter().copied().find(|transfer| transfer.destination() == Some(node))
    }

    /// Where the value of `node` is, once it has been worked out.
    fn node(&mut self, node: usize) -> Slot {
        let description = self.description;
        if description.nodes[node].kind == Kind::Register {
            return node as Slot;
        } else if let Some(&slot) = self.known.get(&node) {
            return slot;
        }
        let slot = match (self.driver(node), &description.nodes[node].value) {
            (Some(driver), _) => self.source(driver),
            (None, Some(value)) => self.value(value),
            (None, None) => node as Slot,
        };
        self.known.insert(node, slot);
        slot
    }

    /// Leaves the value of `node` in its own slot.
    fn store(&mut self, node: usize) {
        let slot = self.node(node);
        if slot != node as Slot {
            self.push(Action::Move, node as Slot, slot, slot);
            self.known.insert(node, node as Slot);
        }
    }

    /// The word that a `Set` or a `Read` delivers.
    fn source(&mut self, transfer: &Transfer) -> Slot {
        let slot = self.value(transfer.expressions()[0]);
        if transfer.uses_memory() { self.compute(Action::Read, slot, slot) } else { slot }
    }

    /// Nodes are worked out first, so that none is known only within one arm of a choice.
    fn value(&mut self, expression: &Expression) -> Slot {
        let description = self.description;
        description.inputs(expression).into_iter().for_each(|node| _ = self.node(node));
        if expression.operates() {
            description.operations().flat_map(|it| it.1.nodes()).for_each(|node| self.store(node));
        }
        self.emit(expression)
    }

    fn emit(&mut self, expression: &Expression) -> Slot {
        let (action, a) = match *expression {
            Expression::Number(value) => return self.constant(value),
            Expression::Node(node) => return self.node(node),
            Expression::Element(file, ref index) => {
                (Action::ReadFile(file as u16), self.emit(index))
            }
            Expression::Bits { node, high, low, is_signed } => {
                let action = if is_signed { Action::Signed } else { Action::Unsigned };
                (action(31 - high, 31 - high + low), self.node(node))
            }
            Expression::Binary(operator, ref a, ref b) => {
                let action = match operator {
                    Operator::Add => Action::Add,
                    Operator::Subtract => Action::Subtract,
                    _ => Action::Binary(operator),
                };
                let (a, b) = (self.emit(a), self.emit(b));
                return self.compute(action, a, b);
            }
            Expression::Choice(ref three) => return self.choice(three),
            Expression::Operation => {
                (Action::Operate, self.node(self.description.required("opcode")))
            }
        };
        self.compute(action, a, a)
    }

    /// Only the arm that is chosen runs, so the other cannot divide by zero.
    fn choice(&mut self, [test, yes, no]: &[Expression; 3]) -> Slot {
        let (test, never, to) = (self.emit(test), self.constant(0), self.temporary());
        let mut arm = |value, unless, extra| {
            let skip = self.ops.len();
            self.push(Action::SkipUnless(0), unless, unless, unless);
            let slot = self.emit(value);
            self.push(Action::Move, to, slot, slot);
            self.ops[skip].action = Action::SkipUnless((self.ops.len() - skip - 1 + extra) as u16);
        };
        arm(yes, test, 1);
        arm(no, never, 0);
        to
    }

    /// `slot`, or a copy if it is a register that this word may load.
    fn preserved(&mut self, slot: Slot) -> Slot {
        let node = usize::from(slot);
        let is_register =
            self.description.nodes.get(node).is_some_and(|it| it.kind == Kind::Register);
        let loads = |transfer: &&Transfer| match **transfer {
            Transfer::SetElement(file, ..) => self.description.files[file].nodes.contains(&node),
            _ => transfer.destination() == Some(node),
        };
        let is_loaded = is_register && self.transfers.iter().any(loads);
        if is_loaded { self.compute(Action::Move, slot, slot) } else { slot }
    }

    /// Writes memory and loads the registers. Gives the indexes of the operations that load.
    fn load(&mut self) -> std::ops::Range<usize> {
        let (description, mut loads) = (self.description, Vec::new());
        for transfer in self.transfers.clone() {
            match *transfer {
                Transfer::Set(to, _) | Transfer::Read(to, _)
                    if description.nodes[to].kind == Kind::Register =>
                {
                    let (mut slot, bits) =
                        (self.source(transfer), description.nodes[to].bits as u8);
                    if bits < 32 {
                        slot = self.compute(Action::Unsigned(32 - bits, 32 - bits), slot, slot);
                    }
                    let slot = self.preserved(slot);
                    loads.push((Action::Move, to as Slot, slot, slot));
                }
                Transfer::SetElement(file, ref index, ref value) => {
                    let [index, value] = [index, value].map(|expression| {
                        let slot = self.value(expression);
                        self.preserved(slot)
                    });
                    loads.push((Action::WriteFile(file as u16), index, index, value));
                }
                Transfer::Write(ref address, ref value) => {
                    let (address, value) = (self.value(address), self.value(value));
                    self.push(Action::Write, address, address, value);
                }
                Transfer::Branch(ref test) | Transfer::Skip(ref test, _) => {
                    for wire in test.nodes().filter(|&it| description.nodes[it].kind == Kind::Wire)
                    {
                        let slot = self.node(wire);
                        let slot = self.preserved(slot);
                        self.known.insert(wire, slot);
                    }
                }
                _ => {}
            }
        }
        let first = self.ops.len();
        loads.into_iter().for_each(|(action, to, a, b)| _ = self.push(action, to, a, b));
        self.known.retain(|&node, _| description.nodes[node].kind == Kind::Wire);
        first..self.ops.len()
    }

    fn choose(&mut self) -> Exit {
        let description = self.description;
        match self.transfers.iter().copied().find(|transfer| transfer.chooses_next()) {
            Some(Transfer::Branch(Expression::Binary(Operator::Unequal, test, zero)))
                if **zero == Expression::Number(0) =>
            {
                Exit::Branch(self.value(test))
            }
            Some(Transfer::Branch(test)) => Exit::Branch(self.value(test)),
            Some(Transfer::Skip(count, most)) => Exit::Skip(self.value(count), *most),
            Some(_) => {
                let opcode = self.node(description.required("opcode"));
                let split = description.split.as_ref().map(|split| self.node(split.field));
                Exit::Decode(opcode, split.unwrap_or(opcode))
            }
            None => Exit::Go,
        }
    }

    /// Drops the move at index `load`, if the operation that makes its value can write the register
    /// itself. A fault must find the registers unchanged, so none may come between the two.
    fn load_directly(&mut self, load: usize, exit: &mut Exit) {
        let Op { action, to: register, a: temporary, .. } = self.ops[load];
        let in_file = self.description.files.iter().any(|it| it.nodes.contains(&register.into()));
        let mut makers = (0..load).filter(|&index| self.ops[index].to == temporary);
        let is_temporary = (WORD_TEMPORARIES..self.free).contains(&temporary);
        let (Some(maker), None) = (makers.next(), makers.next()) else { return };
        let interferes = |op: &Op| match op.action {
            Action::Read | Action::Write | Action::Operate => true,
            Action::Binary(operator) if operator.divides() => true,
            _ => op.a == register || op.b == register,
        };
        if action != Action::Move
            || in_file
            || !is_temporary
            || self.ops[maker + 1..load].iter().any(interferes)
        {
            return;
        }
        self.ops.remove(load);
        let operands = self.ops.iter_mut().flat_map(|op| [&mut op.to, &mut op.a, &mut op.b]);
        let tested = match exit {
            Exit::Go => Vec::new(),
            Exit::Branch(slot) | Exit::Skip(slot, _) => vec![slot],
            Exit::Decode(opcode, split) => vec![opcode, split],
        };
        operands.chain(tested).filter(|slot| **slot == temporary).for_each(|slot| *slot = register);
    }
}
