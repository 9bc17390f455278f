//! The table that defines an instruction set's opcodes.

use super::Class;
use std::collections::BTreeMap;
use std::fmt::Debug;

/// What an opcode does.
pub(crate) trait Operation: Copy + Debug + PartialEq + Send + Sync + 'static {
    fn table() -> &'static Table<Self>;

    fn class(self) -> Class;

    /// Whether the back end writes it, in a place where it is executed.
    fn is_emitted(self) -> bool;
}

/// Each opcode's name and operation.
pub(crate) struct Table<Op>(BTreeMap<u8, (&'static str, Op)>);

impl<Op: Operation> Table<Op> {
    pub fn new() -> Self {
        Table(BTreeMap::new())
    }

    /// Adds the opcodes from `first` on, one for each of `names`.
    pub fn with<const N: usize>(mut self, first: u8, names: &'static str, ops: [Op; N]) -> Self {
        assert_eq!(names.split(' ').count(), N, "an operation for each of {names}");
        self.0.extend((first..).zip(names.split(' ').zip(ops)));
        self
    }

    pub fn op(&self, opcode: i32) -> Option<Op> {
        self.0.get(&opcode.try_into().ok()?).map(|&(_, op)| op)
    }

    pub fn name(&self, opcode: u8) -> &'static str {
        self.0.get(&opcode).map_or("?", |&(name, _)| name)
    }

    pub fn rows(&self) -> impl Iterator<Item = (u8, &'static str, Op)> {
        self.0.iter().map(|(&opcode, &(name, op))| (opcode, name, op))
    }

    pub fn emitted(&self) -> Vec<String> {
        self.rows().filter(|(.., op)| op.is_emitted()).map(|(_, name, _)| name.into()).collect()
    }
}
