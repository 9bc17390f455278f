//! Files in and out: bytes, clean text and sources, and the one path for outputs.

mod destination;
pub mod files;
mod ledger;
mod output;
mod read;
pub mod text;
