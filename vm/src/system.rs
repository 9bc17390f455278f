//! System calls, shared by all machines.

use crate::memory::Memory;
use crate::tokens::Tokens;
use crate::{Cause, Console, Stop, Stream, ncode};

/// What a call does to the S-code stack. In the language, only one that pops takes an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It takes an argument, which is also its value in the language.
    Pops,
    /// It gives a result.
    Pushes,
    /// It does neither, and its value in the language is 0.
    Neither,
}

macro_rules! calls {
    ($($name:ident = $number:literal, $effect:ident, $doc:literal;)*) => {
        $(#[doc = $doc] pub const $name: i32 = $number;)*

        /// The effect of call `number`, if there is such a call.
        pub fn effect(number: i32) -> Option<Effect> {
            match number {
                $($name => Some(Effect::$effect),)*
                _ => None,
            }
        }
    };
}

calls! {
    PRINT_NUMBER = 1, Pops, "Prints a number.";
    PRINT_BYTE = 2, Pops, "Prints a byte.";
    READ = 3, Pushes, "The next input byte or -1; in token mode, the next token.";
    HEAP = 9, Pushes, "The address that the next `new` will return.";
    PRINT_LIST = 10, Pops, "Prints the listing of an N-code list.";
    TOKEN_MODE = 11, Neither, "Switches input to tokens.";
    PRINT_LINE = 12, Neither, "Prints the line number of the last token.";
    HALT = 13, Neither, "Exits with status 0.";
    EXIT = 14, Pops, "Exits with a status.";
    ERROR_BYTE = 15, Pops, "Writes a byte to standard error.";
    ENABLE = 20, Neither, "Enables interrupts.";
    DISABLE = 21, Neither, "Disables interrupts.";
    BLOCK = 22, Neither, "Hands the processor to the task switcher.";
    CLOCK = 23, Pushes, "The low 32 bits of the cycle count.";
    GUARD_STACKS = 24, Pops, "Names the offset at which descriptors hold their highest allowed SP.";
    FILE_REQUEST = 25, Pops, "Adds a word to a request about files.";
    FILE_ANSWER = 26, Pushes, "Carries that request out, and gives its answer.";
    BAD_HANDLE = 27, Neither, "Faults: the answer was that the file is not open.";
}

/// How many arguments call `number` takes, if there is such a call.
pub fn arity(number: i32) -> Option<usize> {
    effect(number).map(|effect| usize::from(effect == Effect::Pops))
}

/// The state that system calls keep between them.
#[derive(Clone, Debug, Default)]
pub struct System {
    tokens: Option<Tokens>,
}

impl System {
    /// Makes call `number`, and gives its value in the language. The clock and the supervisor's
    /// calls are faults here: a machine that has them answers them first.
    pub fn call(
        &mut self,
        number: i32,
        argument: i32,
        memory: &mut Memory,
        console: &mut dyn Console,
    ) -> Result<i32, Stop> {
        let mut write = |stream, bytes: &[u8], value| match console.write(stream, bytes) {
            true => Ok(value),
            false => Err(Stop::Closed),
        };
        match number {
            PRINT_NUMBER => write(Stream::Output, decimal(argument, &mut [0; 11]), argument),
            PRINT_BYTE => write(Stream::Output, &[argument as u8], argument),
            ERROR_BYTE => write(Stream::Error, &[argument as u8], argument),
            PRINT_LIST => {
                let listing = ncode::listing(memory.words(), argument).ok_or(Cause::BadList)?;
                write(Stream::Output, listing.as_bytes(), argument)
            }
            PRINT_LINE => {
                let line = self.tokens.as_ref().map_or(0, |tokens| tokens.token_line);
                write(Stream::Output, decimal(line, &mut [0; 11]), 0)
            }
            READ => match &mut self.tokens {
                Some(tokens) => Ok(tokens.next(memory, console)?),
                None => Ok(console.read().map_or(-1, i32::from)),
            },
            TOKEN_MODE => {
                self.tokens.get_or_insert_default();
                Ok(0)
            }
            FILE_REQUEST | FILE_ANSWER => Ok(console.file_call(number, argument)?),
            HEAP => Ok(memory.heap()),
            BAD_HANDLE => Err(Cause::BadHandle.into()),
            HALT => Err(Stop::Exit(0)),
            EXIT => Err(Stop::Exit(argument)),
            CLOCK => Err(Cause::NeedsClock.into()),
            ENABLE | DISABLE | BLOCK | GUARD_STACKS => Err(Cause::NeedsSupervisor(number).into()),
            _ => Err(Cause::UnknownCall(number).into()),
        }
    }
}

/// Objects are mostly numbers, so printing one avoids the allocation of `to_string`.
fn decimal(number: i32, buffer: &mut [u8; 11]) -> &[u8] {
    let (mut start, mut rest) = (buffer.len(), number.unsigned_abs());
    while rest > 0 || start == buffer.len() {
        start -= 1;
        (buffer[start], rest) = (b'0' + (rest % 10) as u8, rest / 10);
    }
    buffer[start - 1] = b'-';
    &buffer[start - usize::from(number < 0)..]
}
