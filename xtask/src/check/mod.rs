//! `cargo xtask check` and `cargo xtask bless`

mod comments;
mod parts;

use crate::haste::hastened;
use nut_chain::bootstrap::lock;
use nut_chain::store::{Digest, Store};
use nut_chain::{Result, Target, Toolchain, files};
use nut_conformance::{Harness, Results, Stage, snapshot};
use parts::Checker;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub const CORPUS: &str = "conformance/corpus";
const COSTS: &str = "conformance/costs";
const LOCK: &str = "nut.lock";
const STORE: &str = "target/check/store";

#[derive(clap::Args)]
pub struct Check {
    /// Run only the cases with one of these in their name, and nothing but the corpus
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Run only on these machines and on nvm, and nothing but the corpus
    #[arg(long, value_name = "MACHINE", value_delimiter = ',', value_parser = Harness::target)]
    on: Vec<&'static Target>,
    /// Give every failure and every changed snapshot in full, and say how much was reused
    #[arg(short, long)]
    verbose: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
pub struct Bless {
    /// Also make the cases with one of these in their name expect what they now do
    #[arg(long, value_name = "FILTER", num_args = 1..)]
    outputs: Vec<String>,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
struct Common {
    /// Leave out the seed, for cases in a language that only the Nut compiler knows
    #[arg(long)]
    no_seed: bool,
    /// Reuse no earlier result. That is the default where the variable CI is set
    #[arg(long)]
    fresh: bool,
}

impl Common {
    /// Does `work` with the store open, and saves that whatever the verdict.
    fn with_checker(
        &self,
        toolchain: Toolchain,
        root: &Path,
        work: impl FnOnce(Checker) -> Result<u8>,
    ) -> Result<u8> {
        let is_ci = std::env::var("CI").is_ok_and(|value| !["", "0", "false"].contains(&&*value));
        let (path, owner) = (root.join(STORE), Digest::of_executable());
        let store = Arc::new(match owner.filter(|_| !self.fresh && !is_ci) {
            Some(owner) => Store::open(&path, owner),
            None => Store::empty(&path, owner.unwrap_or_default()),
        });
        let toolchain = hastened(toolchain).with_store(Arc::clone(&store));
        let mut harness = Harness::for_checkout(&toolchain, root);
        harness.stages.retain(|&stage| stage != Stage::Seed || !self.no_seed);
        let status = work(Checker { harness, root, store: &store, verbose: false });
        if let Err(error) = store.save() {
            files::tell(&format!("note: nothing is kept for the next check\n{}", error.styled()));
        }
        status
    }
}

impl Check {
    pub fn run(&self, toolchain: Toolchain, root: &Path) -> Result<u8> {
        self.common.with_checker(toolchain, root, |mut checker| {
            checker.harness.keep_to(&self.on)?;
            checker.verbose = self.verbose;
            let is_ok = match self.filters.is_empty() && self.on.is_empty() {
                true => self.check_all(&checker)?,
                false => checker.some_cases(&self.filters, false)?,
            };
            if self.verbose {
                let (reused, made) = checker.store.counts();
                files::tell(&format!("note: {reused} results were reused, and {made} made"));
            }
            Ok(u8::from(!is_ok))
        })
    }

    fn check_all(&self, checker: &Checker) -> Result<bool> {
        let Some((steps, results)) = checker.everything()? else { return Ok(false) };
        files::print(&checker.changed_lines()?)?;
        let mut drift = Vec::new();
        for (folder, tables) in tables(checker.root, &results) {
            drift.extend(snapshot::drift(&folder, &tables)?);
        }
        if lock::check_all(&checker.root.join(LOCK), &steps).is_err() {
            drift.push(format!("{LOCK} does not have the bootstrap's hashes"));
        }
        for (index, message) in drift.iter().enumerate() {
            let most = if index == 0 { 16 } else { 1 };
            let lines = message.lines().take(if self.verbose { usize::MAX } else { most });
            files::print(&String::from_iter(lines.map(|line| format!("{line}\n"))))?;
        }
        files::print(match drift.is_empty() {
            true => "ok: the costs and hashes are as blessed\n",
            false => {
                "CHANGED: nothing broke; see the costs with `cargo xtask compare`, accept them with `cargo xtask bless`\n"
            }
        })?;
        Ok(drift.is_empty())
    }
}

impl Bless {
    pub fn run(&self, toolchain: Toolchain, root: &Path) -> Result<u8> {
        self.common.with_checker(toolchain, root, |checker| {
            let is_agreed = self.outputs.is_empty() || checker.some_cases(&self.outputs, true)?;
            let passed = if is_agreed { checker.everything()? } else { None };
            let Some((steps, results)) = passed else {
                files::print("FAILED: no cost or hash is blessed while something is broken\n")?;
                return Ok(1);
            };
            let mut changed = 0;
            for (folder, tables) in tables(root, &results) {
                changed += snapshot::bless(&folder, &tables)?;
            }
            lock::bless_all(&root.join(LOCK), &steps)?;
            files::print(&format!("ok: wrote {LOCK} and {changed} of the snapshots in {COSTS}\n"))?;
            Ok(0)
        })
    }
}

/// The snapshots that `results` make, by folder.
fn tables<'a>(root: &Path, results: &'a Results) -> [(PathBuf, BTreeMap<&'a str, String>); 2] {
    let costs = results.passed.iter().map(|(name, cost)| (name.as_str(), cost));
    let folder = root.join(COSTS);
    [
        (folder.clone(), snapshot::render(costs.clone())),
        (folder.join(snapshot::FURTHER), snapshot::render_further(costs)),
    ]
}
