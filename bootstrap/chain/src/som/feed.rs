//! Feeds Som's compiler its files, and those that they load.
//!
//! Only the compiler knows which statements are loads. For each it writes `load LINE COLUMN BYTE...`
//! to standard error, with the bytes of the name, and then reads one more file. So the files, in
//! the order in which it read them, are a source that compiles again with no host at all.

use crate::build::drive::diagnostics;
use crate::{Compiled, Error, File, Language, Object, Result, Source, Toolchain, Written, files};
use nut_vm::{Console, Ending, Stream};
use nutc::{Diagnostic, Position, Severity};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};

/// Before all the files: they are a session at the prompt.
const SESSION: char = '\x1d';
/// Before a file: it has just been typed at the prompt, and the statements before it have been run.
const PROMPT: char = '\x1e';
const MOST_FILES: usize = 100_000;
/// Far more than the largest source needs.
const MOST_STEPS: u64 = 20_000_000_000;

#[derive(Default)]
struct Feeder<'a> {
    /// For the parser of a grammar that is loaded.
    toolchain: Option<&'a Toolchain>,
    /// Files whose loads are among them already.
    settled: VecDeque<File>,
    given: VecDeque<File>,
    is_prompt: bool,
    /// The only folder that a load may reach, as a whole path.
    within: Option<PathBuf>,
    fed: Vec<Fed>,
    /// All that the compiler has been offered, and how much of it is read.
    text: String,
    read: usize,
    lines: u32,
    loaded_bytes: usize,
    request: Option<(Position, String)>,
    output: Vec<u8>,
    error: Vec<u8>,
    failure: Option<Error>,
}

struct Fed {
    file: File,
    lines_before: u32,
    whole_path: Option<PathBuf>,
    loader: Option<usize>,
}

impl Feeder<'_> {
    fn source(&self) -> Source {
        let files = self.fed.iter().map(|fed| fed.file.clone()).collect();
        Source::joined(files, Language::Som).read_as(self.text.clone())
    }

    fn feed_next(&mut self) -> Option<()> {
        let request = self.request.take();
        if let Some(file) = self.settled.pop_front() {
            self.feed(file, None, None);
        } else if let Some((position, name)) = request {
            self.failure = self.load(position, &name).err();
            return self.failure.is_none().then_some(());
        } else {
            let file = self.given.pop_front().filter(|_| self.failure.is_none())?;
            self.text.extend(self.is_prompt.then_some(PROMPT));
            let whole_path = std::fs::canonicalize(&file.name).ok();
            self.feed(file, whole_path, None);
        }
        Some(())
    }

    fn feed(&mut self, file: File, whole_path: Option<PathBuf>, loader: Option<usize>) {
        self.text.extend(file.as_input(Language::Som));
        let lines_before = self.lines;
        self.lines += file.text.lines().count().max(1) as u32;
        self.fed.push(Fed { file, lines_before, whole_path, loader });
    }

    fn load(&mut self, position: Position, name: &str) -> Result<()> {
        let refuse = |feeder: &Feeder, message| {
            let error = Diagnostic { severity: Severity::Error, position, message };
            Error::Compile(feeder.source(), vec![error])
        };
        let loader = self.fed.partition_point(|fed| fed.lines_before < position.line) - 1;
        let path = Path::new(&self.fed[loader].file.name).with_file_name("").join(name);
        let whole_path = std::fs::canonicalize(&path).ok();
        let mut loading = std::iter::successors(Some(loader), |&index| self.fed[index].loader);
        if whole_path.is_some() && loading.any(|index| self.fed[index].whole_path == whole_path) {
            return Err(refuse(self, format!("{name} is still being loaded, so this is a cycle")));
        } else if self.fed.len() > MOST_FILES {
            return Err(refuse(self, format!("more than {MOST_FILES} files")));
        } else if self.within.as_ref().is_some_and(|folder| {
            !whole_path.as_ref().is_some_and(|path| path.is_file() && path.starts_with(folder))
        }) {
            return Err(refuse(self, format!("{name} is not a file of the submission's own")));
        } else if !path.exists() {
            return Err(refuse(self, format!("there is no file {name} beside this one")));
        }
        let bytes = files::read(&path).map_err(|error| match error {
            Error::Failed(message) => refuse(self, message),
            _ => error,
        })?;
        let file =
            Language::Som.decode(&path.display().to_string(), &bytes, &mut self.loaded_bytes)?;
        let file = match self.toolchain {
            Some(toolchain) => {
                toolchain.parser_if_grammar(&file, &|| toolchain.tool_image_of("pgen"))?
            }
            None => file,
        };
        self.feed(file, whole_path, Some(loader));
        Ok(())
    }

    fn hear_line(&mut self) -> Option<(Position, String)> {
        let line = self.error.rsplit(|&byte| byte == b'\n').nth(1)?.strip_prefix(b"load ")?;
        let mut numbers =
            str::from_utf8(line).ok()?.split(' ').map_while(|field| field.parse().ok());
        let position = Position { line: numbers.next()?, column: numbers.next()? };
        let name = Vec::from_iter(numbers.map(|byte| byte as u8));
        Some((position, String::from_utf8_lossy(&name).into()))
    }
}

