//! The host's side of the file calls. Som's library is the other side.
//!
//! Call 25 adds a word to a request. Call 26 carries the request out, and gives the answer:
//!
//! | Request | Answer |
//! |---|---|
//! | 1, the mode, each byte of the name | a handle from 3, or 0 |
//! | 2, a handle | 0; the file is closed |
//! | 3, a handle | the next byte, or -1 at the end |
//! | 4, a handle, a byte | 0; the byte is written |
//!
//! The answer is -2 if the handle is not open for that. Neither call touches memory, so both pass
//! unchanged through a machine that is itself a program, and a log of the answers replays a run.

use crate::{Error, Result};
use nut_vm::{Cause, Console, Stream, system};
use std::fs;
use std::io::{self, BufRead, BufReader, Seek, Write};
use std::path::{Path, PathBuf};

const OPEN: i32 = 1;
const CLOSE: i32 = 2;
const READ: i32 = 3;
const WRITE: i32 = 4;

const END: i32 = -1;
const BAD_HANDLE: i32 = -2;
const FIRST_HANDLE: usize = 3;
/// Longer than any name that a system accepts.
const MOST_REQUEST_WORDS: usize = 1 << 16;
const BUFFER_BYTES: usize = 1 << 13;

/// The files of one run, which must lie below the folders that it is allowed.
#[derive(Debug)]
pub struct FileServer {
    /// Where a relative name starts.
    folder: PathBuf,
    allowed: Vec<PathBuf>,
    advice: &'static str,
    request: Vec<i32>,
    files: Vec<Option<OpenFile>>,
    failure: Option<Error>,
}

impl FileServer {
    /// A server for the files below `folder`, which is also where a relative name starts.
    pub fn new(folder: &Path) -> FileServer {
        let (request, files, failure) = Default::default();
        let allowed = Vec::from_iter(fs::canonicalize(folder));
        FileServer { folder: folder.into(), allowed, advice: "", request, files, failure }
    }

    /// The same, with the files below `folder` as well.
    pub fn allow(mut self, folder: &Path) -> Result<FileServer> {
        let missing = || Error::Usage(format!("there is no folder {}", folder.display()));
        let whole = fs::canonicalize(folder).ok().filter(|whole| whole.is_dir());
        self.allowed.push(whole.ok_or_else(missing)?);
        Ok(self)
    }

    /// The same, but a refusal names `option` as the way to allow another folder.
    pub fn advising(mut self, option: &'static str) -> FileServer {
        self.advice = option;
        self
    }

    /// `console`, with these files.
    pub fn around<'a>(&'a mut self, console: &'a mut dyn Console) -> WithFiles<'a> {
        WithFiles { server: self, console }
    }

    /// Makes call 25 or 26, and gives its value. A refusal is explained on `console`.
    pub fn call(&mut self, number: i32, argument: i32, console: &mut dyn Console) -> i32 {
        if number == system::FILE_REQUEST {
            self.request.extend((self.request.len() < MOST_REQUEST_WORDS).then_some(argument));
            return argument;
        }
        let mut request = std::mem::take(&mut self.request);
        let answer = match request[..] {
            [OPEN, mode, ref name @ ..] => Some(self.open(name, mode, console).unwrap_or(0)),
            [CLOSE, handle] => self.close(handle),
            [READ, handle] => self.with_file(handle, OpenFile::read),
            [WRITE, handle, byte] => self.with_file(handle, |file| file.write(byte as u8)),
            _ => None,
        };
        request.clear();
        self.request = request;
        answer.unwrap_or(BAD_HANDLE)
    }

