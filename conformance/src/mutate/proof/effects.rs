//! What code reads and writes, and so which statements may change places.
//!
//! This assumes four things of the original:
//!
//! 1. It does not fault, and a check that ends the run guards only code that touches what the check does.
//! 2. A pointer comes before what is added to it, and stays within its block. The program cares where
//!    blocks lie only if it calls `(new 0)` or ignores what `new` gives.
//! 3. No word goes by the names of two fields, and none of a string by any.
//! 4. Its processes share nothing between one call that switches interrupts and the next.

use super::blocks::{Pointers, Targets};
use super::fields::{is_field, may_be_one};
use super::tree::{Function, Program, Tree, Variable};
use nut_vm::ncode::Op;
use nut_vm::system::{
    BAD_HANDLE, ERROR_BYTE, EXIT, FILE_ANSWER, FILE_REQUEST, HALT, PRINT_BYTE, PRINT_NUMBER, READ,
};
use std::collections::{BTreeSet, HashMap};

/// Something that code may read or write.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Variable(Variable),
    /// A word, with the variable that is its base, if that is known.
    Word(Option<Variable>, Access),
    /// Where blocks lie. To take one only reads this.
    Heap,
    /// Input and output.
    World,
    /// Whether the run goes on.
    Life,
    /// All that another process or the host could touch.
    Shared,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Access {
    /// Where the base may point, among the `targets`.
    targets: usize,
    offset: Option<i32>,
}

#[derive(Clone, Default, PartialEq)]
struct Effects {
    reads: BTreeSet<Place>,
    writes: BTreeSet<Place>,
    /// The globals that it adds a constant to. Two such additions may come in either order.
    counts: BTreeSet<Place>,
    /// What it reads only on its way to the end of the run, where no write but output matters.
    last_reads: BTreeSet<Place>,
}

/// What a call of each instance of a function does.
pub struct Summaries {
    pointers: Pointers,
    effects: Vec<Effects>,
    /// The functions that give a block which they have just taken.
    makers: BTreeSet<i32>,
    /// Those that never return.
    enders: BTreeSet<i32>,
    /// All that bases have, each once.
    targets: Vec<Targets>,
    numbers: HashMap<Targets, usize>,
}

impl Summaries {
    pub fn new(program: &Program, entries: &BTreeSet<i32>) -> Summaries {
        let (pointers, (makers, enders, targets, numbers)) =
            (Pointers::new(program, entries), Default::default());
        let effects = vec![Effects::default(); pointers.instances.len()];
        let mut summaries = Summaries { pointers, effects, makers, enders, targets, numbers };
        for targets in summaries.pointers.all() {
            summaries.numbers.entry(targets.clone()).or_insert_with(|| {
                summaries.targets.push(targets.clone());
                summaries.targets.len() - 1
            });
        }
        loop {
            let is_maker =
                |it: &&Function| summaries.is_fresh(&it.body, &summaries.fresh_locals(it));
            let makers =
                BTreeSet::from_iter(program.iter().filter(|it| is_maker(&it.1)).map(|it| *it.0));
            if std::mem::replace(&mut summaries.makers, makers) == summaries.makers {
                break;
            }
        }
        while let Some((&number, _)) =
            program.iter().find(|it| !summaries.enders.contains(it.0) && summaries.ends(&it.1.body))
        {
            summaries.enders.insert(number);
        }
        let mut stale = BTreeSet::from_iter(0..summaries.effects.len());
        let mut callers = vec![Vec::new(); stale.len()];
        for (caller, instance) in summaries.pointers.instances.iter().enumerate() {
            instance.callees.values().for_each(|&callee| callers[callee].push(caller));
        }
        // A callee's instance mostly comes after its caller's.
        while let Some(instance) = stale.pop_last() {
            let function = &program[&summaries.pointers.instances[instance].function];
            let effects = summaries.seen_outside(function, instance);
            if effects != summaries.effects[instance] {
                summaries.effects[instance] = effects;
                stale.extend(&callers[instance]);
            }
        }
        summaries
    }

