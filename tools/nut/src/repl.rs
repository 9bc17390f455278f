//! `nut repl`

use nut_chain::{Error, Result};

#[derive(clap::Args)]
pub struct Arguments {}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        Err(Error::Failed("this command is not built yet".into()))
    }
}
