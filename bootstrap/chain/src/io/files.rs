//! Reading and writing files and the standard streams, with errors that name them.

use crate::{Error, Result};
use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

/// The largest file of any kind. The largest object is well below this, even as UTF-16.
pub const MOST_FILE_BYTES: u64 = 128 << 20;

/// The bytes of the file at `path`.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = fs::File::open(path)
        .and_then(|file| file.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes));
    match read {
        Ok(size) if size as u64 <= MOST_FILE_BYTES => Ok(bytes),
        Ok(_) => Err(Error::Failed(format!(
            "{} is larger than {} MiB",
            path.display(),
            MOST_FILE_BYTES >> 20
        ))),
        Err(error) => Err(failure("read", path, &error)),
    }
}

/// Whether `path` is `-`, which stands for standard output.
pub fn is_standard_output(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Replaces the file at `path` whole, or not at all. `-` is standard output.
pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    match is_standard_output(path) {
        true => print_bytes(bytes.as_ref()),
        false => write_with(path, |file| file.write_all(bytes.as_ref())),
    }
}

/// The same, for contents that `fill` writes piece by piece, and only to a file.
pub fn write_with<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    if is_standard_output(path) {
        return Err(Error::Usage(
            "a trace, a waveform or folded stacks need a file, not `-`".into(),
        ));
    }
    let buffered = |file: &fs::File| {
        let mut writer = io::BufWriter::new(file);
        fill(&mut writer).and_then(|value| writer.flush().map(|()| value))
    };
    let replace = || {
        let existing = fs::metadata(path).ok();
        // A device or a pipe cannot be replaced.
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return buffered(&fs::OpenOptions::new().write(true).open(path)?);
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        // Unlike a temporary file's, an ordinary file's permissions follow the umask.
        let create = |path: &Path| fs::File::create_new(path);
        let temporary =
            tempfile::Builder::new().make_in(target.parent().unwrap_or(&target), create)?;
        if let Some(existing) = existing {
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        let value = buffered(temporary.as_file())?;
        temporary.persist(&target).map(|_| value).map_err(|error| error.error)
    };
    replace().map_err(|error| failure("write", path, &error))
}

/// Makes the folder at `path`, and those above it.
pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|error| failure("create", path, &error))
}

fn failure(verb: &str, path: &Path, error: &io::Error) -> Error {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default().to_lowercase();
    Error::Failed(format!("cannot {verb} {}: {reason}", path.display()))
}

/// Writes `text` to standard output. A reader that has gone away is no error.
pub fn print(text: &str) -> Result<()> {
    print_bytes(text.as_bytes())
}

fn print_bytes(bytes: &[u8]) -> Result<()> {
    let mut output = io::stdout().lock();
    check_output(output.write_all(bytes).and_then(|()| output.flush()))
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
