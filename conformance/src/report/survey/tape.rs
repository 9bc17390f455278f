//! Lets many runs of a program share one input, and change its files only once.

use nut_vm::{Cause, Console, Stream};

/// Output beyond this ends a run, so that an endless one cannot fill the host.
const MOST_OUTPUT: usize = 64 << 20;

/// The answers that the outside world has given so far.
pub(super) struct Tape<'a> {
    world: &'a mut dyn Console,
    input: Vec<Option<u8>>,
    files: Vec<Result<i32, Cause>>,
}

impl<'a> Tape<'a> {
    pub fn new(world: &'a mut dyn Console) -> Self {
        Tape { world, input: Vec::new(), files: Vec::new() }
    }

    /// The console for one more run.
    pub fn play(&mut self) -> Player<'_, 'a> {
        Player { tape: self, bytes_read: 0, file_calls: 0, output: Vec::new() }
    }
}

pub(super) struct Player<'t, 'a> {
    tape: &'t mut Tape<'a>,
    bytes_read: usize,
    file_calls: usize,
    pub output: Vec<u8>,
}

fn next<T: Clone>(answers: &mut Vec<T>, used: &mut usize, ask: impl FnOnce() -> T) -> T {
    if *used == answers.len() {
        answers.push(ask());
    }
    *used += 1;
    answers[*used - 1].clone()
}

impl Console for Player<'_, '_> {
    fn read(&mut self) -> Option<u8> {
        let Tape { world, input, .. } = self.tape;
        let byte = next(input, &mut self.bytes_read, || world.read());
        // The end of the input lasts, however often it is read.
        self.bytes_read -= usize::from(byte.is_none());
        byte
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        if stream == Stream::Output {
            self.output.extend(bytes);
        }
        self.output.len() < MOST_OUTPUT
    }

    fn file_call(&mut self, number: i32, argument: i32) -> Result<i32, Cause> {
        let Tape { world, files, .. } = self.tape;
        next(files, &mut self.file_calls, || world.file_call(number, argument))
    }
}
