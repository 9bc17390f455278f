//! What a change to the system costs: the same cases on two toolchains, figure by figure.

use crate::record::Record;
use crate::trial::Trial;
use crate::trial::scratch::Scratch;
use crate::{Case, Failure, Harness, Stage, parallel};
use nut_chain::stats::geometric_mean;
use nut_chain::{File, Level, Machine, Object, Result, Toolchain};
use nut_sx::{Budget, Engine, Processor};
use nut_vm::{Console, Stop};
use std::collections::BTreeMap;

/// The name of the extra case in which each side's compiler compiles the old one's source.
const SELF_COMPILATION: &str = "(the compiler)";

/// What a figure counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Unit {
    /// Cycles of a processor.
    Cycles,
    /// Instructions of a machine that counts no cycles, running a program or a tool.
    Instructions,
    /// Cells of N-code.
    Cells,
    /// Words of S-code.
    Words,
    /// Bytes of code of a further instruction set.
    Bytes,
}

/// One figure of one case, before and after.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// The case's name.
    pub case: String,
    /// The stage that was measured.
    pub stage: Stage,
    /// What is counted.
    pub unit: Unit,
    /// The count on the old system.
    pub old: u64,
    /// The count on the new one.
    pub new: u64,
}

/// One figure over all the cases.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mean {
    /// The stage that was measured.
    pub stage: Stage,
    /// What is counted.
    pub unit: Unit,
    /// How many cases have the figure.
    pub cases: usize,
    /// In how many of them it changed.
    pub changed: usize,
    /// The geometric mean of the new count over the old.
    pub ratio: f64,
}

/// The same cases on two systems.
pub struct Comparison<'a> {
    /// Every figure, the worst change first.
    pub figures: Vec<Figure>,
    /// The cases that fail on the old system only, and so have no figures.
    pub failed_before: Vec<String>,
    /// The cases that fail on the new system.
    pub failed_now: Vec<(String, Failure)>,
    toolchains: [&'a Toolchain; 2],
    records: BTreeMap<String, [(Case, Record); 2]>,
}

impl Unit {
    /// Its name, in the plural.
    pub fn name(self) -> &'static str {
        ["cycles", "instructions", "cells", "words", "bytes"][self as usize]
    }

    fn of(stage: Stage) -> &'static [Unit] {
        match stage {
            Stage::Seed | Stage::Sweep(..) | Stage::Run(_, Machine::Svm) => &[],
            Stage::Compile(Machine::Nvm) => &[Unit::Cells],
            Stage::Compile(_) | Stage::Run(..) => &[Unit::Cycles],
            Stage::Interpret(_) => &[Unit::Instructions],
            Stage::Generate(_) => &[Unit::Instructions, Unit::Words],
            Stage::Translate(..) => &[Unit::Instructions, Unit::Bytes],
            Stage::RunOn(..) if stage.original().is_some() => &[],
            Stage::RunOn(..) if stage.target().is_some_and(|on| on.has_cycles) => &[Unit::Cycles],
            Stage::RunOn(..) => &[Unit::Instructions],
        }
    }

    fn count(self, record: &Record, stage: Stage) -> Option<u64> {
        let measure = record.cost.at(stage)?;
        match self {
            Unit::Cycles => measure.stats.cycles,
            Unit::Instructions => Some(measure.stats.instructions),
            Unit::Cells | Unit::Words | Unit::Bytes => measure.size,
        }
    }
}

impl Figure {
    /// The new count over the old.
    pub fn ratio(&self) -> f64 {
        self.new.max(1) as f64 / self.old.max(1) as f64
    }
}

impl<'a> Comparison<'a> {
    /// Runs `cases` on both systems, and the compiler on its own source. The seed is left out, since it
    /// belongs to only one of them.
    pub fn new(old: &Harness<'a>, new: &Harness<'a>, cases: Vec<Case>) -> Result<Comparison<'a>> {
        let mut sides = [old.clone(), new.clone()];
        for side in &mut sides {
            side.stages.retain(|&stage| !matches!(stage, Stage::Seed | Stage::Sweep(..)));
            side.prepare()?;
        }
        // A budget that is overrun is a figure to show, not a reason to leave its case out.
        let cases = cases.into_iter().map(|mut case| {
            case.directives.budgets.clear();
            case
        });
        let input = old.toolchain.sources().program("compiler")?.text().as_bytes().to_vec();
        let compiler = |side: &Harness| {
            let text = format!(
                "; flags: -O0 -O3\n; skip: eval\n{}",
                side.toolchain.sources().program("compiler")?.text()
            );
            Case::new(SELF_COMPILATION, File::new("compiler.nut", &text), input.clone(), None)
        };
        let pairs = [[compiler(old)?, compiler(new)?]]
            .into_iter()
            .chain(cases.map(|case| [case.clone(), case]));
        let mut runs =
            parallel::map(pairs.flat_map(|pair| pair.into_iter().zip(&sides)), |(case, side)| {
                let trial = Trial::new(side, &case).map_err(Failure::from);
                let trial = trial.map(|trial| {
                    if case.name == SELF_COMPILATION { trial.expecting_anything() } else { trial }
                });
                (trial.and_then(Trial::run), case)
            })
            .into_iter();

