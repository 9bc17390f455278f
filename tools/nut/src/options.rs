//! The options that several commands share.

use nut_chain::{
    BuildOptions, Error, File, Level, Limits, Machine, Prelude, Program, Result, Source, Sources,
    Toolchain,
};
use nut_chain::{Input, Sidecar, draw_diagnostics, files, stats};
use nut_sx::supervisor::DEFAULT_QUANTUM;
use nut_sx::{Model, Settings};
use nut_vm::Stats;
use std::path::{Path, PathBuf};

/// Which Nut sources and microprograms make up the system.
#[derive(clap::Args)]
#[command(next_help_heading = "The system")]
pub struct System {
    /// Use these Nut sources, laid out as nut-src/, for the built-in ones
    #[arg(long, value_name = "DIR")]
    pub src: Option<PathBuf>,
    /// Use this microprogram for sx or sx2
    #[arg(long, value_name = "FILE")]
    pub microcode: Option<PathBuf>,
}

impl System {
    /// The toolchain, and the machine: `machine` if given, or else the one that `--microcode` is for.
    pub fn toolchain(&self, machine: Option<Machine>) -> Result<(Toolchain, Option<Machine>)> {
        let mut sources = Sources::built_in(nut_src::FILES, nut_microcode::SX, nut_microcode::SX2)
            .with_hardware(nut_microcode::FILES);
        if let Some(folder) = &self.src {
            sources.read_folder(folder)?;
        }
        let Some(path) = &self.microcode else { return Ok((Toolchain::new(sources), machine)) };
        let file = File::read_plain(path)?;
        let model = match machine.map(Machine::model) {
            Some(Some(model)) => model,
            Some(None) => return Err(Error::Usage("--microcode needs --on sx or --on sx2".into())),
            None => Model::of_microprogram(&file.text),
        };
        sources.set_microprogram(model, file);
        let toolchain = Toolchain::new(sources);
        toolchain.microprogram(model)?;
        Ok((toolchain, Some(model.into())))
    }
}

/// Which program, and how it is translated.
#[derive(clap::Args)]
#[group(skip)]
pub struct Build {
    /// Source files, joined in order; or one N-object or S-object
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub translation: Translation,
}

/// How a program is translated, and for what.
#[derive(clap::Args)]
#[command(next_help_heading = "Translation")]
pub struct Translation {
    /// The machine; for compile and gen, the one that runs the Nut-written tool
    /// [default: nvm, or sx for an S-object or a Nos program]
    #[arg(long, value_name = "MACHINE")]
    pub on: Option<Machine>,
    /// Compile with the Rust seed, not with the compiler written in Nut
    #[arg(long)]
    pub seed: bool,
    /// The generator's level, 0 to 3 [default: 0]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=3))]
    #[arg(overrides_with = "level")]
    level: Option<u8>,
    /// Translate exactly as the book does
    #[arg(long, conflicts_with = "level")]
    literal: bool,
    /// Switch on single passes of the generator
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass_name)]
    pass: Vec<String>,
    /// Switch off single passes of the generator
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass_name)]
    no_pass: Vec<String>,
    /// Put the library first
    #[arg(long)]
    lib: bool,
    /// Put the library and Nos first, and run under the supervisor
    #[arg(long, conflicts_with = "noss")]
    nos: bool,
    /// Run under the supervisor alone, as the book's kernel needs; --literal is then the default
    #[arg(long)]
    noss: bool,
    #[command(flatten)]
    pub system: System,
}

/// Only the generator knows its passes, since `--src` may add one.
fn pass_name(name: &str) -> std::result::Result<String, &'static str> {
    let is_word = !name.is_empty() && name.bytes().all(|byte| byte > b' ');
    is_word.then(|| name.into()).ok_or("a pass's name is one word")
}

impl Translation {
    /// The toolchain, and the choices made for it.
    pub fn choices(&self) -> Result<(Toolchain, BuildOptions)> {
        let (toolchain, machine) = self.system.toolchain(self.on)?;
        let level = self
            .level
            .map(|level| Level::EXACT[usize::from(level)])
            .or(self.literal.then_some(Level::Literal));
        let on = self.pass.iter().map(|pass| (pass.clone(), true));
        let switches = on.chain(self.no_pass.iter().map(|pass| (pass.clone(), false))).collect();
        let prelude = match (self.nos, self.lib) {
            (true, _) => Prelude::Nos,
            (_, true) => Prelude::Library,
            _ => Prelude::None,
        };
        let (seed, supervised) = (self.seed, self.nos || self.noss);
        Ok((toolchain, BuildOptions { machine, level, switches, prelude, seed, supervised }))
    }
}

