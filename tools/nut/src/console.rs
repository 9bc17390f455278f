//! The standard streams, as a program's console.

use nut_chain::{Error, Result, files};
use nut_vm::{Console, Ending, Stream};
use std::io::{self, BufRead, BufReader, IsTerminal, Write};

/// Buffers output, but never past a point at which someone may be waiting for it.
pub struct Stdio {
    input: BufReader<io::Stdin>,
    pending: Vec<u8>,
    /// The stream that `pending` is for. Emptying it on a change keeps the two in order.
    stream: Stream,
    is_terminal: bool,
    is_mid_line: bool,
    result: io::Result<()>,
    /// That of standard error, whose reader may go away without ending the run.
    error_result: io::Result<()>,
}

impl Stdio {
    pub fn new() -> Stdio {
        Stdio {
            input: BufReader::with_capacity(1 << 16, io::stdin()),
            pending: Vec::new(),
            stream: Stream::Output,
            is_terminal: io::stdout().is_terminal(),
            is_mid_line: false,
            result: Ok(()),
            error_result: Ok(()),
        }
    }

    /// Writes what is pending, and says whether standard output is still open.
    pub fn flush(&mut self) -> bool {
        if let Some(&last) = self.pending.last().filter(|_| self.result.is_ok()) {
            self.is_mid_line = last != b'\n' && (self.is_terminal || self.stream == Stream::Error);
            if self.stream == Stream::Output {
                self.result =
                    io::stdout().write_all(&self.pending).and_then(|()| io::stdout().flush());
            } else if self.error_result.is_ok() {
                match io::stderr().write_all(&self.pending) {
                    Err(error) if files::are_streams_joined() => self.result = Err(error),
                    result => self.error_result = result,
                }
            }
        }
        self.pending.clear();
        self.result.is_ok()
    }

    /// Writes the rest, tells of a fault on a line of its own, and gives the exit status.
    pub fn finish(mut self, ending: &Ending) -> Result<u8> {
        self.flush();
        if self.is_mid_line && (self.is_terminal || matches!(ending, Ending::Fault(_))) {
            files::tell("");
        }
        if let Ending::Fault(fault) = ending {
            files::tell(&fault.to_string());
        }
        files::check_output(self.result)?;
        match self.error_result {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::Failed(format!("cannot write standard error: {error}")))
            }
            _ => Ok(ending.status() as u8),
        }
    }
}

impl Console for Stdio {
    fn read(&mut self) -> Option<u8> {
        if self.input.buffer().is_empty() {
            self.flush();
        }
        let byte = *self.input.fill_buf().ok()?.first()?;
        self.input.consume(1);
        Some(byte)
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        if stream != self.stream {
            self.flush();
            self.stream = stream;
        }
        self.pending.extend_from_slice(bytes);
        let is_watched = self.is_terminal || stream == Stream::Error && bytes == b"\n";
        if is_watched || self.pending.len() >= 1 << 14 { self.flush() } else { self.result.is_ok() }
    }
}
