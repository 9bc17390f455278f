//! Flattens N-code trees into steps. An expression is known by the cell that holds its atom.

use super::step::{Kind, Program, Step};
use crate::ncode::{self, Op};
use crate::{NObject, limits};
use std::collections::HashMap;

/// What is wanted of an expression.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Effect,
    Into(u16),
    Return,
}

/// A kind of step, and its form with a constant if it has one.
type Kinds = (Kind, Option<Kind>);

#[derive(Clone, Copy)]
struct Expression {
    cell: usize,
    op: Op,
    argument: u32,
}

struct Flattener<'a> {
    code: &'a [i32],
    program: Program,
    /// Instructions that are counted but not yet charged to a step.
    uncharged: u8,
    cell: usize,
    frame: u16,
    /// The first register that holds nothing.
    free: u16,
}

/// The flat form of `object`, for any number of runs.
pub fn flatten(object: &NObject) -> Program {
    limits::with_deep_stack(|| flatten_functions(object))
}

fn flatten_functions(object: &NObject) -> Program {
    let (code, program, cell) = (&object.code[..], Program::default(), object.main as usize);
    let mut f = Flattener { code, program, uncharged: 0, cell, frame: 0, free: 0 };
    f.emit(Kind::Call, [0, 1, 0], object.main as i32);
    f.emit(Kind::End, [0; 3], 0);
    let mut entries = HashMap::new();
    for function in object.functions() {
        entries.insert(function as i32, f.program.steps.len() as u32);
        let (arity, frame) = object.header(function);
        (f.cell, f.frame, f.free) = (function as usize, frame as u16, frame as u16 + 1);
        if frame > arity {
            f.emit(Kind::Clear, [arity as u16 + 1, f.free, 0], 0);
        }
        f.expression(f.operands(function as usize)[0], Goal::Return);
    }
    for call in f.program.steps.iter_mut().filter(|step| step.kind == Kind::Call) {
        call.target = entries[&call.k];
    }
    f.program
}

