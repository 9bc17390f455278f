//! `cargo xtask coverage`

use crate::check::CORPUS;
use nut_chain::{Result, Toolchain, files};
use nut_conformance::{Harness, Suite, coverage};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Measure only the files of nut-src/ with one of these in their path, such as gen/passes
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Run only the cases with one of these in their name
    #[arg(long, value_name = "FILTER", num_args = 1..)]
    cases: Vec<String>,
    /// Also write an lcov tracefile; with -, write only that, to standard output
    #[arg(long, value_name = "FILE")]
    lcov: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        let cases = Suite::find(&root.join(CORPUS), &self.cases)?.read()?;
        let harness = Harness::for_checkout(toolchain, root);
        let found = coverage::measure(&harness, &cases, &self.filters)?;
        self.lcov.iter().try_for_each(|path| files::write(path, found.lcov()))?;
        if !self.lcov.as_deref().is_some_and(files::is_standard_output) {
            files::print(&found.text())?;
        }
        Ok(u8::from(!found.is_complete()))
    }
}