impl Build {
    /// Builds the program and tells its warnings. `default` is the machine if the user names none.
    pub fn program(&self, default: Option<Machine>) -> Result<(Toolchain, Program)> {
        self.program_with(default, |input| self.sidecar(input))
    }

    /// The same, with the debug information that `find` gives.
    pub fn program_with(
        &self,
        default: Option<Machine>,
        find: impl FnOnce(&Input) -> Sidecar,
    ) -> Result<(Toolchain, Program)> {
        let (toolchain, options) = self.translation.choices()?;
        let options = BuildOptions { machine: options.machine.or(default), ..options };
        let input = toolchain.read(&self.files)?;
        let sidecar = find(&input);
        let mut program = toolchain.build(input, &options)?;
        sidecar.attach(&mut program);
        if let Some(source) = &program.source {
            warn(source, &program.warnings);
        }
        Ok((toolchain, program))
    }

    /// The debug information beside `input`, if that is an object.
    pub fn sidecar(&self, input: &Input) -> Sidecar {
        match input {
            Input::Object(object) => Sidecar::find(&self.files[0], object),
            Input::Source(_) => Sidecar::default(),
        }
    }

    /// Refuses, before a run, outputs that would replace an input or each other.
    pub fn check_outputs<const N: usize>(&self, outputs: [&Option<PathBuf>; N]) -> Result<()> {
        let outputs = Vec::from_iter(outputs.into_iter().flatten());
        for (index, output) in outputs.iter().enumerate() {
            self.refuse_to_overwrite(output)?;
            if outputs[..index].contains(output) && (output.is_file() || !output.exists()) {
                return Err(Error::Usage(format!("{} is named for two outputs", output.display())));
            }
        }
        Ok(())
    }

    /// A slip such as `-o hello.nut` must not cost the source.
    pub fn refuse_to_overwrite(&self, output: &Path) -> Result<()> {
        refuse_to_overwrite(&self.files, output)
    }
}

pub fn refuse_to_overwrite(inputs: &[PathBuf], output: &Path) -> Result<()> {
    let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
    match real(output).is_some() && inputs.iter().any(|input| real(input) == real(output)) {
        true => Err(Error::Usage(format!(
            "{} is an input, so it cannot be the output",
            output.display()
        ))),
        false => Ok(()),
    }
}

pub fn warn(source: &Source, warnings: &[nut_chain::Diagnostic]) {
    if !warnings.is_empty() {
        files::tell(&draw_diagnostics(source, warnings));
    }
}

/// How far a run may go.
#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Bounds {
    /// Cycles in a time slice, under the supervisor
    #[arg(long, value_name = "N", default_value_t = DEFAULT_QUANTUM, value_parser = clap::value_parser!(u64).range(1..))]
    quantum: u64,
    /// Stop with status 3 after this many instructions
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
}

impl Bounds {
    pub fn limits(&self) -> Limits {
        let settings =
            Settings { max_steps: self.max_steps.unwrap_or(u64::MAX), quantum: self.quantum };
        Limits { settings, count_opcodes: false }
    }
}

/// Where the cost of a run goes.
#[derive(clap::Args)]
#[command(next_help_heading = "Measuring")]
pub struct Measure {
    /// Print instructions and cycles to standard error
    #[arg(long)]
    stats: bool,
    /// Write instructions, cycles and the count of each opcode as JSON
    #[arg(long, value_name = "FILE")]
    stats_json: Option<PathBuf>,
}

impl Measure {
    pub fn wants_opcodes(&self) -> bool {
        self.stats_json.is_some()
    }

    pub fn report(&self, stats: &Stats) -> Result<()> {
        if self.stats {
            files::tell(&stats::describe(stats));
        }
        self.stats_json
            .as_ref()
            .map_or(Ok(()), |path| files::write(path, format!("{:#}\n", stats::to_json(stats))))
    }
}
