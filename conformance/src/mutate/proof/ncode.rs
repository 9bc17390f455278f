//! Compares two objects up to values that nothing uses, blocks that are larger than they need be, a
//! store of what is there already, and the order of statements and operands that touch nothing in common.

use super::effects::Summaries;
use super::tree::{Names, Program, Tree};
use nut_vm::NObject;
use nut_vm::ncode::Op;
use std::collections::BTreeSet;
use std::sync::OnceLock;

/// What starts the names that only the kernel uses.
pub const PRIVATE: &str = "nos:";

/// Whether two trees may change places, given whether their values are used.
type Commute<'a> = &'a dyn Fn(&Tree, &Tree, bool) -> bool;

/// A program, to compare its mutants with. It and they are built with their fields set apart.
pub struct Original {
    names: Names,
    program: Program,
    /// The functions that others may call.
    entries: BTreeSet<i32>,
    valued: BTreeSet<i32>,
    summaries: OnceLock<Summaries>,
}

impl Original {
    /// If the program `is_open`, others may call any of its functions that is not the kernel's own.
    pub fn new(object: &NObject, is_open: bool) -> Option<Original> {
        let mut names = Names::default();
        let program = names.read(object)?;
        let mut called = BTreeSet::new();
        for function in program.values() {
            function.body.walk(true, &mut |tree, _| called.extend(tree.callee()));
        }
        let is_entry = |number: &i32| {
            !called.contains(number) || is_open && !names.text(*number).starts_with(PRIVATE)
        };
        let entries = BTreeSet::from_iter(program.keys().copied().filter(is_entry));
        let valued = valued(&program, if is_open { entries.clone() } else { BTreeSet::new() });
        Some(Original { names, program, entries, valued, summaries: OnceLock::new() })
    }

    /// Whether `mutant` does what it does.
    pub fn is_same(&self, mutant: &NObject) -> bool {
        let Some(new) = self.names.clone().read(mutant) else { return false };
        let summaries =
            || self.summaries.get_or_init(|| Summaries::new(&self.program, &self.entries));
        self.program.keys().eq(new.keys())
            && self.program.iter().zip(new.values()).all(|((&number, old), new)| {
                let commute = |a: &Tree, b: &Tree, used| summaries().commute(number, a, b, used);
                (old.arity, old.frame) == (new.arity, new.frame)
                    && is_alike(&commute, &old.body, &new.body, self.valued.contains(&number))
            })
    }
}

/// The functions whose value is used, given those whose value others may use.
pub fn valued(program: &Program, mut valued: BTreeSet<i32>) -> BTreeSet<i32> {
    loop {
        let before = valued.clone();
        for (number, function) in program {
            function.body.walk(before.contains(number), &mut |tree, is_used| {
                valued.extend(tree.callee().filter(|_| is_used));
            });
        }
        if valued == before {
            return valued;
        }
    }
}

fn is_alike(commute: Commute, old: &Tree, new: &Tree, is_used: bool) -> bool {
    let is_idle =
        |tree: &Tree| tree.operands.is_empty() && tree.op != Op::Call && tree.op != Op::Sys;
    if old == new || !is_used && is_idle(old) && is_idle(new) {
        return true;
    } else if (old.op, old.argument) != (new.op, new.argument) {
        return false;
    }
    if old.op == Op::Do {
        return is_reordering(
            commute,
            &statements(old, is_used),
            &statements(new, is_used),
            is_used,
        );
    }
    if !is_used && differ_only_in_an_idle_tie(old, new) {
        return true;
    }
    let is_symmetric = matches!(old.op, Op::Add | Op::Mul | Op::Eq | Op::Band | Op::Bor | Op::Bxor);
    match (&old.operands[..], &new.operands[..]) {
        ([a], [b]) if old.op == Op::New && is_used && is_larger(a, b) => true,
        ([a, b], [c, d]) if is_symmetric && (a, b) == (d, c) => commute(a, b, true),
        (olds, news) => {
            let is_kept = |(index, (a, b))| is_alike(commute, a, b, old.uses(index, is_used));
            olds.len() == news.len() && olds.iter().zip(news).enumerate().all(is_kept)
        }
    }
}

/// Whether the two are `(if (< a b) (set b a))` or its like, with `<` in one and `<=` in the other.
fn differ_only_in_an_idle_tie(old: &Tree, new: &Tree) -> bool {
    let (Op::If, [strict, store], [loose, same]) = (old.op, &old.operands[..], &new.operands[..])
    else {
        return false;
    };
    let ([a, b], [opposite, no, yes], [index @ .., value]) =
        (&strict.operands[..], &loose.operands[..], &store.operands[..])
    else {
        return false;
    };
    let is_stored = |tree: &Tree| {
        let is_plain = |it: &Tree| matches!(it.op, Op::Lit | Op::Get | Op::Ld);
        let was_just_set = matches!((tree.op, value.op), (Op::Put, Op::Get) | (Op::St, Op::Ld));
        is_plain(value)
            && index.iter().all(is_plain)
            && (tree == value || was_just_set && tree.argument == value.argument)
    };
    let is_replaced = |tree: &Tree| {
        matches!(
            (tree.op, store.op),
            (Op::Get, Op::Put) | (Op::Ld, Op::St) | (Op::Ldx, Op::Stx) | (Op::Ldy, Op::Sty)
        ) && (tree.argument, &tree.operands[..]) == (store.argument, index)
    };
    matches!(
        (strict.op, loose.op, opposite.op),
        (Op::Lt, Op::If, Op::Gt) | (Op::Gt, Op::If, Op::Lt)
    ) && (store, &strict.operands, no.constant(), yes.constant())
        == (same, &opposite.operands, Some(0), Some(1))
        && (is_stored(a) && is_replaced(b) || is_replaced(a) && b == value && is_stored(b))
}

