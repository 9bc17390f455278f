//! Flynn's classes of instruction.

use crate::Count;
use std::collections::BTreeMap;

/// What an instruction is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// M: it moves data.
    Move,
    /// P: it tests, compares or branches.
    Branch,
    /// F: it computes.
    Compute,
    /// A system call, `new` or the final stop, which the ratios leave out.
    Host,
}

impl Class {
    /// The three counts, from how often instructions of each class were executed.
    pub fn totals(executed: impl IntoIterator<Item = (Class, u64)>) -> BTreeMap<Count, u64> {
        let (mut moves, mut branches, mut computations) = (0, 0, 0);
        for (class, times) in executed {
            match class {
                Class::Move => moves += times,
                Class::Branch => branches += times,
                Class::Compute => computations += times,
                Class::Host => {}
            }
        }
        [(Count::Moves, moves), (Count::Branches, branches), (Count::Computations, computations)]
            .into()
    }
}
