//! `nut profile`

use crate::console::Stdio;
use crate::options::{Access, Bounds, Build};
use nut_chain::{Machine, Result, files};
use nut_observe::Profile;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Rows in each table; 0 for all
    #[arg(long, value_name = "N", default_value_t = 20)]
    top: usize,
    /// Write the tables here, not to standard error
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also write every row as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Also write folded stacks, for a flame graph
    #[arg(long, value_name = "FILE")]
    folded: Option<PathBuf>,
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    bounds: Bounds,
    #[command(flatten)]
    access: Access,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        files::declare_outputs([&self.output, &self.json, &self.folded].into_iter().flatten())?;
        let (toolchain, program) = self.build.prepared(Some(Machine::Sx.into()))?;
        let (mut console, mut server) = (Stdio::new(), self.access.server()?);
        let settings = self.bounds.limits().settings;
        let profile =
            Profile::of(&toolchain, &program, settings, &mut server.around(&mut console))?;
        let status = console.finish(&profile.outcome.ending)?;
        server.finish()?;
        let mut text = profile.to_text(if self.top == 0 { usize::MAX } else { self.top });
        if program.source.is_none() {
            text += "\n\nFor cycles by line, give the source, or an object made with -g.";
        }
        match &self.output {
            Some(path) => files::write(path, text + "\n")?,
            None => files::tell(&text),
        }
        if let Some(path) = &self.json {
            files::write(path, format!("{:#}\n", profile.to_json()))?;
        }
        if let Some(path) = &self.folded {
            files::write_with(path, |file| profile.write_folded(file))?;
        }
        Ok(status)
    }
}
