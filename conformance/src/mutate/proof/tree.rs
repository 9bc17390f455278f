//! An object as trees that do not depend on where its functions, globals and strings lie.

use nut_vm::ncode::{self, Op};
use nut_vm::{NObject, SymbolKind};
use std::collections::{BTreeMap, BTreeSet, HashMap};

#[derive(Clone)]
pub struct Tree {
    /// Where it lies in its object, which is no part of what it is.
    pub cell: usize,
    pub op: Op,
    /// For a function, a global or a string, its number among the [`Names`].
    pub argument: i32,
    pub operands: Vec<Tree>,
}

impl PartialEq for Tree {
    fn eq(&self, other: &Tree) -> bool {
        (self.op, self.argument, &self.operands) == (other.op, other.argument, &other.operands)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    Local(i32),
    Global(i32),
    /// In what a call does: its argument of this index.
    Argument(usize),
}

#[derive(PartialEq)]
pub struct Function {
    pub arity: i32,
    pub frame: i32,
    pub body: Tree,
}

/// The functions, by their numbers.
pub type Program = BTreeMap<i32, Function>;

/// A number for each symbol and for the words of each string, shared by two objects.
#[derive(Clone, Default)]
pub struct Names(HashMap<(String, Vec<i32>), i32>);

struct Reader<'a> {
    code: &'a [i32],
    functions: HashMap<u32, i32>,
    data: HashMap<u32, i32>,
}

impl Function {
    /// Which argument the local `number` holds from start to end, if it holds one.
    pub fn argument_in(&self, number: i32) -> Option<usize> {
        let mut is_set = false;
        self.body
            .walk(true, &mut |tree, _| is_set |= (tree.op, tree.argument) == (Op::Put, number));
        (!is_set && number > self.frame - self.arity).then(|| (self.frame - number) as usize)
    }
}

impl Names {
    fn number(&mut self, name: &str, words: &[i32]) -> i32 {
        let fresh = self.0.len() as i32;
        *self.0.entry((name.into(), words.into())).or_insert(fresh)
    }

    fn entry(&self, number: i32) -> &(String, Vec<i32>) {
        self.0.iter().find(|entry| *entry.1 == number).expect("the number is one of these").0
    }

    /// That of the symbol of this `number`.
    pub fn text(&self, number: i32) -> &str {
        &self.entry(number).0
    }

    /// Those of the string of this `number`.
    pub fn words(&self, number: i32) -> &[i32] {
        &self.entry(number).1
    }

    /// The functions of `object`, unless one that is called has no name of its own.
    pub fn read(&mut self, object: &NObject) -> Option<Program> {
        let atoms = object.code.iter().step_by(2).filter_map(|&head| ncode::as_atom(head));
        let strings = atoms.filter(|atom| atom.0 == Op::Str).map(|atom| atom.1);
        let (globals, functions): (Vec<_>, Vec<_>) =
            object.symbols.iter().partition(|row| row.kind == SymbolKind::Global);
        let globals = BTreeMap::from_iter(globals.iter().map(|row| (row.value, &*row.name)));
        let starts = strings.chain(globals.keys().copied()).chain([object.data.len() as u32]);
        let starts = Vec::from_iter(BTreeSet::from_iter(starts));
        let mut reader =
            Reader { code: &object.code, functions: HashMap::new(), data: HashMap::new() };
        for pair in starts.windows(2) {
            let words = object.data.get(pair[0] as usize..pair[1] as usize)?;
            reader.data.insert(pair[0], self.number(globals.get(&pair[0]).unwrap_or(&""), words));
        }
        reader.functions =
            functions.iter().map(|row| (row.value, self.number(&row.name, &[]))).collect();
        let program = reader.functions.iter().map(|(&cell, &number)| {
            let ((arity, frame), body) =
                (object.header(cell), reader.operands(cell as usize)?.pop()?);
            Some((number, Function { arity: arity as i32, frame: frame as i32, body }))
        });
        program.collect::<Option<Program>>().filter(|program| program.len() == functions.len())
    }
}

impl Reader<'_> {
    fn operands(&self, cell: usize) -> Option<Vec<Tree>> {
        let next = |&cell: &usize| Some(self.code[cell + 1] as usize).filter(|&link| link != 0);
        std::iter::successors(next(&cell), next).map(|holder| self.tree(holder)).collect()
    }

    fn tree(&self, holder: usize) -> Option<Tree> {
        let cell = if self.code[holder] < 0 { holder } else { self.code[holder] as usize };
        let (op, argument) = ncode::as_atom(self.code[cell])?;
        let argument = match op {
            Op::Call => *self.functions.get(&argument)?,
            Op::Ld | Op::St | Op::Ldy | Op::Sty | Op::Str => *self.data.get(&argument)?,
            _ => argument as i32,
        };
        let operands = if cell == holder { Vec::new() } else { self.operands(cell)? };
        Some(Tree { cell, op, argument, operands }.folded())
    }
}

impl Tree {
    pub fn constant(&self) -> Option<i32> {
        (self.op == Op::Lit).then_some(self.argument)
    }

    pub fn callee(&self) -> Option<i32> {
        (self.op == Op::Call).then_some(self.argument)
    }

    /// The variable that it names, if its operator names one.
    pub fn variable(&self) -> Variable {
        match self.op.argument() {
            ncode::Argument::Local => Variable::Local(self.argument),
            _ => Variable::Global(self.argument),
        }
    }

    /// The constant that it computes, if it is such arithmetic as the sets of bits are made of.
    fn folded(self) -> Tree {
        let [a, b] = &self.operands[..] else { return self };
        let value = match (self.op, a.constant(), b.constant()) {
            (Op::Add | Op::Sub | Op::Shl | Op::Bor, Some(a), Some(b)) => compute(self.op, a, b),
            _ => None,
        };
        let Some(argument) = value else { return self };
        Tree { op: Op::Lit, argument, operands: Vec::new(), ..self }
    }

    /// Whether the value of operand `index` is used, given whether its own is.
    pub fn uses(&self, index: usize, is_used: bool) -> bool {
        match self.op {
            Op::Do => is_used && index + 1 == self.operands.len(),
            Op::If | Op::While => is_used || index == 0,
            _ => true,
        }
    }

    /// Visits it and all below it, with whether each one's value is used.
    pub fn walk<'a>(&'a self, is_used: bool, visit: &mut impl FnMut(&'a Tree, bool)) {
        visit(self, is_used);
        for (index, operand) in self.operands.iter().enumerate() {
            operand.walk(self.uses(index, is_used), visit);
        }
    }
}

/// What `op` makes of two numbers, unless it is no arithmetic or cannot divide them.
pub fn compute(op: Op, a: i32, b: i32) -> Option<i32> {
    Some(match op {
        Op::Add => a.wrapping_add(b),
        Op::Sub => a.wrapping_sub(b),
        Op::Mul => a.wrapping_mul(b),
        Op::Div => a.checked_div(b)?,
        Op::Mod => a.checked_rem(b)?,
        Op::Eq => (a == b).into(),
        Op::Lt => (a < b).into(),
        Op::Gt => (a > b).into(),
        Op::Band => a & b,
        Op::Bor => a | b,
        Op::Shl => a.wrapping_shl(b as u32),
        Op::Shr => a.wrapping_shr(b as u32),
        _ => return None,
    })
}
