//! The one way in which a file is written: whole or not at all, and leaving nothing else behind.

use super::destination::{Destination, Standard, failure};
use super::ledger;
use crate::Result;
use std::fs;
use std::io::{self, BufWriter, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

/// An output that is written piece by piece. An ordinary file changes only at [`Output::finish`].
/// Until then its contents have no name, so however the process is stopped, nothing stays.
///
/// A write fails only if there is no point in going on: the output is lost, or the reader of
/// standard output has gone away. `finish` then gives the error, if it is one.
pub struct Output {
    path: PathBuf,
    destination: Destination,
    writer: BufWriter<Sink>,
    result: io::Result<()>,
}

enum Sink {
    Standard(Box<dyn Write>),
    File(fs::File),
}

impl Output {
    /// Starts on the output at `path`. `-` is standard output.
    pub fn create(path: &Path) -> Result<Output> {
        let destination = destination(path)?;
        let sink = match &destination {
            Destination::Standard(Standard::Error) => Ok(Sink::Standard(Box::new(io::stderr()))),
            Destination::Standard(_) => Ok(Sink::Standard(Box::new(io::stdout()))),
            Destination::Stream => fs::OpenOptions::new().append(true).open(path).map(Sink::File),
            Destination::File(real) => match tempfile::tempfile_in(folder(real)) {
                Err(error) if is_locked_in(real, &error) => tempfile::tempfile().map(Sink::File),
                spool => spool.map(Sink::File),
            },
        };
        let writer = BufWriter::with_capacity(1 << 16, sink.map_err(|error| lost(path, &error))?);
        Ok(Output { path: path.into(), destination, writer, result: Ok(()) })
    }

    /// Puts the contents in place.
    pub fn finish(mut self) -> Result<()> {
        _ = self.flush();
        let result = match (self.result, &self.destination, self.writer.get_mut()) {
            (Ok(()), Destination::File(real), Sink::File(spool)) => {
                ledger::check_output(&self.path)?;
                replace(real, spool)
            }
            (Err(error), ..) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            (result, ..) => result,
        };
        result.map_err(|error| lost(&self.path, &error))
    }

    fn attempt(&mut self, act: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        if self.result.is_ok() {
            self.result = act(&mut self.writer);
        }
        let is_vital = self.destination == Destination::Standard(Standard::Output);
        match self.result.as_ref().map_err(io::Error::kind) {
            Err(kind) if is_vital || kind != ErrorKind::BrokenPipe => Err(kind.into()),
            _ => Ok(()),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|writer| writer.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|writer| writer.flush())
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Sink::Standard(stream) => stream.write(bytes),
            Sink::File(file) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Sink::Standard(stream) = self { stream.flush() } else { Ok(()) }
    }
}

/// Replaces the file at `path` whole, or not at all. `-` is standard output.
pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    let bytes = bytes.as_ref();
    match destination(path)? {
        Destination::File(real) => {
            replace(&real, &mut io::Cursor::new(bytes)).map_err(|error| lost(path, &error))
        }
        _ => write_with(path, |file| file.write_all(bytes)),
    }
}

/// The same, for contents that `fill` writes piece by piece.
pub fn write_with<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    let mut output = Output::create(path)?;
    let value = fill(&mut Unfailing(&mut output)).map_err(|error| lost(path, &error))?;
    output.finish().map(|()| value)
}

/// Leaves the failures of an output to its `finish`, which knows the ones that are no error.
struct Unfailing<'a>(&'a mut Output);

impl Write for Unfailing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).or(Ok(bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().or(Ok(()))
    }
}

fn destination(path: &Path) -> Result<Destination> {
    ledger::check_output(path)?;
    Destination::of(path).map_err(|error| lost(path, &error))
}

fn lost(path: &Path, error: &io::Error) -> crate::Error {
    failure("write", path, error)
}

fn folder(real: &Path) -> &Path {
    real.parent().unwrap_or(real)
}

/// Whether `error` says that the file at `real` can be written, but not replaced by another.
fn is_locked_in(real: &Path, error: &io::Error) -> bool {
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
    matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy) && real.is_file()
}

fn replace(real: &Path, contents: &mut (impl Read + Seek)) -> io::Result<()> {
    let mut fill = |mut file: &fs::File| {
        contents.rewind()?;
        io::copy(contents, &mut file).map(drop)
    };
    // Unlike a temporary file's, an ordinary file's permissions follow the umask.
    let temporary =
        tempfile::Builder::new().make_in(folder(real), |path| fs::File::create_new(path));
    let renamed = temporary.and_then(|temporary| {
        if let Ok(existing) = fs::metadata(real) {
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        fill(temporary.as_file())?;
        temporary.persist(real).map(drop).map_err(|error| error.error)
    });
    match renamed {
        Err(error) if is_locked_in(real, &error) => fill(&fs::File::create(real)?),
        other => other,
    }
}
