//! The parts of a check. Each prints a failure as soon as it has one.

use super::{CORPUS, comments};
use crate::revision;
use nut_chain::bootstrap::{self, Findings, Step};
use nut_chain::store::{Hasher, Packer, Store, Unpacker};
use nut_chain::{Error, Result, Target, files};
use nut_conformance::{Harness, Results, Suite, coverage, fuzz, routines, runtime, simulator};
use std::path::Path;
use std::sync::Arc;

pub struct Checker<'a> {
    pub harness: Harness<'a>,
    pub root: &'a Path,
    pub store: &'a Arc<Store>,
    pub verbose: bool,
}

impl Checker<'_> {
    fn reusing(&self) -> Harness<'_> {
        let mut harness = self.harness.clone();
        harness.reuse(Arc::clone(self.store));
        harness
    }

    fn run_corpus(&self, filters: &[String], bless: bool) -> Result<Results> {
        let suite = Suite::find(&self.root.join(CORPUS), filters)?;
        // If standard output fails, the report will say so.
        suite.run_telling(&self.reusing(), bless, &|first| _ = files::print(first))
    }

    /// Whether the cases that `filters` pick pass.
    pub fn some_cases(&self, filters: &[String], bless: bool) -> Result<bool> {
        let results = self.run_corpus(filters, bless)?;
        files::print(&results.report(self.verbose)).map(|()| results.is_ok())
    }

    /// The steps of the bootstrap and the results of the corpus, if all parts pass. A small case often
    /// explains another part's failure, so the corpus runs in any event.
    pub fn everything(&self) -> Result<Option<(Vec<Step>, Results)>> {
        let are_routines_sound = tell(self.routines(), "a routine of a microprogram is wrong")?;
        let bootstrap = || {
            let findings = self.bootstrap();
            let failure =
                findings.failure.map(|error| tell(Err(error), "the bootstrap does not hold"));
            failure.transpose().map(|told| told.is_none().then_some(findings.steps))
        };
        let ((steps, simulator), results) = std::thread::scope(|scope| {
            let beside = scope.spawn(|| (bootstrap(), self.simulator()));
            let results = self.run_corpus(&[], false);
            (beside.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), results)
        });
        let (steps, results) = match (steps?, results) {
            // The bootstrap has said which tool does not build.
            (None, Err(_)) if self.harness.prepare().is_err() => return Ok(None),
            (steps, results) => (steps, results?),
        };
        steps.iter().try_for_each(|_| files::print("ok: the bootstrap reaches its fixpoint\n"))?;
        files::print(&results.report(self.verbose))?;
        let is_ok = results.is_ok()
            && tell(simulator, "the simulator written in Nut is wrong")?
            && tell(runtime::check(self.harness.toolchain), "WebAssembly's support is wrong")?
            && tell(fuzz::briefly(&self.reusing()), "the stages disagree on a generated program")?;
        Ok(steps.filter(|_| is_ok && are_routines_sound).map(|steps| (steps, results)))
    }

    fn routines(&self) -> Result<String> {
        let check = || routines::check(self.harness.toolchain);
        self.kept(self.digest_of(&["sx", "sx2", "ecode1", "ecode2"]).add("routines"), check)
    }

    fn simulator(&self) -> Result<String> {
        let check = || simulator::check(self.harness.toolchain);
        self.kept(self.digest_of(&["sx", "nutsx"]).add("simulator"), check)
    }

    /// All that the machines of these `names` are made of, or else why they cannot be made.
    fn digest_of(&self, names: &[&str]) -> Hasher {
        let mut key = Hasher::default();
        for target in names.iter().filter_map(|name| Target::named(name)) {
            match self.harness.toolchain.digest_of_target(target) {
                Ok(digest) => key.add(digest),
                Err(error) => key.add(error.to_string()),
            };
        }
        key
    }

    /// The bootstrap gives every machine the tools' sources to read. Without their comments, editing
    /// one leaves all its steps as they were. That will do if it passes, and if on nvm the sources
    /// compile to the same objects either way.
    fn bootstrap(&self) -> Findings {
        let whole = self.harness.toolchain;
        let bare = whole
            .for_sources(comments::removed(whole.sources()))
            .with_store(Arc::clone(self.store));
        let findings = bootstrap::run_all(&bare, None, &mut |_| {});
        let mut programs =
            findings.steps.iter().filter_map(|step| step.input.strip_suffix(" source"));
        let is_same =
            |name: &str| bare.digest_of_tool(name).ok() == whole.digest_of_tool(name).ok();
        match findings.failure.is_none() && programs.all(is_same) {
            true => findings,
            false => bootstrap::run_all(whole, None, &mut |_| {}),
        }
    }

    /// A note on the lines that differ from the last commit and that no case runs.
    pub fn changed_lines(&self) -> Result<String> {
        let Some(committed) = revision::before_edit(self.root, "nut-src") else {
            return Ok(String::new());
        };
        let cases = Suite::find(&self.root.join(CORPUS), &[])?.read()?;
        coverage::note_on_changes(&self.harness, &cases, &committed)
    }

    /// What `work` gave when it last passed with the same `inputs`, or else what it gives now.
    fn kept(&self, inputs: &mut Hasher, work: impl FnOnce() -> Result<String>) -> Result<String> {
        let key = inputs.finish();
        let kept =
            self.store.get(key).and_then(|kept| Unpacker::new(&kept).text().map(String::from));
        kept.map(Ok).unwrap_or_else(|| {
            work().inspect(|line| {
                let mut packer = Packer::default();
                packer.bytes(line);
                self.store.put(key, packer);
            })
        })
    }
}

/// Prints the line of a part that has passed, or its error and `verdict`. Says whether it has.
fn tell(result: std::result::Result<String, Error>, verdict: &str) -> Result<bool> {
    match result {
        Ok(line) => files::print(&line).map(|()| true),
        Err(error) => files::print_styled(&format!("{}\nFAILED: {verdict}\n\n", error.styled()))
            .map(|()| false),
    }
}
