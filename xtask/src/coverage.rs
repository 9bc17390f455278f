//! `cargo xtask coverage`: the lines and branch directions of nut-src/ that the corpus never takes.

use nut_chain::{Error, Result, Toolchain};
use std::path::Path;

#[derive(clap::Args)]
pub struct Arguments {}

impl Arguments {
    pub fn run(self, _: &Toolchain, _: &Path) -> Result<u8> {
        Err(Error::Failed("coverage is not measured yet".into()))
    }
}
