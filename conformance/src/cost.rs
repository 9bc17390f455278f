//! What a case costs at each stage.

use crate::Stage;
use nut_chain::stats::grouped;
use nut_chain::{Level, Machine, Target};
use nut_vm::Stats;
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, BTreeSet};

/// What one stage made, and what it took.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Measure {
    /// The start of the SHA-256 of the object that it made.
    pub hash: Option<String>,
    /// The code in that object: cells of N-code, words of S-code, or else bytes.
    pub size: Option<u64>,
    /// The work of the program, or of the tool that made the object.
    pub stats: Stats,
    /// How the object differs from the seed's, if it does.
    pub(crate) departure: Option<String>,
}

impl Measure {
    pub(crate) fn of_object(file: impl AsRef<[u8]>, size: usize, stats: Stats) -> Measure {
        Measure {
            hash: Some(
                Sha256::digest(file)[..4].iter().map(|byte| format!("{byte:02x}")).collect(),
            ),
            size: Some(size as u64),
            stats,
            departure: None,
        }
    }
}

/// The measures of the stages that a case went through, and notes on those that it did not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cost(pub(crate) BTreeMap<Stage, Measure>, pub(crate) BTreeSet<String>);

/// The head of a table whose rows are from [`Cost::table`].
pub(crate) const HEADER: &str =
    "stage     object      size  instructions     Sx cycles    Sx2 cycles  case\n";

/// The same for [`Cost::rows`].
pub(crate) const FURTHER_HEADER: &str =
    "level object     bytes  instructions        cycles  case\n";

impl Cost {
    /// The measure of `stage`, if the case went through it.
    pub fn at(&self, stage: Stage) -> Option<&Measure> {
        self.0.get(&stage)
    }

    /// Each stage that the case went through, with its measure.
    pub fn measures(&self) -> impl Iterator<Item = (Stage, &Measure)> {
        self.0.iter().map(|(&stage, measure)| (stage, measure))
    }

    /// The size of the code that `stage` runs.
    pub fn size(&self, stage: Stage) -> Option<u64> {
        self.at(stage.translation().unwrap_or(Stage::Compile(Machine::Nvm)))?.size
    }

    /// How the Nut compiler's object differs from the seed's, if it does.
    pub fn departure(&self) -> Option<&str> {
        self.at(Stage::Compile(Machine::Nvm))?.departure.as_deref()
    }

    /// A few rows for the first five machines, each ending in `name` so that a line of a diff stands alone.
    pub fn table(&self, name: &str) -> String {
        let stats = |stage| self.at(stage).map(|measure| &measure.stats);
        let (on_nvm, on_sx) = (Stage::Compile(Machine::Nvm), Stage::Compile(Machine::Sx));
        let instructions = |stats: Option<&Stats>| stats.map(|stats| stats.instructions);
        let cycles = |stats: Option<&Stats>| stats?.cycles;
        let mut rows = row(
            "compile",
            self.at(on_nvm),
            [instructions(stats(on_nvm)), cycles(stats(on_sx)), None],
            name,
        );
        for machine in [Machine::Nvm, Machine::Eval] {
            rows += &row(
                &machine.to_string(),
                None,
                [instructions(stats(Stage::Interpret(machine))), None, None],
                name,
            );
        }
        for level in [Level::Literal].into_iter().chain(Level::EXACT) {
            let [svm, sx, sx2] =
                [Machine::Svm, Machine::Sx, Machine::Sx2].map(|on| stats(Stage::Run(level, on)));
            let counts = [instructions(sx.or(svm).or(sx2)), cycles(sx), cycles(sx2)];
            rows += &row(&level.to_string(), self.at(Stage::Generate(level)), counts, name);
            let both = |figure: fn(&Stats) -> Option<u64>| {
                [None, sx.and_then(figure), sx2.and_then(figure)]
            };
            rows += &row(" system", None, both(|stats| stats.system_cycles), name);
            rows += &row(" switches", None, both(|stats| stats.switches), name);
        }
        rows
    }

    /// The rows for the further `target`, one for each level.
    pub(crate) fn rows(&self, target: &Target, name: &str) -> String {
        let row = |level| {
            let stage = Stage::running(target, level);
            let (stats, made) = (&self.at(stage)?.stats, self.at(stage.translation()?)?);
            let [size, instructions, cycles] = [made.size, Some(stats.instructions), stats.cycles]
                .map(|count| count.map_or(String::new(), grouped));
            let hash = made.hash.as_deref()?;
            Some(format!("{level:<5} {hash} {size:>7} {instructions:>13} {cycles:>13}  {name}\n"))
        };
        Level::EXACT.into_iter().filter_map(row).collect()
    }
}

/// A row, or nothing if it would have no count.
fn row(stage: &str, made: Option<&Measure>, counts: [Option<u64>; 3], name: &str) -> String {
    if counts == [None; 3] {
        return String::new();
    }
    let cell = |count: Option<u64>| count.map_or(String::new(), grouped);
    let hash = made.and_then(|made| made.hash.as_deref()).unwrap_or_default();
    let (size, [instructions, sx, sx2]) = (cell(made.and_then(|made| made.size)), counts.map(cell));
    format!("{stage:<9} {hash:<8} {size:>7} {instructions:>13} {sx:>13} {sx2:>13}  {name}\n")
}
