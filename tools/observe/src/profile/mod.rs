//! The profiler: where every cycle of a run went. It counts, and does not sample.
//!
//! A `call` is its caller's cost; `fun` and `ret` are the callee's. Inlined code counts for the
//! function and the line in which it was written, as if the function that holds it had called it.

mod costs;
mod count;
mod gather;
mod report;
mod tree;

pub use costs::{Cost, FunctionCost, LineCost, MemoryCost, OpcodeCost, PairCount, Profile};
