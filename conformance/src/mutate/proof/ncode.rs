//! Compares two objects up to values that nothing uses, and the order of statements that touch
//! nothing in common. It holds for runs that do not fault.

use nut_vm::NObject;
use nut_vm::ncode::{self, Op};
use std::collections::{BTreeSet, HashMap};

/// Something that code may read or write.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Local(u32),
    Global(u32),
    /// The word at a constant offset from a variable, which is given by the atom that reads it.
    Field(i32, u32),
    Memory,
    Heap,
    /// Input, output, and whether the run goes on.
    World,
}

#[derive(Clone, Default, PartialEq)]
struct Effects {
    reads: BTreeSet<Place>,
    writes: BTreeSet<Place>,
}

#[derive(PartialEq)]
struct Tree {
    op: Op,
    /// For a call, the number of the function.
    argument: u32,
    operands: Vec<Tree>,
}

struct Prover {
    bodies: Vec<Tree>,
    effects: Vec<Effects>,
    /// Whether each function's value is used.
    is_valued: Vec<bool>,
    is_open: bool,
}

/// Whether `mutant` does what `original` does. If the program `is_open`, others may call any of its
/// functions, and may run between any two of its steps.
pub fn is_same(original: &NObject, mutant: &NObject, is_open: bool) -> bool {
    let headers = |it: &NObject| Vec::from_iter(it.functions().map(|cell| it.header(cell)));
    if original.data != mutant.data || headers(original) != headers(mutant) {
        return false;
    }
    let prover = Prover::new(bodies(original), is_open);
    let mut pairs = prover.bodies.iter().zip(bodies(mutant)).zip(&prover.is_valued);
    pairs.all(|((old, new), &is_used)| prover.is_same(old, &new, is_used))
}

fn bodies(object: &NObject) -> Vec<Tree> {
    fn operands(code: &[i32], cell: usize, numbers: &HashMap<u32, u32>) -> Vec<Tree> {
        let next = |&cell: &usize| Some(code[cell + 1] as usize).filter(|&link| link != 0);
        let tree = |holder: usize| {
            let cell = if code[holder] < 0 { holder } else { code[holder] as usize };
            let (op, argument) = ncode::as_atom(code[cell]).expect("the object is checked");
            let argument = if op == Op::Call { numbers[&argument] } else { argument };
            let operands = if cell == holder { Vec::new() } else { operands(code, cell, numbers) };
            Tree { op, argument, operands }
        };
        std::iter::successors(next(&cell), next).map(tree).collect()
    }
    let numbers = object.functions().zip(0..).collect();
    object.functions().flat_map(|cell| operands(&object.code, cell as usize, &numbers)).collect()
}

impl Tree {
    /// Whether the value of operand `index` is used, given whether its own is.
    fn uses(&self, index: usize, is_used: bool) -> bool {
        match self.op {
            Op::Do => is_used && index + 1 == self.operands.len(),
            Op::If | Op::While => is_used || index == 0,
            _ => true,
        }
    }

    fn note_valued(&self, is_used: bool, is_valued: &mut [bool]) {
        if is_used && self.op == Op::Call {
            is_valued[self.argument as usize] = true;
        }
        for (index, operand) in self.operands.iter().enumerate() {
            operand.note_valued(self.uses(index, is_used), is_valued);
        }
    }
}

impl Prover {
    fn new(bodies: Vec<Tree>, is_open: bool) -> Prover {
        let (effects, is_valued) =
            (vec![Effects::default(); bodies.len()], vec![is_open; bodies.len()]);
        let mut prover = Prover { bodies, effects, is_valued, is_open };
        loop {
            let (mut is_valued, mut has_grown) = (prover.is_valued.clone(), false);
            for (number, body) in prover.bodies.iter().enumerate() {
                body.note_valued(is_valued[number], &mut is_valued);
                let Effects { reads, writes } = prover.effects_of(body);
                let [reads, writes] = [reads, writes].map(|places| {
                    let outside = places.into_iter().filter(|it| !matches!(it, Place::Local(_)));
                    outside
                        .map(|it| if let Place::Field(..) = it { Place::Memory } else { it })
                        .collect()
                });
                let effects = Effects { reads, writes };
                has_grown |= effects != prover.effects[number];
                prover.effects[number] = effects;
            }
            if !has_grown && is_valued == prover.is_valued {
                return prover;
            }
            prover.is_valued = is_valued;
        }
    }

