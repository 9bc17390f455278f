//! Which cycles a page holds.

/// The part of a run to record, cycle by cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// Its first cycle, counting from 1.
    pub start: u64,
    /// How many cycles it has, unless the run ends sooner.
    pub cycles: u64,
}
