//! A program in one of the seed's two instruction sets.

use nut_vm::{NObject, SObject};
use std::fmt;

/// An object of either kind. It prints as the text of its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Object {
    /// N-code.
    N(NObject),
    /// S-code.
    S(SObject),
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Object::N(object) => object.fmt(f),
            Object::S(object) => object.fmt(f),
        }
    }
}
