//! From sources to objects: the Nut-written tools, and what they are asked to do.

pub(crate) mod drive;
mod hardware;
mod input;
pub(crate) mod ladder;
mod manifest;
mod mode;
mod prepared;
mod program;
mod recognise;
mod sources;
mod toolchain;
mod tools;

pub use drive::{Compiled, Generated, Host, Site, Translated, Written};
pub use hardware::Hardware;
pub use input::Input;
pub use mode::{Level, Mode, PASSES};
pub use prepared::{Given, Prepared};
pub use program::{BuildOptions, Prelude, Program};
pub use sources::Sources;
pub use toolchain::{Toolchain, Watcher};
