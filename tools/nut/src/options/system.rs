//! `--src` and `--microcode`: a system other than the built-in one.

use nut_chain::{Error, File, Machine, Result, Sources, Target, Toolchain};
use nut_sx::Model;
use std::path::PathBuf;

/// Which Nut sources and microprograms make up the system.
#[derive(Default, clap::Args)]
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
    /// The toolchain, and the target: `target` if given, or else the one that `--microcode` is for.
    pub fn toolchain_for(
        &self,
        target: Option<&'static Target>,
    ) -> Result<(Toolchain, Option<&'static Target>)> {
        self.toolchain_with(target, self.microcode.as_deref().map(File::read_plain).transpose()?)
    }

    /// The same, with `microprogram` for that of `--microcode`.
    pub fn toolchain_with(
        &self,
        target: Option<&'static Target>,
        microprogram: Option<File>,
    ) -> Result<(Toolchain, Option<&'static Target>)> {
        let mut sources = Sources::built_in(nut_src::FILES, nut_microcode::SX, nut_microcode::SX2)
            .with_hardware(nut_microcode::FILES);
        if let Some(folder) = &self.src {
            sources.read_folder(folder)?;
        }
        let Some(file) = microprogram else { return Ok((Toolchain::new(sources), target)) };
        let model = match target.map(|target| target.machine.and_then(Machine::model)) {
            Some(Some(model)) => model,
            Some(None) => return Err(Error::Usage("--microcode needs --on sx or --on sx2".into())),
            None => Model::of_microprogram(&file.text),
        };
        sources.set_microprogram(model, file);
        let toolchain = Toolchain::new(sources);
        toolchain.microprogram(model)?;
        Ok((toolchain, Some(Machine::from(model).into())))
    }

    /// The same, among the first five targets.
    pub fn toolchain(&self, machine: Option<Machine>) -> Result<(Toolchain, Option<Machine>)> {
        let (toolchain, target) = self.toolchain_for(machine.map(Into::into))?;
        Ok((toolchain, target.and_then(|target| target.machine)))
    }
}