        let (figures, failed_before, failed_now, records) = Default::default();
        let mut comparison = Comparison {
            figures,
            failed_before,
            failed_now,
            toolchains: [old.toolchain, new.toolchain],
            records,
        };
        while let (Some(old), Some(new)) = (runs.next(), runs.next()) {
            match (old, new) {
                (_, (Err(failure), case)) => comparison.failed_now.push((case.name, failure)),
                ((Err(_), case), _) => comparison.failed_before.push(case.name),
                ((Ok(old), old_case), (Ok(new), new_case)) => {
                    comparison.add([(old_case, old), (new_case, new)])
                }
            }
        }
        let rank = |figure: &Figure| (figure.old == figure.new, -figure.ratio());
        comparison
            .figures
            .sort_by(|a, b| rank(a).partial_cmp(&rank(b)).expect("a ratio is a number"));
        Ok(comparison)
    }

    fn add(&mut self, pair: [(Case, Record); 2]) {
        let case = pair[0].0.name.clone();
        for stage in Stage::all() {
            for &unit in Unit::of(stage) {
                if let [Some(old), Some(new)] =
                    pair.each_ref().map(|(_, record)| unit.count(record, stage))
                {
                    self.figures.push(Figure { case: case.clone(), stage, unit, old, new });
                }
            }
        }
        self.records.insert(case, pair);
    }

    /// The mean of each stage and unit, in order of stage.
    pub fn means(&self) -> Vec<Mean> {
        let key = |figure: &Figure| (figure.stage, figure.unit);
        let mut figures: Vec<_> = self.figures.iter().collect();
        figures.sort_by_key(|figure| key(figure));
        let mean = |figures: &[&Figure]| Mean {
            stage: figures[0].stage,
            unit: figures[0].unit,
            cases: figures.len(),
            changed: figures.iter().filter(|figure| figure.old != figure.new).count(),
            ratio: geometric_mean(&Vec::from_iter(figures.iter().map(|figure| figure.ratio()))),
        };
        figures.chunk_by(|a, b| key(a) == key(b)).map(mean).collect()
    }

    /// The functions whose share of `figure` changed, each with its change, the largest first. For the
    /// cycles of compiling, they are the compiler's. Instructions, and the figures of the further
    /// targets, are not divided among functions.
    pub fn functions(&self, figure: &Figure) -> Result<Vec<(String, i64)>> {
        let mut changes = BTreeMap::<String, i64>::new();
        for (side, sign) in [(0, -1), (1, 1)] {
            let (case, record) = &self.records[&figure.case][side];
            for (function, share) in shares(self.toolchains[side], case, record, figure)? {
                *changes.entry(function).or_default() += sign * share as i64;
            }
        }
        let mut changes: Vec<_> = changes.into_iter().filter(|&(_, change)| change != 0).collect();
        changes.sort_by_key(|&(_, change)| -change.abs());
        Ok(changes)
    }
}

/// The parts of `figure`, each with the function that it falls to. Inlined code falls to its own.
fn shares(
    toolchain: &Toolchain,
    case: &Case,
    record: &Record,
    figure: &Figure,
) -> Result<Vec<(String, u64)>> {
    let Some((Object::N(ncode), _)) = record.ncode() else { return Ok(Vec::new()) };
    let cycles = |object: &Object, machine, input: &[u8]| {
        let (mut meter, limits) =
            (Meter(Vec::new()), case.limits(case.directives.max_steps.unwrap_or(u64::MAX)));
        toolchain.execute(object, machine, limits, &mut meter, &mut Scratch::new(input))?;
        Ok((0..).zip(meter.0).filter(|&(_, cycles)| cycles > 0))
    };
    let scode = |level| &record.translations[&Stage::Generate(level)];
    let in_source = |level: Level, (address, share): (u32, u64)| {
        let cell = scode(level).1.cells.get(address as usize);
        (cell.map_or("?".into(), |&cell| ncode.function_at(cell)), share)
    };
    Ok(match (figure.stage, figure.unit) {
        (Stage::Run(level, machine), _) => {
            cycles(scode(level).0.object().expect("S-code is an object"), machine, &case.input)?
                .map(|share| in_source(level, share))
                .collect()
        }
        (Stage::Generate(level), Unit::Words) => (1..scode(level).1.cells.len() as u32)
            .map(|address| in_source(level, (address, 1)))
            .collect(),
        (Stage::Compile(machine), Unit::Cycles) => {
            let tool = toolchain.tool("compiler", Some(Level::O0))?;
            let Object::S(compiler) = &*tool else { return Ok(Vec::new()) };
            let spent = cycles(&tool, machine, case.source(toolchain)?.text().as_bytes())?;
            spent.map(|(address, share)| (compiler.function_at(address), share)).collect()
        }
        (_, Unit::Cells) => (2..ncode.code.len() as u32)
            .step_by(2)
            .map(|cell| (ncode.function_at(cell), 1))
            .collect(),
        _ => Vec::new(),
    })
}

/// The stepping engine, also adding up the cycles spent at each address.
struct Meter(Vec<u64>);

impl Engine for Meter {
    fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> std::result::Result<(), Stop> {
        self.0.resize(processor.code_end as usize + 1, 0);
        while !processor.must_pause(budget) {
            let before = processor.cycles;
            let result = processor.instruction(console);
            if let Some(spent) = self.0.get_mut(processor.instruction_address as usize) {
                *spent += processor.cycles - before;
            }
            result?;
        }
        Ok(())
    }
}
