//! A fast [`Engine`] for Sx and Sx2. It specialises the loaded microprogram to the loaded program,
//! so it knows no instruction's meaning or cost but for the traps that the host serves, and gives exactly the results of
//! [`Stepping`]: output, counts, pre-emptions and faults.
//!
//! ```
//! use nut_jit::Jit;
//! use nut_sx::{Computer, Microprogram, Model, Settings};
//! use nut_vm::{Buffers, SObject};
//!
//! let microprogram = Microprogram::assemble(nut_microcode::SX, Model::Sx)?;
//! let object = SObject::parse("5678920  1 1  28  1000 999", &|_| false)?; // jmp 0
//! let settings = Settings { max_steps: 10_000_000, ..Settings::default() };
//! let mut computer = Computer::new(&object, &microprogram, settings);
//! let outcome = computer.run(&mut Jit::default(), &mut Buffers::new(b""));
//! assert_eq!(outcome.stats.cycles, Some(20_000_000));
//! # Ok::<(), nut_vm::LoadError>(())
//! ```
//!
//! To read it, follow a hot address: `session` notices it, `explore` picks the instructions around
//! it, `specialise` executes their microwords along a `path` and leaves a `plan`, `emit` writes that
//! as x86-64 code, and `native` runs the result. Other hosts step. `shortcut` stands apart: it
//! does the same for nvm, in a much simpler way.

#![cfg_attr(not(all(target_arch = "x86_64", unix)), allow(dead_code))]

#[cfg(all(target_arch = "x86_64", unix))]
mod code;
mod context;
#[cfg(all(target_arch = "x86_64", unix))]
mod emit;
mod explore;
mod live;
mod loops;
#[cfg_attr(not(all(target_arch = "x86_64", unix)), path = "foreign.rs")]
mod native;
mod path;
mod plan;
mod profile;
mod program;
mod session;
#[cfg(all(target_arch = "x86_64", unix))]
mod shortcut;
mod specialise;

use nut_sx::{Budget, Engine, Processor, Stepping};
use nut_vm::{Console, NObject, Stop, nvm};
use session::Session;

/// Like [`nvm::flatten`], but nvm takes most of this program's steps as the host's code. It has the
/// same results, but may not notice that another thread has lowered its limit.
pub fn flatten(object: &NObject) -> nvm::Program {
    let program = nvm::flatten(object);
    #[cfg(all(target_arch = "x86_64", unix))]
    let program = program.with_shortcut(|steps| Some(Box::new(shortcut::Native::new(steps)?)));
    program
}

/// The engine that steps first, and translates what is hot. One can run many programs in turn, and keeps
/// its translation while the next is the same.
pub struct Jit {
    threshold: u32,
    session: Option<Session>,
}

impl Default for Jit {
    fn default() -> Self {
        // Translating an instruction takes about as long as stepping it this many times.
        Jit::with_threshold(50)
    }
}

impl Jit {
    /// Whether this host can run translated code.
    pub const TRANSLATES: bool = cfg!(all(target_arch = "x86_64", unix));

    /// An engine that translates code once it has run `threshold` times. Tests want a small
    /// number; with 0, all code is translated before it first runs.
    pub fn with_threshold(threshold: u32) -> Self {
        Jit { threshold, session: None }
    }

    /// How many of the latest program's instructions ran as translated code.
    pub fn translated_instructions(&self) -> u64 {
        self.session.as_ref().map_or(0, |session| session.translated_instructions)
    }
}

impl Engine for Jit {
    fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> Result<(), Stop> {
        if !Jit::TRANSLATES {
            return Stepping.run(processor, console, budget);
        }
        if self.session.as_ref().is_some_and(|session| session.identity != processor.identity()) {
            self.session = self.session.take().and_then(|session| session.resumed(processor));
        }
        // A short run should not pay even for looking at the program.
        let warm_up = u64::from(self.threshold).saturating_pow(2).saturating_mul(3);
        if processor.cycles < warm_up && self.session.is_none() {
            Stepping.run(
                processor,
                console,
                Budget { cycles: budget.cycles.min(warm_up), ..budget },
            )?;
        }
        if processor.must_pause(budget) {
            return Ok(());
        }
        let session = self.session.get_or_insert_with(|| Session::new(processor, self.threshold));
        session.run(processor, console, budget)
    }

    fn settle(&mut self, processor: &mut Processor) {
        let session =
            self.session.iter_mut().find(|session| session.identity == processor.identity());
        session.into_iter().for_each(|session| session.settle(processor));
    }
}
