//! Everything that can stop a command before or instead of a run.

use super::draw;
use crate::{File, Source};
use nut_vm::LoadError;
use nutc::Diagnostic;
use std::fmt;

/// The result of anything in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// An error. It prints with its place drawn, without colour.
#[derive(Clone)]
#[non_exhaustive]
pub enum Error {
    /// A source does not compile: any warnings, then the error.
    Compile(Source, Vec<Diagnostic>),
    /// An object or a microprogram does not load.
    Load(File, LoadError),
    /// The options make no sense together.
    Usage(String),
    /// Anything else, in words that name the cause and the place.
    Failed(String),
}

impl Error {
    /// The exit status for a command that ends with this error.
    pub fn status(&self) -> u8 {
        if matches!(self, Error::Usage(_)) { 2 } else { 1 }
    }

    /// The error with ANSI colours, for a stream that strips them where they are unwanted.
    pub fn styled(&self) -> String {
        match self {
            Error::Compile(source, diagnostics) => draw::draw_diagnostics(source, diagnostics),
            Error::Load(file, error) => draw::draw_load_error(file, error),
            Error::Usage(message) | Error::Failed(message) => draw::draw_message(message),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", anstream::adapter::strip_str(&self.styled()))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
