//! The targets whose machine is an interpreter in `nut-targets`.

use super::Target;

pub(super) fn targets() -> Vec<Target> {
    Vec::new()
}
