//! What code reads and writes, and so which statements may change places.
//!
//! This assumes four things of the original, which are true of all in `nut-src/`:
//!
//! 1. It does not fault.
//! 2. It keeps within its blocks, and cares where they lie only if it calls `(new 0)` or ignores what
//!    `new` gives.
//! 3. It reaches a field of a record by one offset, or else by offset 0 or a computed one.
//! 4. Its processes share nothing between one call that switches interrupts and the next.

use super::tree::{Function, Program, Tree, Variable};
use nut_vm::ncode::Op;
use nut_vm::system::{ERROR_BYTE, EXIT, HALT, PRINT_BYTE, PRINT_NUMBER, READ};
use std::collections::{BTreeMap, BTreeSet};

/// Something that code may read or write.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Variable(Variable),
    /// A word, with the variable that points at its block and its offset there, if they are known.
    Word(Option<Variable>, Option<i32>),
    /// Where blocks lie. To take one only reads this.
    Heap,
    /// Input and output.
    World,
    /// Whether the run goes on.
    Life,
    /// All that another process or the host could touch.
    Shared,
}

#[derive(Clone, Default, PartialEq)]
struct Effects {
    reads: BTreeSet<Place>,
    writes: BTreeSet<Place>,
    /// The globals that it adds a constant to. Two such additions may come in either order.
    counts: BTreeSet<Place>,
}

/// What a call of each function does.
pub struct Summaries {
    effects: BTreeMap<i32, Effects>,
    /// The functions that give a block which they have just taken.
    makers: BTreeSet<i32>,
}

impl Summaries {
    pub fn new(program: &Program) -> Summaries {
        let mut summaries = Summaries { effects: BTreeMap::new(), makers: BTreeSet::new() };
        loop {
            let is_maker =
                |it: &&Function| summaries.is_fresh(&it.body, &summaries.fresh_locals(it));
            let makers =
                BTreeSet::from_iter(program.iter().filter(|it| is_maker(&it.1)).map(|it| *it.0));
            if std::mem::replace(&mut summaries.makers, makers) == summaries.makers {
                break;
            }
        }
        loop {
            let mut is_settled = true;
            for (&number, function) in program {
                let effects = summaries.seen_outside(function);
                is_settled &= summaries.effects.get(&number) == Some(&effects);
                summaries.effects.insert(number, effects);
            }
            if is_settled {
                return summaries;
            }
        }
    }

    fn is_fresh(&self, tree: &Tree, locals: &BTreeSet<i32>) -> bool {
        match tree.op {
            Op::New => tree.operands[0].constant() != Some(0),
            Op::Call => self.makers.contains(&tree.argument),
            Op::Get => locals.contains(&tree.argument),
            Op::Do => tree.operands.last().is_some_and(|last| self.is_fresh(last, locals)),
            _ => false,
        }
    }

    /// The locals that only ever hold a block which the function has taken itself.
    fn fresh_locals(&self, function: &Function) -> BTreeSet<i32> {
        let mut locals = BTreeSet::from_iter(1..=function.frame - function.arity);
        function.body.walk(true, &mut |tree, _| {
            if tree.op == Op::Put && !self.is_fresh(&tree.operands[0], &BTreeSet::new()) {
                locals.remove(&tree.argument);
            }
        });
        locals
    }

    fn seen_outside(&self, function: &Function) -> Effects {
        let (fresh, effects) = (self.fresh_locals(function), self.effects_of(&function.body, true));
        let [reads, writes] = [effects.reads, effects.writes].map(|places| {
            BTreeSet::from_iter(places.into_iter().filter_map(|place| match place {
                Place::Variable(Variable::Local(_)) => None,
                Place::Word(Some(Variable::Local(local)), _) if fresh.contains(&local) => None,
                Place::Word(Some(Variable::Local(local)), offset) => {
                    Some(Place::Word(function.argument_in(local).map(Variable::Argument), offset))
                }
                Place::Word(_, offset) => Some(Place::Word(None, offset)),
                _ => Some(place),
            }))
        });
        Effects { reads, writes, counts: effects.counts }
    }

    fn effects_of(&self, tree: &Tree, is_used: bool) -> Effects {
        let mut effects = Effects::default();
        self.gather(tree, is_used, &mut effects);
        effects
    }

