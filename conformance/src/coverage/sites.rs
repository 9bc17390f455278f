//! Divides N-code into blocks: a function's body, and each direction of an `if` or a `while`.

use nut_vm::NObject;
use nut_vm::ncode::{self, Op};

/// How control enters a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Way {
    Called,
    True,
    False,
}

/// A block of one object.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub way: Way,
    /// The cell of its `fun`, `if` or `while`.
    pub form: usize,
    /// The cell whose head is the function's body, or the test.
    pub holder: usize,
    /// Whether the form is a `not`, or the like.
    pub negates: bool,
    /// The block that it lies in.
    pub parent: Option<usize>,
}

/// The blocks of an object, each after its parent.
pub struct Sites {
    pub sites: Vec<Site>,
    /// The block of each cell, by half its address.
    pub of_cell: Vec<Option<usize>>,
}

/// The cell that holds the atom of the expression at `holder`.
pub fn atom_cell(code: &[i32], holder: usize) -> usize {
    if code[holder] < 0 { holder } else { code[holder] as usize }
}

fn op_at(code: &[i32], holder: usize) -> Option<Op> {
    ncode::as_atom(code[atom_cell(code, holder)]).map(|(op, _)| op)
}

impl Sites {
    /// Cells only refer back, so one pass from the last meets each after all that refer to it.
    pub fn of(object: &NObject) -> Sites {
        let code = &object.code[..];
        let (mut sites, mut of_cell) = (Vec::new(), vec![None; code.len() / 2]);
        let mut is_test = vec![false; code.len() / 2];
        for cell in (2..code.len()).step_by(2).rev() {
            let first = code[cell + 1] as usize;
            let second = code[first + 1] as usize;
            let third = code[second + 1] as usize;
            let parent = of_cell[cell / 2];
            let mut add = |way| {
                let negates =
                    [code[second], code[third]] == [0, 1].map(|n| ncode::atom(Op::Lit, n));
                sites.push(Site { way, form: cell, holder: first, negates, parent });
                Some(sites.len() - 1)
            };
            match ncode::as_atom(code[cell]).map(|(op, _)| op) {
                None => of_cell[code[cell] as usize / 2] = parent,
                Some(Op::Fun) => of_cell[cell / 2] = add(Way::Called),
                Some(op @ (Op::If | Op::While)) => {
                    let is_constant = |holder| holder == 0 || op_at(code, holder) == Some(Op::Lit);
                    is_test[atom_cell(code, first) / 2] = true;
                    // The directions of a `not` inside a test are those of that test.
                    let repeats = op == Op::If
                        && is_test[cell / 2]
                        && is_constant(second)
                        && is_constant(third);
                    if !repeats && !is_constant(first) {
                        of_cell[second / 2] = add(Way::True);
                        of_cell[third / 2] = add(Way::False);
                    }
                }
                Some(_) => {}
            }
            of_cell[first / 2] = of_cell[first / 2].or(of_cell[cell / 2]);
        }
        of_cell[0] = None;
        Sites { sites, of_cell }
    }
}
