//! What a tool read and wrote in one run, so that a changed tool can be put to the same question.

use nut_chain::{Flattener, Image};
use nut_vm::{Buffers, Cause, Console, Ending, Stream};
use std::hash::{DefaultHasher, Hash, Hasher};

/// One run of a tool.
#[derive(Clone)]
pub struct Tape {
    input: Vec<u8>,
    /// A hash of both outputs and the status. Files are not on the tape, so a run that used them has none.
    answer: Option<u64>,
    steps: u64,
    /// The bytes of `input` that it must leave unread: one stands for whatever the tool did not ask for.
    unread: usize,
}

fn answer(written: &Buffers, ending: &Ending) -> u64 {
    let mut hasher = DefaultHasher::new();
    (&written.output, &written.error, ending.status()).hash(&mut hasher);
    hasher.finish()
}

impl Tape {
    /// Whether the tool's input started with `text`.
    pub fn starts_with(&self, text: &str) -> bool {
        self.input.starts_with(text.as_bytes())
    }

    /// Whether it has all that the run did.
    pub fn is_whole(&self) -> bool {
        self.answer.is_some()
    }

    /// Whether `tool` surely does what the recorded one did.
    pub fn is_repeated_by(&self, tool: &Image, flattener: Flattener) -> bool {
        self.answer.is_some_and(|recorded| {
            let mut console = Buffers::new(&self.input);
            let outcome = tool.run_on_nvm(flattener, &mut console, 2 * self.steps + 100_000);
            console.input.len() == self.unread
                && outcome.is_some_and(|it| answer(&console, &it.ending) == recorded)
        })
    }
}

/// A console that makes a tape of what passes through it.
pub struct Recorder<'a> {
    console: &'a mut dyn Console,
    input: Vec<u8>,
    written: Buffers<'a>,
    has_used_files: bool,
    has_met_the_end: bool,
}

impl<'a> Recorder<'a> {
    pub fn new(console: &'a mut dyn Console) -> Recorder<'a> {
        let (input, written, has_used_files, has_met_the_end) = Default::default();
        Recorder { console, input, written, has_used_files, has_met_the_end }
    }

    pub fn finish(mut self, ending: &Ending, steps: u64) -> Tape {
        let answer = (!self.has_used_files).then(|| answer(&self.written, ending));
        self.input.extend((!self.has_met_the_end).then_some(0));
        Tape { input: self.input, answer, steps, unread: usize::from(!self.has_met_the_end) }
    }
}

impl Console for Recorder<'_> {
    fn read(&mut self) -> Option<u8> {
        let byte = self.console.read();
        self.input.extend(byte);
        self.has_met_the_end |= byte.is_none();
        byte
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        self.written.write(stream, bytes) && self.console.write(stream, bytes)
    }

    fn file_call(&mut self, number: i32, argument: i32) -> Result<i32, Cause> {
        self.has_used_files = true;
        self.console.file_call(number, argument)
    }
}
