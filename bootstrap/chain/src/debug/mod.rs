//! The way back from running code to its source.

mod info;
pub(crate) mod origins;
mod sidecar;

pub use info::{DebugInfo, Map};
pub use sidecar::Sidecar;