impl Console for Feeder<'_> {
    fn read(&mut self) -> Option<u8> {
        if self.read == self.text.len() {
            self.feed_next()?;
        }
        self.read += 1;
        Some(self.text.as_bytes()[self.read - 1])
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        if stream == Stream::Output {
            // Only the prompt takes its object from this run.
            self.output.extend(bytes);
            return self.is_prompt;
        }
        self.error.extend(bytes);
        if bytes == b"\n" {
            self.request = self.hear_line();
        }
        true
    }
}

impl Toolchain {
    fn feed<'a>(&'a self, feeder: &mut Feeder<'a>) -> Result<Ending> {
        let compiler = self.tool(Language::Som.compiler(), None)?;
        let Object::N(object) = &*compiler else { unreachable!("a tool is built as N-code") };
        feeder.loaded_bytes = feeder.given.iter().map(|file| file.text.len()).sum();
        feeder.toolchain = Some(self);
        feeder.text.extend(feeder.is_prompt.then_some(SESSION));
        let ending = self.run_on_nvm(object, feeder, MOST_STEPS).ending;
        feeder.failure.take().map_or(Ok(ending), Err)
    }

    /// A user's Som source, with all that its compiler must read: the library, a parser for each
    /// grammar, and the files that it loads.
    pub(crate) fn whole_som(&self, source: &Source) -> Result<Source> {
        self.gather_som(source, None)
    }

    /// The same, where a load may reach only the files below `folder`, a whole path.
    pub fn whole_som_within(&self, source: &Source, folder: &Path) -> Result<Source> {
        self.gather_som(source, Some(folder.into()))
    }

    fn gather_som(&self, source: &Source, within: Option<PathBuf>) -> Result<Source> {
        let library = self.som_library()?;
        let source = self.generated(source, &|| self.tool_image_of("pgen"))?;
        let own = Vec::from_iter(source.files().skip_while(|&file| *file == library).cloned());
        // A load can be written only with the library's macros or with `syscall`.
        let may_load =
            own.iter().any(|file| file.text.contains("load") || file.text.contains("syscall"));
        let mut files = vec![library];
        if may_load {
            let mut feeder =
                Feeder { settled: files.into(), given: own.into(), within, ..Feeder::default() };
            // An error in the source is met again when it is compiled.
            self.feed(&mut feeder)?;
            files = feeder.fed.into_iter().map(|fed| fed.file).chain(feeder.given).collect();
        } else {
            files.extend(own);
        }
        Ok(Source::joined(files, Language::Som))
    }

    /// Compiles what has been typed at Som's prompt. `earlier` is the source that this last gave. The
    /// object has all the definitions and data so far, and runs only the statements of `entry`.
    /// If `may_go_on`, an entry that fails only because it has ended gives nothing.
    pub fn compile_som_entry(
        &self,
        earlier: Option<&Source>,
        entry: File,
        may_go_on: bool,
    ) -> Result<Option<(Source, Compiled)>> {
        let settled = match earlier {
            Some(source) => source.files().cloned().collect(),
            None => [self.som_library()?].into(),
        };
        let mut feeder =
            Feeder { settled, given: [entry.clone()].into(), is_prompt: true, ..Feeder::default() };
        let status = match self.feed(&mut feeder)? {
            Ending::Exit(status) => status,
            _ => return Err(Error::Failed("the session is too large for the compiler".into())),
        };
        let (source, error) = (feeder.source(), String::from_utf8_lossy(&feeder.error).into());
        let written = Written { status, output: feeder.output, error, stats: Default::default() };
        let is_typed = |error: &Diagnostic| source.place(error.position).file == &entry;
        let may_go_on = may_go_on && written.error.lines().any(|line| line == "unfinished");
        let warnings = match diagnostics("the compiler", &source, &written) {
            Err(Error::Compile(_, all)) if may_go_on && all.last().is_some_and(is_typed) => {
                return Ok(None);
            }
            result => result?,
        };
        source.set_compiler(self.tool(Language::Som.compiler(), None)?);
        let text = written.text().into_owned();
        let Object::N(object) = self.parse_object(File::new("the compiler's output", &text))?
        else {
            return Err(Error::Failed("the compiler wrote an S-object".into()));
        };
        Ok(Some((source, Compiled { object, text, warnings, stats: written.stats })))
    }
}
