//! Plants small faults in the system, one at a time, to see which the bootstrap and the corpus miss.
//! The lock file and the cost snapshots play no part, since they object to any change at all.

mod mutant;

pub use mutant::Mutant;

use crate::random::Random;
use crate::record::Record;
use crate::trial::Trial;
use crate::{Case, Failure, Harness, Stage, parallel};
use nut_chain::{Error, Machine, Result, Sources, Toolchain, bootstrap};
use nut_sx::Model;
use std::collections::HashMap;
use std::sync::Mutex;

/// The part of the system that a mutant is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part<'a> {
    /// A file in `nut-src/`, by the tool that it is part of and its path.
    Tool(&'a str, &'a str),
    Microprogram(Model),
}

impl Part<'_> {
    /// Whether a fault in this part can change what `stage` does, given the objects of a sound system.
    fn bears_on(self, stage: Stage) -> bool {
        match self {
            Part::Tool("compiler", _) => stage == Stage::Compile(Machine::Nvm),
            Part::Tool("eval", _) => stage == Stage::Interpret(Machine::Eval),
            Part::Tool(..) => stage.level().is_some(),
            Part::Microprogram(model) => matches!(stage, Stage::Run(_, on) if on == model.into()),
        }
    }
}

/// What became of a mutant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fate {
    /// The fault.
    pub mutant: Mutant,
    /// `compiler`, `gen`, `eval`, or the name of the processor.
    pub part: String,
    /// The case that caught it, or `bootstrap`.
    pub caught_by: Option<String>,
}

/// A sound system, its mutants, and what it makes of each case.
pub struct Campaign<'a> {
    sources: &'a Sources,
    mutants: Vec<(Part<'a>, Mutant)>,
    cases: Vec<(Case, Record)>,
    /// For each file, the cases that have caught its mutants, the latest first.
    catchers: Mutex<HashMap<String, Vec<usize>>>,
}

impl<'a> Campaign<'a> {
    /// Runs `cases`, which must pass, and finds the mutants whose description contains one of
    /// `filters`, if there are any.
    pub fn new(
        toolchain: &'a Toolchain,
        cases: Vec<Case>,
        filters: &[String],
    ) -> Result<Campaign<'a>> {
        let sources = toolchain.sources();
        let mut mutants = all_mutants(sources);
        mutants.retain(|(_, mutant)| {
            filters.is_empty() || filters.iter().any(|filter| mutant.to_string().contains(filter))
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
        let record = |case: Case| match Trial::new(&harness, &case)?.run() {
            Ok(record) => Ok((case, record)),
            Err(failure) => {
                Err(Error::Failed(format!("{} fails with no mutant: {failure}", case.name)))
            }
        };
        let cases = parallel::map(cases, record).into_iter().collect::<Result<_>>()?;
        Ok(Campaign { sources, mutants, cases, catchers: Mutex::default() })
    }

    /// How many mutants there are, including those that do not build.
    pub fn size(&self) -> usize {
        self.mutants.len()
    }

    /// Tries up to `count` mutants that build, drawn evenly by `seed`, on all cores. `finished` hears of each.
    pub fn run(&self, count: usize, seed: u64, finished: &(dyn Fn(&Fate) + Sync)) -> Vec<Fate> {
        let mut order: Vec<_> = self.mutants.iter().collect();
        Random(seed).shuffle(&mut order);
        let built = order
            .into_iter()
            .filter_map(|(part, mutant)| Some((*part, mutant, self.build(*part, mutant)?)));
        parallel::map(built.take(count), |(part, mutant, toolchain)| {
            let name = match part {
                Part::Tool(tool, _) => tool,
                Part::Microprogram(model) => model.name(),
            };
            let fate = Fate {
                mutant: mutant.clone(),
                part: name.into(),
                caught_by: self.hunt(part, mutant, &toolchain),
            };
            finished(&fate);
            fate
        })
    }

    /// The system with `mutant` in it. One that does not compile or assemble tells nothing about the tests.
    fn build(&self, part: Part, mutant: &Mutant) -> Option<Toolchain> {
        let mut sources = self.sources.clone();
        match part {
            Part::Tool(tool, path) => {
                sources.set_file(path, &mutant.apply().text);
                nutc::compile(sources.program(tool).ok()?.text()).ok()?;
            }
            Part::Microprogram(model) => {
                sources.set_microprogram(model, mutant.apply());
                nut_sx::Microprogram::assemble(&sources.microprogram(model).text, model).ok()?;
            }
        }
        Some(Toolchain::new(sources))
    }

    /// What first catches `mutant`: a case that caught a neighbour, or else the cheapest case that can.
    fn hunt(&self, part: Part, mutant: &Mutant, toolchain: &Toolchain) -> Option<String> {
        let mut harness = Harness::new(toolchain);
        harness.stages.retain(|&stage| part.bears_on(stage));
        let file = mutant.apply().name;
        let catchers = || self.catchers.lock().expect("nothing panics with the lock");
        let likely = catchers().get(&file).cloned().unwrap_or_default();
        let mut order: Vec<_> = (0..self.cases.len()).collect();
        // Where the compiler departs from the seed, there is no other object to hold it to.
        if matches!(part, Part::Tool("compiler", _)) {
            order.retain(|&index| self.cases[index].1.cost.departure().is_none());
        }
        order.sort_by_cached_key(|index| {
            let measures =
                harness.stages.iter().filter_map(|&stage| self.cases[*index].1.cost.at(stage));
            let work: u64 = measures.map(|measure| measure.stats.instructions).sum();
            (likely.iter().position(|other| other == index).unwrap_or(usize::MAX), work)
        });
        let check = |(case, baseline): &(Case, Record)| -> std::result::Result<_, Failure> {
            Trial::new(&harness, case)?.after(baseline).run()
        };
        let Some(catcher) = order.into_iter().find(|&index| check(&self.cases[index]).is_err())
        else {
            return bootstrap::run(toolchain, None, &mut |_| {})
                .failure
                .map(|_| "bootstrap".into());
        };
        catchers().entry(file).or_default().insert(0, catcher);
        Some(self.cases[catcher].0.name.clone())
    }
}

fn all_mutants(sources: &Sources) -> Vec<(Part<'_>, Mutant)> {
    let constants: Vec<_> = sources.files().values().flat_map(mutant::constants).collect();
    let mut mutants = Vec::new();
    for (path, file) in sources.files() {
        if let Some((tool @ ("compiler" | "gen" | "eval"), _)) = path.split_once('/') {
            // The tools use some of the same names, so their own come first.
            let own = sources.files().iter().filter(|(other, _)| other.starts_with(tool));
            let constants: Vec<_> = own
                .flat_map(|(_, file)| mutant::constants(file))
                .chain(constants.clone())
                .collect();
            if sources.program(tool).is_ok_and(|program| program.files().any(|used| used == file)) {
                let found = Mutant::of_source(file, &constants).into_iter();
                mutants.extend(found.map(|mutant| (Part::Tool(tool, path), mutant)));
            }
        }
    }
    for model in [Model::Sx, Model::Sx2] {
        let found = Mutant::of_microwords(sources.microprogram(model), model).into_iter();
        mutants.extend(found.map(|mutant| (Part::Microprogram(model), mutant)));
    }
    mutants
}
