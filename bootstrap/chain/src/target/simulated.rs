//! The targets that need no Rust of ours: WebAssembly, and Sx written in Nut.

use super::Target;

pub(super) fn targets() -> Vec<Target> {
    Vec::new()
}
