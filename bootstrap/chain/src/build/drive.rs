//! Runs a compiler or a back end, and makes sense of what it wrote.

use crate::{
    Error, File, Image, InstructionSet, Language, Launch, Level, Limits, Machine, Map, Mode, NCODE,
    Object, Result, SCODE, Source, Target, Toolchain,
};
use nut_vm::{Buffers, Cause, Ending, NObject, SObject, Stats};
use nutc::{Diagnostic, Position, Severity};

/// Where a Nut-written tool runs, among the first five targets.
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

/// Where a Nut-written tool runs, among all targets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// The target.
    pub target: &'static Target,
    /// The level at which the tool itself is translated for it.
    pub level: Level,
    /// A limit on the tool's instructions. The default is far above what any valid input needs.
    pub max_steps: Option<u64>,
    /// Whether nvm counts the tool's instructions by opcode.
    pub count_opcodes: bool,
    /// Whether the run is one of many small ones, which are not worth keeping in a store.
    pub is_fleeting: bool,
}

impl From<Host> for Site {
    fn from(Host { machine, level, max_steps, count_opcodes }: Host) -> Site {
        Site { target: machine.into(), level, max_steps, count_opcodes, is_fleeting: false }
    }
}

impl From<&'static Target> for Site {
    fn from(target: &'static Target) -> Site {
        Site { target, ..Site::default() }
    }
}

impl Default for Site {
    fn default() -> Site {
        Host::default().into()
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

/// What a back end made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translated {
    /// The program, with its file exactly as the back end wrote it.
    pub image: Image,
    /// The way back to the N-code.
    pub map: Map,
    /// What translating cost.
    pub stats: Stats,
}

/// What a tool wrote, if it ended of its own accord.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// Its exit status.
    pub status: i32,
    /// Its standard output.
    pub output: Vec<u8>,
    /// Its standard error.
    pub error: String,
    /// What the run cost.
    pub stats: Stats,
}

impl Written {
    /// Its standard output, as text.
    pub fn text(&self) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.output)
    }
}

impl Toolchain {
    /// Compiles with the compiler of the source's language on `host`, or without a host with the seed.
    pub fn compile(&self, source: &Source, host: Option<Host>) -> Result<Compiled> {
        self.compile_at(source, host.map(Site::from))
    }

    /// The same, on any target.
    pub fn compile_at(&self, source: &Source, site: Option<Site>) -> Result<Compiled> {
        let language = source.language();
        if let Some(site) = site {
            let compiler = self.tool_at(language.compiler(), site)?;
            source.set_compiler(self.tool(language.compiler(), None)?);
            return self.compile_with(&compiler, source, site);
        } else if language != Language::Nut {
            return Err(Error::Usage("the seed compiles only Nut; leave out --seed".into()));
        }
        let nutc::Compiled { object, warnings, .. } =
            nutc::compile(source.text()).map_err(|all| Error::Compile(source.clone(), all))?;
        Ok(Compiled { text: object.to_string(), object, warnings, stats: Stats::default() })
    }

    /// Compiles with `compiler`, which `site` runs as it is.
    pub fn compile_with(&self, compiler: &Image, source: &Source, site: Site) -> Result<Compiled> {
        let written = self.run_tool("the compiler", compiler, site, source.text().as_bytes())?;
        let warnings = diagnostics("the compiler", source, &written)?;
        let text = written.text().into_owned();
        match self.parse_output("the compiler", &text)? {
            Object::N(object) => Ok(Compiled { object, text, warnings, stats: written.stats }),
            Object::S(_) => Err(Error::Failed("the compiler wrote an S-object".into())),
        }
    }

    /// Translates `object` to S-code with the generator on `host`.
    pub fn generate(&self, object: &NObject, mode: &Mode, host: Host) -> Result<Generated> {
        let Translated { image, map, stats } = self.translate(object, SCODE, mode, host.into())?;
        let text = String::from_utf8_lossy(image.bytes()).into();
        match image.object() {
            Some(Object::S(object)) => Ok(Generated { object: object.clone(), text, map, stats }),
            _ => Err(Error::Failed("the generator wrote an N-object".into())),
        }
    }

