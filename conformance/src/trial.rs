//! Takes one case through the stages, as far as the first that disagrees.

use crate::behaviour::diagnostics_text;
use crate::failure::{self, plain};
use crate::record::{Compilation, Record};
use crate::{Behaviour, Case, Cost, Failure, Harness, Measure, Stage, layout, map};
use nut_chain::stats::grouped;
use nut_chain::{
    DebugInfo, Error, Host, Level, Machine, Map, Mode, Object, Program, Source, listing,
};
use nut_sx::Stepping;
use nut_vm::{Buffers, Cause, Ending, Fault};
use std::sync::Arc;

/// The step limit of a case that sets none.
const DEFAULT_STEPS: u64 = 200_000_000;

/// A case on its way through the stages.
pub struct Trial<'a> {
    harness: &'a Harness<'a>,
    case: &'a Case,
    source: Source,
    /// Whether the stages need only agree with each other.
    expects_anything: bool,
    /// What a sound system made of the case.
    baseline: Option<&'a Record>,
    /// The levels whose S-code came out as in the baseline, and so need not run.
    unchanged: Vec<Level>,
    record: Record,
}

/// A stage's complaint.
type Verdict = Result<(), String>;

impl<'a> Trial<'a> {
    pub fn new(harness: &'a Harness, case: &'a Case) -> nut_chain::Result<Trial<'a>> {
        let source = case.source(harness.toolchain)?;
        let (expects_anything, baseline, unchanged, record) = Default::default();
        Ok(Trial { harness, case, source, expects_anything, baseline, unchanged, record })
    }

    pub fn expecting_anything(self) -> Trial<'a> {
        Trial { expects_anything: true, ..self }
    }

    /// Takes from `baseline` what the stages that are left out would make, and tight step limits.
    pub fn after(self, baseline: &'a Record) -> Trial<'a> {
        let record = Record { cost: Cost::default(), ..baseline.clone() };
        Trial { baseline: Some(baseline), record, ..self }
    }

    pub fn run(mut self) -> Result<Record, Failure> {
        let (harness, case) = (self.harness, self.case);
        for &stage in harness.stages.iter().filter(|&&stage| case.directives.allows(stage)) {
            let steps = self.step_limit(stage);
            let host = |machine: Machine| Host { max_steps: Some(steps), ..machine.into() };
            let is_unseen = self.record.behaviour.is_none();
            let verdict = match stage {
                Stage::Seed => self.compile(stage, None),
                Stage::Compile(machine) => self.compile(stage, Some(host(machine))),
                Stage::Generate(level) => self.generate(level, host(Machine::Nvm)),
                Stage::Interpret(machine) | Stage::Run(_, machine) => {
                    self.execute(stage, machine, steps)
                }
            };
            verdict
                .and_then(|()| if is_unseen { self.hold_to_the_seed(stage) } else { Ok(()) })
                .map_err(|message| self.failure(stage, steps, message))?;
        }
        Ok(self.record)
    }

    /// What the stages up to `last` make of the seed's object, if the Nut compiler's differs from it
    /// and they find no fault with it.
    fn by_the_seed(&self, last: Stage) -> Option<Record> {
        self.record.cost.departure()?;
        let mut harness = self.harness.clone();
        harness.stages.truncate(harness.stages.iter().position(|&stage| stage == last)? + 1);
        harness.stages.retain(|stage| !matches!(stage, Stage::Compile(_)));
        let trial = Trial::new(&harness, self.case).ok()?;
        Trial { expects_anything: self.expects_anything, ..trial }.run().ok()
    }

    /// The Nut compiler may make a better object than the seed. With no files to say what that must
    /// do, it must do what the seed's does.
    fn hold_to_the_seed(&mut self, stage: Stage) -> Verdict {
        let is_held = self.expects_anything && self.record.cost.departure().is_some();
        let Some((_, actual)) = self.record.behaviour.as_ref().filter(|_| is_held).cloned() else {
            return Ok(());
        };
        let seeds = self.by_the_seed(stage).and_then(|record| record.behaviour);
        let (_, seeds) = seeds.ok_or("the program ends here, but the seed's object does not")?;
        self.record.behaviour = Some((Stage::Seed, seeds));
        self.observe(stage, actual)
    }

    /// A stage that is right with the seed's object and wrong with the Nut compiler's blames that.
    fn failure(&self, stage: Stage, steps: u64, message: String) -> Failure {
        let mut failure = failure::at_stage(self.harness, self.case, stage, steps, message);
        let is_blamed =
            |_: &&str| !matches!(stage, Stage::Compile(_)) && self.by_the_seed(stage).is_some();
        if let Some(departure) = self.record.cost.departure().filter(is_blamed) {
            failure.stage = Some(Stage::Compile(Machine::Nvm));
            failure.message =
                format!("its object goes wrong at `{stage}`: {}\n{departure}", failure.message);
        }
        failure
    }

    /// Far more steps than `stage` can need, judged by the stages before it, yet few enough that a
    /// broken tool which loops on every case is soon stopped.
    fn step_limit(&self, stage: Stage) -> u64 {
        let took = |record: &Record, stage| Some(record.cost.at(stage)?.stats.instructions);
        let on_nvm = took(&self.record, Stage::Interpret(Machine::Nvm));
        let on_svm =
            stage.level().and_then(|level| took(&self.record, Stage::Run(level, Machine::Svm)));
        let size = (self.source.text().len() + self.record.ncode().map_or(0, |ncode| ncode.1.len()))
            as u64;
        let loose = match (stage, self.case.directives.max_steps, on_svm) {
            (Stage::Seed | Stage::Compile(_), ..) if self.record.may_compile_slowly() => {
                3_000_000_000
            }
            (Stage::Seed | Stage::Compile(_) | Stage::Generate(_), ..) => 5_000_000 + 3_000 * size,
            (Stage::Interpret(Machine::Eval), ..) => {
                300_000_000 + 1_000 * (size + on_nvm.unwrap_or(DEFAULT_STEPS))
            }
            (_, Some(steps), _) => return steps,
            (_, _, Some(steps)) => 2 * steps + 1_000,
            // One call in N-code may have to clear 240 locals in S-code.
            _ => on_nvm
                .map_or(DEFAULT_STEPS, |steps| (200 * steps + 100_000).min(10 * DEFAULT_STEPS)),
        };
        self.baseline
            .and_then(|baseline| took(baseline, stage))
            .map_or(loose, |steps| 10 * steps + 100_000)
    }

    fn compile(&mut self, stage: Stage, host: Option<Host>) -> Verdict {
        let (diagnostics, object) = match self.harness.toolchain.compile(&self.source, host) {
            Ok(made) => {
                let cells = made.object.code.len().saturating_sub(2) / 2;
                self.record.cost.0.insert(stage, Measure::of_object(&made.text, cells, made.stats));
                (made.warnings, Some((Object::N(made.object), made.text)))
            }
            Err(Error::Compile(_, diagnostics)) => (diagnostics, None),
            Err(error) => return Err(plain(&error)),
        };
        let made =
            Compilation { diagnostics: diagnostics_text(&self.source, &diagnostics), object };
        if let Some((earlier, first)) = &self.record.compilation {
            let Some(difference) = made.difference(stage, first, *earlier)? else { return Ok(()) };
            // A mutant is no improvement, so it is held to the seed's object.
            if stage != Stage::Compile(Machine::Nvm) || self.baseline.is_some() {
                return Err(format!("its object differs from that of `{earlier}`\n{difference}"));
            }
            self.record.cost.0.entry(stage).or_default().departure = Some(difference);
        } else if made.object.is_none() {
            let error = made.diagnostics.clone().into();
            self.observe(stage, Behaviour { output: Vec::new(), error, status: 1 })?;
        }
        self.record.compilation = Some((stage, Arc::new(made)));
        Ok(())
    }

    fn generate(&mut self, level: Level, host: Host) -> Verdict {
        let Some((Object::N(ncode), _)) = self.record.ncode() else { return Ok(()) };
        let directives = &self.case.directives;
        let mode = Mode { level, switches: directives.switches.clone() };
        let made = match self.harness.toolchain.generate(ncode, &mode, host) {
            Ok(made) => made,
            Err(error) if plain(&error).starts_with("the generator") => return Err(plain(&error)),
            // It has refused the program, as a compiler may.
            Err(refusal) => {
                self.record.scode.remove(&level);
                let error = format!("{refusal}\n").into();
                return self.observe(
                    Stage::Generate(level),
                    Behaviour { output: Vec::new(), error, status: 1 },
                );
            }
        };
        layout::complaint(&made.object).map_or(Ok(()), Err)?;
        if level <= Level::O0 && mode.switches.is_empty() {
            map::complaint(ncode, &made.object, &made.map).map_or(Ok(()), Err)?;
        }
        let mut shapes = directives.shapes.iter().filter(|shape| shape.level == level);
        if let Some(complaint) = shapes.find_map(|shape| shape.complaint(&made.object)) {
            return Err(complaint);
        }
        let measure = Measure::of_object(&made.text, made.object.code.len() - 1, made.stats);
        self.record.cost.0.insert(Stage::Generate(level), measure);
        let scode = Arc::new((Object::S(made.object), made.map));
        if self.record.scode.insert(level, Arc::clone(&scode)) == Some(scode) {
            self.unchanged.push(level);
        }
        Ok(())
    }

    fn execute(&mut self, stage: Stage, machine: Machine, max_steps: u64) -> Verdict {
        let record = &self.record;
        let scode = stage.level().and_then(|level| record.scode.get(&level));
        let (Some((_, compilation)), Some((ncode, _))) = (&record.compilation, record.ncode())
        else {
            return Ok(());
        };
        if stage.level().is_some_and(|level| scode.is_none() || self.unchanged.contains(&level)) {
            return Ok(());
        }
        // The same S-code on the same machine can only do the same again.
        let mut twins = record.scode.iter().filter(|&(_, other)| Some(other) == scode);
        if let Some(measure) =
            twins.find_map(|(&level, _)| record.cost.at(Stage::Run(level, machine))).cloned()
        {
            self.record.cost.0.insert(stage, measure);
            return Ok(());
        }

        let (object, mut console) =
            (scode.map_or(ncode, |scode| &scode.0), Buffers::new(&self.case.input));
        let outcome = self.harness.toolchain.execute(
            object,
            machine,
            self.case.limits(max_steps),
            &mut Stepping,
            &mut console,
        );
        let mut outcome = outcome.map_err(|error| plain(&error))?;
        let may_stop = self.case.directives.max_steps.is_some() && machine != Machine::Eval;
        let cell = match &mut outcome.ending {
            Ending::Closed => return Err("it writes without end".into()),
            Ending::Fault(fault) if fault.cause == Cause::StepLimit && !may_stop => {
                return Err(format!(
                    "{}, after {} instructions",
                    fault.headline(),
                    grouped(max_steps)
                ));
            }
            Ending::Fault(fault) => locate(fault, ncode, scode.map(Arc::as_ref)),
            Ending::Exit(_) => None,
        };
        let (behaviour, backtrace) =
            Behaviour::of_run(&compilation.diagnostics, console, &outcome.ending, machine);
        self.record.cost.0.insert(stage, Measure { stats: outcome.stats, ..Measure::default() });
        self.observe(stage, behaviour)?;
        self.observe_fault(machine, cell, backtrace)
    }

    /// Holds the first stage to the case's files, and the others to the first, byte for byte.
    fn observe(&mut self, stage: Stage, actual: Behaviour) -> Verdict {
        match &self.record.behaviour {
            Some((_, first)) if actual == *first => return Ok(()),
            Some((earlier, first)) => {
                let difference = actual.difference(&stage.to_string(), first, &earlier.to_string());
                return Err(format!("it disagrees with `{earlier}`\n{difference}"));
            }
            None => {}
        }
        let expected = self.case.expected(&actual);
        if expected != actual && !self.expects_anything {
            let headline = match self.case.has_expectations() {
                true => "it does not do what is expected".into(),
                false => format!(
                    "the case has no expected output; write {}, or bless what it does",
                    self.case.beside("out").display()
                ),
            };
            return Err(format!(
                "{headline}\n{}",
                actual.difference(&stage.to_string(), &expected, "expected")
            ));
        }
        self.record.behaviour = Some((stage, actual));
        Ok(())
    }

    /// A fault must lie where nvm says: in the evaluator's backtrace, and in the generator's map.
    fn observe_fault(&mut self, machine: Machine, cell: Option<u32>, backtrace: String) -> Verdict {
        match (machine, &self.record.fault, cell) {
            (Machine::Nvm, ..) => self.record.fault = cell.map(|cell| (cell, backtrace)),
            (Machine::Eval, Some((_, first)), _) if *first != backtrace => {
                let diff = listing::diff(("nvm", first), ("eval", &backtrace));
                return Err(format!("its backtrace differs from that of `nvm`\n{diff}"));
            }
            (_, Some((first, _)), Some(cell)) if *first != cell => {
                return Err(format!(
                    "it puts the fault at N-code cell {cell}, and `nvm` at {first}"
                ));
            }
            _ => {}
        }
        Ok(())
    }
}

/// Names the function in whose source `fault` lies, though it was inlined. Gives its N-code cell,
/// unless that depends on the machine.
fn locate(fault: &mut Fault, ncode: &Object, scode: Option<&(Object, Map)>) -> Option<u32> {
    let mut cell = fault.frames.first()?.address;
    if let (Object::N(ncode), Some((object, map))) = (ncode, scode) {
        let (object, ncode, map) = (object.clone(), Some(ncode.clone()), Some(map.clone()));
        let program = Program {
            machine: Machine::Svm,
            object,
            source: None,
            ncode,
            map,
            warnings: Vec::new(),
        };
        let info = DebugInfo::new(&program);
        info.locate(fault, true);
        cell = info.cell(cell).unwrap_or(0);
    }
    (!matches!(fault.cause, Cause::StackFull | Cause::StepLimit)).then_some(cell)
}
