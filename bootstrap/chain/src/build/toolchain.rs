//! Builds the Nut-written tools when they are first needed, and runs them.

use crate::{Error, File, Level, Limits, Machine, Map, Mode, Object, Result, Source, Sources};
use nut_sx::{Engine, Microprogram, Model, Stepping};
use nut_vm::{Buffers, Cause, Ending, NObject, SObject, Stats};
use nutc::{Diagnostic, Position, Severity};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

type Built = Arc<OnceLock<Result<Arc<Object>>>>;

/// The tools that a set of [`Sources`] makes. Threads may share one.
pub struct Toolchain {
    sources: Sources,
    microprograms: [OnceLock<Result<Microprogram>>; 2],
    tools: Mutex<HashMap<(String, Option<Level>), Built>>,
    new_engine: fn() -> Box<dyn Engine>,
}

/// Where a Nut-written tool runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Host {
    /// The machine.
    pub machine: Machine,
    /// The level at which the tool itself is translated, if the machine runs S-code.
    pub level: Level,
    /// A limit on the tool's instructions. The default is far above what any valid input needs.
    pub max_steps: Option<u64>,
    /// Whether nvm counts the tool's instructions by opcode.
    pub count_opcodes: bool,
}

impl From<Machine> for Host {
    fn from(machine: Machine) -> Host {
        Host { machine, ..Host::default() }
    }
}

/// What a compiler made.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The object.
    pub object: NObject,
    /// The object exactly as the compiler wrote it.
    pub text: String,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// What compiling cost; nothing for the seed.
    pub stats: Stats,
}

/// What the generator made.
#[derive(Clone, Debug)]
pub struct Generated {
    /// The object.
    pub object: SObject,
    /// The object exactly as the generator wrote it.
    pub text: String,
    /// The way back to the N-code.
    pub map: Map,
    /// What generating cost.
    pub stats: Stats,
}

/// What a tool wrote, if it ended of its own accord.
pub(crate) struct Written {
    pub status: i32,
    pub output: String,
    pub error: String,
    pub stats: Stats,
}

impl Toolchain {
    /// A toolchain that has built nothing yet.
    pub fn new(sources: Sources) -> Toolchain {
        let (microprograms, tools) = Default::default();
        Toolchain { sources, microprograms, tools, new_engine: || Box::new(Stepping) }
    }

    /// The same, but its tools run on Sx and Sx2 by engines from `new_engine`, not by stepping.
    pub fn with_engine(self, new_engine: fn() -> Box<dyn Engine>) -> Toolchain {
        Toolchain { new_engine, ..self }
    }

    /// What it is built from.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// `model`'s microprogram, assembled.
    pub fn microprogram(&self, model: Model) -> Result<&Microprogram> {
        let file = self.sources.microprogram(model);
        let assemble = || {
            Microprogram::assemble(&file.text, model)
                .map_err(|error| Error::Load(file.clone(), error))
        };
        self.microprograms[model as usize].get_or_init(assemble).as_ref().map_err(Error::clone)
    }

    pub(crate) fn is_custom_opcode(&self, code: u8) -> bool {
        let has_routine = |model| {
            self.microprogram(model).is_ok_and(|program| program.routine(code.into()).is_some())
        };
        has_routine(Model::Sx) || has_routine(Model::Sx2)
    }

    /// The entry `name` of `programs.txt`: as N-code, or given a level as S-code.
    pub fn tool(&self, name: &str, level: Option<Level>) -> Result<Arc<Object>> {
        let tools = self.tools.lock();
        let built = Arc::clone(
            tools.expect("nothing panics with the lock").entry((name.into(), level)).or_default(),
        );
        built.get_or_init(|| self.build_tool(name, level).map(Arc::new)).clone()
    }

    fn build_tool(&self, name: &str, level: Option<Level>) -> Result<Object> {
        if let Some(level) = level
            && let Object::N(object) = &*self.tool(name, None)?
        {
            return Ok(Object::S(self.generate(object, &level.into(), Host::default())?.object));
        }
        // Changed sources may use a feature that only their own compiler has.
        let host = (name != "compiler" && !self.sources.is_released).then(Host::default);
        match self.compile(&self.sources.program(name)?, host) {
            Ok(compiled) => Ok(Object::N(compiled.object)),
            Err(error) => Err(Error::Failed(format!(
                "the Nut program `{name}` does not build\n{}",
                error.styled()
            ))),
        }
    }

