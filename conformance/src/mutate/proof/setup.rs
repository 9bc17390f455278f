//! A function that runs once, and needs nothing from outside, can simply be run. If both versions leave
//! the same blocks, wherever those lie, they are the same. So the rows of a table may change places.

use super::tree::{Names, Program, Tree, compute};
use nut_vm::NObject;
use nut_vm::ncode::Op;
use std::collections::{BTreeMap, BTreeSet};

const MOST_STEPS: u32 = 200_000;
const MOST_DEPTH: u32 = 20;

/// A number, or an offset in the block of this index.
#[derive(Clone, Copy, Default, PartialEq)]
struct Value(i32, Option<usize>);

/// It gives up at a system call, a global that it has not set, and a word outside its blocks.
struct Run<'a> {
    program: &'a Program,
    names: &'a Names,
    globals: BTreeMap<i32, Value>,
    blocks: Vec<Vec<Value>>,
    /// By their cells.
    strings: BTreeMap<usize, Value>,
    steps: u32,
}

/// Whether `mutant` differs from `original` only in how it sets up the same state.
pub fn is_same(original: &NObject, mutant: &NObject) -> bool {
    let mut names = Names::default();
    let (Some(old), Some(new)) = (names.read(original), names.read(mutant)) else { return false };
    let changed = Vec::from_iter(old.keys().filter(|number| old.get(number) != new.get(number)));
    let &[&number] = &changed[..] else { return false };
    let run = |program| {
        let (globals, blocks, strings, steps) = Default::default();
        let mut run = Run { program, names: &names, globals, blocks, strings, steps };
        run.call(number, Vec::new(), 0).map(|_| run)
    };
    old.keys().eq(new.keys())
        && is_called_once(&old, number, 0)
        && !super::ncode::valued(&old, BTreeSet::new()).contains(&number)
        && run(&old).zip(run(&new)).is_some_and(|(old, new)| old.leaves_the_same_as(&new))
}

fn is_called_once(program: &Program, number: i32, depth: u32) -> bool {
    let mut callers = Vec::new();
    for (&caller, function) in program {
        function.body.walk(true, &mut |tree, _| {
            let mut note =
                |tree: &Tree, _| callers.extend((tree.callee() == Some(number)).then_some(caller));
            // A call in a loop counts twice.
            if tree.op == Op::While { tree.walk(true, &mut note) } else { note(tree, true) }
        });
    }
    let is_once = |&caller: &i32| depth < MOST_DEPTH && is_called_once(program, caller, depth + 1);
    callers.len() <= 1 && callers.iter().all(is_once)
}

