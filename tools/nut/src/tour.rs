//! `nut tour`

use crate::options::System;
use nut_chain::{Error, Result};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Work in this new folder and leave the files there, to type the commands yourself
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let nut = std::env::current_exe()
            .map_err(|error| Error::Failed(format!("cannot find the nut command: {error}")))?;
        let (toolchain, _) = System::default().toolchain(None)?;
        nut_study::tour::run(&nut, toolchain.sources(), self.keep.as_deref()).map(|()| 0)
    }
}
