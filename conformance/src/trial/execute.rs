//! The stages that run a case.

use super::scratch::Scratch;
use super::{Trial, Verdict};
use crate::failure::plain;
use crate::{Behaviour, Measure, Stage};
use nut_chain::stats::grouped;
use nut_chain::{DebugInfo, Launch, Level, Limits, Machine, Map, Object, Target, listing};
use nut_sx::Stepping;
use nut_vm::{Cause, Ending, Fault};

impl Trial<'_> {
    pub(super) fn execute(&mut self, stage: Stage, target: &Target, max_steps: u64) -> Verdict {
        let record = &self.record;
        let Some(ncode) = &record.image else { return Ok(()) };
        let made = stage.translation().and_then(|from| record.translations.get(&from));
        if stage.translation().is_some_and(|from| made.is_none() || self.unchanged.contains(&from))
        {
            return Ok(());
        }
        // The same code on the same machine can only do the same again.
        let mut twins = record.translations.iter().filter(|&(_, other)| Some(other) == made);
        let twin =
            twins.find_map(|(from, _)| record.cost.at(Stage::running(target, from.level()?)));
        if let Some(measure) = twin.cloned() {
            self.record.cost.0.insert(stage, measure);
            return Ok(());
        }

        // An instruction of the user's own need not be on every machine.
        let image = made.map_or(ncode, |made| &made.0);
        if let [name, ..] = &self.harness.toolchain.lacking(image, target)[..] {
            let note = format!("{target} lacks the instruction `{name}`, and was skipped");
            self.record.cost.1.insert(note);
            return Ok(());
        }

        let (mut console, mut engine) = (Scratch::new(&self.case.input), Stepping);
        let count_opcodes = self.harness.counts_opcodes && !target.prints_faults;
        let limits = Limits { count_opcodes, ..self.case.limits(max_steps) };
        let launch = Launch::new(limits, &mut engine, &mut console);
        let report = self.harness.toolchain.launch(image, target, launch);
        let mut outcome = report.map_err(|error| plain(&error))?.outcome;
        let cell = match &mut outcome.ending {
            Ending::Closed => return Err("it writes without end".into()),
            Ending::Fault(fault) if fault.cause == Cause::StepLimit && !self.may_stop(target) => {
                let steps = grouped(max_steps);
                return Err(format!("{}, after {steps} instructions", fault.headline()));
            }
            Ending::Fault(_) if target.prints_faults => None,
            Ending::Fault(fault) => {
                let name = |fault: &Fault| fault.frames.first().map(|frame| frame.function.clone());
                let own = name(fault);
                let cell = locate(fault, ncode.object(), made.map(|made| &made.1));
                // Whoever runs the code without its map has only the machine's word.
                if let (Some(own), Some(mapped), Some(_)) = (own, name(fault), cell)
                    && own != mapped
                    && !self.may_inline(stage)
                {
                    return Err(format!("it puts the fault in `{own}`, and its map in `{mapped}`"));
                }
                cell
            }
            Ending::Exit(_) => None,
        };
        let (mut behaviour, backtrace) =
            Behaviour::of_run(self.warnings(), console.buffers, &outcome.ending, target);
        if let Ending::Fault(Fault { cause: Cause::NoRoutine(name), .. }) = &outcome.ending {
            return Err(format!("{target} lacks the instruction `{name}`"));
        }
        // Such a machine has no map, and so cannot name a function that was inlined.
        if let Some((_, first)) = &record.behaviour
            && target.prints_faults
            && self.may_inline(stage)
            && behaviour.has_the_fault_of(first)
        {
            behaviour.error.clone_from(&first.error);
        }
        self.record.cost.0.insert(stage, Measure { stats: outcome.stats, ..Measure::default() });
        // Such a machine writes its fault as the program's own text.
        let is_comparable = !target.prints_faults || behaviour.status != 3;
        self.observe(stage, behaviour)?;
        is_comparable.then(|| self.observe_turns(stage, console.turns)).transpose()?;
        self.observe_fault(stage, cell, backtrace)?;
        self.observe_cycles(stage)
    }

    fn may_inline(&self, stage: Stage) -> bool {
        let is_switched = !self.case.directives.switches.is_empty();
        stage.level().is_some_and(|level| level >= Level::O2 || is_switched)
    }

    /// A prompt must be out before the program waits for input, each line when it is whole, and the
    /// two outputs must keep their order.
    fn observe_turns(&mut self, stage: Stage, turns: Vec<usize>) -> Verdict {
        if stage == Stage::Interpret(Machine::Nvm) {
            self.record.turns = Some(turns);
        } else if self.record.turns.as_ref().is_some_and(|first| *first != turns) {
            return Err(
                "it holds output back, so that things come in another order than on `nvm`".into()
            );
        }
        Ok(())
    }

    /// A fault must lie where nvm says: in the evaluator's backtrace, and in a back end's map.
    fn observe_fault(&mut self, stage: Stage, cell: Option<u32>, backtrace: String) -> Verdict {
        match (stage, &self.record.fault, cell) {
            (Stage::Interpret(Machine::Nvm), ..) => {
                self.record.fault = cell.map(|cell| (cell, backtrace))
            }
            (Stage::Interpret(_), Some((_, first)), _) if *first != backtrace => {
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

    /// A second simulator of Sx must count the cycles that the first does.
    fn observe_cycles(&self, stage: Stage) -> Verdict {
        let cycles = |stage| Some(self.record.cost.at(stage)?.stats.cycles.unwrap_or(0));
        let Some(original) = stage.original() else { return Ok(()) };
        match cycles(stage).zip(cycles(original)) {
            Some((own, first)) if own != first => Err(format!(
                "it counts {} cycles, and `{original}` {}",
                grouped(own),
                grouped(first)
            )),
            _ => Ok(()),
        }
    }
}

/// Names the function in whose source `fault` lies, though it was inlined. Gives its N-code cell,
/// unless that depends on the machine.
pub(super) fn locate(fault: &mut Fault, ncode: Option<&Object>, map: Option<&Map>) -> Option<u32> {
    let mut cell = fault.frames.first()?.address;
    if let (Some(Object::N(ncode)), Some(_)) = (ncode, map) {
        let info = DebugInfo::gather(None, Some(ncode), map);
        info.locate(fault, true);
        cell = info.cell(cell).unwrap_or(0);
    }
    (!matches!(fault.cause, Cause::StackFull | Cause::StepLimit)).then_some(cell)
}
