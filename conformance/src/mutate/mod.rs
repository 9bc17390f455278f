//! Plants small faults in the system, one at a time, to see which `check` misses.
//!
//! The lock file, the cost snapshots and the seed's objects play no part, since they object to any
//! change at all. Coverage says which runs of which tools pass a mutant, and only those are repeated.

mod changed;
mod hunt;
mod microwords;
mod mutant;
mod nut;
mod proof;
mod som;
mod suspects;
mod verdict;
mod witness;

pub use mutant::Mutant;

use crate::coverage::{self, plan::Plan};
use crate::random::Random;
use crate::{Case, Harness, Stage, parallel};
use nut_chain::{Error, File, Language, Machine, Result, Target, Toolchain, targets};
use nut_sx::Model;
use proof::ncode::Original;
use std::collections::{BTreeSet, HashMap};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use verdict::Verdict;
use witness::Witness;

/// The entries of `programs.txt` that go before a user's program.
const PRELUDES: [&str; 3] = ["lib", "nos", "som-library"];

/// The file that a mutant is in.
#[derive(Clone)]
enum Site {
    /// One in `nut-src/`, by its path.
    Source(Arc<str>),
    Microprogram(Model),
    /// The microprogram of a further processor.
    Described(&'static Target),
}

/// What became of a mutant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fate {
    /// The fault.
    pub mutant: Mutant,
    /// Its folder in `nut-src/`, or the name of the processor.
    pub part: String,
    /// The case that caught it, or the part of `check`, such as `bootstrap`.
    pub caught_by: Option<String>,
    /// Whether it survives though a tool writes something else, which the cost snapshots would show.
    pub changes_output: bool,
}

/// A sound system, its mutants, and what it makes of each case.
pub struct Campaign<'a> {
    harness: Harness<'a>,
    mutants: Vec<(Site, Mutant)>,
    plan: Plan,
    /// The paths of the files that are part of a prelude.
    preludes: BTreeSet<String>,
    witnesses: Vec<Witness>,
    failing: Vec<String>,
    /// For each file, the witnesses that have caught its mutants.
    catchers: Mutex<HashMap<String, BTreeSet<usize>>>,
    /// For each tool, what its mutants are compared with: by itself, and as a prelude.
    originals: HashMap<String, [OnceLock<Option<Original>>; 2]>,
    proved_same: AtomicUsize,
}

