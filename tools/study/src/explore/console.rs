//! The consoles of the two runs. The first remembers its input, so that the second can have the same.

use nut_chain::{Error, Result};
use nut_vm::{Console, Stream};
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::io::{self, BufReader, Bytes, Read};

/// Reads only on demand, so a program that wants no input never waits for any. Drops all output.
pub struct RememberedInput<'a> {
    unread: Bytes<BufReader<&'a mut dyn Read>>,
    read: Vec<u8>,
    /// Why there is no more, once that is so.
    end: Option<io::Result<()>>,
    pub is_wanted: bool,
}

impl<'a> RememberedInput<'a> {
    pub fn new(input: &'a mut dyn Read) -> Self {
        let unread = BufReader::new(input).bytes();
        RememberedInput { unread, read: Vec::new(), end: None, is_wanted: false }
    }

    /// Everything that the program read.
    pub fn finish(self) -> Result<Vec<u8>> {
        match self.end {
            Some(Err(error)) => {
                Err(Error::Failed(format!("cannot read the program's input: {}", error.kind())))
            }
            _ => Ok(self.read),
        }
    }
}

impl Console for RememberedInput<'_> {
    fn read(&mut self) -> Option<u8> {
        self.is_wanted = true;
        if self.end.is_none() {
            match self.unread.next().transpose() {
                Ok(Some(byte)) => return Some(*self.read.push_mut(byte)),
                end => self.end = Some(end.map(drop)),
            }
        }
        None
    }

    fn write(&mut self, _: Stream, _: &[u8]) -> bool {
        true
    }
}

/// The bytes of output that are kept from before the window.
const MOST_BEFORE: usize = 4 << 10;
/// The bytes that are kept in all.
const MOST_KEPT: usize = 64 << 10;

/// Keeps the output around the window, with both streams in the order written.
#[derive(Default)]
pub struct Transcript<'a> {
    input: &'a [u8],
    kept: VecDeque<u8>,
    is_in_window: bool,
    is_cut_before: bool,
    is_cut_after: bool,
}

impl<'a> Transcript<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Transcript { input, ..Transcript::default() }
    }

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

impl Console for Transcript<'_> {
    fn read(&mut self) -> Option<u8> {
        self.input.split_off_first().copied()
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
