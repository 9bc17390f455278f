//! What a session holds. The commands are its methods, in a file for each kind.

use super::expression::Expression;
use super::frames::{self, Frame};
use super::lines;
use super::points::Points;
use super::reply::Reply;
use super::scope::Scope;
use super::state::Chart;
use super::timeline::Timeline;
use crate::atlas::{Atlas, Line};
use crate::screen::Screen;
use crate::subject::Subject;
use crate::tape::Tape;
use nut_chain::{Prepared, Program, Toolchain};
use nut_sx::Settings;
use nut_vm::{Console, Stream};
use std::sync::atomic::AtomicBool;

/// Something to show whenever the program stops.
pub struct Display {
    pub number: u64,
    /// What followed the command: any format, and the expression.
    pub argument: String,
    /// The function whose locals it uses, if it uses any.
    pub function: Option<u32>,
}

/// A session with one program, stopped before its first cycle. Its answers and the program's output
/// go to one console.
pub struct Debugger<'a> {
    pub(super) atlas: Atlas<'a>,
    pub(super) timeline: Timeline<'a>,
    pub(super) points: Points,
    pub(super) displays: Vec<Display>,
    pub(super) displays_made: u64,
    /// The descriptor of the process that is being looked at, unless that is the running one.
    pub(super) process: Option<i32>,
    /// The frame that is being looked at; 0 is the innermost.
    pub(super) frame: usize,
    /// Where `list` goes on.
    pub(super) listed: Option<Line>,
    /// What an empty line does.
    pub(super) again: String,
    pub(super) is_over: bool,
}

impl<'a> Debugger<'a> {
    /// Starts a session. The program, which must be for Sx or Sx2, reads `input`, and makes
    /// each file call on `console` once. Setting `interrupt` stops a command that is running it.
    pub fn new(
        toolchain: &'a Toolchain,
        program: &'a Program,
        settings: Settings,
        input: &'a [u8],
        console: &'a mut dyn Console,
        interrupt: &'a AtomicBool,
    ) -> nut_chain::Result<Debugger<'a>> {
        let subject = Subject::new("debugging", toolchain, program, settings)?;
        Ok(Debugger::with(subject, settings, input, console, interrupt))
    }

    /// The same, on any processor that has a description.
    pub fn of(
        toolchain: &'a Toolchain,
        program: &'a Prepared,
        settings: Settings,
        input: &[u8],
        console: &'a mut dyn Console,
        interrupt: &'a AtomicBool,
    ) -> nut_chain::Result<Debugger<'a>> {
        let subject = Subject::of("debugging", toolchain, program, settings)?;
        Ok(Debugger::with(subject, settings, input, console, interrupt))
    }

    fn with(
        Subject { simulator, atlas }: Subject<'a>,
        settings: Settings,
        input: &[u8],
        console: &'a mut dyn Console,
        interrupt: &'a AtomicBool,
    ) -> Debugger<'a> {
        let chart = Chart::new(&atlas, lines::keys(&atlas));
        let (tape, screen) = (Tape::with_input(input), Screen::new(console, true));
        Debugger {
            timeline: Timeline::new(simulator, settings, chart, tape, screen, interrupt),
            points: Points::default(),
            displays: Vec::new(),
            displays_made: 0,
            process: None,
            frame: 0,
            listed: None,
            again: String::new(),
            is_over: false,
            atlas,
        }
    }

    /// Whether the user has quit, or nobody is listening any more.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Writes `text` on a line of its own.
    pub fn say(&mut self, text: impl AsRef<str>) {
        let (screen, line) = (&mut self.timeline.screen, format!("{}\n", text.as_ref()));
        self.is_over |=
            !(screen.end_line(Stream::Output) && screen.write(Stream::Output, line.as_bytes()));
    }

    pub(super) fn say_all(&mut self, lines: Vec<String>, otherwise: &str) -> Reply {
        self.say(if lines.is_empty() { otherwise.into() } else { lines.join("\n") });
        Ok(())
    }

    pub(super) fn selected(&self) -> Reply<Frame> {
        let frame = frames::frames(&self.atlas, &self.timeline.now, self.process).nth(self.frame);
        frame.ok_or_else(|| "there is no such frame".into())
    }

    pub(super) fn scope(&self) -> Reply<Scope<'_>> {
        Ok(Scope { atlas: &self.atlas, state: &self.timeline.now, frame: Some(self.selected()?) })
    }

    /// The line of the selected frame; failing that, any line, so that it has a file.
    pub(super) fn current_line(&self) -> Option<Line> {
        let here = self.selected().ok().and_then(|frame| self.atlas.spots[frame.address].line);
        here.or_else(|| self.atlas.spots.iter().find_map(|spot| spot.line))
    }

    pub(super) fn parse(&self, text: &str) -> Reply<Expression> {
        Expression::parse(text, self.atlas.language)
    }
}
