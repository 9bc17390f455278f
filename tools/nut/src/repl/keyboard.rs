//! The session's streams. The prompt and the running program share standard input.

use crate::console::Stdio;
use nut_chain::som::FileServer;
use nut_chain::{Error, Result, files};
use nut_vm::{Cause, Console, Ending, Stream};
use rustyline::config::{Behavior, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{Context, Editor, Helper, completion, highlight, hint, validate};
use std::io::{self, IsTerminal};

pub enum Typed {
    /// Without its line end.
    Line(Vec<u8>),
    Interrupt,
    End,
}

/// Makes the tab key indent, by "completing" with spaces up to the next tab stop.
struct Indenter;

impl completion::Completer for Indenter {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok((at, vec![" ".repeat(4 - line[..at].chars().count() % 4)]))
    }
}

impl hint::Hinter for Indenter {
    type Hint = String;
}

impl highlight::Highlighter for Indenter {}
impl validate::Validator for Indenter {}
impl Helper for Indenter {}

pub struct Keyboard {
    /// Only on a terminal.
    editor: Option<Editor<Indenter, DefaultHistory>>,
    streams: Stdio,
    files: FileServer,
    is_mid_line: bool,
}

impl Keyboard {
    pub fn new(files: FileServer) -> Result<Keyboard> {
        let config = Config::builder()
            .behavior(Behavior::PreferTerm)
            .auto_add_history(true)
            .completion_type(CompletionType::List);
        let config = config.max_history_size(10_000).map(|config| config.build());
        let editor = io::stdin().is_terminal().then(|| config.and_then(Editor::with_config));
        let mut editor = editor
            .transpose()
            .map_err(|error| Error::Failed(format!("cannot use the terminal: {error}")))?;
        editor.iter_mut().for_each(|editor| editor.set_helper(Some(Indenter)));
        Ok(Keyboard { editor, streams: Stdio::new(), files, is_mid_line: false })
    }

    pub fn is_terminal(&self) -> bool {
        self.editor.is_some()
    }

    pub fn read_line(&mut self, prompt: &str) -> Typed {
        if self.is_terminal() && io::stdout().is_terminal() {
            self.end_line();
        }
        match self.editor.as_mut().map(|editor| editor.readline(prompt)) {
            Some(Ok(line)) => Typed::Line(line.into()),
            Some(Err(ReadlineError::Interrupted)) => Typed::Interrupt,
            Some(Err(ReadlineError::Io(error))) if error.kind() == io::ErrorKind::InvalidData => {
                self.tell("that line is not UTF-8, so it is left out");
                Typed::Interrupt
            }
            Some(Err(_)) => Typed::End,
            None => {
                let bytes = std::iter::from_fn(|| self.streams.read());
                let mut line = bytes.take(files::MOST_FILE_BYTES as usize).peekable();
                match line.peek() {
                    Some(_) => Typed::Line(line.take_while(|&byte| byte != b'\n').collect()),
                    None => Typed::End,
                }
            }
        }
    }

    fn end_line(&mut self) {
        if std::mem::take(&mut self.is_mid_line) {
            self.streams.write(Stream::Error, b"\n");
        }
        self.streams.flush();
    }

    /// Writes `text` to standard error, on a line of its own.
    pub fn tell(&mut self, text: &str) {
        self.end_line();
        files::tell(text);
    }

    /// An entry has ended, so what it wrote must be seen.
    pub fn settle(&mut self) {
        self.streams.flush();
        self.files.abandon_request();
        if let Err(error) = self.files.finish() {
            self.tell(&error.styled());
        }
    }

    pub fn finish(self, status: i32) -> Result<u8> {
        self.streams.finish(&Ending::Exit(status))
    }
}

impl Console for Keyboard {
    fn read(&mut self) -> Option<u8> {
        self.streams.read()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        self.is_mid_line = !bytes.ends_with(b"\n");
        self.streams.write(stream, bytes)
    }

    fn file_call(&mut self, number: i32, argument: i32) -> std::result::Result<i32, Cause> {
        Ok(self.files.call(number, argument, &mut self.streams))
    }
}
