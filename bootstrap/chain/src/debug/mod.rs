//! The way back from running code to its source.

mod ask;
mod info;
mod sidecar;

pub use info::DebugInfo;
pub use sidecar::Sidecar;
