//! The parts that loaders, listings and machines have in common.

pub(crate) mod bus;
mod fields;
mod flynn;
mod functions;
mod listing;
pub(crate) mod operator;
pub(crate) mod run;
pub(crate) mod table;

pub use fields::Fields;
pub use flynn::Class;
pub use functions::Functions;
pub use listing::{data_lines, data_section};