impl Run<'_> {
    fn leaves_the_same_as(&self, other: &Run) -> bool {
        let mut pairs = Vec::from_iter(self.globals.values().zip(other.globals.values()));
        let (mut twins, mut taken) = (BTreeMap::new(), BTreeSet::new());
        while let Some((&Value(a, own), &Value(b, theirs))) = pairs.pop() {
            if a != b || own.is_some() != theirs.is_some() {
                return false;
            }
            let Some((own, theirs)) = own.zip(theirs) else { continue };
            let (these, those) = (&self.blocks[own], &other.blocks[theirs]);
            match twins.insert(own, theirs) {
                Some(twin) if twin == theirs => {}
                None if taken.insert(theirs) && these.len() == those.len() => {
                    pairs.extend(these.iter().zip(those))
                }
                _ => return false,
            }
        }
        self.globals.keys().eq(other.globals.keys())
    }

    fn call(&mut self, number: i32, arguments: Vec<Value>, depth: u32) -> Option<Value> {
        let function = &self.program[&number];
        (arguments.len() == function.arity as usize && depth < MOST_DEPTH).then_some(())?;
        let mut locals = vec![Value::default(); 1 + function.frame as usize - arguments.len()];
        locals.extend(arguments.into_iter().rev());
        self.evaluate(&function.body, &mut locals, depth)
    }

    fn take(&mut self, words: Vec<Value>) -> Value {
        self.blocks.push(words);
        Value(0, Some(self.blocks.len() - 1))
    }

    fn evaluate(&mut self, tree: &Tree, locals: &mut [Value], depth: u32) -> Option<Value> {
        self.steps = Some(self.steps + 1).filter(|&steps| steps < MOST_STEPS)?;
        let (argument, mut value) = (tree.argument, Value::default());
        match (tree.op, &tree.operands[..]) {
            (Op::If, [test, arms @ ..]) => {
                let arm = arms.get(usize::from(self.evaluate(test, locals, depth)? == value));
                return arm.map_or(Some(value), |arm| self.evaluate(arm, locals, depth));
            }
            (Op::While, [test, body]) => {
                while self.evaluate(test, locals, depth)? != Value::default() {
                    value = self.evaluate(body, locals, depth)?;
                }
                return Some(value);
            }
            (Op::Get | Op::Ldx | Op::Stx, _) => value = locals[argument as usize],
            (Op::Ld | Op::Ldy | Op::Sty, _) => value = *self.globals.get(&argument)?,
            _ => {}
        }
        let operands = tree.operands.iter().map(|operand| self.evaluate(operand, locals, depth));
        let operands: Vec<_> = operands.collect::<Option<_>>()?;
        match (tree.op, &operands[..]) {
            (Op::Get | Op::Ld, _) => return Some(value),
            (Op::Lit, _) => return Some(Value(argument, None)),
            // A callee's string may have been changed by an earlier call.
            (Op::Str, _) if depth == 0 => {
                let words = self.names.words(argument).iter().map(|&word| Value(word, None));
                let fresh = self.take(words.collect());
                return Some(*self.strings.entry(tree.cell).or_insert(fresh));
            }
            (Op::New, &[Value(size @ 1..0x1_0000, None)]) => {
                return Some(self.take(vec![Value::default(); size as usize]));
            }
            (Op::Call, _) => return self.call(argument, operands, depth + 1),
            (Op::Do, _) => {}
            (Op::Put, &[new]) => locals[argument as usize] = new,
            (Op::St, &[new]) => _ = self.globals.insert(argument, new),
            (Op::Ldx | Op::Ldy | Op::Stx | Op::Sty, &[index, ref new @ ..]) => {
                let Value(offset, block) = combine(Op::Add, value, index)?;
                let word = self.blocks[block?].get_mut(offset as usize)?;
                *word = new.first().copied().unwrap_or(*word);
                return Some(*word);
            }
            (op, &[left, right]) => return combine(op, left, right),
            _ => return None,
        }
        Some(operands.last().copied().unwrap_or_default())
    }
}

fn combine(op: Op, Value(a, block): Value, Value(b, other): Value) -> Option<Value> {
    let block = match (op, block, other) {
        (Op::Add | Op::Sub, _, None) | (_, None, None) => block,
        (Op::Eq, ..) if block == other => None,
        _ => return None,
    };
    Some(Value(compute(op, a, b)?, block))
}

#[cfg(test)]
mod tests {
    const AROUND: &str = "(let table other)
        (def enter (key text) (row)
          (set row (new 2)) (setv row 0 text) (setv row 1 (vec table (& key 3))) (setv table (& key 3) row))";

    fn is_same(old: &str, new: &str, main: &str) -> bool {
        let text = |body| format!("{AROUND} (def start () () {body}) (def main () () {main} 0)");
        let object = |body| nutc::compile(&text(body)).unwrap().object;
        super::is_same(&object(old), &object(new))
    }

    #[test]
    fn rows_change_places_only_if_the_table_comes_out_the_same() {
        let rows = |first, second| {
            format!("(set table (new 4)) (enter {first} \"{first}\") (enter {second} \"{second}\")")
        };
        assert!(is_same(&rows(1, 2), &rows(2, 1), "(start)"));
        assert!(!is_same(&rows(1, 5), &rows(5, 1), "(start)"));
        assert!(!is_same(&rows(1, 2), &rows(1, 3), "(start)"));
        assert!(!is_same(&rows(1, 2), &rows(2, 1), "(while 1 (start))"));
        assert!(!is_same(&rows(1, 2), &rows(2, 1), "(sys 1 (start))"));
    }

    #[test]
    fn it_gives_up_on_what_it_cannot_know() {
        let differ = |old, new| !is_same(old, new, "(start)");
        assert!(differ("(set table other)", "(set table 0)"));
        assert!(differ("(sys 1 1) (set table 0)", "(set table 0)"));
        assert!(differ(
            "(set other (set table (new 1)))",
            "(set other (new 1)) (set table (new 1))"
        ));
        assert!(differ(
            "(set other (new 1)) (set table (new 1))",
            "(set other (set table (new 1)))"
        ));
    }
}
