//! `nut verilog`

use crate::options::{Build, no_effect};
use nut_chain::{Error, Machine, Result, Target, files};
use nut_datapath::{Family, verilog};
use nut_sx::Settings;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(mut_arg("files", |files| files.required(false)))]
#[command(mut_arg("on", |on| {
    on.help("The processor: sx, sx2, s2, ecode1 or ecode2 [default: sx, or the program's own]")
        .hide_possible_values(true)
}))]
pub struct Arguments {
    /// The folder for core.v, control_store.v, bench.v and, given a program, program.hex
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    build: Build,
}

type Files = Vec<(&'static str, String)>;

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let made = if self.build.files.is_empty() { self.core()? } else { self.with_program()? };
        files::create_folder(&self.output)?;
        files::declare_outputs(made.iter().map(|(name, _)| self.output.join(name)))?;
        made.iter().try_for_each(|(name, text)| files::write(&self.output.join(name), text))?;
        Ok(0)
    }

    fn core(&self) -> Result<Files> {
        let (system, on) = (&self.build.translation.system, self.build.translation.on);
        let unused = [
            "--lang",
            "--seed",
            "-O",
            "--literal",
            "--pass",
            "--no-pass",
            "--lib",
            "--nos",
            "--noss",
            "--src",
        ];
        no_effect(&unused, "no program is given");
        let (toolchain, family) = system.hardware_for(on, system.microprogram()?)?;
        let design = match on {
            Some(target) => toolchain.design(target)?,
            None => toolchain.design_of(family.unwrap_or(Family::Sx))?,
        };
        Ok(verilog::files(design, toolchain.sources().hardware().timing()))
    }

    fn with_program(&self) -> Result<Files> {
        let (toolchain, program) = self.build.prepared(Some(<&Target>::from(Machine::Sx)))?;
        let design = toolchain.design(program.target)?;
        let simulator = toolchain.simulator(&program.image, program.target, Settings::default())?;
        if simulator.computer().is_some_and(|computer| computer.supervisor.is_some()) {
            let refusal = "this is a Nos program, and the test bench has no supervisor";
            return Err(Error::Usage(refusal.into()));
        }
        let mut made = verilog::files(design, simulator.timing());
        made.push(("program.hex", verilog::program(&simulator)));
        Ok(made)
    }
}