    /// Writes out what is still held back, and gives the first read or write that failed, if any.
    /// The files stay open. Dropping the server also writes, but cannot tell of a failure.
    pub fn finish(&mut self) -> Result<()> {
        self.flush();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Forgets a request that a stopped program left half made.
    pub fn abandon_request(&mut self) {
        self.request.clear();
    }

    fn flush(&mut self) {
        for index in 0..self.files.len() {
            self.with_file((index + FIRST_HANDLE) as i32, |file| file.flush().map(|()| None));
        }
    }

    fn open(&mut self, name: &[i32], mode: i32, console: &mut dyn Console) -> Option<i32> {
        let name = String::from_utf8(name.iter().map(|&byte| byte as u8).collect()).ok()?;
        let path = whole_path(&self.folder.join(&name)).filter(|path| !path.is_dir())?;
        if !self.allowed.iter().any(|folder| path.starts_with(folder)) {
            console.write(Stream::Error, self.refusal(&name, &path).as_bytes());
            return None;
        }
        // The file may be one that the program has written and not closed.
        self.flush();
        let (reads, writes) =
            *[(true, false), (false, true), (true, true)].get(usize::try_from(mode).ok()?)?;
        let mut options = fs::File::options();
        options.read(reads).write(writes).create(!reads).truncate(!reads);
        let reader = BufReader::new(options.open(&path).ok()?);
        let index = self.files.iter().position(Option::is_none).unwrap_or_else(|| {
            self.files.push(None);
            self.files.len() - 1
        });
        self.files[index] = Some(OpenFile { name, reader, unwritten: Vec::new(), reads, writes });
        Some((index + FIRST_HANDLE) as i32)
    }

    fn refusal(&self, name: &str, path: &Path) -> String {
        let folder = path.parent().unwrap_or(path).display();
        let advice = match self.advice {
            "" => String::new(),
            option => format!("  allow its folder with {option} {folder}\n"),
        };
        format!("warning: {name} is outside the folders that this program may use\n{advice}")
    }

    fn close(&mut self, handle: i32) -> Option<i32> {
        self.with_file(handle, |file| file.flush().map(|()| Some(0)))?;
        self.files[handle as usize - FIRST_HANDLE] = None;
        Some(0)
    }

    fn with_file(
        &mut self,
        handle: i32,
        work: impl FnOnce(&mut OpenFile) -> io::Result<Option<i32>>,
    ) -> Option<i32> {
        let index = usize::try_from(handle).ok()?.checked_sub(FIRST_HANDLE)?;
        let file = self.files.get_mut(index)?.as_mut()?;
        work(file).unwrap_or_else(|error| {
            let failure = Error::Failed(format!("cannot use {}: {}", file.name, error.kind()));
            self.failure.get_or_insert(failure);
            Some(END)
        })
    }
}

/// `path` without `..` or links. The file itself need not exist, but may not be a link to nothing.
fn whole_path(path: &Path) -> Option<PathBuf> {
    match fs::symlink_metadata(path) {
        Ok(_) => fs::canonicalize(path).ok(),
        Err(_) => Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?)),
    }
}

#[derive(Debug)]
struct OpenFile {
    name: String,
    reader: BufReader<fs::File>,
    unwritten: Vec<u8>,
    reads: bool,
    writes: bool,
}

impl OpenFile {
    fn read(&mut self) -> io::Result<Option<i32>> {
        if !self.reads {
            return Ok(None);
        }
        self.flush()?;
        let byte = self.reader.fill_buf()?.first().copied();
        self.reader.consume(usize::from(byte.is_some()));
        Ok(Some(byte.map_or(END, i32::from)))
    }

    fn write(&mut self, byte: u8) -> io::Result<Option<i32>> {
        if !self.writes {
            return Ok(None);
        }
        self.unwritten.push(byte);
        if self.unwritten.len() == BUFFER_BYTES {
            self.flush()?;
        }
        Ok(Some(0))
    }

    fn flush(&mut self) -> io::Result<()> {
        let bytes = std::mem::take(&mut self.unwritten);
        if !bytes.is_empty() && !self.reader.buffer().is_empty() {
            // A write goes where the program has read to, not where the buffer has.
            let position = self.reader.stream_position()?;
            self.reader.seek(io::SeekFrom::Start(position))?;
        }
        self.reader.get_mut().write_all(&bytes)
    }
}

impl Drop for OpenFile {
    fn drop(&mut self) {
        // `finish` is for those who want to know.
        _ = self.flush();
    }
}

/// A console whose file calls go to a [`FileServer`].
pub struct WithFiles<'a> {
    server: &'a mut FileServer,
    console: &'a mut dyn Console,
}

impl Console for WithFiles<'_> {
    fn read(&mut self) -> Option<u8> {
        self.console.read()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        self.console.write(stream, bytes)
    }

    fn file_call(&mut self, number: i32, argument: i32) -> std::result::Result<i32, Cause> {
        Ok(self.server.call(number, argument, self.console))
    }
}
