//! The console of one run of a case, with a folder of its own for any files.

use nut_chain::som::FileServer;
use nut_vm::{Buffers, Cause, Console, Stream};
use tempfile::TempDir;

/// A run is stopped once it has written this much, so that it can fill neither memory nor disk.
const MOST_BYTES: usize = 64 << 20;

pub struct Scratch<'a> {
    pub buffers: Buffers<'a>,
    /// Made at the first file call, since most runs make none.
    files: Option<(FileServer, TempDir)>,
    /// The bytes written so far, counting one for each file call.
    written: usize,
    /// How many had been written at the first read, at each change from one output to the other, and
    /// at each write that has held a whole line back.
    pub turns: Vec<usize>,
    has_read: bool,
    stream: Stream,
}

impl<'a> Scratch<'a> {
    pub fn new(input: &'a [u8]) -> Scratch<'a> {
        let (files, written, turns, has_read) = Default::default();
        Scratch {
            buffers: Buffers::new(input),
            files,
            written,
            turns,
            has_read,
            stream: Stream::Output,
        }
    }

    fn turn(&mut self) {
        self.turns.push(self.buffers.output.len() + self.buffers.error.len());
    }
}

impl Console for Scratch<'_> {
    fn read(&mut self) -> Option<u8> {
        if !std::mem::replace(&mut self.has_read, true) {
            self.turn();
        }
        self.buffers.read()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        let is_late = bytes.split_last().is_some_and(|(_, earlier)| earlier.contains(&b'\n'));
        if std::mem::replace(&mut self.stream, stream) != stream || is_late {
            self.turn();
        }
        self.written += bytes.len();
        self.written <= MOST_BYTES && self.buffers.write(stream, bytes)
    }

    fn file_call(&mut self, number: i32, argument: i32) -> Result<i32, Cause> {
        self.written += 1;
        if self.files.is_none() {
            self.files = TempDir::new().ok().map(|folder| (FileServer::new(folder.path()), folder));
        }
        match self.files.as_mut().filter(|_| self.written <= MOST_BYTES) {
            Some((server, _)) => Ok(server.call(number, argument, &mut self.buffers)),
            None => Err(Cause::UnknownCall(number)),
        }
    }
}
