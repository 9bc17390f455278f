//! `nut test`

use crate::options::System;
use nut_chain::{Result, Target, files};
use nut_conformance::{Harness, Stage, Suite};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder of cases, or one case
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Run only the cases with one of these in their name
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Name the cases, and run none
    #[arg(long, conflicts_with = "bless")]
    list: bool,
    /// Make each case expect what it now does, if all stages agree on that
    #[arg(long)]
    bless: bool,
    /// Give every failure in full, not only the first three
    #[arg(short, long)]
    verbose: bool,
    /// Leave out the seed, for cases in a language that only the compiler of --src knows
    #[arg(long)]
    no_seed: bool,
    /// Run only on these machines, held to nvm
    #[arg(long, value_name = "MACHINE", value_delimiter = ',', value_parser = Harness::target)]
    on: Vec<&'static Target>,
    #[command(flatten)]
    system: System,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let suite = Suite::find(&self.folder, &self.filters)?;
        if self.list {
            let names: String = suite.cases.iter().map(|(name, _)| format!("{name}\n")).collect();
            return files::print(&names).map(|()| 0);
        }
        let (toolchain, machine) = self.system.toolchain(None)?;
        let mut harness = Harness::new(&toolchain);
        harness.stages.retain(|&stage| stage != Stage::Seed || !self.no_seed);
        harness.keep_to(&self.on)?;
        harness.src = self.system.src.clone();
        harness
            .microcode
            .extend(machine.and_then(|machine| machine.model()).zip(self.system.microcode.clone()));
        let results = suite.run(&harness, self.bless)?;
        files::print(&results.report(self.verbose))?;
        Ok(u8::from(!results.failed.is_empty()))
    }
}
