//! One program on every machine: what its code weighs, and what its run costs.

mod measure;
mod render;
mod scode;
mod tape;

pub use measure::{Row, Survey};
pub(super) use render::{COLUMNS, cells};
pub(super) use scode::packed_bytes;

#[cfg(test)]
mod tests;
