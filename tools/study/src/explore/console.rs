//! The consoles of the two runs. The first has the input, and the second keeps the output.

use nut_chain::{Error, Result};
use nut_vm::{Console, Stream};
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::io::{self, BufReader, Bytes, Read};

/// Reads only on demand, so a program that wants no input never waits for any.
pub struct Reader<'a> {
    unread: Bytes<BufReader<&'a mut dyn Read>>,
    failure: Option<io::Error>,
    /// The program's own output does not come this far, so this is the host's.
    warnings: Vec<u8>,
}

impl<'a> Reader<'a> {
    pub fn new(input: &'a mut dyn Read) -> Self {
        Reader { unread: BufReader::new(input).bytes(), failure: None, warnings: Vec::new() }
    }

    /// The warnings, unless reading failed.
    pub fn finish(self) -> Result<String> {
        match self.failure {
            Some(error) => {
                Err(Error::Failed(format!("cannot read the program's input: {}", error.kind())))
            }
            None => Ok(String::from_utf8_lossy(&self.warnings).into()),
        }
    }
}

impl Console for Reader<'_> {
    fn read(&mut self) -> Option<u8> {
        self.unread.next()?.map_err(|error| self.failure = Some(error)).ok()
    }

    fn write(&mut self, _: Stream, bytes: &[u8]) -> bool {
        if self.warnings.len() < MOST_BEFORE {
            self.warnings.extend(bytes);
        }
        true
    }
}

/// The bytes of output that are kept from before the window.
const MOST_BEFORE: usize = 4 << 10;
/// The bytes that are kept in all.
const MOST_KEPT: usize = 64 << 10;

/// Keeps the output around the window, with both streams in the order written.
#[derive(Default)]
pub struct Transcript {
    kept: VecDeque<u8>,
    is_in_window: bool,
    is_cut_before: bool,
    is_cut_after: bool,
}

impl Transcript {
    /// From now on nothing that is kept is dropped again, so that `length` only grows.
    pub fn open_window(&mut self) {
        self.is_in_window = true;
    }

    pub fn length(&self) -> usize {
        self.kept.len()
    }

    pub fn to_json(&self) -> Value {
        json!({"bytes": self.kept, "isCutBefore": self.is_cut_before, "isCutAfter": self.is_cut_after})
    }
}

impl Console for Transcript {
    fn read(&mut self) -> Option<u8> {
        None
    }

    fn write(&mut self, _: Stream, bytes: &[u8]) -> bool {
        self.kept.extend(bytes);
        if self.is_in_window {
            self.is_cut_after |= self.kept.len() > MOST_KEPT;
            self.kept.truncate(MOST_KEPT);
        } else if self.kept.len() > MOST_BEFORE {
            self.kept.drain(..self.kept.len() - MOST_BEFORE);
            self.is_cut_before = true;
        }
        true
    }
}