    fn gather(&self, tree: &Tree, is_used: bool, effects: &mut Effects) {
        let (Effects { reads, writes, counts }, argument) = (&mut *effects, tree.argument);
        let variable = tree.variable();
        let (place, first) = (Place::Variable(variable), tree.operands.first());
        let is_count = |sum: &Tree| {
            matches!(&sum.operands[..], [old, step] if sum.op == Op::Add
                && (old.op, old.argument, step.op) == (Op::Ld, argument, Op::Lit))
        };
        match tree.op {
            Op::St if !is_used && first.is_some_and(is_count) => {
                counts.insert(place);
                return;
            }
            Op::Get | Op::Ld => _ = reads.insert(place),
            Op::Put | Op::St => _ = writes.insert(place),
            Op::Ldx | Op::Ldy | Op::Stx | Op::Sty => {
                reads.insert(place);
                let word = Place::Word(Some(variable), first.and_then(Tree::constant));
                if matches!(tree.op, Op::Ldx | Op::Ldy) { reads } else { writes }.insert(word);
            }
            Op::New if is_used && first.and_then(Tree::constant) != Some(0) => {
                _ = reads.insert(Place::Heap)
            }
            Op::New => _ = writes.insert(Place::Heap),
            Op::Sys => writes.extend(match argument {
                PRINT_NUMBER | PRINT_BYTE | ERROR_BYTE | READ => &[Place::World][..],
                HALT | EXIT => &[Place::World, Place::Life],
                _ => &[Place::Shared],
            }),
            Op::Call => self.effects.get(&argument).into_iter().for_each(|callee| {
                reads.extend(callee.reads.iter().filter_map(|&it| self.at_call(tree, it)));
                writes.extend(callee.writes.iter().filter_map(|&it| self.at_call(tree, it)));
                counts.extend(&callee.counts);
            }),
            _ => {}
        }
        for (index, operand) in tree.operands.iter().enumerate() {
            self.gather(operand, tree.uses(index, is_used), effects);
        }
    }

    /// What the callee's `place` is to the function that makes `call`. A block just taken is nothing to it.
    fn at_call(&self, call: &Tree, place: Place) -> Option<Place> {
        let Place::Word(Some(Variable::Argument(index)), offset) = place else {
            return Some(place);
        };
        let argument = &call.operands[index];
        if matches!(argument.op, Op::Get | Op::Ld) {
            let variable = argument.variable();
            return Some(Place::Word(Some(variable), offset));
        }
        (!self.is_fresh(argument, &BTreeSet::new())).then_some(Place::Word(None, offset))
    }

    fn overlap(a: Place, b: Place) -> bool {
        match (a, b) {
            (Place::Shared, place) | (place, Place::Shared) => {
                !matches!(place, Place::Variable(Variable::Local(_)))
            }
            // If either statement changes the variable, they clash over that.
            (Place::Word(x, Some(i)), Place::Word(y, Some(j))) => {
                i == j || (i == 0 || j == 0) && (x.is_none() || x != y)
            }
            (Place::Word(..), Place::Word(..)) => true,
            _ => a == b,
        }
    }

    /// Whether `second` may as well come before `first`.
    pub fn commute(&self, first: &Tree, second: &Tree, are_used: bool) -> bool {
        let (a, b) = (self.effects_of(first, are_used), self.effects_of(second, are_used));
        let meet = |these: &BTreeSet<Place>, those: &BTreeSet<Place>| {
            these.iter().any(|this| those.iter().any(|&that| Self::overlap(*this, that)))
        };
        let disturbs = |a: &Effects, b: &Effects| {
            [&b.reads, &b.writes, &b.counts].into_iter().any(|places| meet(&a.writes, places))
                || meet(&a.counts, &b.reads)
        };
        // The first may end the run just where the second would fault.
        let memory = BTreeSet::from([Place::Word(None, None)]);
        let is_guard = a.writes.contains(&Place::Life)
            && (meet(&b.reads, &memory) || meet(&b.writes, &memory));
        !is_guard && !disturbs(&a, &b) && !disturbs(&b, &a)
    }
}
