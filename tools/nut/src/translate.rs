//! `nut compile`, `nut gen` and `nut list`

use crate::engine::EngineOption;
use crate::options::{Build, Measure, warn};
use nut_chain::{
    BuildOptions, Compiled, Error, Host, Input, Object, Result, Sidecar, Source, Toolchain, files,
    listing,
};
use nut_vm::Stats;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Write the object here, not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Also write OUT.debug, from which profile, debug, explore and faults learn the source
    #[arg(short = 'g', requires = "output")]
    debug: bool,
    /// Stop the Nut-written tool after this many instructions
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    measure: Measure,
}

impl Arguments {
    pub fn compile(&self) -> Result<u8> {
        let (toolchain, options) = self.choices()?;
        let (compiled, source) = self.ncode(&toolchain, &options, self.host(&options))?;
        self.write_sidecar(&Object::N(compiled.object), &Sidecar { source, ncode: None })?;
        self.write(&compiled.text, &compiled.stats)
    }

    pub fn generate(&self) -> Result<u8> {
        let (toolchain, options) = self.choices()?;
        let host = self.host(&options);
        let (Compiled { object: ncode, .. }, source) = self.ncode(&toolchain, &options, host)?;
        let generated = toolchain.generate(&ncode, &options.mode(&ncode)?, host)?;
        let sidecar = Sidecar { source, ncode: Some((ncode, generated.map)) };
        self.write_sidecar(&Object::S(generated.object), &sidecar)?;
        self.write(&generated.text, &generated.stats)
    }

    fn choices(&self) -> Result<(Toolchain, BuildOptions)> {
        let (toolchain, options) = self.build.translation.choices()?;
        Ok((toolchain.with_engine(self.engine.choice()?), options))
    }

    /// On a machine that runs S-code, the tool is itself translated at the chosen level.
    fn host(&self, options: &BuildOptions) -> Host {
        Host {
            machine: options.machine.unwrap_or_default(),
            level: options.level.unwrap_or_default(),
            max_steps: self.max_steps,
            count_opcodes: self.measure.wants_opcodes(),
        }
    }

    /// The N-code, and its source if that is known.
    fn ncode(
        &self,
        toolchain: &Toolchain,
        options: &BuildOptions,
        host: Host,
    ) -> Result<(Compiled, Option<Source>)> {
        let input = toolchain.read(&self.build.files)?;
        let known = self.debug.then(|| self.build.sidecar(&input).source).flatten();
        match input {
            Input::Source(source) => {
                let source = toolchain.with_prelude(&source, options.prelude)?;
                let compiled = toolchain.compile(&source, (!options.seed).then_some(host))?;
                warn(&source, &compiled.warnings);
                Ok((compiled, Some(source)))
            }
            Input::Object(Object::N(object)) => Ok((
                Compiled {
                    text: object.to_string(),
                    object,
                    warnings: Vec::new(),
                    stats: Stats::default(),
                },
                known,
            )),
            Input::Object(Object::S(_)) => Err(Error::Failed(format!(
                "{} is already an S-object",
                self.build.files[0].display()
            ))),
        }
    }

    fn write_sidecar(&self, object: &Object, sidecar: &Sidecar) -> Result<()> {
        let Some(path) = self.output.as_ref().filter(|_| self.debug) else { return Ok(()) };
        if files::is_standard_output(path) || path.exists() && !path.is_file() {
            return Err(Error::Usage("-g needs -o to name an ordinary file".into()));
        }
        self.build.check_outputs([&self.output, &Some(Sidecar::path(path))])?;
        sidecar.write(path, object)
    }

    fn write(&self, text: &str, stats: &Stats) -> Result<u8> {
        match &self.output {
            Some(path) => {
                self.build.refuse_to_overwrite(path)?;
                files::write(path, text)?;
            }
            None => files::print(text)?,
        }
        self.measure.report(stats).map(|()| 0)
    }
}

#[derive(clap::Args)]
pub struct ListArguments {
    #[command(flatten)]
    build: Build,
}

impl ListArguments {
    /// Given source, lists what would run on the chosen machine; with a level, that is S-code.
    pub fn list(&self) -> Result<u8> {
        let (_, options) = self.build.translation.choices()?;
        let machine = options.level.map(|_| nut_chain::Machine::Sx);
        let (_, program) = self.build.program_with(machine, |_| Sidecar::default())?;
        let is_object =
            program.source.is_none() && options.machine.is_none() && options.level.is_none();
        let given = program.ncode.filter(|_| is_object).map(Object::N);
        files::print(&listing::list(&given.unwrap_or(program.object))).map(|()| 0)
    }
}