    /// Whether `tree` surely ends the run.
    fn ends(&self, tree: &Tree) -> bool {
        match tree.op {
            Op::Sys => matches!(tree.argument, HALT | EXIT),
            Op::Call => self.enders.contains(&tree.argument),
            Op::Do => tree.operands.iter().any(|operand| self.ends(operand)),
            _ => false,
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

    fn seen_outside(&self, function: &Function, instance: usize) -> Effects {
        let (fresh, effects) =
            (self.fresh_locals(function), self.effects_of(&function.body, instance, true));
        let [reads, writes, last_reads] =
            [effects.reads, effects.writes, effects.last_reads].map(|places| {
                BTreeSet::from_iter(places.into_iter().filter_map(|place| match place {
                    Place::Variable(Variable::Local(_)) => None,
                    Place::Word(Some(Variable::Local(local)), _) if fresh.contains(&local) => None,
                    Place::Word(Some(Variable::Local(local)), access) => Some(Place::Word(
                        function.argument_in(local).map(Variable::Argument),
                        access,
                    )),
                    Place::Word(_, access) => Some(Place::Word(None, access)),
                    _ => Some(place),
                }))
            });
        Effects { reads, writes, last_reads, counts: effects.counts }
    }

    fn effects_of(&self, tree: &Tree, instance: usize, is_used: bool) -> Effects {
        let mut effects = Effects::default();
        self.gather(tree, instance, is_used, &mut effects);
        effects
    }

    fn gather(&self, tree: &Tree, instance: usize, is_used: bool, effects: &mut Effects) {
        if !self.ends(tree) {
            return self.gather_all(tree, instance, is_used, effects);
        }
        let mut last = Effects::default();
        self.gather_all(tree, instance, is_used, &mut last);
        effects.last_reads.extend([last.reads, last.counts, last.last_reads].into_iter().flatten());
        effects.writes.extend(
            [Place::World, Place::Life].into_iter().chain(last.writes.take(&Place::Shared)),
        );
    }

    fn gather_all(&self, tree: &Tree, instance: usize, is_used: bool, effects: &mut Effects) {
        let (Effects { reads, writes, counts, last_reads }, argument) =
            (&mut *effects, tree.argument);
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
                let targets = self.numbers[self.pointers.targets(instance, variable)];
                let access = Access { targets, offset: first.and_then(Tree::constant) };
                let word = Place::Word(Some(variable), access);
                if matches!(tree.op, Op::Ldx | Op::Ldy) { reads } else { writes }.insert(word);
            }
            Op::New if is_used && first.and_then(Tree::constant) != Some(0) => {
                _ = reads.insert(Place::Heap)
            }
            Op::New => _ = writes.insert(Place::Heap),
            Op::Sys => writes.extend(match argument {
                PRINT_NUMBER | PRINT_BYTE | ERROR_BYTE | READ | FILE_REQUEST | FILE_ANSWER => {
                    &[Place::World][..]
                }
                HALT | EXIT | BAD_HANDLE => &[Place::World, Place::Life],
                _ => &[Place::Shared],
            }),
            Op::Call => {
                let callee = &self.effects[self.pointers.instances[instance].callees[&tree.cell]];
                reads.extend(callee.reads.iter().filter_map(|&it| self.at_call(tree, it)));
                writes.extend(callee.writes.iter().filter_map(|&it| self.at_call(tree, it)));
                last_reads
                    .extend(callee.last_reads.iter().filter_map(|&it| self.at_call(tree, it)));
                counts.extend(&callee.counts);
            }
            _ => {}
        }
        for (index, operand) in tree.operands.iter().enumerate() {
            self.gather(operand, instance, tree.uses(index, is_used), effects);
        }
    }

    /// What the callee's `place` is to the function that makes `call`. A block just taken is nothing to it.
    fn at_call(&self, call: &Tree, place: Place) -> Option<Place> {
        let Place::Word(Some(Variable::Argument(index)), access) = place else {
            return Some(place);
        };
        let argument = &call.operands[index];
        if matches!(argument.op, Op::Get | Op::Ld) {
            let variable = argument.variable();
            return Some(Place::Word(Some(variable), access));
        }
        (!self.is_fresh(argument, &BTreeSet::new())).then_some(Place::Word(None, access))
    }

    fn overlap(&self, a: Place, b: Place) -> bool {
        match (a, b) {
            (Place::Shared, place) | (place, Place::Shared) => {
                !matches!(place, Place::Variable(Variable::Local(_)))
            }
            (Place::Word(x, a), Place::Word(y, b)) => {
                let (these, those) = (&self.targets[a.targets], &self.targets[b.targets]);
                // If either statement changes a base that they share, they clash over that.
                let is_aligned =
                    x.is_some() && x == y || !these.may_be_inner() && !those.may_be_inner();
                let may_be_one =
                    |(i, j)| may_be_one(i, j) || !(is_aligned || is_field(i) && is_field(j));
                let is_named = a.offset.into_iter().chain(b.offset).any(is_field);
                a.offset.zip(b.offset).is_none_or(may_be_one) && these.may_meet(those, !is_named)
            }
            _ => a == b,
        }
    }

    /// Whether `second` may as well come before `first`, wherever their `function` is called.
    pub fn commute(&self, function: i32, first: &Tree, second: &Tree, are_used: bool) -> bool {
        let meet = |these: &BTreeSet<Place>, those: &BTreeSet<Place>| {
            these.iter().any(|this| those.iter().any(|&that| self.overlap(*this, that)))
        };
        let disturbs = |a: &Effects, b: &Effects| {
            [&b.reads, &b.last_reads]
                .into_iter()
                .any(|it| meet(&a.writes, it) || meet(&a.counts, it))
                || meet(&a.writes, &b.writes)
                || meet(&a.writes, &b.counts)
        };
        // The first may end the run just where the second would fault.
        let guards = |a: &Effects, b: &Effects| {
            let [these, those] =
                [a, b].map(|it| &(&(&it.reads | &it.writes) | &it.counts) - &[Place::Heap].into());
            let may_fault = |place: &Place| matches!(place, Place::Word(..) | Place::Shared);
            a.writes.contains(&Place::Life) && those.iter().any(may_fault) && meet(&these, &those)
        };
        let instances = self.pointers.instances.iter().enumerate();
        let mut own = instances.filter(|it| it.1.function == function).peekable();
        own.peek().is_some()
            && own.all(|(instance, _)| {
                let [a, b] = [first, second].map(|tree| self.effects_of(tree, instance, are_used));
                !guards(&a, &b) && !disturbs(&a, &b) && !disturbs(&b, &a)
            })
    }
}
