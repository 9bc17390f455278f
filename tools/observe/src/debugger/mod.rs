//! The debugger. A run is deterministic, so going back is restoring a checkpoint and replaying.
//!
//! `state` is one moment of a run and `timeline` moves between moments. `motion` has the commands
//! that move, `points` what stops them, and `show` the commands that look.

mod commands;
mod expression;
mod frames;
mod lines;
mod listing;
mod motion;
mod points;
mod processes;
mod show;
mod state;
mod timeline;

use crate::atlas::{Atlas, Line};
use crate::screen::Screen;
use nut_chain::{Program, Toolchain};
use nut_sx::Settings;
use nut_vm::{Console, Stream};
use std::sync::atomic::AtomicBool;
use timeline::Timeline;

/// What a command gives: nothing, or what is wrong with it.
type Reply<T = ()> = Result<T, String>;

/// A session with one program, stopped before its first cycle. Its answers and the program's output
/// go to one console.
pub struct Debugger<'a> {
    atlas: Atlas<'a>,
    timeline: Timeline<'a>,
    points: points::Points,
    /// The descriptor of the process that is being looked at, unless that is the running one.
    process: Option<i32>,
    /// The frame that is being looked at; 0 is the innermost.
    frame: usize,
    /// Where `list` goes on.
    listed: Option<Line>,
    /// What an empty line does.
    again: String,
    is_over: bool,
}

impl<'a> Debugger<'a> {
    /// Starts a session. The program, which must be for Sx or Sx2, reads `input`. Setting
    /// `interrupt` stops a command that is running it.
    pub fn new(
        toolchain: &'a Toolchain,
        program: &'a Program,
        settings: Settings,
        input: &'a [u8],
        console: &'a mut dyn Console,
        interrupt: &'a AtomicBool,
    ) -> nut_chain::Result<Debugger<'a>> {
        let computer = crate::computer_for("debugging", toolchain, program, settings)?;
        let atlas = Atlas::new(program, computer.object);
        let tape = state::Tape { input, screen: Screen::new(console, true), shown: 0 };
        Ok(Debugger {
            timeline: Timeline::new(computer, settings, lines::keys(&atlas), tape, interrupt),
            points: points::Points::default(),
            process: None,
            frame: 0,
            listed: None,
            again: String::new(),
            is_over: false,
            atlas,
        })
    }

    /// Does the command on `line`, or says what is wrong with it. An empty line repeats a command
    /// that moves or lists.
    pub fn execute(&mut self, line: &str) -> Result<(), String> {
        let line = if line.trim().is_empty() { self.again.clone() } else { line.trim().into() };
        if line.is_empty() {
            return Ok(());
        }
        self.again.clear();
        let (word, argument) = line.split_at(line.find([' ', '\t', '/']).unwrap_or(line.len()));
        let command = commands::find(commands::COMMANDS, "command", word)?;
        self.timeline.forget_interrupt();
        (command.run)(self, argument.trim())?;
        match command.again {
            commands::Again::Never => {}
            commands::Again::Same => self.again = line.clone(),
            commands::Again::Onward => self.again = word.into(),
        }
        Ok(())
    }

    /// Whether the user has quit, or nobody is listening any more.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// The commands, the topics of `info`, the functions and the globals, for completing a word.
    pub fn words(&self) -> Vec<String> {
        let commands = commands::COMMANDS.iter().chain(commands::TOPICS).map(|at| at.name());
        let globals = self.atlas.globals();
        let functions = self.atlas.names.iter().filter(|name| !name.starts_with('('));
        let names = functions.chain(globals.map(|global| &global.name)).map(String::as_str);
        commands.chain(names).map(String::from).collect()
    }

    /// Writes `text` on a line of its own.
    pub fn say(&mut self, text: impl AsRef<str>) {
        let (screen, line) = (&mut self.timeline.tape.screen, format!("{}\n", text.as_ref()));
        self.is_over |=
            !(screen.end_line(Stream::Output) && screen.write(Stream::Output, line.as_bytes()));
    }
}

/// The number in `argument`, or `default` if it is empty.
fn number_or(default: u64, argument: &str) -> Reply<u64> {
    match argument {
        "" => Ok(default),
        _ => argument
            .replace([',', '_'], "")
            .parse()
            .map_err(|_| format!("`{argument}` is not a count")),
    }
}
