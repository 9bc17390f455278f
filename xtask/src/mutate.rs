//! `cargo xtask mutate`

use crate::check::CORPUS;
use crate::{fuzz, progress};
use nut_chain::{Result, Toolchain, bootstrap, files};
use nut_conformance::Suite;
use nut_conformance::mutate::{Campaign, Fate};
use std::collections::BTreeSet;
use std::path::Path;

#[derive(clap::Args)]
pub struct Arguments {
    /// Plant only the faults with one of these in their description, such as gen/passes or scan.nut:12
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Try this many, drawn at random [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    sample: Option<u32>,
    /// Which sample [default: from the clock]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Fail if fewer than this percentage are caught
    #[arg(long, value_name = "PERCENT", default_value_t = 0.0)]
    fail_below: f64,
    /// Also name each fault that is caught, and what caught it
    #[arg(short, long)]
    verbose: bool,
}

impl Arguments {
    pub fn run(&self, toolchain: Toolchain, root: &Path) -> Result<u8> {
        let toolchain = &crate::haste::hastened(toolchain);
        // A bootstrap that fails anyway would seem to catch everything.
        bootstrap::run_all(toolchain, None, &mut |_| {}).failure.map_or(Ok(()), Err)?;
        let campaign =
            Campaign::new(toolchain, Suite::find(&root.join(CORPUS), &[])?.read()?, &self.filters)?;
        if let all @ [first, ..] = campaign.failing() {
            let count = all.len();
            files::tell(&format!(
                "note: {count} of the cases fail with no mutant, such as {first}, and are left out"
            ));
        }
        let count = self.sample.map_or(usize::MAX, |count| count as usize).min(campaign.size());
        let (seed, bar) = (self.seed.unwrap_or_else(fuzz::fresh_seed), progress::bar(count as u64));
        let fates = campaign.run(count, seed, &|fate| {
            let line = match &fate.caught_by {
                None if fate.changes_output => format!("changed  {}\n", fate.mutant),
                None => format!("survived {}\n", fate.mutant),
                Some(case) if self.verbose => format!("caught   {}, by {case}\n", fate.mutant),
                Some(_) => String::new(),
            };
            // An output that cannot be written is reported by the summary.
            _ = bar.suspend(|| files::print(&line));
            bar.inc(1);
        });
        bar.finish_and_clear();
        let mut summary = String::new();
        let parts = BTreeSet::from_iter(fates.iter().map(|fate| fate.part.as_str()));
        for folder in BTreeSet::from_iter(parts.iter().map(|part| top_of(part))) {
            summary += &tally(folder, fates.iter().filter(|fate| top_of(&fate.part) == folder)).0;
            for part in parts.iter().filter(|part| **part != folder && top_of(part) == folder) {
                let own = fates.iter().filter(|fate| fate.part == *part);
                summary += &tally(&format!("  {part}"), own).0;
            }
        }
        let (total, percent) = tally("in all", fates.iter());
        files::print(&format!(
            "\n{summary}{total}drawn from {} by seed {seed}; {} more were provably the same program\n",
            campaign.size(),
            campaign.proved_same()
        ))?;
        Ok(u8::from(percent < self.fail_below))
    }
}

fn top_of(part: &str) -> &str {
    part.split('/').next().unwrap_or(part)
}

/// A line of the summary, and its percentage.
fn tally<'a>(name: &str, fates: impl Iterator<Item = &'a Fate> + Clone) -> (String, f64) {
    let (tried, caught) =
        (fates.clone().count(), fates.clone().filter(|fate| fate.caught_by.is_some()).count());
    let changed = fates.filter(|fate| fate.changes_output).count();
    let percent = 100.0 * caught as f64 / tried.max(1) as f64;
    let line = format!(
        "{name:<18} {caught:>5} of {tried:>5} caught, {percent:>5.1}%; {changed} more change only what a tool writes\n"
    );
    (line, percent)
}
