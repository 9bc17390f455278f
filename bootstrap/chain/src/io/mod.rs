//! Files in and out: bytes, clean text, and sources joined from several files.

mod destination;
pub mod files;
mod ledger;
mod output;
mod source;
pub mod text;

pub use source::{File, Place, Source};
