//! Where a program's input comes from and its output goes.

use crate::Cause;

/// One of a program's two output streams.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// Standard output.
    Output,
    /// Standard error.
    Error,
}

/// The outside world, as a program sees it.
pub trait Console {
    /// The next byte of input, or `None` at its end.
    fn read(&mut self) -> Option<u8>;
    /// Writes `bytes`. Returning `false` says that nobody is listening, and ends the program.
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool;
    /// Makes system call 25 or 26, and gives its value. A console that wraps another passes it on.
    fn file_call(&mut self, number: i32, _argument: i32) -> Result<i32, Cause> {
        Err(Cause::UnknownCall(number))
    }
}

/// A console in memory. Each stream closes at 256 MiB, so a runaway program cannot fill the host.
#[derive(Clone, Debug, Default)]
pub struct Buffers<'a> {
    /// The input that is still unread.
    pub input: &'a [u8],
    /// Standard output so far.
    pub output: Vec<u8>,
    /// Standard error so far.
    pub error: Vec<u8>,
}

impl<'a> Buffers<'a> {
    /// A console that will supply `input`.
    pub fn new(input: &'a [u8]) -> Self {
        Buffers { input, ..Buffers::default() }
    }
}

impl Console for Buffers<'_> {
    fn read(&mut self) -> Option<u8> {
        self.input.split_off_first().copied()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        let buffer = if stream == Stream::Output { &mut self.output } else { &mut self.error };
        buffer.extend_from_slice(bytes);
        buffer.len() < 256 << 20
    }
}
