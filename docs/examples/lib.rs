//! The files that the manual's examples and exercises start from.

/// Every file: its path within `docs/examples/`, and its bytes.
pub const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