/// Whether the size `new` is `old` with a larger constant in it.
fn is_larger(old: &Tree, new: &Tree) -> bool {
    match (&old.operands[..], &new.operands[..]) {
        ([a, b], [c, d]) if (old.op, new.op) == (Op::Add, Op::Add) => {
            a == c && is_larger(b, d) || b == d && is_larger(a, c)
        }
        _ => old.constant().zip(new.constant()).is_some_and(|(old, new)| 0 < old && old < new),
    }
}

/// What a `do` runs, with any `do` in it opened, and without the constants that nothing uses.
fn statements(tree: &Tree, is_used: bool) -> Vec<&Tree> {
    let parts = tree.operands.iter().enumerate().flat_map(|(index, operand)| {
        match (operand.op, tree.uses(index, is_used)) {
            (Op::Do, is_used) if !operand.operands.is_empty() => statements(operand, is_used),
            (Op::Lit, false) => Vec::new(),
            _ => vec![operand],
        }
    });
    parts.collect()
}

/// Whether each of `news` is one of `olds`, which may pass those before it. The last gives the value.
fn is_reordering(commute: Commute, olds: &[&Tree], news: &[&Tree], is_used: bool) -> bool {
    let mut left = olds.to_vec();
    olds.len() == news.len()
        && news.iter().all(|&new| {
            let movable = &left[..left.len() - usize::from(is_used && left.len() > 1)];
            let index = movable.iter().position(|&old| old == new).unwrap_or(0);
            let old = left.remove(index);
            is_alike(commute, old, new, is_used && left.is_empty())
                && left[..index].iter().all(|passed| commute(passed, old, false))
        })
}

#[cfg(test)]
mod tests {
    const AROUND: &str = "(let g h count) (enum 256 LEFT RIGHT) (enum 512 NEXT)
        (def same (p) () p)
        (def make () (block) (set block (new 2)) (setv block 1 7) block)
        (def first (p) () (vec p 0))
        (def mark (p) () (setv p 2 1))
        (def tick () () (set count (+ count 1)) 0)
        (def main () () (set g (make)) (set h (new 9)) (f g (+ g 1)))";

    fn is_same(old: &str, new: &str) -> bool {
        let object = |body| nutc::compile(&format!("{AROUND} (def f (p q) (x) {body} 0)")).unwrap();
        super::Original::new(&object(old).object, false).unwrap().is_same(&object(new).object)
    }

    #[test]
    fn statements_change_places_only_if_nothing_could_tell() {
        let pairs = [
            ("(set g (make))", "(set h (make))", true),
            ("(set g \"a\")", "(set h \"b\")", true),
            ("(setv p 1 5)", "(mark p)", true),
            ("(setv p 3 5)", "(mark q)", false),
            ("(setv p LEFT 5)", "(setv q NEXT 6)", true),
            ("(setv p LEFT 5)", "(setv g LEFT 6)", false),
            ("(setv p RIGHT 5)", "(setv g 1 6)", false),
            ("(setv h count 5)", "(mark q)", true),
            ("(do (set x (same h)) (setv x count 5))", "(mark (same q))", true),
            ("(do (setv h 3 g) (set x (vec h count)) (setv x 2 5))", "(mark p)", false),
            ("(set x (first p))", "(mark p)", true),
            ("(tick)", "(do (tick) (set g 1))", true),
            ("(sys 1 1)", "(setv p 1 5)", true),
            ("(setv p 1 5)", "(if q (sys 13))", true),
            ("(if p 0 (sys 13))", "(setv p 1 5)", false),
            ("(if count (sys 13))", "(setv p 1 5)", true),
            ("(if count (sys 14 (vec p 1)))", "(setv p 1 5)", false),
            ("(if count (sys 13))", "(if x (sys 14 1))", false),
            ("(set x (first q))", "(mark p)", false),
            ("(setv p 2 5)", "(mark q)", false),
            ("(setv p x 5)", "(mark q)", false),
            ("(set p q)", "(mark p)", false),
            ("(set g (new 0))", "(set h (make))", false),
            ("(new 1)", "(set h (make))", false),
            ("(tick)", "(set x count)", false),
            ("(sys 1 1)", "(set x (sys 3))", false),
            ("(sys 21)", "(set g 1)", false),
        ];
        for (a, b, expected) in pairs {
            assert_eq!(is_same(&format!("{a} {b}"), &format!("{b} {a}")), expected, "{a} {b}");
        }
    }

    #[test]
    fn a_tie_may_go_either_way_if_it_changes_nothing() {
        let is_idle = |a, b, store| {
            is_same(
                &format!("(if (< {a} {b}) {store})"),
                &format!("(if (if (> {a} {b}) 0 1) {store})"),
            )
        };
        assert!(is_idle("p", "x", "(set x p)") && is_idle("x", "0", "(set x 0)"));
        assert!(is_idle("(set x (first p))", "(vec g 1)", "(setv g 1 x)"));
        assert!(!is_idle("p", "x", "(set x q)") && !is_idle("p", "(vec g 1)", "(setv g 2 p)"));
        assert!(!is_idle("(tick)", "x", "(set x (tick))"));
    }

    #[test]
    fn a_block_may_grow_but_not_shrink() {
        assert!(is_same("(set g (new (+ p 2)))", "(set g (new (+ p 3)))"));
        assert!(!is_same("(set g (new (+ p 2)))", "(set g (new (+ p 1)))"));
        assert!(!is_same("(set g (new 0))", "(set g (new 1))"));
    }
}
