//! What a run has asked of the world, so that it can be run again without asking twice.

use nut_vm::{Cause, Console, Stream};

/// The input that a program has read, the answers to its file calls, and how much it has printed.
#[derive(Debug, Default)]
pub struct Tape {
    input: Vec<u8>,
    is_input_over: bool,
    answers: Vec<i32>,
    /// How many writes have been passed on.
    shown: u64,
}

/// How far one run has got along a [`Tape`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Head {
    read: usize,
    answered: usize,
    written: u64,
}

impl Tape {
    /// A tape whose whole input is known beforehand.
    pub fn with_input(input: &[u8]) -> Tape {
        Tape { input: input.into(), is_input_over: true, ..Tape::default() }
    }

    /// The console of the run at `head`. Only what no run has done before reaches `world`.
    pub fn play<'t>(&'t mut self, head: &'t mut Head, world: &'t mut dyn Console) -> impl Console {
        Player { tape: self, head, world }
    }

    /// Whether any run has asked for input.
    pub fn is_input_wanted(&self) -> bool {
        self.is_input_over || !self.input.is_empty()
    }

    /// Chooses whether the next run's output is passed on from its start, or not at all. Files are
    /// never written twice.
    pub fn show_output(&mut self, is_shown: bool) {
        self.shown = if is_shown { 0 } else { u64::MAX };
    }
}

struct Player<'t> {
    tape: &'t mut Tape,
    head: &'t mut Head,
    world: &'t mut dyn Console,
}

impl Console for Player<'_> {
    fn read(&mut self) -> Option<u8> {
        let Player { tape, head, world } = self;
        if head.read == tape.input.len() && !tape.is_input_over {
            match world.read() {
                Some(byte) => tape.input.push(byte),
                None => tape.is_input_over = true,
            }
        }
        tape.input.get(head.read).copied().inspect(|_| head.read += 1)
    }

    /// Never closes, since a replay would not close at the same place.
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        let Player { tape, head, world } = self;
        head.written += 1;
        if head.written > tape.shown {
            tape.shown = head.written;
            world.write(stream, bytes);
        }
        true
    }

    /// A call that faults has done nothing, so it may be made again.
    fn file_call(&mut self, number: i32, argument: i32) -> Result<i32, Cause> {
        let Player { tape, head, world } = self;
        if head.answered == tape.answers.len() {
            tape.answers.push(world.file_call(number, argument)?);
        }
        head.answered += 1;
        Ok(tape.answers[head.answered - 1])
    }
}
