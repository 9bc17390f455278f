//! Which part of a source is the user's, and which came with `--lib` or `--nos`.

use super::scan::{Token, defined_names};
use crate::Source;
use nutc::Position;

pub(super) const NOS: &str = "--nos";

impl Source {
    /// The option that brings the file in which `at` lies, unless that is the user's own.
    pub(super) fn brought_by(&self, at: Position) -> Option<&'static str> {
        let file = &*self.place(at).file.text;
        // A few words of the user's may well stand in a prelude too.
        let is_part = |prelude: &str| file.starts_with(';') && prelude.contains(file);
        self.preludes.iter().find(|(_, prelude)| is_part(prelude)).map(|(option, _)| *option)
    }

    /// The definitions of `name`, in order.
    pub(super) fn definitions_of(&self, name: &str) -> Vec<Token<'_>> {
        defined_names(self.text()).filter(|&(_, token)| token == name).collect()
    }

    /// Whether `name` is first defined by our Nos.
    pub(super) fn is_kernels(&self, name: &str) -> bool {
        let first = defined_names(self.text()).find(|&(_, token)| token == name);
        first.is_some_and(|(at, _)| self.brought_by(at) == Some(NOS))
    }
}
