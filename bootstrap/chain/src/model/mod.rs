//! What the rest of the crate passes around. Nothing here reads a file or can fail.

mod language;
mod machine;
mod map;
mod object;
pub(crate) mod origins;
mod source;

pub use language::Language;
pub use machine::{Limits, Machine};
pub use map::Map;
pub use object::Object;
pub use source::{File, Place, Source};
