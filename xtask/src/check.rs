//! `cargo xtask check` and `cargo xtask bless`

use nut_chain::bootstrap::{self, lock};
use nut_chain::{Result, Target, Toolchain, files};
use nut_conformance::{Harness, Results, Stage, Suite, snapshot};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub const CORPUS: &str = "conformance/corpus";
const COSTS: &str = "conformance/costs";
const LOCK: &str = "nut.lock";

#[derive(clap::Args)]
pub struct Check {
    /// Run only the cases with one of these in their name, and neither the bootstrap nor the costs
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Give every failure and every changed snapshot in full
    #[arg(short, long)]
    verbose: bool,
    /// Run only on these machines, held to nvm, and neither the bootstrap nor the costs
    #[arg(long, value_name = "MACHINE", value_delimiter = ',', value_parser = Harness::target)]
    on: Vec<&'static Target>,
    #[command(flatten)]
    stages: Stages,
}

#[derive(clap::Args)]
pub struct Bless {
    /// Also make the cases with one of these in their name expect what they now do
    #[arg(long, value_name = "FILTER", num_args = 1..)]
    outputs: Vec<String>,
    #[command(flatten)]
    stages: Stages,
}

#[derive(clap::Args)]
struct Stages {
    /// Leave out the seed, for cases in a language that only the Nut compiler knows
    #[arg(long)]
    no_seed: bool,
}

impl Stages {
    fn harness<'a>(&self, toolchain: &'a Toolchain, root: &Path) -> Harness<'a> {
        let mut harness = Harness::for_checkout(toolchain, root);
        harness.stages.retain(|&stage| stage != Stage::Seed || !self.no_seed);
        harness
    }
}

impl Check {
    pub fn run(&self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        let mut harness = self.stages.harness(toolchain, root);
        harness.keep_to(&self.on)?;
        if !self.filters.is_empty() || !self.on.is_empty() {
            let results = run_corpus(&harness, root, &self.filters, false, self.verbose)?;
            return Ok(u8::from(!results.failed.is_empty()));
        }
        let Some((stages, results)) = run_all(&harness, root, self.verbose)? else { return Ok(1) };
        let mut drift = Vec::new();
        for (folder, tables) in tables(root, &results) {
            drift.extend(snapshot::drift(&folder, &tables)?);
        }
        if lock::check_all(&root.join(LOCK), &stages).is_err() {
            drift.push(format!("{LOCK} does not have the bootstrap's hashes"));
        }
        if drift.is_empty() {
            return files::print("ok: the costs and hashes are as blessed\n").map(|()| 0);
        }
        for (index, message) in drift.iter().enumerate() {
            let lines = if self.verbose {
                usize::MAX
            } else if index == 0 {
                16
            } else {
                1
            };
            files::print(
                &message.lines().take(lines).map(|line| format!("{line}\n")).collect::<String>(),
            )?;
        }
        files::print(
            "CHANGED: nothing broke; see the costs with `cargo xtask compare`, accept them with `cargo xtask bless`\n",
        )?;
        Ok(1)
    }
}

impl Bless {
    pub fn run(&self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        let harness = self.stages.harness(toolchain, root);
        let is_agreed = self.outputs.is_empty()
            || run_corpus(&harness, root, &self.outputs, true, false)?.failed.is_empty();
        let passed = if is_agreed { run_all(&harness, root, false)? } else { None };
        let Some((stages, results)) = passed else {
            return files::print("FAILED: no cost or hash is blessed while something is broken\n")
                .map(|()| 1);
        };
        let mut changed = 0;
        for (folder, tables) in tables(root, &results) {
            changed += snapshot::bless(&folder, &tables)?;
        }
        lock::bless_all(&root.join(LOCK), &stages)?;
        files::print(&format!("ok: wrote {LOCK} and {changed} of the snapshots in {COSTS}\n"))
            .map(|()| 0)
    }
}

/// The bootstrap and the corpus, if both pass. A small case often explains a broken bootstrap, so the
/// corpus runs in any event.
fn run_all(
    harness: &Harness,
    root: &Path,
    verbose: bool,
) -> Result<Option<(Vec<bootstrap::Step>, Results)>> {
    let report = bootstrap::run_all(harness.toolchain, None, &mut |_| {});
    match &report.failure {
        Some(error) => files::print_styled(&format!(
            "{}\nFAILED: the bootstrap does not hold\n\n",
            error.styled()
        ))?,
        None => files::print("ok: the bootstrap reaches its fixpoint\n")?,
    }
    if report.failure.is_some() && harness.prepare().is_err() {
        return Ok(None);
    }
    let results = run_corpus(harness, root, &[], false, verbose)?;
    Ok((report.failure.is_none() && results.failed.is_empty()).then_some((report.steps, results)))
}

fn run_corpus(
    harness: &Harness,
    root: &Path,
    filters: &[String],
    bless: bool,
    verbose: bool,
) -> Result<Results> {
    let results = Suite::find(&root.join(CORPUS), filters)?.run(harness, bless)?;
    files::print(&results.report(verbose)).map(|()| results)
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
