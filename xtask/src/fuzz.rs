//! `cargo xtask fuzz`

use crate::check::CORPUS;
use crate::progress;
use nut_chain::stats::grouped;
use nut_chain::{Error, Result, Toolchain, files};
use nut_conformance::{Harness, fuzz};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// How many programs to try
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// The seed of the first program; the others follow on [default: from the clock]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Where a failure is saved as a case [default: conformance/corpus/regression]
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Print the first program, and run none
    #[arg(long)]
    print: bool,
}

/// A seed that no earlier run is likely to have used.
pub fn fresh_seed() -> u64 {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64 * 1000)
}

impl Arguments {
    pub fn run(&self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        let first = self.seed.unwrap_or_else(fresh_seed);
        let end = first
            .checked_add(self.count)
            .ok_or(Error::Usage("the seeds would pass 2^64".into()))?;
        if self.print {
            return files::print(&format!("{:?}", fuzz::Program::generate(first))).map(|()| 0);
        }
        let (harness, bar) = (Harness::for_checkout(toolchain, root), progress::bar(self.count));
        harness.prepare()?;
        let result = fuzz::run(&harness, first..end, &|| bar.inc(1));
        bar.finish_and_clear();
        let finding = match result {
            Ok(departed) => return self.conclude(first, &departed).map(|()| 0),
            Err(finding) => finding,
        };
        let case =
            finding.save(&self.save.clone().unwrap_or(root.join(CORPUS).join("regression")))?;
        // Checked again from its file, so that the command in the report can be run.
        let failure = harness.check(&case).err().unwrap_or(finding.failure);
        let (source, path) = (&case.file.text, &case.file.name);
        files::print(&format!(
            "{source}\nFAIL {}: {failure}\n\nFAILED: saved as {path}\n",
            case.name
        ))
        .map(|()| 1)
    }

    fn conclude(&self, first: u64, departed: &[u64]) -> Result<()> {
        if let [example, ..] = departed {
            let count = grouped(departed.len() as u64);
            files::print(&format!(
                "note: the Nut compiler's object differs from nutc's in {count} of them, such as seed {example}\n"
            ))?;
        }
        let count = grouped(self.count);
        files::print(&format!("ok: {count} programs from seed {first} agree at every stage\n"))
    }
}
