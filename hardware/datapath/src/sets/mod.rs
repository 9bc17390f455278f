//! The instruction sets of the described processors, and the texts that hold their programs.

pub(crate) mod ecode;
pub(crate) mod s2;
pub mod scode;
pub(crate) mod words;
