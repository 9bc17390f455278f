//! The choices that a user may make, and a program for one of the first five targets.

use crate::{
    DebugInfo, Error, Input, Language, Level, Limits, Machine, Map, Mode, Object, Result, Source,
    Toolchain,
};
use nut_sx::Engine;
use nut_sx::supervisor::Supervisor;
use nut_vm::{Console, Ending, NObject, Outcome, SObject, Symbol, SymbolKind};
use nutc::Diagnostic;

/// What goes before a user's source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Prelude {
    /// Nothing.
    #[default]
    None,
    /// The library.
    Library,
    /// The library and Nos.
    Nos,
}

/// The choices that a user may make. Those left open follow from the program.
#[derive(Clone, Debug, Default)]
pub struct BuildOptions {
    /// The machine to run on: by default nvm, or Sx for an S-object or a Nos program.
    pub machine: Option<Machine>,
    /// The generator's level: by default `-O0`, or the literal scheme for the book's kernel.
    pub level: Option<Level>,
    /// Passes to switch on or off.
    pub switches: Vec<(String, bool)>,
    /// What goes before the source.
    pub prelude: Prelude,
    /// Whether the seed compiles, in place of the compiler written in Nut.
    pub seed: bool,
    /// Whether the program must be one that runs under the supervisor.
    pub supervised: bool,
}

/// A program that is ready for its machine, with as much of its history as is known.
#[derive(Clone, Debug)]
pub struct Program {
    /// The machine that it is for.
    pub machine: Machine,
    /// What that machine runs.
    pub object: Object,
    /// The source, with any prelude.
    pub source: Option<Source>,
    /// The N-code that an S-object was made from.
    pub ncode: Option<NObject>,
    /// The way back to that N-code.
    pub map: Option<Map>,
    /// The compiler's warnings about the source.
    pub warnings: Vec<Diagnostic>,
}

impl Program {
    /// Its N-code, whether that is what runs or what the S-code came from.
    pub fn nobject(&self) -> Option<&NObject> {
        if let Object::N(object) = &self.object { Some(object) } else { self.ncode.as_ref() }
    }

    /// Its S-code, if its machine runs that.
    pub fn sobject(&self) -> Option<&SObject> {
        if let Object::S(object) = &self.object { Some(object) } else { None }
    }
}

impl<'a> DebugInfo<'a> {
    /// Gathers what is known of `program`.
    pub fn new(program: &'a Program) -> DebugInfo<'a> {
        DebugInfo::gather(program.source.as_ref(), program.nobject(), program.map.as_ref())
    }
}

pub(super) fn is_nos_program(symbols: &[Symbol]) -> bool {
    let is_global = |name| {
        symbols.iter().any(|symbol| symbol.kind == SymbolKind::Global && symbol.name == name)
    };
    Supervisor::GLOBALS.into_iter().all(is_global)
}

impl BuildOptions {
    /// The generator's mode for `object`.
    pub fn mode(&self, object: &NObject) -> Result<Mode> {
        let is_supervised = is_nos_program(&object.symbols);
        let is_our_nos =
            is_supervised && object.symbols.iter().any(|symbol| symbol.name == "nos:create");
        let level = self.level.unwrap_or(if !is_our_nos && (is_supervised || self.supervised) {
            Level::Literal
        } else {
            Level::O0
        });
        match level {
            Level::Literal if is_our_nos => Err(Error::Usage(
                "Nos needs -O0 or above; --literal is for the book's kernel, with --noss".into(),
            )),
            Level::Literal if !self.switches.is_empty() => {
                Err(Error::Usage("the literal scheme has no passes; choose -O0 or above".into()))
            }
            _ => Ok(Mode { level, switches: self.switches.clone() }),
        }
    }
}

impl Toolchain {
    /// `source` with `prelude` before it.
    pub fn with_prelude(&self, source: &Source, prelude: Prelude) -> Result<Source> {
        if source.language() != Language::Nut {
            return self.whole_som(source);
        }
        let entries = [(Prelude::Library, "lib", "--lib"), (Prelude::Nos, "nos", "--nos")];
        let entry = entries.iter().find(|entry| entry.0 == prelude);
        let first = entry.map(|entry| self.sources().program(entry.1)).transpose()?;
        let mut joined: Source =
            first.iter().flat_map(Source::files).chain(source.files()).cloned().collect();
        for (_, name, option) in entries {
            joined
                .preludes
                .extend(self.sources().program(name).map(|other| (option, other.text().into())));
        }
        Ok(joined.in_language(Language::Nut))
    }

    /// Compiles and translates `input` as far as its machine needs.
    pub fn build(&self, input: Input, options: &BuildOptions) -> Result<Program> {
        let program = self.prepare(input.into(), None, options)?.into_program();
        Ok(program.expect("an object of the seed's goes to one of the first five targets"))
    }

    /// Runs `program`. A fault comes back with its places in the source.
    pub fn run(
        &self,
        program: &Program,
        limits: Limits,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
    ) -> Result<Outcome> {
        let mut outcome =
            self.execute(&program.object, program.machine, limits, engine, console)?;
        // A fault that nvm sees under the evaluator is in the evaluator, not in the program.
        if let Ending::Fault(fault) = &mut outcome.ending
            && program.machine != Machine::Eval
        {
            DebugInfo::new(program).locate(fault, program.machine.runs_scode());
        }
        Ok(outcome)
    }
}