impl<'a> Campaign<'a> {
    /// Runs `cases`, and finds the mutants whose description contains one of
    /// `filters`, if there are any.
    pub fn new(
        toolchain: &'a Toolchain,
        cases: Vec<Case>,
        filters: &[String],
    ) -> Result<Campaign<'a>> {
        let sources = toolchain.sources();
        let mut mutants = all_mutants(toolchain)?;
        mutants.retain(|(_, mutant)| {
            let is_named = |description: String| filters.iter().any(|it| description.contains(it));
            filters.is_empty() || is_named(mutant.to_string())
        });
        if mutants.is_empty() {
            return Err(Error::Failed(format!(
                "no mutant's description has `{}`",
                filters.join("` or `")
            )));
        }
        let mut harness = Harness::new(toolchain);
        harness.stages.retain(|&stage| stage != Stage::Compile(Machine::Sx));
        harness.prepare()?;
        let is_changed = |path: &str| {
            mutants.iter().any(|(site, _)| matches!(site, Site::Source(own) if **own == *path))
        };
        let plan = Plan::new(toolchain, &is_changed)?;
        let (witnesses, failing) = Witness::gather(&harness, &plan, cases)?;
        let programs = sources.programs()?;
        let preludes =
            PRELUDES.iter().filter_map(|&name| programs.get(name)).flatten().cloned().collect();
        let (catchers, proved_same) = Default::default();
        let originals = plan.tools.keys().map(|name| (name.clone(), Default::default())).collect();
        Ok(Campaign {
            harness,
            mutants,
            plan,
            preludes,
            witnesses,
            failing,
            catchers,
            originals,
            proved_same,
        })
    }

    /// How many mutants there are, including those that do not build.
    pub fn size(&self) -> usize {
        self.mutants.len()
    }

    /// The cases that are left out, since they fail with no mutant.
    pub fn failing(&self) -> &[String] {
        &self.failing
    }

    /// How many mutants have been drawn and left out, since they are provably the same program.
    pub fn proved_same(&self) -> usize {
        self.proved_same.load(Ordering::Relaxed)
    }

    /// Tries up to `count` mutants that build and are not provably the same program, drawn evenly by
    /// `seed`, on all cores. `finished` hears of each.
    pub fn run(&self, count: usize, seed: u64, finished: &(dyn Fn(&Fate) + Sync)) -> Vec<Fate> {
        let mut order: Vec<_> = self.mutants.iter().collect();
        Random(seed).shuffle(&mut order);
        let (mut order, mut fates) = (order.into_iter().peekable(), Vec::new());
        // Each round draws as many as are still missing, so the sample does not depend on timing.
        while fates.len() < count && order.peek().is_some() {
            let round = order.by_ref().take(count - fates.len());
            let found =
                parallel::map(round, |(site, mutant)| self.fate(site, mutant).inspect(finished));
            fates.extend(found.into_iter().flatten());
        }
        fates
    }

    fn fate(&self, site: &Site, mutant: &Mutant) -> Option<Fate> {
        let (caught_by, changes_output) = match self.hunt(site, mutant) {
            Verdict::CaughtBy(catcher) => (Some(catcher), false),
            Verdict::Survives { changes_output } => (None, changes_output),
            Verdict::DoesNotBuild => return None,
            Verdict::IsSame => {
                self.proved_same.fetch_add(1, Ordering::Relaxed);
                return None;
            }
        };
        let part = match site {
            Site::Source(path) => coverage::folder(path),
            Site::Microprogram(model) => model.name(),
            Site::Described(target) => target.name,
        };
        Some(Fate { mutant: mutant.clone(), part: part.into(), caught_by, changes_output })
    }

    fn catchers_of(&self, mutant: &Mutant) -> BTreeSet<usize> {
        let catchers = self.catchers.lock().expect("nothing panics with the lock");
        catchers.get(&mutant.file.name).cloned().unwrap_or_default()
    }

    fn caught(&self, mutant: &Mutant, witness: usize) -> Verdict {
        let mut catchers = self.catchers.lock().expect("nothing panics with the lock");
        catchers.entry(mutant.file.name.clone()).or_default().insert(witness);
        Verdict::CaughtBy(self.witnesses[witness].case.name.clone())
    }
}

fn all_mutants(toolchain: &Toolchain) -> Result<Vec<(Site, Mutant)>> {
    let (sources, mut mutants) = (toolchain.sources(), Vec::new());
    let mut add = |site: Site, found: Vec<Mutant>| {
        mutants.extend(found.into_iter().map(|mutant| (site.clone(), mutant)))
    };
    let (programs, files) = (sources.programs()?, sources.files());
    let is_nut = |file: &File| Language::of_name(&file.name) == Some(Language::Nut);
    let constants: HashMap<_, _> = HashMap::from_iter(files.iter().map(|(path, file)| {
        (path, if is_nut(file) { nut::constants(file) } else { som::constants(file) })
    }));
    for (path, file) in files.iter().filter(|(path, _)| Language::of_name(path).is_some()) {
        // The tools use some of the same names, so a file's constants are those of its own program.
        let holders = programs.values().filter(|paths| paths.contains(path));
        let Some(program) = holders.max_by_key(|paths| paths.len()) else { continue };
        let known = program.iter().filter_map(|path| constants.get(path)).flatten();
        let find = if is_nut(file) { nut::mutants } else { som::mutants };
        add(Site::Source(path.as_str().into()), find(file, &Vec::from_iter(known.cloned())));
    }
    for model in [Model::Sx, Model::Sx2] {
        let found =
            microwords::mutants(sources.microprogram(model), &microwords::signals_of(model));
        add(Site::Microprogram(model), found);
    }
    let is_further = |target: &&Target| target.machine.is_none() && target.family().is_some();
    for target in targets().iter().filter(is_further).filter(|it| it.lack(sources).is_none()) {
        let signals = toolchain.design(target)?.description.signals.iter();
        let signals = Vec::from_iter(signals.map(|signal| signal.name.as_str()));
        add(
            Site::Described(target),
            microwords::mutants(toolchain.microprogram_file(target)?, &signals),
        );
    }
    Ok(mutants)
}