    fn effects_of(&self, tree: &Tree) -> Effects {
        let mut effects = Effects::default();
        self.gather(tree, &mut effects);
        effects
    }

    fn gather(&self, tree: &Tree, effects: &mut Effects) {
        let (Effects { reads, writes }, argument) = (&mut *effects, tree.argument);
        let is_local = matches!(tree.op, Op::Get | Op::Put | Op::Ldx | Op::Stx);
        let variable = if is_local { Place::Local(argument) } else { Place::Global(argument) };
        match tree.op {
            Op::Get | Op::Ld => _ = reads.insert(variable),
            Op::Put | Op::St => _ = writes.insert(variable),
            Op::Ldx | Op::Ldy | Op::Stx | Op::Sty => {
                reads.insert(variable);
                let base = ncode::atom(if is_local { Op::Get } else { Op::Ld }, argument);
                let word = match &tree.operands[0] {
                    index if index.op == Op::Lit => Place::Field(base, index.argument),
                    _ => Place::Memory,
                };
                if matches!(tree.op, Op::Ldx | Op::Ldy) { reads } else { writes }.insert(word);
            }
            Op::New => _ = writes.insert(Place::Heap),
            Op::Sys => writes.extend([Place::World, Place::Heap, Place::Memory]),
            Op::Call => {
                reads.extend(&self.effects[argument as usize].reads);
                writes.extend(&self.effects[argument as usize].writes);
            }
            _ => {}
        }
        tree.operands.iter().for_each(|operand| self.gather(operand, effects));
    }

    fn overlap(&self, a: Place, b: Place) -> bool {
        match (a, b) {
            (Place::Local(_), _) | (_, Place::Local(_)) => a == b,
            _ if self.is_open => true,
            // If either statement changes the variable, they clash over that.
            (Place::Field(x, i), Place::Field(y, j)) => x != y || i == j,
            (Place::Field(..) | Place::Memory, Place::Field(..) | Place::Memory) => true,
            _ => a == b,
        }
    }

    fn commute(&self, a: &Tree, b: &Tree) -> bool {
        let (a, b) = (self.effects_of(a), self.effects_of(b));
        let disturbs = |a: &Effects, b: &Effects| {
            let touched = || b.reads.iter().chain(&b.writes);
            a.writes.iter().any(|&written| touched().any(|&other| self.overlap(written, other)))
        };
        !disturbs(&a, &b) && !disturbs(&b, &a)
    }

    fn is_same(&self, old: &Tree, new: &Tree, is_used: bool) -> bool {
        let is_idle =
            |tree: &Tree| tree.operands.is_empty() && tree.op != Op::Call && tree.op != Op::Sys;
        if old == new || !is_used && is_idle(old) && is_idle(new) {
            return true;
        }
        let (olds, news) = (&old.operands, &new.operands);
        if (old.op, old.argument, olds.len()) != (new.op, new.argument, news.len()) {
            return false;
        }
        let mut index = 0;
        while index < olds.len() {
            index += match (&olds[index..], &news[index..]) {
                ([a, ..], [b, ..]) if self.is_same(a, b, old.uses(index, is_used)) => 1,
                ([a, b, ..], [c, d, ..])
                    if old.op == Op::Do
                        && !old.uses(index + 1, is_used)
                        && (a, b) == (d, c)
                        && self.commute(a, b) =>
                {
                    2
                }
                _ => return false,
            };
        }
        true
    }
}
