//! `nut debug`: feeds the debugger lines from a terminal or from a script.

use crate::options::{Access, Bounds, Build};
use nut_chain::{Error, Machine, Result, files};
use nut_observe::Debugger;
use nut_vm::{Console, Stream};
use rustyline::error::ReadlineError;
use rustyline::{CompletionType, Config, Context, Editor};
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

const PROMPT: &str = "(nut) ";
const MOST_LINE_BYTES: u64 = 4096;

static INTERRUPT: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
pub struct Arguments {
    /// The program's input, since standard input has the commands [default: none]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    bounds: Bounds,
    #[command(flatten)]
    access: Access,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let (toolchain, program) = self.build.prepared(Some(Machine::Sx.into()))?;
        let input = self.input.as_deref().map(files::read).transpose()?.unwrap_or_default();
        let (settings, mut output) = (
            self.bounds.limits().settings,
            Output { is_terminal: io::stdout().is_terminal(), result: Ok(()) },
        );
        let mut server = self.access.server()?;
        let console = &mut server.around(&mut output);
        let mut debugger =
            Debugger::of(&toolchain, &program, settings, &input, console, &INTERRUPT)?;
        if io::stdin().is_terminal() {
            debugger.say(format!(
                "Stopped before the first cycle, on {}. Try `step`, `break main` or `help`.",
                program.target
            ));
            converse(&mut debugger).map_err(|error| unreadable(&error))?;
        } else {
            follow_script(&mut debugger)?;
        }
        drop(debugger);
        server.finish()?;
        files::check_output(output.result).map(|()| 0)
    }
}

fn unreadable(error: &dyn std::error::Error) -> Error {
    Error::Failed(format!("cannot read commands: {error}"))
}

fn converse(debugger: &mut Debugger) -> rustyline::Result<()> {
    if let Err(error) = ctrlc::set_handler(|| INTERRUPT.store(true, Ordering::Relaxed)) {
        files::tell(&format!("note: Ctrl-C will end the debugger: {error}"));
    }
    let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.build())?;
    editor.set_helper(Some(Words(debugger.words())));
    while !debugger.is_over() {
        match editor.readline(PROMPT) {
            Ok(text) if text.trim().contains(['\n', '\r']) => follow_paste(debugger, &text),
            Ok(line) => debugger.execute(&line).unwrap_or_else(complain),
            Err(ReadlineError::Interrupted) => debugger.say("`quit` or Ctrl-D leaves."),
            Err(ReadlineError::Eof) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

/// Does each command of a paste in turn, until Ctrl-C.
fn follow_paste(debugger: &mut Debugger, text: &str) {
    INTERRUPT.store(false, Ordering::Relaxed);
    for line in text.split(['\n', '\r']) {
        if debugger.is_over() || INTERRUPT.load(Ordering::Relaxed) {
            break;
        }
        echo_and_do(debugger, line).unwrap_or_else(complain);
    }
}

/// Echoes a command, so that the output reads as a session. Skips blank lines and comments.
fn echo_and_do(debugger: &mut Debugger, line: &str) -> std::result::Result<(), String> {
    let line = line.trim_start_matches('\u{feff}').trim();
    if line.is_empty() || line.starts_with(['#', ';']) || line.starts_with("//") {
        return Ok(());
    }
    debugger.say(format!("{PROMPT}{line}"));
    debugger.execute(line)
}

/// As in gdb, a mistake does not end a script.
fn follow_script(debugger: &mut Debugger) -> Result<()> {
    let mut number = 0;
    while !debugger.is_over() {
        let mut bytes = Vec::new();
        let read = io::stdin().lock().take(MOST_LINE_BYTES).read_until(b'\n', &mut bytes);
        number += 1;
        match read.map_err(|error| unreadable(&error))? as u64 {
            0 => break,
            MOST_LINE_BYTES => {
                return Err(Error::Failed(format!("line {number} of the script is too long")));
            }
            _ => {}
        }
        echo_and_do(debugger, &String::from_utf8_lossy(&bytes))
            .unwrap_or_else(|reason| complain(format!("line {number}: {reason}")));
    }
    Ok(())
}

fn complain(reason: String) {
    files::tell(&Error::Failed(reason).styled());
}

/// The standard streams, which keep the first failure to write.
struct Output {
    is_terminal: bool,
    result: io::Result<()>,
}

impl Console for Output {
    fn read(&mut self) -> Option<u8> {
        None
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        if self.result.is_ok() {
            self.result = match stream {
                Stream::Output if self.is_terminal => {
                    io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
                }
                Stream::Output => io::stdout().write_all(bytes),
                Stream::Error => io::stdout().flush().and_then(|()| io::stderr().write_all(bytes)),
            };
        }
        self.result.is_ok()
    }
}

/// What the Tab key offers.
struct Words(Vec<String>);

impl rustyline::completion::Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start = line[..at].rfind([' ', '(', '[']).map_or(0, |before| before + 1);
        let begun = self.0.iter().filter(|word| word.starts_with(&line[start..at]));
        Ok((start, begun.cloned().collect()))
    }
}

impl rustyline::hint::Hinter for Words {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Words {}
impl rustyline::validate::Validator for Words {}
impl rustyline::Helper for Words {}
