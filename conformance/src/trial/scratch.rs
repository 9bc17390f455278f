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
}

impl<'a> Scratch<'a> {
    pub fn new(input: &'a [u8]) -> Scratch<'a> {
        Scratch { buffers: Buffers::new(input), files: None, written: 0 }
    }
}

impl Console for Scratch<'_> {
    fn read(&mut self) -> Option<u8> {
        self.buffers.read()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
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
