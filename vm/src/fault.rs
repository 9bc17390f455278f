//! Faults: what went wrong at run time, and where.

use std::fmt;

/// What went wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A store to this address, which is in the code or below it.
    StoreBelowData(i32),
    /// A load or store at this address.
    OutsideMemory(i32),
    /// `/` or `%` by zero.
    DivisionByZero,
    /// `new` of this many words.
    NegativeNew(i32),
    /// `new` would reach the stack.
    HeapFull,
    /// Calls nest too deeply.
    StackFull,
    /// No system call has this number.
    UnknownCall(i32),
    /// This system call belongs to the supervisor, and there is none.
    NeedsSupervisor(i32),
    /// The machine counts no cycles.
    NeedsClock,
    /// System call 10 was given something other than an N-code list.
    BadList,
    /// A token does not fit the token buffer.
    LongToken,
    /// The run has used all the instructions that it was allowed.
    StepLimit,
    /// Control went to this address.
    OutsideCode(i32),
    /// The machine cannot execute the instruction of this name.
    NoRoutine(String),
    /// The microprogram lost its way, as described.
    Microprogram(String),
    /// A file call was given a handle that is not open for it.
    BadHandle,
}

impl Cause {
    /// What is particular to this machine or run, and so is not in the headline.
    fn detail(&self) -> Option<String> {
        Some(match self {
            Cause::StoreBelowData(address)
            | Cause::OutsideMemory(address)
            | Cause::OutsideCode(address) => format!("the address is {address}"),
            Cause::NegativeNew(size) => format!("the size is {size}"),
            Cause::NeedsSupervisor(_) => "run it on sx or sx2, with --nos or --noss".into(),
            Cause::NeedsClock => "run it with --on sx or --on sx2".into(),
            _ => return None,
        })
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Cause::StoreBelowData(_) => write!(f, "store below the data segment"),
            Cause::OutsideMemory(_) => write!(f, "address outside memory"),
            Cause::DivisionByZero => write!(f, "division by zero"),
            Cause::NegativeNew(_) => write!(f, "negative size for new"),
            Cause::HeapFull => write!(f, "heap is full"),
            Cause::StackFull => write!(f, "stack is full"),
            Cause::UnknownCall(call) => write!(f, "unknown system call {call}"),
            Cause::NeedsSupervisor(call) => write!(f, "system call {call} needs the supervisor"),
            Cause::NeedsClock => write!(f, "system call 23 needs a cycle clock"),
            Cause::BadList => write!(f, "system call 10 needs an N-code list"),
            Cause::BadHandle => write!(f, "bad file handle"),
            Cause::LongToken => write!(f, "token is too long"),
            Cause::StepLimit => write!(f, "step limit reached"),
            Cause::OutsideCode(_) => write!(f, "jump outside the code"),
            Cause::NoRoutine(name) => write!(f, "no routine for the instruction `{name}`"),
            Cause::Microprogram(what) => write!(f, "the microprogram {what}"),
        }
    }
}

/// One call that was under way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The function's name.
    pub function: String,
    /// The N-code cell or S-code word that it had reached.
    pub address: u32,
    /// That place as `file:line:column`, for those who know the source to fill in.
    pub place: Option<String>,
}

/// A cause and a short backtrace. It prints as a headline followed by indented lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What went wrong.
    pub cause: Cause,
    /// The innermost calls, starting with the one that failed.
    pub frames: Vec<Frame>,
    /// How many outer calls are left out.
    pub omitted: usize,
    /// The number of the Nos process that was running.
    pub process: Option<i32>,
}

impl Fault {
    /// A fault at the first of `addresses`, called from the others.
    pub fn new(
        cause: Cause,
        mut addresses: impl Iterator<Item = u32>,
        function_at: impl Fn(u32) -> String,
    ) -> Self {
        let frame = |address| Frame { function: function_at(address), address, place: None };
        let frames = addresses.by_ref().take(8).map(frame).collect();
        Fault { cause, frames, omitted: addresses.count(), process: None }
    }

    /// The cause and the function, in words that are the same on every machine.
    pub fn headline(&self) -> String {
        let function = self.frames.first().map_or("?", |frame| &frame.function);
        format!("fault: {} in {function}", self.cause)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.headline())?;
        if let Some(detail) = self.cause.detail() {
            write!(f, "\n  {detail}")?;
        }
        match (self.process, &self.cause) {
            (Some(process), Cause::StackFull) => {
                write!(f, "\n  process {process} has overrun its stack; see `set-stack-size`")?
            }
            (Some(process), _) => write!(f, "\n  process {process} was running")?,
            (None, _) => {}
        }
        for (depth, frame) in self.frames.iter().enumerate() {
            let lead = if depth == 0 { "in" } else { "called from" };
            write!(f, "\n  {lead} {}", frame.function)?;
            if let Some(place) = &frame.place {
                write!(f, " at {place}")?;
            }
        }
        if self.omitted > 0 {
            write!(f, "\n  and {} more", self.omitted)?;
        }
        Ok(())
    }
}
