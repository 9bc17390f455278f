//! `nut promote`

use nut_chain::{Result, Sources, Toolchain, bootstrap, files};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The Nut sources, laid out as nut-src/; the rung goes into DIR/ladder/
    #[arg(long, value_name = "DIR")]
    src: PathBuf,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let mut sources = Sources::built_in(&[], nut_microcode::SX, nut_microcode::SX2);
        sources.read_folder(&self.src)?;
        let done = bootstrap::promote(&Toolchain::new(sources), &self.src)?;
        files::print(&(done + "\n")).map(|()| 0)
    }
}
