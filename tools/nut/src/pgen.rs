//! `nut pgen`

use crate::options::System;
use nut_chain::{File, Language, Result, files};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The grammar
    #[arg(value_name = "GRAMMAR")]
    grammar: PathBuf,
    /// Write the parser to this file, and not to standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// Use these Nut and Som sources, laid out as nut-src/, for the built-in ones
    #[arg(long, value_name = "DIR")]
    src: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        files::declare_outputs([&self.output])?;
        let (toolchain, _) =
            System { src: self.src.clone(), ..System::default() }.toolchain_for(None)?;
        let name = self.grammar.display().to_string();
        let grammar = File::decode(&name, &files::read(&self.grammar)?, Language::Som)?;
        files::write(&self.output, toolchain.parser_for(&grammar)?).map(|()| 0)
    }
}