impl Flattener<'_> {
    fn operands(&self, cell: usize) -> Vec<Expression> {
        let next = |&cell: &usize| Some(self.code[cell + 1] as usize).filter(|&link| link != 0);
        let operand = |cell: usize| {
            let cell = if self.code[cell] < 0 { cell } else { self.code[cell] as usize };
            let (op, argument) = ncode::as_atom(self.code[cell]).expect("the object is checked");
            Expression { cell, op, argument }
        };
        std::iter::successors(next(&cell), next).map(operand).collect()
    }

    fn operands_of(&self, e: Expression) -> Vec<Expression> {
        if *e.op.operands().end() == 0 { Vec::new() } else { self.operands(e.cell) }
    }

    /// Whether `e` may set a local. It looks only so deep, to stay linear.
    fn may_assign(&self, e: Expression, depth: u32) -> bool {
        let inner = |&operand: &Expression| depth == 0 || self.may_assign(operand, depth - 1);
        e.op == Op::Put || self.operands_of(e).iter().any(inner)
    }

    fn count(&mut self, op: Op) {
        if self.uncharged == u8::MAX {
            self.emit(Kind::Nothing, [0; 3], 0);
        }
        self.uncharged += 1;
        self.program.ops.push(op);
    }

    fn emit(&mut self, kind: Kind, [a, b, c]: [u16; 3], k: i32) -> usize {
        let weight = std::mem::take(&mut self.uncharged);
        self.program.steps.push(Step { kind, weight, a, b, c, k, target: 0 });
        self.program.cells.push(self.cell as u32);
        self.program.steps.len() - 1
    }

    /// Makes the next step the target of `jumps`, and gives its index.
    fn land(&mut self, jumps: &[usize]) -> u32 {
        if self.uncharged > 0 {
            self.emit(Kind::Nothing, [0; 3], 0);
        }
        let here = self.program.steps.len() as u32;
        jumps.iter().for_each(|&jump| self.program.steps[jump].target = here);
        here
    }

    fn temporary(&mut self) -> u16 {
        if self.free == u16::MAX {
            self.emit(Kind::Overflow, [0; 3], 0);
        }
        self.free = self.free.saturating_add(1);
        self.free - 1
    }

    /// A register with the value of `e` that stays good while `later` are evaluated.
    fn register(&mut self, e: Expression, later: &[Expression]) -> u16 {
        if e.op == Op::Get {
            self.count(Op::Get);
            return self.variable(e, later);
        }
        let register = self.temporary();
        self.expression(e, Goal::Into(register));
        register
    }

    /// The same for the local or global that `e` names.
    fn variable(&mut self, e: Expression, later: &[Expression]) -> u16 {
        let is_local = e.op.argument() == ncode::Argument::Local;
        if is_local && !later.iter().any(|&operand| self.may_assign(operand, 4)) {
            return self.local(e);
        }
        let copy = self.temporary();
        match is_local {
            true => self.emit(Kind::Move, [copy, self.local(e), 0], 0),
            false => self.emit(Kind::Global, [copy, 0, 0], self.address(e)),
        };
        copy
    }

    fn local(&self, e: Expression) -> u16 {
        self.frame + 1 - e.argument as u16
    }

    fn address(&self, e: Expression) -> i32 {
        (self.code.len() + e.argument as usize) as i32
    }

    /// The right operand of a step, as a constant if `e` is one and `kinds` has a form for that.
    fn right(&mut self, e: Expression, later: &[Expression], kinds: Kinds) -> (Kind, u16, i32) {
        match kinds {
            (_, Some(with_k)) if e.op == Op::Lit => {
                self.count(Op::Lit);
                (with_k, 0, e.argument as i32)
            }
            (kind, _) => (kind, self.register(e, later), 0),
        }
    }

    /// Meets `goal` with a step that leaves a value in its register `a`.
    fn produce(&mut self, goal: Goal, kind: Kind, [b, c]: [u16; 2], k: i32) {
        let a = if let Goal::Into(register) = goal { register } else { self.temporary() };
        self.emit(kind, [a, b, c], k);
        self.deliver(goal, a);
    }

    /// Meets `goal` with the value in `register`.
    fn deliver(&mut self, goal: Goal, register: u16) {
        match goal {
            Goal::Into(to) if to != register => _ = self.emit(Kind::Move, [to, register, 0], 0),
            Goal::Return => _ = self.emit(Kind::Return, [register, 0, 0], 0),
            _ => {}
        }
    }

    fn constant(&mut self, goal: Goal, value: i32) {
        if goal != Goal::Effect {
            self.produce(goal, Kind::Constant, [0, 0], value);
        }
    }

    fn expression(&mut self, e: Expression, goal: Goal) {
        let outer = (std::mem::replace(&mut self.cell, e.cell), self.free);
        self.count(e.op);
        match (e.op, &self.operands_of(e)[..]) {
            (Op::Lit, _) => self.constant(goal, e.argument as i32),
            (Op::Str, _) => self.constant(goal, self.address(e)),
            (Op::Get, _) => self.deliver(goal, self.local(e)),
            (Op::Ld, _) => self.produce(goal, Kind::Global, [0, 0], self.address(e)),
            (Op::Put, &[value]) => {
                self.expression(value, Goal::Into(self.local(e)));
                self.deliver(goal, self.local(e));
            }
            (Op::St, &[value]) => {
                let value = self.register(value, &[]);
                self.emit(Kind::SetGlobal, [value, 0, 0], self.address(e));
                self.deliver(goal, value);
            }
            (Op::Ldx | Op::Ldy, &[index]) => {
                let base = self.variable(e, &[index]);
                let (kind, index, k) = self.right(index, &[], (Kind::Load, Some(Kind::LoadK)));
                self.produce(goal, kind, [base, index], k);
            }
            (Op::Stx | Op::Sty, &[index, value]) => {
                let base = self.variable(e, &[index, value]);
                let (kind, index, k) =
                    self.right(index, &[value], (Kind::Store, Some(Kind::StoreK)));
                let value = self.register(value, &[]);
                self.emit(kind, [value, base, index], k);
                self.deliver(goal, value);
            }
            (Op::New | Op::Sys, operands) => {
                let argument = operands.iter().fold(0, |_, &operand| self.register(operand, &[]));
                let kind = if e.op == Op::New { Kind::New } else { Kind::System };
                self.produce(goal, kind, [argument, 0], e.argument as i32);
            }
            (Op::Call, arguments) => {
                let frame = self.temporary();
                for &argument in arguments {
                    let formal = self.temporary();
                    self.expression(argument, Goal::Into(formal));
                }
                self.produce(goal, Kind::Call, [frame, 0], e.argument as i32);
            }
            (Op::Do, []) => self.constant(goal, 0),
            (Op::Do, [effects @ .., last]) => {
                effects.iter().for_each(|&effect| self.expression(effect, Goal::Effect));
                self.expression(*last, goal);
            }
            (Op::If, &[test, then, ref otherwise @ ..]) => self.choice(test, then, otherwise, goal),
            (Op::While, &[test, body]) => self.repetition(test, body, goal),
            (_, operands) => self.binary(e.op, operands[0], operands[1], goal),
        }
        (self.cell, self.free) = outer;
    }

    fn binary(&mut self, op: Op, left: Expression, right: Expression, goal: Goal) {
        let kinds = match op {
            Op::Add => (Kind::Add, Some(Kind::AddK)),
            Op::Sub => (Kind::Sub, Some(Kind::AddK)),
            Op::Mul => (Kind::Mul, Some(Kind::MulK)),
            Op::Band => (Kind::And, Some(Kind::AndK)),
            Op::Shr => (Kind::Shr, Some(Kind::ShrK)),
            Op::Div => (Kind::Div, None),
            Op::Mod => (Kind::Mod, None),
            Op::Bor => (Kind::Or, None),
            Op::Bxor => (Kind::Xor, None),
            Op::Shl => (Kind::Shl, None),
            Op::Eq => (Kind::Equal, None),
            _ => (Kind::Less, None),
        };
        let b = self.register(left, &[right]);
        let (kind, c, k) = self.right(right, &[], kinds);
        let registers = if op == Op::Gt { [c, b] } else { [b, c] };
        self.produce(goal, kind, registers, if op == Op::Sub { -k } else { k });
    }

    fn choice(&mut self, test: Expression, then: Expression, otherwise: &[Expression], goal: Goal) {
        let mut jumps = self.branch(test, false);
        self.expression(then, goal);
        if goal != Goal::Effect || !otherwise.is_empty() {
            let over = (goal != Goal::Return).then(|| self.emit(Kind::Jump, [0; 3], 0));
            self.land(&jumps);
            match otherwise.first() {
                Some(&otherwise) => self.expression(otherwise, goal),
                None => self.constant(goal, 0),
            }
            jumps = Vec::from_iter(over);
        }
        self.land(&jumps);
    }

    fn repetition(&mut self, test: Expression, body: Expression, goal: Goal) {
        let value = self.temporary();
        let keep = if goal == Goal::Effect { goal } else { Goal::Into(value) };
        self.constant(keep, 0);
        let enter = self.emit(Kind::Jump, [0; 3], 0);
        let top = self.land(&[]);
        self.expression(body, keep);
        self.land(&[enter]);
        for jump in self.branch(test, true) {
            self.program.steps[jump].target = top;
        }
        self.deliver(goal, value);
    }

    /// Evaluates `test`, and gives the jumps that are taken when its truth is `sense`.
    fn branch(&mut self, test: Expression, sense: bool) -> Vec<usize> {
        let free = self.free;
        let equal = |sense| if sense { Kind::IfEqual } else { Kind::IfUnequal };
        let equal_k = |sense| if sense { Kind::IfEqualK } else { Kind::IfUnequalK };
        let less = |sense| if sense { Kind::IfLess } else { Kind::IfNotLess };
        let less_k = |sense| Some(if sense { Kind::IfLessK } else { Kind::IfNotLessK });
        let (kind, [b, c], k) = match (test.op, &self.operands_of(test)[..]) {
            (Op::Lit, _) => {
                self.count(Op::Lit);
                let is_taken = (test.argument != 0) == sense;
                return Vec::from_iter(is_taken.then(|| self.emit(Kind::Jump, [0; 3], 0)));
            }
            // The logic macros expand to these.
            (Op::If, &[inner, then, otherwise]) => {
                self.count(Op::If);
                let skip = self.branch(inner, false);
                let mut jumps = self.branch(then, sense);
                let over = self.emit(Kind::Jump, [0; 3], 0);
                self.land(&skip);
                jumps.extend(self.branch(otherwise, sense));
                self.land(&[over]);
                return jumps;
            }
            (Op::Eq | Op::Lt | Op::Gt, &[left, right]) => {
                self.count(test.op);
                let b = self.register(left, &[right]);
                let kinds = match test.op {
                    Op::Eq => (equal(sense), Some(equal_k(sense))),
                    op => (less(sense), less_k(sense == (op == Op::Lt))),
                };
                match self.right(right, &[], kinds) {
                    // b > k is not b < k + 1, and b > c is c < b.
                    (kind, c, k) if test.op != Op::Gt => (kind, [b, c], k),
                    (kind, c, k) if right.op == Op::Lit => (kind, [b, c], k + 1),
                    (kind, c, k) => (kind, [c, b], k),
                }
            }
            _ => (equal_k(!sense), [self.register(test, &[]), 0], 0),
        };
        self.free = free;
        vec![self.emit(kind, [0, b, c], k)]
    }
}
