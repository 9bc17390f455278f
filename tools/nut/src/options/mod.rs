//! The options that several commands share. A command flattens the groups that it heeds.

mod access;
mod build;
mod measure;
mod names;
mod system;
mod translation;
mod unused;

pub use access::Access;
pub use build::{Build, compile};
pub use measure::{Bounds, Measure};
pub use names::{set_name, target_name};
pub use system::{MEMORY_OPTIONS, System};
pub use translation::Choices;
pub use unused::{no_effect, no_effect_but, remember, was_given};