    /// Translates `object` to `set`, with its back end at `site`.
    ///
    /// A back end reads option words and then the N-object. Given the word `map`, it follows its
    /// object with an empty line, or a binary one with two line ends, and then the [`Map`].
    pub fn translate(
        &self,
        object: &NObject,
        set: &'static dyn InstructionSet,
        mode: &Mode,
        site: Site,
    ) -> Result<Translated> {
        let (title, is_scode) = (set.title(), set.name() == SCODE.name());
        let back_end =
            set.back_end().ok_or_else(|| Error::Usage(format!("{title} has no back end")))?;
        if mode.level == Level::Literal && !is_scode {
            return Err(Error::Usage(format!("--literal is a scheme for S-code, not for {title}")));
        }
        let input = format!("map {}{object}{}", mode.words(), self.support_for(set)?);
        let written = self.run_tool(
            "the generator",
            &self.tool_at(&back_end, site)?,
            site,
            input.as_bytes(),
        )?;
        if written.status != 0 {
            return Err(Error::Failed(
                written.error.trim_start_matches("error: ").trim_end().into(),
            ));
        }
        let output = &written.output;
        let gap = output.windows(2).rposition(|pair| pair == b"\n\n");
        let end = gap.map_or(output.len(), |gap| gap + usize::from(!set.is_binary()));
        let image = self.load_output("the generator", set, &output[..end])?;
        let map = String::from_utf8_lossy(&output[end..]);
        let map = match image.object() {
            Some(Object::S(object)) => Map::parse(&map, object),
            _ => Map::parse_runs(&map),
        };
        Ok(Translated { image, map, stats: written.stats })
    }

    /// What the back end of `set` reads after the program: the N-object of the entry
    /// `gen-NAME-support`, if it has run-time support that is written in Nut.
    pub fn support_for(&self, set: &dyn InstructionSet) -> Result<String> {
        let entry = set.back_end().map(|back_end| back_end + "-support");
        let Some(entry) = entry.filter(|entry| self.sources().has_program(entry)) else {
            return Ok(String::new());
        };
        Ok(String::from_utf8_lossy(self.tool_image(&entry, NCODE, Level::O0)?.bytes()).into())
    }

    /// The tool `name`, as `site` runs it.
    pub fn tool_at(&self, name: &str, site: Site) -> Result<Image> {
        self.tool_image(name, site.target.set, site.level.max(Level::O0))
    }

    /// Runs `tool` on `input`. `who` is its name in an error.
    pub fn run_tool(&self, who: &str, tool: &Image, site: Site, input: &[u8]) -> Result<Written> {
        let run = || self.run_afresh(who, tool, site, input);
        match self.store.as_ref().filter(|_| !site.is_fleeting && !site.count_opcodes) {
            Some(store) => store.run(self, (tool, site, input), run),
            None => run(),
        }
    }

    fn run_afresh(&self, who: &str, tool: &Image, site: Site, input: &[u8]) -> Result<Written> {
        let enough = site.target.slowdown * (3_000_000_000 + 5_000 * input.len() as u64);
        let steps = Limits::steps(site.max_steps.unwrap_or(enough));
        let limits = Limits { count_opcodes: site.count_opcodes, ..steps };
        let (mut engine, mut console) = ((self.new_engine)(), Buffers::new(input));
        let launch = Launch::new(limits, &mut *engine, &mut console);
        let outcome = self.launch(tool, site.target, launch)?.outcome;
        match outcome.ending {
            Ending::Exit(status) => Ok(Written {
                status,
                output: console.output,
                error: String::from_utf8_lossy(&console.error).into(),
                stats: outcome.stats,
            }),
            Ending::Closed => Err(Error::Failed(format!("{who} writes without end"))),
            Ending::Fault(fault)
                if fault.cause == Cause::HeapFull && self.sources().is_released =>
            {
                Err(Error::Failed(format!("the program is too large for the memory of {who}")))
            }
            Ending::Fault(fault) => Err(Error::Failed(format!("{who} stopped with a {fault}"))),
        }
    }

    /// Loads the program of `set` that `who` wrote.
    pub(crate) fn load_output(
        &self,
        who: &str,
        set: &'static dyn InstructionSet,
        bytes: &[u8],
    ) -> Result<Image> {
        if ![NCODE.name(), SCODE.name()].contains(&set.name()) {
            return Image::load(set, "its output", bytes)
                .map_err(|error| does_not_load(who, &error));
        }
        let text = String::from_utf8_lossy(bytes);
        Ok(Image::written(self.parse_output(who, &text)?, &text))
    }

    fn parse_output(&self, who: &str, text: &str) -> Result<Object> {
        self.parse_object(File::new("its output", text)).map_err(|error| does_not_load(who, &error))
    }
}

fn does_not_load(who: &str, error: &Error) -> Error {
    Error::Failed(format!("{who} wrote an object that does not load\n{}", error.styled()))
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
