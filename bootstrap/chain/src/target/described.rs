//! The processors that a text file describes.

use super::Target;
use crate::{File, Toolchain};
use nut_sx::Model;
use std::collections::BTreeMap;

/// The files of `hardware/microcode/` other than the microprograms of Sx and Sx2.
#[derive(Clone, Debug, Default)]
pub struct Hardware {
    files: BTreeMap<String, File>,
}

impl Hardware {
    /// The files, by name.
    pub fn files(&self) -> &BTreeMap<String, File> {
        &self.files
    }

    /// Adds or replaces the file `name`.
    pub fn set_file(&mut self, name: &str, file: File) {
        self.files.insert(name.into(), file);
    }
}

pub(super) fn targets() -> Vec<Target> {
    Vec::new()
}

impl Toolchain {
    pub(crate) fn is_custom_opcode(&self, code: u8) -> bool {
        let has_routine = |model| {
            self.microprogram(model).is_ok_and(|program| program.routine(code.into()).is_some())
        };
        has_routine(Model::Sx) || has_routine(Model::Sx2)
    }
}
