//! Files in and out: bytes, clean text, and sources joined from several files.

pub mod files;
mod source;
pub mod text;

pub use source::{File, Place, Source};
