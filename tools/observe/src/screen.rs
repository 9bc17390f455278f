//! A console that knows whether the program has left a line open, so that ours can start afresh.

use nut_vm::{Cause, Console, Stream};

/// A console that a program shares with a tool.
pub struct Screen<'a> {
    console: &'a mut dyn Console,
    /// Whether standard output counts too, and not only standard error.
    is_shared: bool,
    is_mid_line: bool,
    /// Whether a write has failed.
    pub(crate) is_closed: bool,
}

impl<'a> Screen<'a> {
    /// `is_shared` says whether both streams of `console` go to one screen.
    pub fn new(console: &'a mut dyn Console, is_shared: bool) -> Screen<'a> {
        Screen { console, is_shared, is_mid_line: false, is_closed: false }
    }

    /// Ends the line, if one is open, and says whether the console is still listening.
    pub fn end_line(&mut self, stream: Stream) -> bool {
        !self.is_mid_line || self.write(stream, b"\n")
    }
}

impl Console for Screen<'_> {
    fn read(&mut self) -> Option<u8> {
        self.console.read()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        if self.is_shared || stream == Stream::Error {
            self.is_mid_line = !bytes.ends_with(b"\n");
        }
        self.is_closed |= !self.console.write(stream, bytes);
        !self.is_closed
    }

    fn file_call(&mut self, number: i32, argument: i32) -> Result<i32, Cause> {
        self.console.file_call(number, argument)
    }
}
