//! `nut mgen`

use crate::options::{System, target_name};
use nut_chain::rom::Rom;
use nut_chain::{Error, File, Result, Target, files, text};
use nut_datapath::Family;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The microprogram [default: standard input, or ours if that is empty or a terminal]
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
    /// The same, as the other commands spell it
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    microcode: Option<PathBuf>,
    /// The processor: sx, sx2, s2, ecode1 or ecode2 [default: the one whose signals it uses]
    #[arg(long, value_name = "MACHINE", value_parser = target_name(), hide_possible_values = true)]
    on: Option<&'static Target>,
    /// The description of the data path that it drives, as `nut datapath` prints one
    #[arg(long, value_name = "FILE")]
    datapath: Option<PathBuf>,
    /// Write the ROM image here, and the listing and cycles to standard output. Without this,
    /// the image goes to standard output and the rest to standard error
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        if self.on.is_some_and(|machine| machine.family().is_none()) {
            let refusal = "only sx, sx2, s2, ecode1 and ecode2 have a microprogram";
            return Err(Error::Usage(refusal.into()));
        }
        let output = self.output.as_ref().filter(|path| !files::is_standard_output(path));
        files::declare_outputs(output)?;
        files::declare_standard_output()?;
        let given = self.microprogram()?;
        let is_built_in = given.is_none();
        let system = System { datapath: self.datapath.clone(), ..System::default() };
        let (toolchain, family) = system.hardware_for(self.on, given)?;
        let family = family.or(self.on.and_then(Target::family)).unwrap_or(Family::Sx);
        let design = toolchain.design_of(family)?;
        if is_built_in {
            let machine =
                if family == Family::Words { &design.description.name } else { family.name() };
            files::tell(&format!(
                "note: no microprogram is given, so this is the built-in one of {machine}"
            ));
        }
        let (rom, cycles) = (Rom(design), design.cycles());
        let report = format!("{}\n{}", rom.listing(), rom.summary(&cycles));
        // An instruction that we do not know may rightly reject the operands that we made up.
        let is_known = |name: &&str| {
            family.model().is_none() || nut_vm::scode::Op::all().any(|op| op.name() == *name)
        };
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
        match output {
            Some(path) => {
                files::write(path, rom.image())?;
                files::print(&report)?;
            }
            None => {
                files::print(&rom.image())?;
                files::tell(report.trim_end());
            }
        }
        Ok(0)
    }

    /// The file that is named, or else what standard input holds, if anything.
    fn microprogram(&self) -> Result<Option<File>> {
        let named = self.file.as_ref().or(self.microcode.as_ref());
        if let Some(path) = named.filter(|path| path.as_os_str() != "-") {
            return File::read_plain(path).map(Some);
        } else if named.is_none() && io::stdin().is_terminal() {
            return Ok(None);
        }
        let bytes = files::read_standard_input()?;
        let is_given = named.is_some() || !bytes.is_empty();
        Ok(is_given.then(|| File::new("standard input", &text::plain(&bytes))))
    }
}
