//! `cargo xtask report`

use nut_chain::{Error, Result, Toolchain, files, text};
use nut_conformance::report;
use std::path::Path;

#[derive(clap::Args)]
pub struct Report {
    /// Write nothing, and fail if the page is out of date
    #[arg(long)]
    check: bool,
}

impl Report {
    pub fn run(&self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        for (name, contents) in report::files(toolchain, &root.join("conformance/corpus"))? {
            let path = root.join("docs").join(name);
            if !self.check {
                files::write(&path, contents)?;
                files::print(&format!("wrote {}\n", path.display()))?;
            } else if text::normalise(&files::read(&path)?) != contents.as_bytes() {
                return Err(Error::Failed(format!(
                    "{} is out of date; run cargo xtask report",
                    path.display()
                )));
            }
        }
        Ok(0)
    }
}
