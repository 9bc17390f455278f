//! `nut mgen`

use crate::options::{System, refuse_to_overwrite};
use nut_chain::{Error, Machine, Result, files, rom};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The microprogram [default: ours]
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
    /// The same, as the other commands spell it
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    microcode: Option<PathBuf>,
    /// The processor, sx or sx2 [default: the one whose signals it uses]
    #[arg(long, value_name = "MACHINE", hide_possible_values = true)]
    on: Option<Machine>,
    /// Write the ROM image here, and the listing and cycles to standard output. Without this,
    /// the image goes to standard output and the rest to standard error
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        if self.on.is_some_and(|machine| machine.model().is_none()) {
            return Err(Error::Usage("only sx and sx2 have a microprogram".into()));
        }
        let system = System { src: None, microcode: self.file.clone().or(self.microcode.clone()) };
        let (toolchain, machine) = system.toolchain(self.on)?;
        let program = toolchain
            .microprogram(machine.and_then(Machine::model).unwrap_or(nut_sx::Model::Sx))?;
        let cycles = rom::cycles(program);
        let report = format!("{}\n{}", rom::listing(program), rom::summary(program, &cycles));
        // An instruction that we do not know may rightly reject the operands that we made up.
        let is_known = |name: &&str| nut_vm::scode::Op::all().any(|op| op.name() == *name);
        let endless =
            cycles.iter().filter(|(_, counts)| counts.is_empty()).map(|(name, _)| name.as_str());
        let endless: Vec<_> = endless.filter(is_known).collect();
        if !endless.is_empty() {
            files::tell(report.trim_end());
            return Err(Error::Failed(format!(
                "these routines fault or never return to `fetch`: {}",
                endless.join(" ")
            )));
        }
        match self.output.as_ref().filter(|path| !files::is_standard_output(path)) {
            Some(path) => {
                refuse_to_overwrite(system.microcode.as_slice(), path)?;
                files::write(path, rom::image(program))?;
                files::print(&report)?;
            }
            None => {
                files::print(&rom::image(program))?;
                files::tell(report.trim_end());
            }
        }
        Ok(0)
    }
}
