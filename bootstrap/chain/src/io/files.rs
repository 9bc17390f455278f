//! Reading and writing files and the standard streams, with errors that name them.

use super::destination::{Destination, Standard, failure, is_dash};
use crate::{Error, Result};
use std::fs;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

pub use super::ledger::{declare_outputs, declare_standard_output, mention, protect};
pub use super::output::{Output, write, write_with};

/// The largest file of any kind. The largest object is well below this, even as UTF-16.
pub const MOST_FILE_BYTES: u64 = 128 << 20;

/// The bytes of the file at `path`, which is from now on an input: see [`declare_outputs`].
pub fn read(path: &Path) -> Result<Vec<u8>> {
    protect(path)?;
    read_all(path, fs::File::open(path))
}

/// The bytes of standard input. A pipe may be open by chance and never end, so a wait is explained.
pub fn read_standard_input() -> Result<Vec<u8>> {
    let (_reading, is_done) = mpsc::channel::<()>();
    std::thread::spawn(move || {
        if is_done.recv_timeout(Duration::from_secs(2)) == Err(RecvTimeoutError::Timeout) {
            tell("note: waiting for the end of standard input; add `< /dev/null` to give none");
        }
    });
    read_all("standard input".as_ref(), Ok(io::stdin()))
}

fn read_all(name: &Path, file: io::Result<impl Read>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match file.and_then(|file| file.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes)) {
        Ok(size) if size as u64 <= MOST_FILE_BYTES => Ok(bytes),
        Ok(_) => Err(Error::Failed(format!(
            "{} is larger than {} MiB",
            name.display(),
            MOST_FILE_BYTES >> 20
        ))),
        Err(error) => Err(failure("read", name, &error)),
    }
}

/// Whether `path` is `-`, which stands for standard output.
pub fn is_standard_output(path: &Path) -> bool {
    is_dash(path)
}

/// Whether an output at `path` is an ordinary file, and not a stream under any name.
pub fn is_ordinary(path: &Path) -> bool {
    !matches!(Destination::of(path), Ok(Destination::Standard(_) | Destination::Stream))
}

/// Whether an output at `path` goes to the terminal of standard output or standard error.
pub fn is_terminal(path: &Path) -> bool {
    match Destination::of(path) {
        Ok(Destination::Standard(Standard::Error)) => io::stderr().is_terminal(),
        Ok(Destination::Standard(_)) => io::stdout().is_terminal(),
        _ => false,
    }
}

/// Whether standard output and standard error are one pipe, file or terminal, as after `2>&1`.
pub fn are_streams_joined() -> bool {
    Standard::Output.identity().is_some_and(|output| Standard::Error.identity() == Some(output))
}

/// Makes the folder at `path`, and those above it.
pub fn create_folder(path: &Path) -> Result<()> {
    if is_dash(path) {
        return Err(Error::Usage(
            "this writes several files, so it needs a folder, not `-`".into(),
        ));
    }
    fs::create_dir_all(path).map_err(|error| failure("create", path, &error))
}

/// Writes `text` to standard output. A reader that has gone away is no error.
pub fn print(text: &str) -> Result<()> {
    let mut output = io::stdout().lock();
    check_output(output.write_all(text.as_bytes()).and_then(|()| output.flush()))
}

/// As [`print()`], for text with ANSI colours, which are kept only where they are wanted.
pub fn print_styled(text: &str) -> Result<()> {
    let mut output = anstream::stdout().lock();
    check_output(output.write_all(text.as_bytes()).and_then(|()| output.flush()))
}

/// The error, if any, that the result of writing to standard output amounts to.
pub fn check_output(result: io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(failure("write", "standard output".as_ref(), &error))
        }
        _ => Ok(()),
    }
}

/// Writes a line, perhaps with ANSI colours, to standard error.
pub fn tell(line: &str) {
    // There is nowhere left to report a failure.
    let _ = writeln!(anstream::stderr(), "{line}");
}

/// The exit status of a command that gave `result`, with any error told.
pub fn conclude(result: Result<u8>) -> std::process::ExitCode {
    result.inspect_err(|error| tell(&error.styled())).unwrap_or_else(|error| error.status()).into()
}
