//! `nut playground`

use crate::options::System;
use nut_chain::{Result, files};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Write the page here; - is standard output
    #[arg(short, long, value_name = "PAGE", default_value = "playground.html")]
    output: PathBuf,
    /// Use these Nut sources, laid out as nut-src/, for the built-in ones
    #[arg(long, value_name = "DIR")]
    src: Option<PathBuf>,
    /// Use this microprogram for Sx
    #[arg(long, value_name = "FILE")]
    microcode: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        files::declare_outputs([&self.output])?;
        let (src, microcode) = (self.src.clone(), self.microcode.clone());
        let system = System { src, microcode, ..System::default() };
        let (toolchain, _) = system.toolchain(Some(nut_chain::Machine::Sx))?;
        files::write(&self.output, nut_playground::page(&toolchain)?)?;
        if !files::is_standard_output(&self.output) {
            files::tell(&format!("wrote {}; open it in a browser", self.output.display()));
        }
        Ok(0)
    }
}