    /// Compiles with the compiler written in Nut on `host`, or without a host with the seed.
    pub fn compile(&self, source: &Source, host: Option<Host>) -> Result<Compiled> {
        let Some(host) = host else {
            let compiled =
                nutc::compile(source.text()).map_err(|all| Error::Compile(source.clone(), all))?;
            let (text, stats) = (compiled.object.to_string(), Stats::default());
            return Ok(Compiled {
                object: compiled.object,
                text,
                warnings: compiled.warnings,
                stats,
            });
        };
        let written =
            self.run_tool("the compiler", &*self.tool_for("compiler", host)?, host, source.text())?;
        let warnings = diagnostics("the compiler", source, &written)?;
        match self.parse_output("the compiler", &written.output)? {
            Object::N(object) => {
                Ok(Compiled { object, text: written.output, warnings, stats: written.stats })
            }
            Object::S(_) => Err(Error::Failed("the compiler wrote an S-object".into())),
        }
    }

    /// Translates `object` with the generator on `host`.
    pub fn generate(&self, object: &NObject, mode: &Mode, host: Host) -> Result<Generated> {
        let input = format!("map {}{object}", mode.words());
        let written =
            self.run_tool("the generator", &*self.tool_for("gen", host)?, host, &input)?;
        if written.status != 0 {
            return Err(Error::Failed(
                written.error.trim_start_matches("error: ").trim_end().into(),
            ));
        }
        let (text, map) = written
            .output
            .split_at(written.output.find("\n\n").map_or(written.output.len(), |end| end + 1));
        match self.parse_output("the generator", text)? {
            Object::S(object) => Ok(Generated {
                map: Map::parse(map, &object),
                object,
                text: text.into(),
                stats: written.stats,
            }),
            Object::N(_) => Err(Error::Failed("the generator wrote an N-object".into())),
        }
    }

    fn tool_for(&self, name: &str, host: Host) -> Result<Arc<Object>> {
        self.tool(name, host.machine.runs_scode().then_some(host.level.max(Level::O0)))
    }

    pub(crate) fn run_tool(
        &self,
        who: &str,
        tool: &Object,
        host: Host,
        input: &str,
    ) -> Result<Written> {
        let slowdown = if host.machine == Machine::Eval { 200 } else { 1 };
        let steps =
            host.max_steps.unwrap_or(slowdown * (3_000_000_000 + 5_000 * input.len() as u64));
        let limits = Limits { count_opcodes: host.count_opcodes, ..Limits::steps(steps) };
        let mut console = Buffers::new(input.as_bytes());
        let outcome =
            self.execute(tool, host.machine, limits, &mut *(self.new_engine)(), &mut console)?;
        let text = |bytes: Vec<u8>| {
            String::from_utf8(bytes)
                .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into())
        };
        match outcome.ending {
            Ending::Exit(status) => Ok(Written {
                status,
                output: text(console.output),
                error: text(console.error),
                stats: outcome.stats,
            }),
            Ending::Closed => Err(Error::Failed(format!("{who} writes without end"))),
            Ending::Fault(fault) if fault.cause == Cause::HeapFull && self.sources.is_released => {
                Err(Error::Failed(format!("the program is too large for the memory of {who}")))
            }
            Ending::Fault(fault) => Err(Error::Failed(format!("{who} stopped with a {fault}"))),
        }
    }

    pub(crate) fn parse_output(&self, who: &str, text: &str) -> Result<Object> {
        self.parse_object(File::new("its output", text)).map_err(|error| {
            Error::Failed(format!("{who} wrote an object that does not load\n{}", error.styled()))
        })
    }
}

/// The warnings that a Nut compiler wrote, or the error that it ended with.
pub(crate) fn diagnostics(
    who: &str,
    source: &Source,
    written: &Written,
) -> Result<Vec<Diagnostic>> {
    let parse = |line: &str| {
        let mut fields = line.splitn(4, ':');
        let position =
            Position { line: fields.next()?.parse().ok()?, column: fields.next()?.parse().ok()? };
        let severity = if fields.next()? == " error" { Severity::Error } else { Severity::Warning };
        Some(Diagnostic { severity, position, message: fields.next()?.strip_prefix(' ')?.into() })
    };
    // Other lines are somebody's own tracing, which should not stop a build.
    let diagnostics: Vec<_> = written.error.split('\n').filter_map(parse).collect();
    match (written.status, diagnostics.last().map(|last| last.severity)) {
        (0, _) => Ok(diagnostics),
        (1, Some(Severity::Error)) => Err(Error::Compile(source.clone(), diagnostics)),
        (status, _) => Err(Error::Failed(format!(
            "{who} ended with status {status}\n{:.2000}",
            written.error.trim_end()
        ))),
    }
}
